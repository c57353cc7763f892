import type { Work } from "../../engine/numerics/work";
import { isBlank } from "../values/label";
import { isNumeric } from "../values/number";
import { refusal } from "../values/refusal";
import { NUMBER_ROLES } from "./amounts";
import { inSteps, placeOf } from "./cells";
import type { TableBody } from "./table";

/** In a file of commas, 1,299 without quotes is two cells, and every cell after it stands one column too far right. */
export function* refuseSplitCells({ grid, columns, rows }: TableBody, headerRow: number): Work<void> {
  if (grid.separator !== ",") return;
  const width = grid.rows[headerRow].length;
  const narrowest = rows.reduce((least, row) => Math.min(least, grid.rows[row].length), Infinity);
  const endsInNumbers = NUMBER_ROLES.some((role) => columns[role]?.column === width - 1);
  yield* inSteps(rows.length, (index) => {
    const cells = grid.rows[rows[index]];
    if (cells.length <= width) return;
    // A number was pushed past the header, or into a last column that is not for numbers. Words past it are a note.
    const isOdd = !isBlank(cells[width]) || cells.length > narrowest;
    if (!isNumeric(cells[width]) && (endsInNumbers || !isOdd || !isNumeric(cells[width - 1]))) return;
    throw refusal(placeOf(grid, { row: rows[index], column: width }), {
      code: "splitCell",
      problem: "This row has more cells than the header, as it would if a comma had split one of its numbers.",
      cure: "Put numbers that hold a comma in quotes, or give this column a header.",
    });
  });
}
