import { DEFAULT_EVALUATION, drawsForAuto, type Evaluation } from "../evaluate/monte-carlo";
import { baselineOf } from "../model/baseline";
import { gainAt } from "../model/gain";
import { allOf, ceilingOf, indexesOf, type ChoiceModel } from "../model/choice-model";
import { requireWithin } from "../model/model-error";
import { poolOf } from "../model/pool";
import type { Rules } from "../model/problem";
import { Meter, type Work } from "../numerics/work";
import { AllowedPrices } from "./allowed-prices";
import { profitToBeat } from "./candidate";
import { searchPrice } from "./price-search";
import { requireEligible } from "./search-space";
import { simulatedPrice } from "./simulated-search";

/**
 * The best opaque price with every product on sale and every eligible one in the pool. Where no discount pays it is the
 * ceiling, as in the paper, or null if the ceiling would break a rule or lose profit.
 */
export function* bestOpaquePrice(
  model: ChoiceModel,
  rules: Rules = {},
  evaluation: Evaluation = DEFAULT_EVALUATION,
): Work<number | null> {
  requireWithin("productsInMarket", model.prices.length);
  const allowed = new AllowedPrices(rules);
  const products = indexesOf(allOf(model));
  requireEligible(rules);
  const members = rules.eligible ? indexesOf(rules.eligible) : products;
  if (members.length < Math.max(1, rules.minPool ?? 1)) return null;

  const pool = poolOf(model, baselineOf(model, products), members, drawsForAuto(evaluation, products.length));
  const meter = new Meter();
  const best = yield* evaluation.method === "montecarlo"
    ? simulatedPrice(pool, allowed, evaluation)
    : searchPrice(pool, allowed, meter);
  const { profit } = pool.baseline;
  if (best !== undefined && profit + best.gain > profitToBeat(profit)) {
    return best.gain >= (rules.minGain ?? 0) * Math.abs(profit) ? best.price : null;
  }

  const ceiling = ceilingOf(model, members);
  const { low, high } = allowed.rangeFor(model, members);
  const isOnGrid = allowed.gridFor(model, members).atOrAbove(ceiling) === ceiling;
  if (rules.minGain || ceiling < low || ceiling > high || !isOnGrid) return null;
  // At the ceiling only its own buyers switch, and they pay the same, so only a dearer delivery or a commission can lose.
  const mayLose =
    (model.opaqueCost !== undefined || model.deliversAll || model.commission) &&
    (yield* gainAt(pool, ceiling, meter)) < 0;
  return mayLose ? null : ceiling;
}
