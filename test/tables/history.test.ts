import { expect, test } from "vitest";
import type { Cell } from "../../src/cells/cell";
import { finish } from "../../src/engine/numerics/work";
import { findTable } from "../../src/tables/find-table";
import { readHistory } from "../../src/tables/read-history";
import { _, error, faultOf, gridOf, historyRowsOf, tableOf } from "./support";

const HEADER = ["Occasion", "Product", "Price", "Sold", "Shoppers", "Promo (1/0)", "Distance"];
const ROWS = [
  ["Mon", 7, 74, 5, 40, "x", -1.5],
  ["Tue", "Van", 80, 2, _, _, 2],
  ["Mon", "Van", 90, 0, 40, "no", "2,5"],
  ["Tue", "7", 70, 9, 55, 1, 0],
];
const read = (rows: Cell[][], covariates?: string[]) => finish(readHistory(tableOf([HEADER, ...rows]), covariates));
const asArgument = (rows: Cell[][]) => finish(findTable(gridOf(rows, { sheet: undefined, argument: "history" })));

test("rows in any order are numbered by first appearance, with shoppers and covariates", () => {
  expect(read(ROWS, ["distance", "PROMO"])).toMatchObject({
    productLabels: [7, "Van"],
    history: {
      productNames: ["7", "Van"],
      occasionCount: 2,
      occasions: Int32Array.of(0, 1, 0, 1),
      products: Int32Array.of(0, 1, 1, 0),
      prices: Float64Array.of(74, 80, 90, 70),
      sold: Float64Array.of(5, 2, 0, 9),
      shoppers: Float64Array.of(40, 55),
      covariates: [
        { name: "Distance", values: Float64Array.of(-1.5, 2, 2.5, 0) },
        { name: "Promo (1/0)", values: Float64Array.of(1, 0, 0, 1) },
      ],
    },
  });
});

test("an empty Shoppers column is none", () => {
  expect(read(ROWS.map((row) => row.with(4, _))).history.shoppers).toBeUndefined();
});

test("names that differ in case are two products where they are on offer together", () => {
  expect(
    read([
      [1, "a", 2, 1],
      [1, "A", 3, 0],
      [2, "a", 3, 1],
    ]).history.productNames,
  ).toEqual(["a", "A"]);
});

test.each<[Cell[], string, string]>([
  [["Wed", "Van", _, _, 9], "blankPrice", "C6"],
  [["Wed", "Van", 0, 0, 9], "blankPrice", "C6"],
  [["Wed", "Van", 80, "some", 9], "notANumber", "D6"],
  [["Wed", "Van", 80, "$160", 9], "mixedUnits", "D6"],
  [["Wed", "Van", 80, -1, 9], "negative", "D6"],
  [["Wed", _, 80, 1, 9], "blankName", "B6"],
  [[_, "Van", 80, 1, 9], "blankGroup", "A6"],
  [["Wed", "Van", 80, 1], "blankShoppers", "E6"],
  [["Mon", "Bus", 80, 1, 41], "twoValues", "E6"],
  [["Mon", "Bus", 80, 1, 40, 0, error("#N/A")], "errorCell", "G6"],
  [["Mon", "Bus", 80, 1, 40, 0, _], "blankCovariate", "G6"],
])("the row %j is refused as %s", (row, code, cell) => {
  expect(faultOf(() => read([...ROWS, row], ["Distance"]))).toMatchObject({ code, place: `Rooms!${cell}` });
});

test("a price of 0 stands for a product that sells at it, or that is always free", () => {
  const rows = [...ROWS, ["Wed", "Van", 0, 0, 9], ["Wed", "Walk", 0, 0], ["Thu", "Van", 0, 3, 9]];
  expect(read(rows).history.prices).toEqual(Float64Array.of(74, 80, 90, 70, 0, 0, 0));
});

