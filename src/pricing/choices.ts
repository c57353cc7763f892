import type { MarketReading } from "./inputs";
import type { Settings } from "./options";
import type { Product } from "./product-fields";

/** What the seller has decided about one table, beside what the table itself says. */
export interface TableChoices extends Ticks {
  /** `over` is the table's own value when the user made the choice. If that value changes, the table wins again. */
  readonly settings: {
    readonly [Key in keyof Settings]?: { readonly value: Settings[Key]; readonly over: Settings[Key] };
  };
  /** The seller's decisions, by market name. */
  readonly overrides: ReadonlyMap<string, NonNullable<Settings["override"]>>;
  /** The role that the user gave a column, keyed by its header, or by "Sheet!Header" for one sheet alone. */
  readonly columns: ReadonlyMap<string, string>;
  readonly filters: readonly RowFilter[];
  /** The names of the other sheets that are read with the table, such as one of rates or of stock. */
  readonly joined: readonly string[];
  readonly fit?: FitRecord;
}

/** Keeps the rows that have a value under a header, or leaves them out. */
export interface RowFilter {
  readonly header: string;
  readonly value: string;
  readonly keeps: boolean;
}

/** The options that bear on how sheets become a table. */
export const READING_OPTIONS = [
  "dateOrder",
  "countBy",
  "hiddenRows",
  "asOf",
  "firstDate",
  "lastDate",
  "saleStatuses",
  "cancelledStatuses",
  "repeatedBookings",
  "opaqueName",
  "covariates",
] as const;

/** The user's choices that affect how the sheets are read. */
export interface ReadingChoices extends Pick<TableChoices, "columns" | "filters"> {
  readonly settings: Settings;
}

export function readingChoicesOf(
  { columns, filters }: Pick<TableChoices, "columns" | "filters">,
  settings: Settings,
): ReadingChoices {
  const given = READING_OPTIONS.flatMap((key) => (settings[key] === undefined ? [] : [[key, settings[key]]]));
  return { columns, filters, settings: Object.fromEntries(given) };
}

/** Where a table's valuations came from. */
export interface FitRecord {
  /** The name of the history's sheet. */
  readonly history: string;
  /** A hash of the history and of the answers that it was fitted with. */
  readonly fingerprint: string;
  readonly note: string;
  readonly warnings: readonly string[];
}

/** The names of the products that are kept out of the pool, that must be in it, that must stay on sale, and that keep their price. */
export type Ticks = Readonly<Record<"barred" | "pooled" | "kept" | "locked", ReadonlySet<string>>>;

export const NO_CHOICES: TableChoices = {
  settings: {},
  barred: new Set(),
  pooled: new Set(),
  kept: new Set(),
  locked: new Set(),
  columns: new Map(),
  filters: [],
  joined: [],
  overrides: new Map(),
};

/** Ticks can only add to the rules in the table's own Pool and Offer columns. */
export function withTicks(products: readonly Product[], { barred, pooled, kept, locked }: Ticks): readonly Product[] {
  if (barred.size + pooled.size + kept.size + locked.size === 0) return products;
  const poolRule = ({ name, pool = true }: Product): Product["pool"] =>
    pool === true ? !barred.has(name) && (pooled.has(name) ? "must" : true) : pool;
  return products.map((product) => ({
    ...product,
    ...(barred.size + pooled.size > 0 && { pool: poolRule(product) }),
    ...(kept.has(product.name) && { offer: product.offer ?? "must" }),
    ...(locked.has(product.name) && { minPrice: product.price, maxPrice: product.price }),
  }));
}

export function withChoices(
  markets: readonly MarketReading[],
  choices: Omit<TableChoices, "settings">,
): readonly MarketReading[] {
  return markets.map((market) => {
    if (market.fault) return market;
    const override = choices.overrides.get(market.name);
    const products = withTicks(market.products, choices);
    if (override === undefined && products === market.products) return market;
    return { ...market, products, settings: { ...market.settings, ...(override !== undefined && { override }) } };
  });
}

/** The names that have a tick, but that no product has any more. */
export function lostNames({ barred, pooled, kept, locked }: Ticks, markets: readonly MarketReading[]): string[] {
  const lost = new Set([...barred, ...pooled, ...kept, ...locked]);
  for (const market of markets) {
    if (lost.size === 0) break;
    if (!market.fault) for (const { name } of market.products) lost.delete(name);
  }
  return [...lost];
}
