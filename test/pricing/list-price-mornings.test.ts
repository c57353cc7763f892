// A seller who lets list prices move, loads them, and comes back with the next export.
import { describe, expect, test } from "vitest";
import type { Grid } from "../../src/cells/cell";
import { resolveRun } from "../../src/pricing/resolve-settings";
import { doubtfulEdits } from "../../src/sheets/doubtful-edits";
import { readLastLoad } from "../../src/sheets/last-load";
import { takeBackEdits, withEdits } from "../../src/sheets/row-edits";
import { planMorning, withForecasts } from "../support/mornings";
import { tableFrom } from "../tables/support";

/** Made up: Standard runs short, and the dearer rooms are half empty. */
const ROOMS = [
  ["Standard", 100, 30, 24],
  ["Queen", 120, 9, 25],
  ["King", 130, 6, 20],
  ["Suite", 190, 2, 8],
] as const;
const NIGHTS = [0, 1, 2, 3, 4, 5];

function tableWith(rateOf = (_night: number, room: number): number => ROOMS[room][1]) {
  const rows = NIGHTS.flatMap((night) =>
    ROOMS.map(([name, , ...rest], room) => [`2027-01-0${night + 1}`, name, rateOf(night, room), ...rest]),
  );
  return tableFrom({ Table: ["Date,Room type,Rate,Forecast,Stock", ...rows].join("|") });
}
const columnOf = ({ rows }: Grid, room: number) => rows[0].indexOf(`${ROOMS[room][0]} list price`);
const ratesOn = (sheet: Grid) => (night: number, room: number) => Number(sheet.rows[night + 1][columnOf(sheet, room)]);
const allRates = (sheet: Grid) => NIGHTS.map((night) => ROOMS.map((_, room) => ratesOn(sheet)(night, room)));
const typing = (sheet: Grid, night: number, room: number, price: number | null) =>
  withEdits(sheet, [{ row: night + 1, column: columnOf(sheet, room), values: [[price]] }]);
const busier = (data, factor: number) => ({ ...data, markets: withForecasts(data.markets, () => factor) });

