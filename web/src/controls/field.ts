// One key's control: a text field, usually a slider, and a place for what is wrong.

import { create, find, setText } from "../dom";
import type { Experiment } from "../experiment";
import type { Field, Refusal } from "../protocol";

/** How many characters on either side of a mistake are quoted with it. */
const CONTEXT = 16;

export class Control {
  readonly element: HTMLElement;
  readonly key: string;
  #experiment: Experiment;
  #input: HTMLInputElement;
  #slider: HTMLInputElement | null;
  #shown: HTMLElement;
  #field: Field;
  /** The text that the slider last sent. Its own echo must not move it. */
  #slid?: string;
  #typed = false;
  /** The canonical text that the reader's own words in the field stand for. */
  #typedFor?: string;
  /** The last field shown was an echo of a slider whose own value is the key's. */
  #echoing = false;

  /** grabbed hears of the first move of each slide. */
  constructor(element: HTMLElement, experiment: Experiment, grabbed: (control: HTMLElement) => void) {
    this.element = element;
    this.key = element.dataset.key ?? "";
    this.#experiment = experiment;
    this.#input = find("input[type=text]", element);
    this.#slider = element.querySelector("input[type=range]");
    this.#shown = find(".shown", element);
    this.#field = JSON.parse(element.dataset.field ?? "");
    this.#show();

    const send = () => {
      this.#typed = true;
      experiment.edit({ [this.key]: this.#input.value });
    };
    // A field is blank for a moment whenever it is retyped; only a blank that is left means “reset”.
    this.#input.oninput = () => this.#input.value.trim() && send();
    this.#input.onchange = () => {
      if (this.#input.value.trim()) return;
      send();
      this.#forgetTyping();
      void experiment.settled().then(() => this.#show());
    };
    if (this.#slider) this.#listen(this.#slider, grabbed);
    experiment.on(`field:${this.key}`, (field) => {
      this.#field = field;
      if (!this.#isEcho()) this.#show();
    });
    experiment.on("opened", () => {
      this.#forgetTyping();
      this.#slid = undefined;
      this.#show();
    });
  }

  /** A finger moves the thumb as it lands, even if it is only there to scroll, so it must go sideways or lift first. */
  #listen(slider: HTMLInputElement, grabbed: (control: HTMLElement) => void): void {
    let landed: { x: number; value: string } | undefined;
    let first = false;
    const slide = () => {
      if (first) grabbed(this.element);
      [landed, first] = [undefined, false];
      this.#slide();
    };
    slider.oninput = () => landed || slide();
    slider.onpointerdown = ({ pointerType, clientX, button }) => {
      if (button !== 0) return; // a context menu may swallow the release
      first = true;
      if (pointerType === "touch") landed = { x: clientX, value: slider.value };
      this.#experiment.setDraft(true);
    };
    slider.onpointermove = ({ clientX }) => landed && Math.abs(clientX - landed.x) > 5 && slide();
    slider.onpointerup = slider.onpointercancel = ({ type }) => {
      if (landed && type === "pointercancel") slider.value = landed.value;
      else if (landed && landed.value !== slider.value) slide();
      landed = undefined;
      this.#experiment.setDraft(false);
    };
  }

  #forgetTyping(): void {
    this.#typed = false;
    this.#typedFor = undefined;
  }

  #slide(): void {
    if (!this.#slider) return;
    const { dataset, valueAsNumber } = this.#slider;
    const value = "log" in dataset ? Number((10 ** valueAsNumber).toPrecision(3)) : valueAsNumber;
    this.#slid = String("whole" in dataset ? Math.round(value) : value);
    this.#forgetTyping();
    this.#input.value = this.#slid;
    this.#experiment.edit({ [this.key]: this.#slid });
  }

  /** Whether the field only repeats what the slider sent, and so is on show already. Reading the page would cost more. */
  #isEcho(): boolean {
    const { text, shown, used } = this.#field;
    return this.#echoing && text === this.#slid && used && !shown && !this.#typed;
  }

  #show(): void {
    const { text, inherited, value, shown, min, max, used } = this.#field;
    const held = this.#experiment.holds(this.key);
    // What the reader typed stays as typed, until something else changes the key.
    const kept = !held && (this.#typed || text === this.#typedFor);
    this.#typedFor = kept ? text : undefined;
    if (!held && !kept && this.#input.value !== text) this.#input.value = text;
    this.#typed &&= held || document.activeElement === this.#input;
    this.element.classList.toggle("unused", !used && !held);
    if (inherited) this.#input.placeholder = "as case 1";
    setText(this.#shown, shown && `= ${shown}`);
    const slider = this.#slider;
    if (!slider) return;
    const log = "log" in slider.dataset;
    this.#echoing = text === this.#slid && used && !shown && !log;
    slider.ariaValueText = this.#echoing ? null : shown || text;
    if (held || Number(this.#slid) === value) return;
    this.#slid = undefined;
    const scale = log ? Math.log10 : Number;
    slider.min = String(scale(min));
    slider.max = String(scale(max));
    const linearStep = "whole" in slider.dataset ? 1 : 10 ** Math.floor(Math.log10(max) - 2);
    slider.step = String(log ? 0.02 : linearStep);
    slider.value = String(scale(Math.max(value, min)));
  }

  showRefusal(refusal: Refusal | undefined): void {
    const problem = find(".problem", this.element);
    if (!refusal && !this.#input.ariaInvalid) return;
    this.#input.ariaInvalid = refusal ? "true" : null;
    if (!refusal) {
      problem.replaceChildren();
      this.#show();
      return;
    }
    this.#typedFor = undefined;
    if (document.activeElement !== this.#input) this.#input.value = refusal.text;
    this.element.classList.remove("unused");
    this.element.closest("details")?.setAttribute("open", "");
    problem.replaceChildren(refusal.message);
    if (refusal.end === 0) return;
    const characters = [...refusal.text];
    const quote = (from: number, to: number) => characters.slice(Math.max(0, from), to).join("");
    const place = create("code", { ariaHidden: "true" });
    const { start, end } = refusal;
    const fault = create("mark", { textContent: quote(start, Math.min(end, start + 3 * CONTEXT)) });
    place.append(quote(start - CONTEXT, start), fault, quote(end, end + CONTEXT));
    problem.append(place);
  }
}
