// `opq pilot` and `opq review`.
import { type Command, InvalidArgumentError } from "commander";
import { basename } from "node:path";
import { labelOf } from "../cells/cell";
import { InputError } from "../cells/input-error";
import { ModelError } from "../engine/model/model-error";
import { drive } from "../jobs/drive";
import { JobClient } from "../jobs/job-client";
import { SETTING_OPTIONS, type Settings } from "../pricing/options";
import {
  isPilotLength,
  learntSettings,
  PILOT_LENGTH,
  PILOT_LENGTH_CURE,
  planPilot,
  reviewPilot,
  withPilotAnswers,
} from "../pricing/pilot";
import { formatMoney } from "../pricing/wording/amounts";
import { explainsSales, pilotPlanWords, type PilotWords, reviewWords } from "../pricing/wording/pilot-words";
import { isOutput } from "../sheets/output-sheets";
import { actualsLayout, pilotLayout, reviewLayout } from "../sheets/pilot-sheets";
import { holdsActuals, readActuals } from "../tables/read-actuals";
import { readSheets } from "./input";
import { addOptionFlags, atItsFlag, flaggedSettings, flagName } from "./option-flags";
import { addFileFlags, deliver, type FileFlags } from "./output";
import { readRun, solveRun } from "./solve-file";
import { factLines, tell, textTable, withProgressBar } from "./terminal";

const PILOT_HELP = `
It plans as opq plan does, and splits the first open dates into test and control
dates. An xlsx file has the offers to load and a sheet for the actual sales; a
CSV file has only the latter.

Example:
  opq pilot forecast.csv --sales-lost 20% --recapture 70% --out pilot.xlsx`;

const REVIEW_HELP = `
The actual sales need the columns Market (or Date), Product, Price, Sold and
In pool, with a row for the opaque product wherever it was open. Give the
forecast that was made before them, and the answers that you planned with.

Example:
  opq review forecast.csv --actuals pilot.xlsx --sales-lost 20% --recapture 70%`;

export function addPilotCommands(program: Command): void {
  const add = (name: string, description: string, outHelp: string): Command =>
    addFileFlags(
      program.command(name).description(description).argument("<file...>", "the tables, as for opq plan"),
      outHelp,
    );
  const planning = add(
    "pilot",
    "plan a pilot: test and control dates, and what they can settle",
    "write the pilot",
  ).option(
    "--length <number>",
    `its dates (default: ${PILOT_LENGTH.dates}), or its periods for one market (${PILOT_LENGTH.periods})`,
    toLength,
  );
  addOptionFlags(planning, "PLAN", { isPlanning: true }).addHelpText("after", PILOT_HELP).action(pilot);
  const reviewing = add(
    "review",
    "read a pilot: did it work, and what does it say of your answers",
    "write the review",
  ).requiredOption("--actuals <file>", "the actual sales");
  addOptionFlags(reviewing, "PLAN", { isPlanning: true }).addHelpText("after", REVIEW_HELP).action(review);
}

function toLength(text: string): number {
  if (isPilotLength(Number(text))) return Number(text);
  throw new InvalidArgumentError(PILOT_LENGTH_CURE);
}

async function pilot(files: string[], flags: FileFlags & { readonly length?: number }): Promise<void> {
  const run = await solveRun(await readRun(files, flags), flags);
  const { source, notes } = run;
  const plan = await withBar("Simulating", (onProgress) =>
    planPilot(run, flags.length, { jobs: new JobClient(), onProgress }),
  );
  const days = plan.days.map(({ label, isTest, view }) => ({
    market: labelOf(label),
    group: isTest ? "test" : "control",
    opaquePrice: isTest ? view.opaquePrice : null,
    pool: isTest ? view.pool : [],
  }));
  const words = pilotPlanWords(plan);
  const rows = days.map(({ market, group, opaquePrice, pool }) => [
    market,
    group,
    opaquePrice === null ? "closed" : formatMoney(opaquePrice),
    pool.join(", "),
  ]);
  await deliver(
    {
      text: () => [...textOf(words), "", ...textTable([["Market", "Group", "Opaque price", "Pool"], ...rows], "llrl")],
      headline: () => words.sentence,
      json: () => [JSON.stringify({ markets: days, ...plan.outlook, advice: words.sentence, notes })],
      csv: () => actualsLayout(plan).rows,
      xlsx: () => [pilotLayout(plan, source), actualsLayout(plan)],
      warnings: () => [],
    },
    flags,
  );
  notes.forEach(tell);
}

async function review(files: string[], flags: FileFlags & { readonly actuals: string }): Promise<void> {
  const run = await readRun(files, flags);
  const { markets, source, notes } = run;
  const grids = (await readSheets(flags.actuals)).map((grid) => ({
    ...grid,
    sheet: grid.sheet ?? basename(flags.actuals),
  }));
  const grid = grids.findLast((each) => isOutput("actuals", each)) ?? grids.find(holdsActuals) ?? grids[0];
  const actuals = await drive(readActuals(grid, run.settings.dateOrder, markets));
  // The flags win over the answers that the pilot kept, unless a column has won over them.
  const flagged = Object.keys(flaggedSettings(flags, "PLAN")).map((key) => [key, run.settings[key as keyof Settings]]);
  const settings = { ...withPilotAnswers(run.settings, actuals), ...Object.fromEntries(flagged) };
  const found = await withBar("Reading the pilot", (onProgress) =>
    reviewPilot({ ...run, settings }, actuals, { jobs: new JobClient(), onProgress }),
  );
  const [words, layout] = [reviewWords(found), reviewLayout(found, source)];
  const { outcome, uplift, low, high, chance, opaque, plain } = found;
  const isExplained = explainsSales(found);
  const learnt = learntSettings(found);
  const json = {
    outcome,
    uplift,
    upliftLow: low,
    upliftHigh: high,
    chanceOfGain: chance,
    learnt: { salesLost: null, recapture: null, flexible: 0, ...learnt },
    explained: isExplained,
    opaqueUnits: opaque.sold,
    opaqueUnitsExpected: opaque.expected,
    plainComparison: plain ?? null,
    advice: words.sentence,
    notes,
  };
  const again = SETTING_OPTIONS.flatMap((option) =>
    option.key in learnt ? `${flagName(option)} ${learnt[option.key]}` : [],
  );
  await deliver(
    {
      text: () => [
        ...textOf(words),
        ...(isExplained ? ["", `To plan again with these answers, give opq plan ${again.join(" ")}`] : []),
      ],
      headline: () => words.sentence,
      json: () => [JSON.stringify(json)],
      csv: () => layout.rows,
      xlsx: () => [layout],
      warnings: () => [],
    },
    flags,
  );
  notes.forEach(tell);
}

function textOf({ sentence, facts }: PilotWords): string[] {
  return [sentence, "", ...factLines(facts)];
}

/** An answer that is missing is asked for by its flag. */
const withBar: typeof withProgressBar = (label, task) =>
  withProgressBar(label, task).catch((error: unknown) => {
    throw error instanceof ModelError ? new InputError(atItsFlag({ ...error.fault, place: error.fault.field })) : error;
  });
