import { describe, expect, onTestFinished, test } from "vitest";
import { asStyled } from "../../src/cells/layout";
import { PlanView, todaysPlan } from "../../src/pricing/plan-view";
import { CAR_COUNTER } from "../../src/sheets/examples/example-inputs";
import { HOTEL } from "../support/undercutting-hotel";
import { planEdits } from "../../src/sheets/fill-plan";
import { modelLayout, type ModelSheet } from "../../src/sheets/model/model-sheet";
import { openHeadlessGrid } from "../support/headless-grid";
import {
  adviceFor,
  beside,
  FLEET,
  HOSTILE_NAMES,
  locate,
  productsOf,
  readBack,
  RELEASED_DEFAULTS,
  unplaced,
} from "../support/sheets";

async function openModel(model: ModelSheet) {
  const grid = await openHeadlessGrid([modelLayout({ ...model, name: "Model" })]);
  onTestFinished(grid.dispose);
  const [{ id: sheetId }] = await grid.workbook.sheets();
  const cells = () => grid.cells("Model");
  /** Types into the cell that is so many columns to the right of a label. */
  const type = async (label: string, offset: number, value: any) => {
    const { row, column } = locate(await cells(), label);
    await grid.workbook.write([{ sheetId, row, column: column + offset, values: [[value]] }]);
  };
  return {
    cells,
    type,
    sheetId,
    workbook: grid.workbook,
    beside: async (label: string) => beside(await cells(), label),
  };
}

/** Revenue per shopper without an opaque product, straight from the logit formula. */
function plainRevenue(products: readonly { price: number; valuation?: number }[], scale: number) {
  const odds = products.map(({ price, valuation = NaN }) => Math.exp((valuation - price) / scale));
  return odds.reduce((sum, odd, at) => sum + odd * products[at].price, 0) / odds.reduce((sum, odd) => sum + odd, 1);
}

