// What is in examples/. It lives among the tests because cached values come from their headless grid.
import { freeSheetName } from "../../src/cells/address";
import { table } from "../../src/cells/blocks";
import type { SheetLayout } from "../../src/cells/layout";
import { Random } from "../../src/engine/numerics/random";
import { writeCsv } from "../../src/files/csv";
import { writeXlsx } from "../../src/files/xlsx/write-workbook";
import type { Inputs } from "../../src/pricing/inputs";
import { PlanView } from "../../src/pricing/plan-view";
import { CAR_COUNTER, HOTEL } from "../../src/sheets/examples/example-inputs";
import { carCounterSheet, hotelSheet } from "../../src/sheets/examples/examples";
import {
  bookingsTable,
  forecastTable,
  marketsTable,
  notebooksTable,
  quarterTable,
  twoTypesTable,
} from "../../src/sheets/examples/made-up";
import { paperSheet } from "../../src/sheets/examples/paper";
import { productColumns } from "../../src/sheets/input-blocks";
import { resultsLayout } from "../../src/sheets/results-sheet";
import { comparisonLayout } from "../../src/sheets/scenarios/comparison";
import { scenarioLayout } from "../../src/sheets/scenarios/scenario-sheet";
import { shoppersFor } from "../support/by-hand";
import { drawShoppers, NO_OFFER, playLiterally } from "../support/literal-period";
import { recalculate } from "../support/headless-grid";
import { adviceFor, scenarioFor, valuesOf } from "../support/sheets";
import { withCallsApart } from "./calls-apart";

const ROOMS = [
  ["Standard", 119, 24, 22],
  ["Superior", 144, 14, 6],
  ["Deluxe", 164, 8, 2.5],
] as const;

/** Made up: a small hotel's arrivals in the first half of March 2026, as its system would list them. */
function reservationsCsv() {
  const random = new Random(1);
  const stays = Array.from({ length: 16 }, (_, day) => `2026-03-${String(day + 1).padStart(2, "0")}`).flatMap(
    (arrival) =>
      ROOMS.flatMap(([room, rate, , perNight]) =>
        Array.from({ length: Math.round(perNight * (0.5 + 0.4 * random.uniform())) }, () => [
          arrival,
          1 + Number(random.uniform() < 0.5),
          room,
          rate,
          random.uniform() < 0.1 ? "Cancelled" : "Checked out",
        ]),
      ),
  );
  return writeCsv([
    ["Reservation", "Arrival", "Nights", "Room type", "Rate", "Status"],
    ...stays.map((stay, at) => [1001 + at, ...stay]),
  ]);
}

/** Made up: eight weeks of the counter of forecast.csv, every other one with a mystery car. */
function pilotSalesCsv() {
  const cars = valuesOf({ name: "", rows: forecastTable() }).slice(1) as [string, number, number, number][];
  const [prices, forecast, stock] = [1, 2, 3].map((column) => cars.map((car) => Number(car[column])));
  const truth = shoppersFor(prices, forecast, 0.27, 0.62);
  const shop = { ...truth, shoppers: Math.round(truth.shoppers), prices, stock };
  const weeks = Array.from({ length: 8 }, (_, week) => {
    const offer = week % 2 ? NO_OFFER : { pool: [3, 4], price: 62 };
    const { sold, orders } = playLiterally(shop, offer, drawShoppers(shop, 1, week));
    const rows = cars.map(([name, price], at) => [name, price, sold[at], offer.pool.includes(at) ? "yes" : null]);
    return [...rows, ...(offer.price ? [["Opaque", offer.price, orders[0], null]] : [])].map((row) => [
      `Week ${week + 1}`,
      ...row,
    ]);
  });
  return writeCsv([["Market", "Product", "Price", "Sold", "In pool"], ...weeks.flat()]);
}

function productsCsv({ products }: Inputs) {
  return writeCsv(table(productColumns(products), products));
}

/** The model on its best plan, and every sheet that the pane can add to it. */
function hotelSheets(): SheetLayout[] {
  const advice = adviceFor(HOTEL);
  const cheaper = HOTEL.products.map((product) => ({ ...product, price: product.price - 55 }));
  const scenarios = [
    scenarioFor("Median rates", HOTEL),
    scenarioFor("Pool of 3, ending in 9", {
      ...HOTEL,
      settings: { ...HOTEL.settings, minPool: 3, step: 10, ending: 9 },
    }),
    scenarioFor("All rates 55 lower", { ...HOTEL, products: cheaper }),
  ];
  return [
    hotelSheet(new PlanView(HOTEL.products, advice).plan),
    resultsLayout({ ...HOTEL, advice, source: "Hotel" }),
    comparisonLayout(scenarios),
    ...scenarios.map(scenarioLayout),
  ];
}

/** The first sheet is the one with formulas. */
async function workbookOf([first, ...others]: SheetLayout[]) {
  const [shown, calls] = withCallsApart(first);
  const named: SheetLayout[] = [];
  for (const sheet of [shown, ...others, calls]) {
    const taken = named.map(({ name }) => name);
    named.push({ ...sheet, name: freeSheetName(sheet.name, taken) });
  }
  const calculated = await recalculate(named);
  const failed = calculated.find((sheet) =>
    valuesOf(sheet)
      .flat()
      .some((cell: any) => cell?.kind === "error"),
  );
  if (failed) throw new Error(`A formula on the sheet ${failed.name} gives an error.`);
  return writeXlsx(calculated);
}

export const TABLES = {
  "hotel.csv": () => productsCsv(HOTEL),
  "car-counter.csv": () => productsCsv(CAR_COUNTER),
  "hotel-quarter.csv": () => writeCsv(quarterTable()),
  "forecast.csv": () => writeCsv(forecastTable()),
  "pilot-sales.csv": pilotSalesCsv,
  "bookings.csv": () => writeCsv(bookingsTable()),
  "reservations.csv": reservationsCsv,
  "rooms.csv": () => writeCsv([["Room type", "Rooms"], ...ROOMS.map(([room, , count]) => [room, count])]),
  "notebooks.csv": () => writeCsv(notebooksTable()),
  "business-and-leisure.csv": () => writeCsv(twoTypesTable()),
  "markets.csv": () => writeCsv(marketsTable()),
};

export const WORKBOOKS = {
  "hotel.xlsx": () => workbookOf(hotelSheets()),
  "car-counter.xlsx": () => workbookOf([carCounterSheet()]),
  "paper-examples.xlsx": () => workbookOf([paperSheet()]),
};
