// A made-up week, and five mornings of it with the seller's own edits, for any pane.
import { expect } from "vitest";
import type { Cell } from "../../src/cells/cell";

export const NIGHTS = Array.from({ length: 7 }, (_, night) => `2027-02-0${night + 1}`);
/** Standard rooms run short on every night, while the others stand empty. */
const ROOMS = [
  ["Standard", 120, 20, 45, "no"],
  ["Superior King", 150, 35, 10, "yes"],
  ["Superior Twin", 150, 35, 9, "yes"],
] as const;

/** `change` is given each row with its night and its room, both from 0. */
export const forecastRows = (
  nights = NIGHTS,
  change: (row: any[], night: number, room: number) => any[] = (row) => row,
) => [
  ["Stay Date", "Room Type", "BAR", "Rooms Left", "Forecast Pickup", "Pool"],
  ...nights.flatMap((date) => ROOMS.map((room, at) => change([date, ...room], NIGHTS.indexOf(date), at))),
];

export const MORNING_ANSWERS = { "Sales lost": 0.3, Recapture: 0.6, Upgrades: "no", "Average stay": 1 };

export const forecastSheet = (rows: Cell[][] = forecastRows()) => ({
  name: "Nights",
  rows: [...Object.entries(MORNING_ANSWERS), [], ...rows],
});

export interface Desk {
  write(sheet: string, address: string, values: Cell[][]): Promise<void>;
  /** The load sheet's rows by their headers. */
  load(): Promise<Record<string, any>[]>;
  optimize(): Promise<void>;
  /** Optimizes, says no to the question that the pane asks, and gives its words. */
  declined(): Promise<string>;
  markLoaded(): Promise<void>;
}

const loaded = ({ Status, Price, Allotment, Pool }: any) => ({ Status, Price, Allotment, Pool });

export async function liveFiveMornings(desk: Desk) {
  const marks = async () => (await desk.load()).map(({ Changed }) => Changed);
  /** Each morning's forecast is 1% higher than the last. A group takes the Superior rooms of the 2nd. */
  async function morning(count: number, hasGroup: boolean) {
    const rows = forecastRows(NIGHTS, ([date, name, rate, left, pickup, pool], night, room) => [
      date,
      name,
      rate,
      hasGroup && night === 1 && room > 0 ? room - 1 : left,
      pickup * (1 + count / 100),
      pool,
    ]);
    await desk.write("Nights", "A6", rows);
    await desk.optimize();
    return desk.load();
  }

  const first = await morning(0, false);
  expect(first.map(({ Status }) => Status)).toEqual(Array(7).fill("Open"));

  // She closes the 3rd, fixes the 4th's price, holds the 5th to two rooms, and starts a column of her own.
  await desk.write("Nights load", "C4", [["Closed"]]);
  await desk.write("Nights load", "D5", [[141]]);
  await desk.write("Nights load", "F6", [[2]]);
  await desk.write("Nights load", "M1", [["Note"], ["Fair"]]);
  const hers = [
    { Note: "Fair" },
    {},
    { Status: "Closed", "Added by opaque": 0 },
    { Price: 141, Discount: 0.06 },
    { Allotment: 2 },
    {},
    {},
  ];
  const second = await morning(1, true);
  expect(second).toMatchObject(hers);
  expect(second[1]).toMatchObject({ Status: "Closed", Price: null, Allotment: 0 });
  const secondMarks = await marks();
  expect(secondMarks).toEqual([
    null,
    expect.stringMatching(/^Closed: Superior King picked up 35, 0 left\. /),
    expect.stringMatching(/^Closed: your decision\. Costs [\d,]+$/),
    expect.stringMatching(/^Price is 141.*: your decision/),
    expect.stringMatching(/^Allotment is 2: your decision\. Costs [\d,]+$/),
    null,
    null,
  ]);
  // Two rooms cannot add more than their whole price.
  expect(second[4]["Added by opaque"]).toBeLessThan(Math.min(2 * second[4].Price, first[4]["Added by opaque"]));

  // She has not loaded them yet, and slips in typing 144.
  await desk.write("Nights load", "D7", [[14]]);
  const slipped = await desk.load();
  expect(await desk.declined()).toMatch(/'Nights load'!D7.*price of 14 .*91% off/s);
  expect(await desk.load()).toEqual(slipped);
  await desk.write("Nights load", "D7", [[144]]);
  expect(await morning(2, true)).toMatchObject(hers);
  expect(await marks()).toEqual(secondMarks.with(5, expect.stringMatching(/^Price is 144/)));
  await desk.markLoaded();
  expect(await marks()).toEqual(Array(7).fill(null));
  const third = await desk.load();

  const fourth = await morning(3, true);
  expect(fourth.map(loaded)).toEqual(third.map(loaded));
  expect(await marks()).toEqual(Array(7).fill(null));

  // The group cancels, and she takes back her Closed.
  await desk.write("Nights load", "C4", [[null]]);
  const fifth = await morning(4, false);
  expect(fifth).toMatchObject(hers.with(2, { Status: "Open" } as any));
  expect((await marks()).slice(0, 4)).toEqual([
    null,
    expect.stringMatching(/^Opened: Superior King got back 35, 35 left\. Worth [\d,]+$/),
    "Opened: left to OPQ again",
    null,
  ]);
  expect([0, 6].map((night) => loaded(fifth[night]))).toEqual([0, 6].map((night) => loaded(first[night])));
  expect(fifth[5].Price).toBe(144);
}
