// The result for many markets, as plain tables: a header in the first row and any total in the last, so that
// they can be sorted and filtered, and written as CSV.
import { type Column, headerRow, itemRows, nameCell, nameHeader, nameList, WORDS, yesOrNo } from "../cells/blocks";
import type { Cell } from "../cells/cell";
import { widen } from "../cells/column-widths";
import { describeFault } from "../cells/input-error";
import { type SheetLayout, styled } from "../cells/layout";
import {
  changeFormat,
  COUNT,
  largestOf,
  moneyFormat,
  PERCENT,
  PERCENT_CHANGE,
  priceFormat,
  unitsFormat,
} from "../cells/number-formats";
import type { PlanReport } from "../engine/advise/reports";
import type { Earnings } from "../engine/evaluate/model-evaluation";
import type { Work } from "../engine/numerics/work";
import type { Settings } from "../pricing/options";
import { type MarketOutcome, solvedAmong, type SolvedMarket } from "../pricing/outcomes";
import { offerSize, PlanView, type SalesLine, totalLine } from "../pricing/plan-view";
import { relativeChange } from "../pricing/wording/amounts";
import { NO_OPAQUE_PRICE, planLabel } from "../pricing/wording/labels";
import { type Formats, originSentence, salesColumns, settingsUsed, stockColumns } from "./input-blocks";
import { longTable } from "./long-table";
import { FIRST_CELLS } from "./output-sheets";

interface MarketRow {
  readonly label: Cell;
  readonly verdict: string;
  readonly remark?: string;
  readonly sums?: Earnings & { readonly today: Earnings; readonly uplift: number; readonly shoppers: number };
  readonly report?: PlanReport;
  readonly pool?: string;
  readonly view?: PlanView;
}

/** A row for each market, whether it was solved or not. */
export function* marketsLayout(markets: readonly MarketOutcome[]): Work<SheetLayout> {
  const solved = solvedAmong(markets);
  const columns = marketColumns(solved);
  return yield* longTable("OPQ markets", markets, {
    header: headerRow(columns),
    rowsOf: (market) => itemRows(columns, [marketRow(market)]),
    total: () => itemRows(columns, [totalOf(solved, markets.length)], "total")[0],
  });
}

/** A row for each product of each solved market, its opaque product among them. */
export function* marketProductsLayout(markets: readonly MarketOutcome[]): Work<SheetLayout> {
  const solved = solvedAmong(markets);
  const { price, money, units } = formatsOf(solved);
  const [market, product, onSale, inPool] = FIRST_CELLS.marketProducts;
  const columns: Column<SalesLine>[] = [
    { header: product, value: ({ label }) => label },
    { header: onSale, format: WORDS, value: (line) => yesOrNo(line.onSale) },
    { header: inPool, format: WORDS, value: (line) => yesOrNo(line.inPool) },
    { header: "Price", format: price, value: (line) => line.newPrice ?? line.price },
    ...salesColumns(units, money),
    ...stockColumns(units),
  ];
  let total = totalLine([]);
  return yield* longTable("OPQ products", solved, {
    header: [nameHeader(market), ...headerRow(columns)],
    rowsOf: ({ label, view }) => {
      const [name, lines] = [[nameCell(label)], view.lines];
      total = totalLine([total, ...lines]);
      return itemRows(columns, lines).map((row) => name.concat(row));
    },
    total: () => [nameCell("Total", "total"), ...itemRows(columns, [{ ...total, label: null }], "total")[0]],
  });
}

/** A table with the record of its run, after a gap that keeps it out of a sort. For sheets only, never for CSV. */
export function withRecord(layout: SheetLayout, settings: Settings, source?: string): SheetLayout {
  const note = `${originSentence(source)} Where a market has a setting of its own, that was used.`;
  const record = [[], [styled(note, { style: "note" })], ...settingsUsed(settings)];
  const columnWidths = [...(layout.columnWidths ?? [])];
  for (const row of record) widen(columnWidths, row);
  return { ...layout, rows: layout.rows.concat(record), columnWidths };
}

function formatsOf(solved: readonly SolvedMarket[]): Formats {
  return {
    price: priceFormat(largestOf(solved.map(({ view }) => largestOf(view.rows.map(({ price }) => price))))),
    money: moneyFormat(largestOf(solved.map(({ view }) => view.report.revenue))),
    units: unitsFormat(largestOf(solved.map(({ view }) => view.report.shoppers))),
  };
}

function marketRow({ label, products, result }: MarketOutcome): MarketRow {
  if (result.status === "cancelled") return { label, verdict: "Cancelled", remark: "The run was cancelled first." };
  if (result.status === "failed") return { label, verdict: "Not solved", remark: describeFault(result.fault) };
  const { report } = result;
  const view = new PlanView(products, report);
  const [pool, remark] = [nameList(view.pool), view.warnings.join(" ")];
  return { label, verdict: planLabel(report), remark, sums: report, report, pool, view };
}

function totalOf(solved: readonly SolvedMarket[], marketCount: number): MarketRow {
  const sum = (amount: (report: PlanReport) => number): number =>
    solved.reduce((total, { view }) => total + amount(view.report), 0);
  const sums = {
    revenue: sum(({ revenue }) => revenue),
    profit: sum(({ profit }) => profit),
    today: { revenue: sum(({ today }) => today.revenue), profit: sum(({ today }) => today.profit) },
    uplift: sum(({ uplift }) => uplift),
    shoppers: sum(({ shoppers }) => shoppers),
  };
  return { label: "Total", verdict: `${solved.length} of ${marketCount} solved`, sums };
}

/** The same columns whatever the input, since programs read them. */
function marketColumns(solved: readonly SolvedMarket[]): Column<MarketRow>[] {
  const { price, money } = formatsOf(solved);
  const summed = (
    header: string,
    format: string,
    of: (sums: Required<MarketRow>["sums"]) => Cell,
  ): Column<MarketRow> => ({ header, format, value: ({ sums }) => (sums ? of(sums) : null) });
  const planned = (header: string, format: string, of: (report: PlanReport) => Cell): Column<MarketRow> => ({
    header,
    format,
    value: ({ report }) => (report ? of(report) : null),
  });
  return [
    { header: FIRST_CELLS.markets[0], value: ({ label }) => label },
    { header: FIRST_CELLS.markets[1], value: ({ verdict }) => verdict },
    planned("Opaque price", price, ({ offer }) => offer.opaque?.price ?? NO_OPAQUE_PRICE),
    summed("Revenue today", money, ({ today }) => today.revenue),
    summed("Revenue with plan", money, ({ revenue }) => revenue),
    summed("Profit today", money, ({ today }) => today.profit),
    summed("Profit with plan", money, ({ profit }) => profit),
    summed("Profit change, %", PERCENT_CHANGE, ({ profit, today }) =>
      relativeChange(profit - today.profit, today.profit),
    ),
    summed("Added by opaque", changeFormat(money), ({ uplift }) => uplift),
    summed("Shoppers", COUNT, ({ shoppers }) => shoppers),
    planned("Products on sale", COUNT, ({ offer }) => offerSize(offer).onSale),
    planned("Proven best", WORDS, ({ provenBest }) => yesOrNo(provenBest)),
    { header: "In the pool", value: ({ pool }) => pool || null },
    { header: "Remarks", value: ({ remark }) => remark || null },
    { header: "Status", value: ({ view }) => view?.status ?? null },
    { header: "Discount", format: PERCENT, value: ({ view }) => view?.discount ?? null },
    planned("Allotment", COUNT, ({ opaque }) => opaque.allotment),
    { header: "Advice", value: ({ view }) => view?.verdict ?? null },
  ];
}
