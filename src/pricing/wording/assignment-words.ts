// The sentences that go with the list of products to give to opaque bookings.
import { counted, quoted } from "../../cells/cell";
import { groupBy } from "../../cells/maps";
import { type AssignedLine, type Assignment, countBookings, type PoolUsed } from "../assignment";
import { dayTitle } from "../market-dates";
import type { Trade } from "./trade";

export interface AssignmentWords {
  readonly headline: string;
  /** What the list rests on, beginning with the pool. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

const SOURCES: Record<PoolUsed["source"], string> = {
  named: "as you named it",
  loadSheet: "from the load sheet",
  rules: "the types that your rules allow in it",
  all: "every type, as no pool was given",
};
const MOST_NAMED = 5;

export function assignmentWords({ books, lines, pools, unlisted, unknownInHouse }: Assignment): AssignmentWords {
  const { unit, night } = books.trade;
  const since = `from ${dayTitle(books.from)}`;
  const dayUse =
    books.dayUse > 0 &&
    `Left out, as they take no ${night}: ${counted(books.dayUse, "opaque booking")} for the day only.`;
  if (lines.length + unlisted === 0) {
    const how = `OPQ knows one by a ${unit} type or rate code such as ${unit === "car" ? "Mystery car" : "Run of house or ROH"}, or by your name for the opaque product (opaque_name).`;
    return {
      headline: `No opaque bookings are still to arrive ${since}.`,
      notes: said(dayUse, books.hasRateCodes ? how : `${how} This list has no column of rate codes.`),
      warnings: [],
    };
  }
  const [count, flagged] = [countBookings(lines), lines.filter(({ give }) => give === undefined)];
  const lacking = countBookings(flagged);
  const outcome =
    lacking > 0
      ? `, and ${lacking} ${lacking === 1 ? "has" : "have"} no ${unit} in the pool`
      : count > 1
        ? `, and each has a ${unit}`
        : `, and it has a ${unit}`;
  return {
    headline:
      count === 0
        ? "No opaque bookings arrive on the dates that you asked for."
        : `${counted(count, "opaque booking")} ${count === 1 ? "is" : "are"} still to arrive ${since}${outcome}.`,
    notes: said(
      ...poolSentences(pools),
      lines.some(({ second }) => second !== undefined) &&
        `Unless it costs you more, the type with the most ${unit}s to spare beyond its forecast is given, even a dearer one.`,
      `Taken for opaque: ${books.names.map(quoted).join(", ")}.`,
      unlisted > 0 &&
        `Counted, but not listed: ${counted(unlisted, "opaque booking")} before your first date or after your last.`,
      dayUse,
      books.unforecast > 0 &&
        `There is no forecast for ${counted(books.unforecast, night)} of these bookings, so there the choice goes by the ${unit}s left alone.`,
    ),
    warnings: said(
      lacking > 0 &&
        `No ${unit} for ${bookingsIn(flagged)}. Free one on the tightest ${night}, or give a ${unit} from outside the pool.`,
      pools.some(({ source }) => source === "all") &&
        "Any type may be given, the best and the cheapest too. To keep to what you promised, use a load sheet with an open date, or add a Pool column of yes and no to your stock.",
      unknownInHouse > 0 &&
        `The list does not say the type of ${counted(unknownInHouse, `opaque ${unit}`)} ${unit === "car" ? "on rent" : "in house"}, so OPQ assumed the pool's emptiest. Add a Given column to be sure.`,
    ),
  };
}

function said(...sentences: (string | false)[]): string[] {
  return sentences.filter((sentence) => sentence !== false);
}

function poolSentences(pools: readonly PoolUsed[]): string[] {
  const alike = groupBy(pools, ({ source, members }) => `${members.join(", ") || "none"} (${SOURCES[source]})`);
  return [...alike].map(([text, own]) => {
    const places = own.map(({ place }) => place).filter(Boolean);
    const isOneOfSeveral = pools.some((other) => !own.includes(other) && other.place === own[0].place);
    return `Pool${places.length > 0 ? ` at ${places.join(", ")}` : ""}${isOneOfSeveral ? " for some arrivals" : ""}: ${text}.`;
  });
}

function bookingsIn(lines: readonly AssignedLine[]): string {
  const names = [...new Set(lines.map(({ booking }) => quoted(booking)))];
  const others = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
  return `booking${names.length > 1 ? "s" : ""} ${names.slice(0, MOST_NAMED).join(", ")}${others}`;
}

/** A few words beside a line. "" where there is nothing to add. */
export function noteOn(line: AssignedLine, { unit, night }: Trade): string {
  const { give, given, units, allUnits, outside, isShort, isUndecided } = line;
  return said(
    give === undefined && (isUndecided ? "No fit was found" : "Fits nowhere in the pool"),
    outside.length > 0 && `Free outside it: ${outside.join(", ")}`,
    given !== undefined && (give === given ? "Already given" : `Was given ${given}, which is full`),
    units < allUnits && `${units} of its ${allUnits} ${unit}s`,
    isShort && `May cost a sale on the tightest ${night}`,
  ).join(". ");
}
