import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { openWorkbook } from "../../src/files/read-file";
import { forecastRows, forecastSheet, NIGHTS } from "../support/morning-forecast";
import { HEADER, withSettings } from "../support/pane-tables";
import { beside, HOSTILE_NAMES } from "../support/sheets";
import { eventually, test } from "./support/pane-test";

const near = (...amounts: number[]) => amounts.map((amount) => expect.closeTo(amount, 2));

test("scenarios are saved, compared and deleted", async ({ book, pane }) => {
  await pane.step("Share");
  await pane.saveScenario("Median rates");
  await pane
    .scenario("Median rates")
    .getByText("Opaque price 264.50. Revenue 209.48 per shopper, +4.2% on today.")
    .waitFor();
  await book.writeBeside("Shoppers", 100, "Hotel");
  await pane.scenario("Median rates").getByText("Your table or settings now differ").waitFor();
  await pane.saveScenario("Busy night");

  await pane.button("Compare 2 scenarios").click();
  await pane.shows("The comparison is on the sheet OPQ comparison.");
  expect(beside(await book.cells("OPQ comparison"), "Revenue")).toEqual(near(201.05, 209.48, 20105.05, 20947.53));

  await pane.button("Delete Busy night").click();
  await pane.answer("Cancel");
  await pane.idle();
  expect(await book.sheetNames()).toContain("OPQ scenario (2)");
  await pane.button("Delete Busy night").click();
  await pane.answer("Delete");
  await pane.scenario("Busy night").waitFor({ state: "detached" });
  expect(await book.sheetNames()).not.toContain("OPQ scenario (2)");
});

test("a scenario of many dates is current until she types on the load sheet", async ({ start }) => {
  const { book, pane } = await start(forecastSheet(forecastRows(NIGHTS.slice(0, 3))));
  await pane.reads("Nights");
  await pane.optimize("Nights load");
  await book.write("C2", [["Closed"]], "Nights load");
  await pane.step("Share");
  await pane.saveScenario("First closed");
  await pane.scenario("First closed").getByText("as they are now").waitFor();
  await book.write("F3", [[3]], "Nights load");
  await pane.scenario("First closed").getByText("Your table or settings now differ").waitFor();
});

test("scenarios keep names that look like formulas or markup", async ({ start }) => {
  const rows = withSettings({ Scale: 20 }, [HEADER, ...HOSTILE_NAMES.map((name) => [name, 74, 35])]);
  const { book, pane } = await start({ name: `Tom's "cars"`, rows });
  await pane.step("Share");
  await pane.button("Build model").click();
  await pane.reads("OPQ model");
  for (const name of ["=1+1", "<img src=x>", "__proto__"]) await pane.saveScenario(name);
  expect(await pane.scenario("<img src=x>").locator("img").count()).toBe(0);
  await pane.scenario("=1+1").getByRole("checkbox").uncheck();
  await pane.button("Compare 2 scenarios").click();
  await pane.shows("The comparison is on the sheet");
  expect(beside(await book.cells("OPQ comparison"), "Scenario")).toEqual(["<img src=x>", null, "__proto__", null]);
});

test("stale, damaged and newer scenarios are told apart, accessibly at 320 px", async ({ start }) => {
  const { sheets } = await openWorkbook(readFileSync("test/fixtures/scenarios-format-1.xlsx"), "Old");
  const { book, pane } = await start(...sheets);
  await pane.step("Share");
  await pane.scenario("Edited after saving").getByText("This result is older than its inputs").waitFor();
  await pane.shows("first select a table of products or a forecast");

  await book.writeBeside("Format version", 4, "OPQ scenario");
  await book.writeBeside("Economy", "call us", "OPQ scenario (2)");
  await pane.shows(/left as it is\. 'OPQ scenario'!B7: A newer OPQ saved this scenario/);
  await pane.shows(/left as it is\. 'OPQ scenario \(2\)'!B\d+: 'call us' is not a number/);
  expect(await pane.root.getByRole("listitem").count()).toBe(2);

  await pane.button("Rename =1+1").click();
  for (const theme of ["light", "dark"] as const) {
    await pane.setTheme(theme);
    await eventually(() => pane.flaws()).toEqual([]);
  }
});

test("a scenario is saved, renamed and deleted by keyboard alone, and the focus is never lost", async ({
  page,
  pane,
}) => {
  await pane.step("Share");
  const hasFocus = (locator: typeof pane.root) => locator.and(page.locator(":focus")).waitFor();
  const tabTo = async (locator: typeof pane.root) => {
    for (let tabs = 0; tabs < 12 && (await locator.and(page.locator(":focus")).count()) === 0; tabs++)
      await page.keyboard.press("Tab");
    await hasFocus(locator);
  };

  await tabTo(pane.field("Scenario name"));
  await page.keyboard.press("Enter");
  await pane.shows("Give the scenario a name");
  await page.keyboard.type("First");
  await page.keyboard.press("Enter");
  await pane.scenario("First").waitFor();
  await pane.idle();

  await tabTo(pane.button("Rename First"));
  await page.keyboard.press("Enter");
  await hasFocus(pane.field("New name"));
  await page.keyboard.press("Escape");
  await hasFocus(pane.button("Rename First"));
  await page.keyboard.press("Enter");
  await page.keyboard.press("End");
  await page.keyboard.type(" draft");
  await page.keyboard.press("Enter");
  await hasFocus(pane.button("Rename First draft"));

  await tabTo(pane.button("Delete First draft"));
  await page.keyboard.press("Enter");
  await tabTo(page.getByRole("alertdialog").getByRole("button", { name: "Delete" }));
  await page.keyboard.press("Enter");
  await pane.shows("None yet.");
  await pane.root.locator(":focus").waitFor();
});

test("many dates are saved, compared, and one of them modelled, accessibly at 320 px", async ({ start }) => {
  const nights = ["2027-01-04", "2027-01-05"].flatMap((date, day) => [
    [date, "King", 150, 10 + day],
    [date, "Twin", 150, 8],
    [date, "Deluxe", 180, 3],
  ]);
  const table = [["Date", "Product", "Price", "Forecast"], ...nights];
  const { book, pane } = await start({
    name: "Nights",
    rows: withSettings({ sales_lost: 0.4, recapture: 0.6 }, table),
  });
  await pane.step("Share");
  await pane.saveScenario("January");
  await pane
    .scenario("January")
    .getByText(/: open on 2 of 2 dates/)
    .waitFor();
  await pane.scenario("January").getByText("Its result is for your table and settings as they are now").waitFor();
  await pane.root.getByLabel("A model is for one date. Which?").selectOption("2027-01-05");
  await eventually(() => pane.flaws()).toEqual([]);

  await pane.button("Build model").click();
  await pane.reads("Model Tue 5 Jan 2027");
  await book.writeBeside("Opaque price", 119, "Model Tue 5 Jan 2027");
  await pane.saveScenario("Tuesday");
  await pane
    .scenario("Tuesday")
    .getByText(/Your plan: Opaque price 119.00\. .* for the whole period/)
    .waitFor();
  await pane.button("Compare 2 scenarios").click();
  await pane.shows("The comparison is on the sheet OPQ comparison.");
  expect(beside(await book.cells("OPQ comparison"), "Revenue")[2]).toBeCloseTo(19 * 150 + 3 * 180, 6);
});
