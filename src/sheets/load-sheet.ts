// What to load into the selling system, and the sales behind it. Both are plain tables with no total.
import { type Column, headerRow, itemRows, nameCell, nameHeader, WORDS, yesOrNo } from "../cells/blocks";
import { type Cell, labelOf } from "../cells/cell";
import { formattedCell, serialOf } from "../cells/dates";
import { describeFault } from "../cells/input-error";
import { type SheetLayout, styled } from "../cells/layout";
import { COUNT, PERCENT, priceFormat } from "../cells/number-formats";
import type { Work } from "../engine/numerics/work";
import { includedProducts } from "../pricing/inputs";
import { marketDateOf, placesAmong } from "../pricing/market-dates";
import { settingRows } from "../pricing/option-values";
import { opaqueNameIn, type Settings } from "../pricing/options";
import { type MarketOutcome, solvedAmong } from "../pricing/outcomes";
import { PlanView, type SalesLine } from "../pricing/plan-view";
import { originSentence, salesColumns, stockColumns } from "./input-blocks";
import { longTable } from "./long-table";
import { FIRST_CELLS } from "./output-sheets";
import { CHANGED } from "./sheet-update";

const MONEY = priceFormat(1);
const UNITS = "#,##0.0";

/** Ends the header of a column of list prices. */
export const LIST_PRICE = " list price";

/** What her edits to a row amount to: a price, or a status. A row that she has just opened has no price. */
export type RowEdit = number | "closed" | "open";

/** What a load sheet takes from the last one. */
export interface FromLastLoad {
  /** By the name of a market: what has to be loaded again, in a few words, and any edit that the plan does not follow. */
  readonly changes: ReadonlyMap<string, string>;
  readonly edits: ReadonlyMap<string, RowEdit>;
  /** Its columns of list prices stay, so that prices which go back to today's are loaded too. */
  readonly hadListPrices: boolean;
}

export interface LoadLine extends Readonly<Record<"status" | "price" | "allotment" | "pool", Cell>> {
  readonly label: Cell;
  readonly view?: PlanView;
  readonly advice: string;
}

export function rounded(amount: number | null | undefined, decimals = 2): number | null {
  return typeof amount === "number" ? Number(amount.toFixed(decimals)) : null;
}

/** A market that could not be solved stays closed. One that was cancelled has no line. */
export function lineOf({ label, products, result }: MarketOutcome, settings: Settings): LoadLine | undefined {
  if (result.status === "cancelled") return undefined;
  if (result.status === "failed")
    return {
      label,
      status: "Closed",
      price: null,
      allotment: 0,
      pool: null,
      advice: `Not planned. ${describeFault(result.fault)}`,
    };
  const view = new PlanView(products, result.report, settings);
  const { status, opaquePrice, report, pool, verdict } = view;
  return {
    label,
    view,
    status,
    price: rounded(opaquePrice),
    allotment: report.opaque.allotment,
    pool: pool.join(", ") || null,
    // Whoever loads the rate should know that it goes below a lesser product's.
    advice: [verdict, ...view.warnings.filter((_, at) => report.warnings[at].code === "undercuts")].join(" "),
  };
}

export function listPriceOf({ view }: LoadLine, name: string): number | null {
  return rounded(view?.listPriceOf(name));
}

/** The two parts of a market's name, to filter and to import by. */
const PLACE_AND_DATE: Column<LoadLine>[] = [
  { header: "Place", value: ({ label }) => marketDateOf(label)?.place ?? null },
  {
    header: "Date",
    value: ({ label }) => {
      const at = marketDateOf(label);
      return at ? formattedCell(serialOf(at.date), "yyyy-mm-dd") : null;
    },
  },
];

export function loadLayout(
  outcomes: readonly MarketOutcome[],
  settings: Settings,
  last?: FromLastLoad,
): Work<SheetLayout> {
  const [market, rateCode, status] = FIRST_CELLS.load;
  const mayMove = outcomes.some(({ result }) => result.status === "solved" && result.report.levers);
  const names =
    mayMove || last?.hadListPrices
      ? [...new Set(outcomes.flatMap(({ products }) => includedProducts(products).map(({ name }) => name)))]
      : [];
  // Her price stays on the sheet, and the pool beside it may have changed.
  const discountIn = ({ label, view }: LoadLine): number | null | undefined => {
    const edit = last?.edits.get(labelOf(label));
    return typeof edit === "number" ? view?.discountAt(edit) : view?.discount;
  };
  const columns: Column<LoadLine>[] = [
    { header: market, value: ({ label }) => label },
    { header: rateCode, value: () => opaqueNameIn(settings) },
    { header: status, value: (line) => line.status },
    { header: "Price", format: MONEY, value: ({ price }) => price },
    { header: "Discount", format: PERCENT, value: (line) => rounded(discountIn(line), 4) },
    { header: "Allotment", format: COUNT, value: ({ allotment }) => allotment },
    { header: "Pool", value: ({ pool }) => pool },
    ...(placesAmong(outcomes).some(Boolean) ? PLACE_AND_DATE : []),
    ...names.map((name) => ({
      header: name + LIST_PRICE,
      format: MONEY,
      value: (line: LoadLine) => listPriceOf(line, name),
    })),
    { header: CHANGED, value: ({ label }) => last?.changes.get(labelOf(label)) ?? null },
    { header: "Added by opaque", format: MONEY, value: ({ view }) => rounded(view?.report.uplift) },
    {
      header: "Chance of gain",
      format: "0%",
      value: ({ view }) => (view?.status === "Open" ? (view.report.risk?.ofOpaque.chance ?? null) : null),
    },
    { header: "Advice", value: ({ advice }) => advice },
  ];
  return longTable("OPQ load sheet", outcomes, {
    header: headerRow(columns),
    rowsOf: (outcome) => {
      const line = lineOf(outcome, settings);
      return line ? itemRows(columns, [line]) : [];
    },
  });
}

/** A row for each product of each market, and one for its opaque product, open or not. The first has the run's record. */
export function detailsLayout(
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
  return longTable("OPQ details", solvedAmong(outcomes, settings), {
    header: [nameHeader(market), ...headerRow(columns), nameHeader(CHANGED), nameHeader("Remarks")],
    rowsOf: ({ label, view }) => {
      const remarks = [record, ...view.warnings].filter(Boolean).join(" ") || null;
      record = null;
      const rows = itemRows(columns, [...view.rows, view.opaqueLine]);
      return rows.map((row, at) => [
        nameCell(label),
        ...row,
        null,
        at === 0 ? styled(remarks, { style: "note" }) : null,
      ]);
    },
  });
}
