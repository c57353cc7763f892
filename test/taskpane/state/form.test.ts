import { describe, expect, test } from "vitest";
import { withTicks } from "../../../src/pricing/choices";
import type { Product } from "../../../src/pricing/product-fields";
import { FieldError, fieldText, readField } from "../../../taskpane/state/fields";
import { EMPTY_FORM, runOf, shownText, withName, withText } from "../../../taskpane/state/form";

describe("a field", () => {
  test.each([
    ["scale", " 67,5 ", 67.5],
    ["floor", "$1,200.50", 1200.5],
    ["floor", "", undefined],
    ["buyRate", "20", 0.2],
    ["buyRate", "20 %", 0.2],
    ["salesLost", "0.5%", 0.005],
    ["minDiscount", "0", 0],
    ["maxDiscount", "none", "none"],
    ["opaqueName", "ROH", "ROH"],
  ] as const)("%s reads %j as %j", (key, text, value) => expect(readField(key, text)).toBe(value));

  test.each([
    ["scale", "0", "Scale: 0 is not allowed here."],
    ["scale", "lots", "Scale: 'lots' is not a number."],
    ["salesLost", "0.2", "Enter 20 for a share of 0.2"],
    ["k", "1.5", "whole number"],
    ["salesLost", "-5", "above 0"],
    ["maxDiscount", "0", "above 0 and up to 100"],
    ["commission", "100", "from 0 and below 100"],
    ["buyRate", "100", "above 0 and below 100"],
    ["floor", "1,234", "could be 1234 or 1.234"],
  ] as const)("%s refuses %j", (key, text, words) => {
    expect(() => readField(key, text)).toThrow(FieldError);
    expect(() => readField(key, text)).toThrow(words);
  });

  test("shows a fraction as a percentage, without the noise of multiplying", () => {
    expect(fieldText("buyRate", 0.07)).toBe("7");
  });
});

describe("the settings of a search", () => {
  const PLANNING = {
    decide: "pool",
    minPool: 2,
    stock: "plan",
    minDiscount: 0.05,
    maxDiscount: 0.3,
    minGain: 0.005,
    priceStep: 0.05,
    minChance: 0.5,
    upgrades: true,
    undercut: false,
    honestPool: true,
    step: 1,
  };
  const settingsOver = (form, settings, kind = "products") => {
    const product = { name: "A", price: 1, ...(kind === "products" ? { valuation: 1 } : { forecast: 1 }) };
    const markets = [{ name: "", products: [product], settings: {} }];
    return runOf({ kind: "markets", markets, settings } as any, form).settings;
  };

  test("start on the planning defaults", () => {
    expect(settingsOver(EMPTY_FORM, {})).toEqual(PLANNING);
  });

  test("take the assortment as the better of both questions, and the answers only with a forecast", () => {
    const sheet = { decide: "assortment", salesLost: 0.2 };
    expect(settingsOver(EMPTY_FORM, sheet)).toEqual({ ...PLANNING, decide: "either" });
    expect(settingsOver(EMPTY_FORM, sheet, "forecast")).toEqual({ ...PLANNING, decide: "either", salesLost: 0.2 });
  });

  test("are the pane's over the sheet's, until the sheet's cell changes", () => {
    const form = withText(EMPTY_FORM, { scale: 20 }, "scale", "30");
    expect(settingsOver(form, { scale: 20, k: 2 })).toMatchObject({ scale: 30, k: 2 });
    expect(settingsOver(form, { scale: 25 }).scale).toBe(25);
    expect(shownText(form, { scale: 25 }, "scale")).toBe("25");
  });

  test("keep all the digits of a value that the field shows rounded", () => {
    expect(shownText(EMPTY_FORM, { scale: 67.33123456789 }, "scale")).toBe("67.33123");
    expect(settingsOver(EMPTY_FORM, { scale: 67.33123456789 }).scale).toBe(67.33123456789);
  });

  test("drop a rule of the sheet that was cleared in the pane", () => {
    expect(settingsOver(withText(EMPTY_FORM, { floor: 50 }, "floor", ""), { floor: 50 })).not.toHaveProperty("floor");
  });

  test("are not stopped by a faulty field that is out of sight", () => {
    const form = withText(withText(EMPTY_FORM, {}, "maxProducts", "some"), {}, "buyRate", "200");
    expect(settingsOver(form, {})).toEqual(PLANNING);
    expect(() => settingsOver(form, { decide: "assortment" })).toThrow("Most products on sale");
  });
});

test("ticks add to the table's own rules and never lift them", () => {
  const product = (name: string, rules: Partial<Product>) => ({
    name,
    label: name,
    row: 0,
    price: 1,
    valuation: 1,
    ...rules,
  });
  const products = [
    product("__proto__", {}),
    product("B", { pool: false }),
    product("C", { offer: "never" }),
    product("D", {}),
  ];
  const form = withName(
    withName(withName(EMPTY_FORM, "barred", "__proto__", true), "kept", "C", true),
    "kept",
    "D",
    true,
  );
  expect(withTicks(products, form).map(({ pool, offer }) => [pool, offer])).toEqual([
    [false, undefined],
    [false, undefined],
    [true, "never"],
    [true, "must"],
  ]);
  const pooling = ["__proto__", "B", "D"].reduce((ticked, name) => withName(ticked, "pooled", name, true), form);
  expect(withTicks(products, pooling).map(({ pool }) => pool)).toEqual([false, false, true, "must"]);
});
