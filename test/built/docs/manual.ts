// What README.md and docs/ show to be typed.
//
// Formulas stand in ```excel blocks, one to a line, or in code spans that begin with "=". "F2: " before a formula puts
// it into that cell for later lines, and " → 25.511" after it is the start of its result, to the digits shown. Their
// cells are those of the nearest table above that has column letters for a header and row numbers down its side.
//
// Commands are the lines that begin with `opq` in ```sh blocks. In a ```console block they follow "$ ", and the lines
// below them are part of their output.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { marked, type Tokens } from "marked";
import type { Cell } from "../../../src/cells/cell";

export interface ShownFormula {
  formula: string;
  cell?: string;
  result?: string;
}

export interface ShownSheet {
  rows: Cell[][];
  formulas: ShownFormula[];
}

export interface ShownCommand {
  line: string;
  output: string[];
}

const FORMULA = /^(?:(?<cell>[A-Z]+\d+): *)?(?<formula>=.*?)(?: +→ *(?<result>.+))?$/;
const COMMAND = /^(?:npx )?opq /;

export const PAGES = [".", "docs"].flatMap((folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith(".md") ? posix.join(folder, name) : [])),
);

export const readPage = (page: string) => examplesIn(readFileSync(page, "utf8"));

function examplesIn(markdown: string) {
  const sheets: ShownSheet[] = [{ rows: [], formulas: [] }];
  const commands: ShownCommand[] = [];
  void marked.walkTokens(marked.lexer(markdown), (token) => {
    if (token.type === "table" && token.header[0].text === "" && token.header[1]?.text === "A") {
      sheets.push({ rows: rowsOf(token as Tokens.Table), formulas: [] });
    }
    if (token.type !== "code" && token.type !== "codespan") return;
    const lines: string[] = token.text.replaceAll("\\\n", " ").split("\n");
    const isFormula = (line: string) => /^(?:[A-Z]+\d+: *)?=.*OPQ\./.test(line);
    sheets
      .at(-1)
      ?.formulas.push(...lines.filter(isFormula).map((line) => ({ formula: line, ...FORMULA.exec(line)?.groups })));
    if (token.type === "code") commands.push(...commandsIn(lines));
  });
  return { sheets: sheets.filter(({ formulas }) => formulas.length > 0), commands };
}

function rowsOf({ rows }: Tokens.Table): Cell[][] {
  const sheet: Cell[][] = [];
  for (const [number, ...cells] of rows) {
    sheet[Number(number.text) - 1] = cells.map(({ text }) => (text === "" ? null : isNaN(+text) ? text : +text));
  }
  return Array.from(sheet, (row = []) => row);
}

function commandsIn(lines: string[]): ShownCommand[] {
  return lines.flatMap((shown, at) => {
    const line = shown.replace(/^\$ /, "");
    if (!COMMAND.test(line)) return [];
    const next = lines.findIndex((other, index) => index > at && other.startsWith("$ "));
    return { line, output: line === shown ? [] : lines.slice(at + 1, next < 0 ? undefined : next) };
  });
}
