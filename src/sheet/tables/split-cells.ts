import type { Work } from "../../engine/numerics/work";
import { isBlank, quoted } from "../values/label";
import { isNumeric } from "../values/number";
import { refusal } from "../values/refusal";
import { NUMBER_ROLES } from "./amounts";
import { inSteps, placeOf } from "./cells";
import type { TableBody } from "./table";

/** In a file of commas, 1,299 without quotes is two cells, and every cell after it stands one column too far right. */
export function* refuseSplitCells({ grid, columns, rows }: TableBody, headerRow: number): Work<void> {
  if (grid.separator !== ",") return;
  const width = grid.rows[headerRow].length;
  const endsInNumbers = NUMBER_ROLES.some((role) => columns[role]?.column === width - 1);
  yield* inSteps(rows.length, (index) => {
    const cells = grid.rows[rows[index]];
    if (cells.length <= width || isBlank(cells[width])) return;
    // Words just past the last number are a note beside the table.
    if (!isNumeric(cells[width]) && (endsInNumbers || !isNumeric(cells[width - 1]))) return;
    throw refusal(placeOf(grid, { row: rows[index], column: width }), {
      code: "splitCell",
      problem: `${quoted(cells[width])} stands past the last header, as it would if a comma had split a number in this row.`,
      cure: "Put numbers that hold a comma in quotes, or give this column a header.",
    });
  });
}
