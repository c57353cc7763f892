import { expect } from "vitest";
import { manyMarketsSheet, purchases, weekSheet } from "../support/pane-tables";
import { beside } from "../support/sheets";
import { QUESTIONS } from "./support/pane";
import { eventually, test } from "./support/pane-test";

const BUY_RATE = "Share of shoppers who buy";

test("an empty workbook offers the example", async ({ book, pane }) => {
  await book.addSheet({ name: "Empty", rows: [] });
  await book.deleteSheet("Hotel");
  await pane.button("Insert example").waitFor();
  await pane.button("Optimize").click();
  await pane.shows("There is no table to work on yet");
  await pane.button("Insert example").click();
  await pane.reads("Reservations");
  await pane.optimize("Reservations load");
  expect(await pane.section("Verdict").innerText()).toMatch(
    /Run of house: Superior King or Superior Twin, .* never under Standard\.\s+.*: open on \d+ of 90 dates, it should add €/,
  );
});

test("the question about dates quotes her own cell, and an overbooked product is sold out", async ({ book, pane }) => {
  const rows = [
    ["Date", "Product", "Price", "Forecast", "Stock"],
    ...["01/04/2027", "01/05/2027"].flatMap((date) => [
      [date, "Mini", 40, 30, -1],
      [date, "Van", 60, 5, 20],
    ]),
  ];
  await pane.open({ name: "Cars", rows });
  await pane.root.getByLabel("Which date is 01/04/2027?").selectOption({ label: "Mon 4 Jan 2027" });
  await pane.shows("2 dates with prices and a forecast");
  await pane.shows("Stock below 0 was taken for oversold");
  await pane.step("Shoppers");
  await pane.field(QUESTIONS.salesLost).fill("20");
  await pane.field(QUESTIONS.recapture).fill("70");
  await pane.field("For how many nights or days is a booking, on average?").fill("1");
  await pane.root.getByRole("checkbox", { name: "free upgrades" }).uncheck();
  expect(await pane.optimize("Cars load")).toMatch(
    /^Not worth it: .* closed on all 2 dates, .* left in stock\. It pays where/,
  );
  await pane.button(/Tue 5 Jan/).waitFor();
  const mini = (await book.cells("Cars details")).find((cells) => cells[1] === "Mini");
  expect(mini?.slice(5, 8)).toEqual([0, 0, 0]);
});

test("a booking history leads to a written plan, with no formula typed", async ({ book, pane }) => {
  await book.addSheet({ name: "Log", rows: [] });
  await book.write("A1", purchases(150));
  await pane.shows("A booking history of 5 products on 150 occasions");
  await pane.button("Optimize").click();
  await pane.shows("The history has only purchases");
  await pane.field(BUY_RATE).fill("30");
  await pane.button("Estimate valuations").click();

  const [header, ...shares] = await pane.rows("Observed and fitted shares");
  const economy = purchases(150).filter(([, name, , sold]) => name === "Economy" && sold === 1).length;
  expect(header.slice(1, 3)).toEqual(["Observed", "Fitted"]);
  expect(shares[0].slice(1, 3).map(parseFloat)).toEqual(Array(2).fill(expect.closeTo(economy / 1.5, 0.9)));
  expect(await pane.fact("Buy rate, all on sale")).toContain("you gave 30%");
  await pane.reads("Products");

  const verdict = await pane.optimize();
  expect(verdict).toMatch(/^(Go ahead|Test first): an opaque product at /);
  expect((await book.cells("OPQ results")).flat()).toContain(verdict);
});

test("last period's sales and two answers lead to a plan in one click", async ({ book, pane }) => {
  const rows = [
    ["Product", "Price", "Sold"],
    ["Small", 50, 120],
    ["Large", 80, 80],
  ];
  await pane.open({ name: "May", rows });
  await pane.step("Shoppers");
  await pane.field(QUESTIONS.salesLost).fill("25");
  await pane.button("Advanced").click();
  await pane.field("Number of shoppers").fill("1000");
  await pane.optimize();
  expect(await pane.fact("Revenue for the whole period")).toContain("against 12,400 today");
  expect(await book.sheetNames()).toEqual(["Hotel", "May", "OPQ inputs", "OPQ results"]);
  await pane.step("Share");
  await pane.button("Build model").click();
  await pane.reads("OPQ model");
  const model = await book.cells("OPQ model");
  expect(["Sales lost", "Shoppers"].map((label) => beside(model, label)[0])).toEqual([0.25, 1000]);
});

