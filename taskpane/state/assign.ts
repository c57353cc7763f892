// Which product to give each opaque booking, from the pane's list.
import { drive } from "../../src/jobs/drive";
import { assignmentOf } from "../../src/pricing/assignment";
import { type OpaqueBooks, productsIn } from "../../src/pricing/opaque-books";
import { assignmentWords } from "../../src/pricing/wording/assignment-words";
import { assignmentLayout } from "../../src/sheets/assignment-sheet";
import { readLastLoad } from "../../src/sheets/last-load";
import { withOverrules } from "../../src/sheets/outlook-sheet";
import { runOf } from "./form";
import { findLoadSheet } from "./own-sheets";
import { formOf } from "./pane-state";
import type { Session } from "./session";
import { readOrigin, requireSound, type Source, type SourceOf } from "./source";

/** Faults that keep a list from being planned, but not from being assigned. */
const FORECAST_FAULTS: readonly string[] = ["noHistory", "listEnds", "blankPrice"];

/** Whether a source is a list with bookings to come and a stock. */
export function canAssign(source: Source): boolean {
  if (source.joined.length === 0) return false;
  if (source.kind === "faulty") return FORECAST_FAULTS.includes(source.fault.code);
  return source.reading.totals !== undefined && source.kind === "markets";
}

/** Writes a new sheet, unless there is nothing to list. */
export function writeAssignment({ workbook, tables, store, runner }: Session, { anchor }: Source): Promise<void> {
  return runner.run("Choosing what to give", async (task) => {
    store.setState({ assigned: undefined });
    const origin = (await tables.reread(task, anchor)) ?? requireSound(undefined);
    const reading = await readOrigin(origin, { aim: "to assign" }, task);
    const books = reading.books as OpaqueBooks;
    const { settings, locate } = reading;
    const markets = withOverrules(reading.markets, origin.overrules);
    const source: SourceOf<"markets"> = { ...origin, kind: "markets", reading, markets, settings, locate };
    const load = await findLoadSheet(workbook, origin.kind === "markets" ? origin : source, task);
    const loaded = load && readLastLoad(load.grid, { formulas: load.formulas, products: productsIn(books) }).rows;
    const run = runOf(source, formOf(store.getState(), origin));
    const assignment = await drive(assignmentOf(books, run, { loaded }), { signal: task.signal });
    const layout = assignmentLayout(assignment, origin.sheetName);
    const sheet = assignment.lines.length > 0 ? await workbook.addSheet(layout, task) : undefined;
    store.setState({ assigned: { ...assignmentWords(assignment), sheetId: anchor.sheetId, sheetName: sheet?.name } });
  });
}
