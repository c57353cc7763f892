import { figure } from "../cells/blocks";
import type { Grid } from "../cells/cell";
import { fitted } from "../cells/column-widths";
import { type LayoutCell, type SheetLayout, styled } from "../cells/layout";
import { MODEL_INSTRUCTIONS } from "./model/model-sheet";

/** Longer text is a sentence, which must not widen its column. */
const LONGEST_LABEL = 40;

/** A sheet's values in their places, for a reader whose Excel would show #NAME? for OPQ's formulas. */
export function plainCopy({ sheet, origin, rows }: Grid): SheetLayout {
  const cells = rows.map((row): LayoutCell[] => [
    ...Array<null>(origin.column).fill(null),
    ...row.map((given) => {
      // Nothing follows a change here.
      const cell =
        typeof given === "string" ? MODEL_INSTRUCTIONS.reduce((text, part) => text.replace(part, ""), given) : given;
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
