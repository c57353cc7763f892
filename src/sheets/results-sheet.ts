import {
  type Column,
  hint,
  labelled,
  paragraph,
  type Row,
  section,
  table,
  title,
  WORDS,
  yesOrNo,
} from "../cells/blocks";
import type { Cell } from "../cells/cell";
import { fitted } from "../cells/column-widths";
import { type SheetLayout, styled } from "../cells/layout";
import { changeFormat, COUNT, PERCENT, PERCENT_CHANGE } from "../cells/number-formats";
import type { Advice, SensitivityCase, Strategy } from "../engine/advise/reports";
import type { FitRecord } from "../pricing/choices";
import { isForecast } from "../pricing/forecast";
import { aimOf } from "../pricing/inputs";
import type { AdvisedMarket } from "../pricing/plan-run";
import { offerSize, PlanView, type SalesLine, type StockedRow, totalLine, upgradesTo } from "../pricing/plan-view";
import { rowsOfTypes } from "../pricing/shopper-types";
import { basisOf, relativeChange, salvageSentence } from "../pricing/wording/amounts";
import {
  CASE_CONDITIONS,
  CASE_LABELS,
  isRuledOut,
  NO_OPAQUE_PRICE,
  PLAIN_CASE_LABELS,
  STRATEGY_LABELS,
  STRATEGY_MEANINGS,
  UPGRADES,
} from "../pricing/wording/labels";
import { planFacts } from "../pricing/wording/plan-facts";
import { RESTS_ON, riskFacts } from "../pricing/wording/risk-facts";
import { proofSentence } from "../pricing/wording/verdict-sentences";
import {
  type Formats,
  formatsFor,
  leversTable,
  originSentence,
  productColumns,
  salesColumns,
  settingsUsed,
  stockColumns,
} from "./input-blocks";
import { FIRST_CELLS } from "./output-sheets";

export interface Results extends AdvisedMarket {
  /** The name of the sheet or file that holds the table. */
  readonly source?: string;
  /** Where the valuations were fitted to a history: on what, and with what doubts. */
  readonly fit?: Pick<FitRecord, "note" | "warnings">;
  /** The shorter sheet of `opq optimize`. Scripts find its rows by position and label, so none may be added. */
  readonly isBrief?: boolean;
}

const PAGE_COLUMNS = 8;

/** One market's advice in plain values, the conclusion first and the inputs last, for a reader with no add-in. */
export function resultsLayout(results: Results): SheetLayout {
  const { products, settings, advice, source, isBrief = false } = results;
  const view = new PlanView(products, advice, settings);
  const formats = formatsFor(results, [advice, advice.today]);
  const figures: Figures = { ...formats, aim: aimOf(results) };
  const rows = [
    title(FIRST_CELLS.results[0]),
    paragraph(`${originSentence(source)} Money and units are ${basisOf(results)}.`, PAGE_COLUMNS, "note"),
    [],
    paragraph(view.verdict, PAGE_COLUMNS, "lead"),
    ...section("The plan", planRows(view, figures, isBrief)),
    ...section("What it earns", [...earningsTable(advice, figures), ...notes(salvageSentence(results))]),
    ...section(
      "Warnings",
      resultWarnings(results).map((warning) => paragraph(warning, PAGE_COLUMNS, "warning")),
    ),
    ...section(
      "How sure",
      !isBrief && advice.risk
        ? [
            ...riskFacts(advice.risk, settings.currency).map(({ term, text }) => labelled(term, text, PAGE_COLUMNS)),
            ...notes(RESTS_ON),
          ]
        : [],
    ),
    ...section(
      "List prices, the opaque product, or both",
      leversTable(advice.levers, figures.aim, figures.money, advice.isUnderStock),
    ),
    ...section("Strategies side by side", !isBrief && advice.levers ? [] : strategiesTable(advice, figures, isBrief)),
    ...section("Sales before and after", salesTable(view, figures)),
    ...section("What each type of shopper buys", typesTable(view, figures)),
    ...section("What becomes of the stock", stockTable(view, figures)),
    ...section("Where the opaque sales come from", sourcesTable(view, figures)),
    ...section(
      "If the assumptions are wrong",
      sensitivityTable(advice, figures, isBrief ? CASE_LABELS : PLAIN_CASE_LABELS),
    ),
    ...section("Where the valuations come from", results.fit ? [paragraph(results.fit.note, PAGE_COLUMNS)] : []),
    ...settingsUsed(settings, isForecast(results) || products[0]?.types ? [] : ["scale"]),
    ...section("Inputs used", table(productColumns(products), rowsOfTypes(products))),
  ];
  return fitted({ name: "OPQ results", rows, hidesGridlines: true });
}

function notes(...sentences: readonly (string | false)[]): Row[] {
  return sentences.flatMap((sentence) => (sentence ? [paragraph(sentence, PAGE_COLUMNS, "note")] : []));
}

/** Every warning on a result, in the same words for the pane and the sheet. */
export function resultWarnings({ products, advice, fit }: Omit<Results, "source">): string[] {
  return [...new PlanView(products, advice).warnings, ...(fit?.warnings ?? [])];
}

const BRIEF_FACTS = ["In the pool", "Taken off sale"];

function planRows(view: PlanView, figures: Figures, isBrief: boolean): Row[] {
  const { report, opaquePrice } = view;
  const facts = planFacts(view).filter(({ term }) => !isBrief || BRIEF_FACTS.includes(term));
  return [
    ["Opaque price", styled(opaquePrice ?? NO_OPAQUE_PRICE, { format: figures.price, align: "left", style: "total" })],
    ...facts.map(({ term, text }) => labelled(term, text, PAGE_COLUMNS)),
    ...(isRuledOut(report.verdict)
      ? []
      : [labelled("Proven best", `${yesOrNo(report.provenBest)}. ${proofSentence(report)}`, PAGE_COLUMNS)]),
  ];
}

