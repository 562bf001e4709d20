// The worker that holds the engine. It serves one request at a time.

import "go-runtime";
import type { Bytes, FromWorker, Reply, ToWorker } from "../protocol";

type Parts = Omit<Reply, "value"> & { json?: Bytes };
type Pause = (share: number, resume: (carryOn: boolean) => void) => void;
declare const gmodeEngine: (request: string, pause: Pause, done: (parts: Parts) => void) => void;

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

function done({ json, ...parts }: Parts): void {
  const buffers = [parts.text, parts.shapes, parts.fields].flatMap((bytes) => (bytes ? [bytes.buffer] : []));
  post({ reply: { ...parts, value: json && JSON.parse(decoder.decode(json)) } }, buffers);
}

addEventListener("message", async ({ data }: MessageEvent<ToWorker>) => {
  abandon = "abandon" in data;
  if ("module" in data) started = start(data.module);
  if ("request" in data) {
    await started;
    gmodeEngine(data.request, pause, done);
  }
});
