// From a plan to a pilot, its outcome and the next plan. The hotel and its sales are made up.
import { expect } from "vitest";
import { shoppersFor } from "../support/by-hand";
import { drawShoppers, playLiterally } from "../support/literal-period";
import { listOf } from "../support/markets";
import { trialHotel } from "../support/trial-hotel";
import { sheet } from "../tables/sheets";
import { QUESTIONS } from "./support/pane";
import { test } from "./support/pane-test";

const NAMES = ["Standard", "Superior", "Deluxe"];
const [PRICES, STOCK, PICKUP] = [
  [120, 145, 165],
  [80, 140, 100],
  [180, 56, 28],
];
const NIGHTS = listOf(8, (night) => `2027-02-0${night + 1}`);
const FORECAST = [
  ["Date", "Room", "Rate", "Rooms left", "Forecast"],
  ...NIGHTS.flatMap((date) => NAMES.map((name, at) => [date, name, PRICES[at], STOCK[at], PICKUP[at]])),
];

/** The Sold column for a sheet of actuals, from shoppers who mind a rise of 10% twice as much as she thinks. */
function simulatedSales([, ...rows]) {
  const truth = shoppersFor(PRICES, PICKUP, 0.4, 0.6);
  const shop = { ...truth, shoppers: Math.round(truth.shoppers), prices: PRICES, stock: STOCK, upgrades: true };
  return NIGHTS.flatMap((date, night) => {
    const own = rows.filter(([market]) => market === date);
    const offer = { pool: [0, 1, 2].filter((at) => own[at][4] === "Yes"), price: own[3]?.[2] ?? null };
    const { sold, orders } = playLiterally(shop, offer, drawShoppers(shop, 1, night));
    return [...sold, ...orders].slice(0, own.length).map((units) => [units]);
  });
}

test("a plan becomes a pilot, whose sales give an outcome and better answers to plan with", async ({ start }) => {
  const { book, pane } = await start({ name: "Nights", rows: FORECAST });
  await pane.reads("Nights");
  await pane.step("Shoppers");
  await pane.field(QUESTIONS.salesLost).fill("20");
  await pane.field(QUESTIONS.recapture).fill("60");
  await pane.field(QUESTIONS.averageStay).fill("1");
  const before = await pane.optimize("Nights load");
  expect(await pane.fact("Chance of gain")).toContain("rests on your answers");
  await pane.button("Write a page for your manager").click();
  await pane.idle();

  await pane.button("Plan a pilot").click();
  await pane.button("Write the pilot").click();
  await pane.shows("Pilot: open on 4 dates and closed on 4 like them.");
  expect((await book.cells("OPQ summary")).flat()).toEqual(
    expect.arrayContaining([before.replace(/\s+/g, " "), "Downside", "Opaque sales"]),
  );
  expect((await book.cells("OPQ pilot")).filter((row) => row[1] === "Test")).toHaveLength(4);

  await pane.button("Read the outcome").click();
  await pane.shows("No sales are filled in yet");
  await book.write("D2", simulatedSales(await book.cells("OPQ pilot actuals")), "OPQ pilot actuals");
  // Her table has moved on by now.
  await book.write("E2", [[0], [0], [0]], "Nights");
  await pane.button("Read the outcome").click();
  await pane.shows(/^The opaque product sold [\d,]+ room nights .* on 4 open dates/);
  await pane.shows(/^Worked: /);
  const learnt = await pane.fact("The sales lost to a 10% rise");
  const outcome = await pane.fact("Open against closed");
  expect(await pane.flaws()).toEqual([]);

  await pane.button("Use these answers and plan again").click();
  await pane.shows("These answers are now under Shoppers");
  expect(await pane.writtenTo("Nights load")).not.toBe(before);
  await pane.step("Shoppers");
  expect(learnt).toContain(`About ${Math.round(Number(await pane.field(QUESTIONS.salesLost).inputValue()))}%`);

  // Reading the same sales again starts from the answers that the pilot was planned with.
  await pane.step("Result");
  await pane.button("Read the outcome").click();
  await pane.button("Use these answers and plan again").waitFor();
  expect(await pane.fact("The sales lost to a 10% rise")).toBe(learnt);
  expect(learnt).toContain("It was taken as 20%");
  expect(await pane.fact("Open against closed")).toBe(outcome);

  await book.write("D2", [[1]], "OPQ pilot actuals");
  await pane.shows("Out of date: the sales have changed");
  expect(await pane.button("Write it to a sheet").count()).toBe(0);
});

test("a list needs no typing: its pilot is recorded, and its statement holds the sales against the promise", async ({
  start,
}) => {
  const { files, truth } = trialHotel({ weeks: 4, isOpen: () => true });
  const rowsOf = (text: string) => sheet("", text).rows;
  const settings = [
    ["Sales lost", 0.35],
    ["Recapture", 0.55],
    ["As of", "2026-12-14"],
    ["First date", "2027-01-04"],
    ["Last date", "2027-01-31"],
  ];
  const { book, pane } = await start({ name: "List", rows: rowsOf(files["list.csv"]) });
  await book.addSheet({
    name: "Rooms",
    rows: rowsOf("Room type,Rooms,Rate|Standard,40,100|Superior,60,130|Deluxe,50,160"),
  });
  await book.addSheet({ name: "Settings", rows: settings });
  await book.select("A1", "List");
  await pane.reads("List");
  await pane.root.getByRole("checkbox", { name: "Rooms" }).check();
  await pane.shows("28 dates");
  await pane.optimize("List load");
  expect(await book.cells("List record")).toHaveLength(1 + 28);

  await pane.button("Plan a pilot").click();
  await pane.button("Write the pilot").click();
  await pane.shows("Pilot: open in 2 weeks and closed in 2 like them.");
  await pane.button("Start the pilot").click();
  await pane.shows("14 dates to load");
  expect((await book.cells("List load")).filter((row) => row[2] === "Closed")).toHaveLength(14);
  expect((await book.cells("List record")).filter((row) => row.includes("Control"))).toHaveLength(14);

  await book.write("B3", [["2027-02-01"]], "Settings");
  await book.write("B4", [[null], [null]], "Settings");
  await pane.button("Did it work?").click();
  await pane.button("Review the sales").click();
  await pane.shows(`sold ${truth.units} room nights`);
  expect(await pane.fact("Offers")).toContain("From the record of the pilot");
  expect(await pane.flaws()).toEqual([]);
  await pane.button("Write it to a sheet").click();
  await pane.idle();
  expect((await book.cells("OPQ statement")).find((row) => row[0] === "Total")).toContain(truth.units);
});
