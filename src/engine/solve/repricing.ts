import type { Earnings } from "../evaluate/model-evaluation";
import { baselineOf, weigh } from "../model/baseline";
import { costOf, type ChoiceModel } from "../model/choice-model";
import { choiceModelOf, type Offer, type Problem } from "../model/problem";
import { type ModelProblem, modelProblemOf } from "./search-space";

/** A market whose prices are free to choose. It has at least one product. */
export type Unpriced = Pick<ChoiceModel, "valuations" | "scale" | "costs">;

export interface MarkedUp {
  readonly markup: number;
  readonly revenue: number;
  readonly profit: number;
}

/** Theorem 3.1: the best of all price lists puts one markup on every cost. */
export function bestMarkup({ valuations, scale, costs }: Unpriced): MarkedUp {
  const atCost = costs ?? valuations.map(() => 0);
  const { logSum } = weigh(valuations.map((valuation, product) => (valuation - atCost[product]) / scale));
  const markup = scale * (1 + lambertWOfExp(logSum - 1));
  const repriced = { prices: atCost.map((cost) => cost + markup), valuations, scale, costs };
  const { revenue, profit } = baselineOf(repriced, [...valuations.keys()]);
  return { markup, revenue, profit };
}

/**
 * The best single price for all products. At any such price they sell in the same proportions, so they act as one
 * product whose cost is the mean in those proportions.
 */
export function bestUniformPrice({ valuations, scale, costs = [] }: Unpriced): number {
  const { logSum, proportions } = weigh(valuations.map((valuation) => valuation / scale));
  const meanCost = costs.reduce((sum, cost, product) => sum + cost * proportions[product], 0);
  return meanCost + scale * (1 + lambertWOfExp(logSum - meanCost / scale - 1));
}

/** Every price set to its cost plus one markup. Without costs, the markup is the price. */
export interface Repricing {
  readonly markup: number;
  readonly hasCosts: boolean;
}

/** The best that new prices alone can do, per shopper (Theorem 3.1). */
export interface Repriced extends Earnings {
  readonly offer: Offer;
  readonly repricing: Repricing;
}

export function bestByRepricing(problem: Problem): Repriced {
  const model = choiceModelOf(problem.catalog, problem.demand.types[0]);
  const { valuations, scale, costs } = model;
  const offered = worthKeeping(modelProblemOf(problem));
  const kept = (amounts: readonly number[]): number[] => amounts.filter((_, product) => offered[product]);
  const { markup, revenue, profit } = offered.includes(true)
    ? bestMarkup({ valuations: kept(valuations), scale, costs: costs && kept(costs) })
    : { markup: 0, revenue: 0, profit: 0 };
  const offer = { prices: offered.map((_, product) => costOf(model, product) + markup), offered, opaque: null };
  return { offer, revenue, profit, repricing: { markup, hasCosts: costs?.some((cost) => cost > 0) ?? false } };
}

/** At one markup every product helps, and under a limit the best are those worth the most above their cost. */
function worthKeeping({ model, rules, decide }: ModelProblem): boolean[] {
  const most = decide === "pool" ? undefined : rules?.maxProducts;
  const kept = model.prices.map(() => most === undefined);
  if (most === undefined) return kept;
  const isMust = (product: number): number => Number(rules?.must?.[product] ?? false);
  const ranked = kept
    .map((_, product) => product)
    .sort((a, b) => isMust(b) - isMust(a) || worthOf(model, b) - worthOf(model, a));
  for (const product of ranked.slice(0, most)) kept[product] = true;
  return kept;
}

function worthOf(model: ChoiceModel, product: number): number {
  return model.valuations[product] - costOf(model, product);
}

/**
 * Lambert's W(e^x), from the logarithm so that the argument may be past the range of a double. Newton's method on
 * w + ln w = x, which is concave in w, climbs to the root from any start below it. Accurate to rounding for any x.
 */
export function lambertWOfExp(x: number): number {
  // W(z) = z − z² + …, and here z² is lost in the rounding of z.
  if (x < -37) return Math.exp(x);
  let root = x > 1 ? x - Math.log(x) : 1 / (1 + Math.exp(-x));
  for (;;) {
    const next = root + ((x - root - Math.log(root)) * root) / (1 + root);
    if (!(next > root)) return root;
    root = next;
  }
}
