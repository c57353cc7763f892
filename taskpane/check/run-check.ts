// "Check this Excel": tries on a scratch sheet what no test without Excel can confirm.
import { dequal } from "dequal";
import { parseAddress } from "../../src/cells/address";
import { type Cell, isBusyCell, labelOf } from "../../src/cells/cell";
import { currencyIn } from "../../src/cells/currency";
import { cellAt } from "../../src/cells/grid";
import type { StartWorker } from "../../src/jobs/worker-protocol";
import { applyFilter, drawChart, enterFormula, printZoomOf, setFormat } from "../../src/workbook/excel/probe";
import { type Area, type SheetInfo, type Transfer, type Workbook, WorkbookError } from "../../src/workbook/workbook";
import {
  BAD_INPUT_MESSAGE,
  BLOCK,
  faultIn,
  FORMULA_CHECKS,
  type FormulaCheck,
  INPUT_ROWS,
  RECALCULATION,
  TRICKY_TEXT,
} from "./formula-checks";
import { helpFault } from "./help-check";
import type { Finding } from "./report";
import { UNKNOWN_FUNCTIONS } from "./unknown-functions";
import { workerFault } from "./worker-check";

export interface CheckOptions extends Transfer {
  readonly startWorker: StartWorker;
  /** Where the add-in is served, with its last slash. */
  readonly site: string;
  /** How long a formula or the worker may take, in milliseconds. */
  readonly patience?: number;
}

const POLL_MILLISECONDS = 250;

/** Rejects if it is aborted, or if the scratch sheet cannot be made or read. The sheet is removed either way. */
export async function runCheck(workbook: Workbook, options: CheckOptions): Promise<Finding[]> {
  const { signal, onProgress, startWorker, site, patience = 60_000 } = options;
  const layout = { name: "OPQ check", rows: INPUT_ROWS, printsOnOnePage: true };
  const sheet = await workbook.addSheet(layout, { signal, show: false });
  const scratch = new ScratchSheet(workbook, sheet, patience, signal);
  const steps = [
    () => scratch.formulas(),
    () => finding("A changed input", () => scratch.recalculationFault()),
    () => finding("Text that looks like a formula", () => scratch.textFault()),
    () => finding("A date", () => scratch.dateFault()),
    () => finding("A currency", () => scratch.currencyFault()),
    () => finding("A chart", () => scratch.chartFault()),
    () => finding("Printing on one page", () => scratch.printFault()),
    () => finding("Writing to a filtered table", () => scratch.filterFault()),
    () => finding("The worker", () => workerFault(startWorker, patience, signal)),
    () => finding("Function help", () => helpFault(site)),
  ];
  const findings: Finding[] = [];
  try {
    for (const [done, step] of steps.entries()) {
      findings.push(...[await step()].flat());
      signal?.throwIfAborted();
      onProgress?.((done + 1) / steps.length);
    }
  } catch (error) {
    await scratch.remove();
    throw error;
  }
  return [...findings, await finding("Removing the scratch sheet", () => scratch.remove())];
}

/** Whatever is thrown is that one check's fault. */
async function finding(name: string, faultOf: () => Promise<string | undefined>): Promise<Finding> {
  const fault = await faultOf().catch((error: Error) => error.message);
  return fault ? { name, status: "failed", detail: fault } : { name, status: "ok" };
}

/** Excel lets no add-in read a cell's error message, so the messages are noted on their way to it. */
async function withMessagesNoted<Result>(messages: string[], work: () => Promise<Result>): Promise<Result> {
  const original = CustomFunctions.Error;
  const noting = new Proxy(original, {
    construct(target, given: ConstructorParameters<typeof original>) {
      const error = new target(...given);
      messages.push(error.message ?? "");
      return error;
    },
  });
  Reflect.set(CustomFunctions, "Error", noting);
  try {
    return await work();
  } finally {
    Reflect.set(CustomFunctions, "Error", original);
  }
}

class ScratchSheet {
  constructor(
    private readonly workbook: Workbook,
    private readonly sheet: SheetInfo,
    private readonly patience: number,
    private readonly signal?: AbortSignal,
  ) {}

  async formulas(): Promise<Finding[]> {
    const messages: string[] = [];
    const faults = await withMessagesNoted(messages, () => this.tryFormulas(FORMULA_CHECKS, 0));
    if (faults.every((fault) => fault?.includes("#NAME?"))) {
      return [{ name: "Every function", status: "failed", detail: UNKNOWN_FUNCTIONS }];
    }
    const findings = FORMULA_CHECKS.map(({ name, otherwise }, at): Finding => {
      if (!faults[at]) return { name, status: "ok" };
      return otherwise
        ? { name, status: "note", detail: `${faults[at]} ${otherwise}` }
        : { name, status: "failed", detail: faults[at] };
    });
    const hasMessage = messages.some((message) => BAD_INPUT_MESSAGE.test(message));
    const fault = hasMessage ? undefined : "Excel was handed no message that names the argument.";
    return [...findings, await finding("An error's message", async () => fault)];
  }

  async recalculationFault(): Promise<string | undefined> {
    const { check, input } = RECALCULATION;
    const block = FORMULA_CHECKS.length;
    const [fault] = await this.tryFormulas([{ ...check, shows: [[1.5]] }], block);
    if (fault) return fault;
    await this.workbook.write([{ ...input, sheetId: this.sheet.id }]);
    // The old result may stand for a moment before Excel starts on the new one.
    const [cells] = await this.settled(block, 1, 1.5);
    return faultIn(check, cells);
  }

