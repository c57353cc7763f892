import { expect, test } from "vitest";
import type { Cell } from "../../src/cells/cell";
import { _, faultOf, HEADER, tableOf } from "./support";
import { PRODUCT_VARIANTS } from "./variants";

const above = (...block: Cell[][]) => tableOf([...block, [], HEADER, ["King", "299,5", 240]]);

test.each([
  ["settings above", { scale: 67, k: 2 }],
  ["settings beside", { scale: 67, floor: 100, decide: "pool" }],
  ["settings below", { scale: 67, k: 2 }],
])("%s", (variant, values) => {
  const table = tableOf(PRODUCT_VARIANTS[variant]);
  expect(table.settings.values).toEqual(values);
  expect(Object.keys(table.columns).sort()).toEqual(["price", "product", "valuation"]);
});

test("names may have spaces, units and colons, or be the pane's labels, and numbers read as the table's do", () => {
  const { values, cells } = above(
    ["Scale ($):", "67,33"],
    ["Min pool", 2],
    ["Price step", 5],
    ["Shoppers", "1.000"],
    ["Floor"],
  ).settings;
  expect(values).toEqual({ scale: 67.33, minPool: 2, step: 5, shoppers: 1000 });
  expect(cells.get("floor")).toEqual({ row: 4, column: 1 });
});

test("the last mention in a block wins, and then the nearest block, with a remark", () => {
  const { settings, remarks } = above(["Scale", 1], [], ["Scale", 2], ["Scale", 3]);
  expect(settings.values).toEqual({ scale: 3 });
  expect(remarks.map(({ place }) => place)).toEqual(["Rooms!A3", "Rooms!A1"]);
});

test("a blank does not hide a value, and another table's product K is no setting", () => {
  const { values, cells } = above(["Scale", 67], [], ["Scale"], [], ["J", 3, 2], ["K", 4, 3]).settings;
  expect([values, cells.get("scale")]).toEqual([{ scale: 67 }, { row: 0, column: 1 }]);
});

test("a bad value is refused by its cell", () => {
  expect(faultOf(() => above(["Scale", "high"])).place).toBe("Rooms!B1");
  expect(faultOf(() => above(["Floor", "50%"]))).toMatchObject({ code: "mixedUnits", place: "Rooms!B1" });
  expect(faultOf(() => above(["k", 1.5])).place).toBe("Rooms!B1");
});

test("a slip in a name, and a note that only looks like a setting, get a remark", () => {
  const { settings, remarks } = above(["Rates"], ["Scael", 67], [], ["Method", "by telephone"]);
  expect(settings.values).toEqual({});
  expect(remarks.filter(({ code }) => code === "setting").map(({ text }) => text)).toEqual([
    "'by telephone' is no value for method, and was passed over.",
    "'Scael' is not a setting, and was passed over. Did you mean scale?",
  ]);
});

test("the rows of a report are results, not settings", () => {
  const plan = [
    ["Verdict", "Go ahead."],
    ["Opaque price", 264],
    ["Revenue", 209],
  ];
  const summary = [
    ["Taken from products", 0.1],
    ["Buy rate", 0.6],
    ["Method", "montecarlo"],
    ["Standard error", 0.2],
  ];
  expect(above(...plan, [_], ...summary).settings).toEqual({ values: {}, cells: new Map(), opaquePrice: undefined });
});
