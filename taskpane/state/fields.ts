import { InputError, type InputFault, refusal } from "../../src/cells/input-error";
import { checkBounds, readNumber } from "../../src/cells/number";
import type { PaneField } from "../../src/pricing/option";
import { readSetting } from "../../src/pricing/option-values";
import { OPTIONS, type OptionsWith, optionsWith, type SettingOption, type Settings } from "../../src/pricing/options";

/** All that the pane asks for: the settings, and the two halves of the question about a price rise. */
export interface Answers extends Settings {
  readonly priceRise?: number;
  readonly salesLost?: number;
}

export type Step = "data" | "shoppers" | "rules" | "result" | "share";

export interface FieldSpec extends PaneField {
  readonly name: string;
  readonly label: string;
  readonly help: string;
  readonly option?: SettingOption;
  /** Typed as a percentage, and kept as a fraction. */
  readonly isPercent?: boolean;
}

/** Anything less is 0 for all purposes, and could make a scale infinite. */
const LEAST_PERCENT = 1e-9;

export type FieldKey = OptionsWith<"pane"> | "priceRise" | "salesLost";

function specOf(key: OptionsWith<"pane">): FieldSpec {
  const option: SettingOption = OPTIONS[key];
  const { name, label, help } = option;
  return {
    name,
    label,
    help,
    ...OPTIONS[key].pane,
    option,
    isPercent: option.kind === "number" && option.unit === "share",
  };
}

export const FIELD_SPECS = {
  ...Object.fromEntries(optionsWith("pane").map((key) => [key, specOf(key)])),
  priceRise: {
    name: "price_rise",
    label: "If all prices rose by",
    help: "An amount of money that you can picture.",
    section: "shoppers",
  },
  salesLost: {
    name: "sales_lost",
    label: "What share of sales would you lose?",
    help: "Your best guess will do.",
    section: "shoppers",
    isPercent: true,
  },
} as Readonly<Record<FieldKey, FieldSpec>>;

export const FIELD_KEYS = Object.keys(FIELD_SPECS) as FieldKey[];

export function labelOfField(key: FieldKey): string {
  return FIELD_SPECS[key].label;
}

export function stepOfField(key: FieldKey): Step {
  return FIELD_SPECS[key].section === "shoppers" ? "shoppers" : "rules";
}

/** The fields for numbers in a section of the pane. */
export function numberFieldsIn(section: PaneField["section"], mayClose: boolean): FieldKey[] {
  return FIELD_KEYS.filter((key) => {
    const spec = FIELD_SPECS[key];
    return spec.section === section && spec.option?.kind === "number" && (mayClose || !spec.forAssortment);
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
export function readField(key: FieldKey, text: string): Answers[keyof Answers] {
  const { option, isPercent } = FIELD_SPECS[key];
  try {
    if (isPercent) return readPercent(text, key);
    if (option) return readSetting(option, text, key);
    const amount = readNumber(text, key);
    return amount === null ? undefined : checkBounds(amount, OPTIONS.scale.bounds, key);
  } catch (error) {
    throw error instanceof InputError ? new FieldError(key, error.fault) : error;
  }
}

/** A value as its field shows it: a fitted scale has more digits than anyone wants to read. */
export function fieldText(key: FieldKey, value: Answers[FieldKey]): string {
  if (typeof value === "number")
    return String(Number((FIELD_SPECS[key].isPercent ? 100 * value : value).toPrecision(7)));
  return typeof value === "object" ? value.join(", ") : (value ?? "");
}

function readPercent(text: string, place: string): number | undefined {
  const percent = readNumber(text.replace(/%\s*$/, ""), place);
  if (percent === null) return undefined;
  if (percent >= LEAST_PERCENT && percent < 100) return percent / 100;
  const cure = "Enter a percentage above 0 and below 100.";
  throw refusal(place, { code: "outOfBounds", problem: `${percent}% is not allowed here.`, cure });
}
