import { type ReactElement, useMemo } from "react";
import { marketsSentence, tallyOf } from "../../src/pricing/wording/markets-summary";
import type { MarketsResult } from "../state/result";
import { VerdictCard } from "./verdict-card";

export function MarketsView({ result }: { result: MarketsResult }): ReactElement {
  const tally = useMemo(() => tallyOf(result.outcomes, result.settings), [result]);
  return <VerdictCard result={result} sentence={marketsSentence(tally)} tone="goAhead" />;
}
