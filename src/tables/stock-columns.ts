// A forecast is of what is still to come, so a hotel's 120 rooms are not its stock once 100 of them are booked.
import { quoted } from "../cells/cell";
import { isNumeric } from "../cells/number";
import { UNUSED_COLUMN } from "./reshape/chosen-columns";
import { columnQuestion, isChosen, type ListedColumn, type Listing } from "./reshape/listing";
import { plainName, rankOf } from "./synonyms";

export type StockRole = "left" | "totalStock" | "outOfOrder" | "onTheBooks";
export type StockColumns = Partial<Record<StockRole, ListedColumn>>;

/** Headers that may count all units or those left; and unknown ones that hint at those left, or at those sold already. */
const EITHER = /^(capacity|inventory|fleet)$/;
const HINTS = { Capacity: /left|remain|avail|stock|onhand/, "On the books": /otb|onthebooks|booked|occupied|onrent/ };

/** What a table's counts of units are. Throws a question where it cannot tell. */
export function stockColumnsOf(listing: Listing): StockColumns {
  const numbers = (role: "capacity" | "count" | Exclude<StockRole, "left">): ListedColumn[] =>
    listing.columns
      .filter((at) => rankOf(role, at.name) !== undefined && listing.sample(at).some(isNumeric))
      .sort((a, b) => (rankOf(role, a.name) ?? 0) - (rankOf(role, b.name) ?? 0));
  const has = (role: "forecast" | "valuation" | "sold" | "share" | "date" | "asOf"): boolean =>
    listing.column(role) !== undefined;
  const [outOfOrder] = numbers("outOfOrder");
  const onTheBooks =
    numbers("onTheBooks").at(0) ?? (has("asOf") ? (listing.column("sold") ?? numbers("count")[0]) : undefined);
  const stock = numbers("capacity");
  const isWhole = (at: ListedColumn): boolean => EITHER.test(plainName(at.name)) && !isChosen(listing, at);
  // Beside the rooms that are sold, "Rooms available" is the trade's word for all rooms, unless it changes by date.
  const mayBeAll = (at: ListedColumn): boolean =>
    onTheBooks !== undefined &&
    numbers("totalStock").length === 0 &&
    /available/.test(plainName(at.name)) &&
    listing.steadinessOf(at) !== "varies";
  const either = stock.find(isWhole) ?? stock.find(mayBeAll);
  const left = stock.find((at) => at !== either && !isWhole(at));
  const totalStock = numbers("totalStock").at(0) ?? listing.bareCount;
  const known = { left, totalStock, outOfOrder, onTheBooks };
  const hasDemand = has("forecast") || has("valuation") || has("share") || (has("sold") && !totalStock && !onTheBooks);
  // One figure for all dates cannot be what is left of each.
  if (!has("date") && !hasDemand && !onTheBooks) return { outOfOrder, totalStock: totalStock ?? either ?? left };
  if (!either || left) return { ...known, totalStock: totalStock ?? either };
  // Beside valuations or past sales, and in an outlook, Capacity is what is left.
  if (totalStock || isOutlook(listing) || (hasDemand && !has("forecast") && !outOfOrder))
    return { ...known, left: either };
  const steadiness = listing.steadinessOf(either);
  const doubt = `${quoted(either.header)} may count units that are sold already`;
  if (
    onTheBooks &&
    steadiness !== "steady" &&
    (steadiness === "varies" || /capacity|available/.test(plainName(either.name)))
  ) {
    throw columnQuestion(listing, either, `${doubt}, as the table also has ${quoted(onTheBooks.header)}.`, {
      "Total stock": "All units, sold or not",
      Capacity: "The units left to sell",
    });
  }
  if (has("forecast") && !onTheBooks) askAboutHints(listing, known, doubt);
  return steadiness === "varies" && !outOfOrder ? { ...known, left: either } : { ...known, totalStock: either };
}

/** As `opq read` writes it. */
export function isOutlook({ columns }: Listing): boolean {
  return columns.some(({ name }) => /^(cancellations|sametimelastyear)$/.test(plainName(name)));
}

function askAboutHints(listing: Listing, known: StockColumns, doubt: string): void {
  const others = listing.columns.filter(
    (at) => !isChosen(listing, at) && !Object.values(known).includes(at) && listing.holds(at, isNumeric),
  );
  for (const [role, words] of Object.entries(HINTS)) {
    const hint = others.find(({ name }) => words.test(plainName(name)));
    if (!hint) continue;
    throw columnQuestion(listing, hint, `${doubt}, as the table also has ${quoted(hint.header)}.`, {
      [role]: role === "Capacity" ? "The units left to sell" : "The units sold already",
      [UNUSED_COLUMN]: "Not used",
    });
  }
}
