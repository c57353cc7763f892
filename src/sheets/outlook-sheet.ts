// The outlook as a sheet, which OPQ keeps up to date and on which the seller may overrule a figure.
import { type Column, headerRow, itemRows } from "../cells/blocks";
import { type Cell, type Grid, labelOf } from "../cells/cell";
import { fitted } from "../cells/column-widths";
import { placeOf } from "../cells/grid";
import { refusal } from "../cells/input-error";
import { asStyled, type SheetLayout } from "../cells/layout";
import { checkAmount, readNumber } from "../cells/number";
import { COUNT, priceFormat } from "../cells/number-formats";
import type { MarketReading } from "../pricing/inputs";
import { withStockSettled } from "../pricing/run-outlook";
import type { Reading } from "../tables/reading";
import { marketRows, OUTLOOK_HEADERS } from "../tables/understood";
import { sheetNameFor } from "./output-sheets";
import { CHANGED, CHECK, checkOf, editedColumns, withChecks } from "./row-checks";

/** The figures that may be typed over, with their headers. */
const OVERRULED = { price: "Price", forecast: "Forecast", capacity: "Capacity" } as const;

/** Keeps a check's letters from showing through a blank Changed beside it. */
const GAP = " ".repeat(120);

/** What the seller has typed, by the name of the market and of the product. */
export type Overrules = ReadonlyMap<string, Partial<Record<keyof typeof OVERRULED, number>>>;

/** OPQ's own figures, so that a cell which the seller has typed over can say what OPQ would have written. */
export function outlookLayout(reading: Pick<Reading, "markets" | "outlook">, table: string): SheetLayout {
  const [header, ...rows] = marketRows(reading).map((cells) => cells.slice(0, OUTLOOK_HEADERS.length));
  const formats = [undefined, undefined, priceFormat(1), "#,##0.0", COUNT, COUNT, COUNT, COUNT];
  const columns = [...header, CHANGED].map((name, at): Column<readonly Cell[]> => ({
    header: labelOf(name),
    format: formats[at],
    value: (row) => row[at] ?? null,
  }));
  const forecast = header.indexOf(OVERRULED.forecast);
  const body = itemRows(columns, rows).map((row) => row.with(forecast, { ...asStyled(row[forecast]), style: "input" }));
  return withChecks(
    fitted({ name: sheetNameFor(table, "outlook"), rows: [headerRow(columns), ...body], frozenRows: 1 }),
    (cells) => checkOf(cells, GAP),
  );
}

/** Throws an `InputError` for a cell that was typed over with anything but a number. */
export function overrulesIn(grid: Grid): Overrules {
  const moved = [...OUTLOOK_HEADERS, CHANGED, CHECK].findIndex((header, column) => grid.rows[0][column] !== header);
  if (moved >= 0) {
    throw refusal(placeOf(grid, { row: grid.origin.row, column: grid.origin.column + moved }), {
      code: "damagedOutlook",
      problem: "The outlook's columns have been moved, so OPQ cannot tell which figures are yours.",
      cure: "Put them back, with your own columns after Check, or delete the sheet.",
    });
  }
  const overrules = new Map<string, Record<string, number>>();
  for (let row = 1; row < grid.rows.length; row++) {
    const [cells, edited] = [grid.rows[row], editedColumns(grid, [], row)];
    const figures = Object.entries(OVERRULED).flatMap(([figure, header]) => {
      const column = grid.rows[0].indexOf(header);
      const place = (): string => placeOf(grid, { row: grid.origin.row + row, column: grid.origin.column + column });
      const amount = edited.includes(column) ? readNumber(cells[column] ?? null, place) : null;
      return amount === null ? [] : [[figure, checkAmount(amount, place, { signed: figure === "forecast" })]];
    });
    if (figures.length > 0) overrules.set(keyOf(labelOf(cells[0]), labelOf(cells[1])), Object.fromEntries(figures));
  }
  return overrules;
}

function keyOf(market: string, product: string): string {
  return `${market}\t${product}`;
}

/** Applies the seller's figures. A typed capacity can only lower OPQ's, since bookings keep coming in. */
export function withOverrules(markets: readonly MarketReading[], overrules: Overrules): readonly MarketReading[] {
  if (overrules.size === 0) return markets;
  return markets.map((market) => {
    if (market.fault) return market;
    const products = market.products.map((product) => {
      const typed = overrules.get(keyOf(market.name, product.name));
      const capacity = Math.min(typed?.capacity ?? Infinity, product.capacity ?? Infinity);
      return typed ? { ...product, ...typed, ...(capacity < Infinity && { capacity }) } : product;
    });
    return { ...market, products: withStockSettled(products) };
  });
}
