// Fetches and compiles a WebAssembly module, whatever the host makes of a .wasm.gz file.

import { framed } from "../dom";
import type { Bytes } from "../protocol";

const STALL_MILLISECONDS = 30_000;
const CACHE = "gmode-modules";

/** The file is not there, so the page is older than the site, and only a reload can help. */
export class GoneError extends Error {}

type Report = (share: number) => void;

/** How many modules are on their way from the network. An embed waits for them before it lets go of a frame. */
export const downloads = Object.assign(new EventTarget(), { count: 0 });

export function loadModule(asset: ModuleAsset, report: Report): Promise<WebAssembly.Module> {
  const url = new URL(asset.url, location.href).href;
  if (!framed || !navigator.locks) return download(url, asset, report);
  // The embeds of a post take turns, so that the first one downloads for all, whatever the host's headers.
  let granted = false;
  return navigator.locks
    .request(url, () => {
      granted = true;
      return throughCache(url, asset, report);
    })
    .catch((error) => (granted ? Promise.reject(error) : download(url, asset, report)));
}

async function throughCache(url: string, asset: ModuleAsset, report: Report): Promise<WebAssembly.Module> {
  const cache = await caches.open(CACHE).catch(() => undefined);
  const kept = await cache?.match(url);
  const module = kept && (await compile(kept, asset, report, []).catch(() => undefined));
  return (
    module ??
    download(url, asset, report, async (bytes) => {
      const family = url.slice(0, url.lastIndexOf("-"));
      for (const old of (await cache?.keys()) ?? []) if (old.url.startsWith(family)) await cache?.delete(old);
      await cache?.put(url, new Response(bytes));
    })
  );
}

const failed = new Set<string>();

async function download(url: string, asset: ModuleAsset, report: Report, keep?: (bytes: Blob) => Promise<void>) {
  const stalled = new AbortController();
  let watchdog = 0;
  const alive = (share: number) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(() => stalled.abort(), STALL_MILLISECONDS);
    report(share);
  };
  const count = (change: number) => {
    downloads.count += change;
    downloads.dispatchEvent(new Event("change"));
  };
  count(1);
  alive(0);
  try {
    // The name holds a hash, so any cached copy is good, unless it is the one that just failed.
    const response = await fetch(url, { cache: failed.has(url) ? "reload" : "force-cache", signal: stalled.signal });
    if (response.status === 404 || response.status === 410) throw new GoneError();
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const chunks: Bytes[] = [];
    const module = await compile(response, asset, alive, chunks);
    await keep?.(new Blob(chunks)).catch(() => {}); // a full disk only costs the next embed a download
    return module;
  } catch (error) {
    failed.add(url);
    throw error;
  } finally {
    clearTimeout(watchdog);
    count(-1);
  }
}

/** Compiles as the bytes arrive, and collects them in chunks. */
async function compile(response: Response, asset: ModuleAsset, report: Report, chunks: Bytes[]) {
  const reader = response.body?.getReader();
  let next = await reader?.read();
  if (!reader || !next?.value) throw new Error("it was empty");
  // Some hosts unzip the file themselves, and some answer for a missing one with a web page.
  const packed = next.value[0] === 0x1f;
  if (!packed && next.value[0] !== 0) throw new GoneError();
  let received = 0;
  const bytes = new ReadableStream<BufferSource>({
    async pull(controller) {
      const { value } = next ?? (await reader.read());
      next = undefined;
      if (!value) return controller.close();
      chunks.push(value);
      received += value.length;
      report(received / (packed ? asset.packed : asset.unpacked));
      controller.enqueue(value);
    },
  });
  const wasm = packed ? bytes.pipeThrough(new DecompressionStream("gzip")) : bytes;
  return WebAssembly.compileStreaming(new Response(wasm, { headers: { "Content-Type": "application/wasm" } }));
}
