// A pilot of a plan: its dates beforehand, and what its sales say afterwards.
import { quoted, roughName } from "../cells/cell";
import { InputError, refusal } from "../cells/input-error";
import { type Outlook, type PlannedDate, testDatesAmong } from "../engine/advise/pilot/design";
import type { Review } from "../engine/advise/pilot/review";
import type { PilotDate } from "../engine/advise/pilot/sales-likelihood";
import type { Study } from "../engine/advise/reports";
import { ModelError } from "../engine/model/model-error";
import type { Progress } from "../engine/numerics/work";
import { JobClient } from "../jobs/job-client";
import type { JobControl } from "../jobs/worker-slot";
import { aimOf, includedProducts, type Inputs, type TableMarket } from "./inputs";
import { areDates } from "./market-dates";
import { byDate, type MarketKey, marketNamed, NAME_JOINT, type NamedMarket, nameOf } from "./market-key";
import { opaqueNameIn, type Settings } from "./options";
import type { PlannedRun } from "./plan-run";
import { PlanView } from "./plan-view";
import type { Product } from "./product-fields";
import { inputsOf, type Run, studyIn } from "./run";
import { OPAQUE_PRODUCT } from "./wording/labels";

/** Dates, or periods where there is one market. A review takes time in step with its dates. */
export const PILOT_LENGTH = { dates: 28, periods: 8, least: 4, most: 400 };

export const PILOT_LENGTH_CURE = `Give a whole number from ${PILOT_LENGTH.least} to ${PILOT_LENGTH.most}.`;

export function isPilotLength(length: number): boolean {
  return Number.isInteger(length) && length >= PILOT_LENGTH.least && length <= PILOT_LENGTH.most;
}

export interface PilotDay extends NamedMarket {
  readonly isTest: boolean;
  readonly view: PlanView;
}

export interface PilotPlan {
  readonly days: readonly PilotDay[];
  readonly outlook: Outlook;
  readonly noun: PilotNoun;
  readonly settings: Settings;
}

export type PilotNoun = "date" | "market" | "period";

interface Piloting extends JobControl<Progress> {
  readonly jobs: JobClient;
}

/**
 * Among the first markets in which the plan is open, with a pool that misleads nobody if enough have one. A single
 * market is run several times over.
 */
export async function planPilot(
  run: PlannedRun,
  wanted: number | undefined,
  { jobs, ...control }: Piloting,
): Promise<PilotPlan> {
  const { outcomes, settings } = run;
  const noun = outcomes.length === 1 ? "period" : areDates(outcomes) ? "date" : "market";
  const length = wanted ?? (noun === "period" ? PILOT_LENGTH.periods : PILOT_LENGTH.dates);
  const open = outcomes
    .flatMap(({ result, ...market }) =>
      result.status === "solved" && result.report.offer.opaque
        ? { ...market, view: new PlanView(market.products, result.report, settings) }
        : [],
    )
    .sort(byDate);
  const honest = open.filter(({ view }) => !view.couldMislead);
  const chosen =
    noun === "period"
      ? open.flatMap((market) =>
          Array.from({ length }, (_, at) => ({ ...market, ...marketNamed({ place: `Period ${at + 1}` }) })),
        )
      : (honest.length >= length ? honest : open).slice(0, length);
  if (chosen.length < PILOT_LENGTH.least) {
    throw new InputError({
      code: "tooFewDates",
      problem:
        open.length === 0
          ? "This plan has no opaque product to test."
          : `A pilot needs ${PILOT_LENGTH.least} ${noun}s on which the plan is open, and it has ${open.length}.`,
      cure:
        open.length === 0
          ? "Lower the least gain and the least chance of gain, or fix a price of your own."
          : `Plan more ${noun}s.`,
    });
  }
  const tests = testDatesAmong(chosen.map(({ key, view }) => ({ kind: kindOf(key), demand: view.report.shoppers })));
  const dates = chosen.map(({ view: { report, included }, ...market }, at): PlannedDate => ({
    study: countedStudy(run, inputsOf(run, market)),
    offer: { ...report.offer, opaque: tests[at] ? report.offer.opaque : null },
    names: [...included.map(({ name }) => name), opaqueNameIn(settings)],
  }));
  const outlook = await jobs.run({ kind: "outlook", input: dates }, control);
  return {
    days: chosen.map((day, at) => ({ ...nameOf(day), view: day.view, isTest: tests[at] })),
    outlook,
    noun,
    settings,
  };
}

