// The one rule for which setting wins. From weakest to strongest: the defaults, estimates from a history, the sheet's
// settings, the choices made in the pane, the flags, a market's own columns, and a decision on that market.
import { dequal } from "dequal";
import { kthLowest } from "../engine/numerics/selection";
import { NO_CHOICES, type TableChoices, withChoices } from "./choices";
import { includedProducts, type MarketReading } from "./inputs";
import type { HistoryEstimates } from "./history-estimates";
import { areDates } from "./market-dates";
import type { Settings } from "./options";
import type { Product } from "./product-fields";
import { type Defaults, FOR_SELLERS, type Run, singleMarket } from "./run";

/** What the user's sheets say. */
export interface RunData {
  readonly markets: readonly MarketReading[];
  /** The settings block. It overrides the currency and the trade that were inferred from the table. */
  readonly settings: Settings;
  readonly historyEstimates?: HistoryEstimates;
}

/** What the user says on top of the sheets. A value that is undefined puts an option back to its default. */
export interface Overrides {
  readonly choices?: TableChoices;
  readonly flags?: Settings;
}

const FOR_MANY: readonly string[] = [
  "firstDate",
  "lastDate",
  "samePool",
  "dateDraws",
  "averageStay",
  "stayLengths",
  "leadTimes",
] satisfies (keyof Settings)[];

export function resolveRun(
  data: RunData,
  { choices = NO_CHOICES, flags }: Overrides = {},
  defaults: Defaults = FOR_SELLERS,
): Run {
  const chosen = standingChoices(sheetSettings(data), choices);
  const inWorkbook = { ...data.settings, ...chosen };
  const unused = unusedOptions(data, { ...inWorkbook, ...flags }, defaults);
  // The pane shows a single market's columns in its fields, so a choice made there replaces the column.
  const read = singleMarket(data);
  const markets = withChoices(
    read ? [{ ...read, settings: without(read.settings, Object.keys(chosen)) }] : data.markets,
    choices,
  );
  const single = singleMarket({ markets });

  const merged = Object.entries({ ...without(inWorkbook, unused), ...flags, ...single?.settings });
  const given: Settings = Object.fromEntries(merged.filter(([, value]) => value !== undefined));
  const isAnswered = (given.scale ?? given.salesLost) !== undefined;
  const isUnderStep = given.maxPriceChange && given.maxPriceChange < Number(defaults.settings.priceStep);
  const settings: Settings = {
    ...defaults.settings,
    ...(defaults.followsTable && defaultsFor(markets)),
    // A default step above the limit would let no price move.
    ...(isUnderStep && { priceStep: given.maxPriceChange }),
    ...without(data.historyEstimates?.settings ?? {}, isAnswered ? ["scale", "scaleRange"] : []),
    ...given,
    ...(given.decide === "assortment" && { decide: defaults.assortment }),
  };
  const planned = single ? [{ ...single, settings: {} }] : markets;
  return { settings, markets: settings.flexible ? planned.map(withoutIdleCheapest) : planned, defaults };
}

/** A product with no stock and no forecast is not on sale, so it is not the cheapest that flexible shoppers take. */
function withoutIdleCheapest(market: MarketReading): MarketReading {
  if (market.fault) return market;
  const isIdle = ({ capacity, forecast, offer, pool, types }: Product): boolean =>
    capacity === 0 && forecast === 0 && offer === undefined && pool !== "must" && !types;
  const prices = includedProducts(market.products).flatMap((product) => (isIdle(product) ? [] : product.price));
  if (prices.length === 0) return market;
  const lowest = kthLowest(prices, 1);
  const products = market.products.map((product): Product =>
    isIdle(product) && product.price < lowest ? { ...product, offer: "never" } : product,
  );
  return { ...market, products };
}

/** Nine nights in ten of a real resort picked up within about this factor of a good forecast. */
const FORECAST_RANGE_FOR_DATES = 1.6;

/** The seller's defaults that depend on the table. */
export function defaultsFor(markets: readonly MarketReading[]): Settings {
  const isWhole = (market: MarketReading): boolean =>
    market.fault !== undefined || includedProducts(market.products).every(({ price }) => Number.isInteger(price));
  return {
    ...(markets.length > 0 && { step: markets.every(isWhole) ? 1 : 0.01 }),
    ...(markets.length > 1 &&
      areDates(markets) && { samePool: true, dateDraws: true, forecastRange: FORECAST_RANGE_FOR_DATES }),
  };
}

/** The options that the pane hides for this table and question. A workbook's values for them are left out. */
export function unusedOptions({ markets }: RunData, { decide }: Settings, defaults: Defaults): string[] {
  const isForPool = (decide ?? defaults.settings.decide) === "pool";
  return [...(markets.length > 1 ? [] : FOR_MANY), ...(isForPool ? defaults.assortmentOnly : [])];
}

/** The values that the pane's fields start from, and that a choice is made in place of. */
export function sheetSettings(data: RunData): Settings {
  return { ...data.settings, ...singleMarket(data)?.settings };
}

/** A choice stands until the sheet's own value changes. */
export function standingChoices(sheet: Settings, { settings }: TableChoices): Settings {
  const standing = Object.entries(settings).filter(([key, { over }]) => dequal(over, sheet[key as keyof Settings]));
  return Object.fromEntries(standing.map(([key, { value }]) => [key, value]));
}

export function without(settings: Settings, keys: readonly string[]): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !keys.includes(key)));
}
