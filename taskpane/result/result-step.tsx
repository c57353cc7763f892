import { Text } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { describeFault } from "../../src/cells/input-error";
import { counted } from "../../src/cells/cell";
import type { Plan } from "../../src/engine/solve/plan";
import { aimOf, type TableMarket } from "../../src/pricing/inputs";
import { areDates } from "../../src/pricing/market-dates";
import { offerSize } from "../../src/pricing/plan-view";
import { inputsOf, type Run, singleMarket } from "../../src/pricing/run";
import { studyOf } from "../../src/pricing/study";
import { basisOf, formatGap, formatMoney, formatUnits } from "../../src/pricing/wording/amounts";
import { draftLineOf, marketLineOf } from "../../src/pricing/wording/market-lines";
import { BarChart, type BarRow } from "../parts/bar-chart";
import { Fact, Facts, Hint, Section } from "../parts/containers";
import { Message } from "../parts/messages";
import { usePane } from "../session-context";
import { isFitStale } from "../state/estimate";
import { formOf, type RunningSearch } from "../state/pane-state";
import { freshnessOf, type Result } from "../state/result";
import { LostTicks } from "../steps/product-rules";
import { Calendar } from "./calendar";
import { MarketsView } from "./markets-view";
import { PilotView } from "./pilot-view";
import { PlanResultView } from "./plan-result";
import { NotWritten } from "./result-location";

export function ResultStep(): ReactElement {
  const result = usePane((state) => state.result);
  const isRunning = usePane(({ running }) => running !== undefined);
  const isMarketOpen = usePane(({ openMarket }) => openMarket !== undefined && !result?.single);
  if (isRunning) return <SearchProgressView />;
  if (!result) {
    return (
      <>
        <Section title="No result yet">
          <Text>
            Optimize finds the best plan, shows it here and writes it to a sheet of its own. Your own cells stay as they
            are.
          </Text>
        </Section>
        <PilotView />
      </>
    );
  }
  return (
    <>
      <Staleness result={result} />
      <LostTicks source={result.source} />
      <NotWritten result={result} />
      {result.single ? <PlanResultView result={result} single={result.single} /> : <MarketsView result={result} />}
      {!isMarketOpen && <PilotView />}
    </>
  );
}

/** Says so when the result on show is not the one that Optimize would give now. */
function Staleness({ result }: { result: Result }): ReactElement | null {
  const [source, form] = [usePane((state) => state.source), usePane(formOf)];
  const freshness = useMemo(() => freshnessOf(result, source, form), [result, source, form]);
  const isRefitDue = usePane(isFitStale);
  const historyFault = usePane((state) => state.historyFault);
  if (freshness === "fresh" && isRefitDue) {
    return (
      <Message intent="warning">
        The history, or an answer about it, has changed since this result.{" "}
        {historyFault ? describeFault(historyFault) : "Optimize again to bring it up to date."}
      </Message>
    );
  }
  if (freshness === "fresh") return null;
  const { sheetName } = result.source;
  const words = {
    tableChanged: "This result is older than its table. Optimize again to bring it up to date.",
    settingsChanged: "The settings have changed since this result. Optimize again to bring it up to date.",
    otherTable: `This result is for ${sheetName}. Optimize to get one for ${source?.sheetName}.`,
    tableGone: `This result is for a table on ${sheetName} that is no longer there.`,
  };
  return <Message intent={freshness === "otherTable" ? "info" : "warning"}>{words[freshness]}</Message>;
}

/** The search as it goes. */
function SearchProgressView(): ReactElement | null {
  const running = usePane((state) => state.running);
  if (!running) return null;
  const market = singleMarket(running.run);
  if (running.isSeason) return <SeasonProgressView drafts={running.drafts} />;
  if (!market) return <MarketsProgressView {...running} />;
  return (
    <Section title="Best plan so far">
      {running.best ? (
        <BestSoFar run={running.run} market={market} best={running.best} />
      ) : (
        <Text>Looking for a first plan…</Text>
      )}
      <Hint>Cancel keeps the best plan so far.</Hint>
    </Section>
  );
}

function SeasonProgressView({ drafts }: Pick<RunningSearch, "drafts">): ReactElement {
  const calendar = useMemo(() => (drafts?.length ? <Calendar lines={drafts.map(draftLineOf)} /> : null), [drafts]);
  return (
    <Section title="All dates together">
      <Text>
        A booking needs all its dates, so they are planned together, and then tried in many simulated seasons.
      </Text>
      <Hint>Cancel keeps the best plan so far.{calendar && " These are its prices, which may still change."}</Hint>
      {calendar}
    </Section>
  );
}

function MarketsProgressView({ done, total, outcomes }: RunningSearch): ReactElement {
  const lines = useMemo(
    () => (areDates(outcomes) ? outcomes.map((outcome) => marketLineOf(outcome)) : undefined),
    [outcomes],
  );
  return (
    <Section title={lines ? "Date by date" : "Market by market"}>
      <Facts>
        <Fact term="Solved so far" figure={formatUnits(done)}>
          of {counted(total, lines ? "date" : "market")}
        </Fact>
      </Facts>
      <Hint>Cancel keeps those that are done.</Hint>
      {lines && <Calendar lines={lines} />}
    </Section>
  );
}

function BestSoFar({ best, run, market }: { best: Plan; run: Run; market: TableMarket }): ReactElement {
  const inputs = useMemo(() => inputsOf(run, market), [run, market]);
  const { offer, profit, upperBound, stopReason } = best;
  const shoppers = useMemo(() => studyOf(inputs).demand.shoppers, [inputs]);
  const bar = (label: string, value: number): BarRow => ({ label, value, text: formatMoney(value * shoppers) });
  const { onSale, inPool } = offerSize(offer);
  return (
    <>
      <Facts>
        <Fact term="Opaque price" figure={offer.opaque ? formatMoney(offer.opaque.price) : "None"}>
          {formatUnits(onSale)} on sale, {formatUnits(inPool)} in the pool
        </Fact>
        <Fact term={aimOf(inputs)} figure={formatMoney(profit * shoppers)}>
          {basisOf(inputs)}
        </Fact>
        {upperBound !== null && (
          <Fact term="Room left to improve">
            {stopReason === "proven"
              ? "None. Now comparing it with other strategies."
              : `At most ${formatGap(upperBound - profit, profit)}`}
          </Fact>
        )}
      </Facts>
      {upperBound !== null && (
        <BarChart label="The gap" rows={[bar("Best so far", profit), bar("No plan can earn more than", upperBound)]} />
      )}
    </>
  );
}