  async textFault(): Promise<string | undefined> {
    const area = { ...this.area("A10"), rows: 2, columns: TRICKY_TEXT.length };
    // A new sheet and an edit take different routes.
    await this.workbook.write([{ ...area, row: area.row + 1, values: [TRICKY_TEXT] }]);
    const { rows } = await this.workbook.read(area);
    const changed = TRICKY_TEXT.filter((text, at) => rows[0][at] !== text || rows[1]?.[at] !== text);
    return changed.length > 0 ? `These did not come back as they were written: ${changed.join("  ")}` : undefined;
  }

  async dateFault(): Promise<string | undefined> {
    const shown = labelOf((await this.workbook.read(this.area("B9"))).rows[0][0]);
    return shown === "2027-03-01" ? undefined : `1 March 2027 was read as ${shown}.`;
  }

  async currencyFault(): Promise<string | undefined> {
    const shown = await setFormat(this.area("D2"), "$#,##0.00");
    const { currency } = await this.workbook.read(this.area("D2"));
    return currency === currencyIn(shown) ? undefined : `${shown} was read as ${currency ?? "no currency"}.`;
  }

  async printFault(): Promise<string | undefined> {
    const { horizontalFitToPages: wide, verticalFitToPages: tall } = await printZoomOf(this.sheet.id);
    return wide === 1 && tall === 1 ? undefined : "Excel did not fit the sheet. Choose the scaling when you print.";
  }

  async chartFault(): Promise<string | undefined> {
    const titles = { title: "OPQ check", xTitle: "Include", yTitle: "Faulty" };
    // Blanks and an error among these cells can mislead Excel's guess as busy cells do.
    const series = await drawChart(this.sheet.id, { ...titles, data: this.area("F1:G6"), at: this.area("O1:T12") });
    return series === 1 ? undefined : `Excel drew ${series} lines in place of one.`;
  }

  async filterFault(): Promise<string | undefined> {
    await applyFilter(this.area("A1:G6"), ["Economy", "Standard", "Large sedan"]);
    const [area, values] = [this.area("G2:G6"), [[1], [2], [3], [4], [5]]];
    await this.workbook.write([{ ...area, values }]);
    const { rows, hiddenRows = [] } = await this.workbook.read(area);
    if (!dequal([...hiddenRows], [2, 3])) return "OPQ did not see which rows the filter hides.";
    const shown = rows.flat().map(labelOf).join(", ");
    return shown === "1, 2, 3, 4, 5" ? undefined : `1 to 5 came back as ${shown}.`;
  }

  async remove(): Promise<undefined> {
    try {
      await this.workbook.deleteSheet(this.sheet.id);
    } catch (error) {
      const { code, message } = error as Error & { code?: string };
      if (code === "missingSheet") return;
      throw new WorkbookError(
        "failed",
        `The sheet '${this.sheet.name}' is left over, so delete it by hand. ${message}`,
      );
    }
  }

  /** Enters formulas in the blocks from `first` on, and gives the fault of each. */
  private async tryFormulas(checks: readonly FormulaCheck[], first: number): Promise<(string | undefined)[]> {
    const refusals: (string | undefined)[] = [];
    for (const [at, { formula }] of checks.entries()) {
      this.signal?.throwIfAborted();
      const cell = { ...this.blocks(first + at, 1), rows: 1, columns: 1 };
      refusals.push(
        await enterFormula(cell, formula).then(
          () => undefined,
          (error: Error) => error.message,
        ),
      );
    }
    const results = await this.settled(first, checks.length);
    return checks.map((check, at) => refusals[at] ?? faultIn(check, results[at]));
  }

  /** The cells of some blocks, once no formula is busy or shows a `stale` result, or the time is up. */
  private async settled(first: number, count: number, stale?: Cell): Promise<Cell[][][]> {
    const deadline = Date.now() + this.patience;
    const isWaiting = (cell: Cell): boolean => isBusyCell(cell) || cell === stale;
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
      this.signal?.throwIfAborted();
      const grid = await this.workbook.read(this.blocks(first, count)).catch((error: unknown) => {
        // The user may be typing in a cell while the check waits.
        if (error instanceof WorkbookError && error.code === "editing" && Date.now() < deadline) return undefined;
        throw error;
      });
      if (!grid) continue;
      const results = Array.from({ length: count }, (_, at) => {
        const { row, rows, columns } = this.blocks(first + at, 1);
        return Array.from({ length: rows }, (_, i) =>
          Array.from({ length: columns }, (_, j) => cellAt(grid, row + i, j)),
        );
      });
      if (Date.now() >= deadline || !results.some(([[cell]]) => isWaiting(cell))) return results;
    }
  }

  private blocks(first: number, count: number): Area {
    const { top, rows, columns } = BLOCK;
    return { sheetId: this.sheet.id, row: top + first * rows, column: 0, rows: count * rows, columns };
  }

  private area(address: string): Area {
    return { sheetId: this.sheet.id, row: 0, column: 0, rows: 1, columns: 1, ...parseAddress(address) };
  }
}
