import type { SettingOption } from "../options/option";
import { OPTIONS, SETTING_OPTIONS } from "../options/options";
import { settingCell } from "../options/setting-values";
import type { Settings } from "../settings";
import { WORDS, figure, hint, type Row } from "./blocks";

/** Never an option's own label, which the table reader would take for a second setting. */
const HINTS: Partial<Record<keyof Settings, string>> = {
  scale: "Price sensitivity, in money",
  shoppers: "Buyers and non-buyers",
  k: "1: shoppers expect the worst",
  decide: "pool or assortment",
  minPool: "Fewest products it may have",
  floor: "The opaque price's minimum",
  step: "5 gives 85, 90, 95",
  ending: "9 with step 10 gives 89, 99",
  opaqueCost: "To fill one opaque order",
  maxProducts: "Most that may be on sale",
  buyRate: "The share who buy",
};

/** "Min pool" for min_pool, which every reader of settings takes as the same name. */
function settingName({ name }: SettingOption): string {
  return name.length === 1 ? name : name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");
}

/** The options that some of these settings give, after those that are `always` wanted. */
export function optionsIn(all: readonly Settings[], always: readonly (keyof Settings)[] = []): SettingOption[] {
  const given = SETTING_OPTIONS.filter(({ key }) => all.some((settings) => settings[key] !== undefined));
  return [...new Set<SettingOption>([...always.map((key) => OPTIONS[key]), ...given])];
}

/** Name, value and hint. The first two columns are a block for formulas and for the table reader. */
export function settingsBlock(settings: Settings, options: readonly SettingOption[], style?: "input"): Row[] {
  return options.map((option) => [
    settingName(option),
    figure(settingCell(settings, option), WORDS, style),
    hint(HINTS[option.key]),
  ]);
}
