// What the other bookings leave for the opaque ones. Nobody is expected to cancel, since a promise cannot rest on that.
import { zeros } from "../numerics/statistics";
import type { Stated } from "../outlook/seller-data";
import { settleStock } from "../outlook/stock";
import type { Nights } from "./arrangement";

export interface Holding extends Nights {
  readonly product: number;
  readonly units: number;
}

export interface Stocktaking {
  /** By product and night. */
  readonly stated: readonly (readonly Stated[])[];
  readonly prices: readonly (readonly number[])[];
  /** The other bookings, and guests in house. */
  readonly held: readonly Holding[];
  /** Future opaque bookings that are recorded under a real product, and so are in the seller's own counts too. */
  readonly pencilled: readonly Holding[];
  /** Opaque guests in house whose product is not known. Each is taken to have the member with the most left. */
  readonly unknown: readonly (Nights & { readonly units: number; readonly pool: readonly number[] })[];
}

/** By product and night. An oversold product takes its excess from the others, as in the outlook. */
export function freeUnits({ stated, prices, held, pencilled, unknown }: Stocktaking): number[][] {
  const tally = (holdings: readonly Holding[]): number[][] => {
    const units = stated.map((nights) => zeros(nights.length));
    for (const holding of holdings) add(units[holding.product], holding, holding.units);
    return units;
  };
  const [taken, movable] = [tally(held), tally(pencilled)];
  const free = stated.map((nights, product) =>
    nights.map(({ totalStock = Infinity, outOfOrder = 0, onTheBooks = 0, left = Infinity }, night) => {
      const own = movable[product][night];
      // Where the list and a table of the seller's differ, the lower figure is the safe one.
      const booked = Math.max(taken[product][night], onTheBooks - own);
      return Math.floor(Math.min(totalStock - outOfOrder - booked, left + own));
    }),
  );
  for (const guest of unknown) {
    const roomOf = (product: number): number => Math.min(...free[product].slice(guest.from, guest.to));
    for (let unit = 0; unit < guest.units && guest.pool.length > 0; unit++)
      add(free[guest.pool.reduce((a, b) => (roomOf(b) > roomOf(a) ? b : a))], guest, -1);
  }
  for (const night of free[0]?.keys() ?? []) {
    const settled = settleStock(free.map((nights, at) => ({ price: prices[at][night], left: nights[night] })));
    settled.forEach(({ left }, at) => (free[at][night] = left));
  }
  return free;
}

function add(byNight: number[], { from, to }: Nights, units: number): void {
  for (let night = Math.max(0, from); night < Math.min(to, byNight.length); night++) byNight[night] += units;
}
