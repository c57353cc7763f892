import { dequal } from "dequal";
import { type Answer, InputError, type InputFault } from "../../src/cells/input-error";
import { ModelError, type ModelFault } from "../../src/engine/model/model-error";
import {
  NO_CHOICES,
  type ReadingChoices,
  readingChoicesOf,
  type TableChoices,
  type Ticks,
} from "../../src/pricing/choices";
import { isForecast } from "../../src/pricing/forecast";
import { PLANNING_DEFAULTS, type Settings } from "../../src/pricing/options";
import { resolveRun, sheetSettings, unusedOptions, without } from "../../src/pricing/resolve-settings";
import { FOR_SELLERS, type Run } from "../../src/pricing/run";
import { withColumnChoice } from "../../src/tables/reshape/sheet-choices";
import { exactText, FIELD_KEYS, FIELD_SPECS, FieldError, type FieldKey, fieldText, readField } from "./fields";
import { dataOf, type Source } from "./source";

/** What the user has typed and ticked in the pane for one sheet, over what the sheet itself says. */
export interface Form extends Omit<TableChoices, "settings"> {
  /** `over` is the sheet's value at the time of typing. If that value changes, the sheet wins again. */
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

/** The form with the answer to a question about its table. */
export function withAnswer(form: Form, source: Source, { column, option }: Answer): Form {
  const key = FIELD_KEYS.find((each) => FIELD_SPECS[each].option.name === option?.name);
  const columns = column ? withColumnChoice(form.columns, [source.grid, ...source.joined], column) : form.columns;
  return { ...(key ? withText(form, sheetSettingsOf(source), key, option?.value) : form), columns };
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

/** The form with some of its fields read. Throws a `FieldError`. */
function choicesIn(form: Form, sheet: Settings, keys: readonly FieldKey[]): TableChoices {
  const typed = keys.flatMap((key) => {
    const text = typedText(form, sheet, key);
    return text === undefined ? [] : [[key, { value: readField(key, text), over: sheet[key] }]];
  });
  return { ...form, settings: Object.fromEntries(typed) };
}

/** The settings as far as these fields decide them. Throws a `FieldError`. */
export function answersOf(form: Form, sheet: Settings, keys: readonly FieldKey[]): Settings {
  return resolveRun({ markets: [], settings: sheet }, { choices: choicesIn(form, sheet, keys) }).settings;
}

/** What a form says of how to read its table. A field that is at fault counts as blank, until a task stops at it. */
export function readingOf(form: Form): ReadingChoices {
  const chosen = Object.entries(choicesFrom(form, NO_CHOICES).settings);
  return readingChoicesOf(form, Object.fromEntries(chosen.map(([key, { value }]) => [key, value])));
}

const FOR_FITS: readonly string[] = ["buyRate", "covariates"] satisfies FieldKey[];
const FOR_FORECASTS: readonly string[] = ["salesLost", "recapture"] satisfies FieldKey[];

/** What the pane would plan now. A field that is out of sight for this table or question is left out. Throws a `FieldError`. */
export function runOf(source: Source, form: Form): Run {
  const data = dataOf(source);
  const sheet = sheetSettings(data);
  const hasForecast = data.markets.some((market) => !market.fault && isForecast(market));
  const unused = [
    ...(hasForecast ? ["covariates"] : [...FOR_FITS, ...FOR_FORECASTS]),
    ...FIELD_KEYS.filter((key) => FIELD_SPECS[key].section === "data"),
    ...unusedOptions(data, answersOf(form, sheet, ["decide"]), FOR_SELLERS),
  ];
  const shown = FIELD_KEYS.filter((key) => !unused.includes(key));
  const run = resolveRun(data, { choices: choicesIn(form, sheet, shown) });
  // These have no effect on the plan, and must not make a result or a scenario look out of date.
  return { ...run, settings: without(run.settings, unused) };
}

export function sheetSettingsOf(source: Source | undefined): Settings {
  return sheetSettings(dataOf(source));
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
