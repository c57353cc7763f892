import type { SheetLayout } from "../layout";
import { bookingsSheet, marketsSheet, salesSheet } from "./made-up";
import { carCounterSheet, hotelSheet } from "./models";
import { paperSheet } from "./paper";

export { bookingsSheet, hotelSheet, marketsSheet, paperSheet, salesSheet };

/** Every example, with the one to open on first. */
export function exampleSheets(): SheetLayout[] {
  return [hotelSheet(), carCounterSheet(), paperSheet(), bookingsSheet(), salesSheet(), marketsSheet()];
}
