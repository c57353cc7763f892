// A table that OPQ writes again and again is brought up to date in place, so that formulas that refer to it keep
// working. Each row ends in a fingerprint of what OPQ wrote, which tells the rows that the user has edited since.
import { nameHeader, type Row } from "../cells/blocks";
import { type Cell, type Grid, labelOf, type Position } from "../cells/cell";
import { fingerprint } from "../cells/fingerprint";
import { asStyled, type LayoutCell, type SheetLayout, styled } from "../cells/layout";
import type { CellEdit } from "./fill-plan";
import { CHANGED } from "./load-sheet";

const CHECK = "Check";
const GONE = "Not in this plan";

/** The layout with that last column. */
export function withChecks(layout: SheetLayout): SheetLayout {
  const [header, ...rows] = layout.rows;
  const changed = valuesIn(header).indexOf(CHANGED);
  const checked = rows.map((row) => [...row, styled(checkOf(valuesIn(row), changed), { style: "note" })]);
  const columnWidths = header.map((_, column) => (column === changed ? 30 : (layout.columnWidths?.[column] ?? 0)));
  return { ...layout, rows: [[...header, nameHeader(CHECK)], ...checked], columnWidths: [...columnWidths, 11] };
}

function valuesIn(row: Row): Cell[] {
  return row.map((cell) => asStyled(cell).value);
}

function checkOf(cells: readonly Cell[], changed: number): string {
  return fingerprint(cells.map((cell, column) => (column === changed ? "" : labelOf(cell))).join("\t"));
}

/** Whether a sheet still has the layout's columns, in their order. The user's own may follow them. */
export function isUpdatable(grid: Grid, { rows: [header] }: SheetLayout): boolean {
  return valuesIn(header).every((cell, column) => grid.rows[0]?.[column] === cell);
}

export interface SheetUpdate {
  readonly edits: readonly CellEdit[];
  /** The first cells of the rows that were left as the user has edited them. */
  readonly kept: readonly string[];
}

/** Rows stay where they are, and are known by their first `keyColumns` cells. `formulas` are those of the grid. */
export function updateOf(
  grid: Grid,
  formulas: readonly (readonly unknown[])[],
  layout: SheetLayout,
  keyColumns: number,
): SheetUpdate {
  const [header, ...wanted] = layout.rows;
  const [width, changed] = [header.length, valuesIn(header).indexOf(CHANGED)];
  const keyOf = (cells: readonly Cell[]): string => JSON.stringify(cells.slice(0, keyColumns).map(labelOf));
  const fresh = new Map(wanted.map((row) => [keyOf(valuesIn(row)), row]));
  const at = (row: number, column = 0): Position => ({
    row: grid.origin.row + row,
    column: grid.origin.column + column,
  });
  const [edits, kept]: [CellEdit[], string[]] = [[], []];
  // Every edit is a round trip to Excel, so rows that are OPQ's go together, changed or not.
  let run: { first: number; values: Cell[][]; differs: boolean } | undefined;
  const endRun = (): void => {
    if (run?.differs) edits.push({ ...at(run.first), values: run.values });
    run = undefined;
  };

  for (let row = 1; row < grid.rows.length; row++) {
    const present = header.map((_, column) => grid.rows[row][column] ?? null);
    const next = fresh.get(keyOf(present));
    fresh.delete(keyOf(present));
    const isOurs =
      checkOf(present.slice(0, -1), changed) === present[width - 1] && !formulas[row]?.slice(0, width).some(Boolean);
    if (isOurs) {
      const values = next ? valuesIn(next) : present.map((cell, column) => (column === changed ? GONE : cell));
      run ??= { first: row, values: [], differs: false };
      run.values.push(values);
      run.differs ||= values.some((cell, column) => labelOf(cell) !== labelOf(present[column]));
      continue;
    }
    endRun();
    if (!next) continue;
    kept.push(labelOf(present[0]));
    const differing = valuesIn(next).flatMap((cell, column) =>
      column === changed || column >= width - 2 || labelOf(cell) === labelOf(present[column])
        ? []
        : `${labelOf(valuesIn(header)[column])} ${labelOf(cell) || "blank"}`,
    );
    const note = `Your edit is kept.${differing.length > 0 ? ` OPQ says: ${differing.join(", ")}` : ""}`;
    if (note !== present[changed] && !formulas[row]?.[changed]) edits.push({ ...at(row, changed), values: [[note]] });
  }
  endRun();
  if (fresh.size > 0)
    edits.push({ ...at(grid.rows.length), values: [...fresh.values()].map((row) => row.map(withItsFormat)) });
  return { edits, kept };
}

/** A row below the table has no formats yet. */
function withItsFormat(cell: LayoutCell): Cell {
  const { value, format } = asStyled(cell);
  return typeof value === "number" && format ? { kind: "formatted", value, format, text: String(value) } : value;
}
