import { fingerprint } from "../../cells/fingerprint";
import type { PlanReport, Sales } from "../../engine/advise/reports";
import type { Earnings } from "../../engine/evaluate/model-evaluation";
import { sumOf } from "../../engine/numerics/statistics";
import type { Inputs } from "../../pricing/inputs";
import { settingRows } from "../../pricing/option-values";
import { SETTING_OPTIONS, type Settings } from "../../pricing/options";
import type { OwnPlan } from "../../pricing/own-plan";
import { PlanView, type RowPlan, rowPlanOf } from "../../pricing/plan-view";
import { PRODUCT_FIELDS } from "../../pricing/product-fields";
import type { Run } from "../../pricing/run";
import { rowsOfTypes } from "../../pricing/shopper-types";
import { VERSION } from "../../pricing/wording/labels";
import { fieldsIn, optionsIn } from "../input-blocks";

/** What the plan does with one row of the table. */
export interface ProductResult {
  readonly onSale: boolean;
  readonly inPool: boolean;
  /** Where the plan moves its list price. */
  readonly newPrice?: number;
  readonly today: Sales;
  readonly planned: Sales;
}

/** The units of all products that have a limit: at the start, and left at the end without the plan and with it. */
export type StockTotals = Readonly<Record<"start" | "leftToday" | "left", number>>;

/** Money and units are for the scenario's number of shoppers. */
export interface StoredResult {
  readonly verdict: string;
  /** "" where there are none. */
  readonly warnings: string;
  readonly opaquePrice: number | null;
  readonly provenBest: boolean;
  readonly today: Earnings;
  readonly planned: Earnings;
  readonly opaque: Sales;
  /** Where stock steered the plan. */
  readonly stock?: StockTotals;
  /** One for each of the scenario's products. */
  readonly products: readonly ProductResult[];
}

/** What every scenario says of itself. */
export interface ScenarioHead {
  readonly name: string;
  /** For people to read: "2025-03-03 14:05 UTC". */
  readonly saved: string;
  /** The name of the sheet that its inputs came from. */
  readonly source?: string;
  /** The release of OPQ that worked the result out. */
  readonly version: string;
  /** A hash of the inputs that gave the result. */
  readonly fingerprint: string;
}

/** One market's inputs under a name, with the result that they gave when they were saved. */
export interface Scenario extends ScenarioHead, Inputs {
  readonly result: StoredResult;
  /** The plan that the user had typed on the sheet, if it was neither today's offer nor the best plan. */
  readonly own?: OwnPlan;
}

/** A run of one is stored as that market alone, and has its fingerprint. */
export type ScenarioInputs = Inputs | Pick<Run, "markets" | "settings">;

export function headOf(name: string, inputs: ScenarioInputs, now: Date): ScenarioHead {
  const saved = `${now.toISOString().slice(0, 16).replace("T", " ")} UTC`;
  return { name, saved, version: VERSION, fingerprint: fingerprintOf(inputs) };
}

export function scenarioOf(name: string, inputs: Inputs, report: PlanReport, now: Date): Scenario {
  const { products, settings } = inputs;
  const result = storedResultOf(new PlanView(products, report, settings));
  return { ...headOf(name, inputs, now), products, settings, result };
}

export function storedResultOf({ verdict, warnings, opaquePrice, rows, stocked, report }: PlanView): StoredResult {
  return {
    verdict,
    warnings: warnings.join(" "),
    opaquePrice,
    provenBest: report.provenBest,
    today: report.today,
    planned: { revenue: report.revenue, profit: report.profit },
    opaque: { units: report.opaque.units, revenue: report.opaque.revenue },
    ...stockTotalsOf(stocked.map(({ stock }) => stock)),
    products: rows.map(({ onSale, inPool, newPrice, today, planned }) => ({
      onSale,
      inPool,
      ...(newPrice !== undefined && { newPrice }),
      today,
      planned,
    })),
  };
}

/** Nothing where no product has a limit. */
export function stockTotalsOf(stocks: readonly StockTotals[]): Pick<StoredResult, "stock"> {
  const sum = (key: keyof StockTotals): number => sumOf(stocks.map((stock) => stock[key]));
  return stocks.length > 0 ? { stock: { start: sum("start"), leftToday: sum("leftToday"), left: sum("left") } } : {};
}

/** Whether someone has changed the scenario's inputs since its result was worked out. */
export function isStale(scenario: ScenarioInputs & Pick<ScenarioHead, "fingerprint">): boolean {
  return fingerprintOf(scenario) !== scenario.fingerprint;
}

/** The plan that a scenario is restored with: the user's own, or else the best. */
export function savedPlanOf({ own, result: { products, opaquePrice } }: Scenario): RowPlan {
  return own?.plan ?? rowPlanOf(products, opaquePrice);
}

// The labels of a scenario sheet (docs/formats.md). Saved workbooks are read by them for ever, so a change to any of
// them needs a new format version, and a reader that still takes the old ones.
export const FORMAT_VERSION = firstFormatWith([...PRODUCT_FIELDS, ...SETTING_OPTIONS]);

