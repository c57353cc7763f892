import type { Advice, SensitivityCase, Strategy } from "../../engine/advise/reports";
import { countOf } from "../../engine/model/market";
import { NO_OPAQUE_PRICE } from "../arguments/opaque-prices";
import type { Cell } from "../cell";
import { relativeChange } from "../sentences/amounts";
import { CASE_CONDITIONS, CASE_LABELS, STRATEGY_LABELS, STRATEGY_MEANINGS } from "../sentences/labels";
import type { Product } from "../tables/product";
import { includedProducts } from "../tables/study";
import { WORDS, hint, paragraph, table, yesOrNo, type Column, type Row } from "./blocks";
import { COUNT, PERCENT, PERCENT_CHANGE, changeFormat } from "./formats";
import type { Formats } from "./report-formats";
import { salesColumns, salesLines, totalLine, type SalesLine } from "./sales-lines";

/** How the figures of one results sheet are shown. */
export interface Figures extends Formats {
  readonly hasCosts: boolean;
  readonly pageColumns: number;
}

/** Two ways to work out the same amount differ by less than this, which should not show as "-0.00". */
const ROUNDING = 1e-12;

function aimOf({ hasCosts }: Figures): string {
  return hasCosts ? "Profit" : "Revenue";
}

/** A change in money, and as a percentage of where it started. */
function changeColumns<Item>(money: string, ends: (item: Item) => [from: number, to: number]): Column<Item>[] {
  const change = (item: Item): number => {
    const [from, to] = ends(item);
    return Math.abs(to - from) > ROUNDING * Math.abs(from) ? to - from : 0;
  };
  return [
    { header: "Change", format: changeFormat(money), value: change },
    { header: "Change, %", format: PERCENT_CHANGE, value: (item) => relativeChange(change(item), ends(item)[0]) },
  ];
}

export function earningsTable(advice: Advice, figures: Figures): Row[] {
  const lines = [
    { name: "Revenue", today: advice.today.revenue, planned: advice.revenue },
    ...(figures.hasCosts ? [{ name: "Profit", today: advice.today.profit, planned: advice.profit }] : []),
  ];
  const columns: Column<(typeof lines)[number]>[] = [
    { header: "Earnings", value: ({ name }) => name },
    { header: "Today", format: figures.money, value: ({ today }) => today },
    { header: "With plan", format: figures.money, value: ({ planned }) => planned },
  ];
  return table(
    [...columns, ...changeColumns<(typeof lines)[number]>(figures.money, (it) => [it.today, it.planned])],
    lines,
  );
}

export function strategiesTable({ strategies, today }: Advice, figures: Figures): Row[] {
  const revenue: Column<Strategy> = { header: "Revenue", format: figures.money, value: (it) => it.revenue };
  const columns: Column<Strategy>[] = [
    { header: "Strategy", value: ({ name }) => STRATEGY_LABELS[name] },
    { header: aimOf(figures), format: figures.money, value: ({ profit }) => profit },
    ...changeColumns<Strategy>(figures.money, ({ profit }) => [today.profit, profit]),
    ...(figures.hasCosts ? [revenue] : []),
    { header: "Opaque at", format: figures.price, value: ({ offer }) => offer.opaquePrice ?? NO_OPAQUE_PRICE },
    { header: "Products on sale", format: COUNT, value: ({ offer }) => countOf(offer.offered) },
    { header: "Products in pool", format: COUNT, value: ({ offer }) => countOf(offer.pool) },
    { header: "Proven best", format: WORDS, value: ({ provenBest }) => yesOrNo(provenBest) },
  ];
  const meanings = strategies.map(({ name }) => note(STRATEGY_LABELS[name], STRATEGY_MEANINGS[name], figures));
  return [...table(columns, strategies), ...meanings];
}

function note(label: string, meaning: string, { pageColumns }: Figures): Row {
  return paragraph(`${label}: ${meaning}`, pageColumns, "note");
}

export function salesTable(products: readonly Product[], advice: Advice, figures: Figures): Row[] {
  const lines = salesLines(products, advice);
  const columns: Column<SalesLine>[] = [
    { header: "Product", value: ({ label }) => label },
    { header: "Price", format: figures.price, value: ({ price }) => price },
    { header: "On sale", format: WORDS, value: ({ onSale }) => yesOrNo(onSale) },
    { header: "In the pool", format: WORDS, value: ({ inPool }) => yesOrNo(inPool) },
    ...salesColumns(figures.units, figures.money),
  ];
  return table(columns, lines, totalLine(lines));
}

export function sourcesTable(products: readonly Product[], advice: Advice, figures: Figures): Row[] {
  const { opaque } = advice;
  if (!(opaque.units > 0)) return [];
  const losses = includedProducts(products)
    .map(({ label }, product) => ({ source: label, units: advice.products[product].lostToOpaque }))
    .filter(({ units }) => units > 0)
    .sort((a, b) => b.units - a.units);
  const columns: Column<{ source: Cell; units: number }>[] = [
    { header: "Would have bought", value: ({ source }) => source },
    { header: "Units", format: figures.units, value: ({ units }) => units },
    { header: "Share", format: PERCENT, value: ({ units }) => units / opaque.units },
  ];
  const newDemand = { source: "Nothing (new sales)", units: opaque.newDemand };
  return table(columns, [newDemand, ...losses], { source: "Total", units: opaque.units });
}

export function sensitivityTable({ sensitivity, offer }: Advice, figures: Figures): Row[] {
  if (offer.opaquePrice === null || sensitivity.length === 0) return [];
  const columns: Column<SensitivityCase>[] = [
    { header: "Case", value: ({ name }) => CASE_LABELS[name] },
    { header: "No opaque", format: figures.money, value: ({ profitWithoutOpaque }) => profitWithoutOpaque },
    { header: "With plan", format: figures.money, value: ({ profit }) => profit },
    ...changeColumns<SensitivityCase>(figures.money, (it) => [it.profitWithoutOpaque, it.profit]),
  ];
  const [header, ...rows] = table(columns, sensitivity);
  const explained = rows.map((row, at) => [...row, hint(`If ${CASE_CONDITIONS[sensitivity[at].name]}.`)]);
  const lead = `${aimOf(figures)} when the plan stays as it is and one assumption changes.`;
  return [paragraph(lead, figures.pageColumns, "note"), header, ...explained];
}
