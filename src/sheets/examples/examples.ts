import type { SheetLayout } from "../../cells/layout";
import { NO_CHOICES } from "../../pricing/choices";
import type { Settings } from "../../pricing/options";
import { type RowPlan, todaysPlan } from "../../pricing/plan-view";
import { optionsIn, settingsBlock } from "../input-blocks";
import { inputsLayout } from "../inputs-sheet";
import { modelLayout } from "../model/model-sheet";
import { CAR_COUNTER, HOTEL } from "./example-inputs";
import {
  bookingsSheet,
  busyHotelSheet,
  HOTEL_ANSWERS,
  marketsSheet,
  notebooksSheet,
  quarterSheet,
  shopSheet,
  twoTypesSheet,
} from "./made-up";
import { madeUpCarSheets } from "./made-up-cars";
import { madeUpHotelSheets } from "./made-up-hotel";
import { paperSheet } from "./paper";

const CAR_ANSWERS = { salesLost: 0.2, recapture: 0.7, upgrades: true, commission: 0.15, opaqueName: "Mystery car" };

/** Every example, with the one to open on first. */
export function exampleSheets(): SheetLayout[] {
  const [reservations, rentals] = [reservationsExample(), rentalsExample()];
  return [
    ...reservations,
    ...rentals,
    quarterSheet(),
    busyHotelSheet(),
    hotelSheet(),
    shopSheet(),
    notebooksSheet(),
    twoTypesSheet(),
    bookingsSheet(),
    carCounterSheet(),
    paperSheet(),
    marketsSheet(),
    joiningSheet(reservations, "example"),
    joiningSheet(rentals, "car example"),
  ];
}

/** The sheet of inputs that joins a list to the sheets after it. */
function joiningSheet([list, ...joined]: readonly SheetLayout[], tag: string): SheetLayout {
  const inputs = inputsLayout(list.name, { ...NO_CHOICES, joined: joined.map(({ name }) => name) });
  return { ...inputs, name: `${inputs.name} (${tag})` };
}

/** Every rule is at its default. */
export function reservationsExample(): SheetLayout[] {
  return withAnswers(madeUpHotelSheets(), HOTEL_ANSWERS);
}

/** The mystery car sells through a booking site, which takes a commission. */
export function rentalsExample(): SheetLayout[] {
  return withAnswers(madeUpCarSheets(), CAR_ANSWERS);
}

/** A made-up export, with the seller's answers above its list. */
function withAnswers([list, ...others]: readonly SheetLayout[], answers: Settings): SheetLayout[] {
  const above = [list.rows[0], ...settingsBlock(answers, optionsIn([answers]), "input"), []];
  return [
    { ...list, rows: [...above, ...list.rows.slice(1)], frozenRows: above.length + 1 },
    // The prefix avoids a clash with the user's own sheets, which are likely to have the plain names.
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
