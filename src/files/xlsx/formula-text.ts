// Excel shows a formula in one form and stores it in another.
import { columnName, columnNumber, onSheet } from "../../cells/address";
import type { Extent } from "../../cells/cell";

const TEXT = String.raw`"(?:[^"]|"")*"`;
const QUOTED = String.raw`${TEXT}|'(?:[^']|'')*'|\[[^[\]]*\]`;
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

/** The name, in lower case, of the sheet that a token before a "!" stands for. */
export function sheetNamedBy(token: string): string {
  return token.replace(/^'|'$/g, "").replaceAll("''", "'").toLowerCase();
}

/** `newNames` goes by the old names in lower case. */
export function renameSheets(formula: string, newNames: ReadonlyMap<string, string>): string {
  return rewrite(formula, (token, _, after) => {
    const name = after === "!" && newNames.get(sheetNamedBy(token));
    return name ? onSheet(name, "").slice(0, -1) : token;
  });
}

/** Functions newer than Excel 2007, which a file names with a prefix. Without it they give #NAME?. */
const NEWER = new Set(
  (
    "ACOT ACOTH AGGREGATE ARABIC ARRAYTOTEXT BASE BETA.DIST BETA.INV BINOM.DIST BINOM.DIST.RANGE BINOM.INV BITAND " +
    "BITLSHIFT BITOR BITRSHIFT BITXOR BYCOL BYROW CEILING.MATH CEILING.PRECISE CHISQ.DIST CHISQ.DIST.RT CHISQ.INV " +
    "CHISQ.INV.RT CHISQ.TEST CHOOSECOLS CHOOSEROWS COMBINA CONCAT CONFIDENCE.NORM CONFIDENCE.T COT COTH COVARIANCE.P " +
    "COVARIANCE.S CSC CSCH DAYS DECIMAL DROP ENCODEURL ERF.PRECISE ERFC.PRECISE EXPAND EXPON.DIST F.DIST F.DIST.RT " +
    "F.INV F.INV.RT F.TEST FILTERXML FLOOR.MATH FLOOR.PRECISE FORECAST.ETS FORECAST.ETS.CONFINT " +
    "FORECAST.ETS.SEASONALITY FORECAST.ETS.STAT FORECAST.LINEAR FORMULATEXT GAMMA GAMMA.DIST GAMMA.INV " +
    "GAMMALN.PRECISE GAUSS GROUPBY HSTACK HYPGEOM.DIST IFNA IFS IMAGE IMCOSH IMCOT IMCSC IMCSCH IMSEC IMSECH IMSINH " +
    "IMTAN ISFORMULA ISOMITTED ISOWEEKNUM LAMBDA LET LOGNORM.DIST LOGNORM.INV MAKEARRAY MAP MAXIFS MINIFS MODE.MULT " +
    "MODE.SNGL MUNIT NEGBINOM.DIST NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NUMBERVALUE PDURATION PERCENTILE.EXC " +
    "PERCENTILE.INC PERCENTOF PERCENTRANK.EXC PERCENTRANK.INC PERMUTATIONA PHI PIVOTBY POISSON.DIST QUARTILE.EXC " +
    "QUARTILE.INC QUERYSTRING RANDARRAY RANK.AVG RANK.EQ REDUCE REGEXEXTRACT REGEXREPLACE REGEXTEST RRI SCAN SEC " +
    "SECH SEQUENCE SHEET SHEETS SINGLE SKEW.P SORTBY STDEV.P STDEV.S SWITCH T.DIST T.DIST.2T T.DIST.RT T.INV " +
    "T.INV.2T T.TEST TAKE TEXTAFTER TEXTBEFORE TEXTJOIN TEXTSPLIT TOCOL TOROW TRIMRANGE UNICHAR UNICODE UNIQUE VALUETOTEXT " +
    "VAR.P VAR.S VSTACK WEBSERVICE WEIBULL.DIST WRAPCOLS WRAPROWS XLOOKUP XMATCH XOR Z.TEST"
  ).split(" "),
);
const NEWER_ON_SHEETS = new Set(["FILTER", "SORT"]);
const CELL = String.raw`(?:(?:'(?:[^']|'')*'|[\p{L}\p{N}_.]{1,31})!)?\$?[A-Z]{1,3}\$?\d+`;
const SPILL = new RegExp(`${TEXT}|(${CELL})#|'(?:[^']|'')*'`, "giu");
const STORED_SPILL = new RegExp(`${TEXT}|_xlfn\\.ANCHORARRAY\\((${CELL})\\)`, "giu");

/** "=OPQ.REVENUE(A1#)" is stored as "_xldudf_OPQ_REVENUE(_xlfn.ANCHORARRAY(A1))". */
export function toStored(formula: string): string {
  const parameters = parametersIn(formula);
  const prefixed = rewrite(withSingleCalls(formula.slice(1)), (token, _, after) => {
    const name = token.toUpperCase();
    if (parameters.has(name) && after !== "!") return `_xlpm.${token}`;
    if (after !== "(") return token;
    if (name.startsWith("OPQ.")) return `_xldudf_${name.replace(".", "_")}`;
    if (NEWER_ON_SHEETS.has(name)) return `_xlfn._xlws.${name}`;
    return NEWER.has(name) ? `_xlfn.${name}` : token;
  });
  return prefixed.replace(SPILL, (whole, cell?: string) => (cell ? `_xlfn.ANCHORARRAY(${cell})` : whole));
}