function kindOf({ date, place = "" }: MarketKey): string {
  return date === undefined ? "" : `${place} ${date % 7}`;
}

function countedStudy(run: Run, inputs: Inputs): Study {
  const study = studyIn(run, inputs);
  if (study.shoppersGiven) return study;
  throw new ModelError({
    code: "shoppersMissing",
    field: "shoppers",
    problem: "A pilot needs the number of shoppers in one period.",
    cure: "Give it, counting buyers and non-buyers together.",
  });
}

/** A row of actual sales. */
export interface ActualRow {
  readonly name: string;
  /** Of the row's name. */
  readonly place: string;
  /** Null where it was not on sale. */
  readonly price: number | null;
  readonly sold: number;
  readonly inPool: boolean;
  /** What the table said of it when the pilot was planned. The opaque product's stock is its allotment. */
  readonly then: Partial<Pick<Product, "price" | "forecast" | "capacity">>;
}

export interface Actuals {
  /** Those that have their sales. */
  readonly markets: readonly (NamedMarket & { readonly place: string; readonly rows: readonly ActualRow[] })[];
  /** How many are still to come. */
  readonly pending: number;
  /** The answers that the pilot was planned with. Answers that were learnt from its sales would count them twice. */
  readonly settings: Settings;
}

export interface PilotReview extends Review {
  readonly pending: number;
  readonly noun: PilotNoun;
  readonly aim: string;
  readonly settings: Settings;
}

/** The settings that a review learns about, and that a sheet of actuals therefore keeps. */
export const PILOT_ANSWERS = [
  "salesLost",
  "recapture",
  "flexible",
  "scale",
  "k",
  "salesLostRange",
  "scaleRange",
  "recaptureRange",
  "flexibleRange",
] as const;

export function withPilotAnswers(settings: Settings, { settings: then }: Actuals): Settings {
  const hasAnswers = PILOT_ANSWERS.some((key) => key in then);
  return { ...settings, ...(hasAnswers && Object.fromEntries(PILOT_ANSWERS.map((key) => [key, undefined]))), ...then };
}

export async function reviewPilot(run: Run, actuals: Actuals, { jobs, ...control }: Piloting): Promise<PilotReview> {
  const { markets, settings } = run;
  const sound = markets.filter((market) => !market.fault);
  const byKey = new Map(markets.map((market) => [roughKey(market.key), market]));
  const dates = actuals.markets.map(({ name, key, place, rows }) => {
    // Tomorrow's table no longer has yesterday, and need not where the rows say what was forecast.
    const standsIn = markets.length === 1 || rows.some(({ then }) => then.forecast !== undefined);
    const market = byKey.get(roughKey(key)) ?? (standsIn ? (sound[0] ?? markets[0]) : undefined);
    if (market?.fault) throw new InputError(market.fault);
    if (market) return pilotDateOf(run, market, rows, place);
    throw refusal(place, {
      code: "noSuchMarket",
      problem: `The forecast has nothing for ${quoted(name)}.`,
      cure: `Write it as the forecast does, such as ${quoted(markets[0].name)}, or use the forecast that was made before these sales.`,
    });
  });
  if (!dates.some(({ offer }) => offer.opaque)) {
    throw refusal(actuals.markets[0].place, {
      code: "noOpaqueSales",
      problem: "None of these sales is from a time when the opaque product was open.",
      cure: `Add a row called ${quoted(opaqueNameIn(settings))} with its price and sales wherever it was.`,
    });
  }
  const noun = areDates(actuals.markets) ? "date" : markets.length > 1 ? "market" : "period";
  const review = await jobs.run({ kind: "review", input: dates }, control);
  return { ...review, pending: actuals.pending, noun, aim: aimOf({ products: sound[0].products, settings }), settings };
}

