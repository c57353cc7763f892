import { type Column, figure, hint, type Row, section, WORDS } from "../cells/blocks";
import { moneyFormat, priceFormat, largestOf, unitsFormat } from "../cells/number-formats";
import type { Earnings } from "../engine/advise/reports";
import { settingCell } from "../pricing/option-values";
import { OPTIONS, SETTING_OPTIONS, type SettingOption, type Settings } from "../pricing/options";
import type { Product } from "../pricing/product-fields";
import { perShoppers } from "../pricing/wording/amounts";
import { VERSION } from "../pricing/wording/labels";
import { OPAQUE_PRICE_LABEL } from "../tables/read-settings";

/** One market's table, and the settings that go with it. */
export interface Inputs {
  readonly products: readonly Product[];
  readonly settings: Settings;
}

/** Where a plan is filled in. The table reader knows these places by these labels. */
export const PLAN_LABELS = { include: "Include", inPool: "In pool", opaquePrice: OPAQUE_PRICE_LABEL } as const;
export const OPAQUE_PRODUCT = "Opaque product";

export function priceFormatOf(products: readonly Product[]): string {
  return priceFormat(largestOf(products.map(({ price }) => price)));
}

/** Without costs profit is revenue, and sheets speak of revenue alone. */
export function hasCosts({ products, settings }: Inputs): boolean {
  return settings.opaqueCost !== undefined || products.some(({ cost }) => cost !== undefined);
}

/** The columns of a product table that the table reader takes back. An optional one that says nothing is left out. */
export function productColumns(products: readonly Product[]): Column<Product>[] {
  const format = priceFormatOf(products);
  const optional: Column<Product>[] = [
    { header: "Cost", format, value: ({ cost }) => cost ?? null },
    { header: "Capacity", format: WORDS, value: ({ capacity }) => capacity ?? null },
    { header: "Offer", format: WORDS, value: ({ offer }) => offer ?? null },
    { header: "Pool", format: WORDS, value: ({ eligible }) => (eligible === undefined ? null : Number(eligible)) },
  ];
  return [
    { header: "Product", value: ({ label }) => label },
    { header: "Price", format, value: ({ price }) => price },
    { header: "Valuation", format, value: ({ valuation }) => valuation },
    ...optional.filter(({ value }) => products.some((product, index) => value(product, index) !== null)),
  ];
}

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

/** The number formats of one market's figures. */
export type Formats = Readonly<Record<"price" | "money" | "units", string>>;

export function formatsFor({ products, settings }: Inputs, earnings: readonly Earnings[]): Formats {
  return {
    price: priceFormatOf(products),
    money: moneyFormat(largestOf(earnings.map(({ revenue }) => revenue))),
    units: unitsFormat(settings.shoppers ?? 1),
  };
}

/** "Money and units are per shopper." */
export function basisSentence(shoppers = 1): string {
  return `Money and units are ${perShoppers(shoppers)}.`;
}
