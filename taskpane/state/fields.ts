import { InputError, type InputFault, refusal } from "../../src/cells/input-error";
import { checkBounds, readNumber } from "../../src/cells/number";
import { readSetting } from "../../src/pricing/option-values";
import { OPTIONS, type SettingOption, type Settings } from "../../src/pricing/options";
import type { Step } from "./session";

/** All that the pane asks for: the settings, and the two halves of the question about a price rise. */
export interface Answers extends Settings {
  readonly priceRise?: number;
  readonly salesLost?: number;
}

export interface FieldSpec {
  readonly option: SettingOption | Pick<SettingOption, "name" | "label" | "help">;
  readonly step: Step;
  /** In place of the option's own words, which also serve formulas. */
  readonly label?: string;
  readonly help?: string;
  /** What a blank means. */
  readonly blank?: string;
  /** Typed as a percentage, and kept as a fraction. */
  readonly isPercent?: boolean;
}

/** Anything less is 0 for all purposes, and could make a scale infinite. */
const LEAST_PERCENT = 1e-9;

const SPECS = {
  scale: {
    option: OPTIONS.scale,
    step: "shoppers",
    help: "How much price matters, in money. At 50, a product that costs 10 more loses up to a fifth of its sales; at 100, up to a tenth.",
  },
  k: {
    option: OPTIONS.k,
    step: "shoppers",
    label: "Shoppers' caution (k)",
    help: "At 1, shoppers expect the product of the pool that they like least. At 2, the second least, so they will pay more.",
    blank: "1",
  },
  shoppers: {
    option: OPTIONS.shoppers,
    step: "shoppers",
    label: "Number of shoppers",
    help: "Everyone who looks, whether they buy or not. Results are for this many.",
    blank: "Per shopper",
  },
  buyRate: {
    option: OPTIONS.buyRate,
    step: "shoppers",
    label: "Share of shoppers who buy",
    help: "Your buy rate: 20% if one in five of those who look goes on to buy.",
    isPercent: true,
  },
  covariates: { option: OPTIONS.covariates, step: "shoppers" },
  priceRise: {
    option: { name: "price_rise", label: "If all prices rose by", help: "An amount of money that you can picture." },
    step: "shoppers",
  },
  salesLost: {
    option: { name: "sales_lost", label: "What share of sales would you lose?", help: "Your best guess will do." },
    step: "shoppers",
    isPercent: true,
  },
  decide: { option: OPTIONS.decide, step: "rules" },
  minPool: { option: OPTIONS.minPool, step: "rules", blank: "2" },
  maxProducts: { option: OPTIONS.maxProducts, step: "rules", blank: "No limit" },
  floor: { option: OPTIONS.floor, step: "rules", blank: "No limit" },
  step: { option: OPTIONS.step, step: "rules", blank: "Any price" },
  ending: { option: OPTIONS.ending, step: "rules", blank: "0" },
  opaqueCost: { option: OPTIONS.opaqueCost, step: "rules", blank: "Lowest in the pool" },
  effort: { option: OPTIONS.effort, step: "rules", blank: "1" },
  search: { option: OPTIONS.search, step: "rules" },
} as const satisfies Partial<Record<keyof Answers, FieldSpec>>;

export type FieldKey = keyof typeof SPECS;
export const FIELDS: Readonly<Record<FieldKey, FieldSpec>> = SPECS;
export const FIELD_KEYS = Object.keys(FIELDS) as FieldKey[];

export function labelOfField(key: FieldKey): string {
  return FIELDS[key].label ?? FIELDS[key].option.label;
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
  const { option, isPercent } = FIELDS[key];
  try {
    if (isPercent) return readPercent(text, key);
    if ("kind" in option) return readSetting(option, text, key);
    const amount = readNumber(text, key);
    return amount === null ? undefined : checkBounds(amount, OPTIONS.scale.bounds, key);
  } catch (error) {
    throw error instanceof InputError ? new FieldError(key, error.fault) : error;
  }
}

/** A value as its field shows it: a fitted scale has more digits than anyone wants to read. */
export function fieldText(key: FieldKey, value: Answers[FieldKey]): string {
  if (typeof value === "number") return String(Number((FIELDS[key].isPercent ? 100 * value : value).toPrecision(7)));
  return typeof value === "object" ? value.join(", ") : (value ?? "");
}

function readPercent(text: string, place: string): number | undefined {
  const percent = readNumber(text.replace(/%\s*$/, ""), place);
  if (percent === null) return undefined;
  if (percent >= LEAST_PERCENT && percent < 100) return percent / 100;
  const cure = "Enter a percentage above 0 and below 100.";
  throw refusal(place, { code: "outOfBounds", problem: `${percent}% is not allowed here.`, cure });
}
