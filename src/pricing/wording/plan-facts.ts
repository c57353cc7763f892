import { nameList } from "../../cells/blocks";
import { counted } from "../../cells/cell";
import type { PlanReport } from "../../engine/advise/reports";
import { kthLowest } from "../../engine/numerics/selection";
import { sumBy } from "../../engine/numerics/statistics";
import { PlanView } from "../plan-view";
import {
  formatEnough,
  formatExpectedUnits,
  formatMoney,
  formatPercent,
  formatUnits,
  formatWholePercent,
} from "./amounts";
import { neverOfferedSentence, openSentence } from "./verdict-sentences";

/** One thing that a plan tells the seller to do, or to expect. */
export interface PlanFact {
  readonly term: string;
  readonly text: string;
}

/** The terms that have something to say, in their order. */
export function factsOf(facts: Readonly<Record<string, string | false | undefined>>): PlanFact[] {
  return Object.entries(facts).flatMap(([term, text]) => (text ? { term, text } : []));
}

export function breakEvenText(share: number): string {
  return `${formatEnough(share)} of the opaque sales must be new, if the other buyers would have paid the pool's lowest list price`;
}

/** A plan can gain with fewer new buyers than that, where the others would have bought something cheaper. */
export function breakEvenOfPlan(share: number, views: readonly PlanView[]): string {
  const sum = (amount: (report: PlanReport) => number): number => sumBy(views, ({ report }) => amount(report));
  const newShare = sum(({ opaque }) => opaque.newDemand) / sum(({ opaque }) => opaque.units);
  if (newShare > share || sum(({ uplift }) => uplift) <= 0) return breakEvenText(share);
  return `${breakEvenText(share)}. The plan gains with ${formatWholePercent(newShare)}, because on the answers given many of the others would have bought something cheaper, or free a product that sells out.`;
}

/** What to do, in the same words for the pane, the results sheet and the terminal. The price stands apart, as a figure. */
export function planFacts(view: PlanView): PlanFact[] {
  const { report, status, discount, pool, fillers, closed, neverOffered, repriced, trade } = view;
  const { allotment, units } = report.opaque;
  const isOpen = status === "Open";
  const isSoldOut = view.included.every(({ stock }) => stock && stock.start < 1);
  const lowest = kthLowest(
    fillers.map(({ product, newPrice }) => newPrice ?? product.price),
    1,
  );
  const fills = fillers.map(({ name, filled }) => `${name} ${formatWholePercent(filled / units)}`);
  const stays =
    neverOffered.length === 0 && !(report.stays && report.decide === "pool")
      ? "Nothing: every product stays on sale."
      : "";
  const offSale = [
    closed.length > 0 ? nameList(closed) : stays,
    neverOffered.length > 0 && neverOfferedSentence(neverOffered),
  ];
  const share = view.breakEvenShare;
  const facts = {
    Status: isOpen
      ? `Open. ${openSentence(report, trade.unit)}`
      : report.verdict.kind !== "cancelled" &&
        (isSoldOut
          ? "Closed. You are sold out."
          : `Closed. Sell at ${repriced.length > 0 ? "the new" : "your"} list prices.`),
    Discount:
      discount !== null &&
      `${formatPercent(Math.abs(discount))} ${discount < 0 ? "above" : "off"} the pool's lowest price of ${formatMoney(lowest)}`,
    "In the pool": isOpen && nameList(pool),
    Allotment:
      isOpen &&
      allotment !== null &&
      `${counted(allotment, trade.unit)}, as a safety stop. About ${formatUnits(Number(units.toPrecision(2)))} should sell.`,
    "Filled from": isOpen && report.isUnderStock && units > 0 && nameList(fills),
    [`Longer ${trade.stay}s`]:
      report.stays &&
      (isOpen
        ? `${report.stays.longer < 0.5 ? "Hardly any opaque bookings" : `About ${counted(Math.round(report.stays.longer), "opaque booking")}`} should run over this date and others. Such a booking needs all its dates open.`
        : "No opaque booking can include this date. Open dates nearby may still move its sales a little."),
    "New list prices":
      report.levers &&
      (nameList(
        repriced.map(
          ({ name, product, newPrice }) => `${name} ${formatMoney(newPrice)} (was ${formatMoney(product.price)})`,
        ),
      ) ||
        "None: no move within your limits gains enough."),
    "Who buys it":
      isOpen &&
      nameList(
        view.types.map(
          ({ name, opaque, tradedDown }) =>
            `${name} ${formatExpectedUnits(opaque)}${opaque > 0 ? ` (${formatWholePercent(tradedDown / opaque)} would have paid a list price)` : ""}`,
        ),
      ),
    "Taken off sale": offSale.filter(Boolean).join(". "),
    "Break-even share": share !== null && !report.stays && breakEvenOfPlan(share, [view]),
  };
  return factsOf(facts);
}
