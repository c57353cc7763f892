import { expect, onTestFinished, test } from "vitest";
import type { Inputs } from "../../src/pricing/inputs";
import { PlanView } from "../../src/pricing/plan-view";
import { modelFaultIn } from "../../src/sheets/model/model-check";
import { modelLayout } from "../../src/sheets/model/model-sheet";
import { typedPlanIn } from "../../src/sheets/model/typed-plan";
import { openHeadlessGrid } from "../support/headless-grid";
import {
  adviceFor,
  beside,
  gridOf,
  locate,
  productsOf,
  readBack,
  RELEASED_DEFAULTS,
  unplaced,
} from "../support/sheets";

const CARS = [
  { name: "Mini", price: 40, forecast: 60, capacity: 50 },
  { name: "Compact", price: 50, forecast: 90, capacity: 120 },
  { name: "Estate", price: 60, forecast: 30, capacity: 80 },
  { name: "SUV", price: 80, forecast: 20, capacity: 70 },
];
const ANSWERS = { salesLost: 0.2, recapture: 0.7, decide: "pool" } as const;
const UNLIMITED = productsOf(...CARS.map(({ name, price, forecast }) => ({ name, price, forecast })));
const SHARES = productsOf(...CARS.map(({ name, price, forecast }) => ({ name, price, share: forecast / 400 })));
const errorsIn = (cells: any[][]) => cells.flat().filter((cell) => cell?.kind === "error");

async function openModel(inputs: Inputs) {
  const advice = adviceFor(inputs);
  const plan = new PlanView(inputs.products, advice).plan;
  const grid = await openHeadlessGrid([modelLayout({ ...inputs, name: "Model", plan })]);
  onTestFinished(grid.dispose);
  const [{ id: sheetId }] = await grid.workbook.sheets();
  const cells = () => grid.cells("Model");
  const put = async (label: string, down: number, across: number, ...values: any[][]) => {
    const { row, column } = locate(await cells(), label);
    await grid.workbook.write([{ sheetId, row: row + down, column: column + across, values }]);
  };
  return { grid, advice, cells, put, fault: async () => modelFaultIn(gridOf(await cells())) };
}

test.each<[string, Inputs]>([
  ["her answers", { products: UNLIMITED, settings: { ...ANSWERS, flexible: 0.2 } }],
  ["stock", { products: productsOf(...CARS), settings: { ...ANSWERS, stock: "plan", upgrades: true } }],
  ["a scale and shoppers", { products: UNLIMITED, settings: { scale: 9, shoppers: 320, decide: "pool" } }],
  ["a buy rate", { products: UNLIMITED, settings: { salesLost: 0.3, buyRate: 0.6, decide: "pool" } }],
  ["shares", { products: SHARES, settings: { salesLost: 0.3, shoppers: 500, decide: "pool" } }],
  ["a product off sale", { products: UNLIMITED.with(3, { ...UNLIMITED[3], offer: "never" }), settings: ANSWERS }],
])("a forecast with %s is read back as a forecast, and gives the search's figures", async (_, inputs) => {
  const { cells, advice, fault } = await openModel(inputs);
  const rows = await cells();
  expect([errorsIn(rows), await fault()]).toEqual([[], undefined]);
  const { table, ...read } = readBack(rows);
  expect(table.kind).toBe("forecast");
  expect(table.remarks.filter(({ code }) => code !== "title")).toEqual([]);
  expect(unplaced(read)).toEqual(unplaced({ ...inputs, settings: { ...RELEASED_DEFAULTS, ...inputs.settings } }));
  const revenues = [advice.today.revenue, advice.revenue].map((revenue) => expect.closeTo(revenue, 4));
  expect(beside(rows, "Total revenue").slice(0, 2)).toEqual(revenues);
  expect(beside(rows, "Best plan OPQ can find").slice(0, 2)).toEqual(revenues);
});

