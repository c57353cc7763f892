import { dequal } from "dequal";
import { InputError, type InputFault } from "../../src/cells/input-error";
import { ModelError, type ModelFault } from "../../src/engine/model/model-error";
import {
  NO_CHOICES,
  type ReadingChoices,
  readingChoicesOf,
  type TableChoices,
  type Ticks,
  withChoices,
  withTicks,
} from "../../src/pricing/choices";
import type { Inputs, MarketsInputs } from "../../src/pricing/inputs";
import { withLearnt } from "../../src/pricing/learning";
import { PLANNING_DEFAULTS, planningSettings, type Settings } from "../../src/pricing/options";
import { currencyOf } from "../../src/tables/column-roles";
import { exactText, FIELD_KEYS, FIELD_SPECS, FieldError, type FieldKey, fieldText, readField } from "./fields";
import type { Source, SourceOf } from "./source";

/** What the user has typed and ticked in the pane for one sheet, over what the sheet itself says. */
export interface Form extends Omit<TableChoices, "settings"> {
  /** `over` is the sheet's value at the time of typing. Once that changes, the sheet has the last word again. */
  readonly typed: Readonly<Partial<Record<FieldKey, { readonly text: string; readonly over: Settings[FieldKey] }>>>;
}

export const EMPTY_FORM: Form = formFrom(NO_CHOICES);

export function formFrom({ settings, ...rest }: TableChoices): Form {
  const typed = FIELD_KEYS.flatMap((key) => {
    const chosen = settings[key];
    return chosen ? [[key, { text: exactText(key, chosen.value), over: chosen.over }]] : [];
  });
  return { ...rest, typed: Object.fromEntries(typed) };
}

/** What the workbook keeps of a form. A field that is at fault stays as it was `before`. */
export function choicesFrom({ typed, ...rest }: Form, before: TableChoices): TableChoices {
  const settings = new Map<string, unknown>(Object.entries(before.settings));
  for (const key of FIELD_KEYS) {
    const entry = typed[key];
    try {
      const value = entry && readField(key, entry.text);
      if (entry && (value ?? entry.over) !== undefined) settings.set(key, { value, over: entry.over });
      else settings.delete(key);
    } catch (error) {
      if (!(error instanceof FieldError)) throw error;
    }
  }
  return { ...rest, settings: Object.fromEntries(settings) };
}

export function withOverride(form: Form, market: string, override: Settings["override"]): Form {
  const overrides = new Map(form.overrides);
  if (override === undefined) overrides.delete(market);
  else overrides.set(market, override);
  return { ...form, overrides };
}

export function withText(form: Form, sheet: Settings, key: FieldKey, text: string | undefined): Form {
  return { ...form, typed: { ...form.typed, [key]: text === undefined ? undefined : { text, over: sheet[key] } } };
}

export function withName(form: Form, list: keyof Ticks, name: string, isListed: boolean): Form {
  const others = [...form[list]].filter((other) => other !== name);
  return { ...form, [list]: new Set(isListed ? [...others, name] : others) };
}

/** What was typed in a field, if that still stands. */
export function typedText(form: Form, sheet: Settings, key: FieldKey): string | undefined {
  const entry = form.typed[key];
  return entry && dequal(entry.over, sheet[key]) ? entry.text : undefined;
}

export function shownText(form: Form, sheet: Settings, key: FieldKey): string {
  return typedText(form, sheet, key) ?? fieldText(key, sheet[key] ?? PLANNING_DEFAULTS[key]);
}

/** The pane's fields over the sheet's settings over the pane's defaults. Throws a `FieldError`. */
export function answersOf(form: Form, sheet: Settings, keys: readonly FieldKey[] = FIELD_KEYS): Settings {
  const typed = keys.flatMap((key) => {
    const text = typedText(form, sheet, key);
    return text === undefined ? [] : [[key, readField(key, text) ?? PLANNING_DEFAULTS[key]]];
  });
  return { ...PLANNING_DEFAULTS, ...sheet, ...Object.fromEntries(typed) };
}

/** What a form says of how to read its table. A field that is at fault counts as blank, until a task stops at it. */
export function readingOf(form: Form): ReadingChoices {
  const chosen = Object.entries(choicesFrom(form, NO_CHOICES).settings);
  return readingChoicesOf(form, Object.fromEntries(chosen.map(([key, { value }]) => [key, value])));
}

const FOR_FITS: readonly string[] = ["buyRate", "covariates"] satisfies FieldKey[];
const FOR_MARKETS: readonly string[] = ["firstDate", "lastDate", "samePool"] satisfies FieldKey[];
const FOR_FORECASTS: readonly string[] = ["salesLost", "recapture"] satisfies FieldKey[];

/** The settings that bear on a search. A field that is out of sight for this table or question is not among them. */
export function searchSettingsOf(form: Form, source: Source): Settings {
  const sheet = sheetSettingsOf(source);
  const isForPool = answersOf(form, sheet, ["decide"]).decide === "pool";
  const unused = [
    ...(source.table?.kind === "forecast" ? ["covariates"] : [...FOR_FITS, ...FOR_FORECASTS]),
    ...FIELD_KEYS.filter((key) => FIELD_SPECS[key].section === "data"),
    ...(source.kind === "markets" ? [] : FOR_MARKETS),
  ];
  const bears = (key: string): boolean =>
    !unused.includes(key) && !(isForPool && FIELD_SPECS[key as FieldKey]?.forAssortment);
  const answers = Object.entries(answersOf(form, sheet, FIELD_KEYS.filter(bears)));
  const given = Object.fromEntries(answers.filter(([key, value]) => bears(key) && value !== undefined));
  return planningSettings(withLearnt(given, source.table?.learnt));
}

/** The settings that a sheet gives. A lone market's own columns count as settings, so the pane can type over them. */
export function sheetSettingsOf(source: Source | undefined): Settings {
  const own = source && "market" in source ? source.market.settings : {};
  const currency = source?.table && currencyOf(source.table);
  return { ...(currency && { currency }), ...source?.table?.settings.values, ...own };
}

/** One market as the pane would search it now. Throws a `FieldError`. */
export function inputsOf(source: SourceOf<"products">, form: Form): Inputs {
  const settings = searchSettingsOf(form, source);
  return { products: withTicks(source.market.products, form), settings };
}

/** The same for many. */
export function marketsInputsOf(source: SourceOf<"markets">, form: Form): MarketsInputs {
  return {
    markets: withChoices(source.markets, form),
    settings: searchSettingsOf(form, source),
  };
}

/** The pane's field that a fault of the engine is about, unless the value came from the sheet. */
function fieldAtFault({ field }: ModelFault, source: Source, form: Form): FieldKey | undefined {
  const key = FIELD_KEYS.find((candidate) => FIELD_SPECS[candidate].option.name === field);
  const sheet = sheetSettingsOf(source);
  if (!key || typedText(form, sheet, key) !== undefined) return key;
  return key in sheet ? undefined : key;
}

/** Runs the engine, and words its refusal with the field or the cell that is at fault. */
export async function placingFaults<Value>(
  { source, form, locate }: { source: Source; form: Form; locate: (fault: ModelFault) => InputFault },
  work: () => Value | Promise<Value>,
): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    const key = fieldAtFault(error.fault, source, form);
    throw key ? new FieldError(key, error.fault) : new InputError(locate(error.fault));
  }
}
