// A review of sales that were typed onto a sheet, for a seller who has no list of bookings.
import { quoted, roughName } from "../../cells/cell";
import { InputError, refusal } from "../../cells/input-error";
import { sumBy } from "../../engine/numerics/statistics";
import { includedProducts, type TableMarket } from "../inputs";
import { areDates } from "../market-dates";
import { byDate, type MarketKey, NAME_JOINT, type NamedMarket, nameOf } from "../market-key";
import { opaqueNameIn, type Settings } from "../options";
import type { Product } from "../product-fields";
import { inputsOf, type Run } from "../run";
import { OPAQUE_PRODUCT } from "../wording/labels";
import { type PastDate, type PastReview, reviewDates } from "./past-review";
import { countedStudy, type Piloting } from "./plan-pilot";

/** A row of actual sales. */
export interface ActualRow {
  readonly name: string;
  /** Of the row's name. */
  readonly place: string;
  /** Null where it was not on sale. */
  readonly price: number | null;
  readonly sold: number;
  readonly inPool: boolean;
  /** What the table said of it when the pilot was planned. The opaque product's stock is its allotment. */
  readonly then: Partial<Pick<Product, "price" | "forecast" | "capacity">>;
}

export interface Actuals {
  /** Those that have something under Sold. */
  readonly markets: readonly (NamedMarket & { readonly place: string; readonly rows: readonly ActualRow[] })[];
  /** How many have nothing. */
  readonly pending: number;
  /** Those that the pilot was planned with. Answers that were learnt from its sales would count them twice. */
  readonly settings: Settings;
}

/** They go together: a sheet that keeps one of them replaces them all. */
export const PILOT_ANSWERS = [
  "salesLost",
  "recapture",
  "flexible",
  "scale",
  "k",
  "salesLostRange",
  "scaleRange",
  "recaptureRange",
  "flexibleRange",
] as const;

export function withPilotSettings(settings: Settings, { settings: then }: Actuals): Settings {
  const hasAnswers = PILOT_ANSWERS.some((key) => key in then);
  return { ...settings, ...(hasAnswers && Object.fromEntries(PILOT_ANSWERS.map((key) => [key, undefined]))), ...then };
}

/** A date that expects fewer units may well sell none. */
const FEW_UNITS = 5;

export async function reviewActuals(run: Run, actuals: Actuals, piloting: Piloting): Promise<PastReview> {
  const { markets, settings } = run;
  const sound = markets.filter((market) => !market.fault);
  const byKey = new Map(markets.map((market) => [roughKey(market.key), market]));
  const filled = actuals.markets.toSorted(byDate).map((actual) => {
    const { name, key, place, rows } = actual;
    // Tomorrow's table no longer has yesterday, and need not where the rows say what was forecast.
    const standsIn = markets.length === 1 || rows.some(({ then }) => then.forecast !== undefined);
    const market = byKey.get(roughKey(key)) ?? (standsIn ? (sound[0] ?? markets[0]) : undefined);
    if (market?.fault) throw new InputError(market.fault);
    if (market) return pastDateOf(run, { ...market, ...nameOf(actual) }, rows, place);
    throw refusal(place, {
      code: "noSuchMarket",
      problem: `The forecast has nothing for ${quoted(name)}.`,
      cure: `Write it as the forecast does, such as ${quoted(markets[0].name)}, or use the forecast that was made before these sales.`,
    });
  });
  // People fill the dates that are still to come with zeros, and may be half-way through replacing them.
  const hasSales = ({ date }: PastDate): boolean => date.opaqueSold > 0 || date.sold.some(Boolean);
  const isQuiet = ({ market }: PastDate): boolean =>
    sumBy(market?.products ?? [], ({ forecast = Infinity, capacity = Infinity }) => Math.min(forecast, capacity)) <
    FEW_UNITS;
  const lastWithSales = filled.findLastIndex(hasSales);
  const isHalfEntered = ({ market, date }: PastDate): boolean =>
    date.opaqueSold === 0 &&
    includedProducts(market?.products ?? []).some(
      ({ forecast = 0, capacity = Infinity }, at) =>
        date.sold[at] === 0 && date.offered?.offer.offered[at] && Math.min(forecast, capacity) >= FEW_UNITS,
    );
  const over = filled.filter((each, at) =>
    at === lastWithSales && at < filled.length - 1
      ? !isHalfEntered(each)
      : hasSales(each) || (at < lastWithSales && isQuiet(each)),
  );
  const pending = actuals.pending + filled.length - over.length;
  if (pending === 0 && !over.some(({ date }) => date.isOpen)) {
    throw refusal(actuals.markets[0].place, {
      code: "noOpaqueSales",
      problem: "None of these sales is from a time when the opaque product was open.",
      cure: `Add a row called ${quoted(opaqueNameIn(settings))} with its price and sales wherever it was.`,
    });
  }
  const noun = areDates(actuals.markets) ? "date" : markets.length > 1 ? "market" : "period";
  return reviewDates(run, over, { pending, noun, hasAnswers: true }, piloting);
}