function stockTable({ stocked, hasUpgrades }: PlanView, { units }: Figures): Row[] {
  const columns: Column<StockedRow>[] = [
    { header: "Product", value: ({ label }) => label },
    { header: "Stock", format: WORDS, value: ({ stock }) => stock.start },
    ...stockColumns(units),
    ...(hasUpgrades ? [{ header: UPGRADES, format: changeFormat(units), value: upgradesTo }] : []),
  ];
  return stocked.length > 0 ? table(columns, stocked) : [];
}

/** How the figures of one results sheet are shown. */
export interface Figures extends Formats {
  readonly aim: "Profit" | "Revenue";
}

/** Two ways to work out the same amount differ by less than this, which should not show as "-0.00". */
const ROUNDING = 1e-12;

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

function earningsTable(advice: Advice, figures: Figures): Row[] {
  const lines = [
    { name: "Revenue", today: advice.today.revenue, planned: advice.revenue },
    ...(figures.aim === "Profit" ? [{ name: "Profit", today: advice.today.profit, planned: advice.profit }] : []),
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

function strategiesTable({ strategies, today }: Advice, figures: Figures, isBrief: boolean): Row[] {
  const revenue: Column<Strategy> = { header: "Revenue", format: figures.money, value: (it) => it.revenue };
  const columns: Column<Strategy>[] = [
    { header: "Strategy", value: ({ name }) => STRATEGY_LABELS[name] },
    { header: figures.aim, format: figures.money, value: ({ profit }) => profit },
    ...changeColumns<Strategy>(figures.money, ({ profit }) => [today.profit, profit]),
    ...(figures.aim === "Profit" ? [revenue] : []),
    { header: "Opaque at", format: figures.price, value: ({ offer }) => offer.opaque?.price ?? NO_OPAQUE_PRICE },
    { header: "Products on sale", format: COUNT, value: ({ offer }) => offerSize(offer).onSale },
    { header: "Products in pool", format: COUNT, value: ({ offer }) => offerSize(offer).inPool },
    { header: "Proven best", format: WORDS, value: ({ provenBest }) => yesOrNo(provenBest) },
  ];
  const meanings = strategies.map(({ name }) => `${STRATEGY_LABELS[name]}: ${STRATEGY_MEANINGS[name]}`);
  const without = !isBrief && "Where a strategy's opaque product would not gain enough, it is shown without one.";
  return [...table(columns, strategies), ...notes(...meanings, without)];
}

function salesTable({ lines, repriced }: PlanView, figures: Figures): Row[] {
  const columns: Column<SalesLine>[] = [
    { header: "Product", value: ({ label }) => label },
    { header: "Price", format: figures.price, value: ({ price }) => price },
    ...(repriced.length > 0
      ? [{ header: "New price", format: figures.price, value: ({ newPrice }: SalesLine) => newPrice ?? null }]
      : []),
    { header: "On sale", format: WORDS, value: ({ onSale }) => yesOrNo(onSale) },
    { header: "In the pool", format: WORDS, value: ({ inPool }) => yesOrNo(inPool) },
    ...salesColumns(figures.units, figures.money),
  ];
  return table(columns, lines, totalLine(lines));
}

function typesTable({ types, included, opaqueLine }: PlanView, { units }: Figures): Row[] {
  const names = [...included, opaqueLine].map(({ label }) => label);
  const columns = types.flatMap(({ name, today, planned, opaque }): Column<Cell>[] => [
    { header: `${name} today`, format: units, value: (_, row) => today[row] ?? 0 },
    { header: `${name} with plan`, format: units, value: (_, row) => planned[row] ?? opaque },
  ]);
  return types.length > 0 ? table([{ header: "Product", value: (label) => label }, ...columns], names) : [];
}

function sourcesTable({ report: { opaque }, losers }: PlanView, figures: Figures): Row[] {
  if (!(opaque.units > 0)) return [];
  const losses = losers.map(({ label, lostToOpaque }) => ({ source: label, units: lostToOpaque }));
  const columns: Column<{ source: Cell; units: number }>[] = [
    { header: "Would have bought", value: ({ source }) => source },
    { header: "Units", format: figures.units, value: ({ units }) => units },
    { header: "Share", format: PERCENT, value: ({ units }) => units / opaque.units },
  ];
  const newDemand = { source: "Nothing (new sales)", units: opaque.newDemand };
  return table(columns, [newDemand, ...losses], { source: "Total", units: opaque.units });
}

function sensitivityTable({ sensitivity, offer }: Advice, figures: Figures, labels: typeof CASE_LABELS): Row[] {
  if (offer.opaque === null || sensitivity.length === 0) return [];
  const columns: Column<SensitivityCase>[] = [
    { header: "Case", value: ({ name }) => labels[name] },
    { header: "No opaque", format: figures.money, value: ({ profitWithoutOpaque }) => profitWithoutOpaque },
    { header: "With plan", format: figures.money, value: ({ profit }) => profit },
    ...changeColumns<SensitivityCase>(figures.money, (it) => [it.profitWithoutOpaque, it.profit]),
  ];
  const [header, ...rows] = table(columns, sensitivity);
  const explained = rows.map((row, at) => [...row, hint(`If ${CASE_CONDITIONS[sensitivity[at].name]}.`)]);
  const lead = `${figures.aim} when the plan stays as it is and one assumption changes.`;
  return [paragraph(lead, PAGE_COLUMNS, "note"), header, ...explained];
}
