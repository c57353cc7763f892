import { describe, expect, test } from "vitest";
import { NO_CHOICES } from "../../src/pricing/choices";
import type { TableMarket } from "../../src/pricing/inputs";
import { marketNamed } from "../../src/pricing/market-key";
import type { Settings } from "../../src/pricing/options";
import { resolveRun } from "../../src/pricing/resolve-settings";
import { FOR_FORMULAS, inputsOf } from "../../src/pricing/run";

const market = (place: string, settings: Settings = {}): TableMarket => ({
  ...marketNamed({ place }),
  products: [],
  settings,
});

interface Floors {
  block?: number;
  column?: number;
  choice?: [value: number | undefined, over?: number];
  flag?: number | null;
}

/** The floor of the first of so many markets. */
function floorOf(count: number, { block, column, choice, flag }: Floors): number | undefined {
  const markets = [market("A", column ? { floor: column } : {}), market("B")].slice(0, count);
  const run = resolveRun(
    { markets, settings: block ? { floor: block } : {} },
    {
      choices: { ...NO_CHOICES, settings: choice ? { floor: { value: choice[0], over: choice[1] } } : {} },
      flags: flag === undefined ? {} : { floor: flag ?? undefined },
    },
  );
  return inputsOf(run, run.markets[0] as TableMarket).settings.floor;
}

describe.each([1, 2])("in a run of %i", (count) => {
  test.each<[string, Floors, number | undefined]>([
    ["a choice wins over the block", { block: 50, choice: [195, 50] }, 195],
    ["a block that has changed since wins again", { block: 60, choice: [195, 50] }, 60],
    ["a cleared field lifts the block", { block: 50, choice: [undefined, 50] }, undefined],
    ["a flag wins over a choice", { block: 50, choice: [195, 50], flag: 70 }, 70],
    ["a blank flag lifts the block", { block: 50, flag: null }, undefined],
    ["a column wins over a flag and the block", { block: 50, column: 100, flag: 70 }, 100],
    ["a column wins over a choice that was made without it", { column: 100, choice: [195] }, 100],
  ])("%s", (_, floors, floor) => expect(floorOf(count, floors)).toBe(floor));
});

test("a choice made in place of a single market's column replaces it", () => {
  expect(floorOf(1, { column: 100, choice: [195, 100] })).toBe(195);
  expect(floorOf(1, { column: 100, choice: [195, 100], flag: 70 })).toBe(70);
  expect(floorOf(1, { column: 110, choice: [195, 100] })).toBe(110);
});

test.each([1, 2])("a decision wins over a column in a run of %i", (count) => {
  const markets = [market("A", { override: 80 }), market("B")].slice(0, count);
  const run = resolveRun(
    { markets, settings: {} },
    { choices: { ...NO_CHOICES, overrides: new Map([["A", "closed"]]) } },
  );
  expect(inputsOf(run, run.markets[0] as TableMarket).settings.override).toBe("closed");
});

test("what was learnt counts only until there is an answer", () => {
  const historyEstimates = { settings: { scale: 40, scaleRange: 1.2 }, sentences: [], isEnough: true };
  const data = { markets: [market("A")], settings: {}, historyEstimates };
  expect(resolveRun(data).settings).toMatchObject({ scale: 40, scaleRange: 1.2 });
  expect(resolveRun(data, { flags: { salesLost: 0.2 } }).settings).not.toHaveProperty("scale");
});

test("an option that the pane hides is left out of a workbook's settings, but not of the flags", () => {
  const settings: Settings = { search: "traditional", firstDate: "2027-01-01" };
  const data = { markets: [market("A")], settings };
  expect(resolveRun(data).settings).toEqual(resolveRun({ ...data, settings: {} }).settings);
  expect(resolveRun(data, { flags: settings }).settings).toMatchObject(settings);
  expect(resolveRun(data, { flags: { decide: "assortment" } }).settings).toMatchObject({
    search: "traditional",
    decide: "either",
  });
});

test("the defaults of formulas add nothing", () => {
  const settings: Settings = { decide: "assortment", scale: 20 };
  expect(resolveRun({ markets: [market("A")], settings }, {}, FOR_FORMULAS).settings).toEqual(settings);
});
