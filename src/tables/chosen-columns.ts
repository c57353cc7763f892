// Where OPQ does not know a table's headers, the user says which column is which.
import { type Grid, labelOf } from "../cells/cell";
import { isNumeric, isWord } from "../cells/number";
import { PRODUCT_FIELDS } from "../pricing/product-fields";
import { ranksOf } from "./synonyms";

const ROWS_SEARCHED = 50;
const FEWEST_HEADERS = 3;

/** What a column can be said to be. */
export const COLUMN_CHOICES: readonly string[] = [
  "Product",
  ...PRODUCT_FIELDS.map(({ header }) => header),
  "Market",
  "Occasion",
  "Sold",
  "Shoppers",
];
export const UNUSED_COLUMN = "Not used";

export interface UnknownColumn {
  readonly header: string;
  /** Its first few cells. */
  readonly sample: readonly string[];
  /** What OPQ takes it for, if anything. */
  readonly guess?: string;
}

/** The first row of several words that has a number under it. */
function headerRowIn({ rows }: Grid): number {
  return rows
    .slice(0, ROWS_SEARCHED)
    .findIndex(
      (cells, row) =>
        cells.filter(isWord).length >= FEWEST_HEADERS &&
        cells.some((cell, column) => isWord(cell) && isNumeric(rows[row + 1]?.[column] ?? null)),
    );
}

/** The columns of whatever looks like a table. Empty where nothing does. */
export function columnsIn(grid: Grid): UnknownColumn[] {
  const row = headerRowIn(grid);
  return (grid.rows[row] ?? []).flatMap((cell, column) => {
    if (!isWord(cell)) return [];
    const sample = grid.rows.slice(row + 1, row + 4).map((cells) => labelOf(cells[column] ?? null));
    const [role] = ranksOf(cell).keys();
    return {
      header: labelOf(cell),
      sample,
      guess: COLUMN_CHOICES.find((choice) => role && ranksOf(choice).get(role) === 0),
    };
  });
}

/** The grid as if its columns had the headers that the user chose for them. */
export function withChosenColumns(grid: Grid, chosen: ReadonlyMap<string, string>): Grid {
  const row = chosen.size > 0 ? headerRowIn(grid) : -1;
  if (row < 0) return grid;
  const rows = [...grid.rows];
  rows[row] = rows[row].map((cell) => chosen.get(labelOf(cell)) ?? cell);
  return { ...grid, rows };
}
