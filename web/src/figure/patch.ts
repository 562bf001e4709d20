interface Shown {
  /** The markup cut at its quotes and tags: fixed syntax and values by turns. */
  pieces: string[];
  /** The attribute or text node that holds each value, once it has been needed. */
  holders?: Node[];
}

const shown = new WeakMap<Element, Shown>();
const VALUE = /((?<==")[^"]*(?=")|(?<=>)[^<]+)/;

/** The reader opens a fold, so that attribute is no part of the markup. */
const written = ({ name }: Attr) => name !== "open";

function holdersIn(parent: Node): Node[] {
  return [...parent.childNodes].flatMap((node) =>
    node instanceof Element ? [...[...node.attributes].filter(written), ...holdersIn(node)] : node,
  );
}

/**
 * Gives an element the engine's markup. A slider mostly changes only the values in it,
 * and setting those is much cheaper than parsing and styling new elements.
 */
export function patch(element: Element, markup: string): void {
  const pieces = markup.split(VALUE);
  const old = shown.get(element);
  const settable = (piece: string, i: number) => piece === old?.pieces[i] || (i % 2 === 1 && !piece.includes("&"));
  if (old?.pieces.length === pieces.length && pieces.every(settable)) old.holders ??= holdersIn(element);
  else if (old) old.holders = undefined;
  if (old?.holders?.length !== pieces.length >> 1) {
    element.innerHTML = markup;
    shown.set(element, { pieces });
    return;
  }
  old.holders.forEach((holder, n) => {
    const value = pieces[2 * n + 1] ?? "";
    if (value !== old.pieces[2 * n + 1]) holder.nodeValue = value;
  });
  old.pieces = pieces;
}
