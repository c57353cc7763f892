// The library's functions. Other programs call them with anything, so each checks its input before the engine sees it.

import * as fitting from "./engine/estimate/fit";
import * as evaluating from "./engine/evaluate/market-evaluation";
import * as pricing from "./engine/solve/opaque-price";
import { type Bounds, describeBounds, isWithin } from "./cells/number";
import type { History } from "./engine/estimate/choice-sets";
import type { FitOptions } from "./engine/estimate/fit";
import type { Fit } from "./engine/estimate/fit-result";
import type { Estimate } from "./engine/evaluate/market-evaluation";
import { DEFAULT_EVALUATION, type Evaluation } from "./engine/evaluate/monte-carlo";
import type { Flags, Market, MarketOffer } from "./engine/model/market";
import { ModelError } from "./engine/model/model-error";
import type { Rules } from "./engine/model/problem";
import type { Work } from "./engine/numerics/work";
import type { MarketPlan } from "./engine/solve/candidate";
import { type MarketSearchProgress, searchMarket } from "./engine/solve/market-search";
import type { SearchMethod } from "./engine/solve/plan";
import type { MarketProblem } from "./engine/solve/search-space";
import { OPTIONS } from "./pricing/options";

const ANY: Bounds = {};
const NOT_NEGATIVE: Bounds = { least: 0 };
const POSITIVE: Bounds = { above: 0 };
const COUNT: Bounds = { least: 1, whole: true };

export function* evaluateOffer(market: Market, offer: MarketOffer, evaluation?: Evaluation): Work<Estimate> {
  const checked = checkedMarket(market);
  const { length } = checked.prices;
  const opaquePrice = offer?.opaquePrice === null ? null : amount("opaquePrice", offer?.opaquePrice, ANY);
  const [offered, pool] = [flags("offered", offer.offered, length), flags("pool", offer.pool, length)];
  return yield* evaluating.evaluateOffer(checked, { offered, pool, opaquePrice }, checkedEvaluation(evaluation));
}

export function* bestOpaquePrice(market: Market, rules?: Rules, evaluation?: Evaluation): Work<number | null> {
  const checked = checkedMarket(market);
  return yield* pricing.bestOpaquePrice(checked, checkedRules(checked, rules), checkedEvaluation(evaluation));
}

export function* findPlan(problem: MarketProblem, method: SearchMethod = {}): Work<MarketPlan, MarketSearchProgress> {
  const market = checkedMarket(problem?.market);
  const decide = choice("decide", problem.decide ?? "assortment", ["assortment", "pool"] as const);
  const search = choice("search", method.search ?? "best", OPTIONS.search.choices);
  const effort = limit("effort", method.effort, POSITIVE);
  return yield* searchMarket({ market, rules: checkedRules(market, problem.rules), decide }, { search, effort });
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
function checkedMarket(market: Market | undefined): Market {
  const { length } = list("prices", market?.prices);
  const { prices, valuations, costs, scale, opaqueCost, k } = market as Market;
  const amounts = (field: string, values: readonly number[], bounds: Bounds): number[] => {
    checkAmounts(field, values, length, bounds);
    return Array.from(values);
  };
  return {
    prices: amounts("prices", prices, NOT_NEGATIVE),
    valuations: amounts("valuations", valuations, ANY),
    costs: costs && amounts("costs", costs, NOT_NEGATIVE),
    scale: amount("scale", scale, POSITIVE),
    opaqueCost: optional("opaqueCost", opaqueCost, NOT_NEGATIVE),
    k: limit("k", k, COUNT),
  };
}

function checkedRules({ prices: { length } }: Market, rules: Rules = {}): Rules {
  return {
    eligible: rules.eligible && flags("eligible", rules.eligible, length),
    must: rules.must && flags("must", rules.must, length),
    minPool: limit("minPool", rules.minPool, NOT_NEGATIVE),
    maxProducts: limit("maxProducts", rules.maxProducts, { least: 0, whole: true }),
    floor: optional("floor", rules.floor, NOT_NEGATIVE),
    step: optional("step", rules.step, POSITIVE),
    ending: optional("ending", rules.ending, ANY),
  };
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
