import type { SheetLayout } from "../../cells/layout";
import { NO_CHOICES } from "../../pricing/choices";
import { type RowPlan, todaysPlan } from "../../pricing/plan-view";
import { optionsIn, settingsBlock } from "../input-blocks";
import { inputsLayout } from "../inputs-sheet";
import { modelLayout } from "../model/model-sheet";
import { CAR_COUNTER, HOTEL } from "./example-inputs";
import {
  bookingsSheet,
  busyHotelSheet,
  forecastSheet,
  HOTEL_ANSWERS,
  marketsSheet,
  notebooksSheet,
  quarterSheet,
  shopSheet,
  twoTypesSheet,
} from "./made-up";
import { madeUpHotelSheets } from "./made-up-hotel";
import { paperSheet } from "./paper";

/** Every example, with the one to open on first. */
export function exampleSheets(): SheetLayout[] {
  const [list, ...joined] = reservationsExample();
  const inputs = inputsLayout(list.name, { ...NO_CHOICES, joined: joined.map(({ name }) => name) });
  return [
    list,
    ...joined,
    quarterSheet(),
    busyHotelSheet(),
    hotelSheet(),
    forecastSheet(),
    shopSheet(),
    notebooksSheet(),
    twoTypesSheet(),
    bookingsSheet(),
    carCounterSheet(),
    paperSheet(),
    marketsSheet(),
    { ...inputs, name: `${inputs.name} (example)` },
  ];
}

/** The made-up hotel's export, with answers about its shoppers above the list. Every rule is at its default. */
export function reservationsExample(): SheetLayout[] {
  const [list, ...others] = madeUpHotelSheets();
  const above = [list.rows[0], ...settingsBlock(HOTEL_ANSWERS, optionsIn([HOTEL_ANSWERS]), "input"), []];
  return [
    { ...list, rows: [...above, ...list.rows.slice(1)], frozenRows: above.length + 1 },
    // Her own sheets are likely to have the plain names.
    ...others.map((sheet) => ({ ...sheet, name: `Example ${sheet.name.toLowerCase()}` })),
  ];
}

/** It opens on today's offer unless it is given a plan, which leaves the finding to Optimize. */
export function hotelSheet(plan?: RowPlan): SheetLayout {
  const note =
    "A real hotel's rooms, fitted to bookings from Bodea, Ferguson and Garrow (2009) at an assumed buy rate of 20%.";
  return modelLayout({ ...HOTEL, name: "Hotel", note, plan });
}

/** It opens with a mystery car on sale, drawn from all five classes. */
export function carCounterSheet(): SheetLayout {
  const plan = { ...todaysPlan(CAR_COUNTER.products), opaquePrice: 38.71 };
  return modelLayout({ ...CAR_COUNTER, name: "Car counter", note: "A made-up car rental counter.", plan });
}
