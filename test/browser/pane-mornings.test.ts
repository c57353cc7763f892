import { expect } from "vitest";
import { forecastRows, forecastSheet, liveFiveMornings, NIGHTS } from "../support/morning-forecast";
import { eventually, test } from "./support/pane-test";
import { recordsOf } from "./support/stored-workbook";

test("five mornings with her own edits", async ({ start, page }) => {
  const { book, pane } = await start(forecastSheet());
  await pane.reads("Nights");
  const load = async () => recordsOf(await book.cells("Nights load"));
  async function press() {
    await book.select("A6", "Nights");
    await pane.button("Optimize").click();
  }
  await liveFiveMornings({
    write: (sheet, address, values) => book.write(address, values, sheet),
    load,
    async optimize() {
      await press();
      // The last thing that a run does is to show the load sheet.
      await eventually(() => book.cell("A1")).toBe("Market");
      await pane.writtenTo("Nights load");
    },
    async declined() {
      await press();
      const question = await page.getByRole("alertdialog").innerText();
      await pane.answer("Cancel");
      await pane.button("Go to D7").waitFor();
      await pane.idle();
      return question;
    },
    async markLoaded() {
      const changes = await pane.section("5 dates to load").innerText();
      expect(changes).toMatch(/Tue 2 Feb 2027\s+Closed: Superior King picked up 35/);
      expect(await pane.root.locator("[role=tabpanel] section").first().getAttribute("aria-label")).toBe(
        "5 dates to load",
      );
      expect(await pane.flaws()).toEqual([]);
      await pane.button("I have loaded these").click();
      await pane.section("Nothing to load").waitFor();
      await pane.idle();
    },
  });
});

test("a load sheet that another has replaced is named in quotes", async ({ start }) => {
  const { name, rows } = forecastSheet(forecastRows(NIGHTS.slice(0, 2)));
  const { book, pane } = await start({ name, rows: [["Max price change", null], ...rows] });
  await pane.reads("Nights");
  await pane.optimize("Nights load");
  await book.write("B1", [[0.1]], "Nights");
  await book.select("A7", "Nights");
  await pane.button("Optimize").click();
  await pane.shows("Do not load the old sheet, 'Nights load'.");
});
