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

interface StockColumns extends Readonly<Record<keyof typeof WORDS, ListedColumn[]>> {
  /** The first of `left` whose header OPQ knows for the stock. */
  readonly known?: ListedColumn;
}

function stockColumnsOf(listing: Listing): StockColumns {
  const has = (role: "forecast" | "sold" | "share" | "valuation"): boolean => listing.column(role) !== undefined;
  // Beside valuations or past sales, Capacity has always been the stock.
  const mayDoubt = !has("valuation") && (has("forecast") || !(has("sold") || has("share")));
  const unchosen = listing.columns.filter(({ column }) => mayDoubt && !listing.grid.chosen?.names.has(column));
  const [whole, left, booked] = [WORDS.whole, WORDS.left, WORDS.booked].map((words) =>
    unchosen.filter((at) => words.test(plainName(at.name)) && listing.holds(at, isNumeric)),
  );
  return { whole, left, booked, known: left.find(({ name }) => rankOf("capacity", name) !== undefined) };
}

/** The column that is known to count the units left, where another counts all of them. */
export function stockBesideWhole(listing: Listing): ListedColumn | undefined {
  const { whole, known } = stockColumnsOf(listing);
  return whole.length > 0 ? known : undefined;
}

/** The grid without that other column. Throws an `InputError` for a forecast that only hints at the units left. */
export function withoutWholeStock(grid: Grid, notes: ReshapeNotes): Grid {
  const listing = Listing.in(grid);
  if (!listing) return grid;
  const { whole, left, booked, known } = stockColumnsOf(listing);
  const [hint] = [...left, ...booked];
  if (whole.length === 0 || !hint) return grid;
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
