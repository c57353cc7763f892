import { nameList } from "../cells/blocks";
import { type Cell, counted, labelOf, quoted } from "../cells/cell";
import { isoDateIn } from "../cells/dates";
import { groupBy } from "../cells/maps";
import { isSlippedDate } from "../cells/typed-dates";
import { ModelError } from "../engine/model/model-error";
import type { MarketReading, MarketsInputs } from "./inputs";

/** What joins the parts of a market's name, where several columns tell markets apart. */
export const NAME_JOINT = " · ";

/** A market that is a date, at a station or the like if `place` is not empty. */
export interface MarketDate {
  /** As in ISO 8601. */
  readonly date: string;
  readonly place: string;
}

export function marketDateOf(label: Cell): MarketDate | undefined {
  const parts = labelOf(label).split(NAME_JOINT);
  const date = parts.find((part) => isoDateIn(part));
  return date === undefined ? undefined : { date, place: parts.filter((part) => part !== date).join(NAME_JOINT) };
}

export function areDates(markets: readonly { readonly label: Cell }[]): boolean {
  return (
    markets.some(({ label }) => marketDateOf(label)) &&
    markets.every(({ label }) => marketDateOf(label) || isSlippedDate(label))
  );
}

/** "91 dates", "28 dates at 2 places" or "6 markets". */
export function countedMarkets(markets: readonly { readonly label: Cell }[]): string {
  if (!areDates(markets)) return counted(markets.length, "market");
  const places = placesAmong(markets).length;
  if (places < 2) return counted(markets.length, "date");
  const dates = new Set(markets.map(({ label }) => marketDateOf(label)?.date));
  return `${counted(dates.size, "date")} at ${places} places`;
}

/** The stations or the like that have dates. */
export function placesAmong(markets: readonly { readonly label: Cell }[]): string[] {
  return [...new Set(markets.flatMap(({ label }) => marketDateOf(label)?.place ?? []))];
}

/** The markets from the first date to plan to the last. Throws a `ModelError` if that leaves none. */
export function marketsToPlan({ markets, settings: { firstDate, lastDate } }: MarketsInputs): readonly MarketReading[] {
  if (firstDate === undefined && lastDate === undefined) return markets;
  const field = firstDate === undefined ? "last_date" : "first_date";
  if (markets.length > 1 && !markets.some(({ label }) => marketDateOf(label))) {
    const problem = `The table's markets, such as ${quoted(markets[0].label)}, were not read as dates.`;
    throw new ModelError({
      code: "noDates",
      field,
      problem,
      cure: "If they are dates, set the date order to dmy or mdy. If not, leave this blank.",
    });
  }
  const chosen = markets.filter(({ label }) => {
    const date = marketDateOf(label)?.date;
    return date === undefined || (date >= (firstDate ?? date) && date <= (lastDate ?? date));
  });
  if (chosen.length > 0) return chosen;
  const dates = markets.map(({ label }) => marketDateOf(label)?.date).sort();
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

/** A market's name for people: "Tue 5 Jan 2027", with any place before it. */
export function marketTitle(label: Cell): string {
  const at = marketDateOf(label);
  if (!at) return labelOf(label);
  return [at.place, DAY.format(Date.parse(at.date)).replace(",", "")].filter(Boolean).join(NAME_JOINT);
}

/** "Mon 1 Mar 2027 to Fri 9 Apr 2027", whatever their places and their order. */
export function dateSpanOf(markets: readonly { readonly label: Cell }[]): string {
  const dates = markets.flatMap(({ label }) => marketDateOf(label)?.date ?? []).sort();
  return `${marketTitle(dates[0])} to ${marketTitle(dates[dates.length - 1])}`;
}

/** More are only counted. */
const MOST_PLACES = 8;

/** "4–7, 9 Jan 2027; 1 Feb 2027", place by place. Markets that are not dates go by their names. */
export function listMarkets(markets: readonly { readonly label: Cell }[]): string {
  const dated = markets.flatMap(({ label }) => marketDateOf(label) ?? []);
  if (dated.length < markets.length) return nameList(markets.map(({ label }) => marketTitle(label)));
  const places = [...groupBy(dated, ({ place }) => place)].map(
    ([place, own]) => `${place && `${place}: `}${listDays(own.map(({ date }) => date).sort())}`,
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
