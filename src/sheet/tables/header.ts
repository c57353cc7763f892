import type { Grid } from "../cell";
import { isBlank, labelOf } from "../values/label";
import { isNumeric } from "../values/number";
import { cellAt } from "./cells";
import { bestFor, ranksOf, type Heading } from "./heading";
import { isSettingAt } from "./setting-label";
import { SYNONYMS } from "./synonyms";
import type { Role, TableKind } from "./table";

/** The headings of one table, from the left. */
export interface Header {
  readonly row: number;
  readonly headings: readonly Heading[];
}

/** The headers in a row of the sheet: several, where tables stand side by side. */
export function headersIn(grid: Grid, row: number): Header[] {
  const tables: { headings: Heading[]; roles: Set<Role> }[] = [];
  for (const run of runsIn(grid, row)) {
    const roles = run.flatMap(({ ranks }) => [...ranks.keys()]);
    const left = tables.at(-1);
    // An empty column may stand inside a table. Only a run that names a role again, and more, begins another one.
    const named = run.filter(({ ranks }) => ranks.size > 0);
    const table = left && !(named.length > 1 && roles.some((role) => left.roles.has(role))) ? left : undefined;
    if (!table) tables.push({ headings: run, roles: new Set(roles) });
    run.forEach((heading) => table?.headings.push(heading));
    roles.forEach((role) => table?.roles.add(role));
  }
  return tables.map(({ headings }) => ({ row, headings }));
}

/** What a header could be the header of, the likeliest first. */
export function kindsOf({ headings }: Header): TableKind[] {
  const rank = (role: Role): number | undefined => bestFor(role, headings)[0]?.ranks.get(role);
  const has = (role: Role): boolean => rank(role) !== undefined;
  if (!has("price")) return [];
  const hasSales = has("sold") || has("share");
  // Beside units sold, "Value" is what they were sold for.
  const hasValuation = has("valuation") && !(hasSales && rank("valuation") === SYNONYMS.valuation.length - 1);
  const isHistory = has("sold") && has("occasion");
  const kinds: TableKind[] = [];
  if (hasValuation) kinds.push("products");
  if (isHistory) kinds[rank("occasion") === 0 ? "unshift" : "push"]("history");
  if (hasSales) kinds.push("sales");
  return kinds;
}

/**
 * Whether a row repeats a header within its table, as at the top of each printed page or above each market. After a gap
 * in a table without markets, it begins another table.
 */
export function repeatsHeader(grid: Grid, { row: headerRow, headings }: Header, row: number): boolean {
  const named = headings.filter(({ ranks }) => ranks.size > 0);
  if (named.some(({ column }) => cellAt(grid, row, column) !== cellAt(grid, headerRow, column))) return false;
  const isGrouped = named.some(({ ranks }) => ranks.has("market") || ranks.has("occasion"));
  return isGrouped || bestFor("price", named).some(({ column }) => isNumeric(cellAt(grid, row - 1, column)));
}

/** The stretches of a row between its blanks. A settings block that reaches up into the row counts as blank. */
function runsIn(grid: Grid, row: number): Heading[][] {
  const runs: Heading[][] = [];
  const end = grid.origin.column + grid.rows[row - grid.origin.row].length;
  for (let column = grid.origin.column; column < end; column++) {
    const cell = cellAt(grid, row, column);
    if (isBlank(cell)) continue;
    if (isSettingAt(grid, { row, column })) {
      column++;
      continue;
    }
    const heading = { header: labelOf(cell), column, ranks: ranksOf(cell) };
    const run = runs.at(-1);
    if (run?.at(-1)?.column === column - 1) run.push(heading);
    else runs.push([heading]);
  }
  return runs;
}
