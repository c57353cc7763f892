import { dequal } from "dequal";
import type { Advice } from "../../src/engine/advise/reports";
import type { FitRecord } from "../../src/pricing/choices";
import type { Inputs, MarketsInputs } from "../../src/pricing/inputs";
import { withReleasedDefaults } from "../../src/pricing/option-values";
import type { Settings } from "../../src/pricing/options";
import type { MarketOutcome } from "../../src/pricing/outcomes";
import type { SinceLastLoad } from "../../src/sheets/last-load";
import type { SheetUpdate } from "../../src/sheets/sheet-update";
import type { SheetInfo } from "../../src/workbook/workbook";
import { FIELD_KEYS, FieldError, type FieldKey, FIELD_SPECS } from "./fields";
import { type Form, inputsOf, marketsInputsOf, sheetSettingsOf } from "./form";
import type { Source, SourceOf } from "./source";

interface Found {
  readonly wasCancelled: boolean;
  /** The sheets that it has been written to. */
  readonly sheets: readonly SheetInfo[];
  /** Why it is not in the workbook, where writing it failed. */
  readonly writeFailure?: string;
}

export interface PlanResult extends Found, Inputs {
  readonly kind: "plan";
  readonly source: SourceOf<"products">;
  readonly advice: Advice;
  readonly fit?: FitRecord;
}

export interface MarketsResult extends Found, MarketsInputs {
  readonly kind: "markets";
  readonly source: SourceOf<"markets">;
  readonly outcomes: readonly MarketOutcome[];
  /** Where there was a load sheet before. */
  readonly since?: SinceLastLoad;
  /** What became of the rows of that sheet. */
  readonly update?: Pick<SheetUpdate, "kept" | "gone">;
}

export type Result = PlanResult | MarketsResult;

/** How a result stands to what the pane reads now. */
export type Freshness = "fresh" | "tableChanged" | "settingsChanged" | "otherTable" | "tableGone";

export function freshnessOf(result: Result, source: Source | undefined, form: Form): Freshness {
  if (!source) return "tableGone";
  if (source.anchor.sheetId !== result.source.anchor.sheetId) return "otherTable";
  if (!hasSameRows(result.source, source)) return "tableChanged";
  try {
    return hasSameSettings(result, source, form) ? "fresh" : "settingsChanged";
  } catch (error) {
    if (error instanceof FieldError) return "settingsChanged";
    throw error;
  }
}

/**
 * The labels of what a result took from the pane where its sheet's formulas would take something else. A blank counts
 * only on a sheet that holds a plan: a plain table leaves everything to the pane.
 */
export function setInPane({ source, settings, products }: PlanResult): string[] {
  const [sheet, used]: Settings[] = [sheetSettingsOf(source), settings];
  const holdsPlan = source.table.settings.opaquePrice !== undefined;
  const isSame = (key: FieldKey): boolean => used[key] === withReleasedDefaults(sheet)[key];
  const keys = FIELD_KEYS.filter((key) => key in used && !isSame(key) && (holdsPlan || key in sheet));
  const hasTicks = holdsPlan && !dequal(products, source.market.products);
  return [...keys.map((key) => FIELD_SPECS[key].option.label), ...(hasTicks ? ["Rules for single products"] : [])];
}

export function hasSameRows(then: Result["source"], now: Source | undefined): boolean {
  if (then.kind === "products") return now?.kind === "products" && dequal(then.market.products, now.market.products);
  return now?.kind === "markets" && dequal(then.markets, now.markets);
}

function hasSameSettings(result: Result, source: Source, form: Form): boolean {
  if (result.kind === "plan" && source.kind === "products") {
    return dequal(inputsOf(source, form), { products: result.products, settings: result.settings });
  }
  if (result.kind !== "markets" || source.kind !== "markets") return false;
  return dequal(marketsInputsOf(source, form), { markets: result.markets, settings: result.settings });
}

/** One market's result is that of a list of one. */
export function outcomesOf(result: Result): readonly MarketOutcome[] {
  if (result.kind === "markets") return result.outcomes;
  return [{ label: null, products: result.products, result: { status: "solved", report: result.advice } }];
}
