import { describe, expect, test } from "vitest";
import {
  ALL_OPTIONS,
  findOption,
  readSetting,
  requireOption,
  settingRows,
  withSetting,
} from "../../src/pricing/option-values";
import { OPTIONS, type Settings } from "../../src/pricing/options";

test("the public names are all there, and no others", () => {
  expect(ALL_OPTIONS.map(({ name }) => name).sort()).toEqual(
    (
      "scale costs opaque_cost pool k method exact_limit samples seed min_pool floor step ending must max_products " +
      "effort search decide shoppers capacity buy_rate covariates stock min_discount max_discount must_pool names new_prices " +
      "commission upgrades honest_pool salvage sales_lost recapture flexible flexible_scale min_gain opaque_name currency trade " +
      "override first_date last_date same_pool date_order count_by hidden_rows scale_range " +
      "sales_lost_range recapture_range flexible_range forecast_range min_chance max_price_change price_step min_prices " +
      "max_prices weights scales as_of sale_statuses cancelled_statuses repeated_bookings undercut discount_step date_draws " +
      "average_stay stay_lengths lead_times opaque_allotment opaque_open"
    )
      .split(" ")
      .sort(),
  );
});

describe("names", () => {
  test.each(["min_pool", "MIN POOL", " MinPool ", "min-pool", "min\u00a0pool"])("'%s' is min_pool", (name) => {
    expect(findOption(name)).toBe(OPTIONS.minPool);
  });

  test.each(["__proto__", "constructor", "", 1, true, null])("%j is no option", (name) => {
    expect(findOption(name)).toBeUndefined();
  });

  test.each([
    ["cost", "costs"],
    ["sampels", "samples"],
    ["max", "max_products"],
    ["Opaque Costs", "opaque_cost"],
    ["buyrat", "buy_rate"],
    ["flor", "floor"],
    ["sale", "scale"],
    ["sales", "sales_lost"],
  ])("'%s' is taken for a slip for %s", (written, meant) => {
    expect(() => requireOption(written, "B2")).toThrow(
      `B2: '${written}' is not the name of an option. Did you mean "${meant}"?`,
    );
  });
});

describe("values", () => {
  test.each([
    ["k", "2", 2],
    ["buyRate", "20%", 0.2],
    ["floor", "$1,200.50", 1200.5],
    ["method", "Monte Carlo", "montecarlo"],
    ["decide", " POOL ", "pool"],
    ["covariates", "feat, Week end,", ["feat", "Week end"]],
    ["opaqueCost", 0, 0],
    ["seed", 0, 0],
    ["stock", " Plan", "plan"],
    ["minDiscount", "5%", 0.05],
    ["minDiscount", 0, 0],
    ["maxDiscount", "None", "none"],
    ["maxDiscount", 1, 1],
    ["upgrades", "Yes", true],
    ["upgrades", false, false],
    ["opaqueName", "ROH", "ROH"],
    ["step", "none", "none"],
  ] as const)("%s reads %j", (key, cell, expected) => {
    expect(readSetting(OPTIONS[key], cell, "B2")).toEqual(expected);
  });

  test.each([
    ["opaqueCost", "Auto"],
    ["discountStep", "none"],
    ["maxProducts", "ALL"],
    ["scale", " "],
    ...(["k", "method", "exactLimit", "samples", "minPool", "step", "maxProducts", "effort"] as const).map(
      (key) => [key, 0] as const,
    ),
    ...(["search", "decide", "shoppers", "buyRate", "covariates"] as const).map((key) => [key, 0] as const),
  ] as const)("%s takes %j for its default", (key, cell) => {
    expect(readSetting(OPTIONS[key], cell, "B2")).toBeUndefined();
  });

  test.each([
    ["scale", 0, "Enter a number above 0."],
    ["scale", -3, "Enter a number above 0."],
    ["scale", 1e-12, "below the limit of 1e-9"],
    ["maxDiscount", "0", "above 0"],
    ["commission", 15, "For 15%, enter 15% or 0.15."],
    ["flexibleScale", "10%", "percentage"],
    ["k", 1.5, "Enter a whole number of 1 or more."],
    ["k", "none", "'none' is not a number"],
    ["buyRate", 20, "above 0 and below 1"],
    ["samples", 100_000_001, "limit of 100,000,000"],
    ["floor", 1e16, "beyond the limit"],
    ["search", "fast", "Use best, exhaustive, nrv, valuation or traditional."],
    ["method", { kind: "error", text: "#REF!" }, "#REF!"],
  ] as const)("%s refuses %j", (key, cell, message) => {
    expect(() => readSetting(OPTIONS[key], cell, "B2")).toThrow(message);
  });
});

test("a blank takes a setting back out", () => {
  expect(withSetting({ k: 2, floor: 5 }, OPTIONS.k, null, "B2")).toStrictEqual({ floor: 5 });
});

test("settings come back from their own rows", () => {
  const settings: Settings = { scale: 67.33, opaqueCost: 0, minPool: 2, decide: "pool", covariates: ["feat", "rain"] };
  const rows = settingRows(settings);
  expect(rows).toEqual([
    ["scale", 67.33],
    ["opaque_cost", 0],
    ["min_pool", 2],
    ["decide", "pool"],
    ["covariates", "feat, rain"],
  ]);
  expect(rows.reduce((read, [name, cell]) => withSetting(read, findOption(name) as any, cell, name), {})).toStrictEqual(
    settings,
  );
});
