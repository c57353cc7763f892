import { describe, expect, test } from "vitest";
import type { Product } from "../../../src/pricing/product-fields";
import { FieldError, fieldText, readField } from "../../../taskpane/state/fields";
import { EMPTY_FORM, searchSettingsOf, shownText, withName, withText, withTicks } from "../../../taskpane/state/form";

describe("a field", () => {
  test.each([
    ["scale", " 67,5 ", 67.5],
    ["floor", "$1,200.50", 1200.5],
    ["floor", "", undefined],
    ["buyRate", "20", 0.2],
    ["buyRate", "20 %", 0.2],
    ["salesLost", "0.5", 0.005],
  ] as const)("%s reads %j as %j", (key, text, value) => expect(readField(key, text)).toBe(value));

  test.each([
    ["scale", "0", "Scale: 0 is not allowed here."],
    ["scale", "lots", "Scale: 'lots' is not a number."],
    ["k", "1.5", "whole number"],
    ["priceRise", "-5", "above 0"],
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
  test("start on the pool question with a least pool of 2", () => {
    expect(searchSettingsOf(EMPTY_FORM, {})).toEqual({ decide: "pool", minPool: 2 });
  });

  test("are the pane's over the sheet's, until the sheet's cell changes", () => {
    const form = withText(EMPTY_FORM, { scale: 20 }, "scale", "30");
    expect(searchSettingsOf(form, { scale: 20, k: 2 })).toMatchObject({ scale: 30, k: 2 });
    expect(searchSettingsOf(form, { scale: 25 }).scale).toBe(25);
    expect(shownText(form, { scale: 25 }, "scale")).toBe("25");
  });

  test("keep all the digits of a value that the field shows rounded", () => {
    expect(shownText(EMPTY_FORM, { scale: 67.33123456789 }, "scale")).toBe("67.33123");
    expect(searchSettingsOf(EMPTY_FORM, { scale: 67.33123456789 }).scale).toBe(67.33123456789);
  });

  test("drop a rule of the sheet that was cleared in the pane", () => {
    expect(searchSettingsOf(withText(EMPTY_FORM, { floor: 50 }, "floor", ""), { floor: 50 })).not.toHaveProperty(
      "floor",
    );
  });

  test("are not stopped by a faulty field that is out of sight", () => {
    const form = withText(withText(EMPTY_FORM, {}, "maxProducts", "some"), {}, "buyRate", "200");
    expect(searchSettingsOf(form, {})).toEqual({ decide: "pool", minPool: 2 });
    expect(() => searchSettingsOf(form, { decide: "assortment" })).toThrow("Most products on sale");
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
});
