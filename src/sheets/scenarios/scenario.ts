import type { Earnings, PlanReport, Sales } from "../../engine/advise/reports";
import { includedProducts } from "../../pricing/inputs";
import { settingRows } from "../../pricing/option-values";
import { type RowPlan, salesLines } from "../../pricing/plan-view";
import { VERSION } from "../../pricing/wording/labels";
import { verdictSentence } from "../../pricing/wording/verdict-sentences";
import { warningsText } from "../../pricing/wording/warning-sentences";
import type { Inputs } from "../input-blocks";

/** What the plan does with one row of the table. */
export interface ProductResult {
  readonly onSale: boolean;
  readonly inPool: boolean;
  readonly today: Sales;
  readonly planned: Sales;
}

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
  /** One for each of the scenario's products. */
  readonly products: readonly ProductResult[];
}

/** One market's inputs under a name, with the result that they gave when they were saved. */
export interface Scenario extends Inputs {
  readonly name: string;
  /** For people to read: "2025-03-03 14:05 UTC". */
  readonly saved: string;
  /** The release of OPQ that worked the result out. */
  readonly version: string;
  /** Of the inputs that gave the result. */
  readonly fingerprint: string;
  readonly result: StoredResult;
}

export function scenarioOf(name: string, inputs: Inputs, report: PlanReport, now: Date): Scenario {
  const { products, settings } = inputs;
  const names = includedProducts(products).map((product) => product.name);
  const result: StoredResult = {
    verdict: verdictSentence(report, names),
    warnings: warningsText(report.warnings, names),
    opaquePrice: report.offer.opaquePrice,
    provenBest: report.provenBest,
    today: report.today,
    planned: { revenue: report.revenue, profit: report.profit },
    opaque: { units: report.opaque.units, revenue: report.opaque.revenue },
    products: salesLines(products, report)
      .slice(0, products.length)
      .map(({ onSale = false, inPool = false, today, planned }) => ({ onSale, inPool, today, planned })),
  };
  const saved = `${now.toISOString().slice(0, 16).replace("T", " ")} UTC`;
  return { name, saved, version: VERSION, fingerprint: fingerprintOf(inputs), products, settings, result };
}

/** Whether someone has changed the scenario's inputs since its result was worked out. */
export function isStale(scenario: Inputs & Pick<Scenario, "fingerprint">): boolean {
  return fingerprintOf(scenario) !== scenario.fingerprint;
}

export function savedPlanOf({ result: { products, opaquePrice } }: Scenario): RowPlan {
  return { included: products.map(({ onSale }) => onSale), inPool: products.map(({ inPool }) => inPool), opaquePrice };
}

// The labels of a scenario sheet (docs/scenarios.md). Saved workbooks are read by them for ever, so a change to any of
// them needs a new format version, and a reader that still takes the old ones.
export const FORMAT_VERSION = 1;

/** The tab of the first scenario. The others get a number. */
export const SHEET_NAME = "OPQ scenario";

/** Each stands in the first column, with its value beside it. */
export const FIELDS = {
  formatVersion: "Format version",
  name: "Name",
  saved: "Saved",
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
} as const;

export const SECTIONS = { result: "Result", settings: "Settings", products: "Products" } as const;

export const COLUMNS = {
  product: "Product",
  price: "Price",
  valuation: "Valuation",
  cost: "Cost",
  capacity: "Capacity",
  offer: "Offer",
  pool: "Pool",
  onSale: "On sale",
  inPool: "In the pool",
  unitsToday: "Units today",
  unitsPlanned: "Units with plan",
  revenueToday: "Revenue today",
  revenuePlanned: "Revenue with plan",
} as const;

// Part of the stored format: any change here would make every saved scenario look out of date.

/** As many as survive in every spreadsheet, whose files and grids round a number's last digits. */
const STORED_DIGITS = 12;
const [FNV_OFFSET, FNV_PRIME] = [0x811c9dc5, 0x01000193];

/** An input as a scenario holds it. */
export function stored<Value>(value: Value): Value | number {
  return typeof value === "number" ? Number(value.toPrecision(STORED_DIGITS)) : value;
}

/** A short code that changes with any input, but not with the order of the rows. It shows edits, and guards nothing. */
export function fingerprintOf({ products, settings }: Inputs): string {
  const productLines = products.map((product) => {
    const { name, price, valuation, cost = null, capacity = null, offer = null, eligible = true } = product;
    return [name, price, valuation, cost, capacity, offer, eligible];
  });
  const lines = [...productLines, ...settingRows(settings)].map((line) => JSON.stringify(line.map(stored)));
  return `#${fnv1a(lines.sort().join("\n")).toString(16).padStart(8, "0")}`;
}

function fnv1a(text: string): number {
  let hash = FNV_OFFSET;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
  return hash >>> 0;
}
