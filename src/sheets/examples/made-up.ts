// Made-up tables for each kind of input that OPQ takes.
import { type Column, type Row, table, WORDS } from "../../cells/blocks";
import type { Cell } from "../../cells/cell";
import { formattedCell, serialOf } from "../../cells/dates";
import type { SheetLayout } from "../../cells/layout";
import { COUNT } from "../../cells/number-formats";
import { Random } from "../../engine/numerics/random";
import { sumOf } from "../../engine/numerics/statistics";
import { inputSheet } from "../product-sheet";
import { CAR_COUNTER } from "./example-inputs";

const { products: CARS } = CAR_COUNTER;
const SCALE = CAR_COUNTER.settings.scale;
const MONEY = "#,##0.00";
const SEED = 1;
const [FIRST_DAY, DAYS] = [serialOf("2025-03-03"), 28];

function tableOf(formats: Readonly<Record<string, string | undefined>>, rows: readonly Cell[][]): Row[] {
  const columns = Object.entries(formats).map(([header, format], at): Column<Cell[]> => ({
    header,
    format,
    value: (row) => row[at],
  }));
  return table(columns, rows);
}

/** The units of each car that so many shoppers take, each choosing what suits them best or leaving. */
function simulateSales(prices: readonly number[], shoppers: number, random: Random): number[] {
  const sold = prices.map(() => 0);
  for (let shopper = 0; shopper < shoppers; shopper++) {
    const surpluses = CARS.map(({ valuation }, car) => valuation - prices[car] + SCALE * random.gumbel());
    const best = Math.max(...surpluses);
    if (best > SCALE * random.gumbel()) sold[surpluses.indexOf(best)]++;
  }
  return sold;
}

/** Four weeks of daily totals, with prices up to a fifth either side of the usual ones. */
export function bookingsTable(): Row[] {
  const random = new Random(SEED);
  const days = Array.from({ length: DAYS }, (_, day) => {
    const prices = CARS.map(({ price }) => Math.round(price * (0.8 + 0.4 * random.uniform())));
    const shoppers = Math.round(300 + 200 * random.uniform());
    const sold = simulateSales(prices, shoppers, random);
    const date = formattedCell(FIRST_DAY + day, "yyyy-mm-dd");
    return CARS.map(({ name }, car) => [date, name, prices[car], sold[car], shoppers]);
  });
  return tableOf({ Occasion: undefined, Product: undefined, Price: MONEY, Sold: COUNT, Shoppers: COUNT }, days.flat());
}

export function bookingsSheet(): SheetLayout {
  const note =
    "A made-up booking history: four weeks at a car rental counter, with each day's prices, sales and shoppers.";
  return inputSheet("Bookings", { settings: {}, notes: [note] }, bookingsTable());
}

/** Class, daily rate, forecast, cars left and the cost of a rental. */
const WEEK_AHEAD = [
  ["Mini", 39, 70, 55, 9],
  ["Compact", 46, 120, 95, 10],
  ["Estate", 61, 60, 80, 13],
  ["SUV", 79, 35, 60, 16],
  ["People carrier", 88, 14, 75, 17],
  ["Convertible", 112, 8, 20, 21],
];

export function forecastTable(): Row[] {
  return tableOf({ Product: undefined, Price: MONEY, Forecast: COUNT, Stock: COUNT, Cost: MONEY }, WEEK_AHEAD);
}

/** Room type, rooms in all, the supplement on the standard rate, the share of demand, and whether it may be pooled. */
const ROOMS = [
  ["Standard King", 36, 0, 0.38, "yes"],
  ["Standard Twin", 28, 0, 0.28, "yes"],
  ["Superior King", 40, 30, 0.17, "yes"],
  ["Superior Twin", 34, 30, 0.13, "yes"],
  ["Suite", 6, 130, 0.04, "no"],
] as const;
/** Demand over the rooms in all, from Monday on: a city hotel that fills in midweek. */
const WEEK = [0.92, 1.22, 1.3, 1.02, 0.8, 0.95, 0.6];
const QUARTER = { firstMonday: serialOf("2027-01-04"), nights: 91 };

/** `season` scales the demand. */
export function quarterTable(length = QUARTER.nights, season = 1): Row[] {
  const random = new Random(SEED);
  const rooms = sumOf(ROOMS.map(([, count]) => count));
  const nights = Array.from({ length }, (_, night) => {
    const load = season * WEEK[night % 7] * (0.88 + (0.2 * night) / QUARTER.nights) * (0.92 + 0.16 * random.uniform());
    const toCome = 0.3 + (0.6 * night) / QUARTER.nights;
    const rate = 10 * Math.round(9 + 6 * load) - 1;
    return ROOMS.map(([name, count, supplement, share, mayPool]): Cell[] => {
      const demand = load * rooms * share;
      const left = Math.max(0, Math.round(count - (1 - toCome) * demand));
      return [
        formattedCell(QUARTER.firstMonday + night, "ddd d mmm yyyy"),
        name,
        rate + supplement,
        left,
        Math.round(10 * toCome * demand) / 10,
        mayPool,
      ];
    });
  });
  return tableOf(
    {
      "Stay date": undefined,
      "Room type": undefined,
      "BAR (€)": COUNT,
      "Rooms left": COUNT,
      "Forecast pickup": "0.0",
      Pool: WORDS,
    },
    nights.flat(),
  );
}

export const HOTEL_ANSWERS = { salesLost: 0.2, recapture: 0.7, opaqueName: "Run of house" };

const QUARTER_ANSWERS = { ...HOTEL_ANSWERS, averageStay: 2 };

