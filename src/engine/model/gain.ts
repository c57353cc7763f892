import { OCTAVES, oneLessExp, type Quadrature } from "../numerics/quadrature";
import { sumBy } from "../numerics/statistics";
import type { Meter, Work } from "../numerics/work";
import { costOf, keptShare } from "./choice-model";
import { firstOctave, passRates, type Pool, quadratureFor } from "./pool";
import { switchingAt } from "./switching";

/** What the opaque product adds to the profit per shopper, at a price: docs/model.md eq. (4). */
export function gainAt(pool: Pool, opaquePrice: number, meter: Meter): Work<number> {
  return pool.rank > 1 ? gainBySwitching(pool, opaquePrice, meter) : gainInOnePass(pool, opaquePrice, meter);
}

function* gainBySwitching(pool: Pool, opaquePrice: number, meter: Meter): Work<number> {
  const stakes = stakesAt(pool, opaquePrice);
  const { common, extra } = yield* switchingAt(pool, opaquePrice, meter);
  let gain = common * overBaselineAt(pool, opaquePrice);
  for (let index = 0; index < stakes.length; index++) gain += stakes[index] * extra[index];
  return gain;
}

export function overBaselineAt({ model, opaqueCost, baseline }: Pool, opaquePrice: number): number {
  return keptShare(model) * opaquePrice - opaqueCost - baseline.profit;
}

function* gainInOnePass(pool: Pool, opaquePrice: number, meter: Meter): Work<number> {
  const overBaseline = overBaselineAt(pool, opaquePrice);
  const stakes = stakesAt(pool, opaquePrice);
  const rates = passRates(pool, opaquePrice);
  const rule = quadratureFor(pool);
  const first = firstOctave(pool, rates);
  const passes = rates.slice();
  let gain = 0;
  for (let lane = 0; lane < rule.lanes; lane++) {
    const start = first * rule.lanes + lane;
    for (let member = 0; member < rates.length; member++)
      passes[member] = oneLessExp(rates[member] * rule.points[start]);
    gain += integrateLane(rule, start, passes, stakes, overBaseline);
    if (meter.spend(40 + rates.length * (20 + 2 * (OCTAVES - first)))) yield { fraction: lane / rule.lanes };
  }
  return gain;
}

/** pᵢ(m − mᵢ): what is won or lost if all of a member's buyers switch. */
export function stakesAt({ model, members, shares, opaqueCost }: Pool, opaquePrice: number): number[] {
  const stakes = shares.slice();
  const orderCost = opaqueCost + (model.commission ?? 0) * opaquePrice;
  for (let index = 0; index < members.length; index++) {
    const discount = model.prices[members[index]] - opaquePrice;
    stakes[index] *= discount < 0 ? 0 : costOf(model, members[index]) - orderCost - discount;
  }
  return stakes;
}

/** For k = 1 the whole of eq. (4) folds into one pass over the members, as a product rule does for a derivative. */
function integrateLane(
  { lanes, weights, startWeights }: Quadrature,
  start: number,
  passes: number[],
  stakes: readonly number[],
  overBaseline: number,
): number {
  let sum = 0;
  for (let point = start; point < weights.length; point += lanes) {
    let allPass = 1;
    let gain = overBaseline;
    for (let member = 0; member < passes.length; member++) {
      const pass = passes[member];
      gain = gain * pass + stakes[member] * (1 - pass) * allPass;
      allPass *= pass;
      passes[member] = pass * (2 - pass);
    }
    sum += gain * (point === start ? startWeights[point] : weights[point]);
  }
  return sum;
}

/** The money from some opaque sales. */
export interface OpaqueMoney {
  readonly revenue: number;
  /** The total discount from the pool's lowest list price. */
  readonly discount: number;
  readonly commission: number;
  readonly cost: number;
}

/**
 * The share of opaque units that must be new sales to pay for the discount and the commission on all of them, if the
 * other buyers would have paid the pool's lowest list price. Null where nothing is sold.
 */
export function breakEvenShare(sales: readonly OpaqueMoney[]): number | null {
  const atListPrices = sumBy(sales, ({ revenue, discount, cost }) => revenue + discount - cost);
  return atListPrices > 0
    ? Math.max(0, sumBy(sales, ({ discount, commission }) => discount + commission) / atListPrices)
    : null;
}
