// Inlined in the head: what must be right before the first paint, or when the page's script never comes.

const html = document.documentElement;
const query = (location.search + location.hash).replaceAll("&amp;", "&");

for (const [key, values] of [
  ["ui", "compact|none"],
  ["theme", "light|dark"],
] as const) {
  const value = query.match(new RegExp(`[?#&]${key}=(${values})\\b`, "i"))?.[1];
  if (value) html.dataset[key] = value.toLowerCase();
}

// The inlined picture is the default figure, and must not pass for any other.
const leavesPictureAlone = /^(|v=1|fig=contrast|ui=(full|compact)|theme=\w+|(utm_\w+|fbclid|gclid)=.*)$/;
html.toggleAttribute("data-other-link", !query.split(/[?#&]/).every((pair) => leavesPictureAlone.test(pair)));

// The engine is what the controls wait for, so it starts on its way before the rest of the page is read.
// A frame waits until it is in sight.
if (parent === window && location.protocol !== "file:") {
  window.earlyEngine = fetch(ENGINE_URL, { cache: "force-cache", priority: "low" }).catch(() => undefined);
}

addEventListener("DOMContentLoaded", () => {
  if ("gmode" in window) return;
  const [notice, text, retry] = ["#notice", "#notice p", "#notice button"].map((s) =>
    document.querySelector<HTMLElement>(s),
  );
  if (!notice || !text || !retry) return;
  text.textContent = "The page's script did not load. The connection may have dropped, or the site has been updated.";
  notice.hidden = retry.hidden = false;
  html.toggleAttribute("data-failed", true);
  retry.onclick = () => location.reload();
});
