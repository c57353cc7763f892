// What to load into the selling system, and the sales behind it. Both are plain tables with no total.
import { type Column, headerRow, itemRows, nameCell, nameHeader, type Row, WORDS, yesOrNo } from "../cells/blocks";
import { dateCell } from "../cells/dates";
import { describeFault } from "../cells/input-error";
import { asStyled, type LayoutCell, type SheetLayout, styled } from "../cells/layout";
import { COUNT, PERCENT, priceFormat } from "../cells/number-formats";
import type { NoGain, PlanReport } from "../engine/advise/reports";
import { isoOf } from "../engine/numerics/days";
import type { Work } from "../engine/numerics/work";
import { includedProducts } from "../pricing/inputs";
import { placesAmong } from "../pricing/market-dates";
import { type NamedMarket, nameOf } from "../pricing/market-key";
import { settingRows } from "../pricing/option-values";
import { opaqueNameIn, type Settings } from "../pricing/options";
import type { MarketOutcome } from "../pricing/outcomes";
import { PlanView, type SalesLine } from "../pricing/plan-view";
import { shownChance } from "../pricing/wording/amounts";
import { planLabel } from "../pricing/wording/labels";
import { isMovedByOthers } from "../pricing/wording/verdict-sentences";
import { originSentence, salesColumns, stockColumns } from "./input-blocks";
import { longTable } from "./long-table";
import { FIRST_CELLS } from "./output-sheets";
import { CHANGED } from "./row-checks";

const MONEY = priceFormat(1);
const UNITS = "#,##0.0";

/** Ends the header of a column of list prices. */
export const LIST_PRICE = " list price";

export const OFF_SALE = "Off sale";
/** The headers of every load sheet. Those that only some have stand between the two lists. */
export const LOAD_HEADERS = {
  first: [...FIRST_CELLS.load, "Price", "Discount", "Allotment", "Pool"],
  last: [CHANGED, "Added by opaque", "Chance of gain", "Advice"],
} as const;
/** Between the names in one cell. */
export const NAME_GAP = ", ";

/** What a load sheet takes from the last one. */
export interface FromLastLoad {
  /** By the name of a market: what has still to be loaded, and why. */
  readonly marks: ReadonlyMap<string, string>;
  /** The last sheet's headers. Its columns stay, so that prices and products that return to today's are loaded too. */
  readonly headers: readonly string[];
}

export interface LoadLine extends NamedMarket {
  readonly status: "Open" | "Closed";
  readonly price: number | null;
  readonly allotment: number | null;
  readonly pool: string | null;
  readonly offSale: string | null;
  readonly view?: PlanView;
  readonly advice: string;
}

export function rounded(amount: number | null | undefined, decimals = 2): number | null {
  return typeof amount === "number" ? Number(amount.toFixed(decimals)) : null;
}

/** A market that could not be solved stays closed. One that was cancelled has no line. */
export function lineOf(outcome: MarketOutcome, settings: Settings): LoadLine | undefined {
  const { products, result } = outcome;
  if (result.status === "cancelled") return undefined;
  if (result.status === "failed")
    return {
      ...nameOf(outcome),
      status: "Closed",
      price: null,
      allotment: 0,
      pool: null,
      offSale: null,
      advice: NOT_PLANNED,
    };
  const view = new PlanView(products, result.report, settings);
  const { status, opaquePrice, report, pool, closed } = view;
  return {
    ...nameOf(outcome),
    view,
    status,
    price: rounded(opaquePrice),
    allotment: report.opaque.allotment,
    pool: pool.join(NAME_GAP) || null,
    offSale: closed.join(NAME_GAP) || null,
    advice: briefAdvice(report) + (isMovedByOthers(report) ? "; open dates nearby move its sales" : ""),
  };
}

export const NOT_PLANNED = "Not planned";

const WHY_CLOSED: Readonly<Partial<Record<NoGain["reason"], string>>> = {
  sellsOut: "Sells anyway",
  noDemand: "No demand",
  leastChance: "Too unsure",
  smallChange: "Not worth a change",
};

/** A few words of advice. The details sheet has the full sentence. */
function briefAdvice(report: PlanReport): string {
  const { verdict, repriced } = report;
  if (verdict.kind !== "notWorthIt" || repriced.length > 0) return planLabel(report);
  return "rule" in verdict && verdict.rule === "soldOut"
    ? `${verdict.available > 0 ? "Part of pool" : "Pool"} sold out`
    : (WHY_CLOSED[verdict.reason] ?? planLabel(report));
}

/** To four decimals, but never up to a last 5: the cell rounds again, and would show 13.846% as 13.9%. */
function discountIn(view: PlanView | undefined): number | null {
  const discount = view?.discount ?? null;
  return rounded(discount?.toFixed(4).endsWith("5") ? Math.floor(1e4 * discount + 1e-9) / 1e4 : discount, 4);
}

export function listPriceOf({ view }: LoadLine, name: string): number | null {
  return rounded(view?.listPriceOf(name));
}

/** The two parts of a market's name, to filter and to import by. */
export const PLACE_HEADERS = ["Place", "Date"] as const;
const PLACE_AND_DATE: Column<LoadLine>[] = [
  { header: PLACE_HEADERS[0], value: ({ key }) => (key.date === undefined ? null : (key.place ?? "")) },
  {
    header: PLACE_HEADERS[1],
    value: ({ key }) => (key.date === undefined ? null : dateCell(isoOf(key.date))),
  },
];

