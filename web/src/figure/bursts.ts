// A held key or a turning wheel sends changes as fast as a drag does, so it is drawn in draft too.

import type { Experiment } from "../experiment";

/** A wheel has no release, so a pause this long ends its turn. */
const WHEEL_MILLISECONDS = 200;

export function draftBursts(experiment: Experiment): void {
  let bursting = false;
  let timer = 0;

  function begin(): void {
    bursting = true;
    experiment.setDraft(true);
  }

  function end(): void {
    clearTimeout(timer);
    if (bursting) experiment.setDraft(false);
    bursting = false;
  }

  const onKey = ({ repeat, key, target }: KeyboardEvent) => {
    if (repeat && /^(Arrow|Page|[-+=]$)/.test(key) && (target as Element).matches("[type=range], .handle, .panel"))
      begin();
  };
  addEventListener("keydown", onKey, true);
  for (const type of ["keyup", "blur", "pointerdown"]) addEventListener(type, end, true);
  addEventListener("wheel", ({ defaultPrevented: zooms }) => {
    if (!zooms) return;
    begin();
    clearTimeout(timer);
    timer = setTimeout(end, WHEEL_MILLISECONDS);
  });
}
