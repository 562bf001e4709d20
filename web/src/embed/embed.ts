// Defines <gm-ode>: the page in a frame that exists only while it is near the viewport.

import { cancelOrders, deliver, isFetching, order } from "./depot";
import { FRAME_NAME, FROM_FRAME, type FromFrame, read, type ToFrame } from "./messages";

const site = new URL(".", (document.currentScript as HTMLScriptElement).src);

// The gap between the two keeps a figure at the edge from being made and dropped over and over.
const NEAR = "400px";
const FAR = "1400px";
/** A figure that is only scrolled past is not worth starting. */
const LINGER_MILLISECONDS = 120;

const STYLE = `:host{display:block;position:relative}:host([hidden]){display:none}
iframe{position:absolute;inset:0;width:100%;height:100%;border:0;opacity:0;pointer-events:none}
::slotted(img),::slotted(svg){max-width:100%;height:auto}
.live iframe{opacity:1;pointer-events:auto}.live slot{display:none}div{position:relative;overflow:hidden}`;

/** The query of a link or a whole URL, for a compact figure unless it says otherwise. */
function queryOf(link: string): string {
  const query = link.trim().replace(/^[^=]*[?#]|^[^=]*\/[^=]*$/, "");
  return /(^|[&;])ui=/i.test(query) ? query : `ui=compact&${query}`;
}

class GmOde extends HTMLElement {
  static observedAttributes = ["link"];

  #box = document.createElement("div");
  #fallback = document.createElement("a");
  #frame?: HTMLIFrameElement;
  #link = "";
  #ready = false;
  #far = false;
  #timer = 0;
  #height = 0;
  #commands: ToFrame[] = [];
  #observers = [
    new IntersectionObserver((entries) => this.#approach(entries.at(-1)?.isIntersecting), { rootMargin: NEAR }),
    new IntersectionObserver((entries) => this.#recede(!entries.at(-1)?.isIntersecting), { rootMargin: FAR }),
  ];

  constructor() {
    super();
    const shadow = this.attachShadow({ mode: "open" });
    // A constructed sheet gets past a host's style-src policy, where a style element would not.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    shadow.adoptedStyleSheets = [sheet];
    this.#fallback.textContent = "Open this interactive figure";
    this.#box.appendChild(document.createElement("slot")).append(this.#fallback);
    shadow.append(this.#box);
  }

  get link(): string {
    return this.#link;
  }

  set link(link: string) {
    this.setAttribute("link", link);
  }

  play(): void {
    this.#command({ gmode: "play" });
  }

  pause(): void {
    this.#command({ gmode: "pause" });
  }

  seek(k: number): void {
    this.#command({ gmode: "seek", k: Number(k) });
  }

  attributeChangedCallback(_name: string, _old: string | null, link: string | null): void {
    this.#link = link ?? "";
    this.#fallback.href = `${site}?${queryOf(this.#link).replace("ui=compact&", "")}`;
    if (this.#frame) this.#command({ gmode: "set", link: queryOf(this.#link) });
  }

  connectedCallback(): void {
    // A script may have set the property before this class was defined.
    if (Object.hasOwn(this, "link")) {
      const { link } = this;
      Reflect.deleteProperty(this, "link");
      this.link = link;
    }
    this.#fallback.href ||= site.href;
    addEventListener("message", this.#receive);
    for (const observer of this.#observers) observer.observe(this);
  }

  disconnectedCallback(): void {
    removeEventListener("message", this.#receive);
    for (const observer of this.#observers) observer.disconnect();
    clearTimeout(this.#timer);
    this.#unmount();
  }

  #approach(near = false): void {
    clearTimeout(this.#timer);
    if (near) this.#timer = setTimeout(() => this.#mount(), LINGER_MILLISECONDS);
  }

  #recede(far: boolean): void {
    this.#far = far;
    // Other figures are waiting for the download that this one has begun.
    if (far && !isFetching(this)) this.#unmount();
  }

  #mount(): void {
    if (this.#frame) return;
    this.#frame = Object.assign(document.createElement("iframe"), {
      src: `${site}?${queryOf(this.#link)}`,
      title: this.title || "Interactive figure on momentum methods",
      name: FRAME_NAME,
      inert: true,
    });
    this.#box.append(this.#frame);
  }

  /** The link holds the figure's state, and the box keeps its height, so the post does not move. */
  #unmount(): void {
    this.#frame?.remove();
    this.#frame = undefined;
    this.#ready = false;
    cancelOrders(this);
    this.#box.className = "";
  }

  #command(command: ToFrame): void {
    if (this.#ready) this.#post(command);
    else this.#commands.push(command);
  }

  #post(command: ToFrame): void {
    this.#frame?.contentWindow?.postMessage(command, site.origin);
  }

  #reveal(): void {
    this.#box.className = "live";
    if (this.#frame) this.#frame.inert = false;
  }

  #receive = (event: MessageEvent): void => {
    const message = read<FromFrame>(event, this.#frame?.contentWindow, FROM_FRAME);
    if (!message || event.origin !== site.origin) return;
    const emit = (detail: object) => this.dispatchEvent(new CustomEvent(message.gmode, { detail }));
    switch (message.gmode) {
      case "need":
        order(message.url, this, (bytes) => this.#post({ gmode: "module", url: message.url, bytes }));
        break;
      case "height":
        this.#height = Math.min(Math.max(message.height, 0), 20_000);
        break;
      case "module":
        deliver(message.url, this, message.bytes);
        this.#recede(this.#far);
        break;
      case "error":
        if (message.fatal) this.#reveal(); // the frame says what is wrong, and offers another try
        emit({ message: message.message });
        break;
      case "ready":
        this.#ready = true;
        this.#link = message.link;
        this.#reveal();
        for (const command of this.#commands.splice(0)) this.#post(command);
        emit({ link: message.link });
        break;
      case "change":
        this.#link = message.link;
        emit({ link: message.link });
    }
    if (this.#box.className) this.#box.style.height = `${this.#height}px`;
  };
}

if (!customElements.get("gm-ode")) customElements.define("gm-ode", GmOde);