describe.for([1, 2])("with stays of %d", (averageStay) => {
  const flags = { averageStay, maxPriceChange: 0.1, salesLost: 0.3, minPool: 5 };
  const first = planMorning(tableWith(), flags);

  test("prices that she has loaded are not moved again, nor their gain promised twice", async () => {
    const { sheet, gain } = await first;
    expect(allRates(sheet).map(([, , , suite]) => suite)).toEqual(NIGHTS.map(() => 171));
    const second = await planMorning(tableWith(ratesOn(sheet)), flags, sheet);
    expect([allRates(second.sheet), second.since.changes.size]).toEqual([allRates(sheet), 0]);
    expect(second.gain).toBeCloseTo(gain, 6);
  });

  test("the limit stays with her usual price while her system is a change behind", async () => {
    const { sheet } = await first;
    const full = busier(tableWith(ratesOn(sheet)), 40);
    const second = await planMorning(full, flags, sheet);
    const third = await planMorning(full, flags, second.sheet);
    for (const morning of [second, third])
      expect(allRates(morning.sheet)).toEqual(NIGHTS.map(() => [110, 132, 143, 209]));
  });

  test("a rate that she changed herself is her new usual price", async () => {
    const data = tableWith((_, room) => (room === 3 ? 300 : ROOMS[room][1]));
    const { sheet } = await planMorning(data, flags, (await first).sheet);
    expect(allRates(sheet).map(([, , , suite]) => suite)).toEqual(NIGHTS.map(() => 270));
  });

  test("half of each gap between two rates stays", async () => {
    const { sheet } = await planMorning(tableWith(), { ...flags, maxPriceChange: 0.2, salesLost: 0.15 });
    const loose = await planMorning(tableWith(), { ...flags, maxPriceChange: 0.2, salesLost: 0.15, undercut: true });
    const leastKept = (rates: number[][]) =>
      Math.min(
        ...rates.flatMap((own) => [1, 2, 3].map((at) => (own[at] - own[at - 1]) / (ROOMS[at][1] - ROOMS[at - 1][1]))),
      );
    expect(leastKept(allRates(sheet))).toBeGreaterThanOrEqual(0.5);
    expect(leastKept(allRates(loose.sheet))).toBeLessThan(0.5);
  });

  test("a limit under the usual step is the step", async () => {
    const { sheet } = await planMorning(tableWith(), { ...flags, maxPriceChange: 0.03 });
    // 3% of 190 is 5.70, and prices are whole.
    expect(allRates(sheet).map(([, , , suite]) => suite)).toEqual(NIGHTS.map(() => 185));
  });

  test("rows that stay credit nothing to an opaque product that is closed", async () => {
    const { reports } = await planMorning(busier(tableWith(), 1.25), flags, (await first).sheet);
    expect(reports.map(({ uplift }) => uplift)).toEqual(NIGHTS.map(() => 0));
  });

  test.for([140, 95])("her own King rate of %d enters the figures until she takes it back", async (price) => {
    const { sheet, gain } = await first;
    const second = await planMorning(tableWith(), flags, typing(sheet, 2, 2, price));
    expect(second.reports[2].offer.prices[2]).toBe(price);
    expect(second.gain).not.toBeCloseTo(gain, 0);
    const others = [0, 1, 3]
      .filter((room) => ratesOn(second.sheet)(2, room) !== ratesOn(sheet)(2, room))
      .map((room) => `${ROOMS[room][0]} to ${ratesOn(second.sheet)(2, room)}`);
    const [mark, ...more] = second.since.changes.values();
    expect([mark.match(/\w+ to \d+/g), more]).toEqual([[`King to ${price}`, ...others], []]);
    expect(mark).toMatch(/^List prices moved: you set King to \d+($|\. With that, OPQ moved )/);

    const third = await planMorning(tableWith(), flags, second.sheet);
    expect([third.reports[2].offer.prices[2], third.since.changes.size]).toEqual([price, 0]);

    const last = readLastLoad(third.sheet);
    const cleared = withEdits(third.sheet, takeBackEdits(third.sheet, last, last.rows.keys(), true));
    const fourth = await planMorning(tableWith(), flags, cleared);
    expect(allRates(fourth.sheet)).toEqual(allRates(sheet));
    expect(fourth.since.changes.size).toBe(1);
  });

  test("what her own rate adds is not counted for the opaque product", async () => {
    const { reports } = await planMorning(tableWith(), flags, typing((await first).sheet, 2, 0, 110));
    // No pool of five can be made of four rooms.
    for (const { levers } of reports) expect(levers.opaqueOnly.profit).toBeCloseTo(levers.today.profit, 6);
  });

  test("her own rate takes the next dearer one along", async () => {
    const { sheet, since } = await planMorning(tableWith(), flags, typing((await first).sheet, 2, 0, 115));
    expect(since.changes.get("2027-01-03")).toContain(`Queen to ${ratesOn(sheet)(2, 1)}`);
    // Half of the gaps of 20 and 10.
    expect(ratesOn(sheet)(2, 1)).toBeGreaterThanOrEqual(125);
    expect(ratesOn(sheet)(2, 2)).toBeGreaterThanOrEqual(ratesOn(sheet)(2, 1) + 5);
  });

  test("a rate that looks like a slip is asked about", async () => {
    const last = readLastLoad(typing((await first).sheet, 2, 2, 1300));
    expect(doubtfulEdits(last, resolveRun(tableWith()))).toMatchObject([
      { problem: expect.stringMatching(/^Is the King price of 1300 for .* meant\? Your table has 130/) },
    ]);
  });
});

test("a price typed on a closed date is held against the pool that the other dates sell", async () => {
  const data = tableWith();
  const { sheet, reports } = await planMorning(
    {
      ...data,
      markets: data.markets.map((market: any, at) => (at ? market : busier({ markets: [market] }, 40).markets[0])),
    },
    { averageStay: 1, minChance: 0, minGain: 0 },
  );
  const cheapest = ROOMS[reports[1].offer.opaque.pool.indexOf(true)][1];
  const doubtsAt = (price: number) => {
    const edited = withEdits(sheet, [{ row: 1, column: sheet.rows[0].indexOf("Price"), values: [[price]] }]);
    return doubtfulEdits(readLastLoad(edited), resolveRun(data)).map(({ problem }) => problem);
  };
  expect(reports[0].offer.opaque).toBeNull();
  expect(doubtsAt(cheapest - 5)).toEqual([]);
  expect(doubtsAt(cheapest + 5)).toEqual([expect.stringContaining(`above the list price of ${cheapest}`)]);
});
