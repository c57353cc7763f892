import type { Earnings, PlanReport, Sales } from "../../engine/advise/reports";
import type { Inputs } from "../layouts/product-columns";
import type { RowPlan } from "../layouts/row-plan";
import { salesLines } from "../layouts/sales-lines";
import { verdictSentence } from "../sentences/verdict";
import { warningsText } from "../sentences/warnings";
import { includedProducts } from "../tables/study";
import { VERSION } from "../version";
import { fingerprintOf } from "./fingerprint";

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

export function planOf({ result: { products, opaquePrice } }: Scenario): RowPlan {
  return { included: products.map(({ onSale }) => onSale), inPool: products.map(({ inPool }) => inPool), opaquePrice };
}
