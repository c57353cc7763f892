import type { ChoiceModel } from "../../src/engine/model/choice-model";
import { finish } from "../../src/engine/numerics/work";
import { searchModel } from "../../src/engine/solve/model-search";
import { listOf, paperMarket, seeded } from "./markets";
import { hasShared, readShared } from "./shared-data";

// The table in which El Housni, Elmachtoub, Sheth and Shi hold NRV against the optimum, on 2,000 markets of each size.

const INSTANCES = "reference/paper-instances.csv";
const MOST_PRODUCTS = 9;

export const hasAuthorsMarkets = hasShared(INSTANCES);

/** By size, as the authors publish it. The gaps are in percent. */
export const PUBLISHED = new Map([
  [2, { withOpaque: 1278, shortfalls: 0, worstGap: 0, meanGap: 0 }],
  [3, { withOpaque: 1248, shortfalls: 15, worstGap: 2.4978, meanGap: 0.0066 }],
  [4, { withOpaque: 1110, shortfalls: 24, worstGap: 1.562, meanGap: 0.0068 }],
  [5, { withOpaque: 1018, shortfalls: 41, worstGap: 2.0777, meanGap: 0.0086 }],
  [6, { withOpaque: 918, shortfalls: 54, worstGap: 2.0777, meanGap: 0.0094 }],
  [7, { withOpaque: 826, shortfalls: 59, worstGap: 1.9671, meanGap: 0.0124 }],
  [8, { withOpaque: 728, shortfalls: 64, worstGap: 1.9493, meanGap: 0.0098 }],
  [9, { withOpaque: 672, shortfalls: 79, worstGap: 2.299, meanGap: 0.0083 }],
]);

/** The authors' own markets where their file is at hand, and otherwise our draws from the same distributions. */
export function tableMarkets(): ChoiceModel[] {
  const random = seeded(48);
  if (!hasAuthorsMarkets) return listOf(2000, () => paperMarket(random, MOST_PRODUCTS));
  const lines = readShared(INSTANCES).trim().split("\n").slice(1);
  return lines.map((line) => {
    const numbers = line.split(",").map(Number);
    return { prices: numbers.slice(0, MOST_PRODUCTS), valuations: numbers.slice(MOST_PRODUCTS), scale: 1 };
  });
}

/** For the first `size` products of each market. */
export function tableColumn(markets: ChoiceModel[], size: number) {
  const results = markets.map(({ prices, valuations }) => {
    const problem = { model: { prices: prices.slice(0, size), valuations: valuations.slice(0, size), scale: 1 } };
    const [best, nrv] = [finish(searchModel(problem)), finish(searchModel(problem, { search: "nrv" }))];
    return { hasOpaque: best.offer.opaquePrice !== null, gap: 100 * Math.max(0, 1 - nrv.revenue / best.revenue) };
  });
  const gaps = results.map(({ gap }) => gap);
  return {
    withOpaque: results.filter(({ hasOpaque }) => hasOpaque).length,
    shortfalls: gaps.filter((gap) => gap > 1e-6).length,
    worstGap: Math.max(...gaps),
    meanGap: gaps.reduce((sum, gap) => sum + gap) / gaps.length,
  };
}