/** A place may be spelled a little differently in the sales, and its parts may stand in another order. */
function roughKey({ date, place = "" }: MarketKey): string {
  return [date, ...place.split(NAME_JOINT).map(roughName).sort()].join();
}

function pilotDateOf(run: Run, market: TableMarket, rows: readonly ActualRow[], place: string): PilotDate {
  const { products: listed, settings } = inputsOf(run, market);
  const isNamed = (name: string) => (row: { name: string }) => roughName(row.name) === roughName(name);
  const opaqueName = opaqueNameIn(settings);
  const opaque = rows.find(isNamed(opaqueName)) ?? rows.find(isNamed(OPAQUE_PRODUCT));
  const stray = rows.find((row) => row !== opaque && !listed.some(isNamed(row.name)));
  if (stray) {
    throw refusal(stray.place, {
      code: "unknownProduct",
      problem: `The forecast has no product ${quoted(stray.name)}.`,
      cure: `Spell it as the forecast does. If it is the opaque product, call it ${quoted(opaqueName)}, or make it the name of the opaque product.`,
    });
  }
  const products = listed.map((product) => asForecastThen(product, rows.find(isNamed(product.name))));
  const own = includedProducts(products).map(({ name, price, capacity }) => {
    const row = rows.find(isNamed(name));
    if (row ?? capacity === 0)
      return { name, sold: 0, inPool: false, ...row, onSale: Boolean(row?.price), price: row?.price ?? price };
    throw refusal(place, {
      code: "missingProduct",
      problem: `These sales have no row for ${quoted(name)}.`,
      cure: "Add one with 0 sold, and with no price if it was not on sale.",
    });
  });
  const pool = own.map(({ inPool, onSale }) => inPool && onSale);
  if (opaque?.price && !pool.includes(true)) {
    throw refusal(opaque.place, {
      code: "noPool",
      problem: "The opaque product has a price here, and no pool.",
      cure: "Put yes under In pool for each product that it could be.",
    });
  }
  return {
    study: countedStudy(run, { products, settings }),
    offer: {
      prices: own.map(({ price }) => price),
      offered: own.map(({ onSale }) => onSale),
      opaque: opaque?.price ? { pool, price: opaque.price } : null,
    },
    names: [...own.map(({ name }) => name), opaqueName],
    sold: [...own.map(({ sold }) => sold), opaque?.sold ?? 0],
    allotment: opaque?.then.capacity,
  };
}

/** Shopper types keep their parts of the forecast. */
function asForecastThen(product: Product, row: ActualRow | undefined): Product {
  const { forecast } = row?.then ?? {};
  const types =
    forecast === undefined
      ? product.types
      : product.types?.map((type, _, all) => ({
          ...type,
          forecast: forecast * (product.forecast ? (type.forecast ?? 0) / product.forecast : 1 / all.length),
        }));
  return { ...product, ...row?.then, types, ...(row?.price && { offer: undefined }) };
}

/** The settings that say what a review has learnt: each answer, and how far it may still be off. */
export function learntSettings({ learnt }: Review): Settings {
  const rounded = (amount: number): number => Number(amount.toPrecision(3));
  const odds = (share: number): number => share / (1 - share);
  const factor = (low: number, high: number): number => rounded(Math.min(10, Math.max(1, Math.sqrt(high / low))));
  const entries = learnt.map(({ answer, value, low, high }): Settings => {
    if (answer === "salesLost") return { salesLost: rounded(value), salesLostRange: factor(odds(low), odds(high)) };
    if (answer === "recapture") return { recapture: rounded(value), recaptureRange: factor(odds(low), odds(high)) };
    if (answer === "flexible")
      return { flexible: rounded(value), flexibleRange: rounded(Math.min(1, (high - low) / (2 * value))) };
    // Valuations that she gave are for her scale and her buy rate, and do not hold at others.
    if (answer === "scale" && learnt.some((other) => other.answer === "recapture"))
      return { scale: rounded(value), scaleRange: factor(low, high) };
    return answer === "k" ? { k: value } : {};
  });
  return Object.assign({}, ...entries);
}
