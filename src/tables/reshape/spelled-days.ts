// Dates get one spelling, so that they sort, match and make a calendar.
import { type Cell, type Grid, quoted } from "../../cells/cell";
import { type Answer, type Place, refusal } from "../../cells/input-error";
import { type DayReader, isDate, isDayNumber, mayBeYearFirst } from "../../cells/typed-dates";
import { dayOf } from "../../engine/numerics/days";
import type { Work } from "../../engine/numerics/work";
import { dayTitle } from "../../pricing/market-dates";
import { OPTIONS, type Settings } from "../../pricing/options";
import { plainName } from "../synonyms";
import { withColumn } from "./chosen-columns";
import type { ReshapeNotes } from "./clean-grid";
import { Listing } from "./listing";

/** Under these a number such as 46391 is as likely to be an id or a count of seconds. */
const NOT_ONLY_DAYS = ["occasion", "time"];

/** One for each order that fits the column, labelled with the date that its doubtful cell would then be. */
export function dateOrderAnswers({ readings }: DayReader): Answer[] {
  return readings.map(({ order, day }) => ({
    label: dayTitle(dayOf(day)),
    option: { name: OPTIONS.dateOrder.name, value: order },
  }));
}

/** Throws the question of which date is meant, unless the column or the user has settled that. */
export function requireDateOrder(days: DayReader, place: Place): void {
  if (days.ambiguous === undefined) return;
  throw refusal(place, {
    code: "dateOrder",
    problem: `${quoted(days.ambiguous)} can be read as more than one date.`,
    cure: "Which is it?",
    answers: dateOrderAnswers(days),
  });
}

export function* withDaysSpelledOut(grid: Grid, { dateOrder }: Settings, notes: ReshapeNotes): Work<Grid> {
  const listing = Listing.in(grid);
  if (!listing) return grid;
  let spelled = grid;
  for (const at of listing.all("date")) {
    const takesNumbers = !NOT_ONLY_DAYS.includes(plainName(at.name));
    const isNumbered = (cell: Cell): boolean => takesNumbers && isDayNumber(cell);
    if (!listing.holds(at, (cell) => isDate(cell) || isNumbered(cell) || mayBeYearFirst(cell))) continue;
    const [days, place] = [listing.daysIn([at], dateOrder), listing.placeOf(listing.headerRow, at)];
    if (days.looksYearFirst && grid.argument === undefined) requireDateOrder(days, place);
    if (days.ambiguous !== undefined) {
      notes.say(
        place,
        `${quoted(days.ambiguous)} reads as two dates, so these are taken for plain names. To have them as dates, set the date order: day first (dmy) or month first (mdy).`,
      );
      continue;
    }
    spelled = yield* withColumn(spelled, listing.headerRow, at.column, (cell) =>
      isNumbered(cell) ? (days.day(cell) ?? cell) : typeof cell === "string" ? (days.exactDay(cell) ?? cell) : cell,
    );
  }
  return spelled;
}
