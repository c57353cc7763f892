import { counted } from "../../cells/cell";
import type { Warning } from "../../engine/advise/reports";
import type { Fit, FitWarning } from "../../engine/estimate/fit-result";
import type { FitRecord } from "../choices";
import { OPTIONS } from "../options";
import { formatGap, formatMoney, formatPercent, formatRoughly, formatUnits, formatWholePercent } from "./amounts";
import { listProducts, type Names } from "./labels";

const PLAN_FOR_STOCK = 'For a plan that fits, set stock to "plan".';
export const LET_PRICES_MOVE = "To weigh both, let list prices move.";

/** What the seller can do about a warning. Pages meant for forwarding leave this out. */
const CURES: Partial<Record<(Warning | FitWarning)["code"], string>> = {
  shoppersMissing: "Give the number of shoppers to see whether products sell out.",
  lowBuyRate:
    "If more do, count only the shoppers who are seriously in the market: the buy rate should be your recapture rate, often 50% to 80%.",
  stockMissing: "If something can, put the units left in a column called Stock.",
  rarelyDelivered: `The rule "${OPTIONS.honestPool.label}" keeps such pools out of OPQ's plans.`,
  overCapacity: PLAN_FOR_STOCK,
  poolOverCapacity: PLAN_FOR_STOCK,
  listPrices: LET_PRICES_MOVE,
};

/** All of a report's warnings for one cell, and "" where there are none. */
export function warningsText(warnings: readonly (Warning | FitWarning)[], names?: Names): string {
  return warnings.map((warning) => warningSentence(warning, names)).join(" ");
}

export function warningSentence(warning: Warning | FitWarning, names?: Names): string {
  return [warningFinding(warning, names), CURES[warning.code]].filter(Boolean).join(" ");
}

export function warningFinding(warning: Warning | FitWarning, names?: Names): string {
  switch (warning.code) {
    case "scaleMissing":
      return "The scale was left out and taken as 1, which is far too small for real prices.";
    case "shoppersMissing":
      return "Capacity was tested against one shopper only.";
    case "lowBuyRate":
      return `Only ${formatPercent(warning.buyRate)} of shoppers buy here, so the model takes it that only ${formatPercent(warning.buyRate)} of those who miss one product take another, which makes discounts look better than they are.`;
    case "stockMissing":
      return "No stock was given, so these figures take it that nothing sells out.";
    case "undercuts":
      return `The opaque product costs less than ${names?.[warning.product] ?? "a product outside the pool"} at ${formatMoney(warning.price)}, yet its buyers get a dearer product. It may take more of those sales than the figures allow for.`;
    case "rarelyDelivered": {
      const { products, share, instead } = warning;
      const [verb, them] = products.length === 1 ? ["is", "it"] : ["are", "them"];
      const which = products.length === 1 ? (names?.[products[0]] ?? "one product") : listProducts(products, names);
      const orders = share < 0.005 ? "hardly any" : `only ${formatWholePercent(share)}`;
      const harm = `In the pool, ${which} ${verb} almost never delivered, filling ${orders} of the orders. Advertising ${them} would mislead customers`;
      if (instead === undefined) return `${harm}.`;
      return instead
        ? `${harm}. A pool of ${listProducts(instead.members, names)} at ${formatMoney(instead.price)} would really deliver each of its products, and should add about ${formatPercent(instead.gain)}.`
        : `${harm}, and no pool that was tried gains enough without such a member, which leaves a plain price cut.`;
    }
    case "freeOpaque":
      return "The opaque price is 0, so the opaque product is given away.";
    case "poolOfOne":
      return `The pool has only ${names?.[warning.product] ?? "one product"}, so this offer is really a price cut.`;
    case "overCapacity": {
      const { product, needed, left, otherProducts } = warning;
      const others = otherProducts > 0 ? `, and runs short of ${counted(otherProducts, "other product")} too` : "";
      const name = names?.[product] ?? "one product";
      return `The plan needs ${formatUnits(needed)} units of ${name} against a capacity of ${formatUnits(left)}${others}.`;
    }
    case "poolOverCapacity":
      return `Opaque orders need ${formatUnits(warning.needed)} units, and the pool has spare capacity for ${formatUnits(warning.left)}.`;
    case "dearerMember": {
      const name = names?.[warning.product] ?? "a dearer pool member";
      return `The opaque cost of ${formatMoney(warning.assumedCost)} assumes that ${name}, which costs ${formatMoney(warning.cost)}, is never delivered.`;
    }
    case "listPrices":
      return `Moving list prices ${warning.direction} by at most 10%, with no opaque product, would earn about ${formatPercent(warning.gain)} more than today, which beats this plan.`;
    case "repricing": {
      const { profit, offerProfit, markup, hasCosts } = warning;
      const prices = `${hasCosts ? "cost plus " : ""}${formatMoney(markup)}`;
      return `Repricing alone, with every product at ${prices}, would earn ${formatGap(profit - offerProfit, offerProfit)} more than this.`;
    }
    case "looseScale": {
      const [scale, low] = [warning.scale, warning.low].map(formatRoughly);
      const range =
        warning.high === null ? `from about ${low} up` : `between about ${low} and ${formatRoughly(warning.high)}`;
      return `The scale is only loosely determined: ${scale} fits best, but it could be anywhere ${range}.`;
    }
    case "withinOccasions": {
      const pooled =
        warning.pooledScale === null
          ? "sales seem to rise with price"
          : `the scale seems to be ${formatRoughly(warning.pooledScale)}`;
      return `From one day to another ${pooled}, which misleads where demand moves too, as when rates go up on busy days. OPQ compared the products within each day instead.`;
    }
    case "pricesMoveTogether":
      return "All prices moved together, so the scale rests on comparing days. If rates went up when demand was high, it is too large.";
    case "doubtfulRows":
      return warning.sentence;
    case "buyRateGap":
      return `With every product on sale at its median price, ${formatPercent(warning.todayBuyRate)} of shoppers would buy, far from the buy rate of ${formatPercent(warning.buyRate)} that you gave.`;
    case "buyRateUnused":
      return `The buy rate you gave was not used, since the history counts shoppers who left and shows that ${formatPercent(warning.buyRate)} bought.`;
  }
}

/** What a fit rests on, and the doubts about it. */
export function fitWords({
  choices,
  scaleInterval: { low, high },
  buyRate,
  purchasesOnly,
  warnings,
}: Fit): Pick<FitRecord, "note" | "warnings"> {
  const range = high === null ? `above ${formatMoney(low)}` : `between ${formatMoney(low)} and ${formatMoney(high)}`;
  const rate = `${purchasesOnly ? "an assumed" : "a counted"} buy rate of ${formatPercent(buyRate)}`;
  const note = `Fitted to ${choices.toLocaleString("en-US")} choices, with ${rate}. The scale is likely ${range}.`;
  return { note, warnings: warnings.map((warning) => warningSentence(warning)) };
}
