import type { PlanReport, Sales } from "../../engine/advise/reports";
import type { Earnings } from "../../engine/evaluate/market-evaluation";
import type { Inputs } from "../../pricing/inputs";
import { settingRows } from "../../pricing/option-values";
import { SETTING_OPTIONS } from "../../pricing/options";
import { PlanView, type RowPlan } from "../../pricing/plan-view";
import { PRODUCT_FIELDS } from "../../pricing/product-fields";
import { VERSION } from "../../pricing/wording/labels";
import { fieldsIn, optionsIn } from "../input-blocks";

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
  const { verdict, warnings, opaquePrice, rows } = new PlanView(products, report);
  const result: StoredResult = {
    verdict,
    warnings: warnings.join(" "),
    opaquePrice,
    provenBest: report.provenBest,
    today: report.today,
    planned: { revenue: report.revenue, profit: report.profit },
    opaque: { units: report.opaque.units, revenue: report.opaque.revenue },
    products: rows.map(({ onSale, inPool, today, planned }) => ({ onSale, inPool, today, planned })),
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
export const FORMAT_VERSION = firstFormatWith([...PRODUCT_FIELDS, ...SETTING_OPTIONS]);

/** A scenario is saved in the earliest format that holds all of it, so that an older OPQ reads what it can. */
export function formatOfScenario({ products, settings }: Inputs): number {
  const hasLaterWord = settings.decide === "either" || products.some(({ pool }) => pool === "must");
  return firstFormatWith([...fieldsIn(products), ...optionsIn([settings]), { since: hasLaterWord ? 2 : 1 }]);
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
  const later = PRODUCT_FIELDS.filter(({ since = 1 }) => since > 1);
  const productLines = products.map((product) => {
    const { name, price, valuation = null, cost = null, capacity = null, offer = null, pool = true } = product;
    // A field that came later counts only where it is set, so that a scenario saved without it is not called stale.
    const added = later.flatMap(({ key }) => (product[key] === undefined ? [] : [key, product[key]]));
    return [name, price, valuation, cost, capacity, offer, pool, ...added];
  });
  const lines = [...productLines, ...settingRows(settings)].map((line) => JSON.stringify(line.map(stored)));
  return `#${fnv1a(lines.sort().join("\n")).toString(16).padStart(8, "0")}`;
}

function fnv1a(text: string): number {
  let hash = FNV_OFFSET;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
  return hash >>> 0;
}
