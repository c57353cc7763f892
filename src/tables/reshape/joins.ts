// A table takes the columns that it lacks from others, by date and product.
import { type Cell, type Grid, quoted } from "../../cells/cell";
import { isoDateIn } from "../../cells/dates";
import { inSteps } from "../../cells/grid";
import { refusal } from "../../cells/input-error";
import { isNumeric } from "../../cells/number";
import type { Work } from "../../engine/numerics/work";
import type { Settings } from "../../pricing/options";
import { PRODUCT_FIELDS, type ProductField } from "../../pricing/product-fields";
import { listNames } from "../../pricing/wording/labels";
import { isSameText } from "./chosen-columns";
import { CleanGrid, type ReshapeNotes } from "./clean-grid";
import type { ListedColumn, Listing } from "./listing";
import { KeyedRows, Lookup } from "./lookup";

/** What another table can add. Demand comes from one table alone. */
const JOINED_FIELDS = PRODUCT_FIELDS.filter(({ key }) => !["valuation", "forecast", "share"].includes(key));

function columnFor({ key }: ProductField, listing: Listing): ListedColumn | undefined {
  return listing.column(key) ?? (key === "capacity" ? listing.bareCount : undefined);
}

/** Whether a table says something of products, such as their rates or stock, and nothing of demand. */
export function isSupplement(listing: Listing): boolean {
  const given = JOINED_FIELDS.flatMap((field) => columnFor(field, listing) ?? []);
  const demand = (["valuation", "forecast", "share", "sold"] as const).flatMap((role) => listing.column(role) ?? []);
  return listing.column("product") !== undefined && given.length > 0 && demand.every((at) => given.includes(at));
}

interface Joining {
  readonly dates: Pick<Settings, "firstDate" | "lastDate">;
  /** For products that come from a history, some of which may be gone: those without stock are then left out. */
  readonly mayLeaveOut?: boolean;
  readonly notes: ReshapeNotes;
}

export function* joined(
  main: Listing,
  supplements: readonly Listing[],
  { dates, mayLeaveOut, notes }: Joining,
): Work<Grid> {
  const keyed = yield* KeyedRows.of(main);
  const byPlace = keyed.columns.place !== undefined;
  const added: { field: ProductField; at: ListedColumn; lookup: Lookup }[] = [];
  for (const listing of supplements) {
    const fields = JOINED_FIELDS.flatMap((field) => {
      const at = columnFor(field, listing);
      return at && !main.column(field.key) && !added.some((other) => other.field === field) ? { field, at } : [];
    });
    const isUsed = (at: ListedColumn): boolean =>
      fields.some((field) => field.at === at) ||
      at === listing.column("product") ||
      (at === listing.column("price") && Boolean(mayLeaveOut));
    notes.unusedNumbers.push(
      ...listing.columns.filter((at) => !isUsed(at) && listing.holds(at, isNumeric)).map(({ header }) => header),
    );
    if (fields.length === 0) continue;
    if (listing.column("date") && !keyed.columns.date) {
      const problem = "This table is by date, and the one that it is to be joined to is not.";
      throw refusal(listing.place, {
        code: "noDates",
        problem,
        cure: mayLeaveOut ? "Give the first and last date to plan." : "Give both a Date column, or neither.",
      });
    }
    const lookup = yield* Lookup.of(yield* KeyedRows.of(listing), byPlace);
    added.push(...fields.map((field) => ({ ...field, lookup })));
    notes.say(
      listing.place,
      `Taken from ${listing.title} by product${lookup.isDated ? " and date" : ""}: ${fields.map(({ field }) => field.header).join(", ")}.${byPlace && !listing.column("place") ? " It names no place, so each place has all of it." : ""}`,
    );
  }
  if (added.length === 0) return main.grid;

  const clean = new CleanGrid(main, [
    ...main.columns.map(({ name }) => name),
    ...added.map(({ field }) => field.header),
  ]);
  const [kept, leftOut] = [new Set<string>(), new Set<string>()];
  const stock = added.findIndex(({ field }) => field.key === "capacity");
  let above = { date: "", place: "" };
  yield* inSteps(keyed.rows.length, (index) => {
    const [row, own] = [keyed.rows[index], keyed.keyOf(keyed.rows[index])];
    const key = (above = { ...own, date: own.date || above.date, place: own.place || above.place });
    if (isoDateIn(key.date) && (key.date < (dates.firstDate ?? key.date) || key.date > (dates.lastDate ?? key.date)))
      return;
    const rows = added.map(({ lookup }) => lookup.rowFor(key));
    // A blank would mean that there is no limit.
    if (stock >= 0 && rows[stock] === undefined && key.product !== "") {
      const { lookup } = added[stock];
      if (mayLeaveOut && lookup.covers(key.date)) return void leftOut.add(key.product);
      const what = lookup.covers(key.date) ? quoted(key.product) : key.date;
      throw refusal(lookup.keyed.listing.place, {
        code: "noStock",
        problem: `This table has no stock for ${what}.`,
        cure: `Add it, ${lookup.covers(key.date) ? "spelled as in the other table" : "or plan only the dates that it has"}.`,
      });
    }
    kept.add(key.product);
    const found = added.map(({ at, lookup }, field): Cell =>
      rows[field] === undefined ? null : lookup.keyed.figure(rows[field], at),
    );
    clean.add([...main.columns.map((at) => main.cell(row, at)), ...found], (column) => {
      const field = column - main.columns.length;
      const from = rows[field];
      return from === undefined
        ? main.placeOf(row, main.columns[column] ?? keyed.columns.product ?? main.columns[0])
        : added[field].lookup.keyed.listing.placeOf(from, added[field].at);
    });
  });
  if (leftOut.size > 0) sayWhatIsLeftOut(added[stock].lookup, [...kept], [...leftOut], notes);
  return clean.toGrid(added.find(({ field }) => field.key === "price")?.lookup.keyed.listing);
}

/** A name on each side without a partner is more likely one product in two spellings than two products. */
function sayWhatIsLeftOut(
  stock: Lookup,
  kept: readonly string[],
  leftOut: readonly string[],
  notes: ReshapeNotes,
): void {
  const [{ place, title }, names] = [stock.keyed.listing, listNames(leftOut.map(quoted))];
  const unmatched = stock.products.filter((product) => !kept.some((name) => isSameText(name, product)));
  if (unmatched.length === 0)
    return notes.say(place, `Left out of the plan, as ${title} has no stock for them: ${names}.`);
  throw refusal(place, {
    code: "nothingInCommon",
    problem: `This table has no stock for ${quoted(leftOut[0])}, which was sold, and it has ${quoted(unmatched[0])}, which was not.`,
    cure: `Spell them alike in both tables. If they are different products, delete the row of ${quoted(unmatched[0])}.`,
  });
}

/** Lists under the same headers, such as one export for each month, one under the other. */
export function* stacked(listings: readonly Listing[]): Work<Grid> {
  const clean = new CleanGrid(
    listings[0],
    listings[0].columns.map(({ name }) => name),
  );
  for (const listing of listings) {
    const [rows, { columns }] = [yield* listing.rows(), listing];
    yield* inSteps(rows.length, (index) =>
      clean.add(
        columns.map((at) => listing.cell(rows[index], at)),
        (column) => listing.placeOf(rows[index], columns[column]),
      ),
    );
  }
  return clean.toGrid();
}
