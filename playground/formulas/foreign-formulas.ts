import { ALL_IMPLEMENTED_FUNCTIONS_SET } from "@univerjs/engine-formula";
import { parametersIn, sheetNamedBy, tokensOf } from "../../src/files/xlsx/formula-text";

const ERROR_VALUE = /#(N\/A|DIV\/0!|[A-Z]+[!?])/g;
/** Matches a reference to an Excel table's column, or to another workbook. */
const BRACKETED = /^'?[^'"]*\[/;
/** An optional parameter of LAMBDA, or a function that is passed by its name. */
const EXCEL_ONLY = /^_XL(OP|ETA)\./;
const WORD = /^[\p{L}_\\]/u;
const CELL_OR_TRUTH = /^([A-Z]{1,3}\$?\d+|TRUE|FALSE)$/;

/** Whether a formula needs what does not come with a sheet: a name, a table, another file or an unknown function. */
export function isForeign(formula: string): boolean {
  const tokens = tokensOf(formula.toUpperCase().replace(ERROR_VALUE, "0"));
  const declared = parametersIn(formula);
  return tokens.some((token, index) => {
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    if (BRACKETED.test(token) || EXCEL_ONLY.test(token)) return true;
    if (declared.has(token) || !WORD.test(token)) return false;
    if (after === "(") return !token.startsWith("OPQ.") && !ALL_IMPLEMENTED_FUNCTIONS_SET.has(token);
    return after !== "!" && after !== ":" && before !== ":" && !CELL_OR_TRUTH.test(token);
  });
}

/** Whether a formula names one of these sheets. */
export function readsSheet(formula: string, sheets: readonly string[]): boolean {
  const names = sheets.map((name) => name.toLowerCase());
  return tokensOf(formula).some(
    (token, index, tokens) => tokens[index + 1] === "!" && names.includes(sheetNamedBy(token)),
  );
}
