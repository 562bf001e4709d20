import { find } from "../dom";

/** Wires a dialog to the button that opens it. prepare runs first, and the dialog opens when it is done. */
export function offerDialog(name: string, prepare: () => Promise<void>): HTMLDialogElement {
  const dialog = find<HTMLDialogElement>(`#${name}`);
  find(`#open-${name}`).onclick = async () => {
    await prepare();
    dialog.showModal();
  };
  find("[data-close]", dialog).onclick = () => dialog.close();
  return dialog;
}
