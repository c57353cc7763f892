// The words of the seller's trade, for every sentence about stock, dates or bookings.
import type { Settings } from "../options";

export interface Trade {
  /** The value of the option `trade`. */
  readonly name: NonNullable<Settings["trade"]>;
  readonly unit: string;
  readonly night: string;
  /** One unit for one date. */
  readonly unitNight: string;
  readonly stay: string;
  /** The start of a stay. */
  readonly arrival: string;
  readonly guest: string;
  readonly occupancy: string;
}

const TRADES: Readonly<Record<Trade["name"], Omit<Trade, "name">>> = {
  hotel: {
    unit: "room",
    night: "night",
    unitNight: "room night",
    stay: "stay",
    arrival: "arrival",
    guest: "guest",
    occupancy: "Occupancy",
  },
  cars: {
    unit: "car",
    night: "day",
    unitNight: "rental day",
    stay: "rental",
    arrival: "pick-up",
    guest: "renter",
    occupancy: "Utilisation",
  },
  other: {
    unit: "unit",
    night: "day",
    unitNight: "unit",
    stay: "stay",
    arrival: "arrival",
    guest: "customer",
    occupancy: "Occupancy",
  },
};

export function tradeIn({ trade = "other" }: Pick<Settings, "trade">): Trade {
  return { name: trade, ...TRADES[trade] };
}

/** What sales are counted in, summed over some markets. A date that stands for a week or a month counts whole bookings. */
export function soldUnitOf(markets: readonly { readonly key: { readonly date?: number } }[], trade: Trade): string {
  const dates = new Set(markets.flatMap(({ key }) => key.date ?? []));
  return [...dates].some((date) => dates.has(date + 1)) ? trade.unitNight : trade.unit;
}
