import { availableParallelism } from "node:os";
import { type Command, InvalidArgumentError, Option } from "commander";
import { quoted } from "../cells/cell";
import { describeFault, InputError, refusal } from "../cells/input-error";
import type { SheetLayout } from "../cells/layout";
import { drive } from "../jobs/drive";
import { PLANNING_DEFAULTS, type Settings } from "../pricing/options";
import { type MarketOutcome, solvedAmong } from "../pricing/outcomes";
import { marketsWarnings } from "../pricing/wording/markets-summary";
import { type LoadedByMarket, readLoaded, sinceLastLoad } from "../sheets/last-load";
import { detailsLayout, loadLayout } from "../sheets/load-sheet";
import { marketProductsLayout, marketsLayout, withRecord } from "../sheets/markets-sheets";
import { resultsLayout } from "../sheets/results-sheet";
import { summaryLayout } from "../sheets/summary-sheet";
import { readSheets } from "./input";
import { addOptionFlags, type OptionFlags, withFlags } from "./option-flags";
import { addFileFlags, deliver, type FileFlags, type Output } from "./output";
import { failuresOf, headlineOf, plansJson, plansText } from "./plan-output";
import { type SolvedFile, solveFile } from "./solve-file";
import { BAD_INPUT, tell } from "./terminal";

// `opq plan` and `opq optimize`, which differ in their defaults and in what they write.

interface SolveFlags extends FileFlags, OptionFlags {
  readonly workers?: number;
}

const PLAN_HELP = `
The table needs the columns Product and Price, and a Forecast, last period's
Sold or a Valuation. A booking history is fitted first. It may also have Stock,
Cost, Salvage, Offer (must or never) and Pool (yes, no or must). With a Market
or Date column each market is planned apart. A share is 0.2 or 20%.

Several files are joined by date and product: rates, stock, a forecast and a
history or list of reservations. With --first-date and --last-date, last year
stands in for a forecast. opq read shows what is understood.

Examples:
  opq plan forecast.csv --sales-lost 20% --recapture 70%
  opq plan forecast.csv --sales-lost 20% --recapture 70% --out load.csv
  opq plan reservations.csv rooms.csv --first-date 2027-03-01 \\
    --last-date 2027-03-31 --sales-lost 20% --recapture 70%`;

const OPTIMIZE_HELP = `
The table needs the columns Product, Price and Valuation. It may also have Cost,
Capacity, Offer (must or never) and Pool. With a Market column each market is
solved apart, and may have its own Scale, Shoppers and Floor.

Examples:
  opq optimize hotel.csv --scale 67.33 --decide pool
  opq optimize year.xlsx --min-pool 2 --step 10 --ending 9 --out plans.xlsx`;

export function addSolveCommands(program: Command): void {
  const add = (name: string, files: string, description: string, outHelp: string): Command =>
    addFileFlags(
      program.command(name).description(description).argument(files, "a CSV or xlsx file; - is standard input"),
      outHelp,
    ).option("--workers <number>", "the most threads that solve markets (default: one for each core)", toWorkerCount);

  const planning = add(
    "plan",
    "<file...>",
    "plan as the task pane does: within your stock and sensible limits",
    "write the load sheet",
  )
    .option("--previous <file>", "mark what has changed since this load sheet")
    .option(
      "--overrule <market=decision>",
      "close a date, as in 2027-01-05=closed, or fix its price, as in 2027-01-05=149",
      (flag, earlier: string[] = []) => [...earlier, flag],
    );
  addOptionFlags(planning, "PLAN", PLANNING_DEFAULTS).addHelpText("after", PLAN_HELP).action(plan);

  const optimizing = add(
    "optimize",
    "<file>",
    "find the best plan for each market of a product table, as formulas do",
    "write the plans",
  ).addOption(new Option("--rows <kind>", "what a row of CSV is").choices(["product", "market"]).default("product"));
  addOptionFlags(optimizing, "PLAN").addHelpText("after", OPTIMIZE_HELP).action(optimize);
}

function toWorkerCount(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Math.min(Number(text), availableParallelism());
  throw new InvalidArgumentError("Give a whole number of 1 or more.");
}

async function plan(files: string[], flags: SolveFlags & { readonly previous?: string }): Promise<void> {
  const previous =
    flags.previous === undefined ? undefined : await readPrevious(flags.previous, withFlags({}, flags, "PLAN"));
  const solved = await solveFile(files, flags, "planning");
  const { outcomes, settings, results, source } = solved;
  const since = previous && sinceLastLoad(previous, outcomes);
  const notes = since
    ? [...solved.notes, `${since.changes.size} of ${outcomes.length} rows have changed since ${flags.previous}.`]
    : solved.notes;
  const load = (): Promise<SheetLayout> => drive(loadLayout(outcomes, settings, since));
  await report({ ...solved, notes }, flags, {
    headline: () => headlineOf(solved),
    json: () => plansJson({ ...solved, notes }, "planning"),
    csv: async () => (await load()).rows,
    xlsx: async () => [
      await load(),
      results ? resultsLayout(results) : await drive(detailsLayout(outcomes, settings, source)),
      summaryLayout(outcomes, settings, { source }),
    ],
  });
}

async function readPrevious(file: string, { dateOrder }: Settings): Promise<LoadedByMarket> {
  const loaded = (await readSheets(file)).map((grid) => readLoaded(grid, undefined, dateOrder)).findLast(Boolean);
  if (loaded) return loaded;
  throw refusal("--previous", {
    code: "notALoadSheet",
    problem: `${file} holds no load sheet.`,
    cure: "Give a file that opq plan --out wrote, or a workbook with one from the pane.",
  });
}

async function optimize(file: string, flags: SolveFlags & { readonly rows: "product" | "market" }): Promise<void> {
  const solved = await solveFile([file], flags, "released");
  const { outcomes } = solved;
  await report(solved, flags, {
    json: () => plansJson(solved, "released"),
    csv: async () => (await drive((flags.rows === "market" ? marketsLayout : marketProductsLayout)(outcomes))).rows,
    xlsx: () => detailsOf(solved),
  });
}

async function detailsOf({ results, outcomes, settings, source }: SolvedFile): Promise<SheetLayout[]> {
  if (results) return [resultsLayout(results)];
  return [
    withRecord(await drive(marketsLayout(outcomes)), settings, source),
    await drive(marketProductsLayout(outcomes)),
  ];
}

async function report(
  solved: SolvedFile,
  flags: FileFlags,
  forms: Pick<Output, "headline" | "json" | "csv" | "xlsx">,
): Promise<void> {
  const { outcomes, notes, fit } = solved;
  const failures = failureLines(outcomes);
  const warnings = (): string[] => [
    ...marketsWarnings(solvedAmong(outcomes), outcomes.length === 1),
    ...(fit?.warnings ?? []),
  ];
  await deliver({ ...forms, text: () => plansText(solved), warnings }, flags);
  [...notes, ...failures].forEach(tell);
  if (failures.length > 0) process.exitCode = BAD_INPUT;
}

/** A line for each market that failed. Where all did, there is nothing to write, and the first speaks for them. */
function failureLines(outcomes: readonly MarketOutcome[]): string[] {
  const faults = failuresOf(outcomes).map(({ label, fault }) =>
    label === null ? fault : { ...fault, place: [`Market ${quoted(label)}`, fault.place ?? []].flat().join(", ") },
  );
  if (faults.length < outcomes.length) return faults.map(describeFault);
  const others = faults.length > 1 ? ` None of the ${faults.length} markets could be solved.` : "";
  throw new InputError({ ...faults[0], cure: faults[0].cure + others });
}
