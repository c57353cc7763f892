import { figure } from "../cells/blocks";
import { type Cell, type Grid, isBusyCell, isErrorCell } from "../cells/cell";
import { fitted } from "../cells/column-widths";
import { placeOf } from "../cells/grid";
import { InputError } from "../cells/input-error";
import { type LayoutCell, type SheetLayout, styled } from "../cells/layout";
import { MODEL_INSTRUCTIONS } from "./model/model-sheet";

/** Longer text is a sentence, which must not widen its column. */
const LONGEST_LABEL = 40;

/** A sheet's values in their places, for a reader whose Excel would show #NAME? for OPQ's formulas. */
export function plainCopy(grid: Grid): SheetLayout {
  requireResults(grid);
  const { sheet, origin, rows } = grid;
  const cells = rows.map((row): LayoutCell[] => [
    ...Array<null>(origin.column).fill(null),
    ...row.map((given) => {
      const cell = withoutInstructions(given);
      if (typeof cell === "number" && !Number.isInteger(cell))
        return figure(cell, Math.abs(cell) < 1 ? "0.0000" : "#,##0.00");
      return typeof cell === "string" && cell.length > LONGEST_LABEL ? styled(cell, { style: "note" }) : cell;
    }),
  ]);
  return fitted({
    name: `${sheet?.slice(0, 20)} values`,
    rows: [...Array<LayoutCell[]>(origin.row).fill([]), ...cells],
  });
}

/** In a copy of values nothing follows a change, and nothing needs OPQ. */
export function withoutInstructions(cell: Cell): Cell {
  return typeof cell === "string" ? MODEL_INSTRUCTIONS.reduce((text, part) => text.replace(part, ""), cell) : cell;
}

/** Refuses cells that are still calculating or show #NAME?, which a copy would keep for ever. */
function requireResults(grid: Grid): void {
  grid.rows.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (!isErrorCell(cell) || !(isBusyCell(cell) || cell.text === "#NAME?")) return;
      throw new InputError({
        code: "noResult",
        place: placeOf(grid, { row: grid.origin.row + row, column: grid.origin.column + column }),
        problem: `The cell shows ${cell.text}, so the sheet was not copied.`,
        cure: isBusyCell(cell)
          ? "Copy it when Excel has finished calculating."
          : "Check the formula's spelling. If every OPQ formula shows this, restart Excel.",
      });
    }),
  );
}
