// What to load into the selling system, and the sales behind it. Both are plain tables with no total.
import { type Column, headerRow, itemRows, nameCell, nameHeader, WORDS, yesOrNo } from "../cells/blocks";
import { type Cell, type Grid, isFormattedCell, labelOf } from "../cells/cell";
import { describeFault } from "../cells/input-error";
import { type SheetLayout, styled } from "../cells/layout";
import { isNumeric } from "../cells/number";
import { COUNT, PERCENT, priceFormat } from "../cells/number-formats";
import { type DateOrder, DayReader } from "../cells/typed-dates";
import type { Work } from "../engine/numerics/work";
import { includedProducts } from "../pricing/inputs";
import { settingRows } from "../pricing/option-values";
import { opaqueNameIn, type Settings } from "../pricing/options";
import { type MarketOutcome, solvedAmong } from "../pricing/outcomes";
import { type PlanRow, PlanView, type SalesLine } from "../pricing/plan-view";
import { originSentence, salesColumns, stockColumns } from "./input-blocks";
import { longTable } from "./long-table";
import { FIRST_CELLS, isOutput } from "./output-sheets";
import { CHANGED, editedColumns } from "./sheet-update";

const MONEY = priceFormat(1);
const UNITS = "#,##0.0";

const LOADED = ["Status", "Price", "Allotment", "Pool"];
/** Ends the header of a column of list prices. */
export const LIST_PRICE = " list price";

/** What was loaded for a market, by header. A cell that the user has edited is absent: it stays, and so does not change. */
type Loaded = ReadonlyMap<string, Cell>;
export type LoadedByMarket = ReadonlyMap<string, Loaded>;
/** By the name of a market, what has to be loaded again, in a few words. */
export type Changes = ReadonlyMap<string, string>;

interface LoadLine extends Readonly<Record<"status" | "price" | "allotment" | "pool", Cell>> {
  readonly label: Cell;
  readonly view?: PlanView;
  readonly advice: string;
}

function rounded(amount: number | null | undefined, decimals = 2): number | null {
  return typeof amount === "number" ? Number(amount.toFixed(decimals)) : null;
}

/** A market that could not be solved stays closed. One that was cancelled has no line. */
function lineOf({ label, products, result }: MarketOutcome, settings: Settings): LoadLine | undefined {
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

/** Undefined for a sheet that is no load sheet. With its `formulas`, it is one that will be updated in place. */
export function readLoaded(
  grid: Grid,
  formulas?: readonly (readonly unknown[])[],
  order?: DateOrder,
): LoadedByMarket | undefined {
  if (!isOutput("load", grid)) return undefined;
  const [header, ...rows] = grid.rows;
  // A spreadsheet saves dates again in its own way.
  const days = new DayReader(
    rows.map((cells) => cells[0] ?? null),
    order,
  );
  const columns = [...header.keys()].filter(
    (column) => LOADED.includes(labelOf(header[column])) || labelOf(header[column]).endsWith(LIST_PRICE),
  );
  const loaded = rows.map((cells, row): [string, Loaded] => {
    const edited = formulas ? editedColumns(grid, formulas, row + 1) : [];
    const standing = columns
      .filter((column) => !edited.includes(column))
      .map((column) => [labelOf(header[column]), cells[column] ?? null] as const);
    return [days.exactDay(cells[0] ?? null) ?? labelOf(cells[0] ?? null), new Map(standing)];
  });
  return new Map(loaded);
}

export function changesSince(previous: LoadedByMarket, outcomes: readonly MarketOutcome[]): Changes {
  const changes = outcomes.flatMap((outcome): [string, string][] => {
    const [name, now] = [labelOf(outcome.label), lineOf(outcome, {})];
    const change = now && changeIn(now, previous.get(name));
    return change ? [[name, change]] : [];
  });
  return new Map(changes);
}

function listPriceOf({ view }: LoadLine, name: string): number | null {
  return rounded(view?.listPriceOf(name));
}

function changeIn(line: LoadLine, before: Loaded | undefined): string {
  if (!before) return "New";
  const asLoaded = (cell: Cell): string =>
    isNumeric(cell) ? String(isFormattedCell(cell) ? cell.value : Number(cell)) : labelOf(cell);
  const now = [line.status, line.price, line.allotment, line.pool];
  const changed = LOADED.filter(
    (header, at) => before.has(header) && asLoaded(before.get(header) ?? null) !== asLoaded(now[at]),
  );
  // A price that the last sheet does not have was today's.
  const isRepriced = ({ name, price }: PlanRow): boolean =>
    asLoaded(before.get(name + LIST_PRICE) ?? rounded(price)) !== asLoaded(listPriceOf(line, name));
  const words = [
    ...(changed.includes("Status")
      ? [line.status === "Open" ? "opened" : "closed"]
      : changed.map((header) => `${header.toLowerCase()} was ${labelOf(before.get(header) ?? null) || "blank"}`)),
    ...(line.view?.included.some(isRepriced) ? ["list prices moved"] : []),
  ];
  return words.join("; ").replace(/^./, (first) => first.toUpperCase());
}

export function loadLayout(
  outcomes: readonly MarketOutcome[],
  settings: Settings,
  changes?: Changes,
): Work<SheetLayout> {
  const [market, rateCode, status] = FIRST_CELLS.load;
  const mayMove = outcomes.some(({ result }) => result.status === "solved" && result.report.levers);
  const names = mayMove
    ? [...new Set(outcomes.flatMap(({ products }) => includedProducts(products).map(({ name }) => name)))]
    : [];
  const columns: Column<LoadLine>[] = [
    { header: market, value: ({ label }) => label },
    { header: rateCode, value: () => opaqueNameIn(settings) },
    { header: status, value: (line) => line.status },
    { header: "Price", format: MONEY, value: ({ price }) => price },
    { header: "Discount", format: PERCENT, value: ({ view }) => rounded(view?.discount, 4) },
    { header: "Allotment", format: COUNT, value: ({ allotment }) => allotment },
    { header: "Pool", value: ({ pool }) => pool },
    ...names.map((name) => ({
      header: name + LIST_PRICE,
      format: MONEY,
      value: (line: LoadLine) => listPriceOf(line, name),
    })),
    { header: CHANGED, value: ({ label }) => changes?.get(labelOf(label)) ?? null },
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
