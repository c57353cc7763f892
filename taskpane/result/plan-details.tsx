import type { ReactElement } from "react";
import { labelOf } from "../../src/cells/cell";
import type { Advice, Lever, PlanReport, Strategy } from "../../src/engine/advise/reports";
import { offerSize, type PlanRow, PlanView, type SalesLine, totalLine } from "../../src/pricing/plan-view";
import {
  formatChange,
  formatExpectedUnits,
  formatMoney,
  formatPercent,
  formatUnits,
  relativeChange,
} from "../../src/pricing/wording/amounts";
import { CASE_CONDITIONS, LEVER_LABELS, LEVERS_NOTE, STRATEGY_LABELS } from "../../src/pricing/wording/labels";
import { hasProofToTell, proofSentence } from "../../src/pricing/wording/verdict-sentences";
import { BarChart } from "../parts/bar-chart";
import { FactList, Hint, Section } from "../parts/containers";
import { type FigureColumn, FigureTable } from "../parts/figure-table";

function gistOf({ name, offer, repricing, provenBest }: Strategy, { upperBound }: Advice): string {
  if (repricing) return `Every price at ${repricing.hasCosts ? "cost plus " : ""}${formatMoney(repricing.markup)}`;
  const closed = offer.offered.filter((isOffered) => !isOffered).length;
  const inPool = offerSize(offer).inPool;
  const parts = [
    name.startsWith("bestPrices") && "Prices within your limits",
    offer.opaque && `Pool of ${formatUnits(inPool)} at ${formatMoney(offer.opaque.price)}`,
    closed > 0 && `${formatUnits(closed)} closed`,
  ];
  return (
    (parts.filter(Boolean).join(", ") || "No change") +
    (provenBest === false && upperBound !== null ? ", not proven best" : "")
  );
}

export function Strategies({ advice, aim, basis }: { advice: Advice; aim: string; basis: string }): ReactElement {
  const { strategies, today } = advice;
  return (
    <Section title="Strategies side by side">
      <FigureTable
        label="Strategies"
        rows={strategies}
        columns={[
          {
            header: "Strategy",
            cell: ({ name }) => STRATEGY_LABELS[name],
            detail: (strategy) => gistOf(strategy, advice),
          },
          { header: aim, cell: ({ profit }) => formatMoney(profit, advice.profit) },
          {
            header: "Uplift over today",
            cell: ({ name, uplift }) => name !== "today" && formatChange(uplift, today.profit),
          },
        ]}
      />
      <Hint>
        {aim} is {basis}.
      </Hint>
    </Section>
  );
}

function salesColumn(header: string, when: "today" | "planned", total: number): FigureColumn<SalesLine> {
  return {
    header,
    cell: (line) => formatMoney(line[when].revenue, total),
    detail: (line) => `${formatUnits(line[when].units)}\u00a0sold`,
  };
}

const PRODUCT_COLUMN: FigureColumn<SalesLine> = {
  header: "Product",
  cell: ({ label }) => labelOf(label),
  detail: ({ onSale, inPool }) => (inPool ? "in the pool" : onSale === false && "not on sale"),
};

export function SalesByProduct({
  view: { report: advice, rows, lines },
  basis,
}: {
  view: PlanView;
  basis: string;
}): ReactElement {
  return (
    <Section title="Sales before and after">
      <Hint>Revenue and units, {basis}.</Hint>
      <FigureTable
        label="Sales before and after"
        columns={[
          PRODUCT_COLUMN,
          salesColumn("Today", "today", advice.revenue),
          salesColumn("With plan", "planned", advice.revenue),
        ]}
        rows={rows}
        totals={[...lines.slice(rows.length), totalLine(lines)]}
      />
    </Section>
  );
}

export function StockLeft({ view: { stocked } }: { view: PlanView }): ReactElement | null {
  if (stocked.length === 0) return null;
  return (
    <Section title="Stock against demand">
      <FigureTable
        label="Stock against demand"
        rows={stocked}
        columns={[
          {
            header: "Product",
            cell: ({ name }) => name,
            detail: ({ inPool, filled }) => inPool && `fills ${formatExpectedUnits(filled)} opaque orders`,
          },
          { header: "Stock", cell: ({ stock }) => formatUnits(stock.start) },
          ...(stocked.every(({ product }) => product.forecast !== undefined)
            ? [{ header: "Wanted", cell: ({ product }: PlanRow) => formatExpectedUnits(product.forecast ?? 0) }]
            : []),
          { header: "Left today", cell: ({ stock }) => formatExpectedUnits(stock.leftToday) },
          { header: "Left with plan", cell: ({ stock }) => formatExpectedUnits(stock.left) },
        ]}
      />
    </Section>
  );
}

