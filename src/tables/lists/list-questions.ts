// A column of a list that would change a figure is used, or the seller is asked about it.
import { type Cell, labelOf, quoted } from "../../cells/cell";
import { refusal } from "../../cells/input-error";
import { isNumeric } from "../../cells/number";
import { UNUSED_COLUMN } from "../reshape/chosen-columns";
import { columnQuestion, isChosen, type ListedColumn, type Listing } from "../reshape/listing";
import { wordsOf } from "../synonyms";
import { roughValue } from "../totals";
import {
  daysBetween,
  holdsDays,
  holdsFewUnits,
  isMostlyLater,
  type ListColumns,
  NIGHTS_WORDS,
  OTHER_DATE_WORDS,
  priceColumnsOf,
  spareColumns,
  statusEvidence,
} from "./list-columns";

/** Columns about the guest or the channel change no figure. */
export const ABOUT_THE_GUEST =
  /guest|adult|child|bab(y|ies)|infant|\bpax\b|person|people|name|countr|nation|meal|board|agent|company|channel|source|segment|customer|request|parking|previous|change|wait|\bage\b|\bzip\b|post|phone|floor|\btax|\bfee|commission|discount|deposit|week|month|year/;
const PLACE_WORDS = /\b(hotel|property|site|depot|station|branch|location|resort|store|outlet|campus)\b/;
const FAMILY_WORDS = /famil|categor|department|\bgroup\b|\bline\b|range|brand|collection/;
const UNIT_WORDS =
  /\b(r(oo)?ms|units|cars|vehicles|qty|quantity|pieces|pcs|zimmer|anz\w*|chambres|qté|cant\w*|nb)\b|\b(room|unit|car) count\b/;

/** Throws the first question that the list's columns raise. */
export function askAboutColumns(listing: Listing, columns: ListColumns): void {
  const [price, other] = priceColumnsOf(listing);
  if (other) {
    throw refusal(listing.placeOf(listing.headerRow, other), {
      code: "twoColumns",
      problem: `${quoted(price.header)} and ${quoted(other.header)} could both be the price column.`,
      cure: "Say which is.",
      answers: [price, other].map(({ header }) => ({
        label: header,
        column: { sheet: listing.grid.sheet, header, role: "Price" },
      })),
    });
  }
  for (const at of spareColumns(listing, columns)) {
    const doubt = holdsDays(listing, at) ? doubtInDates(listing, columns, at) : doubtIn(listing, columns, at);
    if (!doubt) continue;
    const problem = `${quoted(at.header)} ${doubt.says}, which would change the figures.`;
    throw columnQuestion(listing, at, problem, { ...doubt.roles, [UNUSED_COLUMN]: "Not used" });
  }
}

interface Doubt {
  readonly says: string;
  readonly roles: Readonly<Record<string, string>>;
}

function hasLength({ nights, departure, arrival }: ListColumns): boolean {
  return nights.length > 0 || (departure ?? arrival) !== undefined;
}

function doubtInDates(listing: Listing, columns: ListColumns, at: ListedColumn): Doubt | undefined {
  const { date } = columns;
  if (!date || OTHER_DATE_WORDS.test(wordsOf(at.header)) || /ship|deliver|invoice/.test(wordsOf(at.header)))
    return undefined;
  if (listing.sample(at).length < 0.9 * listing.sample(date).length) return undefined;
  if (!isMostlyLater(daysBetween(listing, date, at))) return undefined;
  const mayBeArrival = !isChosen(listing, date) && /book|order|^dat(e|um)$/.test(wordsOf(date.header));
  if (!mayBeArrival && hasLength(columns)) return undefined;
  return {
    says: `is never before ${quoted(date.header)}, and may be a date of the stay`,
    roles: { ...(mayBeArrival && { Date: "The arrival" }), ...(!columns.departure && { Departure: "The departure" }) },
  };
}

function doubtIn(listing: Listing, columns: ListColumns, at: ListedColumn): Doubt | undefined {
  const [words, cells] = [wordsOf(at.header), listing.sample(at)];
  const values = new Set(cells.map(labelOf)).size;
  const isPlace = PLACE_WORDS.test(words) && !/return|drop|type|guest/.test(words) && values <= cells.length / 2;
  if (isPlace && !columns.place && values > 1)
    return { says: "may name several places", roles: { Market: "Places, each with its own stock" } };
  if (ABOUT_THE_GUEST.test(words)) return undefined;
  if (listing.holds(at, isNumeric)) return cells.every(isCount) ? doubtInCounts(listing, columns, at) : undefined;
  const mayBeStatus =
    /\bstat(us)?\b/.test(words) && columns.statuses.length === 0 && !/pay|room|member|loyal|vip/.test(words);
  if (values > 1 && (mayBeStatus || (statusEvidence(listing, at).hasNoSale && !/state|province|region/.test(words))))
    return { says: "may say which bookings were cancelled", roles: { Status: "The booking's status" } };
  // A hotel's classes of room compete for the same guests, where a shop's families do not.
  if (!columns.place && !hasLength(columns) && FAMILY_WORDS.test(words) && groupsProducts(listing, columns, at))
    return { says: "sorts the products into families", roles: { Market: "Families that do not compete" } };
  return undefined;
}

function isCount(cell: Cell): boolean {
  return Number.isInteger(roughValue(cell)) && roughValue(cell) >= 0;
}

function doubtInCounts(listing: Listing, columns: ListColumns, at: ListedColumn): Doubt | undefined {
  const [words, counts] = [wordsOf(at.header), listing.sample(at).map(roughValue)];
  if (!counts.some((count) => count > 1)) return undefined;
  if (!hasLength(columns) && (NIGHTS_WORDS.test(words) || /^days$/.test(words)))
    return { says: "may be the length of the stay", roles: { Nights: "The nights or rental days" } };
  if (columns.units || (hasLength(columns) && !holdsFewUnits(listing, at))) return undefined;
  // Nothing but its repeats says that each row of such a table is one sale.
  const isBare = !columns.booking && !hasLength(columns) && columns.statuses.length === 0;
  const mayBeUnits = UNIT_WORDS.test(words) || (isBare && !/\b(id|no|nr|number|code|ref)\b|#/.test(words));
  return mayBeUnits
    ? {
        says: "may be how many were sold in each row",
        roles: isBare ? { Sold: "The units sold" } : { Rooms: "The rooms on the booking" },
      }
    : undefined;
}

function groupsProducts(listing: Listing, { product }: ListColumns, at: ListedColumn): boolean {
  const textsIn = (...columns: (ListedColumn | undefined)[]): number =>
    new Set(listing.sampledRows().map((row) => columns.map((each) => labelOf(listing.cell(row, each))).join("\t")))
      .size;
  const [products, groups] = [textsIn(product), textsIn(at)];
  return textsIn(product, at) === products && groups > 1 && groups <= products / 2;
}
