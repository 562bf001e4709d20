// Zoom, pan and reset. A plain wheel and a one-finger swipe always belong to the page.

import { create, fill, find } from "../dom";
import type { Experiment } from "../experiment";
import type { Panel } from "../protocol";
import { locate, place } from "./figure";
import { ARROWS } from "./handles";

type Point = [number, number];
type Edges = [left: number, right: number, bottom: number, top: number];

const STEP = 1.5;

/** The window after its content is scaled about one point of the figure, and that point is carried to another. */
function transform(panel: Panel, [left, right, bottom, top]: Edges, from: Point, to: Point, zoom: number): Edges {
  const [x, y, width, height] = panel.frame;
  const axis = (low: number, high: number, fromShare: number, toShare: number): Point => {
    const anchor = low + fromShare * (high - low);
    const span = Math.min(Math.max((high - low) / zoom, 1e-7 * Math.abs(anchor), 1e-90), 1e90);
    // Digits finer than a thousandth of the span would only lengthen the link.
    const tidy = (edge: number) => {
      const digits = Math.ceil(Math.log10(Math.abs(edge) / span)) + 3;
      return digits > 0 ? Number(edge.toPrecision(digits + 1)) : 0;
    };
    return [tidy(anchor - toShare * span), tidy(anchor + (1 - toShare) * span)];
  };
  return [
    ...axis(left, right, (from[0] - x) / width, (to[0] - x) / width),
    ...axis(bottom, top, 1 - (from[1] - y) / height, 1 - (to[1] - y) / height),
  ];
}

function centreOf({ frame: [x, y, width, height] }: Panel): Point {
  return [x + width / 2, y + height / 2];
}

export function offerZoom(experiment: Experiment): void {
  const { state, display } = experiment;
  const buttons = find("#zoom");
  let windows: Record<string, Edges> = {}; // ahead of the link while edits are on their way
  let selected = 0;
  const allowed = () => state.settings?.controls.includes("zoom");

  function write(): void {
    const entries = Object.entries(windows).map(([name, edges]) => [name, ...edges].join(":"));
    experiment.edit({ zoom: entries.join(",") });
  }

  function move(index: number, zoom: number, from?: Point, to?: Point): void {
    const panel = state.layout?.panels[index];
    if (!panel || panel.pinned || !allowed()) return;
    const anchor = from ?? centreOf(panel);
    // The engine may have widened the link's window to fit the frame.
    const current = (experiment.holds("zoom") && windows[panel.name]) || panel.window;
    windows[panel.name] = transform(panel, current, anchor, to ?? anchor, zoom);
    write();
  }

  function reset(index: number): void {
    if (!allowed()) return;
    delete windows[state.layout?.panels[index]?.name ?? ""];
    write();
  }

  /** Panels of one name, such as a view's in each case, are shown together. */
  const hasOthers = (name?: string) => state.layout?.panels.some((panel) => panel.name !== name);
  const canStandAlone = (name: string) => hasOthers(name) || state.settings?.only === name;

  function showAlone(index: number): void {
    const name = state.layout?.panels[index]?.name ?? "";
    if (allowed() && canStandAlone(name)) experiment.edit({ only: state.settings?.only === name ? "" : name });
  }

  function select(index: number): void {
    const panel = state.layout?.panels[index];
    selected = index;
    buttons.hidden = !panel || !allowed();
    buttons.classList.toggle("pinned", panel?.pinned);
    buttons.classList.toggle("lone", !hasOthers(panel?.name));
    if (!panel || !state.layout) return;
    // A sweep's best settings lie in its top right corner.
    const left = buttons.classList.toggle("left", panel.name === "sweep");
    place(buttons, state.layout, panel.frame[0] + (left ? 0 : panel.frame[2]), panel.frame[1]);
  }

  function followPointers(element: HTMLElement, index: number): void {
    const pointers = new Map<number, Point>();
    element.onpointerdown = (event) => {
      if (!state.layout || event.button !== 0 || !allowed()) return;
      pointers.set(event.pointerId, locate(event, state.layout));
      element.setPointerCapture(event.pointerId);
    };
    element.onpointermove = (event) => {
      const before = pointers.get(event.pointerId);
      if (!before || !state.layout) return;
      const now = locate(event, state.layout);
      const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
      const apart = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);
      const middle = (a: Point, b: Point): Point => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
      if (!other && !display.draft && apart(before, now) < 3) return; // a click is no pan
      pointers.set(event.pointerId, now);
      if (!other && event.pointerType === "touch") return;
      experiment.setDraft(true);
      if (!other) move(index, 1, before, now);
      else move(index, (1 + apart(now, other)) / (1 + apart(before, other)), middle(before, other), middle(now, other));
    };
    element.onlostpointercapture = ({ pointerId }) => {
      pointers.delete(pointerId);
      experiment.setDraft(false);
    };
    // Two fingers pinch and pan the panel, where the browser would scroll.
    const keepPinch = (event: TouchEvent) => event.targetTouches.length > 1 && allowed() && event.preventDefault();
    element.addEventListener("touchstart", keepPinch, { passive: false });
    element.addEventListener("touchmove", keepPinch, { passive: false });
  }

  function makePanel(index: number): HTMLElement {
    const element = create("div", { className: "panel", role: "group" });
    followPointers(element, index);
    element.onpointerenter = element.onfocus = () => select(index);
    element.ondblclick = () => reset(index);
    const onWheel = (event: WheelEvent) => {
      if (!(event.ctrlKey || event.metaKey) || !allowed() || !state.layout) return;
      event.preventDefault();
      const pixels = Math.max(-50, Math.min(event.deltaY * (event.deltaMode ? 16 : 1), 50));
      move(index, Math.exp(-pixels / 160), locate(event, state.layout));
    };
    element.addEventListener("wheel", onWheel, { passive: false });
    element.onkeydown = (event) => {
      const [arrow, panel] = [ARROWS[event.key], state.layout?.panels[index]];
      if (!panel || event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
      const [x, y] = centreOf(panel);
      if (arrow) move(index, 1, [x + 20 * arrow[0], y + 20 * arrow[1]], [x, y]);
      else if (event.key === "+" || event.key === "=") move(index, STEP);
      else if (event.key === "-") move(index, 1 / STEP);
      else if (event.key === "0") reset(index);
      else if (event.key === "Enter") showAlone(index);
      else return;
      event.preventDefault();
    };
    return element;
  }

  function show(): void {
    const { layout } = state;
    if (!layout) return;
    const elements = fill(find("#panels"), layout.panels.length, makePanel);
    layout.panels.forEach(({ name, title, frame: [x, y, width, height] }, i) => {
      const element = elements[i];
      if (!element) return;
      element.dataset.name = name;
      element.tabIndex = allowed() ? 0 : -1;
      const enter = hasOthers(name) ? " Enter shows it alone." : "";
      element.ariaLabel = allowed()
        ? `${title}. Arrow keys ${name === "surface" ? "turn it" : "pan"}, plus and minus zoom, and 0 resets.${enter}`
        : title;
      place(element, layout, x, y, [width, height]);
    });
    if (!buttons.hidden) select(selected);
  }

  buttons.onclick = ({ target }) => {
    const { value } = target as HTMLButtonElement;
    if (value === "reset") reset(selected);
    else if (value === "alone") showAlone(selected);
    else if (value) move(selected, value === "in" ? STEP : 1 / STEP);
  };
  experiment.on("layout", show);
  experiment.on("settings", show);
  experiment.on("drawn", () => {
    if (!experiment.holds("zoom")) windows = { ...state.zoom };
  });
}
