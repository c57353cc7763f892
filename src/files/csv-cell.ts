import { type Cell, textOrError } from "../cells/cell";

/** Text that Excel would run as a formula. It is written behind an apostrophe, which reading takes off again. */
export const FORMULA_LIKE = /^'*(?:[\t\r]|\s*[-=+@＝＋－＠])/;

/** Numbers that print just as they were written, so that nothing is lost if one is a name. "1.234" may be thousands. */
const EXACT_NUMBER = /^(?:0|-?[1-9]\d{0,14}|(?!-?[1-9]\d{0,2}\.\d{3}$)-?(?:0|[1-9]\d{0,8})\.\d{0,5}[1-9])$/;
/** How some programs keep Excel from turning 007 into 7. */
const TEXT_FORMULA = /^="([^"]*)"$/;

/** What a field of a CSV file holds. All that is not plainly a number stays text, for the table's reader to judge. */
export function cellOfField(field: string): Cell {
  switch (field[0]) {
    case undefined:
      return null;
    case "'":
      return FORMULA_LIKE.test(field) ? field.slice(1) : field;
    case "=":
      return TEXT_FORMULA.exec(field)?.[1] ?? field;
    case "#":
      return textOrError(field);
    default:
      return EXACT_NUMBER.test(field) ? Number(field) : field;
  }
}
