// A model sheet has its inputs on the left and its formulas on the right, with an empty column between them, so that
// the product table can be sorted and the table reader sees where it ends.
import type { Position } from "../cell";
import type { SettingOption } from "../options/option";

/** A name, then shares, units and revenue, each today and with the plan. */
export const SALES_COLUMNS = 7;
/** Two of headers above the products, and below them the opaque product, no purchase and the total. */
const OTHER_SALES_ROWS = 5;
const TOP_BLOCKS_ROW = 3;

/** Where things stand on a model sheet. A block that has headers starts with them. */
export interface ModelMap {
  readonly at: Readonly<
    Record<"settings" | "opaquePrice" | "warnings" | "table" | "results" | "sales" | "workings" | "curve", Position>
  >;
  readonly options: readonly SettingOption[];
  readonly productCount: number;
  /** Every column with a cell for each product, by its header. */
  readonly columns: ReadonlyMap<string, number>;
}

export function mapOf(
  options: readonly SettingOption[],
  productCount: number,
  headers: Readonly<Record<"table" | "workings", readonly string[]>>,
): ModelMap {
  const priceRow = TOP_BLOCKS_ROW + options.length + 2;
  const [tableRow, right] = [priceRow + 3, headers.table.length + 1];
  const at = {
    settings: { row: TOP_BLOCKS_ROW, column: 0 },
    opaquePrice: { row: priceRow, column: 0 },
    warnings: { row: priceRow + 1, column: 0 },
    table: { row: tableRow, column: 0 },
    results: { row: TOP_BLOCKS_ROW, column: right },
    sales: { row: tableRow - 1, column: right },
    workings: { row: tableRow, column: right + SALES_COLUMNS + 1 },
    curve: { row: tableRow + productCount + OTHER_SALES_ROWS, column: right },
  };
  const columns = new Map(
    (["table", "workings"] as const).flatMap((block) =>
      headers[block].map((header, offset) => [header, at[block].column + offset] as const),
    ),
  );
  return { at, options, productCount, columns };
}
