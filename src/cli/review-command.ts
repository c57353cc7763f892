// `opq review`.
import { type Command } from "commander";
import { basename } from "node:path";
import { type Cell, labelOf } from "../cells/cell";
import { InputError, refusal } from "../cells/input-error";
import { drive } from "../jobs/drive";
import { JobClient } from "../jobs/job-client";
import { SETTING_OPTIONS, type Settings } from "../pricing/options";
import { reviewList, type SoldNights } from "../pricing/pilot/listed-sales";
import { answersAfter, type PastReview, updatedSettings } from "../pricing/pilot/past-review";
import { statementLines } from "../pricing/pilot/statement";
import { reviewActuals, withPilotSettings } from "../pricing/pilot/typed-sales";
import { resolveRun } from "../pricing/resolve-settings";
import { formatMoney } from "../pricing/wording/amounts";
import { lengthOf } from "../pricing/wording/pilot-words";
import { isOnTrack, reviewWords } from "../pricing/wording/review-words";
import { isOutput } from "../sheets/output-sheets";
import { isRecordSheet, readRecord } from "../sheets/record-sheet";
import { statementColumns, statementLayout } from "../sheets/statement-sheet";
import { holdsActuals, readActuals } from "../tables/read-actuals";
import { notesOn, readFiles, readSheets, readTable } from "./input";
import { addOptionFlags, checkFlags, flaggedSettings, flagName } from "./option-flags";
import { addFileFlags, checkDestination, deliver, type FileFlags } from "./output";
import { withShortHelp } from "./short-help";
import { addWorkersFlag, readRun, withBarAndFlags } from "./solve-file";
import { factLines, tell, textTable } from "./terminal";

const REVIEW_HELP = `
From a list of reservations and the room counts it gives the statement for past
dates, by default a recent pilot or the last whole month. Opaque bookings are
known by their rate code or type, such as ROH, or by --opaque-name.

Without a list, give the forecast that was made before the sales, and --actuals
with the columns Market (or Date), Product, Price, Sold and In pool.

Examples:
  opq review reservations.csv rooms.csv --previous load.xlsx --out june.xlsx
  opq review forecast.csv --actuals pilot.xlsx`;

export function addReviewCommand(program: Command): void {
  const command = program
    .command("review")
    .description("say what the opaque product sold, and whether it worked")
    .argument("<file...>", "the tables, as for opq plan");
  addWorkersFlag(addFileFlags(command, "write the statement"))
    .option("--previous <file>", "take the offers and promises from the record in this workbook of opq plan or pilot")
    .option("--actuals <file>", "the actual sales, where there is no list");
  addOptionFlags(command, "PLAN", { isPlanning: true }).addHelpText("after", REVIEW_HELP).action(review);
  withShortHelp(command, {
    "What to review:": ["first-date", "last-date", "previous", "actuals", "opaque-name", "commission", "column"],
    "Your answers, for what to expect where there is no record:": ["sales-lost", "recapture", "flexible"],
    "The statement:": ["out", "json", "force"],
  });
}

interface ReviewFlags extends FileFlags {
  readonly actuals?: string;
  readonly previous?: string;
}

interface Reviewed {
  readonly found: PastReview;
  readonly source?: string;
  readonly notes: readonly string[];
}

async function review(files: string[], flags: ReviewFlags): Promise<void> {
  const { found, source, notes } = await (flags.actuals === undefined
    ? fromList(files, flags)
    : fromActuals(files, flags.actuals, flags));
  const [words, lines] = [reviewWords(found), statementLines(found)];
  const updated = updatedSettings(found);
  const again = SETTING_OPTIONS.flatMap((option) =>
    option.key in updated ? `${flagName(option)} ${updated[option.key]}` : [],
  );
  const columns = statementColumns(found).toSpliced(1, 1);
  const textOf = (cell: Cell): string => (typeof cell === "number" ? formatMoney(cell, Infinity) : labelOf(cell));
  const table = [
    columns.map(({ header }) => header),
    ...lines.map((line) => columns.map(({ value }) => textOf(value(line, 0)))),
  ];
  await deliver(
    {
      text: () => [
        words.count,
        words.verdict,
        "",
        ...factLines(words.facts),
        ...((found.promised ?? found.counted.units) ? ["", ...textTable(table, "lrrrrrr")] : []),
        ...(again.length > 0 ? ["", `To plan again with these answers, give opq plan ${again.join(" ")}`] : []),
      ],
      headline: () => words.sentence,
      json: () => [JSON.stringify({ ...reviewJson(found), weeks: lines.slice(0, -1), advice: words.sentence, notes })],
      csv: () => statementLayout(found, source).rows,
      xlsx: () => [statementLayout(found, source)],
      warnings: () => [],
    },
    flags,
  );
  notes.forEach(tell);
}

