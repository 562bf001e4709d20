// The page's side of an embed: it reports to the window that frames it, and takes its commands.

import { framed } from "../dom";
import type { Experiment } from "../experiment";
import type { Player } from "../figure/player";
import { downloads } from "../runtime/modules";
import { type FromFrame, read, TO_FRAME, type ToFrame } from "./messages";

/** Any page may embed a figure, and a figure holds nothing that its host did not give it or may not know. */
function tell(message: FromFrame): void {
  if (framed) parent.postMessage(message, "*");
}

function tellHeight(): void {
  tell({ gmode: "height", height: Math.ceil(document.body.getBoundingClientRect().height) });
}

export function tellFailure(message: string): void {
  tellHeight();
  tell({ gmode: "error", message, fatal: true });
}

export function serveHost(experiment: Experiment, player: Player): void {
  let ready = false;
  new ResizeObserver(tellHeight).observe(document.body);
  downloads.addEventListener("change", () => tell({ gmode: "downloading", active: downloads.count > 0 }));
  experiment.on("link", (link) => ready && tell({ gmode: "change", link }));
  experiment.on("opened", (refusals) => {
    for (const { message } of refusals) tell({ gmode: "error", message, fatal: false });
  });
  experiment.on("drawn", () => {
    if (ready || !experiment.state.link) return;
    ready = true;
    tellHeight();
    tell({ gmode: "ready", link: experiment.state.link });
  });

  // Commands run in order, each on the figure that the one before it left.
  let turn = Promise.resolve();
  async function obey(command: ToFrame): Promise<void> {
    if (command.gmode === "set") await experiment.open(command.link);
    else if (!ready) await experiment.settled();
    if (command.gmode === "play") player.play();
    if (command.gmode === "pause") player.pause();
    if (command.gmode === "seek") player.seek(command.k);
  }
  addEventListener("message", (event) => {
    const command = read<ToFrame>(event, parent, TO_FRAME);
    if (!command) return;
    experiment.start();
    turn = turn.then(() => obey(command)).catch(() => {});
  });
  tell({ gmode: "loaded" });
}
