//go:build js && wasm

// Command engine is the core behind syscall/js, for a Web Worker. It defines one function:
//
//	gmodeEngine(request, pause, done)
//
// Long work calls pause(share, resume) now and then, and waits for resume(carryOn), which lets
// the worker hear of newer requests. done gets the reply's parts as Uint8Arrays, or an error's text.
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
		request, pause, done := []byte(args[0].String()), args[1], args[2]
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
			done.Invoke(reply(parts, err))
		}()
		return nil
	}))
	select {}
}

var uint8Array = js.Global().Get("Uint8Array")

func reply(parts map[string][]byte, err error) any {
	if err != nil {
		return map[string]any{"error": err.Error()}
	}
	if parts == nil {
		return map[string]any{"abandoned": true}
	}
	arrays := map[string]any{}
	for name, part := range parts {
		if part != nil {
			array := uint8Array.New(len(part))
			js.CopyBytesToJS(array, part)
			arrays[name] = array
		}
	}
	return arrays
}
