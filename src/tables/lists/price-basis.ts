// Whether a list's prices are for one night and one room. Its header often does not say, and its figures do.
import { quoted } from "../../cells/cell";
import { groupBy } from "../../cells/maps";
import { sumOf } from "../../engine/numerics/statistics";
import type { Trade } from "../../pricing/wording/trade";
import { ReshapeNotes } from "../reshape/clean-grid";
import { columnQuestion, isChosen, type ListedColumn, type Listing } from "../reshape/listing";

/** One row as it is written. */
export interface Paid {
  readonly product: string;
  readonly arrival: number;
  readonly nights: number;
  readonly units: number;
  readonly paid: number;
}

export type PriceBasis = Readonly<Record<"nights" | "units", boolean>>;

const ROWS_STUDIED = 4000;
/** Prices are compared within a product and a season of this many days. */
const SEASON = 30;
/** Thresholds on twice the log-likelihood ratio: above `CLEAR` there is no doubt, and below `SLIGHT` no question. */
const [CLEAR, SLIGHT] = [10, 3];
/** Rates scatter by at least this share, so two rows that fit exactly are not proof. */
const LEAST_SCATTER = 0.05;

/** What the price of a row is to be divided by. Throws a question where the figures only hint at it. */
export function priceBasisOf(
  rows: readonly Paid[],
  { listing, at, isTotal, trade }: { listing: Listing; at: ListedColumn; isTotal: boolean; trade: Trade },
  notes: ReshapeNotes,
): PriceBasis {
  const stated = { nights: isTotal, units: isTotal };
  if (isChosen(listing, at)) return stated;
  const stride = Math.ceil(rows.length / ROWS_STUDIED);
  const sample = rows.filter(
    ({ paid, nights, units }, index) => index % stride === 0 && paid > 0 && nights * units > 0,
  );
  const groups = [...groupBy(sample, ({ product, arrival }) => `${product} ${Math.floor(arrival / SEASON)}`).values()];
  const freedom = sample.length - groups.length;
  const misfitOf = (basis: PriceBasis): number =>
    freedom * Math.log(sumOf(groups.map((group) => scatterOf(group, basis))) / freedom + LEAST_SCATTER ** 2);
  const bases = [false, true].flatMap((nights) =>
    [isTotal || nights, !(isTotal || nights)].map((units) => ({ nights, units })),
  );
  const best = bases.reduce((a, b) => (misfitOf(b) < misfitOf(a) - 1e-9 ? b : a), stated);
  const evidence = misfitOf(stated) - misfitOf(best);
  if (!(evidence > SLIGHT) || (best.nights === stated.nights && evidence < CLEAR)) return stated;
  const { unit, night, stay } = trade;
  const [header, whole] = [quoted(at.header), best.nights ? `the whole ${stay}` : `one ${night}`];
  if (evidence < CLEAR) {
    const problem = `${header} seems to be for ${whole}, going by how it changes with the ${night}s.`;
    throw columnQuestion(listing, at, problem, {
      Price: `The rate for one ${night}`,
      "Total price": "The total of the booking",
    });
  }
  const rooms = sample.some(({ units }) => units > 1) ? ` and ${best.units ? `all its ${unit}s` : `one ${unit}`}` : "";
  notes.say(
    listing.placeOf(listing.headerRow, at),
    `${header} was taken to be for ${whole}${rooms}, as its figures show.`,
  );
  return best;
}

export function rateOf({ paid, nights, units }: Paid, basis: PriceBasis): number {
  return paid / (basis.nights ? Math.max(1, nights) : 1) / (basis.units ? units : 1);
}

function scatterOf(group: readonly Paid[], basis: PriceBasis): number {
  const logs = group.map((row) => Math.log(rateOf(row, basis)));
  const mean = sumOf(logs) / logs.length;
  return sumOf(logs.map((log) => (log - mean) ** 2));
}
