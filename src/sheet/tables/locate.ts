import type { Work } from "../../engine/numerics/work";
import type { Extent, Grid, Position } from "../cell";
import { InputError } from "../input-error";
import { inSteps, placeOf } from "./cells";
import { headersIn, kindsOf, repeatsHeader, type Header } from "./header";
import { isPriceHeader } from "./heading";
import type { Role, TableKind } from "./table";

export interface Candidate extends Header {
  readonly kind: TableKind;
}

const NEEDED: Readonly<Record<TableKind, readonly Role[]>> = {
  products: ["product", "price", "valuation"],
  history: ["occasion", "product", "price", "sold"],
  sales: ["product", "price", "sold"],
};

/** A header that lacks a column is looked for only near the top, where it takes no time. */
const ROWS_SEARCHED_FOR_A_HINT = 50;

/** The header of every table of these kinds in a grid, from the top. */
export function* findCandidates(grid: Grid, kinds: readonly TableKind[]): Work<Candidate[]> {
  const candidates: Candidate[] = [];
  yield* inSteps(grid.rows.length, (index) => {
    if (!grid.rows[index].some(isPriceHeader)) return;
    const row = grid.origin.row + index;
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
export function nearestFirst(candidates: readonly Candidate[], cursor: Position & Extent): Candidate[] {
  const measured = candidates.map((candidate) => {
    const named = candidate.headings.filter(({ ranks }) => ranks.size > 0);
    const [left, right] = [named[0].column, named[named.length - 1].column];
    const aside = Math.max(0, left - (cursor.column + cursor.columns - 1), cursor.column - right);
    return { candidate, aside, isBelow: candidate.row > cursor.row, away: Math.abs(candidate.row - cursor.row) };
  });
  const isSelected = ({ row }: Candidate): number => Number(row >= cursor.row && row < cursor.row + cursor.rows);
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
export function asSelected(candidate: Candidate, selection: Position & Extent): Candidate | undefined {
  if (candidate.row < selection.row || candidate.row >= selection.row + selection.rows - 1) return undefined;
  const isSelected = (column: number): boolean =>
    column >= selection.column && column < selection.column + selection.columns;
  // Where a plan goes does not depend on what is read.
  const headings = candidate.headings.filter(
    ({ column, ranks }) => isSelected(column) || ranks.has("include") || ranks.has("inPool"),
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
  const best = attempts.filter(({ found }) => found > 1).sort((a, b) => b.found - a.found)[0];
  const needed = NEEDED[best?.kind ?? kinds[0]].map(headerOf);
  const cure = `Put the headers ${needed.slice(0, -1).join(", ")} and ${needed.at(-1)} in one row, with the data under them.`;
  if (!best?.missing) {
    return new InputError({ code: "noTable", place: grids[0]?.argument, problem: "No table was found.", cure });
  }
  const place = placeOf(best.grid, { row: best.header.row, column: best.header.headings[0].column });
  const problem = `This table has no ${headerOf(best.missing)} column.`;
  return new InputError({ code: "missingColumn", place, problem, cure });
}

function tally({ headings }: Header, kind: TableKind): { found: number; missing?: Role } {
  const missing = NEEDED[kind].filter((role) => !headings.some(({ ranks }) => ranks.has(role)));
  return { found: NEEDED[kind].length - missing.length, missing: missing.at(-1) };
}

function headerOf(role: Role): string {
  return role[0].toUpperCase() + role.slice(1);
}
