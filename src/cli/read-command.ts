import type { Command } from "commander";
import { nameHeader } from "../cells/blocks";
import { type Cell, counted, labelOf } from "../cells/cell";
import { fitted } from "../cells/column-widths";
import { drive } from "../jobs/drive";
import { READING_OPTIONS } from "../pricing/choices";
import { isoDateOf } from "../pricing/market-key";
import { trackRecordOfRun, trackRecordSentence } from "../pricing/wording/outlook-words";
import { tradeIn } from "../pricing/wording/trade";
import { totalsFacts } from "../tables/lists/list-totals";
import { wordsOf } from "../tables/synonyms";
import { understood } from "../tables/understood";
import { notesOn, readTable } from "./input";
import { addOptionFlags, checkFlags, withFlags } from "./option-flags";
import { addFileFlags, checkDestination, deliver, type FileFlags } from "./output";
import { factLines, tell, textTable } from "./terminal";

const HELP = `
It reads its files as opq plan does, and plans nothing. From a list of reservations
and the room counts it gives the outlook, which you can edit and give to opq plan.

Examples:
  opq read reservations.csv rooms.csv rates.csv --out outlook.csv
  opq read sales.csv --column "sold=Total Volume" --where Region=North`;

const ROWS_SHOWN = 6;

export function addReadCommand(program: Command): void {
  const command = program
    .command("read")
    .description("say what is understood of a table")
    .argument("<file...>", "CSV or xlsx files; - is standard input");
  addFileFlags(command, "write the clean table");
  addOptionFlags(command, "PLAN", { shown: READING_OPTIONS }).addHelpText("after", HELP).action(read);
}

async function read(files: string[], flags: FileFlags): Promise<void> {
  checkFlags(flags, "PLAN");
  checkDestination(flags, files);
  const { reading } = await readTable(files, flags, { aim: "to read" });
  const { kind, columns, outlook, totals, historyEstimates } = reading;
  const settings = withFlags(withFlags(reading.settings, flags, "PLAN"), flags, "FIT");
  const { description, rows, doubts } = await drive(understood(reading, settings.covariates));
  const notes = [
    ...notesOn(reading, settings),
    ...(historyEstimates?.settings.scale ? historyEstimates.sentences : []),
  ];
  const trade = tradeIn(settings);
  const stay = flags.out !== undefined && outlook && historyEstimates?.settings.averageStay;
  if (stay)
    notes.push(
      `The outlook does not hold the lengths of ${trade.stay}. To plan from it, add --average-stay ${stay} --trade ${trade.name}.`,
    );
  const shown = rows
    .slice(0, 1 + ROWS_SHOWN)
    .map((cells) =>
      cells.map((cell: Cell) => (typeof cell === "number" ? String(Number(cell.toPrecision(8))) : labelOf(cell))),
    );
  const summary = [
    `${description}.`,
    ...(totals ? ["", ...factLines(totalsFacts(totals, settings))] : []),
    ...(outlook ? ["", trackRecordSentence(outlook, trade)] : []),
  ];
  const record = outlook && trackRecordOfRun(outlook);
  const json = {
    kind,
    rows: rows.length - 1,
    columns,
    asOf: outlook ? isoDateOf({ date: outlook.asOf }) : null,
    accuracy: record ? { mornings: record.mornings, error: record.error, textbookError: record.textbookError } : null,
    totals: totals ?? null,
    warnings: doubts,
    notes,
  };
  await deliver(
    {
      headline: () => [...summary, ...(totals ? ["", `Columns read: ${Object.values(columns).join(", ")}.`] : [])],
      text: () => [
        ...summary,
        "",
        ...textTable(
          Object.entries(columns).map(([role, header]) => [wordsOf(role), header]),
          "ll",
        ),
        "",
        ...textTable(shown, rows[0].map((_, at) => (typeof rows[1]?.[at] === "number" ? "r" : "l")).join("")),
        ...(rows.length > shown.length ? [`and ${counted(rows.length - shown.length, "more row")}`] : []),
      ],
      json: () => [JSON.stringify(json, null, 2)],
      csv: () => rows,
      xlsx: () => [fitted({ name: "Table", rows: [rows[0].map(nameHeader), ...rows.slice(1)], frozenRows: 1 })],
      warnings: () => doubts,
    },
    flags,
  );
  notes.forEach(tell);
}
