import { readFile } from "node:fs/promises";
import { expect, field, figure, rendered, test } from "./fixtures.js";

async function share(page, format) {
  await page.getByRole("radio", { name: format, exact: true }).check();
  return page.getByLabel("Text to copy");
}

test("the link carries zoom and playhead, and is copied", async ({ page, context, host, open }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open("m=2sqrt(s)&zoom=plane:-1:1:-1:1&at=7");
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("button", { name: "Copy" }).click();
  await expect(page.locator("#share-status")).toHaveText("Copied.");
  const link = `${host.url}?v=1&m=2sqrt%28s%29&zoom=plane:-1:1:-1:1&at=7`;
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);
  await expect(await share(page, "Markdown")).toHaveValue(`[Momentum methods in gmode](${link})`);
});

test("where the clipboard is refused, the text is left selected", async ({ page, open }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await open();
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("button", { name: "Copy" }).click();
  await expect(page.locator("#share-status")).toContainText("press Ctrl+C");
  const selected = () =>
    document.activeElement.value.slice(document.activeElement.selectionStart, document.activeElement.selectionEnd);
  expect(await page.evaluate(selected)).toMatch(/^http.*fig=contrast$/);
});

test("an author gets down to one figure with one slider, and both snippets work in a post", async ({
  page,
  host,
  open,
}) => {
  await open("fig=contrast-left");
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.locator("#share")).toBeVisible();
  for (const name of ["phase", "plane", "m", "q", "s", "play", "drag", "zoom"])
    await page.locator(`#share [value=${name}]`).uncheck();
  await page.locator("#share-theme").selectOption("dark");
  const check = async (frame) => {
    await expect(frame.locator(".panel")).toHaveCount(1);
    await expect(frame.locator("html")).toHaveAttribute("data-theme", "dark");
    await expect(frame.locator("input:visible, button:visible, select:visible")).toHaveCount(2);
    await field(frame, "n").fill("0.5");
    await expect(figure(frame)).toContainText("Explicit Euler converges");
  };
  await check(page.frameLocator("gm-ode iframe"));
  const snippets = [];
  for (const [format, start] of [
    ["<gm-ode>", /^<script/],
    ["iframe", /^<iframe/],
  ]) {
    await expect(await share(page, format)).toHaveValue(start);
    snippets.push(await page.getByLabel("Text to copy").inputValue());
  }
  for (const snippet of snippets) {
    await page.goto(host.publish("post.html", `<!doctype html>${snippet}`));
    const frame = page.frameLocator("iframe");
    await rendered(frame, "canvas");
    await check(frame);
    expect(await frame.locator("html").evaluate((html) => html.scrollHeight - innerHeight)).toBe(0);
  }
});

test("the figure is taken away as SVG, PNG, CSV, NumPy and video", async ({ page, open }) => {
  await open("runs=flow,nag&k=4");
  await page.getByRole("button", { name: "Download" }).click();
  await expect(page.getByLabel("The same steps in PyTorch")).toHaveValue(
    /SGD\(params, lr=1, momentum=0.8, nesterov=True\)/,
  );
  const save = async (name) => {
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
    return readFile(await download.path());
  };
  expect(String(await save("SVG"))).toMatch(/^<svg.*stiff direction.*Nesterov converges.*<\/svg>$/);
  expect((await save("PNG")).readUInt32BE(16)).toBeGreaterThan(2500);
  expect(
    String(await save("CSV"))
      .trim()
      .split("\n"),
  ).toHaveLength(11);
  expect(String(await save("NumPy"))).toContain("import numpy as np");
  const recording = save("Video");
  await expect.poll(() => page.locator("#download-progress").evaluate((bar) => bar.value)).toBeGreaterThan(0);
  const video = (await recording).toString("base64");

  await page.goto("about:blank");
  const [width, ...greens] = await page.evaluate(async (base64) => {
    const src = URL.createObjectURL(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
    const player = Object.assign(document.createElement("video"), { src, muted: true });
    const green = () => {
      const context = new OffscreenCanvas(player.videoWidth, player.videoHeight).getContext("2d");
      context.drawImage(player, 0, 0);
      const { data } = context.getImageData(0, 0, player.videoWidth, player.videoHeight);
      return data.filter((red, i) => i % 4 === 0 && data[i + 1] - red > 60).length;
    };
    await new Promise((resolve) => player.requestVideoFrameCallback(resolve));
    const first = green();
    await player.play();
    await new Promise((resolve) => player.addEventListener("ended", resolve));
    return [player.videoWidth, first, green()];
  }, video);
  expect(width).toBe(1400);
  expect(greens[1]).toBeGreaterThan(1.5 * greens[0]);
});
