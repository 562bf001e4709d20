// Turns the engine's SVG into a PNG or a video. Neither needs WebGL.

import { create } from "../dom";

const PNG_SCALE = 3;
const VIDEO_WIDTH = 1400;
const FRAMES_PER_SECOND = 24;

async function decode(svg: string): Promise<HTMLImageElement> {
  const image = create("img", { src: URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  return image;
}

/** Video encoders want even sides. */
function canvasFor({ width, height }: HTMLImageElement, scale: number): HTMLCanvasElement {
  return create("canvas", { width: 2 * Math.round((width * scale) / 2), height: 2 * Math.round((height * scale) / 2) });
}

function copy(image: HTMLImageElement, canvas: HTMLCanvasElement): void {
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, (canvas.width * image.height) / image.width);
}

export async function toPNG(svg: string): Promise<Blob> {
  const image = await decode(svg);
  const canvas = canvasFor(image, PNG_SCALE);
  copy(image, canvas);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error("This browser cannot make a picture so large. Show fewer views, or download the SVG.");
  return png;
}

/** Records frameAt from 0 to 1. It is also told the progress, and may throw to give up. */
export async function toVideo(seconds: number, frameAt: (share: number) => Promise<string>): Promise<Blob> {
  const types = ["video/mp4;codecs=avc1", "video/webm;codecs=vp8", "video/webm", "video/mp4"];
  const mimeType = types.find((type) => window.MediaRecorder?.isTypeSupported(type));
  if (!mimeType) throw new Error("This browser cannot record video. Try another, or download the SVG.");
  const first = await decode(await frameAt(0));
  const canvas = canvasFor(first, Math.min(VIDEO_WIDTH / first.width, 2000 / first.height));
  copy(first, canvas);
  const recorder = new MediaRecorder(canvas.captureStream(), { mimeType, videoBitsPerSecond: 8e6 });
  const chunks: Blob[] = [];
  recorder.ondataavailable = ({ data }) => chunks.push(data);
  const stopped = new Promise((resolve) => recorder.addEventListener("stop", resolve));
  const frames = Math.ceil(seconds * FRAMES_PER_SECOND);
  recorder.start();
  try {
    // The last frame is held for a moment, so that the end can be seen.
    for (let frame = 0; frame <= frames + FRAMES_PER_SECOND / 2; frame++) {
      // The recorder keeps real time, so it waits while a frame is drawn.
      recorder.pause();
      copy(await decode(await frameAt(Math.min(1, frame / frames))), canvas);
      canvas.getContext("2d")?.getImageData(0, 0, 1, 1); // makes the browser draw now
      recorder.resume();
      await new Promise((resolve) => setTimeout(resolve, 1000 / FRAMES_PER_SECOND));
    }
  } finally {
    recorder.stop();
    await stopped;
    for (const track of recorder.stream.getTracks()) track.stop();
  }
  return new Blob(chunks, { type: mimeType.split(";")[0] });
}