/** A scenario is saved in the earliest format that holds all of it, so that an older OPQ reads what it can. */
export function formatOfScenario({ products, settings, own }: Scenario): number {
  const hasLaterPart =
    own !== undefined || settings.decide === "either" || products.some(({ pool, types }) => pool === "must" || types);
  return firstFormatWith([...fieldsIn(products), ...optionsIn([settings]), { since: hasLaterPart ? 2 : 1 }]);
}

/** Format 1 holds one market only. */
export function formatOfMarkets({ settings, markets }: { settings: Settings; markets: readonly Inputs[] }): number {
  return firstFormatWith([...optionsIn([settings, ...markets.map((market) => market.settings)]), { since: 2 }]);
}

function firstFormatWith(entries: readonly { readonly since?: number }[]): number {
  return Math.max(1, ...entries.map(({ since = 1 }) => since));
}

/** The tab of the first scenario. The others get a number. */
export const SHEET_NAME = "OPQ scenario";

/** Each stands in the first column, with its value beside it. */
export const FIELDS = {
  formatVersion: "Format version",
  name: "Name",
  saved: "Saved",
  source: "Made from",
  version: "OPQ version",
  fingerprint: "Inputs fingerprint",
  verdict: "Verdict",
  warnings: "Warnings",
  opaquePrice: "Opaque price",
  provenBest: "Proven best",
  revenueToday: "Revenue today",
  revenuePlanned: "Revenue with plan",
  profitToday: "Profit today",
  profitPlanned: "Profit with plan",
  opaqueUnits: "Opaque units",
  opaqueRevenue: "Opaque revenue",
  stock: "Stock at the start",
  leftToday: "Left today",
  leftPlanned: "Left with plan",
  ownPrice: "Your opaque price",
  ownRevenue: "Revenue with your plan",
  ownProfit: "Profit with your plan",
} as const;

export const SECTIONS = {
  result: "Result",
  own: "Your plan",
  settings: "Settings",
  markets: "Markets",
  products: "Products",
} as const;

/** Beside these, each of `PRODUCT_FIELDS` has a column under its header. */
export const COLUMNS = {
  product: "Product",
  onSale: "On sale",
  inPool: "In the pool",
  unitsToday: "Units today",
  unitsPlanned: "Units with plan",
  revenueToday: "Revenue today",
  revenuePlanned: "Revenue with plan",
} as const;

/** Only where the plan moves a list price. */
export const NEW_PRICE = "New price";

/** Columns that appear only if the scenario has the user's own plan. */
export const OWN_COLUMNS = { included: "On sale in your plan", inPool: "In your pool" } as const;
/** Only where that plan moves a list price. */
export const OWN_PRICE = "Price in your plan";

/** Only in a scenario of many markets, whose results stand under the labels of `FIELDS`. */
export const MARKET_COLUMNS = { market: "Market", status: "Status" } as const;
export const NOT_PLANNED = "Not planned";

// Part of the stored format: any change here would make every saved scenario look out of date.

/** The significant digits that are stored. Spreadsheet files and grids round any beyond these. */
const STORED_DIGITS = 12;

/** An input as a scenario holds it. */
export function stored<Value>(value: Value): Value | number {
  return typeof value === "number" ? Number(value.toPrecision(STORED_DIGITS)) : value;
}

/**
 * A hash that changes with any input, but not with the order of the rows. It detects edits, and is not for security.
 */
export function fingerprintOf(inputs: ScenarioInputs): string {
  if (!("markets" in inputs)) return marketFingerprint(inputs);
  // A market that could not be read has no inputs to store.
  const markets = inputs.markets.flatMap((market) => (market.fault ? [] : [[market.name, marketFingerprint(market)]]));
  return hashOf([...markets, ...inputRows(inputs.settings)]);
}

function marketFingerprint({ products, settings }: Inputs): string {
  const later = PRODUCT_FIELDS.filter(({ since = 1 }) => since > 1);
  const productLines = rowsOfTypes(products).map((product) => {
    const { name, price, valuation = null, cost = null, capacity = null, offer = null, pool = true } = product;
    // A field that came later counts only where it is set, so that a scenario saved without it is not called stale.
    const added = later.flatMap(({ key }) => (product[key] === undefined ? [] : [key, product[key]]));
    const ofType =
      product.types?.flatMap((type) => [type.name, type.seesOpaque, ...settingRows(type.settings).flat()]) ?? [];
    return [name, price, valuation, cost, capacity, offer, pool, ...added, ...ofType];
  });
  return hashOf([...productLines, ...inputRows(settings)]);
}

/** The trade only picks words, and a scenario that was saved without one still matches its table. */
function inputRows(settings: Settings): ReturnType<typeof settingRows> {
  return settingRows({ ...settings, trade: undefined });
}

function hashOf(entries: readonly (readonly unknown[])[]): string {
  const lines = entries.map((line) => JSON.stringify(line.map(stored)));
  return fingerprint(lines.sort().join("\n"));
}
