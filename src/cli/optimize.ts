import { availableParallelism } from "node:os";
import { InvalidArgumentError, Option, type Command } from "commander";
import { drive } from "../jobs/drive";
import { describeFault, InputError } from "../sheet/input-error";
import { marketProductsLayout, marketsLayout, withRecord, type MarketOutcome } from "../sheet/layouts/markets";
import { resultsLayout } from "../sheet/layouts/results";
import { readMarkets } from "../sheet/tables/markets";
import { OWN_SETTINGS, type OwnSetting } from "../sheet/tables/own-settings";
import type { Product } from "../sheet/tables/product";
import type { MarketReading } from "../sheet/tables/table";
import { quoted } from "../sheet/values/label";
import { plansJson } from "./optimize/json";
import { adviseOn, failedAmong, solveAll } from "./optimize/solve";
import { plansText, warningsOf } from "./optimize/text";
import { BAD_INPUT, tell } from "./program/exit";
import { notesOn, readTable } from "./program/input";
import { addOptionFlags, checkFlags, withFlags, type OptionFlags } from "./program/option-flags";
import { addFileFlags, checkDestination, deliver, wantsWorkbook, type FileFlags } from "./program/output";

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
