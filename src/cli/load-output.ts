// The load sheet of `opq plan`: the last one as an input, and the forms in which the next is written.
import { type Command, Option } from "commander";
import { counted, type Grid, isBlank, labelOf } from "../cells/cell";
import { InputError, refusal } from "../cells/input-error";
import { asStyled, type SheetLayout } from "../cells/layout";
import { openWorkbook } from "../files/read-file";
import { drive } from "../jobs/drive";
import { productNames } from "../pricing/inputs";
import { listMarkets } from "../pricing/market-dates";
import { offersOfRun } from "../pricing/pilot/offer-record";
import { startingFrom } from "../pricing/previous-run";
import { doubtfulEdits } from "../sheets/doubtful-edits";
import { isLoadSheet, type LastLoad, readLastLoad } from "../sheets/last-load";
import { nextLoad, type SinceLastLoad } from "../sheets/next-load";
import { isNamed, sheetNameFor } from "../sheets/output-sheets";
import { rangeLayout } from "../sheets/range-sheet";
import { firstRecord, isRecordSheet, recordAfter } from "../sheets/record-sheet";
import { checkedColumns, valuesIn } from "../sheets/row-checks";
import { loadedEdits, takeBackEdits, withEdits } from "../sheets/row-edits";
import { rewritten } from "../sheets/sheet-update";
import { morningOfList } from "../tables/reading";
import { bytesOf, readSheets, STANDARD_STREAM } from "./input";
import { type FileFlags, isSameFile, wantsWorkbook } from "./output";
import type { FileRun, SolvedFile } from "./solve-file";
import { textTable } from "./terminal";

export interface LoadFlags extends FileFlags {
  readonly previous?: string;
  readonly loaded?: boolean;
  readonly acceptEdits?: boolean;
  readonly rows: "date" | "range";
  readonly changes?: boolean;
}

export function addLoadFlags(command: Command): Command {
  return command
    .option("--previous <file>", "start from this load sheet, and keep your edits to it; --out may name it too")
    .option("--loaded", "the rows that it marks have been loaded, so their marks go")
    .option("--accept-edits", "a price or an allotment on it that looks like a slip is meant")
    .addOption(
      new Option("--rows <kind>", "a row for each date, or for each range of like dates")
        .choices(["date", "range"])
        .default("date"),
    )
    .option("--changes", "only the rows that are marked as changed");
}

/** Whether the next load sheet takes the place of the last. Throws for flags that do not go together. */
export function replacesPrevious(flags: LoadFlags): boolean {
  const { previous, out, rows, changes } = flags;
  const needy = Object.entries({
    "--changes": changes,
    "--loaded": flags.loaded,
    "--accept-edits": flags.acceptEdits,
  }).find(([, isOn]) => isOn);
  if (previous === undefined && needy)
    throw refusal(needy[0], {
      code: "noPrevious",
      problem: "This is about the last load sheet.",
      cure: "Give that with --previous.",
    });
  if (previous === undefined || out === undefined || out === STANDARD_STREAM || !isSameFile(out, previous))
    return false;
  if (rows === "date" && !changes) return true;
  const problem = "This is the load sheet, and ranges or changes alone would lose the rest of it.";
  throw refusal(out, { code: "outIsInput", problem, cure: "Give --out another name." });
}

export interface Previous {
  readonly last: LastLoad;
  /** Of a workbook: the load sheet with its formulas, and all the sheets where the workbook is to be replaced. */
  readonly styled?: SheetLayout;
  readonly book: readonly SheetLayout[];
  /** The workbook's record of what was loaded. */
  readonly record?: { readonly grid: Grid; readonly sheet: SheetLayout };
}

/** The load sheet of a table, or else the file's last. */
export function loadSheetIn(file: string, all: readonly Grid[], table = ""): Grid {
  const sheets = all.filter(isLoadSheet);
  const sheet = sheets.findLast((grid) => isNamed(grid.sheet, sheetNameFor(table, "load"))) ?? sheets.at(-1);
  if (sheet) return sheet;
  throw refusal("--previous", {
    code: "notALoadSheet",
    problem: `${file} holds no load sheet.`,
    cure: "Give a file that opq plan --out wrote, or a workbook with one from the pane.",
  });
}

/** The last load sheet, and the run that starts from it. A decision that is given as a flag replaces a typed one. */
export async function readPrevious(file: string, run: FileRun, flags: LoadFlags): Promise<[Previous, FileRun]> {
  const sheets = await readSheets(file);
  const sheet = loadSheetIn(file, sheets, run.source);
  const opened = sheet.sheet === undefined ? undefined : await openWorkbook(await bytesOf(file), "");
  const isReplaced = replacesPrevious(flags);
  if (isReplaced && opened?.lost.length && !flags.force) {
    const problem = `Writing this workbook again would lose ${opened.lost.join(", ")}.`;
    throw refusal(file, { code: "wouldLose", problem, cure: "Give --out another name, or add --force." });
  }
  const whole = opened?.sheets.find(({ name }) => name === sheet.sheet);
  const styled = sheet.origin.row + sheet.origin.column === 0 ? whole : undefined;
  const formulas = styled?.rows.map((cells) => Array.from(cells, (cell) => asStyled(cell ?? null).formula));
  const reading = { formulas, dateOrder: run.settings.dateOrder, products: productNames(run.markets) };
  const named = { ...sheet, sheet: sheet.sheet ?? file };
  const decided = withEdits(named, takeBackEdits(named, readLastLoad(named, reading), run.overruled, false));
  const cleared = flags.loaded ? withEdits(decided, loadedEdits(decided)) : decided;
  const last = readLastLoad(cleared, reading);

  const doubts = flags.acceptEdits ? [] : doubtfulEdits(last, run);
  if (doubts.length > 0) {
    const others =
      doubts.length > 1
        ? ` See also ${doubts
            .slice(1)
            .map(({ place }) => place)
            .join(", ")}.`
        : "";
    throw new InputError({ ...doubts[0], cure: `${doubts[0].cure} If it is meant, add --accept-edits.${others}` });
  }
  // In another file, a formula would not find the sheets that it names.
  const standsAlone = !formulas?.flat().some((formula) => formula?.includes("!"));
  const isInOrder = last.grid.rows[0].every((header, column) => header === sheet.rows[0][column]);
  const grid = opened && sheets.findLast(isRecordSheet);
  const record = opened?.sheets.find(({ name }) => name === grid?.sheet);
  return [
    {
      last,
      record: grid && record && { grid, sheet: record },
      styled: isInOrder && (isReplaced || standsAlone) ? styled : undefined,
      book: isReplaced ? (opened?.sheets ?? []) : [],
    },
    { ...run, ...startingFrom(run, last.rows) },
  ];
}

