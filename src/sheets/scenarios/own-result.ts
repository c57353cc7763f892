import { finish } from "../../engine/numerics/work";
import { evaluateOwnPlan } from "../../pricing/own-plan";
import { NO_SALES } from "../../pricing/plan-view";
import { formatMoney, inCurrency } from "../../pricing/wording/amounts";
import { againstToday } from "../../pricing/wording/verdict-sentences";
import type { AnyScenario } from "./markets-scenario";
import { stockTotalsOf, type StoredResult } from "./scenario";

/** A scenario ready for comparison. If its result is that of a plan that the user typed, `best` is OPQ's result. */
export type Compared<Each extends AnyScenario = AnyScenario> = Each & { readonly best?: StoredResult };

/** If the user saved a typed plan with the scenario, that plan is the one to compare. */
export function withOwnResult(scenario: AnyScenario): Compared {
  if ("markets" in scenario || !scenario.own) return scenario;
  const { plan, revenue, profit, today, products, opaque } = finish(evaluateOwnPlan(scenario, scenario.own.plan));
  const { result: best, settings } = scenario;
  const gap = inCurrency(formatMoney(Math.abs(profit - best.planned.profit)), settings.currency);
  const result: StoredResult = {
    verdict: `Your own plan: it should earn ${againstToday(profit, today.profit)}, and ${gap} ${profit < best.planned.profit ? "less" : "more"} than OPQ's.`,
    warnings: "",
    opaquePrice: plan.opaquePrice,
    provenBest: false,
    today,
    planned: { revenue, profit },
    opaque,
    ...stockTotalsOf(products.flatMap((sales) => sales?.stock ?? [])),
    products: products.map((sales, row) => ({
      onSale: plan.included[row],
      inPool: plan.inPool[row] && plan.opaquePrice !== null,
      newPrice: plan.newPrices?.[row] ?? undefined,
      today: sales?.today ?? NO_SALES,
      planned: sales?.planned ?? NO_SALES,
    })),
  };
  return { ...scenario, result, best };
}
