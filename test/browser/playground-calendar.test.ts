// A revenue manager's morning, in the production build. The forecast is made up.
import { expect } from "vitest";
import { QUESTIONS, THEMES } from "./support/pane";
import { eventually, test } from "./support/test";

const NIGHTS = Array.from({ length: 7 }, (_, night) => `2027-02-0${night + 1}`);
/** Standard rooms run short on the first five nights. Everything sells out on the sixth, and nothing is left on the last. */
const ROOMS = [
  ["Standard", 120, 20, 45],
  ["Superior", 145, 35, 14],
  ["Deluxe", 165, 25, 7],
] as const;
const FORECAST = [
  "Stay Date,Room Type,BAR (£),Rooms Left,Forecast Pickup",
  ...NIGHTS.flatMap((date, night) =>
    ROOMS.map(([room, rate, left, pickup]) =>
      [date, room, rate, night === 6 ? 0 : left, night === 5 ? 3 * left : pickup].join(),
    ),
  ),
].join("\n");

async function openForecast({ playground, pane }) {
  await playground.chooseFile("nights.csv", FORECAST);
  await playground.opened("nights");
  await pane.reads("nights");
  await pane.button("Next: shoppers").click();
  await pane.field(QUESTIONS.salesLost).fill("20");
  await pane.field(QUESTIONS.recapture).fill("70");
  await pane.field(QUESTIONS.flexible).fill("20");
  return pane.optimize("nights load");
}

function column(rows, header) {
  return rows.slice(1, 8).map((row) => row[rows[0].indexOf(header)] ?? null);
}

test("a forecast file becomes a calendar and a load sheet, and tomorrow only what moved is marked", async ({
  playground,
  pane,
}) => {
  expect(await openForecast({ playground, pane })).toMatch(
    /^Open on 5 of 7 dates: .* should add £[\d,.]+ .* to revenue of £/,
  );
  const load = () => playground.cells("nights load");
  expect(column(await load(), "Status")).toEqual(["Open", "Open", "Open", "Open", "Open", "Closed", "Closed"]);
  expect(column(await load(), "Changed")).toEqual(Array(7).fill(null));

  await pane.button(/Sat 6 Feb/).click();
  expect(await pane.section("Verdict").innerText()).toContain("should sell without a discount");
  await pane.button("All dates").click();
  await pane.button(/Tue 2 Feb/).click();
  expect(await pane.fact("In the pool")).toBe("Superior, Deluxe");
  expect(await pane.rows("Stock against demand")).toHaveLength(4);
  await pane.shows("Revenue at each opaque price");
  await pane.button("All dates").click();

  // Superior and Deluxe fill up on the 2nd, and five more are free on the 4th. She has retyped the 5th's allotment.
  const sheets = await playground.sheetNames();
  await playground.write("E6", [[100], [100]], "nights");
  await playground.write("E12", [[24]], "nights");
  await playground.write("F6", [[3]], "nights load");
  await pane.shows("This result is older than its table");
  await pane.button("Optimize").click();
  await pane.shows("Your edits to 1 row of it are kept");
  await pane.idle();
  expect(column(await load(), "Changed")).toEqual([
    null,
    "Closed",
    null,
    expect.stringMatching(/^(Price|Allotment) was/),
    expect.stringMatching(/^Your edit is kept. OPQ says allotment \d+$/),
    null,
    null,
  ]);
  expect(column(await load(), "Allotment")[4]).toBe(3);
  expect(await playground.sheetNames()).toEqual(sheets);

  // A decision of hers adds to this morning's marks.
  await pane.button(/Mon 1 Feb/).click();
  await pane.button("Decide it yourself").click();
  await pane.button("Close it").click();
  await eventually(async () => column(await load(), "Changed").slice(0, 3)).toEqual(["Closed", "Closed", null]);

  // Whoever opens the workbook and plans again finds the marks that she has not cleared, until the forecast changes.
  await pane.idle();
  await playground.write("H2", [[null]], "nights load");
  const marks = column(await load(), "Changed");
  await playground.reload();
  await playground.select("A1", "nights");
  await pane.reads("nights");
  await pane.optimize("nights load");
  expect(column(await load(), "Changed")).toEqual([null, "Closed", ...marks.slice(2)]);
  await playground.write("E20", [[99]], "nights");
  await playground.select("A1", "nights");
  await pane.button("Optimize").click();
  await eventually(async () => column(await load(), "Changed").slice(0, 4)).toEqual([null, null, null, null]);
  await pane.shows("load that too: 2, 4 Feb 2027.");
});

