// A page of the same design as ours, with nothing in it: the least that a slider move can cost.
// A slider sets its field and asks a Go worker, whose echo sets one label and draws one Ebitengine frame.
// These functions run in the browser, beside start from setup.js.

export const HOLLOW_MARKUP = `<div data-key="beta" style="position:fixed;display:grid;background:white">
<input type="range" max="1" step="0.01" value="0.74"><input type="text"><svg height="20"><text y="15">β</text></svg></div>`;

export async function hollowWorker(start) {
  self.reply = (reply) => postMessage({ reply });
  self.onmessage = ({ data }) => self.serve(data);
  await start("echo");
  postMessage("started");
}

export async function hollowPage(start) {
  const worker = new Worker("hollow-worker.js");
  await new Promise((started) => {
    worker.onmessage = started;
  });
  for (const [side, value] of Object.entries({ clientWidth: 900, clientHeight: 460 }))
    Object.defineProperty(document.body, side, { value });
  // Ebitengine keeps the function that it finds when it starts.
  const nextFrame = window.requestAnimationFrame;
  let held;
  window.requestAnimationFrame = (frame) => {
    held = frame;
  };
  window.started = () => {};
  await start("quad");
  window.requestAnimationFrame = nextFrame;
  while (!held) await new Promise(nextFrame);
  const [slider, field] = document.querySelectorAll("input");
  const label = document.querySelector("text").firstChild;
  slider.oninput = () => {
    field.value = slider.value;
    worker.postMessage(slider.value);
  };
  worker.onmessage = ({ data }) => {
    label.nodeValue = `β = ${data.reply}`;
    const frame = held;
    held = undefined;
    frame?.(performance.now());
  };
}
