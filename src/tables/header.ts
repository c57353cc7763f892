import { type Extent, type Grid, isBlank, labelOf, type Position } from "../cells/cell";
import { cellAt, headerAt, inSteps, placeOf } from "../cells/grid";
import { InputError } from "../cells/input-error";
import { isNumeric } from "../cells/number";
import type { Work } from "../engine/numerics/work";
import { isSettingAt } from "./read-settings";
import { bestFor, type Heading, isPriceHeader, ranksOf, SYNONYMS } from "./synonyms";
import { PLAN_ROLES, type Role, type TableKind } from "./table";

/** The headings of one table, from the left. */
export interface Header {
  readonly row: number;
  readonly headings: readonly Heading[];
}

/** The headers in a row of the sheet: several, where tables stand side by side. */
function headersIn(grid: Grid, row: number): Header[] {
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
function kindsOf({ headings }: Header): TableKind[] {
  const rank = (role: Role): number | undefined => bestFor(role, headings)[0]?.ranks.get(role);
  const has = (role: Role): boolean => rank(role) !== undefined;
  if (!has("price")) return [];
  const hasSales = has("sold") || has("share");
  // Beside units sold, "Value" is what they were sold for.
  const hasValuation = has("valuation") && !(hasSales && rank("valuation") === SYNONYMS.valuation.length - 1);
  const isHistory = has("sold") && has("occasion") && !has("shopperType");
  const kinds: TableKind[] = [];
  if (hasValuation) kinds.push("products");
  if (has("forecast")) kinds.push("forecast");
  if (isHistory) kinds[rank("occasion") === 0 ? "unshift" : "push"]("history");
  if (hasSales && !has("forecast")) kinds.push("forecast");
  if (has("share") && has("occasion") && !isHistory) kinds[rank("occasion") === 0 ? "unshift" : "push"]("history");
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
    const heading = { header: labelOf(cell), column, ranks: ranksOf(headerAt(grid, row, column)) };
    const run = runs.at(-1);
    if (run?.at(-1)?.column === column - 1) run.push(heading);
    else runs.push([heading]);
  }
  return runs;
}

export interface TableHeader extends Header {
  readonly kind: TableKind;
}

const NEEDED: Readonly<Record<TableKind, readonly Role[]>> = {
  products: ["product", "price", "valuation"],
  history: ["occasion", "product", "price", "sold"],
  forecast: ["product", "price", "forecast"],
};

/** A header that lacks a column is looked for only near the top, where it takes no time. */
const ROWS_SEARCHED_FOR_A_HINT = 50;

/** The header of every table of these kinds in a grid, from the top. */
export function* findCandidates(grid: Grid, kinds: readonly TableKind[]): Work<TableHeader[]> {
  const candidates: TableHeader[] = [];
  yield* inSteps(grid.rows.length, (index) => {
    const row = grid.origin.row + index;
    if (row !== grid.chosen?.row && !grid.rows[index].some(isPriceHeader)) return;
    const above = candidates.at(-1);
    if (above && repeatsHeader(grid, above, row)) return;
    for (const header of headersIn(grid, row)) {
      const kind = kindsOf(header).find((possible) => kinds.includes(possible));
      if (kind) candidates.push({ ...header, kind });
    }
  });
  return candidates;
}

/** The candidates in the order in which a cursor means them: those that it stands in or under first. */
export function nearestFirst(candidates: readonly TableHeader[], cursor: Position & Extent): TableHeader[] {
  const measured = candidates.map((candidate) => {
    const named = candidate.headings.filter(({ ranks }) => ranks.size > 0);
    const [left, right] = [named[0].column, named[named.length - 1].column];
    const aside = Math.max(0, left - (cursor.column + cursor.columns - 1), cursor.column - right);
    return { candidate, aside, isBelow: candidate.row > cursor.row, away: Math.abs(candidate.row - cursor.row) };
  });
  const isSelected = ({ row }: TableHeader): number => Number(row >= cursor.row && row < cursor.row + cursor.rows);
  measured.sort(
    (a, b) =>
      a.aside - b.aside ||
      isSelected(b.candidate) - isSelected(a.candidate) ||
      Number(a.isBelow) - Number(b.isBelow) ||
      a.away - b.away,
  );
  return measured.map(({ candidate }) => candidate);
}

/** A candidate cut down to a selection that takes in its header, enough of its columns and a row. Else undefined. */
export function asSelected(candidate: TableHeader, selection: Position & Extent): TableHeader | undefined {
  if (candidate.row < selection.row || candidate.row >= selection.row + selection.rows - 1) return undefined;
  const isSelected = (column: number): boolean =>
    column >= selection.column && column < selection.column + selection.columns;
  // Where a plan goes does not depend on what is read.
  const headings = candidate.headings.filter(
    ({ column, ranks }) => isSelected(column) || PLAN_ROLES.some((role) => ranks.has(role)),
  );
  const selected = { ...candidate, headings };
  const hasProduct = ({ headings }: Header): boolean => headings.some(({ ranks }) => ranks.has("product"));
  const isEnough = kindsOf(selected).includes(candidate.kind) && hasProduct(selected) === hasProduct(candidate);
  return isEnough ? selected : undefined;
}

/** Why no table was found: the column that the nearest thing to a header lacks, if there is such a thing. */
export function noTable(grids: readonly Grid[], kinds: readonly TableKind[]): InputError {
  const attempts = grids.flatMap((grid) =>
    grid.rows
      .slice(0, ROWS_SEARCHED_FOR_A_HINT)
      .flatMap((_, index) => headersIn(grid, grid.origin.row + index))
      .flatMap((header) => kinds.map((kind) => ({ grid, header, kind, ...tally(header, kind) }))),
  );
  // Whoever has valuations knows it, so a forecast is the one to ask for where it will do.
  const fit = ({ found, kind }: (typeof attempts)[number]): number =>
    found - (kind === "forecast" ? 0 : kind === "history" ? 1.2 : 0.1);
  const best = attempts
    .filter(({ found }) => found > 1)
    .sort((a, b) => (kinds.includes("forecast") ? fit(b) - fit(a) : b.found - a.found))[0];
  const needed = NEEDED[best?.kind ?? (kinds.includes("forecast") ? "forecast" : kinds[0])].map(headerOf);
  const hasUnits = best?.header.headings.some(({ ranks }) => ranks.has("sold") || ranks.has("forecast"));
  const cure =
    best?.missing === "valuation" && hasUnits
      ? "Units are not valuations, which are money. To plan from units, use opq plan."
      : `Put the headers ${needed.slice(0, -1).join(", ")} and ${needed.at(-1)} in one row, with the data under them.`;
  if (!best?.missing) {
    return new InputError({ code: "noTable", place: grids[0]?.argument, problem: "No table was found.", cure });
  }
  const place = placeOf(best.grid, { row: best.header.row, column: best.header.headings[0].column });
  const problem = `This table has no ${headerOf(best.missing)}${best.missing === "forecast" ? " or Sold" : ""} column.`;
  return new InputError({ code: "missingColumn", place, problem, cure });
}

function tally({ headings }: Header, kind: TableKind): { found: number; missing?: Role } {
  const missing = NEEDED[kind].filter(
    (role) => !headings.some(({ ranks }) => ranks.has(role) || (role === "forecast" && ranks.has("sold"))),
  );
  return { found: NEEDED[kind].length - missing.length, missing: missing.at(-1) };
}

function headerOf(role: Role): string {
  return role[0].toUpperCase() + role.slice(1);
}
