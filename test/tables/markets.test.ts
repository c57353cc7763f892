import { describe, expect, test } from "vitest";
import type { Cell } from "../../src/cells/cell";
import { studyOf } from "../../src/pricing/study";
import { locateFault } from "../../src/tables/fault-places";
import { soundMarket } from "../../src/tables/read-markets";
import { _, date, error, HEADER, marketsOf, tableOf } from "./support";

const read = (rows: Cell[][]) => marketsOf(tableOf(rows));
const outline = (rows: Cell[][]) =>
  read(rows).map(
    (market) =>
      `${market.name}: ${market.fault ? `${market.fault.code} at ${market.fault.place}` : market.products.map(({ name }) => name)}`,
  );
const inMarkets = (header: string, ...rows: [Cell, string][]) => [
  [header, ...HEADER],
  ...rows.map((row) => [...row, 2, 1]),
];

describe("a product", () => {
  const rows = [
    [...HEADER, "Cost", "Capacity", "Offer", "Pool", "Include"],
    ["King", 299, 240, "$20", 5, "Must", "x", 0],
    ["Attic", "closed", _, _, _, "never", "x"],
    ["Suite", 549, 325, "-", "unlimited", _, _, 0],
  ];

  test("has its optional columns read, and needs no numbers if it is never offered", () => {
    expect(soundMarket(read(rows)[0]).products).toEqual([
      {
        name: "King",
        label: "King",
        row: 1,
        price: 299,
        valuation: 240,
        cost: 20,
        capacity: 5,
        offer: "must",
        pool: true,
      },
      { name: "Attic", label: "Attic", row: 2, price: 0, valuation: 0, offer: "never", pool: true },
      { name: "Suite", label: "Suite", row: 3, price: 549, valuation: 325, cost: 0, pool: false },
    ]);
  });

  test("goes into a study unless it is never offered, whatever Include says", () => {
    const { products } = soundMarket(read(rows)[0]);
    expect(studyOf({ products, settings: { scale: 67, minPool: 2 } })).toMatchObject({
      catalog: { listPrices: [299, 549], costs: [20, 0] },
      demand: { types: [{ valuations: [240, 325], scale: 67 }] },
      rules: { eligible: [true, false], must: [true, false], minPool: 2 },
      capacity: [5, null],
    });
  });

  test("gives the engine's faults their cell", () => {
    const table = tableOf([...rows, [], ["min_pool", 3]]);
    const { products } = soundMarket(marketsOf(table)[0]);
    const placeOf = (field: string, index?: number) =>
      locateFault({ code: "", field, index, problem: "", cure: "" }, table, products).place;
    expect([placeOf("prices", 1), placeOf("must"), placeOf("min_pool"), placeOf("k")]).toEqual([
      "Rooms!B4",
      "Rooms!F1",
      "Rooms!B6",
      "k",
    ]);
  });

  test.each<[Cell[], string]>([
    [["Queen", _, 1], "blankPrice at Rooms!B3"],
    [["Queen", 2], "blankValuation at Rooms!C3"],
    [["Queen", "call us", "soon"], "notANumber at Rooms!B3"],
    [["Queen", error("#N/A"), 1], "errorCell at Rooms!B3"],
    [["Queen", -2, 1], "negative at Rooms!B3"],
    [["Queen", "1,234", 1], "ambiguousNumber at Rooms!B3"],
    [["Queen", "$2", "€1"], "mixedCurrencies at Rooms!C3"],
    [["Queen", 2, 1, "yes"], "unknownOffer at Rooms!D3"],
    [[_, 5, 1], "blankName at Rooms!A3"],
    [[error("#REF!"), 2, 1], "errorCell at Rooms!A3"],
    [["KING ", 2, 1], "duplicateProduct at Rooms!A3"],
    [["K", 2], "blankValuation at Rooms!C3"],
  ])("%j is the fault %s", (row, fault) => {
    expect(outline([[...HEADER, "Offer"], ["King", 2, 1], row])).toEqual([`: ${fault}`]);
  });

  test("with the name of a setting and no valuation is a fault, not a setting", () => {
    expect(outline([HEADER, ["King", 2, 1], ["Floor", 2], ["Suite", 2, 1]])).toEqual([": blankValuation at Rooms!C3"]);
  });

  test("with words for its numbers is a fault in the first row too", () => {
    expect(outline([HEADER, ["King", "call us", "soon"], ["Suite", 2, 1]])).toEqual([": notANumber at Rooms!B2"]);
  });

  test("that lacks a number between two gaps is still a fault", () => {
    expect(outline([HEADER, ["King", 2, 1], [], ["Queen", 2], [], ["Suite", 2, 1]])).toEqual([
      ": blankValuation at Rooms!C4",
    ]);
  });
});

