import { Field, Link, Select } from "@fluentui/react-components";
import { type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import { counted } from "../../src/cells/cell";
import { largestOf } from "../../src/cells/number-formats";
import { formatMoney, formatMoneyChange, formatPercentChange, inCurrency } from "../../src/pricing/wording/amounts";
import { type MarketLine, marketLineOf } from "../../src/pricing/wording/market-lines";
import { marketsFacts, marketsWarnings, tallyOf } from "../../src/pricing/wording/markets-summary";
import { caveatText } from "../../src/pricing/wording/outlook-words";
import { headlineOfRun } from "../../src/pricing/wording/run-verdict";
import { FactList, Hint, Section } from "../parts/containers";
import { type FigureColumn, FigureTable } from "../parts/figure-table";
import { FaultList } from "../parts/messages";
import { WhatToGive } from "../parts/what-to-give";
import { usePane, useSession } from "../session-context";
import type { Result } from "../state/result";
import { Calendar } from "./calendar";
import { DateRanges, LoadSheetChanges } from "./load-sheet-notes";
import { MarketDetail } from "./market-detail";
import { Levers } from "./plan-details";
import { FillButton, Warnings } from "./plan-result";
import { HowSure } from "./risk-view";
import { VerdictCard } from "./verdict-card";

/** The result for many markets: the totals and the calendar, or the one market that the user has opened. */
export function MarketsView({ result }: { result: Result }): ReactElement {
  const { store } = useSession();
  const name = usePane(({ openMarket }) => openMarket);
  const opened = useMemo(() => result.outcomes.find((outcome) => outcome.name === name), [result.outcomes, name]);
  const last = useRef<string>();
  useEffect(() => {
    // Back from a market, the keyboard goes on from its place in the calendar.
    if (name === undefined)
      [...document.querySelectorAll<HTMLElement>("[data-market]")]
        .find(({ dataset }) => dataset.market === last.current)
        ?.focus();
    last.current = name;
  }, [name]);
  const open = (openMarket?: string): void => store.setState({ openMarket });
  return opened ? (
    <MarketDetail key={name} result={result} outcome={opened} onBack={() => open()} />
  ) : (
    <AllMarkets result={result} onOpen={open} />
  );
}

function AllMarkets({ result, onOpen }: { result: Result; onOpen: (name: string) => void }): ReactElement {
  const { outcomes, settings, since } = result;
  const tally = useMemo(() => tallyOf(outcomes, settings), [outcomes, settings]);
  const lines = useMemo(
    () => outcomes.map((outcome) => marketLineOf(outcome, since?.marks.get(outcome.name))),
    [outcomes, since],
  );
  const warnings = useMemo(() => marketsWarnings(tally.solved, false), [tally]);
  const headline = useMemo(() => headlineOfRun(tally), [tally]);
  const { failed, noun } = tally;
  const facts = marketsFacts(tally);
  return (
    <>
      <LoadSheetChanges result={result} noun={noun} onOpen={onOpen} />
      <VerdictCard result={result} product={headline.product} sentence={headline.sentence} tone={headline.verdict} />
      {failed.length > 0 && (
        <Section title={`${counted(failed.length, noun)} not planned`}>
          <FaultList faults={failed} />
        </Section>
      )}
      {noun === "date" ? (
        <Section title="Date by date">
          <Hint>
            A framed date is open, and shows its gain: shaded from 2%, solid from 5%. * Test it first. – Closed.
            {tally.repriced > 0 && " A gain counts new list prices too, and a date with no frame has only those."}
            {lines.some(({ change }) => change) && " • Changed."} Choose a date to see why.
          </Hint>
          <Calendar lines={lines} onOpen={onOpen} />
          <DateRanges result={result} />
        </Section>
      ) : (
        <MarketList lines={lines} currency={settings.currency} onOpen={onOpen} />
      )}
      <WhatToGive source={result.source} />
      {facts.length > 0 && (
        <Section title="In all">
          <FactList facts={facts} />
          {tally.repriced + tally.loaded > 0 && <FillButton result={result} hasPrices />}
        </Section>
      )}
      <Levers levers={tally.levers} aim={tally.aim} hasStock={tally.stock > 0} />
      <HowSure isRepriced={tally.repriced > 0} spread={tally.risk} currency={settings.currency} result={result} />
      <Warnings warnings={[...result.source.reading.warnings.map(caveatText), ...warnings]} />
    </>
  );
}

const ORDERS: Readonly<Record<string, (a: MarketLine, b: MarketLine) => number>> = {
  "As in your table": () => 0,
  "Largest gain first": (a, b) => b.added - a.added,
  "Highest price first": (a, b) => (b.opaquePrice ?? -1) - (a.opaquePrice ?? -1),
  "By name": (a, b) => a.title.localeCompare(b.title, undefined, { numeric: true }),
};

function MarketList({
  lines,
  currency,
  onOpen,
}: {
  lines: readonly MarketLine[];
  currency?: string;
  onOpen: (name: string) => void;
}): ReactElement {
  const [order, setOrder] = useState(Object.keys(ORDERS)[0]);
  const sorted = useMemo(() => [...lines].sort(ORDERS[order]), [lines, order]);
  const largest = largestOf(lines.map(({ added }) => added));
  const columns: FigureColumn<MarketLine>[] = [
    {
      header: "Market",
      cell: ({ name, title }) => (
        <Link inline style={{ font: "inherit" }} data-market={name} onClick={() => onOpen(name)}>
          {title || "No market"}
        </Link>
      ),
      detail: ({ verdict, change }) => [verdict, change && "changed"].filter(Boolean).join(", "),
    },
    {
      header: "Opaque price",
      cell: ({ opaquePrice }) => (opaquePrice === null ? "Closed" : inCurrency(formatMoney(opaquePrice), currency)),
    },
    {
      header: "Uplift over today",
      cell: ({ added }) => inCurrency(formatMoneyChange(added, largest), currency),
      detail: ({ gain }) => formatPercentChange(gain),
    },
  ];
  return (
    <Section title="Market by market">
      <Field label="Order">
        <Select select={{ style: { minWidth: 0 } }} value={order} onChange={(_, { value }) => setOrder(value)}>
          {Object.keys(ORDERS).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </Select>
      </Field>
      <FigureTable label="Plans by market" columns={columns} rows={sorted} />
    </Section>
  );
}