const PRODUCTS_NAMED = 4;

export function OpaqueSources({ view: { report, losers } }: { view: PlanView }): ReactElement | null {
  const { opaque } = report;
  if (!(opaque.units > 0)) return null;
  const losses = losers.map(({ name, lostToOpaque }) => ({ label: name, value: lostToOpaque }));
  // "One other product" would take as much room as its name.
  const named = losses.length > PRODUCTS_NAMED + 1 ? losses.slice(0, PRODUCTS_NAMED) : losses;
  const rest = losses.slice(named.length).reduce((total, { value }) => total + value, 0);
  const rows = [
    { label: "Nothing: these sales are new", value: opaque.newDemand },
    ...named,
    ...(rest > 0 ? [{ label: "Another product", value: rest }] : []),
  ];
  return (
    <Section title="Where the opaque sales come from">
      <Hint>Without it, its buyers would have bought:</Hint>
      <BarChart
        label="What buyers of the opaque product would have bought"
        rows={rows.map((row) => ({ ...row, text: formatPercent(row.value / opaque.units) }))}
      />
    </Section>
  );
}

export function Sensitivity({ advice, aim }: { advice: Advice; aim: string }): ReactElement | null {
  const { sensitivity, offer } = advice;
  if (offer.opaque === null || sensitivity.length === 0) return null;
  // Bars must share a unit, so one case with no sensible percentage puts all in money.
  const isRelative = sensitivity.every((it) => relativeChange(it.uplift, it.profitWithoutOpaque) !== null);
  const rows = sensitivity.map(({ name, uplift, profitWithoutOpaque }) => ({
    label: `If ${CASE_CONDITIONS[name]}`,
    value: isRelative ? uplift / profitWithoutOpaque : uplift,
    text: formatChange(uplift, isRelative ? profitWithoutOpaque : 0),
  }));
  return (
    <Section title="If the assumptions are wrong">
      <Hint>What this same plan adds to {aim.toLowerCase()}, against selling no opaque product.</Hint>
      <BarChart label="Added by opaque in each case" rows={rows} />
    </Section>
  );
}

export function Levers({
  levers,
  aim,
  hasStock,
}: {
  levers: PlanReport["levers"];
  aim: string;
  hasStock: boolean;
}): ReactElement | null {
  if (!levers) return null;
  const { profit: today } = levers.today;
  const columns: FigureColumn<Lever>[] = [
    { header: "Strategy", cell: (name) => LEVER_LABELS[name] },
    {
      header: aim,
      cell: (name) => formatMoney(levers[name].profit, today),
      detail: (name) => name !== "today" && formatChange(levers[name].profit - today, today),
    },
    { header: "Units left", cell: (name) => formatExpectedUnits(levers[name].left) },
  ];
  return (
    <Section title="List prices, the opaque product, or both">
      <FigureTable
        label="Four strategies"
        rows={Object.keys(LEVER_LABELS) as Lever[]}
        columns={hasStock ? columns : columns.slice(0, -1)}
      />
      <Hint>{LEVERS_NOTE}</Hint>
    </Section>
  );
}

export function PurchasesByType({ view: { types, included, opaqueLine } }: { view: PlanView }): ReactElement | null {
  if (types.length === 0) return null;
  const names = [...included, opaqueLine].map(({ label }) => labelOf(label));
  return (
    <Section title="What each type buys">
      {types.map(({ name, today, planned, opaque }) => (
        <FigureTable
          key={name}
          label={`Units bought by ${name}`}
          rows={[...names.keys()]}
          columns={[
            { header: name, cell: (row) => names[row] },
            { header: "Today", cell: (row) => formatUnits(Number((today[row] ?? 0).toPrecision(3))) },
            { header: "With plan", cell: (row) => formatUnits(Number((planned[row] ?? opaque).toPrecision(3))) },
          ]}
        />
      ))}
    </Section>
  );
}

export function Proof({ report }: { report: PlanReport }): ReactElement | null {
  const { verdict, provenBest, upperBound } = report;
  if (!hasProofToTell(report) || verdict.kind === "overruled") return null;
  const term = provenBest ? "Proven best, not certain" : upperBound === null ? "Best found" : "Not proven best";
  return <FactList facts={[{ term, text: proofSentence(report) }]} />;
}
