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
  await pane.field(QUESTIONS.averageStay).fill("1");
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
    /: open on 5 of 7 dates, it should add £[\d,.]+ .* to revenue of £/,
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

  // Superior and Deluxe fill up on the 2nd, and Superior is wanted a little more on the 4th. She has retyped the 5th's allotment.
  const sheets = await playground.sheetNames();
  await playground.write("E6", [[100], [100]], "nights");
  await playground.write("E12", [[14.2]], "nights");
  await playground.write("F6", [[3]], "nights load");
  await pane.shows("This result is older than its table");
  await pane.button("Optimize").click();
  await pane.section("2 dates to load").waitFor();
  await pane.idle();
  const closed = expect.stringMatching(/^Closed: (Superior|Deluxe) forecast went from \d+ to 100\. Worth £[\d,.]+$/);
  const marks = [null, closed, null, null, expect.stringMatching(/^Allotment is 3: your decision/), null, null];
  expect(column(await load(), "Changed")).toEqual(marks);
  expect(column(await load(), "Allotment")[4]).toBe(3);
  expect(await playground.sheetNames()).toEqual(sheets);

  // A decision of hers adds to this morning's marks.
  await pane.button(/Mon 1 Feb/).click();
  await pane.button("Decide it yourself").click();
  await pane.button("Close it").click();
  await eventually(async () => column(await load(), "Changed")).toEqual(
    marks.with(0, expect.stringMatching(/^Closed: your decision/)),
  );

  // Whoever opens the workbook finds the calendar, and the marks that she has not cleared, until they are loaded.
  await pane.idle();
  await playground.write("H2", [[null]], "nights load");
  await playground.reload();
  await pane.section("Date by date").waitFor();
  await pane.section("2 dates to load").waitFor();
  await pane.idle();
  await playground.write("E20", [[99]], "nights");
  await playground.select("A1", "nights");
  await pane.shows("This result is older than its table");
  await pane.button("Optimize").click();
  await eventually(() => playground.cell("A1")).toBe("Market");
  await pane.idle();
  expect(column(await load(), "Changed")).toEqual(marks);

  await pane.button("Changes as date ranges").click();
  await eventually(() => playground.sheetNames()).toContain("nights changes");
  expect(column(await playground.cells("nights changes"), "Days")).toEqual(["Tue", "Fri"]);
  await pane.idle();
  await pane.button("I have loaded these").click();
  await eventually(async () => column(await load(), "Changed")).toEqual(Array(7).fill(null));
});

test("a status or price that she types on the load sheet is her decision, until she leaves it to OPQ", async ({
  playground,
  pane,
}) => {
  await openForecast({ playground, pane });
  const load = () => playground.cells("nights load");
  await playground.write("C2", [["closed"]], "nights load");
  await playground.write("D3", [[87]], "nights load");
  await playground.select("A1", "nights");
  await pane.button("Optimize").click();
  await pane.section("2 dates to load").waitFor();
  await pane.idle();
  expect(await pane.fact("Decided by hand")).toMatch(/^2 dates/);
  expect(column(await load(), "Price").slice(0, 2)).toEqual([null, 87]);
  // The pool's lowest rate is 145.
  expect(column(await load(), "Discount")[1]).toBe(0.4);

  await pane.button("Mon 1 Feb 2027").click();
  await pane.button("Leave it to OPQ").click();
  await eventually(async () => column(await load(), "Changed")[0]).toBe("Opened: left to OPQ again");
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
    expect(await pane.flaws(theme), theme).toEqual([]);
    await pane.button(/Mon 1 Feb/).click();
    await pane.shows("Revenue at each opaque price");
    expect(await pane.flaws(theme), theme).toEqual([]);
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
  expect(await pane.optimize("nights load")).toMatch(/: open on 4 of 7 dates/);
  expect(await pane.fact("Decided by hand")).toMatch(/^1 date, which should cost about £/);
});
