// What is in examples/. It lives among the tests because cached values come from their headless grid.
import { freeSheetName } from "../../src/cells/address";
import { table } from "../../src/cells/blocks";
import type { SheetLayout } from "../../src/cells/layout";
import { writeCsv } from "../../src/files/csv";
import { writeXlsx } from "../../src/files/xlsx/write-workbook";
import type { Inputs } from "../../src/pricing/inputs";
import { PlanView } from "../../src/pricing/plan-view";
import { CAR_COUNTER, HOTEL } from "../../src/sheets/examples/example-inputs";
import { carCounterSheet, hotelSheet } from "../../src/sheets/examples/examples";
import { bookingsTable, forecastTable, marketsTable, quarterTable } from "../../src/sheets/examples/made-up";
import { paperSheet } from "../../src/sheets/examples/paper";
import { productColumns } from "../../src/sheets/input-blocks";
import { resultsLayout } from "../../src/sheets/results-sheet";
import { comparisonLayout } from "../../src/sheets/scenarios/comparison";
import { scenarioLayout } from "../../src/sheets/scenarios/scenario-sheet";
import { recalculate } from "../support/headless-grid";
import { adviceFor, scenarioFor, valuesOf } from "../support/sheets";
import { withCallsApart } from "./calls-apart";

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
  "bookings.csv": () => writeCsv(bookingsTable()),
  "markets.csv": () => writeCsv(marketsTable()),
};

export const WORKBOOKS = {
  "hotel.xlsx": () => workbookOf(hotelSheets()),
  "car-counter.xlsx": () => workbookOf([carCounterSheet()]),
  "paper-examples.xlsx": () => workbookOf([paperSheet()]),
};
