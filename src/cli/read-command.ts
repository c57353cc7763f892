import type { Command } from "commander";
import { nameHeader } from "../cells/blocks";
import { type Cell, counted, labelOf } from "../cells/cell";
import { fitted } from "../cells/column-widths";
import { drive } from "../jobs/drive";
import { READING_OPTIONS } from "../pricing/choices";
import type { Table } from "../tables/table";
import { understood } from "../tables/understood";
import { notesOn, readTable } from "./input";
import { addOptionFlags, checkFlags, withFlags } from "./option-flags";
import { addFileFlags, checkDestination, deliver, type FileFlags } from "./output";
import { tell, textTable } from "./terminal";

const HELP = `
It reads its files as opq plan does, and plans nothing.

Examples:
  opq read reservations.csv rates.csv --out history.csv
  opq read sales.csv --column "sold=Total Volume" --where Region=North`;

const ROWS_SHOWN = 6;

export function addReadCommand(program: Command): void {
  const command = program
    .command("read")
    .description("say what is understood of a table")
    .argument("<file...>", "CSV or xlsx files; - is standard input");
  addFileFlags(command, "write the clean table");
  addOptionFlags(command, "PLAN", {}, READING_OPTIONS).addHelpText("after", HELP).action(read);
}

async function read(files: string[], flags: FileFlags): Promise<void> {
  checkFlags(flags, "PLAN");
  checkDestination(flags, files);
  const { table } = await readTable(files, flags, { aim: "to read" });
  const settings = withFlags(table.settings.values, flags, "FIT");
  const { description, rows, doubts } = await drive(understood(table, settings.covariates));
  const [notes, columns] = [[...notesOn(table, settings), ...(table.learnt?.sentences ?? [])], columnsRead(table)];
  const shown = rows
    .slice(0, 1 + ROWS_SHOWN)
    .map((cells) =>
      cells.map((cell: Cell) => (typeof cell === "number" ? String(Number(cell.toPrecision(8))) : labelOf(cell))),
    );
  await deliver(
    {
      headline: () => `${description}.`,
      text: () => [
        `${description}.`,
        "",
        ...(table.reshapedFrom ? [] : [...textTable(Object.entries(columns), "ll"), ""]),
        ...textTable(shown, rows[0].map((_, at) => (typeof rows[1]?.[at] === "number" ? "r" : "l")).join("")),
        ...(rows.length > shown.length ? [`and ${counted(rows.length - shown.length, "more row")}`] : []),
      ],
      json: () => [
        JSON.stringify({ kind: table.kind, rows: rows.length - 1, columns, warnings: doubts, notes }, null, 2),
      ],
      csv: () => rows,
      xlsx: () => [fitted({ name: "Table", rows: [rows[0].map(nameHeader), ...rows.slice(1)], frozenRows: 1 })],
      warnings: () => doubts,
    },
    flags,
  );
  notes.forEach(tell);
}

/** Each role, with its header. */
function columnsRead({ columns, groups, kind }: Table): Record<string, string> {
  const headers = Object.entries(columns).map(([role, { header }]) => [role, header]);
  const group = groups.columns.map(({ header }) => header).join(" + ");
  return { ...Object.fromEntries(headers), ...(group && { [kind === "history" ? "occasion" : "market"]: group }) };
}
