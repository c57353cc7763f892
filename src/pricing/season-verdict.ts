// No night of a season gains or loses by itself, so none may look surer than its run.
import type { Settings } from "./options";
import type { MarketOutcome } from "./outcomes";
import { tallyOf } from "./wording/markets-summary";
import { doubtOf, verdictOfRun } from "./wording/run-verdict";

export function withVerdictOfRun(outcomes: MarketOutcome[], settings: Settings): MarketOutcome[] {
  const tally = tallyOf(outcomes, settings);
  if (verdictOfRun(tally) !== "testFirst") return outcomes;
  const verdict = { kind: "testFirst", runDoubt: doubtOf(tally) ?? "the plan as a whole is less sure" } as const;
  return outcomes.map((outcome) => {
    const { result } = outcome;
    if (result.status !== "solved" || result.report.verdict.kind !== "goAhead") return outcome;
    return { ...outcome, result: { ...result, report: { ...result.report, verdict } } };
  });
}
