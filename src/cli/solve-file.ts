import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { quoted } from "../cells/cell";
import { InputError, refusal } from "../cells/input-error";
import { ModelError } from "../engine/model/model-error";
import { drive } from "../jobs/drive";
import { JobClient } from "../jobs/job-client";
import type { StartWorker } from "../jobs/worker-protocol";
import { withChoices, withChosenSettings } from "../pricing/choices";
import { fittedInputs, type MarketReading, type MarketsInputs } from "../pricing/inputs";
import { marketDateOf } from "../pricing/market-dates";
import { scaleRangeOf, withLearnt } from "../pricing/learning";
import { readSetting } from "../pricing/option-values";
import { OPTIONS, OWN_SETTINGS, type OwnSetting, planningSettings, type Settings } from "../pricing/options";
import type { MarketOutcome } from "../pricing/outcomes";
import { adviseOnMarket, type Defaults, type Locate, solveEachMarket } from "../pricing/solve";
import { basisSentence } from "../pricing/wording/amounts";
import { fitWords } from "../pricing/wording/warning-sentences";
import type { Results } from "../sheets/results-sheet";
import { currencyOf } from "../tables/column-roles";
import { locateFault } from "../tables/fault-places";
import { readMarkets, soundMarket } from "../tables/read-markets";
import type { Table, TableKind } from "../tables/table";
import { fitTable } from "./fit-command";
import { notesOn, readTable } from "./input";
import { atItsFlag, checkFlags, flagName, type OptionFlags, withFlags } from "./option-flags";
import { checkDestination, type FileFlags, wantsWorkbook } from "./output";
import { tell, withProgressBar } from "./terminal";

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
  readonly fit?: Results["fit"];
}

/** The markets of some files, with the settings that the files and the flags give. */
export interface MarketsFile extends MarketsInputs, Pick<SolvedFile, "fit" | "notes"> {
  readonly table: Table;
}

type MarketsFlags = FileFlags & OptionFlags & { readonly workers?: number; readonly overrule?: readonly string[] };

const startWorker: StartWorker = ({ onMessage, onFailure }) =>
  new Worker(join(__dirname, "thread.js")).on("message", onMessage).on("error", onFailure).on("exit", onFailure);

export async function readMarketsFile(
  files: readonly string[],
  flags: MarketsFlags,
  defaults: Defaults,
): Promise<MarketsFile> {
  checkFlags(flags, "PLAN");
  checkDestination(flags, files);
  const { table, choices } = await readFor(defaults, files, flags);
  const flagged = withFlags(withChosenSettings(table.settings.values, choices), flags, "PLAN");
  const given =
    defaults === "planning"
      ? planningSettings(withLearnt({ currency: currencyOf(table), ...withFlags(flagged, flags, "FIT") }, table.learnt))
      : flagged;
  const { markets: read, settings, fit = choices.fit } = await marketsIn(table, given);
  const markets = withChoices(read, {
    ...choices,
    overrides: new Map([...choices.overrides, ...overridesIn(flags.overrule ?? [], read)]),
  });

  const notes = [...notesOn(table, given), ...(table.learnt?.sentences ?? []), ...overriddenFlags(markets, flags)];
  return { table, markets, settings, fit, notes };
}

export async function solveFile(
  files: readonly string[],
  flags: MarketsFlags,
  defaults: Defaults,
): Promise<SolvedFile> {
  const { table, markets, settings, fit, notes } = await readMarketsFile(files, flags, defaults);
  const [first] = markets;
  const inputs = first.fault
    ? { products: [], settings }
    : { products: first.products, settings: { ...settings, ...first.settings } };
  const source = table.grid.sheet;
  const known = {
    settings,
    source,
    fit,
    basis: basisSentence(inputs),
    notes,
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
        results: { ...inputs, advice, source, fit },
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
    if (!(error instanceof ModelError)) throw error;
    // These say why an answer is asked for.
    if (error.fault.code.endsWith("Missing")) table.learnt?.sentences.forEach(tell);
    throw new InputError(atItsFlag(locate(error.fault, markets.length > 1 ? [] : inputs.products)));
  }
}

async function readFor(defaults: Defaults, files: readonly string[], flags: FileFlags): ReturnType<typeof readTable> {
  if (defaults === "planning") return readTable(files, flags, { aim: "to plan" });
  const read = (...kinds: TableKind[]): ReturnType<typeof readTable> =>
    readTable(files, flags, { kinds, aim: "as it is" });
  if ((flags.salesLost ?? flags.recapture) !== undefined) return read("products", "forecast");
  // A scale and shoppers are answers too, but valuations come first, since a workbook may hold both tables.
  return read("products").catch((error: unknown) => {
    const lacksValuations = error instanceof InputError && error.fault.code === "missingColumn";
    if (lacksValuations && flags.scale !== undefined && flags.shoppers !== undefined) return read("forecast");
    throw error;
  });
}

/** Each flag is a market's name, or a date at all its places, then "=", and the word closed or a price. */
function overridesIn(flags: readonly string[], markets: readonly MarketReading[]): [string, number | "closed"][] {
  return flags.flatMap((flag) => {
    const [name, value] = [flag.slice(0, Math.max(0, flag.lastIndexOf("="))), flag.slice(flag.lastIndexOf("=") + 1)];
    const named = markets.filter((market) => market.name === name || marketDateOf(market.label)?.date === name);
    const override = named.length > 0 && (readSetting(OPTIONS.override, value, "--overrule") as Settings["override"]);
    if (override) return named.map((market): [string, number | "closed"] => [market.name, override]);
    const cure = `Give one as in ${markets[0].name}=closed or ${markets[0].name}=99.`;
    throw refusal("--overrule", {
      code: "noSuchMarket",
      problem: `${quoted(flag)} does not name a market of the table and a decision.`,
      cure,
    });
  });
}

/** A history is fitted first, and gives one market at its median prices. */
async function marketsIn(
  table: Table,
  settings: Settings,
): Promise<Pick<SolvedFile, "settings" | "fit"> & { markets: MarketReading[] }> {
  if (table.kind !== "history") return { markets: await drive(readMarkets(table)), settings };
  const { fit, labels } = await fitTable(table, settings);
  const fitted = fittedInputs(fit, labels, { scaleRange: scaleRangeOf(fit), ...settings });
  return {
    markets: [{ name: "", label: null, products: fitted.products, settings: {} }],
    settings: fitted.settings,
    fit: fitWords(fit),
  };
}

function overriddenFlags(markets: readonly MarketReading[], flags: OptionFlags): string[] {
  const hasOwn = (key: OwnSetting): boolean =>
    markets.some((market) => !market.fault && market.settings[key] !== undefined);
  const overridden = OWN_SETTINGS.filter((key) => flags[key] !== undefined && hasOwn(key));
  return overridden.map((key) => `${flagName(OPTIONS[key])} is not used where the table's own column gives a value.`);
}
