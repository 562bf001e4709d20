//go:build js && wasm

// Command echo is an engine that computes nothing: it answers each request with the request.
package main

import "syscall/js"

func main() {
	reply := js.Global().Get("reply")
	js.Global().Set("serve", js.FuncOf(func(_ js.Value, args []js.Value) any {
		reply.Invoke(args[0].String())
		return nil
	}))
	select {}
}
