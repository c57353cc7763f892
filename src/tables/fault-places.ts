import { placeOf } from "../cells/grid";
import type { InputFault } from "../cells/input-error";
import type { ModelFault } from "../engine/model/model-error";
import { includedProducts } from "../pricing/inputs";
import { OPTIONS, OWN_SETTINGS } from "../pricing/options";
import { type Product, RANGE_OPTIONS } from "../pricing/product-fields";
import type { Role, Table } from "./table";

/** The columns that may feed each of the engine's fields. */
const ROLES_OF_FIELD = new Map<string | undefined, readonly Role[]>([
  ["prices", ["price"]],
  ["valuations", ["valuation"]],
  ...RANGE_OPTIONS.map(({ name, field }) => [name, [field.key]] as const),
  ...OWN_SETTINGS.map((key) => [OPTIONS[key].name, [key]] as const),
  ["sales", ["sold", "share"]],
  ["history", ["product"]],
]);

/** The engine's complaint, with the cell that it is about: in the row at fault, if there is one. */
export function located({ code, field, problem, cure }: ModelFault, table: Table, row: number | undefined): InputFault {
  const { grid, area, columns, settings } = table;
  const own = ROLES_OF_FIELD.get(field)
    ?.map((role) => columns[role])
    .find(Boolean);
  const setting = own || field === undefined ? undefined : settings.cells.get(field);
  if (setting) return { code, place: placeOf(grid, setting), problem, cure };
  if (!own && field !== undefined && row === undefined) return { code, place: field, problem, cure };
  if (row === undefined && grid.argument !== undefined) return { code, place: grid.argument, problem, cure };
  const place = placeOf(grid, { row: row ?? area.row, column: (own ?? columns.product).column });
  return { code, place, problem, cure };
}

/** The same for a fault in one market of a table. */
export function locateFault(
  fault: ModelFault,
  table: Table,
  products: readonly Pick<Product, "row" | "offer">[],
): InputFault {
  const product = fault.index === undefined ? undefined : includedProducts(products)[fault.index];
  // Among many markets, the first row of this one says more than the header does.
  return located(fault, table, product?.row ?? (table.columns.market && products[0]?.row));
}
