// The dates of a run as seasons, one for each place, where bookings last more than one date (docs/planning.md).
import { groupBy } from "../cells/maps";
import type { Study } from "../engine/advise/reports";
import { ModelError, requireWithin } from "../engine/model/model-error";
import { type Day, dayOf } from "../engine/numerics/days";
import type { Season } from "../engine/season/season";
import type { StayPattern } from "../engine/season/stays";
import { poolPlaceOf } from "./common-pool";
import { includedProducts, type MarketReading, productNames, type TableMarket } from "./inputs";
import { areDates } from "./market-dates";
import { OPTIONS, type Settings } from "./options";
import type { Run } from "./run";
import { typeNames } from "./shopper-types";
import { tradeIn } from "./wording/trade";

/** Whether a booking of several nights could compete for stock across these markets. */
export function couldShareStays(markets: readonly MarketReading[], { stock }: Settings): boolean {
  const isStocked = (market: MarketReading): boolean =>
    !market.fault && market.products.some(({ capacity }) => capacity !== undefined);
  const dates = new Set(markets.filter(isStocked).map(({ key }) => `${key.date} ${key.place}`));
  const hasNext = ({ key }: MarketReading): boolean => dates.has(`${(key.date ?? NaN) + 1} ${key.place}`);
  return stock !== "check" && areDates(markets) && markets.some((market) => isStocked(market) && hasNext(market));
}

/** Whether these markets are known to share stays. Unlike `hasStays`, it asks for nothing. */
export function sharesStays(markets: readonly MarketReading[], settings: Settings): boolean {
  return (settings.averageStay ?? 1) > 1 && couldShareStays(markets, settings);
}

/** Whether a run's dates are planned together. Throws a `ModelError` where that is not known, or cannot be done. */
export function hasStays({ markets, settings, defaults }: Run): boolean {
  if (settings.averageStay === 1 || !couldShareStays(markets, settings)) return false;
  const { stay, night, guest, unit } = tradeIn(settings);
  if (settings.averageStay === undefined) {
    if (!defaults.followsTable) return false;
    throw new ModelError({
      code: "averageStayMissing",
      field: OPTIONS.averageStay.name,
      problem: `These dates follow each other and have stock, so OPQ needs the average ${stay}, in ${night}s.`,
      cure: `Give it, such as 2.5. An average ${stay} of 1 plans the dates apart.`,
    });
  }
  if (settings.samePool === false) {
    throw new ModelError({
      code: "contradiction",
      field: OPTIONS.samePool.name,
      problem: `A ${guest} keeps one ${unit} throughout, so ${stay}s of several ${night}s need one pool for all dates.`,
      cure: `Allow one pool for all, or set the average ${stay} to 1, which plans the dates apart.`,
    });
  }
  for (const own of groupBy(markets, ({ key }) => poolPlaceOf(key)).values()) {
    requireWithin("datesWithStays", own.length);
    requireWithin("productsWithStays", productNames(own.map(onlyIncluded)).size);
  }
  return true;
}

function onlyIncluded(market: MarketReading): MarketReading {
  return market.fault ? market : { ...market, products: includedProducts(market.products) };
}

export interface StudiedMarket {
  readonly market: TableMarket;
  readonly study: Study;
}

/** Each place's season, with the market of each of its nights. */
export function seasonsOf(run: Run, studied: readonly StudiedMarket[]): { season: Season; markets: TableMarket[] }[] {
  const dayIn = ({ market }: StudiedMarket): Day => market.key.date as Day;
  const { settings, previousPools } = run;
  return [...groupBy(studied, ({ market }) => poolPlaceOf(market.key))].map(([place, own]) => {
    const sorted = own.toSorted((a, b) => dayIn(a) - dayIn(b));
    const markets = sorted.map(({ market }) => market);
    const products = [...productNames(markets.map(onlyIncluded))];
    const typesOf = (market: TableMarket): string[] => (market.products[0]?.types ? typeNames(market) : [""]);
    const types = [...new Set(markets.flatMap(typesOf))];
    const nights = sorted.map(({ market, study }, at) => ({
      day: dayIn(sorted[at]),
      study: { ...study, sampling: { ...study.sampling, day: settings.dateDraws ? market.key.date : undefined } },
      products: includedProducts(market.products).map(({ name }) => products.indexOf(name)),
      types: typesOf(market).map((name) => types.indexOf(name)),
    }));
    const previous = previousPools?.get(place)?.map((name) => products.indexOf(name));
    const season = {
      nights,
      productCount: products.length,
      typeCount: types.length,
      stays: patternOf(settings, nights[0].day),
      previousPool: previous?.includes(-1) ? undefined : previous,
    };
    return { season, markets };
  });
}

/** A cap on the days from the as-of date to the first night. Hardly anyone books further ahead. */
const MOST_DAYS_AHEAD = 1000;

function patternOf({ averageStay = 1, stayLengths, leadTimes, asOf }: Settings, first: Day): StayPattern {
  const mix = stayLengths && amountsIn(stayLengths, OPTIONS.stayLengths.name, "50, 30, 20");
  requireWithin("nightsInStay", mix?.length ?? 0);
  const leads = leadTimes && amountsIn(leadTimes, OPTIONS.leadTimes.name, "1, 3, 6, 9, 14, 20, 30, 45, 70");
  return {
    average: averageStay,
    mix,
    leads: leads?.sort((a, b) => a - b),
    daysAhead: asOf === undefined ? 0 : Math.max(0, Math.min(MOST_DAYS_AHEAD, first - dayOf(asOf))),
  };
}

function amountsIn(words: readonly string[], field: string, example: string): number[] {
  const amounts = words.map(Number);
  if (amounts.every((amount) => amount >= 0 && amount < Infinity)) return amounts;
  const [problem, cure] = ["This must be numbers of 0 or more, separated by commas.", `Write it as ${example}.`];
  throw new ModelError({ code: "notANumber", field, problem, cure });
}
