import type { ModelError } from "../model/model-error";
import type { Work } from "../numerics/work";
import { overOccasions, type ChoiceSets } from "./choice-sets";
import type { History } from "./history";
import { refuse } from "./refusals";

/**
 * Valuations are finite only if, however the options are split in two, each side was at some time chosen over the
 * other. Buying nothing is the last option, where the history counts it.
 */
export function* requireComparable(history: History, sets: ChoiceSets): Work<void> {
  const count = sets.productCount + (sets.left ? 1 : 0);
  const wins = yield* winsIn(sets, count);
  const beats = (winner: number, loser: number): boolean => wins[winner * count + loser] === 1;
  const [last, options] = [count - 1, Array.from({ length: count }, (_, option) => option)];

  const unsold = options.find((option) => !beats(option, option));
  if (unsold !== undefined) throw refuse.neverSold(history.productNames[unsold], history.products.indexOf(unsold));

  const below = reachable(last, count, beats);
  const above = reachable(last, count, (loser, winner) => beats(winner, loser));
  if (below.size === count && above.size === count) return;

  const linked = reachable(last, count, (one, other) => beats(one, other) || beats(other, one));
  const split = (side: Set<number>): number[][] => [
    options.filter((option) => side.has(option)),
    options.filter((option) => !side.has(option)),
  ];
  const about = (products: number[], refusal: (names: string[], row: number) => ModelError): ModelError =>
    refusal(
      products.map((product) => history.productNames[product]),
      history.products.indexOf(products[0]),
    );
  if (linked.size < count) throw about(split(linked).sort((a, b) => a.length - b.length)[0], refuse.neverMeet);
  const [losers, winners] = below.size < count ? split(below) : split(above).reverse();
  const blamesLosers = !sets.left && losers.length < winners.length;
  throw blamesLosers ? about(losers, refuse.alwaysLoses) : about(winners, refuse.alwaysWins);
}

/** A square table with 1 where the row's option was chosen while the column's was on offer. */
function* winsIn(sets: ChoiceSets, count: number): Work<Uint8Array> {
  const { starts, products, sold, left, productCount } = sets;
  const wins = new Uint8Array(count * count);
  const record = (winner: number, occasion: number): void => {
    for (let at = starts[occasion]; at < starts[occasion + 1]; at++) wins[winner * count + products[at]] = 1;
    if (left) wins[winner * count + productCount] = 1;
  };
  yield* overOccasions(sets, (occasion) => {
    for (let at = starts[occasion]; at < starts[occasion + 1]; at++) if (sold[at] > 0) record(products[at], occasion);
    if (left && left[occasion] > 0) record(productCount, occasion);
  });
  return wins;
}

function reachable(start: number, count: number, leads: (from: number, to: number) => boolean): Set<number> {
  const found = new Set([start]);
  for (const from of found) for (let to = 0; to < count; to++) if (leads(from, to)) found.add(to);
  return found;
}
