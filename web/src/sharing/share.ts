// The dialog that turns the figure into a link, Markdown or an embed.

import { addressOf, create, find, findAll, keepOneTicked, messageOf, tick, ticked } from "../dom";
import type { Experiment } from "../experiment";
import type { Player } from "../figure/player";
import type { Engine } from "../runtime/engine";
import { offerDialog } from "./dialog";

const escapeHTML = (text: string) => text.replace(/[&"<>]/g, (c) => (c === "&" ? "&amp;" : `&#${c.charCodeAt(0)};`));

/** The width that an iframe snippet's height is worked out for: a usual column of text. */
const COLUMN = 680;

export function offerSharing(experiment: Experiment, engine: Engine, player: Player): void {
  const { state } = experiment;
  const text = find<HTMLTextAreaElement>("#share-text");
  const status = find("#share-status");
  const [formats, views, controls] = [find("#share-format"), find("#share-views"), find("#share-controls")];
  const theme = find<HTMLSelectElement>("#share-theme");
  const autoplay = find<HTMLInputElement>("#share-autoplay");
  const previewBox = find("#share-preview");
  const script = new URL("embed.js", location.href).href;
  let links = { page: "", embed: "" };
  let preview: GmOdeElement | undefined;

  function linkWith(changes: Record<string, string>): Promise<string> {
    const edits = Object.entries(changes).map(([key, text]) => ({ key, text }));
    return engine.text({ op: "link", link: state.link, edits });
  }

  function write(): void {
    const title = state.caption?.title || "Momentum methods in gmode";
    const page = addressOf(links.page);
    const height = Math.ceil(preview?.offsetHeight || COLUMN);
    const width = preview?.offsetWidth || COLUMN;
    const snippets: Record<string, string> = {
      link: page,
      markdown: `[${title}](${page})`,
      element:
        `<script src="${escapeHTML(script)}" async></script>\n<gm-ode link="${escapeHTML(links.embed)}">\n` +
        `  <a href="${escapeHTML(page)}">${escapeHTML(title)}</a>\n</gm-ode>`,
      iframe:
        `<iframe src="${escapeHTML(addressOf(links.embed))}" title="${escapeHTML(title)}" width="${width}" height="${height}" ` +
        'style="max-width:100%;border:0" loading="lazy" sandbox="allow-scripts allow-same-origin allow-popups"></iframe>',
    };
    const snippet = snippets[ticked(formats)[0] ?? "link"] ?? "";
    if (text.value !== snippet) text.value = snippet;
  }

  async function update(): Promise<void> {
    const chosenViews = ticked(views, state.settings?.views).join(",");
    const shared = {
      ...(chosenViews !== state.settings?.views.join(",") && { views: chosenViews }),
      theme: theme.value === "auto" ? "" : theme.value,
      autoplay: autoplay.checked ? "1" : "",
    };
    const offered = ticked(controls, state.settings?.controls).join(",") || "none";
    status.textContent = "";
    try {
      const [page, embed] = await Promise.all([
        linkWith(shared),
        linkWith({ ...shared, ui: "compact", controls: offered }),
      ]);
      links = { page, embed };
      preview?.setAttribute("link", embed);
      write();
    } catch (error) {
      status.textContent = messageOf(error);
    }
  }

  const dialog = offerDialog("share", async () => {
    player.pause();
    await experiment.settled();
    const { settings } = state;
    if (!settings) return;
    tick(views, settings.views);
    tick(
      controls,
      settings.controls.filter((name) => !["runs", "cloud", "caption"].includes(name)),
    );
    for (const box of findAll<HTMLInputElement>("input", controls)) {
      box.closest("label")?.toggleAttribute("hidden", state[`field:${box.value}`]?.used === false);
    }
    theme.value = settings.theme;
    autoplay.checked = settings.autoplay;
    if (!customElements.get("gm-ode")) document.head.append(create("script", { src: script }));
    await update();
    preview = create("gm-ode");
    preview.setAttribute("link", links.embed);
    previewBox.replaceChildren(preview);
  });
  keepOneTicked(views);
  dialog.onchange = update;
  dialog.onclose = () => previewBox.replaceChildren();
  new ResizeObserver(() => dialog.open && write()).observe(previewBox);

  find("#share-copy").onclick = async () => {
    text.select();
    try {
      await navigator.clipboard.writeText(text.value);
      status.textContent = "Copied.";
    } catch {
      text.focus();
      status.textContent = "The browser refused the clipboard. The text is selected: press Ctrl+C or ⌘C.";
    }
  };
}
