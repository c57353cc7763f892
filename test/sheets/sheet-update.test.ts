import { expect, test } from "vitest";
import { withChecks } from "../../src/sheets/row-checks";
import { isUpdatable, updateOf } from "../../src/sheets/sheet-update";
import { valuesOf } from "../support/sheets";

const layoutOf = (prices: Record<string, number>) =>
  withChecks({
    name: "load",
    rows: [["Market", "Price", "Changed"], ...Object.entries(prices).map((row) => [...row, null])],
  });
const sheetOf = (rows) => ({ origin: { row: 0, column: 0 }, rows });
const YESTERDAY = { Mon: 100, Tue: 110, Wed: 120 };

function updated(edit: (rows) => void, today: Record<string, number>, formulas: unknown[][] = []) {
  const rows = valuesOf(layoutOf(YESTERDAY)).map((row) => [...row]);
  edit(rows);
  for (const { row, column, values } of updateOf(sheetOf(rows), formulas, layoutOf(today), { keyColumns: 1 }).edits) {
    values.forEach((cells, down) => (rows[row + down] ??= []).splice(column, cells.length, ...cells));
  }
  return rows.slice(1).map((row) => row.toSpliced(3, 1));
}

test("the same plan writes nothing", () => {
  expect(updateOf(sheetOf(valuesOf(layoutOf(YESTERDAY))), [], layoutOf(YESTERDAY), { keyColumns: 1 }).edits).toEqual(
    [],
  );
});

test("rows stay where she sorted them with her notes, a past date is marked, and a new one goes last", () => {
  const sortAndNote = (rows) =>
    rows.push(
      ...rows
        .splice(1)
        .reverse()
        .map((row) => [...row, `about ${row[0]}`]),
    );
  expect(updated(sortAndNote, { Tue: 111, Wed: 120, Thu: 130 })).toEqual([
    ["Wed", 120, null, "about Wed"],
    ["Tue", 111, null, "about Tue"],
    ["Mon", 100, "Not in this plan", "about Mon"],
    ["Thu", 130, null],
  ]);
});

test("a typed price is kept, and so is a formula that gives OPQ's own", () => {
  expect(updated((rows) => (rows[1][1] = 99), { Mon: 101, Tue: 111, Wed: 121 }, [[], [], [null, "=100+10"]])).toEqual([
    ["Mon", 99, "Your edit is kept. OPQ says price 101"],
    ["Tue", 110, "Your edit is kept. OPQ says price 111"],
    ["Wed", 121, null],
  ]);
});

test("an edited cell does not hold up the rest of its row, and stays hers the day after", () => {
  const night = (status, allotment, change = null) =>
    withChecks({
      name: "load",
      rows: [
        ["Market", "Status", "Price", "Allotment", "Changed"],
        ["Mon", status, 100, allotment, change],
      ],
    });
  const rows = valuesOf(night("Open", 10)).map((row) => [...row]);
  rows[1][2] = 95;
  const apply = (layout) => {
    for (const { row, column, values } of updateOf(sheetOf(rows), [], layout, { keyColumns: 1 }).edits)
      rows[row].splice(column, values[0].length, ...values[0]);
    return rows[1].slice(0, 5);
  };
  expect(apply(night("Closed", 0, "Closed"))).toEqual([
    "Mon",
    "Closed",
    95,
    0,
    "Closed. Your edit is kept. OPQ says price 100",
  ]);
  expect(apply(night("Open", 4))).toEqual(["Mon", "Open", 95, 4, "Your edit is kept. OPQ says price 100"]);
});

test("a sheet with a column of hers among OPQ's is not written into", () => {
  const rows = valuesOf(layoutOf(YESTERDAY));
  expect(isUpdatable(sheetOf(rows), layoutOf({}))).toBe(true);
  expect(isUpdatable(sheetOf(rows.map((row) => row.toSpliced(1, 0, "mine"))), layoutOf({}))).toBe(false);
});

test("an edit stays after OPQ has agreed with it, until its cell is cleared", () => {
  const rows = valuesOf(layoutOf({ Mon: 100 })).map((row) => [...row]);
  const priceAfter = (price: number) => {
    for (const { row, column, values } of updateOf(sheetOf(rows), [], layoutOf({ Mon: price }), { keyColumns: 1 })
      .edits)
      rows[row].splice(column, values[0].length, ...values[0]);
    return rows[1][1];
  };
  rows[1][1] = 99;
  expect([priceAfter(99), priceAfter(105)]).toEqual([99, 99]);
  rows[1][1] = null;
  expect([priceAfter(105), priceAfter(106)]).toEqual([105, 106]);
});
