// Lets the figures of a post share one download of each module, whatever the host's cache headers,
// and also where the browser denies storage to frames from other sites.

type Answer = (bytes: Blob | null) => void;

interface Stock {
  bytes?: Blob;
  /** The first is fetching it; the others wait. */
  queue: { figure: object; answer: Answer }[];
}

const stocks = new Map<string, Stock>();

/** Answers with the module, or with null when it is this figure's turn to fetch it. */
export function order(url: string, figure: object, answer: Answer): void {
  const stock = stocks.get(url) ?? { queue: [] };
  stocks.set(url, stock);
  if (stock.bytes) answer(stock.bytes);
  else if (stock.queue.push({ figure, answer }) === 1) answer(null);
}

/** Takes what a figure has fetched. If that is nothing, the next in line has a try. */
export function deliver(url: string, figure: object, bytes: Blob | null): void {
  const stock = stocks.get(url);
  if (!stock) return;
  const others = stock.queue.filter((entry) => entry.figure !== figure);
  const wasFetching = stock.queue[0]?.figure === figure;
  stock.bytes = bytes ?? stock.bytes;
  stock.queue = bytes ? [] : others;
  if (bytes) for (const { answer } of others) answer(bytes);
  else if (wasFetching) others[0]?.answer(null);
}

export function isFetching(figure: object): boolean {
  return [...stocks.values()].some(({ queue }) => queue[0]?.figure === figure);
}

export function cancelOrders(figure: object): void {
  for (const url of stocks.keys()) deliver(url, figure, null);
}
