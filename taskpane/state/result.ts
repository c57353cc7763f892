import { dequal } from "dequal";
import type { FitRecord } from "../../src/pricing/choices";
import { withReleasedDefaults } from "../../src/pricing/recorded-settings";
import type { Settings } from "../../src/pricing/options";
import type { PlannedRun } from "../../src/pricing/plan-run";
import { singleMarket } from "../../src/pricing/run";
import type { SinceLastLoad } from "../../src/sheets/next-load";
import type { SheetInfo } from "../../src/workbook/workbook";
import { FIELD_KEYS, FieldError, type FieldKey, FIELD_SPECS } from "./fields";
import { type Form, runOf, sheetSettingsOf } from "./form";
import type { Source, SourceOf } from "./source";

export interface Result extends PlannedRun {
  readonly source: SourceOf<"markets">;
  readonly fit?: FitRecord;
  readonly wasCancelled: boolean;
  /** The sheets that it has been written to. */
  readonly sheets: readonly SheetInfo[];
  /** Why it is not in the workbook, where writing it failed. */
  readonly writeFailure?: string;
  /** Where there was a load sheet before. */
  readonly since?: SinceLastLoad;
  /** The name of that sheet, where it had other columns and a new one has taken its place. */
  readonly replaced?: string;
}

/** How a result stands to what the pane reads now. */
export type Freshness = "fresh" | "tableChanged" | "settingsChanged" | "otherTable" | "tableGone";

export function freshnessOf(result: Result, source: Source | undefined, form: Form): Freshness {
  if (!source) return "tableGone";
  if (source.anchor.sheetId !== result.source.anchor.sheetId) return "otherTable";
  if (!hasSameRows(result.source, source)) return "tableChanged";
  try {
    const { markets, settings } = runOf(source, form);
    return dequal([markets, settings], [result.markets, result.settings]) ? "fresh" : "settingsChanged";
  } catch (error) {
    if (error instanceof FieldError) return "settingsChanged";
    throw error;
  }
}

/**
 * The labels of what a result took from the pane where its sheet's formulas would take something else. A blank counts
 * only on a sheet that holds a plan: a plain table leaves everything to the pane.
 */
export function setInPane({ source, settings, single }: Result): string[] {
  const [sheet, used]: Settings[] = [sheetSettingsOf(source), settings];
  const holdsPlan = source.table?.settings.opaquePrice !== undefined;
  const isSame = (key: FieldKey): boolean => used[key] === withReleasedDefaults(sheet)[key];
  const keys = FIELD_KEYS.filter((key) => key in used && !isSame(key) && (holdsPlan || key in sheet));
  const hasTicks = holdsPlan && !dequal(single?.products, singleMarket(source)?.products);
  return [...keys.map((key) => FIELD_SPECS[key].option.label), ...(hasTicks ? ["Rules for single products"] : [])];
}

export function hasSameRows(then: Result["source"], now: Source | undefined): boolean {
  return now?.kind === "markets" && dequal(then.markets, now.markets);
}
