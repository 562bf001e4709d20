// The dialog that saves the figure, its animation, its numbers and its code.

import { create, find, findAll, messageOf, root } from "../dom";
import type { Experiment } from "../experiment";
import type { Player } from "../figure/player";
import type { Engine } from "../runtime/engine";
import { offerDialog } from "./dialog";
import { toPNG, toVideo } from "./pictures";

const EXTENSIONS: Record<string, string> = { "image/svg+xml": "svg", "text/x-python": "py" };
/** A file is laid out for a wide page, whatever screen it was saved from. */
const EXPORT_WIDTH = 1000;

export function offerDownloads(experiment: Experiment, engine: Engine, player: Player): void {
  const { state } = experiment;
  const progress = find<HTMLProgressElement>("#download-progress");
  const status = find("#download-status");
  const dark = find<HTMLInputElement>("#download-dark");
  const buttons = findAll<HTMLButtonElement>("#formats button");

  const dialog = offerDialog("download", async () => {
    player.pause();
    await experiment.settled();
    const code = await engine.text({ op: "optimisers", link: state.link });
    find<HTMLTextAreaElement>("#optimiser-code").value = code;
    find("#optimisers").hidden = !code;
    dark.checked = root.dataset.theme === "dark";
    status.textContent = "";
  });

  function picture(at?: number): Promise<string> {
    return engine.text({
      op: "svg",
      link: state.link,
      width: EXPORT_WIDTH,
      theme: dark.checked ? "dark" : "light",
      at,
    });
  }

  async function file(op: "csv" | "numpy", type: string): Promise<Blob> {
    return new Blob([(await engine.call({ op, link: state.link })).text ?? ""], { type });
  }

  function video(): Promise<Blob> {
    const steps = state.timeline?.steps ?? 0;
    return toVideo(Math.max(1, steps / player.stepsPerSecond), (share) => {
      if (!dialog.open) throw new Error("The recording was cancelled.");
      progress.value = share;
      return picture(share * steps);
    });
  }

  const makers: Record<string, () => Promise<Blob>> = {
    svg: async () => new Blob([await picture()], { type: "image/svg+xml" }),
    png: async () => toPNG(await picture()),
    video,
    csv: () => file("csv", "text/csv"),
    numpy: () => file("numpy", "text/x-python"),
  };

  async function save(format: string): Promise<void> {
    const blob = await makers[format]?.();
    if (!blob) return;
    const download = `gmode-${state.caption?.name || "figure"}.${EXTENSIONS[blob.type] ?? blob.type.split("/")[1]}`;
    const href = URL.createObjectURL(blob);
    create("a", { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    status.textContent = `Saved as ${download}.`;
  }

  for (const button of buttons) {
    button.onclick = async () => {
      if (!progress.hidden) return;
      progress.removeAttribute("value");
      progress.hidden = false;
      status.textContent = button.value === "video" ? "Recording. Close this dialog to cancel." : "";
      await save(button.value).catch((error) => {
        status.textContent = messageOf(error);
      });
      progress.hidden = true;
    };
  }
}
