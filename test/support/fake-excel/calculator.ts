// Works out formulas that are one call of an OPQ function, by asking the page as Excel does.
import { parseAddress } from "../../../src/cells/address";
import { asExcelPasses, errorCell, type FunctionMetadata } from "../built-functions";
import { type FakeBook, type FakeSheet, positionsIn } from "./book";

type Answer = { value?: any; error?: string };
type Call = (call: [id: string, passed: unknown[]]) => Promise<Answer>;

/** Cuts at the commas that are outside brackets and quotes. */
function splitArguments(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const token of text.match(/"[^"]*"|./g) ?? []) {
    depth += Number(token === "(") - Number(token === ")");
    if (token === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim());
}

export class Calculator {
  /** What a blank cell arrives as. Some versions of Excel pass 0. */
  blank: null | 0 = null;
  private functions?: { metadata: readonly FunctionMetadata[]; call: Call };
  /** By sheet and cell, the arguments that its result is for. */
  private readonly calculated = new Map<string, string>();
  private queue = Promise.resolve();

  constructor(private readonly book: FakeBook) {}

  /** Until this is called, every such formula shows #BUSY!. One that is not in the metadata shows #NAME?. */
  connect(metadata: readonly FunctionMetadata[], call: Call) {
    this.functions = { metadata, call };
  }

  /** Results arrive later, and with no event. A formula may use those of the formulas that were entered before it. */
  recalculate(sheet: FakeSheet) {
    if (!this.functions) return;
    this.queue = this.queue.then(async () => {
      for (const [row, column, formula] of sheet.formulas()) {
        if (!formula.startsWith("=OPQ.") || !this.book.sheets.includes(sheet)) continue;
        const { value, error, unchanged } = await this.evaluate(
          sheet,
          formula.slice(1),
          `${sheet.id} ${row} ${column}`,
        );
        if (error) sheet.update(row, column, { value: error, isError: true });
        else if (!unchanged) sheet.spill(row, column, Array.isArray(value) ? value : [[value]]);
      }
    });
  }

  private async evaluate(sheet: FakeSheet, text: string, cell?: string): Promise<Answer & { unchanged?: boolean }> {
    const [, id, list] = /^OPQ\.(\w+)\((.*)\)$/.exec(text) ?? [];
    const declared = this.functions?.metadata.find((each) => each.id === id);
    if (!this.functions || !declared) return { error: "#NAME?" };
    const written = [];
    for (const part of splitArguments(list)) written.push(await this.argument(sheet, part));
    const passed = asExcelPasses(declared, written);
    if (cell && this.calculated.get(cell) === JSON.stringify([id, passed])) return { unchanged: true };
    if (cell) this.calculated.set(cell, JSON.stringify([id, passed]));
    return this.functions.call([id, passed]);
  }

  private async argument(sheet: FakeSheet, text: string): Promise<unknown> {
    if (text === "") return null;
    if (text.startsWith("OPQ.")) return (await this.evaluate(sheet, text)).value;
    const named = parseAddress(text.replace(/#$/, ""));
    if (!named) return JSON.parse(text);
    const block = text.endsWith("#") ? sheet.at(named.row, named.column).spill : named;
    if (!block) return [[errorCell("#REF!")]];
    return positionsIn(block).map((line) =>
      line.map((at) => {
        const { value, isError } = sheet.at(...at);
        return isError ? errorCell(String(value)) : (value ?? this.blank);
      }),
    );
  }
}
