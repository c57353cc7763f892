import { describe, expect, test } from "vitest";
import type { Grid } from "../../src/cells/cell";
import { partWithin } from "../../src/engine/evaluate/allotted";
import { Random } from "../../src/engine/numerics/random";
import type { Settings } from "../../src/pricing/options";
import type { RunData } from "../../src/pricing/resolve-settings";
import { EXAMPLE_MORNING } from "../../src/sheets/examples/made-up-export";
import { hotelOn, planMorning, rowsChanged, withForecasts } from "../support/mornings";

const NIGHTS = 20;
const hotel = hotelOn(EXAMPLE_MORNING, NIGHTS);

describe.for([{}, { averageStay: 1 }])("the example hotel with %j", (stay: Settings) => {
  const plan = (data: RunData, flags: Settings, previous?: Grid) => planMorning(data, { ...stay, ...flags }, previous);
  const first = plan(hotel, {});

  /** The hotel with other products on the night whose allotment is largest, and that night's row. */
  async function onBusiestNight(change: (product: any, pool: string[], allotment: number) => object) {
    const { sheet } = await first;
    const rows = sheet.rows.slice(1) as any[][];
    const night = rows.reduce((best, row, at) => (row[5] > rows[best][5] ? at : best), 0);
    const [allotment, pool] = [rows[night][5], rows[night][6].split(", ")];
    const markets = hotel.markets.map((market: any, at) =>
      at === night
        ? { ...market, products: market.products.map((each) => ({ ...each, ...change(each, pool, allotment) })) }
        : market,
    );
    const next = await plan({ ...hotel, markets }, {}, sheet);
    return {
      before: rows[night],
      after: next.sheet.rows[night + 1] as any[],
      changed: rowsChanged(sheet, next.sheet),
      pool,
    };
  }

  test("the dates of a list of reservations are date cells", async () => {
    // Excel's number for 4 January 2027.
    expect((await first).sheet.rows[1][0]).toMatchObject({ value: 46391, format: "yyyy-mm-dd" });
  });

  test("its dates are planned together only where guests stay on", async () => {
    expect((await first).reports.map(({ stays }) => stays !== undefined)).toEqual(
      Array(NIGHTS).fill(!stay.averageStay),
    );
  });

  test("another seed changes no row, though it changes some of a plan made afresh", async () => {
    const { sheet } = await first;
    expect(rowsChanged(sheet, (await plan(hotel, { seed: 7 })).sheet)).toBeGreaterThan(0);
    const again = await plan(hotel, { seed: 7 }, sheet);
    expect([rowsChanged(sheet, again.sheet), again.since.changes.size]).toEqual([0, 0]);
  });

  test.each([
    ["all 3% up", () => 1.03],
    ["all 3% down", () => 0.97],
    [
      "each its own way",
      (
        (random) => () =>
          0.97 + 0.06 * random.uniform()
      )(new Random(5)),
    ],
  ])("forecasts that move, %s, change at most 1 row in 20, on another seed too", async (_, factor) => {
    const { sheet } = await first;
    const moved = await plan({ ...hotel, markets: withForecasts(hotel.markets, factor) }, { seed: 3 }, sheet);
    expect(rowsChanged(sheet, moved.sheet)).toBeLessThanOrEqual(NIGHTS / 20);
  });

  test("a night that a group fills is closed and marked, and no other row moves", async () => {
    const { after, changed } = await onBusiestNight(() => ({ capacity: 0 }));
    expect([after[2], after[5], changed]).toEqual(["Closed", 0, 1]);
    expect(after[7]).toMatch(/^Closed: [\w ]+ picked up \d+, 0 left\. /);
  });

  test("an allotment never exceeds what the pool has left", async () => {
    const { before, after, pool } = await onBusiestNight(({ name }, pool) =>
      pool.includes(name) ? { capacity: 1, forecast: 0 } : {},
    );
    expect(before[5]).toBeGreaterThan(pool.length);
    expect(after[5]).toBeLessThanOrEqual(pool.length);
  });

  test("a new rule changes the rows that break it", async () => {
    const { sheet } = await first;
    const discounts = ({ rows }) => rows.slice(1).map((row) => row[4] ?? 0);
    expect(Math.max(...discounts(sheet))).toBeGreaterThan(0.08);
    const next = await plan(hotel, { maxDiscount: 0.08 }, sheet);
    expect(Math.max(...discounts(next.sheet))).toBeLessThanOrEqual(0.08);
    expect([...next.since.changes.values()].join()).toContain("your rules no longer allow the old row");
  });

  test("figures that a spreadsheet has saved with fewer decimals are no edits, and other figures are", async () => {
    const { sheet } = await first;
    const rows = sheet.rows.map((cells: any[], row) =>
      cells.map((cell, at) => (row > 0 && [4, 9].includes(at) && cell ? `${Math.round(100 * cell)}%` : cell)),
    );
    rows[1][4] = 0.02;
    const marks = (await plan(hotel, {}, { ...sheet, rows })).sheet.rows.slice(1).map((cells) => cells[7]);
    expect(marks.filter(Boolean)).toEqual([expect.stringContaining("Your edit is kept")]);
  });

  test("a cause says that a cheaper room has passed the price, or that one room is no pool", async () => {
    const dearer = await onBusiestNight(({ name, price }) => ({ price: price + (name === "Standard" ? 15 : 1) }));
    expect(dearer.after[7]).toMatch(/: Standard went from \d+ to \d+, so the old price undercuts it/);
    const gone = await onBusiestNight(({ name }, pool) => (name === pool[0] ? { capacity: 0 } : {}));
    expect([gone.after[7], gone.after[10]]).toEqual([
      expect.stringMatching(/^Closed: .* 0 left\. A pool needs 2 products in stock$/),
      expect.stringMatching(/^Part of pool sold out(; open dates nearby move its sales)?$/),
    ]);
  });
});

test("the part of the orders that an allotment lets through", () => {
  // E[min(N, 1)] = 1 − e^−m, and E[min(N, 2)] = 2 − (2 + m) e^−m.
  expect(partWithin(3, 1)).toBeCloseTo((1 - Math.exp(-3)) / 3, 12);
  expect(partWithin(3, 2)).toBeCloseTo((2 - 5 * Math.exp(-3)) / 3, 12);
  // At the mean, the orders that are lost are the mean times the chance of the mean, which Stirling's formula gives.
  for (const mean of [150, 400]) expect(partWithin(mean, mean)).toBeCloseTo(1 - 1 / Math.sqrt(2 * Math.PI * mean), 4);
});
