import { type Cell, labelOf } from "../cells/cell";
import { dateCell, isoDateIn } from "../cells/dates";
import { isSlippedDate } from "../cells/typed-dates";
import { type Day, dayOf, isoOf } from "../engine/numerics/days";

/** What tells the markets of a run apart. It is empty for a table without markets, and for a mistyped date. */
export interface MarketKey {
  readonly date?: Day;
  /** A hotel, a station or the like. For a market that is not a date, its whole name. */
  readonly place?: string;
}

export interface NamedMarket {
  /** The name under which decisions, load sheet rows and scenarios are stored. "" where the table has no markets. */
  readonly name: string;
  /** The name's cell, so that a date goes back into a sheet as a date. Null where the table has no markets. */
  readonly label: Cell;
  readonly key: MarketKey;
}

/** What joins the parts of a market's name, where several columns tell markets apart. */
export const NAME_JOINT = " · ";

/** The key's date in ISO 8601 form. */
export function isoDateOf({ date }: MarketKey): string | undefined {
  return date === undefined ? undefined : isoOf(date);
}

/** A market that has no cell of its own: "2027-01-05", or "Airport · 2027-01-05". */
export function marketNamed(key: MarketKey): NamedMarket {
  const name = [key.place, isoDateOf(key)].filter(Boolean).join(NAME_JOINT);
  const isDate = key.date !== undefined && !key.place;
  return { name, label: isDate ? dateCell(name) : name || null, key };
}

/** The market that a cell names. Only for code that reads cells: all other code is handed the key. */
export function readMarketName(label: Cell): NamedMarket {
  const name = labelOf(label);
  const parts = name.split(NAME_JOINT);
  const date = parts.find((part) => isoDateIn(part));
  const place = isSlippedDate(label) ? "" : parts.filter((part) => part !== date).join(NAME_JOINT);
  return { name, label, key: { ...(date && { date: dayOf(date) }), ...(place && { place }) } };
}

/** A market's name, without its inputs or results. */
export function nameOf({ name, label, key }: NamedMarket): NamedMarket {
  return { name, label, key };
}

/** For sorting: dates in order, after the markets that have none. */
export function byDate({ key: a }: NamedMarket, { key: b }: NamedMarket): number {
  return (a.date ?? Number.MIN_SAFE_INTEGER) - (b.date ?? Number.MIN_SAFE_INTEGER);
}