describe("a model sheet", () => {
  test("follows a plan that is filled in, and a price that a colleague changes", async () => {
    const model = await openModel(HOTEL);
    expect((await model.beside("Revenue per shopper")).slice(0, 3)).toEqual([
      expect.closeTo(201.0505, 4),
      expect.closeTo(201.0505, 4),
      0,
    ]);
    // A pool of all ten adds 0.001% at best, and the curve is drawn around its price all the same.
    expect((await model.beside("Best price for this pool"))[1]).toBeCloseTo(238.29, 2);
    expect((await model.beside("Best plan OPQ can find"))[1]).toBeCloseTo(209.4753, 4);

    const { table, products } = readBack(await model.cells());
    const edits = planEdits(table, products, new PlanView(products, adviceFor(HOTEL)).plan);
    await model.workbook.write(edits.map((edit) => ({ ...edit, sheetId: model.sheetId })));
    expect((await model.beside("Opaque price"))[0]).toBeCloseTo(264.5, 2);
    expect((await model.beside("Revenue per shopper"))[1]).toBeCloseTo(209.4753, 4);

    await model.type("Suite 2", 1, 500);
    const repriced = HOTEL.products.map((room) => (room.name === "Suite 2" ? { ...room, price: 500 } : room));
    expect((await model.beside("Revenue per shopper"))[0]).toBeCloseTo(plainRevenue(repriced, 67.33), 6);
  });

  test("adds its sales up to its totals, for any number of shoppers", async () => {
    const model = await openModel({
      ...CAR_COUNTER,
      plan: { ...todaysPlan(CAR_COUNTER.products), opaquePrice: 38.71 },
    });
    for (const [typed, shoppers] of [
      [1000, 1000],
      [null, 1],
    ] as const) {
      await model.type("Shoppers", 1, typed);
      const revenues = [24.847, 25.511].map((revenue) => expect.closeTo(revenue * shoppers, shoppers === 1 ? 3 : 0));
      expect((await model.beside("Total revenue")).slice(0, 2)).toEqual(revenues);
      const sums = [1, 1, shoppers, shoppers].map((sum) => expect.closeTo(sum, 6));
      expect((await model.beside("All shoppers")).slice(0, 2)).toEqual(sums.slice(0, 2));
      expect((await model.beside("All shoppers")).slice(4, 6)).toEqual(revenues);
    }
  });

  test("draws its curve around the best price, with the chart on those cells", async () => {
    const [chart] = modelLayout(CAR_COUNTER).charts ?? [];
    const { row, column, rows, columns } = chart.data;
    const cells = await (await openModel(CAR_COUNTER)).cells();
    const [header, ...points] = cells.slice(row, row + rows).map((line): any[] => line.slice(column, column + columns));
    expect(header).toEqual(["Trial price", "Gain"]);
    const peak = points.reduce((best, point) => (point[1] > best[1] ? point : best));
    expect(peak).toEqual([expect.closeTo(38.71, 2), expect.closeTo(25.511 - 24.847, 2)]);
    expect(points.indexOf(peak)).toBe(10);
  });

  test("honours costs, capacity, Offer and Pool as the search does", async () => {
    const advice = adviceFor(FLEET);
    expect(advice.offer.opaque).not.toBeNull();
    const model = await openModel({ ...FLEET, plan: new PlanView(FLEET.products, advice).plan });
    const onSale = FLEET.products.filter(({ offer }) => offer !== "never");
    expect((await model.beside("Total revenue"))[0]).toBeCloseTo(200 * plainRevenue(onSale, 20), 6);
    const profits = [advice.today.profit, advice.profit].map((profit) => expect.closeTo(profit, 6));
    expect((await model.beside("Total profit")).slice(0, 2)).toEqual(profits);
    expect((await model.beside("Best plan OPQ can find")).slice(0, 2)).toEqual(profits);
    expect((await model.cells()).flat()).toContainEqual(expect.stringMatching(/needs .* a capacity of 2\./));

    // The rules overrule a plan that is typed in against them.
    const [include, inPool] = [7, 8];
    await model.type("Van", include, 1);
    await model.type("Small sedan", include, 0);
    await model.type("Standard", inPool, 1);
    expect((await model.beside("Total profit")).slice(0, 2)).toEqual(profits);
    await model.type("Van", 5, null);
    expect((await model.beside("Total revenue"))[0]).toBeCloseTo(200 * plainRevenue(FLEET.products, 20), 6);
  });

  test("stays exact with more products than a formula would work out exactly", () => {
    const products = productsOf(
      ...Array.from({ length: 1001 }, (_, at) => ({ name: `Car ${at}`, price: 9, valuation: 1 })),
    );
    const calls = modelLayout({ products, settings: { scale: 1 } })
      .rows.flat()
      .flatMap((cell) => asStyled(cell).formula?.match(/OPQ\..*/) ?? []);
    expect(calls.length).toBeGreaterThan(5);
    expect(calls.filter((call) => !call.includes('"method","exact"'))).toEqual([]);
  });

  const hostile = {
    ...CAR_COUNTER,
    products: productsOf(...HOSTILE_NAMES.map((name) => ({ name, price: 74, valuation: 35 }))),
  };
  const single = { ...CAR_COUNTER, products: CAR_COUNTER.products.slice(0, 1) };

  test.each([
    ["the hotel", HOTEL],
    ["every optional column", FLEET],
    ["names that look like formulas", hostile],
    ["one product", single],
  ])("is read back as it was given, and shows no error: %s", async (_, inputs) => {
    const cells = await (await openModel(inputs)).cells();
    const { table, ...read } = readBack(cells);
    expect(unplaced(read)).toEqual(unplaced({ ...inputs, settings: { ...RELEASED_DEFAULTS, ...inputs.settings } }));
    expect(table.remarks.filter(({ code }) => code !== "title")).toEqual([]);
    expect(cells.flat().filter((cell) => typeof cell === "object" && cell?.kind === "error")).toEqual([]);
    const { row, column } = locate(cells, "Shoppers choose");
    expect(inputs.products.map((_, at) => cells[row + 1 + at][column])).toEqual(
      inputs.products.map(({ name }) => name),
    );
  });

  test("has no name in a formula, and no OPQ function inside another", () => {
    const formulas = modelLayout({ ...hostile, name: "=HYPERLINK(1)" })
      .rows.flat()
      .flatMap((cell) => asStyled(cell).formula ?? []);
    expect(formulas.length).toBeGreaterThan(50);
    expect(formulas.filter((formula) => /1\+1|img|proto|Neil|HYPERLINK|#|OPQ\..*OPQ\./.test(formula))).toEqual([]);
  });
});
