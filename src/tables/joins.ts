// A table of demand takes what it lacks from the tables that are joined to it.
import { type Grid, quoted } from "../cells/cell";
import { inSteps } from "../cells/grid";
import { type InputFault, refusal } from "../cells/input-error";
import { isoOf } from "../engine/numerics/days";
import type { Work } from "../engine/numerics/work";
import type { MarketKey } from "../pricing/market-key";
import type { Settings } from "../pricing/options";
import type { Product } from "../pricing/product-fields";
import { withStockSettled } from "../pricing/run-outlook";
import { CleanGrid } from "./reshape/clean-grid";
import type { Listing } from "./reshape/listing";
import { type Figure, SupplementTable } from "./supplement-table";
import type { Supplements } from "./supplements";

export interface OwnStock {
  /** True where the table's own stock is what is left, and not all units. */
  readonly isLeft?: boolean;
  /** The units of a product that a list of bookings takes, where there is one. */
  readonly taken?: (key: MarketKey, product: string) => number | undefined;
}

/** The products with their costs and rules, and with the stock that is left to sell. Their own figures win. */
export function withSupplements(
  products: readonly Product[],
  key: MarketKey,
  supplements: Supplements,
  own: OwnStock = {},
): readonly Product[] {
  if (supplements.all.length === 0 && !own.taken) return withStockSettled(products);
  const joined = products.map((product): Product => {
    const { name, capacity } = product;
    const amount = (figure: Figure): number | undefined => supplements.amount(figure, key, name);
    const described = { ...supplements.describe(key, name), ...product };
    if (own.isLeft) return described;
    const total = capacity ?? amount("totalStock");
    const taken = (amount("outOfOrder") ?? 0) + (amount("onTheBooks") ?? own.taken?.(key, name) ?? 0);
    const left = amount("left") ?? (total === undefined ? undefined : total - taken);
    if (left === undefined && described.offer !== "never" && supplements.withStock.length > 0)
      requireNoLimit(supplements, key, name);
    return left === undefined || left === Infinity ? described : { ...described, capacity: left };
  });
  return withStockSettled(joined);
}

/** Throws unless the stock table says that a product is unlimited. A missing or blank stock does not mean that. */
export function requireNoLimit(supplements: Supplements, key: MarketKey, product: string): void {
  if ((supplements.amount("left", key, product) ?? supplements.amount("totalStock", key, product)) === Infinity) return;
  const table = supplements.withStock.find((each) => each.covers(key)) ?? supplements.withStock[0];
  const entry = table.entryFor(key, product);
  if (entry) throw refusal(table.placeOf(entry, table.columns.left ? "left" : "totalStock"), blankStock(product));
  if (key.date === undefined && table.isDated) {
    const problem = "This table is by date, and the one that it is to be joined to is not.";
    throw refusal(table.listing.place, { code: "noDates", problem, cure: "Give both a Date column, or neither." });
  }
  throw refusal(table.listing.place, {
    code: "noStock",
    problem: `This table has no stock for ${table.covers(key) ? quoted(product) : isoOf(key.date ?? 0)}.`,
    cure: `Add it, ${table.covers(key) ? "spelled as in the other table" : "or plan only the dates that it has"}.`,
  });
}

export function blankStock(product: string): Omit<InputFault, "place"> {
  return {
    code: "blankStock",
    problem: `The stock of ${quoted(product)} is blank, where others have a number.`,
    cure: "Enter the units, 0 if there are none, or the word unlimited.",
  };
}

/** Adds a price column, from the tables of rates, to a table without one. The reader needs it to find the table. */
export function* withPrices(listing: Listing, supplements: Supplements, settings: Settings): Work<Grid> {
  const [rates] = supplements.having("price");
  if (!rates || listing.column("price")) return listing.grid;
  const { entries } = yield* SupplementTable.of(listing, settings, {});
  const clean = new CleanGrid(listing, [...listing.columns.map(({ name }) => name), "Price"]);
  yield* inSteps(entries.length, (index) => {
    const { row, key, product } = entries[index];
    const price = supplements.amount("price", key, product) ?? (supplements.isClosed(key, product) ? 0 : null);
    clean.add([...listing.columns.map((at) => listing.cell(row, at)), price], (column) =>
      listing.placeOf(row, listing.columns[column] ?? listing.column("product") ?? listing.columns[0]),
    );
  });
  return { ...clean.toGrid(), currency: rates.currency };
}
