import type { SettingOption } from "../options/option";
import { OPTIONS, SETTING_OPTIONS } from "../options/options";
import { settingCell } from "../options/setting-values";
import type { Settings } from "../settings";
import { VERSION } from "../version";
import { WORDS, figure, hint, section, type Row } from "./blocks";
import { priceFormat } from "./formats";

/** Never an option's own label, which the table reader would take for a second setting. */
const HINTS: Partial<Record<keyof Settings, string>> = {
  scale: "Price sensitivity, in money",
  shoppers: "Buyers and non-buyers",
  k: "1: shoppers expect the worst",
  decide: "Choose pool or assortment",
  minPool: "Fewest products it may have",
  floor: "The opaque price's minimum",
  step: "Gap between allowed prices",
  ending: "Added to whole steps",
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

/** A fitted scale has many more digits than anyone needs to see. */
export function settingFormat(option: SettingOption, { scale = 1 }: Settings): string {
  return option === OPTIONS.scale ? priceFormat(scale) : WORDS;
}

/** Name, value and hint. The first two columns are a block for formulas and for the table reader. */
export function settingsBlock(settings: Settings, options: readonly SettingOption[], style?: "input"): Row[] {
  return options.map((option) => [
    settingName(option),
    figure(settingCell(settings, option), settingFormat(option, settings), style),
    hint(HINTS[option.key]),
  ]);
}

/** The record of the settings that gave a result. */
export function settingsUsed(settings: Settings, always?: readonly (keyof Settings)[]): Row[] {
  return section("Settings used", settingsBlock(settings, optionsIn([settings], always)));
}

/** `source` is the name of the sheet or file that holds the table. */
export function originSentence(source?: string): string {
  return `Made by OPQ ${VERSION}${source === undefined ? "" : ` from ${source}`}.`;
}
