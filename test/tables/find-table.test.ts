import { describe, expect, test } from "vitest";
import { parseAddress } from "../../src/cells/address";
import type { Cell } from "../../src/cells/cell";
import { finish } from "../../src/engine/numerics/work";
import { findPlanCells } from "../../src/sheets/fill-plan";
import { findTable, findTableAmong } from "../../src/tables/find-table";
import { _, faultOf, gridOf, HEADER, historyRowsOf, productsOf, tableOf } from "./support";
import { HISTORY, HISTORY_VARIANTS, PRODUCT_VARIANTS, PRODUCTS } from "./variants";

const CLEAN = PRODUCT_VARIANTS.clean;

test.each(Object.entries(PRODUCT_VARIANTS))("products with %s", (_, rows) => {
  expect(productsOf(tableOf(rows))).toEqual(PRODUCTS);
});

test.each(Object.entries(HISTORY_VARIANTS))("a history with %s", (_, rows) => {
  expect(historyRowsOf(tableOf(rows))).toEqual(HISTORY);
});

test.each([
  [["Product", "Price", "Valuation", "Sold"], "products"],
  [["Date", "Product", "Price", "Valuation", "Sold"], "products"],
  [["Occasion", "Product", "Price", "Valuation", "Sold"], "history"],
  [["Date", "Product", "Price", "Sold"], "history"],
  [["Station", "Product", "Price", "Sold"], "forecast"],
  [["Product", "Price", "Units", "Value"], "forecast"],
  [["Product", "Price", "Share"], "forecast"],
  [["Stay date", "Room type", "BAR", "Forecast pickup"], "forecast"],
  [["Product", "Price", "Forecast", "Valuation"], "products"],
])("%j is a table of %s", (header, kind) => expect(tableOf([header, header.map(() => 1)]).kind).toBe(kind));

test("it tells what it understood and what it passed over, by the sheet's addresses", () => {
  const rows = [
    ["Rates"],
    ["Room", "View", "Rate", "Valuation", _, "Beside it"],
    ["King", "sea", 2, 1],
    ["Closed in May"],
    ["Total", _, 2],
  ];
  const table = finish(findTable(gridOf(rows, { origin: { row: 4, column: 2 } })));
  expect(table).toMatchObject({
    area: parseAddress("C6:F7"),
    rows: [6],
    columns: { product: { header: "Room", column: 2 }, price: { header: "Rate", column: 4 } },
    otherColumns: [{ header: "View", column: 3 }],
  });
  expect(table.remarks.map(({ code, place }) => `${code} ${place}`)).toEqual([
    "title Rooms!C5",
    "note Rooms!C8",
    "total Rooms!C9",
  ]);
});

test("many remarks of a kind end in a count", () => {
  const { remarks } = tableOf([...CLEAN, ...Array.from({ length: 1205 }, () => ["A note"])]);
  expect(remarks).toHaveLength(6);
  expect(remarks[5]).toMatchObject({ place: "Rooms!A10", text: expect.stringContaining("1,200 more") });
});

test.each([["Total Comfort"], ["All inclusive"], ["Total"], ["K"], ["Floor"], ["Price"]])(
  "a product may be called %s",
  (name) => {
    const rows = [PRODUCTS[0], [name, 100, 90], PRODUCTS[1]];
    const table = tableOf([HEADER, ...rows]);
    expect(productsOf(table)).toEqual(rows);
    expect(table.settings.values).toEqual({});
  },
);

