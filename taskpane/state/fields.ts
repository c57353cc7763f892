import { InputError, type InputFault, refusal } from "../../src/cells/input-error";
import { type Bounds, isWithin, readNumber } from "../../src/cells/number";
import type { PaneField } from "../../src/pricing/option";
import { meansDefault, readSetting } from "../../src/pricing/option-values";
import { OPTIONS, type OptionsWith, optionsWith, type SettingOption, type Settings } from "../../src/pricing/options";

export type Step = "data" | "shoppers" | "rules" | "result" | "share";

/** The options that the pane asks for. */
export type FieldKey = OptionsWith<"pane">;
export const FIELD_KEYS = optionsWith("pane");

export interface FieldSpec extends PaneField {
  readonly option: SettingOption;
  readonly label: string;
  readonly help: string;
  /** Typed as a percentage, and kept as a fraction. */
  readonly isPercent: boolean;
}

function specOf(key: FieldKey): FieldSpec {
  const option: SettingOption = OPTIONS[key];
  const isPercent = option.kind === "number" && option.unit === "share";
  return { option, label: option.label, help: option.help, isPercent, ...OPTIONS[key].pane };
}

export const FIELD_SPECS = Object.fromEntries(FIELD_KEYS.map((key) => [key, specOf(key)])) as Record<
  FieldKey,
  FieldSpec
>;

/** Anything less is 0 for all purposes, and could make a scale infinite. */
const LEAST_PERCENT = 1e-9;

export function labelOfField(key: FieldKey): string {
  return FIELD_SPECS[key].label;
}

export function stepOfField(key: FieldKey): Step {
  const { section } = FIELD_SPECS[key];
  if (section === "data") return "data";
  return section === "shoppers" || section === "doubts" ? "shoppers" : "rules";
}

/** The fields that are typed into, in a section of the pane. */
export function typedFieldsIn(section: PaneField["section"], mayClose: boolean): FieldKey[] {
  return FIELD_KEYS.filter((key) => {
    const spec = FIELD_SPECS[key];
    return (
      spec.section === section &&
      ["number", "text", "date"].includes(spec.option.kind) &&
      (mayClose || !spec.forAssortment)
    );
  });
}

/** A fault that is mended in a field of the pane rather than in a cell. */
export class FieldError extends InputError {
  constructor(
    readonly key: FieldKey,
    { code, problem, cure }: InputFault,
  ) {
    super({ code, place: labelOfField(key), problem, cure });
  }
}

/** The value that a field's text stands for, read as a cell would be. Undefined for a blank. */
export function readField(key: FieldKey, text: string): Settings[keyof Settings] {
  const { option, isPercent } = FIELD_SPECS[key];
  try {
    const isTypedPercent = isPercent && option.kind === "number" && !meansDefault(option, text);
    if (isTypedPercent) return readPercent(text, option.bounds, key);
    // Nobody counts shoppers to three decimals.
    return readSetting(option, key === "shoppers" ? text.replace(/(?<=\d)[.,](?=\d{3}(\D|$))/g, "") : text, key);
  } catch (error) {
    throw error instanceof InputError ? new FieldError(key, error.fault) : error;
  }
}

/** A value as its field shows it: a fitted scale has more digits than anyone wants to read. */
export function fieldText(key: FieldKey, value: Settings[FieldKey]): string {
  if (typeof value === "number")
    return String(Number((FIELD_SPECS[key].isPercent ? 100 * value : value).toPrecision(7)));
  if (typeof value === "boolean") return value ? "yes" : "no";
  return typeof value === "object" ? value.join(", ") : (value ?? "");
}

/** The same with all its digits, as text that reads back to that value. */
export function exactText(key: FieldKey, value: Settings[FieldKey]): string {
  if (typeof value !== "number") return fieldText(key, value);
  const { isPercent } = FIELD_SPECS[key];
  const shown = Number((isPercent ? 100 * value : value).toPrecision(15));
  return isPercent && shown > 0 && shown < 1 && key !== "minGain" ? `${shown}%` : String(shown);
}

function readPercent(text: string, bounds: Bounds, place: FieldKey): number | undefined {
  const percent = readNumber(text.replace(/%\s*$/, ""), place);
  if (percent === null) return undefined;
  if (percent > 0 && percent < 1 && place !== "minGain" && !text.includes("%")) {
    const [problem, cure] = [
      `${percent} here would be ${percent}%.`,
      `Enter ${Number((100 * percent).toPrecision(12))} for a share of ${percent}, or ${percent}% if you mean that.`,
    ];
    throw refusal(place, { code: "fractionForPercent", problem, cure });
  }
  if (isWithin(percent / 100, bounds) && (percent === 0 || percent >= LEAST_PERCENT)) return percent / 100;
  const cure = `Enter a percentage ${isWithin(0, bounds) ? "from 0" : "above 0"} and ${isWithin(1, bounds) ? "up to" : "below"} 100.`;
  throw refusal(place, { code: "outOfBounds", problem: `${percent}% is not allowed here.`, cure });
}

/** A fault whose place is an option, with that option's label in the pane as its place. */
export function atItsLabel(fault: InputFault): InputFault {
  const key = FIELD_KEYS.find((each) => OPTIONS[each].name === fault.place);
  return key ? { ...fault, place: labelOfField(key) } : fault;
}