describe("markets", () => {
  test("come in order of first appearance, and a bad one does not stop the others", () => {
    const rows = inMarkets(
      "Market",
      ["B", "x"],
      ["A", "x"],
      ["B", "y"],
      ["A", "x"],
      ["__proto__", "x"],
      [_, "z"],
      [error("#N/A"), "x"],
    );
    expect(outline(rows)).toEqual([
      "B: x,y",
      "A: duplicateProduct at Rooms!B5",
      "__proto__: x",
      ": blankGroup at Rooms!A7",
      "#N/A: errorCell at Rooms!A8",
    ]);
  });

  test("keep a date as the cell that it was", () => {
    const day = date(45658, "2025-01-01");
    expect(read(inMarkets("Date", [day, "x"], [{ ...(day as object) } as Cell, "y"]))).toMatchObject([
      { name: "2025-01-01", label: day },
    ]);
  });

  test("may be merged cells, or be typed in two ways, and a remark says so", () => {
    const merged = inMarkets("Station", ["A", "x"], [_, "y"], ["B", "x"], [_, "y"]);
    const typed = inMarkets("Station", ["Airport", "x"], ["AIRPORT.", "y"]);
    expect([outline(merged), outline(typed)]).toEqual([["A: x,y", "B: x,y"], ["Airport: x,y"]]);
    expect(tableOf(merged).remarks).toMatchObject([{ code: "filledDown", place: "Rooms!A3" }]);
    expect(tableOf(typed).remarks).toEqual([
      { code: "spelling", place: "Rooms!A3", text: "'AIRPORT.' was taken for 'Airport'." },
    ]);
  });

  test("take a second column only where one does not tell them apart", () => {
    const table = (...keys: string[]) => [["Station", "Week", ...HEADER], ...keys.map((key) => [...key, 2, 1])];
    expect(outline(table("A1x", "A2x", "B1x"))).toEqual(["A · 1: x", "A · 2: x", "B · 1: x"]);
    expect(outline(table("A1x", "A1y", "A2x"))).toEqual(["1: x,y", "2: x"]);
    expect(outline(table("A1x", "B2x"))).toEqual(["A: x", "B: x"]);
  });

  test("may each have a header and a subtotal", () => {
    const [header, a, b] = inMarkets("Market", ["A", "x"], ["B", "x"]);
    expect(outline([header, a, ["A Total", _, 2, 1], [], header, b, ["B", "Average", 2, 1]])).toEqual(["A: x", "B: x"]);
  });

  test("carry their own Scale, Shoppers and Floor, in any of their rows", () => {
    const markets = read([
      ["Market", ...HEADER, "Scale", "Shoppers", "Floor"],
      ["A", "x", 2, 1, 20, _, 5],
      ["A", "y", 2, 1, 20, 900],
      ["B", "x", 2, 1],
      ["C", "x", 2, 1, 20],
      ["C", "y", 2, 1, 21],
      ["D", "x", 2, 1, 0],
    ]);
    expect(markets.map((market) => market.fault?.place ?? soundMarket(market).settings)).toEqual([
      { scale: 20, shoppers: 900, floor: 5 },
      {},
      "Rooms!E6",
      "Rooms!E7",
    ]);
  });
});

test.each<[string, Cell[], number[]]>([
  ["Units sold", ["1,200.0", _], [1200, 0]],
  ["Share", ["12%", 0.05], [0.12, 0.05]],
  ["Share (%)", [12, 0.5], [0.12, 0.005]],
  ["Share (%)", [0.12, 0.05], [0.12, 0.05]],
])("last period's %s of %j are %j", (header, cells, sales) => {
  const table = tableOf([
    ["Product", "Price", header],
    ["King", 299, cells[0]],
    ["Suite", 549, cells[1]],
  ]);
  expect(
    soundMarket(marketsOf(table)[0]).products.map(
      (product) => product[header.startsWith("Share") ? "share" : "forecast"],
    ),
  ).toEqual(sales);
});

test.each([
  ["Segment", "b", [{ code: "split", place: expect.stringMatching(/A1$/) }]],
  ["Segment", "a", [{ code: "segment", text: expect.stringContaining("Shopper type") }]],
  ["Market", "b", []],
])("a split by %s, where the second market sells %s, gets the remark that fits", (header, name, remarks) => {
  const table = tableOf(inMarkets(header, ["Budget", "a"], ["Budget", "x"], ["Premium", name]));
  expect(table.remarks).toMatchObject(remarks);
});