test("a model follows her forecast, her answers and a commission, and speaks of no shopper", async () => {
  const { cells, put } = await openModel({ products: UNLIMITED, settings: ANSWERS });
  expect((await cells()).flat().filter((cell) => /per shopper/.test(String(cell)))).toEqual([]);
  await put("Mini", 0, 2, [100]);
  await put("Recapture", 0, 1, [0.5]);
  await put("Opaque price", 0, 1, [36]);
  await put("In pool", 1, 0, [1], [1], [0], [0]);
  await put("Commission", 0, 1, [0.1]);
  const rows = await cells();
  const [today, planned] = beside(rows, "Total revenue");
  expect(today).toBeCloseTo(100 * 40 + 90 * 50 + 30 * 60 + 20 * 80, 6);
  const at = locate(rows, "  The shoppers used  ");
  expect(rows[at.row][at.column - 1]).toBeCloseTo(240 / 0.5, 9);
  const opaqueRevenue = beside(rows, "Opaque product")[5];
  expect(opaqueRevenue).toBeGreaterThan(0);
  expect(beside(rows, "After any commission")[1]).toBeCloseTo(planned - 0.1 * opaqueRevenue, 6);
  const curve = locate(rows, "Trial price");
  expect(rows[curve.row + 21].slice(curve.column + 2, curve.column + 4)).toEqual([
    expect.toSatisfy((amount: number) => Math.abs(amount / today - 1) < 0.2),
    expect.closeTo(today, 6),
  ]);
});

test("a new list price moves sales, and leaves today as it is", async () => {
  const { cells, put } = await openModel({ products: UNLIMITED, settings: ANSWERS });
  await put("Opaque price", 0, 1, ["none"]);
  await put("New price", 1, 0, ...CARS.map(({ price }) => [1.1 * price]));
  const today = 60 * 40 + 90 * 50 + 30 * 60 + 20 * 80;
  const [before, after] = beside(await cells(), "Total revenue");
  expect(before).toBeCloseTo(today, 6);
  // Her answer is that this rise loses a fifth of the sales. Dear cars lose a little more, which costs under 2%.
  expect(after / (0.8 * 1.1 * today)).toBeCloseTo(0.99, 1);
  expect(beside(await cells(), "All shoppers").slice(4, 6)).toEqual([expect.closeTo(today), expect.closeTo(after)]);
});

test("a plan that moves list prices earns on the model what the search says, and is read back", async () => {
  const settings = { ...ANSWERS, stock: "plan", flexible: 0.3, maxPriceChange: 0.1, priceStep: 0.05 } as const;
  const inputs = { products: productsOf(...CARS), settings };
  const { cells, advice, fault } = await openModel(inputs);
  const rows = await cells();
  expect(advice.repriced).not.toEqual([]);
  expect([errorsIn(rows), await fault()]).toEqual([[], undefined]);
  expect(beside(rows, "Total revenue")[1]).toBeCloseTo(advice.revenue, 4);
  expect(beside(rows, "Step of list prices")[0]).toBe(0.05);
  const { table, products } = readBack(rows);
  expect(table.remarks.filter(({ code }) => code !== "title")).toEqual([]);
  expect(typedPlanIn(table, products)).toEqual(new PlanView(products, advice).plan);
});

test("the best plan is not closed by doubts that a formula has and the pane does not", async () => {
  const { cells, put, advice } = await openModel({
    products: UNLIMITED,
    settings: { ...ANSWERS, flexible: 0.2, minChance: 0.01 },
  });
  expect(advice.uplift).toBeGreaterThan(0);
  await put("Min chance", 0, 1, [0.999]);
  expect(beside(await cells(), "Best plan OPQ can find")[1]).toBeCloseTo(advice.revenue, 4);
});

