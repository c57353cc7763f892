// Excel shows a formula in one form and stores it in another.
import { columnName, columnNumber } from "../../cells/address";
import type { Extent } from "../../cells/cell";

const QUOTED = String.raw`"(?:[^"]|"")*"|'(?:[^']|'')*'|\[[^[\]]*\]`;
const WORD = String.raw`[\p{L}\p{N}_.$\\]+`;
const TOKEN = new RegExp(`${QUOTED}|${WORD}|[^]`, "gu");

/** A formula in pieces that join up to it again: texts, quoted sheet names, words, and single other characters. */
export function tokensOf(formula: string): string[] {
  return formula.match(TOKEN) ?? [];
}

/** Rewrites a formula token by token, so that nothing inside a text or a sheet's name is taken for a function. */
function rewrite(formula: string, change: (token: string, before?: string, after?: string) => string): string {
  const tokens = tokensOf(formula);
  return tokens.map((token, index) => change(token, tokens[index - 1], tokens[index + 1])).join("");
}

/** Functions newer than Excel 2007, which a file names with a prefix. */
const NEWER = new Set(
  (
    "ARRAYTOTEXT BYCOL BYROW CEILING.MATH CHOOSECOLS CHOOSEROWS CONCAT DAYS DROP EXPAND FLOOR.MATH FORECAST.LINEAR " +
    "FORMULATEXT GROUPBY HSTACK IFNA IFS ISFORMULA ISOMITTED ISOWEEKNUM LAMBDA LET MAKEARRAY MAP MAXIFS MINIFS MODE.SNGL " +
    "NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NUMBERVALUE PERCENTILE.EXC PERCENTILE.INC PIVOTBY QUARTILE.INC RANDARRAY " +
    "RANK.AVG RANK.EQ REDUCE SCAN SEQUENCE SHEET SHEETS SINGLE SORTBY STDEV.P STDEV.S SWITCH TAKE TEXTAFTER TEXTBEFORE " +
    "TEXTJOIN TEXTSPLIT TOCOL TOROW UNICHAR UNICODE UNIQUE VALUETOTEXT VAR.P VAR.S VSTACK WRAPCOLS WRAPROWS XLOOKUP XMATCH XOR"
  ).split(" "),
);
const NEWER_ON_SHEETS = new Set(["FILTER", "SORT"]);
const TEXT = String.raw`"(?:[^"]|"")*"`;
const CELL = String.raw`(?:(?:'(?:[^']|'')*'|[\p{L}\p{N}_.]{1,31})!)?\$?[A-Z]{1,3}\$?\d+`;
const SPILL = new RegExp(`${TEXT}|(${CELL})#|'(?:[^']|'')*'`, "giu");
const STORED_SPILL = new RegExp(`${TEXT}|_xlfn\\.ANCHORARRAY\\((${CELL})\\)`, "giu");
const RANGE_IN_ARITHMETIC = /:\$?[A-Z]+\$?\d+ *[-+*/^&=<>]|[-+*/^&=<>] *\$?[A-Z]+\$?\d+:/i;

/** "=OPQ.REVENUE(A1#)" is stored as "_xldudf_OPQ_REVENUE(_xlfn.ANCHORARRAY(A1))". */
export function toStored(formula: string): string {
  const parameters = parametersIn(formula);
  const prefixed = rewrite(formula.slice(1), (token, _, after) => {
    const name = token.toUpperCase();
    if (parameters.has(name) && after !== "!") return `_xlpm.${token}`;
    if (after !== "(") return token;
    if (name.startsWith("OPQ.")) return `_xldudf_${name.replace(".", "_")}`;
    if (NEWER_ON_SHEETS.has(name)) return `_xlfn._xlws.${name}`;
    return NEWER.has(name) ? `_xlfn.${name}` : token;
  });
  return prefixed.replace(SPILL, (whole, cell?: string) => (cell ? `_xlfn.ANCHORARRAY(${cell})` : whole));
}

export function fromStored(stored: string): string {
  const spilled = stored.replace(STORED_SPILL, (whole, cell?: string) => (cell ? `${cell}#` : whole));
  return `=${rewrite(spilled, (token) => token.replace(/^_xldudf_OPQ_/i, "OPQ.").replace(/^(_xl(fn|ws|pm)\.)+/, ""))}`;
}

/** Whether Excel must calculate a stored formula on whole arrays. It takes any other for one from before they spilled. */
export function usesArrays(stored: string): boolean {
  return /_xl(dudf_|fn\.)/.test(stored) || RANGE_IN_ARITHMETIC.test(stored);
}

/** The names that LET and LAMBDA declare: every other argument of the one, and all of the other, but never the last. */
function parametersIn(formula: string): Set<string> {
  const tokens = tokensOf(formula.toUpperCase()).filter((token) => token.trim() !== "");
  const names = new Set<string>();
  const calls: { name: string; argument: number }[] = [];
  tokens.forEach((token, index) => {
    const call = calls.at(-1);
    if (token === "(" || token === "{") calls.push({ name: tokens[index - 1], argument: 0 });
    else if (token === ")" || token === "}") calls.pop();
    else if (token === "," && call) {
      if (call.name === "LAMBDA" || (call.name === "LET" && call.argument % 2 === 0)) names.add(tokens[index - 1]);
      call.argument++;
    }
  });
  return names;
}

const REFERENCE = /^(?:(\$?)([A-Z]{1,3}))?(?:(\$?)(\d+))?$/;

/** A formula as it reads when it is copied so many rows down and columns across. Excel stores a filled range once. */
export function shiftFormula(formula: string, { rows, columns }: Extent): string {
  return rewrite(formula, (token, before, after) => {
    const [, columnAnchor, letters, rowAnchor, digits] = REFERENCE.exec(token) ?? [];
    const isWholeLine = before === ":" || after === ":";
    if (after === "(" || after === "!" || !(isWholeLine ? letters || digits : letters && digits)) return token;
    const column = letters ? columnNumber(letters) + (columnAnchor ? 0 : columns) : 0;
    const row = digits ? Number(digits) + (rowAnchor ? 0 : rows) : 1;
    if (column < 0 || row < 1) return "#REF!";
    return (letters ? columnAnchor + columnName(column) : "") + (digits ? rowAnchor + row : "");
  });
}
