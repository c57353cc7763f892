import { type Column, figure, hint, paragraph, type Row, section, table, WORDS } from "../cells/blocks";
import type { Cell, Scalar } from "../cells/cell";
import {
  COUNT,
  largestOf,
  moneyFormat,
  PERCENT,
  PERCENT_CHANGE,
  priceFormat,
  unitsFormat,
} from "../cells/number-formats";
import type { Lever, PlanReport } from "../engine/advise/reports";
import type { Earnings } from "../engine/evaluate/model-evaluation";
import { sumOf } from "../engine/numerics/statistics";
import { isInUnits } from "../pricing/forecast";
import type { Inputs } from "../pricing/inputs";
import { settingCell } from "../pricing/option-values";
import { OPTIONS, SETTING_OPTIONS, type SettingOption, type Settings } from "../pricing/options";
import type { SalesLine } from "../pricing/plan-view";
import { type Product, PRODUCT_FIELDS, type ProductField } from "../pricing/product-fields";
import { typeColumns } from "../pricing/shopper-types";
import { relativeChange } from "../pricing/wording/amounts";
import { LEVER_LABELS, LEVERS_NOTE, VERSION } from "../pricing/wording/labels";
import { OPAQUE_PRICE_LABEL, optionLabelled } from "../tables/read-settings";

/** Where a plan is filled in. The table reader knows these places by these labels. */
export const PLAN_LABELS = {
  include: "Include",
  inPool: "In pool",
  newPrice: "New price",
  opaquePrice: OPAQUE_PRICE_LABEL,
} as const;
export function priceFormatOf(products: readonly Product[]): string {
  return priceFormat(largestOf(products.map(({ price }) => price)));
}

/** The columns of a product table that the table reader takes back. An optional one that says nothing is left out. */
export function productColumns(products: readonly Product[]): Column<Product>[] {
  const columns = fieldsIn(products).map((field) =>
    fieldColumn(field, priceFormatOf(products), (value) => (typeof value === "boolean" ? Number(value) : value)),
  );
  return [{ header: "Product", value: ({ label }) => label }, ...typeColumns(products), ...columns];
}

/** The fields that some of the products have a value for. */
export function fieldsIn(products: readonly Product[]): ProductField[] {
  return PRODUCT_FIELDS.filter(({ key }) => products.some((product) => product[key] !== undefined));
}

export function fieldColumn(
  { key, header, kind }: ProductField,
  money: string,
  shown: (value: Scalar | null) => Cell,
): Column<Product> {
  return {
    header,
    format: kind === "money" ? money : kind === "share" ? PERCENT : WORDS,
    value: (product) => shown(product[key] ?? null),
  };
}

/** "Min pool" for min_pool, which every reader of settings takes as the same name. */
function settingName(option: SettingOption): string {
  const { name } = option;
  const words = name.length === 1 ? name : name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");
  return optionLabelled(words) === option ? words : option.label;
}

/** The options that some of these settings give, after those that are `always` wanted. */
export function optionsIn(all: readonly Settings[], always: readonly (keyof Settings)[] = []): SettingOption[] {
  const given = SETTING_OPTIONS.filter(({ key }) => all.some((settings) => settings[key] !== undefined));
  return [...new Set<SettingOption>([...always.map((key) => OPTIONS[key]), ...given])];
}

/** A scale or shoppers that were worked out have many more digits than anyone needs to see. */
export function settingFormat(option: SettingOption, { scale = 1, shoppers = 1 }: Settings): string {
  if (option.kind === "number" && option.unit === "share") return PERCENT;
  if (option === OPTIONS.shoppers && !Number.isInteger(shoppers)) return unitsFormat(shoppers);
  return option === OPTIONS.scale ? priceFormat(scale) : WORDS;
}

/** Name, value and hint. The first two columns are a block for formulas and for the table reader. */
export function settingsBlock(settings: Settings, options: readonly SettingOption[], style?: "input"): Row[] {
  return options.map((option) => [
    // A record keeps the letter, by which older releases and lookups know it.
    style === "input" && option === OPTIONS.k ? option.label : settingName(option),
    figure(settingCell(settings, option), settingFormat(option, settings), style),
    hint(option.hint),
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
    units: unitsFormat(
      isInUnits({ products }) ? sumOf(products.map(({ forecast = 0 }) => forecast)) : (settings.shoppers ?? 1),
    ),
  };
}

export function leversTable(levers: PlanReport["levers"], aim: string, money: string, hasStock: boolean): Row[] {
  if (!levers) return [];
  const columns: Column<Lever>[] = [
    { header: "Levers", value: (name) => LEVER_LABELS[name] },
    { header: aim, format: money, value: (name) => levers[name].profit },
    {
      header: "Change, %",
      format: PERCENT_CHANGE,
      value: (name) => relativeChange(levers[name].profit - levers.today.profit, levers.today.profit),
    },
    ...(hasStock ? [{ header: "Units left", format: COUNT, value: (name: Lever) => levers[name].left }] : []),
  ];
  return [...table(columns, Object.keys(LEVER_LABELS) as Lever[]), paragraph(LEVERS_NOTE, 5, "note")];
}

export function salesColumns(units: string, money: string): Column<SalesLine>[] {
  return [
    { header: "Units today", format: units, value: ({ today }) => today.units },
    { header: "Units with plan", format: units, value: ({ planned }) => planned.units },
    { header: "Revenue today", format: money, value: ({ today }) => today.revenue },
    { header: "Revenue with plan", format: money, value: ({ planned }) => planned.revenue },
  ];
}

export function stockColumns(units: string): Column<SalesLine>[] {
  return [
    { header: "Opaque orders filled", format: units, value: ({ inPool, filled = 0 }) => (inPool ? filled : null) },
    { header: "Left today", format: units, value: ({ stock }) => stock?.leftToday ?? null },
    { header: "Left with plan", format: units, value: ({ stock }) => stock?.left ?? null },
  ];
}
