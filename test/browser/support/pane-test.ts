import type { SheetLayout } from "../../../src/cells/layout";
import { hotelSheet } from "../../support/undercutting-hotel";
import { Pane } from "./pane";
import { PanePage, startPaneSite } from "./pane-page";
import { testOn } from "./site-test";

export { eventually } from "./site-test";

interface Fixtures {
  /** Starts the pane on a workbook of these sheets, or on an empty one. It does not wait for a table to be read. */
  start(...sheets: SheetLayout[]): Promise<{ book: PanePage; pane: Pane }>;
  /** For a test that does not call `start`: a workbook with the hotel. */
  book: PanePage;
  /** The pane of `book`, once it has read the hotel. */
  pane: Pane;
}

/** For the pane alone, 320 px wide, on a workbook in memory. */
export const test = testOn(startPaneSite).extend<Fixtures>({
  start: ({ site, page }, use) =>
    use(async (...sheets) => {
      const book = await PanePage.open(page, site, sheets);
      return { book, pane: new Pane(book) };
    }),
  book: async ({ start }, use) => use((await start(hotelSheet())).book),
  pane: async ({ book }, use) => {
    const pane = new Pane(book);
    await pane.reads("Hotel");
    await use(pane);
  },
});
