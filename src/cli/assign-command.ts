import type { Command } from "commander";
import { labelOf, quoted, roughName } from "../cells/cell";
import { refusal } from "../cells/input-error";
import { drive } from "../jobs/drive";
import { type Assignment, assignmentOf } from "../pricing/assignment";
import { READING_OPTIONS } from "../pricing/choices";
import { isoDateOf } from "../pricing/market-key";
import { type OpaqueBooks, productsIn } from "../pricing/opaque-books";
import { resolveRun } from "../pricing/resolve-settings";
import { assignmentWords, noteOn } from "../pricing/wording/assignment-words";
import { assignmentLayout, assignmentRows } from "../sheets/assignment-sheet";
import { readLastLoad } from "../sheets/last-load";
import { valuesIn } from "../sheets/row-checks";
import { notesOn, readSheets, readTable } from "./input";
import { loadSheetIn } from "./load-output";
import { addOptionFlags, checkFlags, flaggedSettings } from "./option-flags";
import { addFileFlags, checkDestination, deliver, type FileFlags } from "./output";
import { tell, textTable, withProgressBar } from "./terminal";

interface AssignFlags extends FileFlags {
  readonly previous?: string;
  readonly pool?: readonly string[];
}

const HELP = `
It needs a list of reservations and the room counts, and takes any other file of
opq plan. A booking is opaque where its type or rate code is such as Run of house,
ROH or Mystery car, or is that of --opaque-name. The pool is that of --pool, else
of --previous, else of a Pool column beside the room counts, else every type.

Examples:
  opq assign reservations.csv rooms.csv --previous load.csv --out to-give.csv
  opq assign reservations.csv rooms.csv --opaque-name SAVER --pool Superior,Deluxe`;

const SHOWN = [...READING_OPTIONS.filter((key) => key !== "countBy" && key !== "covariates"), "opaqueCost"];

export function addAssignCommand(program: Command): void {
  const command = program
    .command("assign")
    .description("say which room or car to give each opaque booking that is still to arrive")
    .argument("<file...>", "CSV or xlsx files; - is standard input");
  addFileFlags(command, "write the list")
    .option("--previous <file>", "take the pool from this load sheet")
    .option("--pool <names>", "the products that may be given, with commas between", (flag, earlier: string[] = []) => [
      ...earlier,
      flag,
    ]);
  addOptionFlags(command, "PLAN", { shown: SHOWN }).addHelpText("after", HELP).action(assign);
}

async function assign(files: string[], flags: AssignFlags): Promise<void> {
  checkFlags(flags, "PLAN");
  checkDestination(flags, [...files, ...(flags.previous === undefined ? [] : [flags.previous])]);
  const { reading, choices } = await readTable(files, flags, { aim: "to assign" });
  const [books, table] = [reading.books as OpaqueBooks, reading.grid.sheet];
  const run = resolveRun(reading, { choices, flags: flaggedSettings(flags, "PLAN") });
  const products = productsIn(books);
  const named = flags.pool && poolIn(flags.pool, products);
  const sheet =
    flags.previous === undefined ? undefined : loadSheetIn(flags.previous, await readSheets(flags.previous), table);
  const loaded =
    sheet &&
    readLastLoad({ ...sheet, sheet: sheet.sheet ?? flags.previous }, { products, dateOrder: run.settings.dateOrder })
      .rows;
  const assignment = await withProgressBar("Assigning", (onProgress) =>
    drive(assignmentOf(books, run, { named, loaded }), { onProgress }),
  );
  const { headline, notes, warnings } = assignmentWords(assignment);
  const remarks = notesOn(reading, run.settings);
  const rows = assignmentRows(assignment);
  const cells = rows.map((row) => valuesIn(row).map(labelOf));
  await deliver(
    {
      headline: () => [headline, ...notes],
      text: () => [
        headline,
        ...notes,
        ...(rows.length > 1 ? ["", ...textTable(cells, "l".repeat(cells[0].length))] : []),
      ],
      json: () => [
        JSON.stringify({ ...jsonOf(assignment), summary: headline, warnings, notes: [...notes, ...remarks] }, null, 2),
      ],
      csv: () => rows,
      xlsx: () => [assignmentLayout(assignment, table?.replace(/\.\w+$/, ""))],
      warnings: () => warnings,
    },
    flags,
  );
  [...(flags.out === "-" ? [headline, ...notes] : []), ...remarks].forEach(tell);
}

/** The products that the pool flags name. A name that contains a comma must have a flag to itself. */
function poolIn(flags: readonly string[], products: ReadonlySet<string>): string[] {
  const known = new Map([...products].map((name) => [roughName(name), name]));
  const names = flags.flatMap((flag) => (known.has(roughName(flag)) ? flag : flag.split(/[,;]/)));
  return names.map((name) => {
    const product = known.get(roughName(name));
    if (product !== undefined) return product;
    throw refusal("--pool", {
      code: "unknownProduct",
      problem: `There is no stock of ${quoted(name.trim())}.`,
      cure: `Choose among ${[...products].map(quoted).join(", ")}.`,
    });
  });
}

function jsonOf({ books, lines, pools }: Assignment): object {
  return {
    asOf: isoDateOf({ date: books.from }),
    pools: pools.map((pool) => ({ ...pool, place: pool.place || null })),
    bookings: lines.map((line) => ({
      booking: labelOf(line.booking),
      arrival: isoDateOf({ date: line.arrival }),
      nights: line.nights,
      give: line.give ?? null,
      secondChoice: line.second ?? null,
      tightestNight: isoDateOf({ date: line.tightest }),
      units: line.units,
      place: line.place || null,
      note: noteOn(line, books.trade) || null,
    })),
  };
}
