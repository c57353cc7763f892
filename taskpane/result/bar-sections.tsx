import type { ReactElement } from "react";
import type { Advice } from "../../src/engine/advise/reports";
import { formatPercent, relativeChange } from "../../src/sheet/sentences/amounts";
import { CASE_CONDITIONS } from "../../src/sheet/sentences/labels";
import { BarChart } from "../parts/bar-chart";
import { Hint, Section } from "../parts/section";
import { formatChange } from "../words";

const PRODUCTS_NAMED = 4;

export function OpaqueSources({ advice, names }: { advice: Advice; names: readonly string[] }): ReactElement | null {
  const { opaque, products, shoppers } = advice;
  if (!(opaque.units > 0)) return null;
  const losses = names
    .map((label, product) => ({ label, value: products[product].lostToOpaque }))
    .filter(({ value }) => value > 0)
    .sort((a, b) => b.value - a.value);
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
      <Hint>
        {formatPercent(opaque.units / shoppers)} of shoppers would buy it. Without it, they would have bought:
      </Hint>
      <BarChart
        label="What buyers of the opaque product would have bought"
        rows={rows.map((row) => ({ ...row, text: formatPercent(row.value / opaque.units) }))}
      />
    </Section>
  );
}

export function Sensitivity({ advice, aim }: { advice: Advice; aim: string }): ReactElement | null {
  const { sensitivity, offer } = advice;
  if (offer.opaquePrice === null || sensitivity.length === 0) return null;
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
      <BarChart label="Uplift in each case" rows={rows} />
    </Section>
  );
}