export function quarterSheet(): SheetLayout {
  const note =
    "A made-up city hotel of 144 rooms, short of standard ones. Click Optimize to see on which nights a run-of-house rate pays.";
  return inputSheet("Hotel quarter", { settings: QUARTER_ANSWERS, notes: [note] }, quarterTable());
}

export function busyHotelSheet(): SheetLayout {
  const note =
    "The same made-up hotel in a week when it fills. Click Optimize to see why a run-of-house rate does not pay.";
  return inputSheet("Busy week", { settings: QUARTER_ANSWERS, notes: [note] }, quarterTable(7, 1.8));
}

/** Colour, last season's sales, stock, and what a leftover fetches. */
const SCARVES = [
  ["Black", 340, 400, null],
  ["Navy", 260, 310, null],
  ["Grey", 190, 230, null],
  ["Red", 120, 150, null],
  ["Ochre", 35, 420, 3],
  ["Mint", 25, 380, 3],
  ["Lilac", 20, 360, 3],
];

export function shopSheet(): SheetLayout {
  const note = "A made-up shop with scarves in seven colours, three of them overstocked.";
  const rows = SCARVES.map(([colour, sold, stock, salvage]) => [colour, 24.9, sold, stock, 9, salvage]);
  const settings = { salesLost: 0.2, recapture: 0.7, flexible: 0.3, opaqueName: "Colour may vary" };
  return inputSheet(
    "Shop",
    { settings, notes: [note] },
    tableOf({ Product: undefined, Price: MONEY, Sold: COUNT, Stock: COUNT, Cost: MONEY, Salvage: MONEY }, rows),
  );
}

/** Colour, units sold last season, and units in stock. The last four sell slowly. */
const NOTEBOOKS = [
  ["Black", 400, 480],
  ["Blue", 330, 400],
  ["Green", 210, 260],
  ["Red", 190, 240],
  ["Stone", 150, 190],
  ["Teal", 120, 150],
  ["Plum", 100, 130],
  ["White", 90, 120],
  ["Mustard", 45, 420],
  ["Salmon", 40, 400],
  ["Lime", 30, 380],
  ["Brown", 25, 350],
] as const;

export function notebooksTable(): Row[] {
  const rows = NOTEBOOKS.map(([colour, sold, stock]) => [
    colour,
    14.99,
    sold,
    stock,
    5,
    ...(stock > 2 * sold ? [1, 10.49] : [null, null]),
  ]);
  return tableOf(
    { Product: undefined, Price: MONEY, Sold: COUNT, Stock: COUNT, Cost: MONEY, Salvage: MONEY, "Min price": MONEY },
    rows,
  );
}

export function notebooksSheet(): SheetLayout {
  const note =
    "Made-up notebooks. The four slow colours may be marked down as far as their Min price, and the others keep theirs.";
  const settings = {
    salesLost: 0.2,
    recapture: 0.7,
    flexible: 0.3,
    step: 0.5,
    ending: 0.49,
    opaqueName: "Colour may vary",
  };
  return inputSheet("Notebooks", { settings, notes: [note] }, notebooksTable());
}

/** Class, daily rate, cars left, and the rentals that business and leisure shoppers are forecast to want. */
const TWO_TYPES = [
  ["Economy", 45, 70, 14, 62],
  ["Compact", 52, 60, 26, 44],
  ["Midsize", 61, 70, 36, 18],
  ["SUV", 78, 55, 10, 12],
  ["Minivan", 84, 45, 3, 9],
] as const;

export function twoTypesTable(): Row[] {
  const rows = TWO_TYPES.flatMap(([name, rate, left, business, leisure]) => [
    [name, "Business", rate, left, business, 0.1, 0.8],
    [name, "Leisure", rate, left, leisure, 0.3, 0.65],
  ]);
  return tableOf(
    {
      "Car class": undefined,
      "Shopper type": undefined,
      "Daily rate": MONEY,
      "Cars left": COUNT,
      Forecast: COUNT,
      "Sales lost": "0%",
      Recapture: "0%",
    },
    rows,
  );
}

export function twoTypesSheet(): SheetLayout {
  const note =
    "A made-up car counter. Business and leisure shoppers see one price for the mystery car, and draw on one fleet.";
  return inputSheet(
    "Business and leisure",
    { settings: { opaqueName: "Mystery car" }, notes: [note] },
    twoTypesTable(),
  );
}

/** Each station's prices and valuations, as multiples of the car counter's. */
const STATIONS = [
  { name: "Airport", prices: 1.25, valuations: 2, scale: 28, shoppers: 900 },
  { name: "Central station", prices: 1, valuations: 1.5, scale: 22, shoppers: 450 },
  { name: "Harbour", prices: 0.9, valuations: 1.1, scale: 24, shoppers: 200 },
  { name: "Old town", prices: 1.15, valuations: 1.8, scale: 20, shoppers: 300 },
  { name: "Retail park", prices: 0.7, valuations: 1.7, scale: 22, shoppers: 250 },
  { name: "University", prices: 0.8, valuations: 1.1, scale: 18, shoppers: 150 },
];

export function marketsTable(): Row[] {
  const rows = STATIONS.flatMap(({ name, prices, valuations, scale, shoppers }) =>
    CARS.map((car) => [
      name,
      car.name,
      Math.round(car.price * prices),
      Math.round(car.valuation * valuations),
      scale,
      shoppers,
    ]),
  );
  const formats = {
    Market: undefined,
    Product: undefined,
    Price: MONEY,
    Valuation: MONEY,
    Scale: WORDS,
    Shoppers: COUNT,
  };
  return tableOf(formats, rows);
}

export function marketsSheet(): SheetLayout {
  const note = "Six made-up car rental stations. Each is solved on its own, with its own scale and shoppers.";
  return inputSheet("Markets", { settings: { decide: "pool", minPool: 2 }, notes: [note] }, marketsTable());
}