export function* loadLayout(
  outcomes: readonly MarketOutcome[],
  settings: Settings,
  last?: FromLastLoad,
): Work<SheetLayout> {
  const [market, rateCode, status, price, discount, allotment, pool] = LOAD_HEADERS.first;
  const [changed, added, chance, advice] = LOAD_HEADERS.last;
  const had = last?.headers ?? [];
  const reports = outcomes.flatMap(({ result }) => (result.status === "solved" ? result.report : []));
  const listed = had
    .filter((header) => header.endsWith(LIST_PRICE))
    .map((header) => header.slice(0, -LIST_PRICE.length));
  const products = (): string[] =>
    outcomes.flatMap((outcome) => includedProducts(outcome.products).map(({ name }) => name));
  const names =
    listed.length > 0 || reports.some(({ levers }) => levers) ? [...new Set([...listed, ...products()])] : [];
  const choosesProducts = had.includes(OFF_SALE) || reports.some(({ decide }) => decide !== "pool");
  const columns: Column<LoadLine>[] = [
    { header: market, value: ({ label }) => label },
    { header: rateCode, value: () => opaqueNameIn(settings) },
    { header: status, value: (line) => line.status },
    { header: price, format: MONEY, value: (line) => line.price },
    { header: discount, format: PERCENT, value: ({ view }) => discountIn(view) },
    { header: allotment, format: COUNT, value: (line) => line.allotment },
    { header: pool, value: (line) => line.pool },
    ...(had.includes(PLACE_HEADERS[0]) || placesAmong(outcomes).some(Boolean) ? PLACE_AND_DATE : []),
    ...names.map((name) => ({
      header: name + LIST_PRICE,
      format: MONEY,
      value: (line: LoadLine) => listPriceOf(line, name),
    })),
    ...(choosesProducts ? [{ header: OFF_SALE, value: (line: LoadLine) => line.offSale }] : []),
    { header: changed, value: ({ name }) => last?.marks.get(name) ?? null },
    { header: added, format: MONEY, value: ({ view }) => rounded(view?.report.uplift) },
    {
      header: chance,
      format: "0%",
      value: ({ view }) =>
        view?.status === "Open" && view.report.risk ? shownChance(view.report.risk.ofOpaque.chance) : null,
    },
    { header: advice, value: (line) => line.advice },
  ];
  const layout = yield* longTable("OPQ load sheet", outcomes, {
    header: setApart(columns, headerRow(columns)),
    rowsOf: (outcome) => {
      const line = lineOf(outcome, settings);
      return line ? [setApart(columns, itemRows(columns, [line])[0])] : [];
    },
  });
  return withMargins(layout);
}

/** In characters. */
const [MARGIN, REMARKS_WIDTH] = [2, 150];

/** Leaves a gap between the columns, even in a font that is wider than the workbook's own. */
export function withMargins(layout: SheetLayout): SheetLayout {
  return { ...layout, columnWidths: layout.columnWidths?.map((width) => width + MARGIN) };
}

/** Centres the figures that have words to their right, which they would otherwise touch. */
export function setApart<Item>(columns: readonly Column<Item>[], row: Row): Row {
  const touches = (at: number): boolean =>
    Boolean(columns[at].format) && at + 1 < columns.length && !columns[at + 1].format;
  return row.map((cell, at) => (touches(at) ? { ...asStyled(cell), align: "center" } : cell));
}

/** A row for each product of each market, and one for its opaque product, open or not. The first has the run's record. */
export function* detailsLayout(
  outcomes: readonly MarketOutcome[],
  settings: Settings,
  source?: string,
): Work<SheetLayout> {
  const [market, product, price, inPool] = FIRST_CELLS.details;
  const amount = (
    header: string,
    format: string,
    of: (line: SalesLine) => number | null | undefined,
  ): Column<SalesLine> => ({ header, format, value: (line) => rounded(of(line)) });
  const columns: Column<SalesLine>[] = [
    { header: product, value: ({ label }) => label },
    amount(price, MONEY, (line) => line.newPrice ?? line.price),
    { header: inPool, format: WORDS, value: (line) => yesOrNo(line.inPool) },
    { header: "On sale", format: WORDS, value: ({ onSale }) => yesOrNo(onSale) },
    amount("Stock", COUNT, ({ stock }) => stock?.start),
    ...[...salesColumns(UNITS, MONEY), ...stockColumns(UNITS)].map(({ header, format = WORDS, value }) =>
      amount(header, format, (line) => value(line, 0) as number | null),
    ),
  ];
  const used = settingRows(settings).map(([name, value]) => `${name} ${value}`);
  let record: string | null = `${originSentence(source)} Settings: ${used.join(", ")}.`;
  const firstRemark = (sentences: readonly string[]): LayoutCell => {
    const text = [...sentences, record].filter(Boolean).join(" ");
    record = null;
    return styled(text, { style: "note" });
  };
  const layout = yield* longTable("OPQ details", outcomes, {
    header: [nameHeader(market), ...headerRow(columns), nameHeader(CHANGED), nameHeader("Remarks")],
    rowsOf: ({ label, products, result }) => {
      if (result.status === "cancelled") return [];
      if (result.status === "failed")
        return [
          [
            nameCell(label),
            ...columns.map(() => null),
            null,
            firstRemark([`${NOT_PLANNED}.`, describeFault(result.fault)]),
          ],
        ];
      const view = new PlanView(products, result.report, settings);
      return itemRows(columns, [...view.rows, view.opaqueLine]).map((row, at) => [
        nameCell(label),
        ...row,
        null,
        at === 0 ? firstRemark([view.verdict, ...view.warnings]) : null,
      ]);
    },
  });
  return { ...layout, columnWidths: layout.columnWidths?.with(-1, REMARKS_WIDTH) };
}
