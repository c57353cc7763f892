import { Button, Field, Input, Spinner, Subtitle1 } from "@fluentui/react-components";
import { ChevronLeftRegular } from "@fluentui/react-icons";
import { type FormEvent, type ReactElement, useEffect, useMemo, useState } from "react";
import type { Advice } from "../../src/engine/advise/reports";
import { isInUnits } from "../../src/pricing/forecast";
import { aimOf, type Inputs } from "../../src/pricing/inputs";
import { areDates, marketTitle } from "../../src/pricing/market-dates";
import { readSetting } from "../../src/pricing/option-values";
import { OPTIONS, type Settings } from "../../src/pricing/options";
import type { MarketOutcome } from "../../src/pricing/outcomes";
import { PlanView } from "../../src/pricing/plan-view";
import { overrideWith } from "../../src/pricing/previous-run";
import { type Defaults, inputsOf, studyIn } from "../../src/pricing/run";
import { basisOf } from "../../src/pricing/wording/amounts";
import { Actions, Disclosure, Hint, Section } from "../parts/containers";
import { FaultList, Message } from "../parts/messages";
import { useIsBusy, usePane, useSession } from "../session-context";
import { overrule } from "../state/commands";
import { formOf } from "../state/pane-state";
import type { Result } from "../state/result";
import { noticeOf } from "../state/task-runner";
import { Levers, OpaqueSources, Proof, PurchasesByType, Sensitivity, StockLeft } from "./plan-details";
import { PlanFacts, Warnings } from "./plan-result";
import { PriceChart } from "./price-chart";
import { HowSure } from "./risk-view";
import { VerdictCard } from "./verdict-card";

interface MarketDetailProps {
  readonly result: Result;
  readonly outcome: MarketOutcome;
  readonly onBack: () => void;
}

/** One market of many: why it is open or closed, and the way to overrule that. */
export function MarketDetail({ result, outcome, onBack }: MarketDetailProps): ReactElement {
  const { name, key, products, result: solved } = outcome;
  const { settings, defaults } = result;
  const inputs = useMemo(() => inputsOf({ settings }, outcome), [settings, outcome]);
  const view = useMemo(
    () => solved.status === "solved" && new PlanView(products, solved.report, inputs.settings),
    [products, solved, inputs],
  );
  // A night of a season has no risk, levers or price curve of its own.
  const isAlone = view && !view.report.stays;
  const change = result.since?.marks.get(name);
  const [aim, basis] = [aimOf(inputs), key.date !== undefined && isInUnits(inputs) ? "for this date" : basisOf(inputs)];
  return (
    <>
      <div>
        <Button autoFocus appearance="subtle" size="small" icon={<ChevronLeftRegular />} onClick={onBack}>
          All {areDates(result.outcomes) ? "dates" : "markets"}
        </Button>
        <Subtitle1 as="h2" block style={{ margin: "8px 0 0", overflowWrap: "anywhere" }}>
          {marketTitle(outcome)}
        </Subtitle1>
        {change && <Hint>To load. {change}.</Hint>}
      </div>
      {solved.status === "failed" && <FaultList faults={[{ name, fault: solved.fault }]} />}
      {view && (
        <>
          <VerdictCard result={result} sentence={view.verdict} tone={view.report.verdict.kind} />
          <Section title="The plan">
            <PlanFacts view={view} aim={aim} basis={basis} currency={inputs.settings.currency} />
          </Section>
        </>
      )}
      {products.length > 0 && <OwnDecision result={result} outcome={outcome} />}
      {view && (
        <>
          <Warnings warnings={view.warnings} />
          {isAlone && view.report.verdict.kind !== "overruled" && (
            <Levers levers={view.report.levers} aim={aim} hasStock={view.report.isUnderStock} />
          )}
          {isAlone && (
            <HowSure
              isRepriced={view.repriced.length > 0}
              spread={view.report.risk}
              currency={inputs.settings.currency}
            />
          )}
          <PurchasesByType view={view} />
          <StockLeft view={view} />
          <OpaqueSources view={view} />
          {isAlone && view.report.today.revenue > 0 && (
            <Grounds defaults={defaults} inputs={inputs} aim={aim} basis={basis} />
          )}
          <Proof report={view.report} />
        </>
      )}
    </>
  );
}

interface GroundsProps {
  readonly inputs: Inputs;
  readonly defaults: Defaults;
  readonly aim: string;
  readonly basis: string;
}

/** The price curve and the cases, which a run of many markets does not keep. */
function Grounds({ inputs, defaults, aim, basis }: GroundsProps): ReactElement {
  const { jobs } = useSession();
  const [found, setFound] = useState<{ inputs: Inputs; advice?: Advice; failure?: string }>();
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    jobs.advise(studyIn({ defaults }, inputs), { signal }).then(
      (advice) => signal.aborted || setFound({ inputs, advice }),
      (error: unknown) => setFound({ inputs, failure: noticeOf(error).text }),
    );
    return () => controller.abort();
  }, [inputs, defaults, jobs]);
  if (found?.inputs !== inputs) return <Spinner size="tiny" label="Working out the price curve…" />;
  if (!found.advice) return <Message intent="error">{found.failure}</Message>;
  return (
    <>
      <PriceChart advice={found.advice} aim={aim} basis={basis} />
      <Sensitivity advice={found.advice} aim={aim} />
    </>
  );
}

function OwnDecision({ result, outcome: { name, loaded } }: Omit<MarketDetailProps, "onBack">): ReactElement {
  const session = useSession();
  const isBusy = useIsBusy();
  const chosen = usePane((state) => formOf(state, result.source).overrides.get(name));
  const decision = overrideWith(loaded?.typed ?? {}, chosen);
  const isOwn = decision !== undefined || Object.keys(loaded?.typed ?? {}).length > 0;
  const [text, setText] = useState(typeof decision === "number" ? String(decision) : "");
  const [fault, setFault] = useState<string>();
  const decide = (override: Settings["override"]): void => void overrule(session, result, name, override);

  function fixPrice(event: FormEvent): void {
    event.preventDefault();
    try {
      const price = readSetting(OPTIONS.override, text, "") as Settings["override"];
      setFault(price === undefined ? "Enter the opaque price that you want." : undefined);
      if (price !== undefined && !isBusy) decide(price);
    } catch (error) {
      setFault(noticeOf(error).text);
    }
  }
  return (
    <Disclosure title="Decide it yourself" needed={isOwn}>
      <form onSubmit={fixPrice}>
        <Field
          label="Your opaque price"
          validationMessage={fault}
          hint="OPQ plans around it, and says what your decision costs."
        >
          <Input value={text} inputMode="decimal" autoComplete="off" onChange={(_, { value }) => setText(value)} />
        </Field>
      </form>
      <Actions>
        <Button disabledFocusable={isBusy} onClick={fixPrice}>
          Fix this price
        </Button>
        <Button disabledFocusable={isBusy || decision === "closed"} onClick={() => decide("closed")}>
          Close it
        </Button>
        {isOwn && (
          <Button disabledFocusable={isBusy} onClick={() => decide(undefined)}>
            Leave it to OPQ
          </Button>
        )}
      </Actions>
    </Disclosure>
  );
}