test("a row for those who left counts the shoppers, and a product that is always free is queried", () => {
  const rows = [
    [1, "A", 5, 3],
    [1, "No choice", 0, 7],
    [2, "A", 6, 2],
    [2, "No choice", _, 9],
  ];
  expect(read(rows).history).toMatchObject({
    productNames: ["A"],
    sold: Float64Array.of(3, 2),
    shoppers: Float64Array.of(10, 11),
  });
  expect(read(rows.map((row) => (row[1] === "A" ? row : [row[0], "Other", 0, 7]))).doubts.join()).toMatch(
    /B3: 'Other' is always free/,
  );
});

test("rows that were off sale or sold out are left out, with the buyers of what sold out", () => {
  const header = ["Date", "Room", "Rate", "Sold", "Shoppers", "Rooms left"];
  const rows = [
    [1, "A", 5, 30, 100, 0],
    [1, "B", 9, 4, 100, 2],
    [2, "A", _, 0, 90, 0],
    [2, "B", 8, 6, 90, 1],
  ];
  expect(finish(readHistory(tableOf([header, ...rows])))).toMatchObject({
    history: { productNames: ["B"], sold: Float64Array.of(4, 6), shoppers: Float64Array.of(70, 90) },
    doubts: [expect.stringContaining("not on sale"), expect.stringContaining("sold out")],
  });
});

test("a covariate of words has a slope for each but the first", () => {
  const seasons = ROWS.map((row, at) => row.with(6, ["Low", "High", "low", "Peak"][at]));
  expect(read(seasons, ["Distance"]).history.covariates).toEqual([
    { name: "Distance: High", values: Float64Array.of(0, 1, 0, 0) },
    { name: "Distance: Peak", values: Float64Array.of(0, 0, 0, 1) },
  ]);
});

test("shares are of all shoppers where they leave some over, and else of all sales", () => {
  const shares = (...given: Cell[]) =>
    finish(
      readHistory(
        tableOf([
          ["Occasion", "Product", "Price", "Share"],
          ...given.map((share, at) => [at >> 1, "AB"[at % 2], 5 + at, share]),
        ]),
      ),
    ).history;
  expect(shares("20%", "30%", "10%", "15%")).toMatchObject({
    sold: Float64Array.of(0.2, 0.3, 0.1, 0.15),
    shoppers: Float64Array.of(1, 1),
    inShares: true,
  });
  expect(shares(40, 60, 25, 75)).toMatchObject({ sold: Float64Array.of(0.4, 0.6, 0.25, 0.75), shoppers: undefined });
});

test("revenue is not offered as a covariate", () => {
  const table = tableOf([
    ["Date", "Room", "Rate", "Sold", "Room revenue", "Event"],
    [1, "A", 5, 3, 15, 0],
    [2, "A", 6, 1, 6, 1],
  ]);
  expect(faultOf(() => finish(readHistory(table, ["ads"]))).cure).toBe("Name one such as 'Event'.");
});

test("an unknown covariate is answered with the headers that there are", () => {
  expect(faultOf(() => read(ROWS, ["ads"])).cure).toBe("Name one such as 'Promo (1/0)' or 'Distance'.");
});

test("a formula's argument may have 0 for every blank, and its cells go by row and column", () => {
  const rows = [
    ["Sales", 0, 0, 0],
    HEADER.slice(0, 4),
    [0, 0, 5, 1],
    [0, 0, 0, 0],
    [1, "Van", 0, 1],
    ["Total", 0, 0, 2],
    [0, "A note", 0, 0],
  ];
  const table = asArgument(rows);
  expect(historyRowsOf(table)).toEqual([
    [0, "0", 5, 1],
    [1, "Van", 0, 1],
  ]);
  const placeOf = (index?: number) =>
    finish(readHistory(table)).locate({ code: "", field: "history", index, problem: "", cure: "" }).place;
  expect([placeOf(1), placeOf()]).toEqual(["history, row 5, column 2", "history"]);
});
