// "Solve these inputs", for the pane and the command line alike.
import type { Cell } from "../cells/cell";
import { inSteps } from "../cells/grid";
import type { InputFault } from "../cells/input-error";
import { WORTHWHILE } from "../engine/advise/earnings";
import type { MarketResult } from "../engine/advise/plan-report";
import type { Advice, Study } from "../engine/advise/reports";
import { ModelError, type ModelFault } from "../engine/model/model-error";
import type { SearchProgress } from "../engine/solve/plan";
import { drive } from "../jobs/drive";
import { JobClient, type MarketsProgress } from "../jobs/job-client";
import type { Run } from "../jobs/worker-slot";
import { isForecast } from "./forecast";
import type { Inputs, MarketReading } from "./inputs";
import { planningSettings, type Settings } from "./options";
import { PlanView } from "./plan-view";
import type { Product } from "./product-fields";
import { studyOf } from "./study";

/** Those of formulas, or those of the pane, which asks for what formulas take for granted. */
export type Defaults = "released" | "planning";

export interface Solving<Report> extends Run<Report> {
  readonly jobs: JobClient;
  readonly defaults: Defaults;
}

/** All that there is to say about one market. Aborting gives the advice on the best plan so far. */
export function adviseOnMarket(inputs: Inputs, { jobs, defaults, ...run }: Solving<SearchProgress>): Promise<Advice> {
  return jobs.advise(studyUnder(defaults, inputs), run);
}

/** What became of one market of a table. */
export interface MarketOutcome {
  /** The market's name as it was given; null for a table of one market. */
  readonly label: Cell;
  /** Empty for a market that could not be read. */
  readonly products: readonly Product[];
  /** A fault that has a place is shown with its cell. */
  readonly result: MarketResult | { readonly status: "failed"; readonly fault: InputFault };
}

/** Finds the cell that a fault of the engine is about, among the rows of a market. */
export type Locate = (fault: ModelFault, products: readonly Product[]) => InputFault;

/**
 * Solves each market apart, with its own settings over the general ones. One that fails does not stop the others, and
 * aborting keeps those that are done. Throws a `ModelError` for a setting that every market lacks.
 */
export async function solveEachMarket(
  markets: readonly MarketReading[],
  settings: Settings,
  { jobs, defaults, locate, ...run }: Solving<MarketsProgress> & { readonly locate: Locate },
): Promise<MarketOutcome[]> {
  const studies: Study[] = [];
  const refusals = new Map<MarketReading, ModelError>();
  const prepare = (index: number): void => {
    const market = markets[index];
    if (market.fault) return;
    try {
      studies.push(studyUnder(defaults, { products: market.products, settings: { ...settings, ...market.settings } }));
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      refusals.set(market, error);
    }
  };
  await drive(inSteps(markets.length, prepare), { signal: run.signal });
  const [firstRefusal] = refusals.values();
  if (firstRefusal && studies.length === 0) throw firstRefusal;

  run.onProgress?.({ fraction: 0, done: 0, total: studies.length });
  const results = (await jobs.solveMarkets(studies, run)).values();
  return markets.map((market): MarketOutcome => {
    if (market.fault) return { label: market.label, products: [], result: { status: "failed", fault: market.fault } };
    const { label, products } = market;
    const fault = refusals.get(market)?.fault;
    const result = fault ? ({ status: "failed", fault } as const) : (results.next().value as MarketResult);
    if (result.status !== "failed") return { label, products, result };
    return { label, products, result: { status: "failed", fault: locate(result.fault, products) } };
  });
}

function studyUnder(defaults: Defaults, { products, settings }: Inputs): Study {
  if (defaults === "released") return studyOf({ products, settings });
  // Formulas take a missing scale as 1, which is absurd at real prices.
  if (settings.scale === undefined && !isForecast({ products })) {
    const [problem, cure] = [
      "The scale is needed first.",
      "Give it, or work it out from what a price rise would lose.",
    ];
    throw new ModelError({ code: "scaleMissing", field: "scale", problem, cure });
  }
  // A plan that the verdict calls not worth it must not be left open.
  const planning = planningSettings(settings);
  return studyOf({ products, settings: { ...planning, minGain: Math.max(planning.minGain ?? 0, WORTHWHILE) } });
}

export interface SolvedMarket {
  readonly label: Cell;
  readonly view: PlanView;
}

export function solvedAmong(outcomes: readonly MarketOutcome[]): SolvedMarket[] {
  return outcomes.flatMap(({ label, products, result }) =>
    result.status === "solved" ? { label, view: new PlanView(products, result.report) } : [],
  );
}

export function failedAmong(outcomes: readonly MarketOutcome[]): { label: Cell; fault: InputFault }[] {
  return outcomes.flatMap(({ label, result }) => (result.status === "failed" ? { label, fault: result.fault } : []));
}