/** Excel's `_xlop.` and `_xleta.` stay in place, and so mark a formula that only Excel can work out. */
export function fromStored(stored: string): string {
  const spilled = stored.replace(STORED_SPILL, (whole, cell?: string) => (cell ? `${cell}#` : whole));
  return `=${rewrite(withAtSigns(spilled), (token) => token.replace(/^_xldudf_OPQ_/i, "OPQ.").replace(/^(_xl(fn|ws|pm)\.)+/, ""))}`;
}

const IN_OPERAND = /^(?:[\p{L}\p{N}_.$\\'"!:#(){}]|\[.)/u;

/** The index after the reference, call or bracket that starts at this token. */
function endOfOperand(tokens: readonly string[], start: number): number {
  let [end, depth] = [start, 0];
  for (; end < tokens.length; end++) {
    const token = tokens[end];
    depth += Number(token === "(" || token === "{") - Number(token === ")" || token === "}");
    if (depth < 0 || (depth === 0 && !IN_OPERAND.test(token))) break;
  }
  return end;
}

/** "@A1:A9", which takes the cell in the formula's own row, is stored as "SINGLE(A1:A9)". */
function withSingleCalls(formula: string): string {
  const tokens = tokensOf(formula);
  for (let at = tokens.length - 1; at >= 0; at--) {
    // In a table's brackets the sign has another meaning.
    if (tokens[at] !== "@" || tokens[at - 1] === "[") continue;
    tokens.splice(endOfOperand(tokens, at + 1), 0, ")");
    tokens.splice(at, 1, "SINGLE", "(");
  }
  return tokens.join("");
}

function withAtSigns(stored: string): string {
  const tokens = tokensOf(stored);
  for (let at = tokens.length - 1; at >= 0; at--) {
    if (tokens[at] !== "_xlfn.SINGLE" || tokens[at + 1] !== "(") continue;
    const end = endOfOperand(tokens, at + 2);
    // Around more than one operand, the brackets stay.
    const isOneOperand = tokens[end] === ")";
    if (isOneOperand) tokens.splice(end, 1);
    tokens.splice(at, isOneOperand ? 2 : 1, "@");
  }
  return tokens.join("");
}

/** Common functions that have always taken a range. Listing them only keeps everyday formulas plain for old readers. */
const TAKES_RANGES = new Set(
  (
    "AND AVERAGE AVERAGEIF AVERAGEIFS COLUMNS COUNT COUNTA COUNTBLANK COUNTIF COUNTIFS HLOOKUP INDEX LARGE LOOKUP " +
    "MATCH MAX MEDIAN MIN OR PRODUCT RANK ROWS SMALL STDEV SUBTOTAL SUM SUMIF SUMIFS SUMPRODUCT VLOOKUP"
  ).split(" "),
);

/** Whether Excel must calculate a stored formula on whole arrays. It takes any other for one from before they spilled. */
export function usesArrays(stored: string): boolean {
  if (/_xl(dudf_|fn\.)/.test(stored)) return true;
  return tokensInCalls(stored).some(({ token, call }, index, all) => {
    const tokenAt = (offset: number): string | undefined => all[index + offset]?.token;
    // In Jan:Dec!A1 the colon joins sheets.
    if (token !== ":" || tokenAt(2) === "!") return false;
    const [before, after] = [tokenAt(tokenAt(-2) === "!" ? -4 : -2), tokenAt(2)];
    const isWholeArgument = (before === "(" || before === ",") && (after === ")" || after === ",");
    return !(isWholeArgument && call && TAKES_RANGES.has(call.name));
  });
}

/** The names that LET and LAMBDA declare: every other argument of the one, and all of the other, but never the last. */
export function parametersIn(formula: string): Set<string> {
  const names = new Set<string>();
  tokensInCalls(formula).forEach(({ token, call }, index, all) => {
    if (token !== "," || !call) return;
    if (call.name === "LAMBDA" || (call.name === "LET" && call.argument % 2 === 0)) names.add(all[index - 1].token);
  });
  return names;
}

interface Call {
  /** The token before its bracket, which is no function's name where the bracket only groups. */
  readonly name: string;
  /** From 0. A comma belongs to the argument that it ends. */
  readonly argument: number;
}

/** The tokens of a formula, in upper case and without spaces, each with the innermost call around it. */
function tokensInCalls(formula: string): { token: string; call?: Call }[] {
  const tokens = tokensOf(formula.toUpperCase()).filter((token) => token.trim() !== "");
  const calls: Call[] = [];
  return tokens.map((token, index) => {
    const call = calls.at(-1);
    if (token === "(" || token === "{") calls.push({ name: tokens[index - 1], argument: 0 });
    else if (token === ")" || token === "}") calls.pop();
    else if (token === "," && call) calls[calls.length - 1] = { ...call, argument: call.argument + 1 };
    return { token, call };
  });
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