test.each<[string, Cell[][], string, string | undefined]>([
  [
    "two price columns",
    [
      [...HEADER, "Price (old)"],
      ["King", 1, 2, 3],
    ],
    "twoColumns",
    "Rooms!D1",
  ],
  [
    "a price and a rate",
    [
      [...HEADER, _, "Rate"],
      ["King", 1, 2, _, 3],
    ],
    "twoColumns",
    "Rooms!E1",
  ],
  [
    "two currencies",
    [
      ["Product", "Price ($)", "Valuation (EUR)"],
      ["King", 1, 2],
    ],
    "mixedUnits",
    "Rooms!C1",
  ],
  [
    "cents and dollars",
    [
      ["Product", "Price (cents)", "Valuation ($)"],
      ["King", 1, 2],
    ],
    "mixedUnits",
    "Rooms!C1",
  ],
  [
    "a cost in percent",
    [
      [...HEADER, "Cost %"],
      ["King", 1, 2, 30],
    ],
    "mixedUnits",
    "Rooms!D1",
  ],
  ["no valuations", [["Rates"], ["Product", "Price"], ["King", 1]], "missingColumn", "Rooms!A2"],
  [
    "no names",
    [
      ["Price", "Valuation"],
      [1, 2],
    ],
    "missingColumn",
    "Rooms!A1",
  ],
  [
    "sales in money",
    [
      ["Product", "Price", "Sales ($)"],
      ["King", 2, 80],
    ],
    "mixedUnits",
    "Rooms!C1",
  ],
  [
    "a numbered second price",
    [
      [...HEADER, "Price2"],
      ["King", 1, 2, 3],
    ],
    "twoColumns",
    "Rooms!D1",
  ],
  ["no rows", [HEADER], "emptyTable", "Rooms!A1"],
  ["two tables", [...CLEAN, [], ...CLEAN], "twoTables", "Rooms!A6"],
  ["no header", PRODUCTS, "noTable", undefined],
  ["nothing", [], "noTable", undefined],
])("a sheet with %s is refused", (_, rows, code, place) => {
  expect(faultOf(() => tableOf(rows))).toMatchObject({ code, place });
});

describe("with a selection", () => {
  const rows = [
    [...HEADER, _, ...HEADER, "Rate"],
    ["Left", 1, 1, _, "Right", 2, 2, 3],
    ["Left too", 1, 1],
    [],
    HEADER,
    ["Below", 3, 3],
  ];
  const namesAt = (address: string) =>
    productsOf(tableOf(rows, { selection: parseAddress(address) })).map(([name]) => name);

  test.each([
    ["B3", ["Left", "Left too"]],
    ["A4", ["Left", "Left too"]],
    ["A1:C1", ["Left", "Left too"]],
    ["A1:B2", ["Left", "Left too"]],
    ["A1:C2", ["Left"]],
    ["A4:C9", ["Below"]],
    ["C40", ["Below"]],
    ["E1:G2", ["Right"]],
  ])("%s reads %j", (address, names) => expect(namesAt(address)).toEqual(names));

  test("a fault in one table is told only when that table is meant", () => {
    expect(faultOf(() => namesAt("F2"))).toMatchObject({ code: "twoColumns", place: "Rooms!H1" });
  });
});

describe("among sheets", () => {
  const notes = gridOf([["Columns:", ...HEADER]], { sheet: "Notes" });
  const bookings = gridOf(HISTORY_VARIANTS.clean, { sheet: "Bookings" });

  test("the one table of the kind is found, with the settings of a sheet called Settings", () => {
    const settings = gridOf([["Scale", 67]], { sheet: "Settings" });
    const table = finish(findTableAmong([notes, bookings, gridOf(CLEAN), settings], { kinds: ["products"] }));
    expect([table.grid.sheet, table.settings.values]).toEqual(["Rooms", { scale: 67 }]);
  });

  test("two are both named", () => {
    const fault = faultOf(() => finish(findTableAmong([gridOf(CLEAN), gridOf(CLEAN, { sheet: "Bob's" })])));
    expect(fault).toMatchObject({ place: "'Bob''s'!A1", problem: expect.stringContaining("Rooms!A1") });
  });
});

describe("the cells for a plan", () => {
  test("are those that the sheet has", () => {
    const rows = [["Opaque price", 264], [], ["In pool", ...HEADER, "Include"], [1, "King", 2, 1, 0]];
    expect(findPlanCells(tableOf(rows))).toEqual({
      include: { column: 4, isNew: false },
      inPool: { column: 0, isNew: false },
      opaquePrice: { row: 0, column: 1, isNew: false },
    });
  });

  test("or else free ones, never a note's nor a blank setting's", () => {
    const rows = [HEADER, ["King", 2, 1, _, "a note", "Floor", _], ["Queen", 2, 1]];
    expect(findPlanCells(tableOf(rows))).toEqual({
      include: { column: 3, isNew: true },
      inPool: { column: 7, isNew: true },
      opaquePrice: { row: 0, column: 10, isNew: true },
    });
  });
});
