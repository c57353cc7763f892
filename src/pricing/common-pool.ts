// One pool for all markets, by the names of its products. The candidates are the pools that single markets choose.
import { sumOf } from "../engine/numerics/statistics";
import type { MarketReading, MarketsInputs } from "./inputs";
import { type MarketOutcome, solvedAmong, type SolvedMarket } from "./outcomes";
import type { Product } from "./product-fields";

/** So many markets, evenly spread, stand for all, each on a small part of the draws. */
const TRIAL = { markets: 30, samples: 20_000 };
const MOST_CANDIDATES = 6;

/** Undefined where no market wants an opaque product. */
export async function bestCommonPool(
  { markets, settings }: MarketsInputs,
  solve: (trial: MarketsInputs) => Promise<MarketOutcome[]>,
): Promise<readonly string[] | undefined> {
  // A stride that is a whole number of weeks would see one weekday only.
  const stride = Math.ceil(markets.length / TRIAL.markets);
  const sample = markets.filter((_, at) => at % (stride % 7 === 0 ? stride + 1 : stride) === 0);
  const gainsBy = async (trial: readonly MarketReading[]): Promise<SolvedMarket[]> =>
    solvedAmong(
      await solve({
        markets: trial,
        settings: { ...settings, samples: Math.min(settings.samples ?? Infinity, TRIAL.samples) },
      }),
    );

  let free = await gainsBy(sample);
  if (sample.length < markets.length && free.every(({ view }) => view.status === "Closed"))
    free = await gainsBy(markets);
  const candidates = new Map<string, { pool: readonly string[]; gain: number }>();
  for (const { view } of free.filter((market) => market.view.status === "Open")) {
    const key = JSON.stringify([...view.pool].sort());
    candidates.set(key, { pool: view.pool, gain: (candidates.get(key)?.gain ?? 0) + view.report.uplift });
  }

  let best: { pool: readonly string[]; gain: number } | undefined;
  for (const { pool } of [...candidates.values()].sort((a, b) => b.gain - a.gain).slice(0, MOST_CANDIDATES)) {
    const gain = sumOf((await gainsBy(withPool(sample, pool))).map(({ view }) => view.report.uplift));
    if (!best || gain > best.gain) best = { pool, gain };
  }
  return best?.pool;
}

/** The markets with just these products in any pool, but for those that a market bars or has sold out. */
export function withPool(markets: readonly MarketReading[], pool: readonly string[]): MarketReading[] {
  // A member that is sold out may be in the pool, so that the verdict blames the stock and not her rules.
  const ruleFor = ({ name, pool: rule, capacity = 1 }: Product): Product["pool"] =>
    pool.includes(name) && rule !== false && (capacity < 1 || "must");
  return markets.map((market) =>
    market.fault
      ? market
      : { ...market, products: market.products.map((product) => ({ ...product, pool: ruleFor(product) })) },
  );
}
