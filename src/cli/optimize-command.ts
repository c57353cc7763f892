import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { type Command, InvalidArgumentError, Option } from "commander";
import { type Cell, quoted } from "../cells/cell";
import { describeFault, InputError, type InputFault } from "../cells/input-error";
import type { PlanReport } from "../engine/advise/reports";
import { drive } from "../jobs/drive";
import { ModelError } from "../jobs/job";
import { JobClient } from "../jobs/job-client";
import type { StartWorker } from "../jobs/worker-protocol";
import { includedProducts, locateFault, studyOf } from "../pricing/inputs";
import type { Settings } from "../pricing/options";
import type { Product } from "../pricing/product-fields";
import { outcomesOf } from "../pricing/solve";
import { type MarketOutcome, marketProductsLayout, marketsLayout, withRecord } from "../sheets/markets-sheets";
import { type Results, resultsLayout } from "../sheets/results-sheet";
import { OWN_SETTINGS, type OwnSetting, readMarkets, soundMarket } from "../tables/read-markets";
import type { MarketReading, Table } from "../tables/table";
import { notesOn, readTable } from "./input";
import { addOptionFlags, atItsFlag, checkFlags, type OptionFlags, withFlags } from "./option-flags";
import { addFileFlags, checkDestination, deliver, type FileFlags, wantsWorkbook } from "./output";
import { plansJson } from "./plan-json";
import { plansText, warningsOf } from "./plan-text";
import { BAD_INPUT, tell, withProgressBar } from "./terminal";

interface OptimizeFlags extends FileFlags, OptionFlags {
  readonly rows: "product" | "market";
  readonly workers?: number;
}

const HELP = `
The table needs the columns Product, Price and Valuation. It may also have Cost,
Capacity, Offer (must or never) and Pool. With a Market column each market is
solved apart, and may have its own Scale, Shoppers and Floor.

Examples:
  opq optimize hotel.csv --scale 67.33 --decide pool
  opq optimize year.xlsx --min-pool 2 --step 10 --ending 9 --out plans.xlsx`;

export function addOptimizeCommand(program: Command): void {
  const command = program
    .command("optimize")
    .description("find the best plan for each market of a product table")
    .argument("<file>", "a CSV or xlsx file; - is standard input");
  addFileFlags(command, "write the plans")
    .addOption(new Option("--rows <kind>", "what a row of CSV is").choices(["product", "market"]).default("product"))
    .option("--workers <number>", "the most threads that solve markets (default: one for each core)", toWorkerCount);
  addOptionFlags(command, "PLAN").addHelpText("after", HELP).action(optimize);
}

function toWorkerCount(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Math.min(Number(text), availableParallelism());
  throw new InvalidArgumentError("Give a whole number of 1 or more.");
}

async function optimize(file: string, flags: OptimizeFlags): Promise<void> {
  checkFlags(flags, "PLAN");
  checkDestination(flags);
  const table = await readTable(file, "products", flags.sheet);
  const settings = withFlags(table.settings.values, flags, "PLAN");
  const markets = await drive(readMarkets(table));
  const isOne = table.columns.market === undefined;

  const advised = isOne && wantsWorkbook(flags) ? await adviseOn(markets[0], table, settings) : undefined;
  const outcomes = advised ? [advised.outcome] : await solveAll(markets, table, settings, flags.workers);
  const failures = failureLines(outcomes);
  const notes = [...notesOn(table), ...overriddenFlags(markets, flags)];
  await deliver(
    {
      text: () => plansText(outcomes),
      json: () => plansJson(outcomes, notes),
      csv: async () => (await drive((flags.rows === "market" ? marketsLayout : marketProductsLayout)(outcomes))).rows,
      xlsx: async () =>
        advised
          ? [resultsLayout(advised.results)]
          : [
              withRecord(await drive(marketsLayout(outcomes)), settings, table.grid.sheet),
              await drive(marketProductsLayout(outcomes)),
            ],
      warnings: () => warningsOf(outcomes),
    },
    flags,
  );
  [...notes, ...failures].forEach(tell);
  if (failures.length > 0) process.exitCode = BAD_INPUT;
}

/** A line for each market that failed. Where all did, there is nothing to write, and the first speaks for them. */
function failureLines(outcomes: readonly MarketOutcome[]): string[] {
  const faults = failedAmong(outcomes).map(({ label, fault }) =>
    label === null ? fault : { ...fault, place: [`Market ${quoted(label)}`, fault.place ?? []].flat().join(", ") },
  );
  if (faults.length < outcomes.length) return faults.map(describeFault);
  const others = faults.length > 1 ? ` None of the ${faults.length} markets could be solved.` : "";
  throw new InputError({ ...faults[0], cure: faults[0].cure + others });
}

function overriddenFlags(markets: readonly MarketReading<Product>[], flags: OptionFlags): string[] {
  const hasOwn = (key: OwnSetting): boolean =>
    markets.some((market) => !market.fault && market.settings[key] !== undefined);
  const overridden = OWN_SETTINGS.filter((key) => flags[key] !== undefined && hasOwn(key));
  return overridden.map((key) => `--${key} is not used where the table's own column gives a value.`);
}

export interface Solved extends Pick<MarketOutcome, "label" | "products"> {
  readonly report: PlanReport;
}

const startWorker: StartWorker = ({ onMessage, onFailure }) =>
  new Worker(join(__dirname, "thread.js")).on("message", onMessage).on("error", onFailure).on("exit", onFailure);

/** Solves the markets that could be read, on a thread for each core where there are several of both. */
export async function solveAll(
  markets: readonly MarketReading<Product>[],
  table: Table,
  settings: Settings,
  mostWorkers = availableParallelism(),
): Promise<MarketOutcome[]> {
  const studies = markets.flatMap((market) => (market.fault ? [] : studyOf(market, settings)));
  const workers = Math.min(mostWorkers, studies.length);
  const client = new JobClient(workers > 1 ? { startWorker, workers } : {});
  const results = await withProgressBar("Solving", (onProgress) => client.solveMarkets(studies, { onProgress }));
  return outcomesOf(markets, results, table);
}

/** All that the pane would say of one market, for a results sheet. */
export async function adviseOn(
  reading: MarketReading<Product>,
  table: Table,
  settings: Settings,
): Promise<{ outcome: MarketOutcome; results: Results }> {
  const market = soundMarket(reading);
  const { label, products } = market;
  try {
    const study = studyOf(market, settings);
    const advice = await withProgressBar("Solving", (onProgress) => new JobClient().advise(study, { onProgress }));
    return {
      outcome: { label, products, result: { status: "solved", report: advice } },
      results: { products, settings: { ...settings, ...market.settings }, advice, source: table.grid.sheet },
    };
  } catch (error) {
    throw error instanceof ModelError ? new InputError(atItsFlag(locateFault(error.fault, table, products))) : error;
  }
}

export function solvedAmong(outcomes: readonly MarketOutcome[]): Solved[] {
  return outcomes.flatMap(({ label, products, result }) =>
    result.status === "solved" ? { label, products, report: result.report } : [],
  );
}

export function failedAmong(outcomes: readonly MarketOutcome[]): { label: Cell; fault: InputFault }[] {
  return outcomes.flatMap(({ label, result }) =>
    result.status === "failed" ? { label, fault: atItsFlag(result.fault) } : [],
  );
}

/** The name of each product that a report has an entry for. */
export function namesIn({ products }: Solved): string[] {
  return includedProducts(products).map(({ name }) => name);
}
