//go:build js && wasm

// Command engine is the core behind syscall/js, for a Web Worker. It defines one function:
//
//	gmodeEngine(request, pause, allot, done)
//
// Long work calls pause(share, resume) now and then, and waits for resume(carryOn), which lets
// the worker hear of newer requests. Each part of the reply is copied into the Uint8Array that
// allot(name, length) gives. Then done gets an error's text or "", and whether the work was abandoned.
package main

import (
	"runtime/debug"
	"syscall/js"
	"time"

	"gmode/core"
)

// Most requests end before the first pause, and never pay for one.
const firstPause, laterPauses = 120 * time.Millisecond, 30 * time.Millisecond

func main() {
	// The live heap is small, so at the default the collector would run every few slider moves.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(768 << 20)
	var engine core.Engine
	resumed := make(chan bool, 1)
	resume := js.FuncOf(func(_ js.Value, args []js.Value) any {
		resumed <- args[0].Bool()
		return nil
	})
	js.Global().Set("gmodeEngine", js.FuncOf(func(_ js.Value, args []js.Value) any {
		request, pause, allot, done := []byte(args[0].String()), args[1], args[2], args[3]
		go func() {
			due := time.Now().Add(firstPause)
			parts, err := engine.Call(request, func(share float64) bool {
				if time.Now().Before(due) {
					return true
				}
				pause.Invoke(share, resume)
				defer func() { due = time.Now().Add(laterPauses) }()
				return <-resumed
			})
			if err != nil {
				done.Invoke(err.Error(), false)
				return
			}
			for name, part := range parts {
				if part != nil {
					js.CopyBytesToJS(allot.Invoke(name, len(part)), part)
				}
			}
			done.Invoke("", parts == nil)
		}()
		return nil
	}))
	select {}
}