export interface LoadOutput {
  /** The load sheet, or what the flags ask for in its place. */
  readonly sheet: SheetLayout;
  readonly isWhole: boolean;
  readonly since?: SinceLastLoad;
  readonly notes: readonly string[];
}

export async function loadOutput(
  solved: SolvedFile,
  previous: Previous | undefined,
  flags: LoadFlags,
): Promise<LoadOutput> {
  const last = previous?.last;
  const { layout, rules, since, past } = await drive(
    nextLoad(solved, { table: solved.source, last, decided: solved.overruled }),
  );
  const notes = since ? notesOn(since, solved, flags) : [];
  let sheet = layout;
  if (last) {
    const name = previous.book.length > 0 ? (last.grid.sheet ?? layout.name) : layout.name;
    const all = rewritten(
      last.grid,
      last.formulas,
      { ...layout, name },
      rules,
      wantsWorkbook(flags) ? previous.styled : undefined,
    );
    // Past dates are dropped, unless they hold something that the seller typed or a formula could lose its row.
    const hasFormulas = [...previous.book, all].some(({ rows }) =>
      rows.some((row) => row.some((cell) => asStyled(cell).formula)),
    );
    const isSpent = ({ row, typed }: (typeof past)[number]): boolean =>
      Object.keys(typed).length === 0 && last.grid.rows[row].slice(checkedColumns(last.grid) + 1).every(isBlank);
    const spent = new Set(hasFormulas ? [] : past.filter(isSpent).map(({ row }) => row));
    sheet = { ...all, rows: all.rows.filter((_, row) => !spent.has(row)) };
  }
  if (flags.rows === "date" && !flags.changes) return { sheet, isWhole: true, since, notes };
  const written = readLastLoad(gridOf(sheet), { products: productNames(solved.markets) });
  const marked = [...written.rows.values()].filter(({ mark }) => mark).map(({ row }) => sheet.rows[row]);
  const part =
    flags.rows === "range"
      ? rangeLayout(written, flags.changes ?? false)
      : { ...sheet, rows: [sheet.rows[0], ...marked] };
  return { sheet: part, isWhole: false, since, notes };
}

/** The record of what was loaded, with this run added. Only a list can be reviewed, so only a list starts one. */
export function recordOutput(solved: SolvedFile, previous: Previous | undefined): SheetLayout[] {
  const morning = morningOfList(solved.data);
  const offers = morning === undefined ? [] : offersOfRun(solved, morning);
  if (previous?.record) return [recordAfter(previous.record.sheet, previous.record.grid, offers)];
  const first = firstRecord(offers);
  return first ? [first] : [];
}

function gridOf({ rows }: SheetLayout): Grid {
  return { origin: { row: 0, column: 0 }, rows: rows.map(valuesIn) };
}

/** For a terminal, without the checks. */
export function loadText(sheet: SheetLayout): string[] {
  const grid = gridOf(sheet);
  const width = checkedColumns(grid) < 0 ? grid.rows[0].length : checkedColumns(grid);
  return textTable(
    grid.rows.map((cells) => cells.slice(0, width).map(labelOf)),
    "l".repeat(width),
  );
}

/** The sheets that OPQ writes, each in place of the workbook's own of that name. The workbook's others stay. */
export function amongOthers(written: readonly SheetLayout[], previous: Previous | undefined): SheetLayout[] {
  const book = previous?.book ?? [];
  const isNew = ({ name }: SheetLayout): boolean => !book.some((sheet) => sheet.name === name);
  return [...book.map((sheet) => written.find(({ name }) => name === sheet.name) ?? sheet), ...written.filter(isNew)];
}

function notesOn(
  { changes, marks, leftOpen, oversold }: SinceLastLoad,
  { outcomes }: SolvedFile,
  { previous }: LoadFlags,
): string[] {
  const earlier = [...marks.keys()].filter((name) => !changes.has(name)).length;
  return [
    `${changes.size} of ${outcomes.length} rows have changed since ${previous}.`,
    ...(earlier > 0 ? [`Earlier marks stay on ${counted(earlier, "row")}. Once they are loaded, add --loaded.`] : []),
    ...(leftOpen.length > 0
      ? [`Warning: Open on the load sheet, but not in the forecast: ${listMarkets(leftOpen)}.`]
      : []),
    ...(oversold.length > 0
      ? [`Warning: What you typed puts more on sale than is left: ${listMarkets(oversold)}.`]
      : []),
  ];
}
