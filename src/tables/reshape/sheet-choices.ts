// Which sheet a choice of column is for. Its key is "Sheet!Header" for one sheet alone, or else a bare header.
import type { Grid } from "../../cells/cell";
import type { Answer } from "../../cells/input-error";
import type { ReadingChoices } from "../../pricing/choices";
import { isSameText } from "./chosen-columns";
import { columnsIn } from "./column-guesses";
import { Listing } from "./listing";
import { figuresOf } from "./wide-tables";

export type ColumnChoice = NonNullable<Answer["column"]>;

export function sheetKey(sheet: string | undefined, header: string): string {
  return sheet === undefined ? header : `${sheet}!${header}`;
}

export function headersOf(grid: Grid): string[] {
  return Listing.in(grid)?.columns.map(({ header }) => header) ?? [];
}

export function sheetsWith(header: string, grids: readonly Grid[]): Grid[] {
  return grids.filter((grid) => headersOf(grid).some((own) => isSameText(own, header)));
}

export function haveSameHeaders(one: Grid, other: Grid): boolean {
  const [first, second] = [headersOf(one), headersOf(other)];
  return first.length === second.length && first.every((header, at) => isSameText(header, second[at]));
}

/** The choices that hold for one of the sheets, each under the bare header as that sheet writes it. */
export function choicesOfSheet(grid: Grid, allGrids: readonly Grid[], choices: ReadingChoices): ReadingChoices {
  return { ...choices, columns: columnChoicesOf(grid, allGrids, choices.columns) };
}

export function columnChoicesOf(
  grid: Grid,
  allGrids: readonly Grid[],
  columns: ReadonlyMap<string, string>,
): ReadonlyMap<string, string> {
  if (columns.size === 0) return columns;
  const entries = [...columns];
  const under = (key: string): string | undefined => entries.findLast(([each]) => isSameText(each, key))?.[1];
  const headers = headersOf(grid);
  // The sheet's name stands for the figures of a grid, unless a column has that name too.
  if (!headers.some((header) => isSameText(header, figuresOf(grid)))) headers.push(figuresOf(grid));
  const own = headers.flatMap((header): [string, string][] => {
    const bare = under(header);
    const choice =
      (grid.sheet === undefined ? undefined : under(sheetKey(grid.sheet, header))) ??
      (bare !== undefined && takesBareChoice(grid, allGrids, header) ? bare : undefined);
    return choice === undefined ? [] : [[header, choice]];
  });
  return new Map(own);
}

/** A bare header means the first sheet that has it, and its like. Another sheet keeps what it knows by itself. */
function takesBareChoice(grid: Grid, allGrids: readonly Grid[], header: string): boolean {
  const [first = grid] = sheetsWith(header, allGrids);
  if (first === grid || haveSameHeaders(first, grid)) return true;
  return !columnsIn(grid).some((column) => column.header === header && column.known !== undefined);
}

/** The choices with one more. The first sheet's keys are bare, so that they outlast a change of its name. */
export function withColumnChoice(
  columns: ReadonlyMap<string, string>,
  [main]: readonly Grid[],
  { sheet = main.sheet, header, role }: ColumnChoice,
): Map<string, string> {
  const key = sheet === main.sheet ? header : sheetKey(sheet, header);
  const replaced = [key, sheetKey(sheet, header)];
  const others = [...columns].filter(([each]) => !replaced.some((old) => isSameText(old, each)));
  return new Map([...others, [key, role]]);
}
