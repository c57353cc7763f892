// The library's functions. Other programs call them with anything, so each checks its input before the engine sees it.

import * as fitting from "./engine/estimate/fit";
import { type Bounds, describeBounds, isWithin } from "./cells/number";
import type { History } from "./engine/estimate/choice-sets";
import type { FitOptions } from "./engine/estimate/fit";
import type { Fit } from "./engine/estimate/fit-result";
import type { Estimate } from "./engine/evaluate/model-evaluation";
import { DEFAULT_EVALUATION, type Evaluation } from "./engine/evaluate/monte-carlo";
import { evaluatorFor } from "./engine/evaluate/evaluator-for";
import type { Flags, ChoiceModel, ModelOffer } from "./engine/model/choice-model";
import { ModelError } from "./engine/model/model-error";
import { type Decision, modelOfferOf, offerAt, type Problem, type Rules } from "./engine/model/problem";
import { reporting, type Work } from "./engine/numerics/work";
import type { ModelPlan } from "./engine/solve/candidate";
import type { ModelSearchProgress } from "./engine/solve/model-search";
import type { SearchMethod, Solution } from "./engine/solve/plan";
import { solve } from "./engine/solve/solvers";
import { bestPriceFor } from "./pricing/formula-answers";
import type { NumberEntry } from "./pricing/option";
import { OPTIONS, type Settings } from "./pricing/options";
import type { ProductRanges } from "./pricing/product-fields";
import { type ColumnInputs, studyOf } from "./pricing/study";

const ANY: Bounds = {};
const NOT_NEGATIVE: Bounds = { least: 0 };
const POSITIVE: Bounds = { above: 0 };
const COUNT: Bounds = { least: 1, whole: true };

/** A market, with the options that go beyond the paper under their names in formulas. */
export interface LibraryMarket
  extends
    ChoiceModel,
    Pick<Settings, "shoppers" | "stock" | "upgrades" | "flexible" | "flexibleScale">,
    Pick<ProductRanges, "capacity" | "salvage"> {}

/** The rules, with `undercut` as in formulas. */
export type LibraryRules = Omit<Rules, "notUndercut"> & Pick<Settings, "undercut">;

/** Only `findPlan` takes "either", since programs pass the `decide` of a problem on as a `Decision`. */
export interface LibraryProblem<Question = Decision> {
  readonly market: LibraryMarket;
  readonly rules?: LibraryRules;
  /** "assortment" if absent. */
  readonly decide?: Question;
}

export function* evaluateOffer(market: LibraryMarket, offer: ModelOffer, evaluation?: Evaluation): Work<Estimate> {
  const inputs = checkedInputs(market);
  const { prices } = inputs.columns;
  const opaquePrice = offer?.opaquePrice === null ? null : amount("opaquePrice", offer?.opaquePrice, ANY);
  const [offered, pool] = [flags("offered", offer.offered, prices.length), flags("pool", offer.pool, prices.length)];
  return yield* evaluatorFor(studyOf(inputs), checkedEvaluation(evaluation)).outcome(
    offerAt(prices, { offered, pool, opaquePrice }),
  );
}

export function* bestOpaquePrice(
  market: LibraryMarket,
  rules?: LibraryRules,
  evaluation?: Evaluation,
): Work<number | null> {
  return yield* bestPriceFor(checkedInputs(market, rules), checkedEvaluation(evaluation));
}

export function* findPlan(
  problem: LibraryProblem<Problem["decide"]>,
  method: SearchMethod = {},
): Work<ModelPlan, ModelSearchProgress> {
  const inputs = checkedInputs(problem?.market, problem?.rules);
  const study = {
    ...studyOf(inputs),
    decide: choice("decide", problem.decide ?? "assortment", OPTIONS.decide.choices),
  };
  const search = choice("search", method.search ?? "best", OPTIONS.search.choices);
  const work = solve(study, evaluatorFor(study), { search, effort: limit("effort", method.effort, POSITIVE) });
  return planIn(yield* reporting(work, ({ fraction, best }) => ({ fraction, best: best && planIn(best) })));
}

function planIn({ plan: { offer, revenue, profit, upperBound, stopReason } }: Solution): ModelPlan {
  return { offer: modelOfferOf(offer), revenue, profit, upperBound: upperBound ?? Infinity, stopReason };
}

export function* fitHistory(history: History, options?: FitOptions): Work<Fit> {
  const { length } = list("prices", history?.prices);
  const productCount = list("productNames", history.productNames).length;
  const occasionCount = amount("occasionCount", history.occasionCount, { least: 0, whole: true });
  checkAmounts("occasions", history.occasions, length, { least: 0, below: occasionCount, whole: true });
  checkAmounts("products", history.products, length, { least: 0, below: productCount, whole: true });
  checkAmounts("prices", history.prices, length, NOT_NEGATIVE);
  checkAmounts("sold", history.sold, length, NOT_NEGATIVE);
  if (history.shoppers) checkAmounts("shoppers", history.shoppers, occasionCount, NOT_NEGATIVE);
  list("covariates", history.covariates);
  for (const { values } of history.covariates) checkAmounts("covariates", values, length, ANY);
  return yield* fitting.fitHistory(history, options);
}

