import { find, findAll, root } from "../dom";
import type { Layout } from "../protocol";

/** Room above a case's first panel for its verdicts. */
const LEGEND_PIXELS = 110;

/** Where the controls ride the bottom of the screen, scrolls to the case that a control steers if none of it shows. */
export function bringIntoSight(control: HTMLElement, layout: Layout | undefined): void {
  const dock = find("#controls").getBoundingClientRect();
  if (root.dataset.ui !== "full" || dock.left > 0) return;
  const tag = find(".case", control).textContent?.toLowerCase() ?? "";
  const steered = findAll(".panel")
    .filter((_, i) => layout?.panels[i]?.title.toLowerCase().startsWith(tag))
    .map((panel) => panel.getBoundingClientRect());
  const inSight = steered.some(({ top, height }) => top + height / 3 > 0 && top + (2 * height) / 3 < dock.top);
  if (steered[0] && !inSight) scrollBy(0, steered[0].top - LEGEND_PIXELS);
}
