import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { type Command, InvalidArgumentError } from "commander";
import { quoted } from "../cells/cell";
import { InputError, refusal } from "../cells/input-error";
import { ModelError } from "../engine/model/model-error";
import { JobClient } from "../jobs/job-client";
import type { StartWorker } from "../jobs/worker-protocol";
import { fittedInputs, type MarketReading } from "../pricing/inputs";
import { scaleRangeOf } from "../pricing/history-estimates";
import { isoDateOf, marketNamed } from "../pricing/market-key";
import { readSetting } from "../pricing/option-values";
import { OPTIONS, OWN_SETTINGS, type OwnSetting, type Settings } from "../pricing/options";
import { type PlannedRun, planRun } from "../pricing/plan-run";
import { resolveRun } from "../pricing/resolve-settings";
import { type Defaults, FOR_SELLERS, inputsOf, type Run, singleMarket } from "../pricing/run";
import { caveatText } from "../pricing/wording/outlook-words";
import { fitWords } from "../pricing/wording/warning-sentences";
import type { Results } from "../sheets/results-sheet";
import type { Reading } from "../tables/reading";
import type { TableKind } from "../tables/table";
import { fitReading } from "./fit-command";
import { notesOn, readTable } from "./input";
import { atItsFlag, checkFlags, flaggedSettings, flagName, type OptionFlags } from "./option-flags";
import { checkDestination, type FileFlags, wantsWorkbook } from "./output";
import { tell, withProgressBar } from "./terminal";

/** The run that some files and the flags make, and what there is to say of how they were read. */
export interface FileRun extends Run {
  readonly data: Reading;
  readonly source?: string;
  readonly notes: readonly string[];
  readonly fit?: Results["fit"];
  /** The names of the markets that a flag decides. */
  readonly overruled: ReadonlySet<string>;
}

export interface SolvedFile extends FileRun, PlannedRun {}

type MarketsFlags = FileFlags & OptionFlags & { readonly workers?: number; readonly overrule?: readonly string[] };

export function addWorkersFlag(command: Command): Command {
  return command.option(
    "--workers <number>",
    "the most threads that solve markets (default: one for each core)",
    (text) => {
      if (/^[1-9]\d*$/.test(text)) return Math.min(Number(text), availableParallelism());
      throw new InvalidArgumentError("Give a whole number of 1 or more.");
    },
  );
}

const startWorker: StartWorker = ({ onMessage, onFailure }) =>
  new Worker(join(__dirname, "thread.js")).on("message", onMessage).on("error", onFailure).on("exit", onFailure);

type FileReading = Awaited<ReturnType<typeof readTable>>;

export function readToPlan(files: readonly string[], flags: FileFlags): Promise<FileReading> {
  return readTable(files, flags, { aim: "to plan" });
}

export async function readRun(
  files: readonly string[],
  flags: MarketsFlags,
  read = readToPlan,
  defaults: Defaults = FOR_SELLERS,
): Promise<FileRun> {
  checkFlags(flags, "PLAN");
  checkDestination(flags, files);
  const { reading, choices } = await read(files, flags);
  const flagged = {
    ...flaggedSettings(flags, "PLAN"),
    ...(reading.kind !== "products" && flaggedSettings(flags, "FIT")),
  };
  const { data, fit = choices.fit } =
    reading.kind === "history"
      ? await fittedData(reading, resolveRun(reading, { choices, flags: flagged }).settings)
      : { data: reading };
  const decisions = new Map(overridesIn(flags.overrule ?? [], data.markets));
  const overrides = new Map([...choices.overrides, ...decisions]);
  const run = resolveRun(data, { choices: { ...choices, overrides }, flags: flagged }, defaults);
  const notes = [
    ...notesOn(reading, run.settings),
    ...(data.historyEstimates?.sentences ?? []),
    ...unusedFlags(run, flagged),
    ...data.warnings.map((warning) => `Warning: ${caveatText(warning)}`),
  ];
  return { ...run, data, source: reading.grid.sheet, fit, notes, overruled: new Set(decisions.keys()) };
}

export async function solveRun(run: FileRun, flags: MarketsFlags): Promise<SolvedFile> {
  const { markets, data } = run;
  // A thread for each core, where there are several of both markets and cores.
  const workers = Math.min(flags.workers ?? availableParallelism(), markets.filter(({ fault }) => !fault).length);
  const jobs = new JobClient(workers > 1 ? { startWorker, workers } : {});
  // Only the results sheet shows advice, and a table that names its markets gets the sheets for many.
  const withAdvice = wantsWorkbook(flags) && markets[0].label === null && !run.previousPools;
  try {
    const planned = await withProgressBar("Solving", (onProgress) =>
      planRun(run, { jobs, locate: data.locate, withAdvice, onProgress }),
    );
    return { ...run, ...planned };
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    // These say why an answer is asked for.
    if (error.fault.code.endsWith("Missing")) data.historyEstimates?.sentences.forEach(tell);
    throw new InputError(atItsFlag(data.locate(error.fault, singleMarket(run)?.products ?? [])));
  }
}

/** Without reshaping, as a formula would take the table. */
export function readAsItIs(files: readonly string[], flags: FileFlags): Promise<FileReading> {
  const read = (...kinds: TableKind[]): Promise<FileReading> => readTable(files, flags, { kinds, aim: "as it is" });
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
    const named = markets.filter((market) => market.name === name || isoDateOf(market.key) === name);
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

/** A history is fitted first, and gives one market at its median prices. Its valuations hold only at its own scale. */
async function fittedData(reading: Reading, given: Settings): Promise<Pick<FileRun, "data" | "fit">> {
  const { fit, labels } = await fitReading(reading, given);
  const data = { ...reading, markets: [{ ...marketNamed({}), ...fittedInputs(fit, labels) }] };
  return { data: { ...data, settings: { scaleRange: scaleRangeOf(fit), ...data.settings } }, fit: fitWords(fit) };
}

function unusedFlags(run: Run, flagged: Settings): string[] {
  const isUnused = (key: OwnSetting): boolean =>
    run.markets.some((market) => !market.fault && inputsOf(run, market).settings[key] !== flagged[key]);
  const unused = OWN_SETTINGS.filter((key) => key in flagged && isUnused(key));
  return unused.map((key) => `${flagName(OPTIONS[key])} is not used where the table gives a value of its own.`);
}

/** Shows a task's progress, and asks for an answer that it lacks by that answer's flag. */
export const withBarAndFlags: typeof withProgressBar = (label, task) =>
  withProgressBar(label, task).catch((error: unknown) => {
    throw error instanceof ModelError ? new InputError(atItsFlag({ ...error.fault, place: error.fault.field })) : error;
  });
