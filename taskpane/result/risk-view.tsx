import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { formatWholePercent } from "../../src/pricing/wording/amounts";
import { OF_WHOLE_PLAN, RESTS_ON, riskFacts, type Spread, spreadBars } from "../../src/pricing/wording/risk-facts";
import { BarChart } from "../parts/bar-chart";
import { Actions, FactList, Hint, Section } from "../parts/containers";
import { useIsBusy, useSession } from "../session-context";
import { writeSummary } from "../state/publish";
import type { Result } from "../state/result";

/** How sure the gain over today is. With a `result`, it also offers the page for a manager. */
export function HowSure({
  spread,
  currency,
  result,
  isRepriced,
}: {
  spread?: Spread;
  currency?: string;
  result?: Result;
  isRepriced: boolean;
}): ReactElement | null {
  const session = useSession();
  const isBusy = useIsBusy();
  if (!spread) return null;
  const bars = spreadBars(spread, currency).map(({ label, share }) => ({
    label,
    value: share,
    text: share > 0 && share < 0.01 ? "under 1%" : formatWholePercent(share),
  }));
  return (
    <Section title="How sure">
      <FactList facts={riskFacts(spread, currency)} />
      <BarChart label="The chance of each gain" rows={bars} />
      <Hint>
        {isRepriced && OF_WHOLE_PLAN} {RESTS_ON} You can narrow or widen the ranges under Shoppers.
      </Hint>
      {result && (
        <Actions>
          <Button disabledFocusable={isBusy} onClick={() => writeSummary(session, result)}>
            Write a page for your manager
          </Button>
        </Actions>
      )}
    </Section>
  );
}
