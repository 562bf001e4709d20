// The worker that holds the engine. It serves one request at a time.

import "go-runtime";
import type { Bytes, FromWorker, ToWorker } from "../protocol";

type Part = "json" | "text" | "shapes" | "fields";
type Pause = (share: number, resume: (carryOn: boolean) => void) => void;
declare const gmodeEngine: (
  request: string,
  pause: Pause,
  allot: (name: Part, length: number) => Bytes,
  done: (error: string, abandoned: boolean) => void,
) => void;

const post = (message: FromWorker, transfer: Transferable[] = []) => postMessage(message, { transfer });
const decoder = new TextDecoder();
let started: Promise<void>;
let abandon = false;

async function start(module: WebAssembly.Module): Promise<void> {
  const go = new Go();
  const crashed = (cause: unknown) => post({ crashed: String(cause ?? "the engine exited") });
  addEventListener("unhandledrejection", (event) => crashed(event.reason));
  go.run(await WebAssembly.instantiate(module, go.importObject)).then(crashed, crashed);
}

const pause: Pause = (share, resume) => {
  post({ progress: share });
  setTimeout(() => resume(!abandon)); // by then, any message that was waiting has been heard
};

/** Shapes go out in the buffer that the page sent back, since fresh memory is slow to touch. */
function serve(request: string, spare?: ArrayBuffer): void {
  const parts: Partial<Record<Part, Bytes>> = {};
  const allot = (name: Part, length: number) => {
    const fits = name === "shapes" && spare && spare.byteLength >= length;
    const buffer = fits ? spare : new ArrayBuffer(name === "shapes" ? 2 * length : length);
    parts[name] = new Uint8Array(buffer, 0, length);
    return parts[name];
  };
  gmodeEngine(request, pause, allot, (error, abandoned) => {
    const { json, ...binary } = parts;
    const reply = { ...binary, value: json && JSON.parse(decoder.decode(json)), error, abandoned };
    post(
      { reply },
      Object.values(binary).map(({ buffer }) => buffer),
    );
  });
}

addEventListener("message", async ({ data }: MessageEvent<ToWorker>) => {
  abandon = "abandon" in data;
  if ("module" in data) started = start(data.module);
  if ("request" in data) {
    await started;
    serve(data.request, data.spare);
  }
});
