import { type Command, Option } from "commander";
import { quoted } from "../cells/cell";
import { describeFault, InputError } from "../cells/input-error";
import type { SheetLayout } from "../cells/layout";
import { drive } from "../jobs/drive";
import { isForecast } from "../pricing/forecast";
import { type MarketOutcome, solvedAmong } from "../pricing/outcomes";
import { FOR_FORMULAS } from "../pricing/run";
import { marketsWarnings } from "../pricing/wording/markets-summary";
import { detailsLayout } from "../sheets/load-sheet";
import { marketProductsLayout, marketsLayout, withRecord } from "../sheets/markets-sheets";
import { resultsLayout } from "../sheets/results-sheet";
import { summaryLayout } from "../sheets/summary-sheet";
import {
  addLoadFlags,
  amongOthers,
  type LoadFlags,
  loadOutput,
  loadText,
  readPrevious,
  recordOutput,
  replacesPrevious,
} from "./load-output";
import { addOptionFlags, type OptionFlags } from "./option-flags";
import { addFileFlags, deliver, type FileFlags, type Output } from "./output";
import { plansJson } from "./plan-json";
import { failuresOf, headlineOf, plansText } from "./plan-text";
import { ANSWER_FLAGS, withShortHelp } from "./short-help";
import { addWorkersFlag, readAsItIs, readRun, type SolvedFile, solveRun } from "./solve-file";
import { BAD_INPUT, tell } from "./terminal";

// `opq plan` and `opq optimize`, which differ in their defaults and in what they write.

interface SolveFlags extends FileFlags, OptionFlags {
  readonly workers?: number;
}

const PLAN_HELP = `
Give a list of reservations, your room counts and your rates, and the next 90
nights are forecast and planned. Or give one table with the columns Date,
Product, Price, Forecast and Stock. Several files are joined by date and
product, and opq read shows what is understood. A share is 0.2 or 20%.

Examples:
  opq plan reservations.csv rooms.csv rates.csv --sales-lost 20% --recapture 70%
  opq plan forecast.csv --sales-lost 20% --recapture 70% --out load.csv`;

const OPTIMIZE_HELP = `
The table needs the columns Product, Price and Valuation. It may also have Cost,
Capacity, Offer (must or never) and Pool. With a Market column each market is
solved apart, and may have its own Scale, Shoppers and Floor.

Examples:
  opq optimize hotel.csv --scale 67.33 --decide pool
  opq optimize year.xlsx --min-pool 2 --step 10 --ending 9 --out plans.xlsx`;

export function addSolveCommands(program: Command): void {
  const add = (name: string, files: string, description: string, outHelp: string): Command =>
    addWorkersFlag(
      addFileFlags(
        program.command(name).description(description).argument(files, "a CSV or xlsx file; - is standard input"),
        outHelp,
      ),
    );

  const planning = add(
    "plan",
    "<file...>",
    "plan as the task pane does: within your stock and sensible limits",
    "write the load sheet",
  );
  addLoadFlags(planning).option(
    "--overrule <market=decision>",
    "close a date, as in 2027-01-05=closed, or fix its price, as in 2027-01-05=149",
    (flag, earlier: string[] = []) => [...earlier, flag],
  );
  addOptionFlags(planning, "PLAN", { isPlanning: true }).addHelpText("after", PLAN_HELP).action(plan);
  withShortHelp(planning, {
    ...ANSWER_FLAGS,
    "Dates and columns:": ["as-of", "last-date", "column"],
    "The load sheet:": ["out", "previous", "loaded", "rows", "json", "force"],
  });

  const optimizing = add(
    "optimize",
    "<file>",
    "find the best plan for each market of a product table, as formulas do",
    "write the plans",
  ).addOption(new Option("--rows <kind>", "what a row of CSV is").choices(["product", "market"]).default("product"));
  addOptionFlags(optimizing, "PLAN").addHelpText("after", OPTIMIZE_HELP).action(optimize);
  withShortHelp(optimizing, {
    "Shoppers:": ["scale", "shoppers", "k"],
    "Rules:": ["decide", "min-pool", "floor", "step", "ending", "max-products", "opaque-cost"],
    "Files:": ["sheet", "out", "rows", "json", "force"],
  });
}