/** With plain arrays, since mapping a typed one would turn flags and objects into numbers. */
function checkedInputs(given: LibraryMarket | undefined, rules: LibraryRules = {}): ColumnInputs {
  const { length } = list("prices", given?.prices);
  const market = given as LibraryMarket;
  const amounts = (field: string, values: readonly number[], bounds: Bounds): number[] => {
    checkAmounts(field, values, length, bounds);
    return Array.from(values);
  };
  const orBlanks = (field: "capacity" | "salvage"): (number | null)[] | undefined =>
    market[field] &&
    Array.from(list(field, market[field], length), (value, at) =>
      value === null ? null : amount(field, value, NOT_NEGATIVE, at),
    );
  const rule = (field: "eligible" | "must" | "mustPool"): Flags | undefined =>
    rules[field] && flags(field, rules[field], length);
  const columns = {
    prices: amounts("prices", market.prices, NOT_NEGATIVE),
    valuations: amounts("valuations", market.valuations, ANY),
    costs: market.costs && amounts("costs", market.costs, NOT_NEGATIVE),
    capacity: orBlanks("capacity"),
    salvage: orBlanks("salvage"),
    pool: rule("eligible"),
    must: rule("must"),
    mustPool: rule("mustPool"),
  };
  const settings = {
    scale: amount("scale", market.scale, POSITIVE),
    opaqueCost: optional("opaqueCost", market.opaqueCost, NOT_NEGATIVE),
    k: limit("k", market.k, COUNT),
    stock: choice("stock", market.stock ?? "check", OPTIONS.stock.choices),
    upgrades: yesOrNo("upgrades", market.upgrades ?? false),
    ...asOptions(market, ["shoppers", "commission", "flexible", "flexibleScale"]),
    minPool: limit("minPool", rules.minPool, NOT_NEGATIVE),
    honestPool: yesOrNo("honestPool", rules.honestPool ?? false),
    undercut: yesOrNo("undercut", rules.undercut ?? true),
    maxProducts: limit("maxProducts", rules.maxProducts, { least: 0, whole: true }),
    ending: optional("ending", rules.ending, ANY),
    ...asOptions(rules, ["floor", "step", "minDiscount", "maxDiscount", "discountStep", "minGain"]),
  };
  return { columns, settings };
}

/** Numbers with the bounds that their options have in formulas. */
function asOptions<Key extends keyof Settings>(given: Partial<Record<Key, number>>, keys: readonly Key[]): Settings {
  return Object.fromEntries(keys.map((key) => [key, optional(key, given[key], (OPTIONS[key] as NumberEntry).bounds)]));
}

function checkedEvaluation(given?: Evaluation): Evaluation {
  const { method, exactLimit, samples, seed } = { ...DEFAULT_EVALUATION, ...given };
  return {
    method: choice("method", method, OPTIONS.method.choices),
    exactLimit: limit("exactLimit", exactLimit, NOT_NEGATIVE) ?? DEFAULT_EVALUATION.exactLimit,
    samples: amount("samples", samples, COUNT),
    seed: amount("seed", seed, { whole: true }),
  };
}

function list(field: string, values: unknown, length?: number): ArrayLike<unknown> {
  if (!Array.isArray(values) && !ArrayBuffer.isView(values)) throw refused(field, values, "an array");
  const items = values as ArrayLike<unknown>;
  if (length === undefined || items.length === length) return items;
  const problem = `${field} has a length of ${items.length}, where ${length} is needed.`;
  throw new ModelError({ code: "badInput", field, problem, cure: "Give arrays of one length." });
}

function flags(field: string, values: Flags, length: number): Flags {
  return Array.from(list(field, values, length), Boolean);
}

function yesOrNo(field: string, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  throw refused(field, value, "true or false");
}

function checkAmounts(field: string, values: unknown, length: number, bounds: Bounds): void {
  const items = list(field, values, length);
  for (let index = 0; index < length; index++) amount(field, items[index], bounds, index);
}

function amount(field: string, value: unknown, bounds: Bounds, index?: number): number {
  if (typeof value === "number" && Number.isFinite(value) && isWithin(value, bounds)) return value;
  throw refused(field, value, describeBounds(bounds), index);
}

function optional(field: string, value: number | undefined, bounds: Bounds): number | undefined {
  return value === undefined || value === null ? undefined : amount(field, value, bounds);
}

/** An optional number that may also be infinite. */
function limit(field: string, value: number | undefined, bounds: Bounds): number | undefined {
  return value === Infinity ? value : optional(field, value, bounds);
}

function choice<Choice extends string>(field: string, value: string, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw refused(field, value, `one of ${choices.join(", ")}`);
}

function refused(field: string, value: unknown, wanted: string, index?: number): ModelError {
  const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
  const problem = `${field}${index === undefined ? "" : `[${index}]`} is ${shown}.`;
  return new ModelError({ code: "badInput", field, index, problem, cure: `Give ${wanted}.` });
}
