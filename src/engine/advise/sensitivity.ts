import { sellOutProfits } from "../evaluate/sell-out";
import { baselineOf } from "../model/baseline";
import { type Flags, indexesOf, type Market, type Offer, withoutOpaque } from "../model/market";
import { stage, type Work } from "../numerics/work";
import { exactProfit, gainOver } from "./earnings";
import type { CaseName, SensitivityCase } from "./reports";
import type { ReportOptions } from "./study";

/** An offer, and the sets of products that could be sold in its place with no opaque product. */
export interface PlanComparison {
  readonly market: Market;
  readonly offer: Offer;
  /** In each case the best of these is the baseline. */
  readonly rivals: readonly Flags[];
}

const WRONG_ASSUMPTIONS: readonly (readonly [CaseName, (market: Market) => Market])[] = [
  ["asGiven", (market) => market],
  ["scaleHalved", (market) => withScaleTimes(market, 0.5)],
  ["scaleDoubled", (market) => withScaleTimes(market, 2)],
  ["buyOddsHalved", (market) => withBuyOddsTimes(market, 0.5)],
  ["buyOddsDoubled", (market) => withBuyOddsTimes(market, 2)],
  ["lessCautious", (market) => ({ ...market, k: (market.k ?? 1) + 1 })],
];

/** Valuations move with the scale so that today's shares stay as they are. */
function withScaleTimes(market: Market, factor: number): Market {
  const valuations = market.prices.map((price, product) => price + factor * (market.valuations[product] - price));
  return { ...market, valuations, scale: factor * market.scale };
}

function withBuyOddsTimes(market: Market, factor: number): Market {
  const shift = market.scale * Math.log(factor);
  return { ...market, valuations: market.valuations.map((valuation) => valuation + shift) };
}

/** What an offer earns, against the same products without the opaque one, if one assumption at a time is wrong. */
export function sensitivityOf(market: Market, offer: Offer, options: ReportOptions): Work<SensitivityCase[]> {
  return allCases({ market, offer, rivals: [offer.offered] }, options);
}

export function* allCases(comparison: PlanComparison, options: ReportOptions): Work<SensitivityCase[]> {
  const exact = yield* stage(exactCases(comparison, options), 0, 0.2);
  return [...exact, ...(yield* stage(stockCases(comparison, options), 0.2, 1))];
}

export function* exactCases(
  { market, offer, rivals }: PlanComparison,
  { shoppers }: ReportOptions,
): Work<SensitivityCase[]> {
  const rivalProducts = rivals.map(indexesOf);
  const cases: SensitivityCase[] = [];
  for (const [name, change] of WRONG_ASSUMPTIONS) {
    const changed = change(market);
    const from = cases.length / WRONG_ASSUMPTIONS.length;
    const to = (cases.length + 1) / WRONG_ASSUMPTIONS.length;
    const profit = yield* stage(exactProfit(changed, offer), from, to);
    const rivalProfits = rivalProducts.map((offered) => baselineOf(changed, offered).profit);
    cases.push(caseOf(name, shoppers, profit, rivalProfits));
    yield { fraction: to };
  }
  return cases;
}

/** The simulated case of limited stock, or none where no capacity was given. */
export function* stockCases(
  { market, offer, rivals }: PlanComparison,
  options: ReportOptions,
): Work<SensitivityCase[]> {
  if (!options.capacity) return [];
  const offers = [offer, ...rivals.map(withoutOpaque)];
  const [profit, ...rivalProfits] = yield* sellOutProfits(market, offers, options);
  return [caseOf("limitedStock", options.shoppers, profit, rivalProfits)];
}

function caseOf(name: CaseName, shoppers: number, profitEach: number, rivalProfits: number[]): SensitivityCase {
  const [profit, profitWithoutOpaque] = [shoppers * profitEach, shoppers * Math.max(...rivalProfits)];
  return { name, profit, profitWithoutOpaque, uplift: gainOver(profitWithoutOpaque, profit) };
}
