import { expect, test } from "vitest";
import { readDist } from "../../support/dist";
import { metadata, registered } from "./formulas";

const OFFER = "prices valuations [include] [rho] [scale] [options…]";
const SEARCH = "prices valuations [include] [scale] [options…]";
const SIGNATURES = {
  ...Object.fromEntries(["REVENUE", "PROFIT", "SHARES", "SUMMARY", "SENSITIVITY", "RISK"].map((name) => [name, OFFER])),
  ...Object.fromEntries(
    ["OPTRHO", "NRV", "ASSORTMENT", "POOL", "PLAN", "COMPARE", "PRICES"].map((name) => [name, SEARCH]),
  ),
  UNIFORMPRICE: "valuations [include] [scale] [options…]",
  SAMPLES: "prices epsilon [delta]",
  VALUATIONS: "prices sales scale [shoppers]",
  DEMAND: "prices forecast sales_lost recapture",
  SCALE: "price_rise sales_lost buy_rate",
  FIT: "history [options…]",
};

const idsWhere = (holds: (entry: (typeof metadata)[number]) => unknown) => metadata.filter(holds).map(({ id }) => id);

test("the functions have the promised names and arguments, and each is registered", () => {
  const signatures = metadata.map(({ name, parameters }) => [
    name,
    parameters.map(({ name, optional, repeating }) => (optional ? `[${name}${repeating ? "…" : ""}]` : name)).join(" "),
  ]);
  expect(Object.fromEntries(signatures)).toEqual(SIGNATURES);
  expect([...registered.keys()].sort()).toEqual(Object.keys(SIGNATURES).sort());
});

test("every argument admits blanks and errors, and ranges arrive whole", () => {
  const ranges = ["prices", "valuations", "include", "rho", "sales", "forecast", "history", "options"];
  for (const { name, type, dimensionality } of metadata.flatMap(({ parameters }) => parameters)) {
    expect([type, dimensionality === "matrix"], name).toEqual(["any", ranges.includes(name)]);
  }
});

test("all but four functions may spill", () => {
  expect(idsWhere(({ result }) => result.dimensionality !== "matrix")).toEqual([
    "OPTRHO",
    "UNIFORMPRICE",
    "SAMPLES",
    "SCALE",
  ]);
});

test("what may take long can be cancelled, and nothing is volatile or streaming", () => {
  expect(idsWhere(({ options }) => !options?.cancelable)).toEqual([
    "UNIFORMPRICE",
    "SAMPLES",
    "VALUATIONS",
    "DEMAND",
    "SCALE",
  ]);
  expect(idsWhere(({ options }) => options?.volatile || options?.stream)).toEqual([]);
});

test("every function and argument has help that is a sentence and fits Excel's tip", () => {
  for (const { description } of [...metadata, ...metadata.flatMap(({ parameters }) => parameters)]) {
    expect(description).toMatch(/^[A-Z1].{20,126}[.?]$/);
  }
});

test("the flag that crashes Office 2021 beside the one for data types is absent", () => {
  const json = JSON.parse(readDist("functions.json"));
  expect(json.allowCustomDataForDataTypeAny).toBe(true);
  expect(json).not.toHaveProperty("allowErrorForDataTypeAny");
});
