import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { InputError } from "../cells/input-error";
import type { FitWarning } from "../engine/estimate/fit-result";
import { ModelError } from "../engine/model/model-error";
import { drive } from "../jobs/drive";
import { JobClient } from "../jobs/job-client";
import type { StartWorker } from "../jobs/worker-protocol";
import { fittedInputs, type MarketReading } from "../pricing/inputs";
import { OPTIONS, OWN_SETTINGS, type OwnSetting, planningSettings, type Settings } from "../pricing/options";
import type { MarketOutcome } from "../pricing/outcomes";
import { adviseOnMarket, type Defaults, type Locate, solveEachMarket } from "../pricing/solve";
import { basisSentence } from "../pricing/wording/amounts";
import type { Results } from "../sheets/results-sheet";
import { locateFault } from "../tables/fault-places";
import { readMarkets, soundMarket } from "../tables/read-markets";
import type { Table, TableKind } from "../tables/table";
import { fitTable } from "./fit-command";
import { notesOn, readTable } from "./input";
import { atItsFlag, checkFlags, flagName, type OptionFlags, withFlags } from "./option-flags";
import { checkDestination, type FileFlags, wantsWorkbook } from "./output";
import { withProgressBar } from "./terminal";

/** A file's markets with their plans, and all that went into them. */
export interface SolvedFile {
  readonly outcomes: readonly MarketOutcome[];
  /** All that the pane would say, where there is one market and a workbook is wanted. */
  readonly results?: Results;
  readonly settings: Settings;
  readonly source?: string;
  /** What the first market's money is for, as a sentence. */
  readonly basis: string;
  readonly notes: readonly string[];
  readonly fitWarnings: readonly FitWarning[];
}

const startWorker: StartWorker = ({ onMessage, onFailure }) =>
  new Worker(join(__dirname, "thread.js")).on("message", onMessage).on("error", onFailure).on("exit", onFailure);

export async function solveFile(
  file: string,
  flags: FileFlags & OptionFlags & { readonly workers?: number },
  kinds: readonly TableKind[],
  defaults: Defaults,
): Promise<SolvedFile> {
  checkFlags(flags, "PLAN");
  checkDestination(flags);
  const table = await readTable(file, kinds, flags.sheet);
  const flagged = withFlags(table.settings.values, flags, "PLAN");
  const given = defaults === "planning" ? planningSettings(withFlags(flagged, flags, "FIT")) : flagged;
  const { markets, settings, fitWarnings } = await marketsIn(table, given);

  const [first] = markets;
  const inputs = first.fault
    ? { products: [], settings }
    : { products: first.products, settings: { ...settings, ...first.settings } };
  const source = table.grid.sheet;
  const known = {
    settings,
    source,
    fitWarnings,
    basis: basisSentence(inputs),
    notes: [...notesOn(table), ...overriddenFlags(markets, flags)],
  };
  const locate: Locate = (fault, products) => locateFault(fault, table, products);
  try {
    if (table.columns.market === undefined && wantsWorkbook(flags)) {
      const { label, products } = soundMarket(first);
      const advice = await withProgressBar("Solving", (onProgress) =>
        adviseOnMarket(inputs, { jobs: new JobClient(), defaults, onProgress }),
      );
      return {
        ...known,
        outcomes: [{ label, products, result: { status: "solved", report: advice } }],
        results: { ...inputs, advice, source, fitWarnings },
      };
    }
    // A thread for each core, where there are several of both markets and cores.
    const workers = Math.min(flags.workers ?? availableParallelism(), markets.filter(({ fault }) => !fault).length);
    const jobs = new JobClient(workers > 1 ? { startWorker, workers } : {});
    const outcomes = await withProgressBar("Solving", (onProgress) =>
      solveEachMarket({ markets, settings }, { jobs, defaults, locate, onProgress }),
    );
    return { ...known, outcomes };
  } catch (error) {
    throw error instanceof ModelError
      ? new InputError(atItsFlag(locate(error.fault, markets.length > 1 ? [] : inputs.products)))
      : error;
  }
}

/** A history is fitted first, and gives one market at its median prices. */
async function marketsIn(
  table: Table,
  settings: Settings,
): Promise<Pick<SolvedFile, "settings" | "fitWarnings"> & { markets: MarketReading[] }> {
  if (table.kind !== "history") return { markets: await drive(readMarkets(table)), settings, fitWarnings: [] };
  const { fit, labels } = await fitTable(table, settings);
  const fitted = fittedInputs(fit, labels, settings);
  return {
    markets: [{ name: "", label: null, products: fitted.products, settings: {} }],
    settings: fitted.settings,
    fitWarnings: fit.warnings,
  };
}

function overriddenFlags(markets: readonly MarketReading[], flags: OptionFlags): string[] {
  const hasOwn = (key: OwnSetting): boolean =>
    markets.some((market) => !market.fault && market.settings[key] !== undefined);
  const overridden = OWN_SETTINGS.filter((key) => flags[key] !== undefined && hasOwn(key));
  return overridden.map((key) => `${flagName(OPTIONS[key])} is not used where the table's own column gives a value.`);
}
