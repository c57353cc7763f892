// The further columns of a history that the user names as swaying sales.
import { type Cell, type Grid, isBlank, labelOf, quoted } from "../cells/cell";
import { flagIn } from "../cells/flag";
import { cellAt, inSteps, placeOf } from "../cells/grid";
import { refusal, refuseErrorCell } from "../cells/input-error";
import { isNumeric, isWord } from "../cells/number";
import type { Covariate } from "../engine/estimate/choice-sets";
import type { Work } from "../engine/numerics/work";
import { spellingOf } from "../pricing/option-values";
import { Amounts } from "./amount-reader";
import { plainName } from "./synonyms";
import type { Table, TableColumn } from "./table";

const HEADERS_SUGGESTED = 3;
const MOST_WORDS = 21;
/** These follow from the sales, and so would explain them away. */
const OUTCOME = /revenue|revpar|turnover|sales|umsatz|total|amount|occupancy|\bocc\b|margin|profit|\bleft\b/i;

/** The headers to offer as covariates. */
export function possibleCovariates({ otherColumns }: Table): string[] {
  return otherColumns.map(({ header }) => header).filter((header) => !OUTCOME.test(header));
}

/** The further column of a history that has this header, with or without its unit. */
export function covariateColumn(table: Table, name: string): TableColumn {
  const { grid, area, otherColumns } = table;
  const alike = (spell: (text: string) => string): TableColumn[] =>
    otherColumns.filter(({ header }) => spell(name) !== "" && spell(header) === spell(name));
  const [first, second] = alike(spellingOf).length > 0 ? alike(spellingOf) : alike(plainName);
  if (second) {
    const problem = `Two columns could be the covariate ${quoted(name)}.`;
    throw refusal(placeOf(grid, { row: area.row, column: second.column }), {
      code: "twoColumns",
      problem,
      cure: "Rename one.",
    });
  }
  if (first) return first;
  const headers = possibleCovariates(table).slice(0, HEADERS_SUGGESTED).map(quoted);
  throw refusal("covariates", {
    code: "unknownCovariate",
    problem: `The history has no further column called ${quoted(name)}.`,
    cure:
      headers.length > 0
        ? `Name one such as ${headers.join(" or ")}.`
        : "Add the column, or leave it out of covariates.",
  });
}

/** A column of words gives a covariate for each word but the first. */
export function* readCovariates(
  { grid }: Table,
  rows: readonly number[],
  amounts: Amounts,
  at: TableColumn,
): Work<Covariate[]> {
  const cellIn = (row: number): Cell => cellAt(grid, row, at.column);
  const isLabel = (cell: Cell): boolean => isWord(cell) && flagIn(cell) === undefined;
  const sample = rows.slice(0, 200).map(cellIn);
  if (!sample.some(isLabel) || sample.some(isNumeric)) return [yield* readAmounts(grid, rows, amounts, at)];
  const words = new Map<string, Covariate>();
  yield* inSteps(rows.length, (index) => {
    const [cell, place] = [cellIn(rows[index]), (): string => placeOf(grid, { row: rows[index], column: at.column })];
    refuseErrorCell(cell, place);
    const word = labelOf(cell) || "blank";
    const covariate = words.get(word.toLowerCase()) ?? {
      name: `${at.header}: ${word}`,
      values: new Float64Array(rows.length),
    };
    covariate.values[index] = 1;
    if (words.set(word.toLowerCase(), covariate).size <= MOST_WORDS) return;
    throw refusal(place, {
      code: "limit",
      problem: `A covariate may have ${MOST_WORDS} different words, and ${quoted(at.header)} has more.`,
      cure: "Group them, or leave it out.",
    });
  });
  return [...words.values()].slice(Number(words.size > 1));
}

/** Numbers, or yes and no. Among flags a blank is no, but among other numbers it is a figure that is missing. */
function* readAmounts(grid: Grid, rows: readonly number[], amounts: Amounts, at: TableColumn): Work<Covariate> {
  const values = new Float64Array(rows.length);
  let firstBlank: number | undefined;
  let isAllFlags = true;
  yield* inSteps(rows.length, (index) => {
    const cell = cellAt(grid, rows[index], at.column);
    const flag = flagIn(cell);
    if (isBlank(cell)) firstBlank ??= rows[index];
    isAllFlags &&= flag !== undefined;
    values[index] = Number(flag ?? amounts.read(rows[index], at, { signed: true }));
  });
  if (isAllFlags || firstBlank === undefined) return { name: at.header, values };
  throw refusal(placeOf(grid, { row: firstBlank, column: at.column }), {
    code: "blankCovariate",
    problem: `${quoted(at.header)} is blank in this row.`,
    cure: "Enter its value, or 0 if that is what the blank means.",
  });
}