test("a warning calls a product by its name", async () => {
  const { cells, put } = await openModel({ products: UNLIMITED, settings: ANSWERS });
  await put("Opaque price", 0, 1, [50]);
  await put("In pool", 1, 0, [0], [0], [0], [1]);
  expect((await cells()).flat()).toContainEqual(expect.stringMatching(/^(?!Nobody).*The pool has only SUV, so/));
  await put("Opaque price", 0, 1, [81]);
  expect((await cells()).flat()).toContainEqual(expect.stringMatching(/^Nobody buys the opaque product/));
});

test("the stock left adds up to what the simulation leaves", async () => {
  const { cells, advice } = await openModel({ products: productsOf(...CARS), settings: { ...ANSWERS, stock: "plan" } });
  const left = (["leftToday", "left"] as const).map((key) =>
    expect.closeTo(
      advice.products.reduce((sum, { stock }) => sum + (stock?.[key] ?? NaN), 0),
      4,
    ),
  );
  expect(beside(await cells(), "All shoppers").slice(6, 8)).toEqual(left);
});

const VALUED = {
  products: productsOf(...CARS.map(({ name, price }) => ({ name, price, valuation: price - 5 }))),
  settings: { scale: 10, shoppers: 100, decide: "pool" },
} as const;

test.each<[string, number, number, any[], RegExp]>([
  ["SUV", 1, 0, ["Van", 90, 80], /leave out a product that was added/],
  ["In pool", 0, 1, ["Cost"], /do not follow a column that was added/],
])("a model says that it does not follow what is added by %s", async (label, down, across, values, message) => {
  const { put, fault } = await openModel(VALUED);
  expect(await fault()).toBeUndefined();
  await put(label, down, across, values);
  expect(await fault()).toMatch(message);
});

test.each([
  ["Opaque price", "34,50"],
  ["Shoppers", "1 000"],
  ["Mini", "40,50"],
])("text beside %s gives an error and its cure, and no wrong total", async (label, text) => {
  const { cells, put, fault } = await openModel(VALUED);
  await put("In pool", 1, 0, [1], [1], [0], [0]);
  await put(label, 0, 1, [text]);
  expect(beside(await cells(), "All shoppers")[5]).toMatchObject({ kind: "error" });
  expect(await fault()).toMatch(/is text\. Type it again as a plain number/);
});

/** Deletes or inserts a whole row or column, as its menu does. */
async function reshape({ grid, cells }: Awaited<ReturnType<typeof openModel>>, command: string, label: string) {
  const rows = await cells();
  const { row, column } = locate(rows, label);
  const range = command.includes("row")
    ? { startRow: row, endRow: row, startColumn: 0, endColumn: 40, rangeType: 1 }
    : { startRow: 0, endRow: rows.length, startColumn: column, endColumn: column, rangeType: 2 };
  const { book, commands } = grid.spreadsheet;
  const where = { unitId: book.getUnitId(), subUnitId: book.getSheets()[0].getSheetId() };
  expect(await commands.executeCommand(`sheet.command.${command}-by-range`, { ...where, range, direction: 0 })).toBe(
    true,
  );
}

test.each<[string, Inputs]>([
  ["valuations", VALUED],
  ["a forecast", { products: UNLIMITED, settings: ANSWERS }],
])("without its first product's row, a model of %s gives errors and says why", async (_, inputs) => {
  const model = await openModel(inputs);
  await reshape(model, "remove-row", "Mini");
  expect(errorsIn([beside(await model.cells(), "All shoppers")])).toHaveLength(6);
  expect(await model.fault()).toMatch(/were deleted/);
});

test("a model follows the loss of another product, and tells of a column that is put in", async () => {
  const model = await openModel({ products: UNLIMITED, settings: ANSWERS });
  await reshape(model, "remove-row", "Estate");
  expect(await model.fault()).toBeUndefined();
  expect(beside(await model.cells(), "All shoppers")[4]).toBeCloseTo(60 * 40 + 90 * 50 + 20 * 80, 6);
  await reshape(model, "insert-col", "Include");
  await model.put("Forecast", 0, 1, ["Cost"]);
  expect(await model.fault()).toMatch(/do not follow a column/);
});
