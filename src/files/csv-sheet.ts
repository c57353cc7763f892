import { type Grid, labelOf } from "../cells/cell";
import { currencyIn } from "../cells/currency";
import { inSteps } from "../cells/grid";
import { InputError } from "../cells/input-error";
import { type LayoutCell, type SheetLayout, styled } from "../cells/layout";
import type { Work } from "../engine/numerics/work";
import { Amounts, NUMBER_ROLES } from "../tables/amount-reader";
import { findTable } from "../tables/find-table";
import type { Table } from "../tables/table";

const WIDTH = { least: 10, most: 40, margin: 2, rowsMeasured: 100 };

/**
 * A CSV file as a sheet. The amounts of its table become numbers, while the file still tells how they were written.
 * Names, and whatever cannot be read, stay as they are, for the pane to speak of.
 */
export function* sheetOfCsv(grid: Grid, name: string): Work<SheetLayout> {
  const rows: LayoutCell[][] = grid.rows.map((row) => [...row]);
  const table = yield* tableIn(grid);
  if (table) yield* convertAmounts(table, rows);
  return { name, rows, columnWidths: widthsOf(grid.rows) };
}

function* tableIn(grid: Grid): Work<Table | undefined> {
  try {
    return yield* findTable(grid, { selection: { ...grid.origin, rows: 1, columns: 1 } });
  } catch (error) {
    // On a sheet nothing would show any more that a comma had split a number.
    if (error instanceof InputError && error.fault.code !== "splitCell") return undefined;
    throw error;
  }
}

function convertAmounts(table: Table, rows: LayoutCell[][]): Work<void> {
  const amounts = new Amounts(table);
  const columns = NUMBER_ROLES.flatMap((role) => table.columns[role] ?? []);
  return inSteps(table.rows.length, (index) => {
    const row = table.rows[index];
    for (const at of columns) {
      const text = rows[row][at.column];
      if (typeof text !== "string") continue;
      try {
        const [amount, currency] = [amounts.read(row, at, { signed: true }), currencyIn(text)];
        rows[row][at.column] = currency ? styled(amount, { format: `"${currency}"#,##0.00` }) : amount;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
  });
}

/** A title, which stands alone in its row, may run over into the next columns. */
function widthsOf(rows: Grid["rows"]): number[] {
  const widths: number[] = [];
  for (const row of rows.slice(0, WIDTH.rowsMeasured).filter((cells) => cells.filter(Boolean).length > 1)) {
    row.forEach((cell, column) => {
      widths[column] = Math.min(
        WIDTH.most,
        Math.max(widths[column] ?? WIDTH.least, labelOf(cell).length + WIDTH.margin),
      );
    });
  }
  return widths;
}
