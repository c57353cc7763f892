import type { History } from "../../../src/engine/estimate/choice-sets";
import { fitHistory } from "../../../src/engine/estimate/fit";
import { finish } from "../../../src/engine/numerics/work";
import { Random } from "../../../src/engine/numerics/random";
import { readShared } from "../../support/shared-data";

/** Occasion, product, price, sold, then any covariates. */
export type Row = [string | number, string, number, number, ...number[]];

export function historyOf(
  rows: Row[],
  { covariates = [], shoppers }: { covariates?: string[]; shoppers?: (occasion: any) => number } = {},
): History {
  const numbered = (labels: unknown[]) => {
    const numbers = new Map([...new Set(labels)].map((label, number) => [label, number]));
    return { labels: [...numbers.keys()], numbers: Int32Array.from(labels, (label) => Number(numbers.get(label))) };
  };
  const column = (at: number) => Float64Array.from(rows, (row) => row[at] as number);
  const occasions = numbered(rows.map((row) => row[0]));
  const products = numbered(rows.map((row) => row[1]));
  return {
    productNames: products.labels as string[],
    occasionCount: occasions.labels.length,
    occasions: occasions.numbers,
    products: products.numbers,
    prices: column(2),
    sold: column(3),
    shoppers: shoppers && Float64Array.from(occasions.labels, shoppers),
    covariates: covariates.map((name, at) => ({ name, values: column(4 + at) })),
  };
}

/** A real data set, with or without the covariates that it has. */
export function realHistory(name: string, withCovariates = false): History {
  const [header, ...lines] = readShared(`choices/${name}.csv`)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const rows = lines.map(([obs, alt, chosen, price, ...rest]): Row => [obs, alt, +price, +chosen, ...rest.map(Number)]);
  return historyOf(rows, { covariates: withCovariates ? header.slice(4) : [] });
}

/** A made-up shop. An advertisement is worth `advertised` to a shopper. */
export const TRUTH = { names: ["A", "B", "C", "D"], valuations: [70, 85, 100, 60], scale: 20, advertised: 15 };
const USUAL_PRICES = [90, 100, 130, 95];

/** Shoppers who draw their tastes and take the best option, with offers, prices and advertisements that change. */
export function simulateRows({ occasions = 4000, shoppers = 1, seed = 1, advertises = false }) {
  const random = new Random(seed);
  const rows: Row[] = [];
  let implied = 0;
  for (let occasion = 0; occasion < occasions; occasion++) {
    const open = [0, 1, 2, 3].filter((product) => product === occasion % 4 || random.uniform() < 0.7);
    const offer = open.map((product): Row => {
      const price = Math.round(USUAL_PRICES[product] + 50 * (random.uniform() - 0.5));
      return [occasion, TRUTH.names[product], price, 0, Number(advertises && random.uniform() < 0.3)];
    });
    const appeal = offer.map(([, , price, , ad], at) => TRUTH.valuations[open[at]] + TRUTH.advertised * ad - price);
    const odds = appeal.reduce((total, money) => total + Math.exp(money / TRUTH.scale), 0);
    for (let shopper = 0; shopper < shoppers; shopper++) {
      const surpluses = appeal.map((money) => money + TRUTH.scale * random.gumbel());
      const best = Math.max(...surpluses);
      if (best < TRUTH.scale * random.gumbel()) continue;
      offer[surpluses.indexOf(best)][3]++;
      implied += 1 + 1 / odds;
    }
    rows.push(...offer);
  }
  const sales = rows.reduce((total, row) => total + row[3], 0);
  // The errors of a fit take its buy rate as exact. That is the one which the true parameters imply for these purchases.
  return { rows, buyRate: sales / (occasions * shoppers), exactBuyRate: sales / implied };
}

/** The rows of the occasions where something was sold. */
export function purchasesOf(rows: Row[]): Row[] {
  const bought = new Set(rows.filter((row) => row[3] > 0).map((row) => row[0]));
  return rows.filter((row) => bought.has(row[0]));
}

/**
 * A hotel whose demand swings with the season, and whose rates follow it by `follows` of the swing. `noise` is the spread
 * of each day's demand, and `taste` that of each room's appeal on a day, both in utility. Its scale is TRUTH's.
 */
export function seasonalHistory({ seed, days = 90, shoppers = 150, swing = 0.7, follows = 0.8, noise = 0, taste = 0 }) {
  const random = new Random(seed);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random.uniform())) * Math.cos(2 * Math.PI * random.uniform());
  const rows: Row[] = [];
  for (let day = 0; day < days; day++) {
    const season = swing * Math.sin((2 * Math.PI * day) / 45);
    const level = season + noise * normal();
    const prices = USUAL_PRICES.map((price) =>
      Math.round(price + follows * TRUTH.scale * season + 24 * (random.uniform() - 0.5)),
    );
    const appeal = prices.map((price, at) => (TRUTH.valuations[at] - price) / TRUTH.scale + level + taste * normal());
    const sold = prices.map(() => 0);
    for (let shopper = 0; shopper < shoppers; shopper++) {
      const surpluses = appeal.map((utility) => utility + random.gumbel());
      const best = Math.max(...surpluses);
      if (best > random.gumbel()) sold[surpluses.indexOf(best)]++;
    }
    rows.push(...prices.map((price, at): Row => [day, TRUTH.names[at], price, sold[at]]));
  }
  return historyOf(rows, { shoppers: () => shoppers });
}

export const SEASONS = {
  "Steady demand": { swing: 0 },
  "Rates follow the season": {},
  "Rates follow a mild season": { swing: 0.25 },
  "Rates rise by more than demand": { swing: 1, follows: 1.5 },
  "Demand scatters by day": { swing: 0, noise: 0.3 },
  "Season, and each room scatters": { noise: 0.2, taste: 0.25 },
  "The same, 20 weeks of large totals": { noise: 0.2, taste: 0.25, days: 20, shoppers: 2000 },
};

/** Over so many seeded histories: the median scale over the truth, and how often the 95% interval holds the truth. */
export function seasonalRecord(season: object, count: number) {
  const fits = Array.from({ length: count }, (_, seed) => finish(fitHistory(seasonalHistory({ ...season, seed }))));
  const holds = ({ scaleInterval: { low, high } }) => low <= TRUTH.scale && TRUTH.scale <= (high ?? Infinity);
  return {
    median: fits.map(({ scale }) => scale.estimate).sort((a, b) => a - b)[count >> 1] / TRUTH.scale,
    covered: fits.filter(holds).length / count,
    within: fits.filter(({ warnings }) => warnings.some(({ code }) => code === "withinOccasions")).length / count,
  };
}
