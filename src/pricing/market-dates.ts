import { nameList } from "../cells/blocks";
import { counted, quoted } from "../cells/cell";
import { groupBy } from "../cells/maps";
import { ModelError } from "../engine/model/model-error";
import { type Day, dayOf, isoOf } from "../engine/numerics/days";
import type { MarketReading } from "./inputs";
import { NAME_JOINT, type NamedMarket } from "./market-key";
import type { Run } from "./run";

/** Whether the markets are dates. One with an empty key, from a mistyped or missing date, counts as a date. */
export function areDates(markets: readonly NamedMarket[]): boolean {
  return (
    markets.some(({ key }) => key.date !== undefined) &&
    markets.every(({ key }) => key.date !== undefined || key.place === undefined)
  );
}

/** "91 dates", "28 dates at 2 places" or "6 markets". */
export function countedMarkets(markets: readonly NamedMarket[]): string {
  if (!areDates(markets)) return counted(markets.length, "market");
  const places = placesAmong(markets).length;
  if (places < 2) return counted(markets.length, "date");
  return `${counted(new Set(datesOf(markets)).size, "date")} at ${places} places`;
}

/** The stations or the like that have dates. "" stands for dates without a place. */
export function placesAmong(markets: readonly NamedMarket[]): string[] {
  return [...new Set(markets.flatMap(({ key }) => (key.date === undefined ? [] : (key.place ?? ""))))];
}

/** The markets' dates, earliest first. */
export function datesOf(markets: readonly NamedMarket[]): Day[] {
  return markets.flatMap(({ key }) => key.date ?? []).sort((a, b) => a - b);
}

/** The markets from the first date to plan to the last. Throws a `ModelError` if that leaves none. */
export function marketsToPlan({ markets, settings: { firstDate, lastDate } }: Run): readonly MarketReading[] {
  if (firstDate === undefined && lastDate === undefined) return markets;
  const field = firstDate === undefined ? "last_date" : "first_date";
  if (markets.length > 1 && datesOf(markets).length === 0) {
    const problem = `The table's markets, such as ${quoted(markets[0].label)}, were not read as dates.`;
    throw new ModelError({
      code: "noDates",
      field,
      problem,
      cure: "If they are dates, set the date order to dmy or mdy. If not, leave this blank.",
    });
  }
  const [first, last] = [firstDate ? dayOf(firstDate) : -Infinity, lastDate ? dayOf(lastDate) : Infinity];
  const chosen = markets.filter(({ key: { date } }) => date === undefined || (date >= first && date <= last));
  if (chosen.length > 0) return chosen;
  const dates = datesOf(markets).map(isoOf);
  throw new ModelError({
    code: "noDates",
    field,
    problem: `No date of the table is among those to plan. It runs from ${dates[0]} to ${dates.at(-1)}.`,
    cure: "Choose dates within these, or leave both blank.",
  });
}

const DAY = new Intl.DateTimeFormat("en-GB", {
  weekday: "short",
  day: "numeric",
  month: "short",
  year: "numeric",
  timeZone: "UTC",
});

const MONTH = new Intl.DateTimeFormat("en-GB", { month: "short", year: "numeric", timeZone: "UTC" });

export function dayTitle(day: Day): string {
  return DAY.format(Date.parse(isoOf(day))).replace(",", "");
}

/** A market's name for people: "Tue 5 Jan 2027", with any place before it. */
export function marketTitle({ name, key: { date, place } }: NamedMarket): string {
  return date === undefined ? name : [place, dayTitle(date)].filter(Boolean).join(NAME_JOINT);
}

/** "Jan 2027". */
export function monthTitle(day: Day): string {
  return MONTH.format(Date.parse(isoOf(day)));
}

/** "Mon 1 Mar 2027 to Fri 9 Apr 2027", whatever their places and their order. */
export function dateSpanOf(markets: readonly NamedMarket[]): string {
  const dates = datesOf(markets);
  return `${dayTitle(dates[0])} to ${dayTitle(dates[dates.length - 1])}`;
}

/** With more places than this, `listMarkets` gives only a count. */
const MOST_PLACES = 8;

/** "4–7, 9 Jan 2027; 1 Feb 2027", place by place. Markets that are not dates go by their names. */
export function listMarkets(markets: readonly NamedMarket[]): string {
  if (markets.some(({ key }) => key.date === undefined)) return nameList(markets.map(marketTitle));
  const places = [...groupBy(markets, ({ key }) => key.place ?? "")].map(
    ([place, own]) => `${place && `${place}: `}${listDays(datesOf(own).map(isoOf))}`,
  );
  return places.length > MOST_PLACES ? countedMarkets(markets) : places.join(". ");
}

function listDays(dates: readonly string[]): string {
  const months = [...groupBy(dates, (date) => date.slice(0, 7)).values()].map((month) => {
    const days = month.map((date) => Number(date.slice(8)));
    const ends = days.filter((day) => !days.includes(day + 1));
    const runs = days
      .filter((day) => !days.includes(day - 1))
      .map((day, at) => [...new Set([day, ends[at]])].join("–"));
    return `${runs.join(", ")} ${MONTH.format(Date.parse(month[0]))}`;
  });
  return months.join("; ");
}
