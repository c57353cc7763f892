// The actual sales of a pilot: a row for each market and product, and one for the opaque product where it was open.
import { type Grid, isDash, labelOf, quoted } from "../cells/cell";
import { readFlag } from "../cells/flag";
import { inSteps, placeOf } from "../cells/grid";
import { refusal } from "../cells/input-error";
import { getOrMake } from "../cells/maps";
import { checkBounds } from "../cells/number";
import { type DateOrder, DayReader } from "../cells/typed-dates";
import { isoOf } from "../engine/numerics/days";
import type { Work } from "../engine/numerics/work";
import type { MarketReading } from "../pricing/inputs";
import { NAME_JOINT, readMarketName } from "../pricing/market-key";
import { PILOT_LENGTH } from "../pricing/pilot/plan-pilot";
import type { ActualRow, Actuals } from "../pricing/pilot/typed-sales";
import { amountReaderFor } from "./amount-reader";
import { readSettingsBlock } from "./read-settings";
import { isSameText } from "./reshape/chosen-columns";
import { Listing } from "./reshape/listing";
import { plainName } from "./synonyms";
import { Remarks, type TableColumn } from "./table";

/** What the table said when the pilot was planned. */
export const THEN_HEADERS = { forecast: "Forecast", price: "Forecast at price", capacity: "Stock" } as const;

/** Whether a sheet has the columns of such sales. */
export function holdsActuals(grid: Grid): boolean {
  return (["sold", "inPool"] as const).every((role) => Listing.in(grid)?.column(role));
}

/** Dates such as 1/2/2027 are read in the one order, if there is one, in which all are dates of the forecast. */
function daysIn(
  listing: Listing,
  at: TableColumn,
  order: DateOrder | undefined,
  markets: readonly MarketReading[],
): DayReader {
  const days = listing.daysIn([at], order);
  if (days.ambiguous === undefined) return days;
  const dates = new Set(markets.flatMap(({ key }) => key.date ?? []).map(isoOf));
  const fitting = days.readings
    .map((each) => listing.daysIn([at], each.order))
    .filter((each) => listing.sample(at).every((cell) => dates.has(each.day(cell) ?? "")));
  return fitting.length === 1 ? fitting[0] : days;
}

export function* readActuals(grid: Grid, dateOrder?: DateOrder, markets: readonly MarketReading[] = []): Work<Actuals> {
  const listing = Listing.in(grid);
  const [product, price, sold, inPool] = (["product", "price", "sold", "inPool"] as const).map((role) =>
    listing?.column(role),
  );
  const keys = [...new Set([listing?.column("place"), listing?.column("date")].filter((at) => at !== undefined))];
  if (!listing || !product || !price || !sold || !inPool || keys.length === 0) {
    const lacking = Object.entries({
      Market: keys[0],
      Product: product,
      Price: price,
      Sold: sold,
      "In pool": inPool,
    }).filter(([, at]) => !at);
    throw refusal(listing?.place ?? placeOf(grid, grid.origin), {
      code: "missingColumn",
      problem: `These sales have no column called ${lacking.map(([header]) => header).join(" or ")}.`,
      cure: "Give them the columns Market (or Date), Product, Price, Sold and In pool.",
    });
  }
  const dataRows = yield* listing.rows();
  const amounts = amountReaderFor(listing, dataRows);
  const days = keys.map((at) => daysIn(listing, at, dateOrder, markets));
  const then = Object.entries(THEN_HEADERS).map(
    ([key, header]) =>
      [
        key,
        listing.columns.find(({ name }) => plainName(name) === plainName(header)) ??
          (key === "capacity" ? listing.column("capacity") : undefined),
      ] as const,
  );
  const amount = (row: number, at: TableColumn | undefined): number | null => {
    const value = at && !isDash(listing.cell(row, at)) ? amounts.read(row, at, { signed: true }) : null;
    return value === null || !at ? null : checkBounds(value, { least: 0 }, () => listing.placeOf(row, at));
  };

  const byMarket = new Map<string, number[]>();
  let above: string[] = [];
  yield* inSteps(dataRows.length, (index) => {
    const row = dataRows[index];
    if (listing.cell(row, product) === null) return;
    above = keys.map(
      (at, part) =>
        days[part].exactDay(listing.cell(row, at)) ?? (labelOf(listing.cell(row, at)) || (above[part] ?? "")),
    );
    const name = above.join(NAME_JOINT);
    getOrMake(byMarket, name, () => []).push(row);
  });
  const isFilled = (row: number): boolean => listing.cell(row, sold) !== null && !isDash(listing.cell(row, sold));
  const done = [...byMarket].filter(([, rows]) => rows.some(isFilled));
  if (done.length === 0 || done.length > PILOT_LENGTH.most) {
    throw refusal(
      listing.placeOf(listing.headerRow, sold),
      done.length === 0
        ? {
            code: "noSales",
            problem: "No sales are filled in yet.",
            cure: "Enter the units that each product sold under Sold, for the dates that are over.",
          }
        : {
            code: "tooManyMarkets",
            problem: `OPQ reads up to ${PILOT_LENGTH.most} dates of a pilot, and these are ${done.length}.`,
            cure: "Keep the latest.",
          },
    );
  }

  const rowOf = (row: number, at: number, rows: readonly number[]): ActualRow => {
    const [name, place] = [labelOf(listing.cell(row, product)), listing.placeOf(row, product)];
    const twin = rows.slice(0, at).find((other) => isSameText(labelOf(listing.cell(other, product)), name));
    if (twin !== undefined)
      throw refusal(place, {
        code: "duplicateProduct",
        problem: `${quoted(name)} is here and in ${listing.placeOf(twin, product)}.`,
        cure: "Add them up in one row.",
      });
    const [paid, units] = [amount(row, price) || null, amount(row, sold)];
    if (paid && listing.cell(row, sold) === null && rows.some((other) => amount(other, sold)))
      throw refusal(listing.placeOf(row, sold), {
        code: "blankSold",
        problem: `${quoted(name)} has no sales, though the others of its date have.`,
        cure: "Enter them, or 0.",
      });
    if (units && !paid)
      throw refusal(listing.placeOf(row, price), {
        code: "blankPrice",
        problem: `${quoted(name)} was sold, and has no price.`,
        cure: "Enter the price that it was on sale at.",
      });
    const known = then.map(([key, column]) => [key, amount(row, column)]).filter(([, value]) => value !== null);
    return {
      name,
      place,
      price: paid,
      sold: units ?? 0,
      inPool: readFlag(listing.cell(row, inPool), listing.placeOf(row, inPool)),
      then: Object.fromEntries(known),
    };
  };
  const last = Math.max(
    ...[product, price, sold, inPool, ...keys, ...then.map(([, at]) => at)].map((at) => at?.column ?? 0),
  );
  const area = { ...listing.area, columns: last + 1 - listing.area.column };
  return {
    markets: done.map(([name, rows]) => ({
      ...readMarketName(name),
      place: listing.placeOf(rows[0], keys[0]),
      rows: rows.map(rowOf),
    })),
    pending: byMarket.size - done.length,
    settings: readSettingsBlock({ grid, area, notation: () => "unknown", remarks: new Remarks(grid) }).values,
  };
}