test("a status or price that she types on the load sheet is pointed out, and can become her decision", async ({
  playground,
  pane,
}) => {
  await openForecast({ playground, pane });
  const load = () => playground.cells("nights load");
  await pane.button("Make them whole").click();
  await eventually(async () =>
    column(await load(), "Price")
      .slice(0, 5)
      .every(Number.isInteger),
  ).toBe(true);
  await pane.idle();
  expect(await pane.button("Make them whole").count()).toBe(0);

  await playground.write("C2", [["closed"]], "nights load");
  await playground.write("D3", [[87]], "nights load");
  await playground.select("A1", "nights");
  await pane.button("Optimize").click();
  // The pool's lowest rate is 145.
  await pane.shows("Mon 1 Feb 2027 is closed, Tue 2 Feb 2027 is at 87.00 (40% off its pool). The plan does not");
  await pane.idle();
  expect(column(await load(), "Discount")[1]).toBe(0.4);

  await pane.button("Plan with my edits").click();
  await pane.shows(/^Open on 4 of 7 dates/);
  await pane.idle();
  expect(await pane.fact("Decided by hand")).toMatch(/^2 dates/);
  expect(await pane.button("Plan with my edits").count()).toBe(0);
  expect(column(await load(), "Price").slice(0, 2)).toEqual([null, 87]);
  expect(column(await load(), "Changed").slice(0, 2)).toEqual(["Closed", expect.stringMatching(/^Price /)]);

  // Opening it again hands the date back to OPQ.
  await playground.write("C2", [["Open"]], "nights load");
  await playground.select("A1", "nights");
  await pane.button("Optimize").click();
  await pane.shows("Mon 1 Feb 2027 is open with no price");
  await pane.idle();
  await pane.button("Write a page for your manager").click();
  await eventually(async () => (await playground.cells()).flat().join()).toContain("edited by hand in 1 row");
  await pane.idle();
  await pane.button("Plan with my edits").click();
  await pane.shows(/^Open on 5 of 7 dates/);
  await eventually(async () => column(await load(), "Changed")[0]).toBe("Opened");
  expect(column(await load(), "Price")[0]).toBeGreaterThan(100);
});

test("her answers and her own decision survive a reload, and every screen fits 320 pixels in every theme", async ({
  playground,
  pane,
  page,
}) => {
  await openForecast({ playground, pane });
  await page.setViewportSize({ width: 800, height: 900 });
  await eventually(() => pane.section("OPQ").boundingBox()).toMatchObject({ width: 320 });
  for (const theme of THEMES) {
    await pane.setTheme(theme);
    expect(await pane.flaws(), theme).toEqual([]);
    await pane.button(/Mon 1 Feb/).click();
    await pane.shows("Revenue at each opaque price");
    expect(await pane.flaws(), theme).toEqual([]);
    await pane.button("All dates").click();
  }

  await pane.button(/Mon 1 Feb/).click();
  await pane.button("Decide it yourself").click();
  await pane.button("Close it").click();
  await pane.shows(/no opaque product, which should earn about £[\d,.]+ less than OPQ's own plan/);
  await eventually(async () => (await playground.cells("OPQ inputs")).flat()).toContain("Decision");
  await pane.idle();

  await playground.reload();
  await playground.select("A1", "nights");
  await pane.reads("nights");
  expect(await pane.optimize("nights load")).toMatch(/^Open on 4 of 7 dates/);
  expect(await pane.fact("Decided by hand")).toMatch(/^1 date, which should cost about £/);
});
