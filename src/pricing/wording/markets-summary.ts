import { counted, labelOf } from "../../cells/cell";
import type { InputFault } from "../../cells/input-error";
import type { PlanReport, Verdict } from "../../engine/advise/reports";
import { failedAmong, type MarketOutcome, solvedAmong } from "../solve";
import { formatUnits } from "./amounts";
import { isRuledOut } from "./labels";
import { againstToday } from "./verdict-sentences";

export interface MarketsTally {
  readonly solved: readonly { readonly name: string; readonly report: PlanReport }[];
  readonly failed: readonly { readonly name: string; readonly fault: InputFault }[];
  readonly cancelled: number;
  /** Those among the ones not worth it in which the rules leave no plan. */
  readonly ruledOut: number;
  readonly verdicts: Readonly<Record<Verdict["kind"], number>>;
  /** Profit, summed over the solved markets. */
  readonly today: number;
  readonly planned: number;
}

export function tallyOf(outcomes: readonly MarketOutcome[]): MarketsTally {
  const solved = solvedAmong(outcomes).map(({ label, view }) => ({ name: labelOf(label), report: view.report }));
  const failed = failedAmong(outcomes).map(({ label, fault }) => ({ name: labelOf(label), fault }));
  const verdicts = { goAhead: 0, testFirst: 0, notWorthIt: 0, cancelled: 0 };
  let [today, planned] = [0, 0];
  for (const { report } of solved) {
    verdicts[report.verdict.kind]++;
    today += report.today.profit;
    planned += report.profit;
  }
  const ruledOut = solved.filter(({ report }) => isRuledOut(report.verdict)).length;
  return {
    solved,
    failed,
    ruledOut,
    cancelled: outcomes.length - solved.length - failed.length,
    verdicts,
    today,
    planned,
  };
}

/** The one sentence to forward about many markets. */
export function marketsSentence({
  solved,
  failed,
  cancelled,
  ruledOut,
  verdicts,
  today,
  planned,
}: MarketsTally): string {
  const total = solved.length + failed.length + cancelled;
  const some = solved.length < total ? `${formatUnits(solved.length)} of ` : "";
  const heading = `${some}${counted(total, "market")} solved`;
  if (solved.length === 0) return `${heading}: there is no plan to report.`;
  const advice = [
    verdicts.goAhead > 0 && `go ahead in ${formatUnits(verdicts.goAhead)}`,
    verdicts.testFirst > 0 && `test first in ${formatUnits(verdicts.testFirst)}`,
    verdicts.notWorthIt > ruledOut && `not worth it in ${formatUnits(verdicts.notWorthIt - ruledOut)}`,
    ruledOut > 0 && `no plan within your rules in ${formatUnits(ruledOut)}`,
  ];
  return `${heading}: ${advice.filter(Boolean).join(", ")}; together the plans should earn ${againstToday(planned, today)}.`;
}
