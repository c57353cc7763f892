// Made-up hotels whose guests stay several nights. They are made from arrivals, so the nightly forecast is exact.
import { createHash } from "node:crypto";
import type { TableMarket } from "../../src/pricing/inputs";
import { marketNamed } from "../../src/pricing/market-key";
import { type Hotel, LONGEST_STAY, nightlyDemand, stillStaying, sum } from "./literal-season";
import { uniformDraws } from "./plain-random";

export interface StayHotel extends Hotel {
  name: string;
  roomTypes: string[];
  meanStay: number;
}

interface Stays {
  nights?: number;
  /** Of geometric lengths. */
  meanStay?: number;
  /** The chances of 1, 2, 3... nights, in place of geometric ones. */
  lengths?: number[];
}

/** The class of each room type, for four, five and six types. */
const LAYOUTS = [
  [0, 0, 1, 1],
  [0, 1, 1, 2],
  [0, 0, 1, 2],
  [0, 0, 1, 1, 2],
  [0, 1, 1, 2, 2],
  [0, 0, 1, 1, 2, 2],
];
const CLASSES = ["Standard", "Superior", "Deluxe"];
/** A Monday. */
const FIRST_DATE = 20_822;

/** The longest stay takes the tail. */
function geometricLengths(mean: number): number[] {
  const stays = 1 - 1 / mean;
  return Array.from({ length: LONGEST_STAY }, (_, at) => stays ** at * (at < LONGEST_STAY - 1 ? 1 - stays : 1));
}

/** One seed is the same house for any stays, and a longer season starts with the shorter one. */
export function stayHotel(seed: number, { nights = 28, meanStay = 3, lengths: given }: Stays = {}): StayHotel {
  const uniform = uniformDraws(seed);
  const between = (low: number, high: number) => low + (high - low) * uniform();
  const lengths = given ?? geometricLengths(meanStay);
  const staying = stillStaying(lengths);
  const mean = sum(staying);

  const classes = LAYOUTS[Math.floor(between(0, LAYOUTS.length))];
  const [size, base, gap, idle] = [between(63, 197), between(90, 180), between(0.12, 0.3), between(0.3, 0.6)];
  // Every eighth hotel is busy in all its room types, so an opaque product hardly pays.
  const isFull = seed % 8 === 0;
  const load = between(0.6, 0.85) + (isFull ? 0.35 : 0);
  const weights = classes.map((rank) => between(0.7, 1.3) * [24, 20, 8][rank]);
  const rooms = weights.map((weight) => Math.round((size * weight) / sum(weights)));
  const wanted = classes.map((rank) => between(0.8, 1.2) * (isFull ? 1 : [1.3, 1.05 - idle, 0.95 - idle][rank]));
  // In half of the hotels the second type of a class costs a little more.
  const extra = uniform() < 0.5 ? 0 : between(0.02, 0.06);
  const rates = classes.map((rank, type) => base * (1 + gap) ** rank * (classes[type - 1] === rank ? 1 + extra : 1));
  const costs = classes.map((rank) => Math.round(base * (0.12 + 0.03 * rank)));

  // A resort fills at weekends, and a city hotel empties.
  const weekend = uniform() < 0.6 ? between(0.2, 0.6) : -between(0.15, 0.4);
  const [swing, period, phase] = [between(0.1, 0.35), between(16, 40), between(0, 2 * Math.PI)];
  const event = Math.floor(between(3, 24));
  const [prices, arrivals]: number[][][] = [[], []];
  for (let night = 0; night < nights; night++) {
    const isWeekend = night % 7 === 4 || night % 7 === 5;
    const isEvent = seed % 2 === 1 && night % 28 >= event && night % 28 < event + 2;
    const rate = (isWeekend ? 1 + 0.35 * weekend : 1) * (isEvent ? 1.25 : 1);
    const stretch = 1 + swing * Math.sin(phase + (2 * Math.PI * night) / period);
    const level = load * stretch * (1 + weekend * (Number(isWeekend) - 2 / 7)) * (isEvent ? 1.6 : 1);
    // The first night's arrivals stand for everyone in the house.
    const perRoom = (level * between(0.85, 1.15)) / (night === 0 ? 1 : mean);
    prices.push(rates.map((each) => Math.round(each * rate)));
    arrivals.push(rooms.map((count, type) => perRoom * count * wanted[type] * between(0.85, 1.15)));
  }
  const remaining = staying.map((share) => share / mean);
  return {
    name: `Hotel ${seed}`,
    roomTypes: classes.map((rank, type) => `${CLASSES[rank]} ${classes[type - 1] === rank ? "Twin" : "King"}`),
    meanStay: given ? mean : meanStay,
    prices,
    stock: prices.map(() => rooms),
    arrivals,
    lengths: prices.map((_, night) => (night === 0 ? remaining : lengths)),
    ...(seed % 3 === 0 && { costs }),
    ...(seed % 5 === 0 && { commission: seed % 10 === 0 ? 0.15 : 0.08 }),
    upgrades: true,
    salesLost: 0.2,
    recapture: 0.7,
  };
}

/** The table that its revenue manager would hand to OPQ. */
export function marketsOf(hotel: StayHotel): TableMarket[] {
  return nightlyDemand(hotel).map((forecasts, night) => ({
    ...marketNamed({ date: FIRST_DATE + night }),
    products: hotel.roomTypes.map((name, row) => ({
      name,
      label: name,
      row,
      price: hotel.prices[night][row],
      capacity: hotel.stock[night][row],
      forecast: forecasts[row],
      ...(hotel.costs && { cost: hotel.costs[row] }),
    })),
    settings: {},
  }));
}

/** 24 hotels of 28 nights, with geometric stays. */
export function geometricHotels(): StayHotel[] {
  const means = [1.5, 2, 2.5, 3, 3.5, 4, 5];
  return Array.from({ length: 24 }, (_, at) => stayHotel(at + 1, { meanStay: means[at % means.length] }));
}

/** Six whose stays are not geometric: mostly a week, mostly two or three nights, and one night or seven. */
export function otherHotels(): StayHotel[] {
  const kinds = [
    [0.02, 0.03, 0.05, 0.05, 0.03, 0.02, 0.75, 0, 0, 0, 0, 0, 0, 0.05],
    [0.08, 0.45, 0.4, 0.07],
    [0.6, 0, 0, 0, 0, 0, 0.4],
  ];
  return Array.from({ length: 6 }, (_, at) => stayHotel(at + 25, { lengths: kinds[at >> 1] }));
}

/** Tells whether a stored plan is for this very hotel. Numbers are rounded, as their last digits vary by platform. */
export function fingerprintOf(hotel: Hotel): string {
  const text = JSON.stringify(hotel, (_, value) => (typeof value === "number" ? value.toFixed(4) : value));
  return createHash("sha256").update(text).digest("hex").slice(0, 8);
}
