import type { SheetLayout } from "../../cells/layout";
import { type RowPlan, todaysPlan } from "../../pricing/plan-view";
import { modelLayout } from "../model/model-sheet";
import { CAR_COUNTER, HOTEL } from "./example-inputs";
import {
  bookingsSheet,
  forecastSheet,
  marketsSheet,
  notebooksSheet,
  quarterSheet,
  shopSheet,
  twoTypesSheet,
} from "./made-up";
import { paperSheet } from "./paper";

/** Every example, with the one to open on first. */
export function exampleSheets(): SheetLayout[] {
  return [
    quarterSheet(),
    hotelSheet(),
    forecastSheet(),
    shopSheet(),
    notebooksSheet(),
    twoTypesSheet(),
    bookingsSheet(),
    carCounterSheet(),
    paperSheet(),
    marketsSheet(),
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
