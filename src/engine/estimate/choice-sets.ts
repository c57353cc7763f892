import type { ModelError } from "../model/model-error";
import { gather, type Grouping, groupRows, inBlocks, medianOf } from "../numerics/columns";
import type { Work } from "../numerics/work";
import { refuse } from "./refusals";

/**
 * A sales history, by column: a row for each product on offer at each occasion, in any order. Products and
 * occasions are numbered from 0 in order of first appearance.
 */
export interface History {
  readonly productNames: readonly string[];
  readonly occasionCount: number;
  readonly occasions: Int32Array;
  readonly products: Int32Array;
  readonly prices: Float64Array;
  /** 1 or 0 for one shopper, or units for a day. */
  readonly sold: Float64Array;
  /** One for each occasion, buyers and non-buyers together, where they were counted. */
  readonly shoppers?: Float64Array;
  readonly covariates: readonly Covariate[];
  /** True where `sold` holds shares, which do not say how many choices are behind them. */
  readonly inShares?: boolean;
}

export interface Covariate {
  readonly name: string;
  /** One for each row. */
  readonly values: Float64Array;
}

/** The price or a covariate. */
export interface Feature {
  /** One for each product. */
  readonly medians: readonly number[];
  /** One for each row: its value less its product's median, which keeps the fit well conditioned. */
  readonly deviations: Float64Array;
}

/** A history with the rows of each occasion side by side: those of occasion t run from `starts[t]` to the next start. */
export interface ChoiceSets {
  readonly productCount: number;
  readonly occasionCount: number;
  /** The most rows that an occasion has. */
  readonly widest: number;
  readonly starts: Int32Array;
  /** The history's row for each. */
  readonly rows: Int32Array;
  readonly products: Int32Array;
  readonly sold: Float64Array;
  /** The price, then the covariates. */
  readonly features: readonly Feature[];
  /** For each occasion, the units sold. */
  readonly bought: Float64Array;
  /** All units sold. */
  readonly sales: number;
  /** For each occasion, the shoppers who bought nothing. Absent where the history has none. */
  readonly left?: Float64Array;
}

/** Fractional sales add up to the number of shoppers only within rounding. */
const ROUNDING = 1e-9;

export function* arrangeChoiceSets(history: History): Work<ChoiceSets> {
  const { occasionCount } = history;
  const [productCount, rowCount] = [history.productNames.length, history.products.length];
  const byOccasion = yield* groupRows(history.occasions, occasionCount);
  const byProduct = yield* groupRows(history.products, productCount);
  const products = yield* gather(history.products, byOccasion, new Int32Array(rowCount));
  const sold = yield* gather(history.sold, byOccasion, new Float64Array(rowCount));
  const totals = yield* totalsOf(history, byOccasion, products, sold);
  const features: Feature[] = [];
  for (const column of [history.prices, ...history.covariates.map(({ values }) => values)]) {
    const deviations = new Float64Array(rowCount);
    const medians = yield* mediansOf(yield* gather(column, byProduct, deviations), byProduct);
    yield* inBlocks(rowCount, 4, (from, to) => {
      for (let at = from; at < to; at++) deviations[at] = column[byOccasion.rows[at]] - medians[products[at]];
    });
    features.push({ medians, deviations });
  }
  const left = yield* shoppersWhoLeft(history, byOccasion, totals);
  const { bought, sales, widest } = totals;
  const { starts, rows } = byOccasion;
  return { productCount, occasionCount, widest, starts, rows, products, sold, features, bought, sales, left };
}

/** A loop over the occasions as work, for a body that may visit every pair of an occasion's rows and features. */
export function overOccasions(sets: ChoiceSets, body: (occasion: number) => void): Work<void> {
  const { occasionCount, widest, features } = sets;
  return inBlocks(occasionCount, widest * (widest + (features.length + 4) ** 2), (from, to) => {
    for (let occasion = from; occasion < to; occasion++) body(occasion);
  });
}

function* mediansOf(grouped: Float64Array, { starts }: Grouping): Work<number[]> {
  const medians: number[] = [];
  for (let group = 0; group + 1 < starts.length; group++) {
    medians.push(yield* medianOf(grouped.subarray(starts[group], starts[group + 1])));
    yield { fraction: starts[group + 1] / grouped.length };
  }
  return medians;
}

interface Totals extends Pick<ChoiceSets, "bought" | "sales" | "widest"> {
  /** Whether every occasion sold 1 or 0, as one shopper's does. */
  readonly singly: boolean;
}

function* totalsOf(
  { occasionCount, productNames }: History,
  { starts, rows }: Grouping,
  products: Int32Array,
  sold: Float64Array,
): Work<Totals> {
  const bought = new Float64Array(occasionCount);
  const totals = { bought, sales: 0, widest: 0, singly: true };
  const lastSeen = new Int32Array(productNames.length).fill(-1);
  yield* inBlocks(occasionCount, productNames.length + 4, (from, to) => {
    for (let occasion = from; occasion < to; occasion++) {
      for (let at = starts[occasion]; at < starts[occasion + 1]; at++) {
        if (lastSeen[products[at]] === occasion) throw refuse.twice(productNames[products[at]], rows[at]);
        lastSeen[products[at]] = occasion;
        bought[occasion] += sold[at];
      }
      totals.sales += bought[occasion];
      totals.widest = Math.max(totals.widest, starts[occasion + 1] - starts[occasion]);
      totals.singly &&= bought[occasion] === 0 || bought[occasion] === 1;
    }
  });
  return totals;
}

/** Without a count of shoppers, an occasion with no sale is a shopper who left, unless occasions are whole days. */
function* shoppersWhoLeft(
  { shoppers }: History,
  { starts, rows }: Grouping,
  { bought, singly }: Totals,
): Work<Float64Array | undefined> {
  if (!shoppers && !singly) return undefined;
  let left: Float64Array | undefined;
  yield* inBlocks(bought.length, 4, (from, to) => {
    for (let occasion = from; occasion < to; occasion++) {
      const rest = (shoppers?.[occasion] ?? 1) - bought[occasion];
      if (rest < -ROUNDING * bought[occasion]) throw refuse.oversold(rows[starts[occasion]]);
      if (rest > ROUNDING * bought[occasion]) (left ??= new Float64Array(bought.length))[occasion] = rest;
    }
  });
  return left;
}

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