async function fromList(files: string[], flags: ReviewFlags): Promise<Reviewed> {
  const { previous } = flags;
  checkFlags(flags, "PLAN");
  checkDestination(flags, [...files, ...(previous === undefined ? [] : [previous])]);
  const sheets = await readFiles(files);
  const grid = (previous === undefined ? sheets : await readSheets(previous)).findLast(isRecordSheet);
  if (previous !== undefined && !grid) {
    throw refusal("--previous", {
      code: "noRecord",
      problem: `${previous} holds no record of an opaque offer. A workbook has one once a plan from a list has opened a date.`,
      cure: "Give such an xlsx file, or leave this out to take the offers from the rates paid.",
    });
  }
  const record = grid ? readRecord({ ...grid, sheet: grid.sheet ?? previous }) : [];
  const flagged = flaggedSettings(flags, "PLAN");
  const review = { record, firstDate: flagged.firstDate, lastDate: flagged.lastDate };
  const { reading, choices } = await readTable(files, flags, { aim: "to review", review }, sheets).catch(
    (error: unknown) => {
      if (!(error instanceof InputError && error.fault.code === "noList")) throw error;
      throw new InputError({
        ...error.fault,
        cure: `${error.fault.cure} Or give a sheet of actual sales with --actuals.`,
      });
    },
  );
  const run = resolveRun(reading, { choices, flags: flagged });
  const found = await withBarAndFlags("Reviewing", (onProgress) =>
    reviewList(run, reading.sold as SoldNights, record, { jobs: new JobClient(), onProgress }),
  );
  return { found, source: reading.grid.sheet, notes: notesOn(reading, run.settings) };
}

async function fromActuals(files: string[], file: string, flags: ReviewFlags): Promise<Reviewed> {
  const run = await readRun(files, flags);
  const grids = (await readSheets(file)).map((grid) => ({ ...grid, sheet: grid.sheet ?? basename(file) }));
  const grid = grids.findLast((each) => isOutput("actuals", each)) ?? grids.find(holdsActuals) ?? grids[0];
  const actuals = await drive(readActuals(grid, run.settings.dateOrder, run.markets));
  // The flags win over the settings that the pilot kept, unless a column has won over them.
  const flagged = Object.keys(flaggedSettings(flags, "PLAN")).map((key) => [key, run.settings[key as keyof Settings]]);
  const settings = { ...withPilotSettings(run.settings, actuals), ...Object.fromEntries(flagged) };
  const found = await withBarAndFlags("Reviewing", (onProgress) =>
    reviewActuals({ ...run, settings }, actuals, { jobs: new JobClient(), onProgress }),
  );
  return { ...run, found };
}

/** Scripts depend on these keys: add to them, and change none. */
function reviewJson(found: PastReview): object {
  const { outcome, uplift, low, high, chance, counted, promised, plain, doubt, updated, datesToTell } = found;
  const { count, unit } = lengthOf(datesToTell, found.dates, found.noun);
  return {
    opaqueUnits: counted.units,
    opaqueRevenue: counted.revenue,
    discountGiven: counted.discount,
    commission: counted.commission,
    breakEvenShare: found.breakEvenShare,
    opaqueUnitsExpected: promised?.units ?? 0,
    promisedGain: promised?.gain ?? null,
    plainComparison: plain ?? null,
    outcome,
    onTrack: isOnTrack(found),
    weeksToTell: outcome === "keepRunning" && unit === "week" && count < Infinity ? count : null,
    uplift,
    upliftLow: low,
    upliftHigh: high,
    chanceOfGain: chance,
    learnt: answersAfter(found),
    trusted: updated.length > 0,
    explained: doubt === undefined || doubt === "fewSales",
  };
}
