// The words round the figure: caption, tour, gallery, notes, summary and theory.

import { addressOf, create, find, findAll, root, setText } from "./dom";
import type { Experiment } from "./experiment";

/** A screen reader should hear the summary once, when a change is over. */
const SUMMARY_MILLISECONDS = 250;

/** A preset whose formula is there to be typed over. */
const AFTER_THE_TOUR = "rosenbrock";

function pointAt(anchor: HTMLAnchorElement, preset: string | undefined): void {
  anchor.hidden = !preset;
  anchor.dataset.preset = preset ?? "";
  anchor.search = `v=1&fig=${preset}`;
}

function showCaption(experiment: Experiment): void {
  const caption = find("#caption");
  const steps = findAll<HTMLAnchorElement>("#tour a");
  const next = find<HTMLAnchorElement>("#next");
  const title = document.title;
  let shown: string | undefined;
  experiment.on("caption", ({ name, title: heading, text, changed }) => {
    caption.classList.toggle("changed", changed);
    if (name === shown) return;
    shown = name;
    caption.classList.toggle("empty", !name);
    setText(find("strong", caption), `${heading}.`);
    setText(find("span", caption), text);
    document.title = name && name !== "contrast" ? `${heading} – gmode` : title;
    const current = steps.findIndex((step) => step.dataset.preset === name);
    steps.forEach((step, i) => {
      step.ariaCurrent = i === current ? "step" : null;
    });
    const following = steps[current + 1];
    pointAt(next, current < 0 ? undefined : (following?.dataset.preset ?? AFTER_THE_TOUR));
    setText(next, `Next: ${following?.textContent ?? "Type your own function"}`);
    pointAt(find("#restore"), name);
  });
  addEventListener("click", (event) => {
    const preset = (event.target as Element).closest<HTMLElement>("[data-preset]")?.dataset.preset;
    if (!preset || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const theme = root.dataset.theme === "auto" ? "" : `&theme=${root.dataset.theme}`;
    experiment.open(`fig=${preset}${theme}`).then(
      () => {
        // From here on the caption is what the reader acts on, so it comes before the figure.
        root.toggleAttribute("data-guided", true);
        const top = find("header nav").offsetTop;
        scrollTo(0, find("#controls").offsetLeft > 0 ? Math.min(scrollY, top) : top);
      },
      () => {},
    );
  });
}

function showTheory(experiment: Experiment): void {
  const section = find<HTMLDetailsElement>("#theory-section");
  const theory = find("#theory");
  section.ontoggle = () => {
    experiment.display.theory = section.open;
    experiment.redraw();
  };
  experiment.on("theory", (markup) => {
    const focused = theory.contains(document.activeElement) ? document.activeElement?.id : undefined;
    theory.innerHTML = markup; // the engine's own markup, with no text of the reader's in it
    if (focused) (document.getElementById(focused) ?? find("summary", section)).focus({ preventScroll: true });
  });
}

export function showProse(experiment: Experiment): void {
  showCaption(experiment);
  experiment.on("notes", (notes) =>
    find("#notes").replaceChildren(...notes.map((textContent) => create("li", { textContent }))),
  );
  showTheory(experiment);
  let timer = 0;
  experiment.on("summary", (summary) => {
    clearTimeout(timer);
    timer = setTimeout(() => setText(find("#summary"), summary), SUMMARY_MILLISECONDS);
  });
  const fullPage = find<HTMLAnchorElement>("#full-page");
  const point = (link: string) => {
    fullPage.href = addressOf(link.replace(/(^|&)(ui|controls|autoplay)=[^&]*/gi, ""));
  };
  point(location.search.slice(1));
  experiment.on("link", (link) => root.dataset.ui !== "full" && point(link));
}
