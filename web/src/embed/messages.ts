// What <gm-ode> and its frame say to each other. Either may be from an older release, so these only grow.

export type ToFrame =
  { gmode: "hello" | "play" | "pause" } | { gmode: "seek"; k: number } | { gmode: "set"; link: string };

export type FromFrame =
  | { gmode: "loaded" }
  | { gmode: "ready" | "change"; link: string }
  | { gmode: "height"; height: number }
  | { gmode: "downloading"; active: boolean }
  | { gmode: "error"; message: string; fatal: boolean };

type Shapes<Message extends { gmode: string }> = Record<Message["gmode"], Record<string, string>>;

export const TO_FRAME: Shapes<ToFrame> = {
  hello: {},
  play: {},
  pause: {},
  seek: { k: "number" },
  set: { link: "string" },
};

export const FROM_FRAME: Shapes<FromFrame> = {
  loaded: {},
  ready: { link: "string" },
  change: { link: "string" },
  height: { height: "number" },
  downloading: { active: "boolean" },
  error: { message: "string", fatal: "boolean" },
};

/** The message in an event, if it comes from the right window and has one of the shapes. */
export function read<Message extends { gmode: string }>(
  { source, data }: MessageEvent,
  sender: Window | null | undefined,
  shapes: Shapes<Message>,
): Message | undefined {
  if (!sender || source !== sender || typeof data?.gmode !== "string" || !Object.hasOwn(shapes, data.gmode)) return;
  const fields = Object.entries(shapes[data.gmode as Message["gmode"]]);
  return fields.every(([name, type]) => typeof data[name] === type && !Number.isNaN(data[name])) ? data : undefined;
}