/** A place may be spelled a little differently in the sales, and its parts may stand in another order. */
function roughKey({ date, place = "" }: MarketKey): string {
  return [date, ...place.split(NAME_JOINT).map(roughName).sort()].join();
}

function pastDateOf(run: Run, market: TableMarket, rows: readonly ActualRow[], place: string): PastDate {
  const { products: listed, settings } = inputsOf(run, market);
  const isNamed = (name: string) => (row: { name: string }) => roughName(row.name) === roughName(name);
  const opaqueName = opaqueNameIn(settings);
  const opaque = rows.find(isNamed(opaqueName)) ?? rows.find(isNamed(OPAQUE_PRODUCT));
  const stray = rows.find((row) => row !== opaque && !listed.some(isNamed(row.name)));
  if (stray) {
    throw refusal(stray.place, {
      code: "unknownProduct",
      problem: `The forecast has no product ${quoted(stray.name)}.`,
      cure: `Spell it as the forecast does. If it is the opaque product, call it ${quoted(opaqueName)}, or make it the name of the opaque product.`,
    });
  }
  const products = listed.map((product) => asForecastThen(product, rows.find(isNamed(product.name))));
  const own = includedProducts(products).map(({ name, price, capacity }) => {
    const row = rows.find(isNamed(name));
    if (row ?? capacity === 0)
      return { name, sold: 0, inPool: false, ...row, onSale: Boolean(row?.price), price: row?.price ?? price };
    throw refusal(place, {
      code: "missingProduct",
      problem: `These sales have no row for ${quoted(name)}.`,
      cure: "Add one with 0 sold, and with no price if it was not on sale.",
    });
  });
  const pool = own.map(({ inPool, onSale }) => inPool && onSale);
  if (opaque?.price && !pool.includes(true)) {
    throw refusal(opaque.place, {
      code: "noPool",
      problem: "The opaque product has a price here, and no pool.",
      cure: "Put yes under In pool for each product that it could be.",
    });
  }
  const study = countedStudy(run, { products, settings });
  const { costs, opaqueCost, commission = 0 } = study.catalog;
  const [units, price] = [opaque?.sold ?? 0, opaque?.price ?? 0];
  const members = [...own.keys()].filter((at) => pool[at]);
  const lowest = members.reduce((least, at) => Math.min(least, own[at].price), Infinity);
  const count = {
    units,
    revenue: units * price,
    discount: units && units * (lowest - price),
    commission: units * price * commission,
    cost: units && units * (opaqueCost ?? sumBy(members, (at) => costs?.[at] ?? 0) / members.length),
  };
  const offer = {
    prices: own.map((each) => each.price),
    offered: own.map(({ onSale }) => onSale),
    opaque: price ? { pool, price } : null,
  };
  const atListPrices = sumBy(own, (each, at) => each.sold * (each.price - (costs?.[at] ?? 0)));
  const date = {
    day: market.key.date,
    place: market.key.place,
    isOpen: price > 0,
    opaque: count,
    offered: { study, offer, allotment: opaque?.then.capacity },
    names: own.map(({ name }) => roughName(name)),
    sold: own.map(({ sold }) => sold),
    opaqueSold: units,
    profit: atListPrices + count.revenue - count.commission - count.cost,
  };
  return { ...nameOf(market), market: { ...market, products }, date };
}

/** Shopper types keep their parts of the forecast. */
function asForecastThen(product: Product, row: ActualRow | undefined): Product {
  const { forecast } = row?.then ?? {};
  const types =
    forecast === undefined
      ? product.types
      : product.types?.map((type, _, all) => ({
          ...type,
          forecast: forecast * (product.forecast ? (type.forecast ?? 0) / product.forecast : 1 / all.length),
        }));
  return { ...product, ...row?.then, types, ...(row?.price && { offer: undefined }) };
}
