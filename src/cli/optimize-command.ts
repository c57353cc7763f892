import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { type Command, InvalidArgumentError, Option } from "commander";
import { quoted } from "../cells/cell";
import { describeFault, InputError } from "../cells/input-error";
import { ModelError } from "../engine/model/model-error";
import { drive } from "../jobs/drive";
import { JobClient } from "../jobs/job-client";
import type { StartWorker } from "../jobs/worker-protocol";
import type { MarketReading } from "../pricing/inputs";
import { OWN_SETTINGS, type OwnSetting, type Settings } from "../pricing/options";
import type { Product } from "../pricing/product-fields";
import { adviseOnMarket, type Locate, type MarketOutcome, solveEachMarket } from "../pricing/solve";
import { marketProductsLayout, marketsLayout, withRecord } from "../sheets/markets-sheets";
import { type Results, resultsLayout } from "../sheets/results-sheet";
import { locateFault } from "../tables/fault-places";
import { readMarkets, soundMarket } from "../tables/read-markets";
import type { Table } from "../tables/table";
import { notesOn, readTable } from "./input";
import { addOptionFlags, atItsFlag, checkFlags, type OptionFlags, withFlags } from "./option-flags";
import { addFileFlags, checkDestination, deliver, type FileFlags, wantsWorkbook } from "./output";
import { failuresOf, plansJson, plansText, warningsOf } from "./plan-output";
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
  const faults = failuresOf(outcomes).map(({ label, fault }) =>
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

const startWorker: StartWorker = ({ onMessage, onFailure }) =>
  new Worker(join(__dirname, "thread.js")).on("message", onMessage).on("error", onFailure).on("exit", onFailure);

/** On a thread for each core, where there are several of both markets and cores. */
async function solveAll(
  markets: readonly MarketReading<Product>[],
  table: Table,
  settings: Settings,
  mostWorkers = availableParallelism(),
): Promise<MarketOutcome[]> {
  const workers = Math.min(mostWorkers, markets.filter(({ fault }) => !fault).length);
  const jobs = new JobClient(workers > 1 ? { startWorker, workers } : {});
  const locate: Locate = (fault, products) => locateFault(fault, table, products);
  return withProgressBar("Solving", (onProgress) =>
    solveEachMarket(markets, settings, { jobs, defaults: "released", locate, onProgress }),
  );
}

/** All that the pane would say of one market, for a results sheet. */
async function adviseOn(
  reading: MarketReading<Product>,
  table: Table,
  settings: Settings,
): Promise<{ outcome: MarketOutcome; results: Results }> {
  const { label, products, settings: own } = soundMarket(reading);
  const inputs = { products, settings: { ...settings, ...own } };
  try {
    const advice = await withProgressBar("Solving", (onProgress) =>
      adviseOnMarket(inputs, { jobs: new JobClient(), defaults: "released", onProgress }),
    );
    return {
      outcome: { label, products, result: { status: "solved", report: advice } },
      results: { ...inputs, advice, source: table.grid.sheet },
    };
  } catch (error) {
    throw error instanceof ModelError ? new InputError(atItsFlag(locateFault(error.fault, table, products))) : error;
  }
}
