import type { Cell } from "../cells/cell";
import type { InputFault } from "../cells/input-error";
import type { MarketResult } from "../engine/advise/plan-report";
import type { TableMarket } from "./inputs";
import type { NamedMarket } from "./market-key";
import type { Settings } from "./options";
import { PlanView } from "./plan-view";
import type { Product } from "./product-fields";

/** What became of one market of a table. */
export interface MarketOutcome extends NamedMarket {
  /** Empty for a market that could not be read. */
  readonly products: readonly Product[];
  /** What its own columns say. */
  readonly settings: TableMarket["settings"];
  readonly sharedPool?: TableMarket["sharedPool"];
  readonly runChance?: number;
  readonly loaded?: TableMarket["loaded"];
  /** A fault that has a place is shown with its cell. */
  readonly result: MarketResult | { readonly status: "failed"; readonly fault: InputFault };
}

export interface SolvedMarket extends NamedMarket {
  readonly view: PlanView;
  readonly loaded?: TableMarket["loaded"];
}

export function solvedAmong(outcomes: readonly MarketOutcome[], settings?: Settings): SolvedMarket[] {
  return outcomes.flatMap(({ name, label, key, products, result, loaded }) =>
    result.status === "solved"
      ? { name, label, key, loaded, view: new PlanView(products, result.report, settings) }
      : [],
  );
}

export function failedAmong(outcomes: readonly MarketOutcome[]): { label: Cell; fault: InputFault }[] {
  return outcomes.flatMap(({ label, result }) => (result.status === "failed" ? { label, fault: result.fault } : []));
}