async function plan(files: string[], given: SolveFlags & LoadFlags): Promise<void> {
  const flags = { ...given, force: replacesPrevious(given) || given.force };
  const read = await readRun(files, flags);
  const [previous, run] =
    flags.previous === undefined ? [undefined, read] : await readPrevious(flags.previous, read, given);
  const solved = await solveRun(run, flags);
  const { outcomes, settings, single, source, fit } = solved;
  const { sheet, isWhole, since, ...load } = await loadOutput(solved, previous, flags);
  const notes = [...solved.notes, ...load.notes];
  const workbook = async (): Promise<SheetLayout[]> => [
    sheet,
    single ? resultsLayout({ ...single, source, fit }) : await drive(detailsLayout(outcomes, settings, source)),
    summaryLayout(outcomes, settings, { source, warnings: solved.data.warnings }),
    ...recordOutput(solved, previous),
  ];
  const changed = [...(since?.changes ?? [])].map(([name, change]) => `${name}  ${change}`.trim());
  await report({ ...solved, notes }, flags, {
    text: () => (isWhole ? [...changed, ...(changed.length > 0 ? [""] : []), ...plansText(solved)] : loadText(sheet)),
    headline: () => [headlineOf(solved), ...changed],
    json: () => plansJson({ ...solved, notes }, "today", since?.changes),
    csv: () => sheet.rows,
    xlsx: async () => (isWhole ? amongOthers(await workbook(), previous) : [sheet]),
  });
}

async function optimize(file: string, flags: SolveFlags & { readonly rows: "product" | "market" }): Promise<void> {
  const solved = await solveRun(await readRun([file], flags, readAsItIs, FOR_FORMULAS), flags);
  const { outcomes, settings } = solved;
  // Allotments and chances of gain are about units, which the paper's problem does not have.
  const isBrief = settings.stock !== "plan" && !outcomes.some(isForecast);
  await report(solved, flags, {
    text: () => plansText(solved, isBrief),
    json: () => plansJson(solved, "bestWithoutOpaque"),
    csv: async () => (await drive((flags.rows === "market" ? marketsLayout : marketProductsLayout)(outcomes))).rows,
    xlsx: () => detailsOf(solved, isBrief),
  });
}

async function detailsOf(
  { single, outcomes, settings, source, fit }: SolvedFile,
  isBrief: boolean,
): Promise<SheetLayout[]> {
  if (single) return [resultsLayout({ ...single, source, fit, isBrief })];
  return [
    withRecord(await drive(marketsLayout(outcomes)), settings, source),
    await drive(marketProductsLayout(outcomes)),
  ];
}

async function report(solved: SolvedFile, flags: FileFlags, forms: Omit<Output, "warnings">): Promise<void> {
  const { outcomes, notes, fit } = solved;
  const failures = failureLines(outcomes);
  const warnings = (): string[] => [
    ...marketsWarnings(solvedAmong(outcomes), outcomes.length === 1),
    ...(fit?.warnings ?? []),
  ];
  await deliver({ ...forms, warnings }, flags);
  [...notes, ...failures].forEach(tell);
  if (failures.length > 0) process.exitCode = BAD_INPUT;
}

/** A line for each market that failed. If all failed, nothing is written and the first fault is thrown. */
function failureLines(outcomes: readonly MarketOutcome[]): string[] {
  const faults = failuresOf(outcomes).map(({ label, fault }) =>
    label === null ? fault : { ...fault, place: [`Market ${quoted(label)}`, fault.place ?? []].flat().join(", ") },
  );
  if (faults.length < outcomes.length) return faults.map(describeFault);
  const others = faults.length > 1 ? ` None of the ${faults.length} markets could be solved.` : "";
  throw new InputError({ ...faults[0], cure: faults[0].cure + others });
}
