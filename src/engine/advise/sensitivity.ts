import { type Assumptions, demandOf } from "../estimate/demand";
import { earningsOf, evaluatorOf } from "../evaluate/evaluator";
import { sellOutProfits } from "../evaluate/sell-out";
import { marketOf, marketOfferOf, type Offer } from "../model/problem";
import { stage, type Work } from "../numerics/work";
import { gainOver } from "./earnings";
import type { CaseName, SensitivityCase, Study } from "./reports";

/** An offer, and the offers with no opaque product that could be made in its place. */
export interface PlanComparison {
  readonly offer: Offer;
  /** In each case the best of these is the baseline. */
  readonly rivals: readonly Offer[];
}

type Change = (assumptions: Assumptions, prices: readonly number[]) => Assumptions;

const WRONG_ASSUMPTIONS: readonly (readonly [CaseName, Change])[] = [
  ["asGiven", (assumptions) => assumptions],
  ["scaleHalved", scaleTimes(0.5)],
  ["scaleDoubled", scaleTimes(2)],
  ["buyOddsHalved", buyOddsTimes(0.5)],
  ["buyOddsDoubled", buyOddsTimes(2)],
  ["lessCautious", (assumptions) => ({ ...assumptions, k: (assumptions.k ?? 1) + 1 })],
];

/** Valuations move with the scale so that today's shares stay as they are. */
function scaleTimes(factor: number): Change {
  return (assumptions, prices) => {
    const valuations = prices.map((price, product) => price + factor * (assumptions.valuations[product] - price));
    return { ...assumptions, valuations, scale: factor * assumptions.scale };
  };
}

function buyOddsTimes(factor: number): Change {
  return (assumptions) => {
    const shift = assumptions.scale * Math.log(factor);
    return { ...assumptions, valuations: assumptions.valuations.map((valuation) => valuation + shift) };
  };
}

/** What an offer earns, against the same products without the opaque one, if one assumption at a time is wrong. */
export function sensitivityOf(study: Study, offer: Offer): Work<SensitivityCase[]> {
  return allCases(study, { offer, rivals: [{ ...offer, opaque: null }] });
}

export function* allCases(study: Study, comparison: PlanComparison): Work<SensitivityCase[]> {
  const exact = yield* stage(exactCases(study, comparison), 0, 0.2);
  return [...exact, ...(yield* stage(stockCases(study, comparison), 0.2, 1))];
}

export function* exactCases(
  { catalog, assumptions }: Study,
  { offer, rivals }: PlanComparison,
): Work<SensitivityCase[]> {
  const cases: SensitivityCase[] = [];
  for (const [name, change] of WRONG_ASSUMPTIONS) {
    const demand = demandOf(change(assumptions, catalog.listPrices));
    const evaluator = evaluatorOf(catalog, demand);
    const fraction = cases.length / WRONG_ASSUMPTIONS.length;
    const profits: number[] = [];
    for (const each of [offer, ...rivals])
      profits.push((yield* stage(earningsOf(evaluator, each), fraction, fraction)).profit);
    cases.push(caseOf(name, demand.shoppers, profits));
    yield { fraction };
  }
  return cases;
}

/** The simulated case of limited stock, or none where no capacity was given. */
export function* stockCases(study: Study, { offer, rivals }: PlanComparison): Work<SensitivityCase[]> {
  const { catalog, demand, capacity, sampling } = study;
  if (!capacity) return [];
  const offers = [offer, ...rivals].map(marketOfferOf);
  const period = { shoppers: demand.shoppers, capacity, sampling };
  return [
    caseOf("limitedStock", demand.shoppers, yield* sellOutProfits(marketOf(catalog, demand.types[0]), offers, period)),
  ];
}

function caseOf(name: CaseName, shoppers: number, [profitEach, ...rivalProfits]: number[]): SensitivityCase {
  const [profit, profitWithoutOpaque] = [shoppers * profitEach, shoppers * Math.max(...rivalProfits)];
  return { name, profit, profitWithoutOpaque, uplift: gainOver(profitWithoutOpaque, profit) };
}