test("a forecast, three answers and some limits lead to a plan within the stock", async ({ start }) => {
  const { book, pane } = await start(weekSheet({}));
  await pane.reads("Week");
  await pane.button("Optimize").click();
  await pane.shows("This is needed first");
  await pane.button("Start with 20%").click();
  await pane.field(QUESTIONS.recapture).fill("5");
  await pane.shows("Only 5% of shoppers buy here");
  await pane.field(QUESTIONS.recapture).fill("70");
  await pane.field(QUESTIONS.flexible).fill("10");

  await pane.button("Next: rules").click();
  await pane.button("Least discount, gain and pool").click();
  await pane.field("Least discount").fill("15");
  await pane.field("Deepest discount").fill("15");
  await pane.field("Commission on opaque sales").fill("2");
  await pane.button("Rules for single products").click();
  await pane.root.getByRole("checkbox", { name: "Estate must be in the pool" }).check();
  for (const name of ["Mini", "Compact"])
    await pane.root.getByRole("checkbox", { name: `${name} may be in` }).uncheck();
  await pane.button("Name, currency, order cost and search").click();
  await pane.field("Name of the opaque product").fill("Mystery car");

  const verdict = await pane.optimize();
  expect(verdict).toContain("an opaque product at 51.00 (15% off) from Estate and Van");
  expect(await pane.fact("Status")).toMatch(/^Open\. .*units that would be left over/);
  expect(await pane.fact("Allotment")).toMatch(/^\d+ units, as a safety stop/);
  expect(await pane.fact("Filled from")).toMatch(/Van \d+%/);
  expect(await pane.root.innerText()).not.toContain("proven best");
  const [, mini, , , van] = await pane.rows("Stock against demand");
  expect([mini[1], van[1]]).toEqual(["45", "60"]);
  expect(Number(mini.at(-2))).toBeLessThan(1);
  expect(Number(van.at(-1))).toBeLessThan(Number(van.at(-2)));
  expect((await pane.rows("Sales before and after")).at(-2)?.[0]).toBe("Mystery car");
  expect(await pane.root.innerText()).not.toMatch(/valuation|\bscale\b|NaN|undefined/i);

  const results = await book.cells("OPQ results");
  expect(results.flat()).toContain(verdict);
  expect(["Sales lost", "Recapture", "Flexible", "Commission"].map((name) => beside(results, name)[0])).toEqual([
    0.2, 0.7, 0.1, 0.02,
  ]);
  expect(await book.sheetNames()).toEqual(["Week", "OPQ inputs", "OPQ results"]);
});

test("a year of markets is solved, and a bad one is listed with its cell", async ({ book, pane }) => {
  await pane.open(manyMarketsSheet(365));
  await book.write("C11", [["call us"]]);
  await pane.shows("1 market cannot be read");
  expect(await pane.optimize("Days load")).toMatch(
    /: open in 364 of 364 markets, .* \(2\.7%\) .*1 more market could not/,
  );
  expect(await pane.section("1 market not planned").innerText()).toMatch(/Day 2\s+Days!C11: 'call us' is not a number/);
  expect(await pane.rows("Plans by market")).toHaveLength(1 + 12);
  expect((await pane.rows("Plans by market"))[0]).toContain("Uplift over today");
  const load = await book.cells("Days load");
  expect([load[365][0], load[1][3], load[2][2]]).toEqual(["Day 365", 39, "Closed"]);
  expect((await book.cells("Days details"))[1].join()).toMatch(/Made by OPQ .* from Days.*scale 20/);
  await pane.button("Go to C11").click();
  await eventually(() => book.selection()).toBe("C11");
});

test("Cancel keeps the markets that are done", async ({ pane }) => {
  const { rows } = manyMarketsSheet(3);
  const endless = Array.from({ length: 24 }, (_, car) => ["Endless", `Car ${car}`, 100 + car, 30 + (car % 7)]);
  await pane.open({ name: "Days", rows: [["Decide", "assortment"], ["Search", "exhaustive"], ...rows, ...endless] });
  await pane.button("Optimize").click();
  await eventually(() => pane.fact("Solved so far")).toMatch(/^3\s+of 4 markets/);
  await pane.button("Cancel").click();
  expect(await pane.section("Verdict").innerText()).toMatch(/of 3 markets, .*1 more market could not be planned/);
});

test("a table with unknown headers is asked about, and not passed over for another", async ({ book, pane }) => {
  const rows = [
    ["Zimmer", "Betrag", "Erwartet"],
    ["Small", 50, 120],
    ["Large", 80, 80],
  ];
  await book.addSheet({ name: "Neu", rows });
  await pane.button("Optimize").click();
  await pane.shows("Which column is which?");
  expect(await book.sheetNames()).not.toContain("OPQ results");
  for (const [name, role] of [
    ["Betrag", "Price"],
    ["Erwartet", "Forecast"],
  ]) {
    await pane.root.getByRole("combobox", { name }).selectOption(role);
    await pane.idle();
  }
  await pane.button("Next: shoppers").click();
  await pane.field(QUESTIONS.salesLost).fill("0.2");
  await pane.field(QUESTIONS.recapture).fill("70");
  await pane.shows("Enter 20 for a share of 0.2");
  await pane.field(QUESTIONS.salesLost).fill("20");
  await pane.optimize();
  expect(await pane.fact("Revenue for the whole period")).toContain("12,400");
});

test("a product that is barred and then renamed is not let in without a word", async ({ start }) => {
  const { book, pane } = await start(weekSheet());
  await pane.reads("Week");
  await pane.step("Rules");
  await pane.button("Rules for single products").click();
  await pane.root.getByRole("checkbox", { name: "Van may be in" }).uncheck();
  await book.write("A8", [["Minibus"]], "Week");
  await pane.shows(/Van.*no longer/);
});

test("a column that looks like stock under an unknown header is offered as that", async ({ start }) => {
  const rows = [
    ["Car", "Rate", "Forecast", "Fleet available"],
    ["Small", 40, 30, 20],
    ["Large", 60, 10, 25],
  ];
  const { pane } = await start({ name: "Fleet", rows });
  await pane.shows("Fleet available as Stock left to sell");
  await pane.button("Use these").click();
  await pane.shows("25 left");
});
