// A forecast is of what is still to come, so a hotel's 120 rooms are not its stock once 100 of them are booked.
import { type Grid, quoted } from "../../cells/cell";
import { refusal } from "../../cells/input-error";
import { isNumeric } from "../../cells/number";
import { plainName, rankOf } from "../synonyms";
import { UNUSED_COLUMN } from "./chosen-columns";
import type { ReshapeNotes } from "./clean-grid";
import { type ListedColumn, Listing } from "./listing";

/** Headers that may count all units, sold or not; that count those left; and that count those sold already. */
const WORDS = {
  whole: /^(capacity|inventory|fleet)$/,
  left: /left|remain|avail|stock|onhand/,
  booked: /otb|onthebooks|booked|occupied|onrent/,
};

interface StockColumns {
  /** At least one. */
  readonly whole: readonly ListedColumn[];
  /** The first column that counts the units left, or else those booked. */
  readonly hint?: ListedColumn;
  /** The first that counts the units left under a header that OPQ knows for the stock. */
  readonly known?: ListedColumn;
}

/** Undefined where no column may count all units. */
export function stockColumnsOf(listing: Listing): StockColumns | undefined {
  const has = (role: "forecast" | "sold" | "share" | "valuation"): boolean => listing.column(role) !== undefined;
  // Beside valuations or past sales, Capacity has always been the stock.
  if (has("valuation") || (!has("forecast") && (has("sold") || has("share")))) return undefined;
  const saying = (words: RegExp): ListedColumn[] =>
    listing.columns.filter(
      (at) =>
        words.test(plainName(at.name)) && !listing.grid.chosen?.names.has(at.column) && listing.holds(at, isNumeric),
    );
  const whole = saying(WORDS.whole);
  if (whole.length === 0) return undefined;
  const left = saying(WORDS.left);
  const known = left.find(({ name }) => rankOf("capacity", name) !== undefined);
  return { whole, hint: left[0] ?? saying(WORDS.booked)[0], known };
}

/** The grid without its count of all units. Throws an `InputError` for a forecast that only hints at those left. */
export function withoutWholeStock(grid: Grid, notes: ReshapeNotes): Grid {
  const listing = Listing.in(grid);
  const { whole, hint, known } = (listing && stockColumnsOf(listing)) ?? {};
  if (!listing || !whole || !hint) return grid;
  const place = listing.placeOf(listing.headerRow, whole[0]);
  const doubt = `${quoted(whole[0].header)} may count units that are sold already`;
  if (known) {
    notes.say(place, `${doubt}, so the stock is taken from ${quoted(known.header)}.`);
    const names = new Map(grid.chosen?.names);
    for (const { column } of whole) names.set(column, UNUSED_COLUMN);
    return { ...grid, chosen: { row: listing.headerRow, names } };
  }
  if (!listing.column("forecast")) return grid;
  throw refusal(place, {
    code: "wholeStock",
    problem: `${doubt}, as the table also has ${quoted(hint.header)}.`,
    cure: "OPQ needs the units that are left to sell. Give their column the header Stock, and add it if there is none.",
  });
}
