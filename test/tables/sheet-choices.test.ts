import { expect, test } from "vitest";
import { columnChoicesOf, withColumnChoice } from "../../src/tables/reshape/sheet-choices";
import { csvSheet, linesOf, tableFrom } from "./support";

const GRIDS = [
  csvSheet("March", "Arrival,Room type,Rate,Rooms|2026-03-02,Twin,100,3"),
  csvSheet("April", "Arrival,Room type,Rate,rooms|2026-04-02,Twin,100,1"),
  csvSheet("House", "Room type,Rooms|Twin,10"),
  csvSheet("Books", "Date,Room type,Rooms|2027-03-01,Twin,4|2027-03-02,Twin,5"),
];

/** The role that each sheet gets for its one chosen column. */
function rolesUnder(columns: Iterable<[string, string]>): (string | undefined)[] {
  const all = new Map(columns);
  return GRIDS.map((grid) => [...columnChoicesOf(grid, GRIDS, all).values()][0]);
}

test("a bare header is for the first sheet that has it, its like, and sheets that do not know it", () => {
  expect(rolesUnder([["Rooms", "Sold"]])).toEqual(["Sold", "Sold", undefined, "Sold"]);
});

test("a header with its sheet is for that sheet alone, and wins over a bare one", () => {
  expect(rolesUnder([["march!Rooms", "Sold"]])).toEqual(["Sold", undefined, undefined, undefined]);
  expect(
    rolesUnder([
      ["Books!Rooms", "Capacity"],
      ["Rooms", "Sold"],
    ]),
  ).toEqual(["Sold", "Sold", undefined, "Capacity"]);
});

test("a new choice is bare on the first sheet only, and replaces the one before", () => {
  const first = withColumnChoice(new Map([["March!Rooms", "Cost"]]), GRIDS, {
    sheet: "March",
    header: "Rooms",
    role: "Sold",
  });
  expect([...withColumnChoice(first, GRIDS, { sheet: "Books", header: "Rooms", role: "Capacity" })]).toEqual([
    ["Rooms", "Sold"],
    ["Books!Rooms", "Capacity"],
  ]);
});

test("one header may be the forecast on one sheet and the stock on another", () => {
  const sheets = {
    Plan: "Date,Room type,Rate,Rooms|2027-03-01,Twin,100,6|2027-03-01,Suite,200,1",
    Left: "Date,Room type,Rooms|2027-03-01,Twin,9|2027-03-01,Suite,2",
  };
  expect(linesOf(tableFrom(sheets, { columns: { Rooms: "Forecast", "Left!Rooms": "Capacity" } }))).toEqual([
    "2027-03-01 Twin 100 6 9",
    "2027-03-01 Suite 200 1 2",
  ]);
});
