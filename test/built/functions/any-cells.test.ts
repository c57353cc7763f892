import fc from "fast-check";
import { expect, test } from "vitest";
import { ALL_OPTIONS } from "../../../src/pricing/option-values";
import { CellError, errorCell } from "../../support/built-functions";
import { call, metadata } from "./formulas";

/** Raise it for a longer hunt. */
const RUNS = Number(process.env.OPQ_FUZZ_RUNS ?? 150);

const extreme = fc.constantFrom(0, 1e-300, 1e-9, 0.01, 1, 700, 1e6, 1e15);
const amount = fc.oneof(
  { weight: 6, arbitrary: fc.integer({ min: 1, max: 900 }).map((cents) => cents / 100) },
  extreme,
);
const signed = fc.tuple(amount, fc.constantFrom(1, 1, 1, -1)).map(([size, sign]) => size * sign);
const fraction = fc.oneof(fc.double({ min: 0.001, max: 0.15, noNaN: true }), fc.constantFrom(1e-300, 1 - 1e-16));
const flag = fc.constantFrom(1, 1, true, "x", 0, null);
const anyCell = fc.oneof(
  fc.double(),
  fc.string({ unit: "binary" }),
  fc.constantFrom(
    null,
    "",
    0,
    true,
    "none",
    "k",
    "1,234",
    "$5",
    "1e999",
    "=1+1",
    "__proto__",
    "é".repeat(400),
    errorCell(),
    {},
  ),
);
const anyRange = fc
  .tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 3 }))
  .chain(([rows, columns]) => matrix(anyCell, rows, columns));

function matrix(cell: fc.Arbitrary<unknown>, rows: number, columns = 1) {
  return fc.array(fc.array(cell, { minLength: columns, maxLength: columns }), { minLength: rows, maxLength: rows });
}

/** Mostly sound, since only a formula with few faults gets as far as the engine. */
const mostly = (sound: fc.Arbitrary<unknown>, junk: fc.Arbitrary<unknown> = anyCell) =>
  fc.oneof({ weight: 40, arbitrary: sound }, junk);

function optionPair(size: number) {
  const count = fc.integer({ min: 0, max: 7 });
  const values = ALL_OPTIONS.map((option) => {
    if (option.kind === "range") return matrix(mostly(/pool|must/.test(option.name) ? flag : amount), size);
    if (option.kind === "choice") return fc.constantFrom(...option.choices);
    if (option.kind === "list") return fc.constantFrom("Promo", "Price", "");
    if (option.kind === "flag") return flag;
    if (option.kind === "date") return fc.constantFrom("2027-01-04", 46391, "");
    if (option.kind === "text") return fc.constantFrom("ROH", "");
    return option.unit === "share" ? fraction : option.bounds.whole ? count : amount;
  });
  return fc.oneof(
    ...ALL_OPTIONS.map(({ name }, at) => fc.tuple(mostly(fc.constant(name)), mostly(values[at], anyRange))),
  );
}

function history(size: number) {
  const day = fc.array(fc.tuple(mostly(amount), mostly(fc.nat(9)), mostly(fc.nat(1))), {
    minLength: size,
    maxLength: size,
  });
  return fc
    .array(day, { minLength: 1, maxLength: 8 })
    .map((days) => [
      ["Occasion", "Product", "Price", "Sold", "Promo", "Shoppers"],
      ...days.flatMap((products, day) => products.map((cells, product) => [day + 1, `P${product}`, ...cells, 100])),
    ]);
}

function argumentsOf({ parameters }: (typeof metadata)[number], size: number) {
  const line = (cell: fc.Arbitrary<unknown>) => matrix(mostly(cell), size);
  const sound: Record<string, fc.Arbitrary<unknown>> = {
    prices: line(amount),
    valuations: line(signed),
    sales: line(fraction),
    include: fc.option(line(flag), { freq: 2 }),
    history: history(size),
    forecast: line(amount),
    recapture: fraction,
    sales_lost: fraction,
    buy_rate: fraction,
    delta: fraction,
  };
  const fixed = parameters
    .filter(({ repeating }) => !repeating)
    .map(({ name }) => mostly(sound[name] ?? amount, anyRange));
  // The default number of samples would make this test long.
  const underStock = fc.option(
    fc
      .tuple(line(amount), amount)
      .map(([units, shoppers]) => ["stock", "plan", "capacity", units, "shoppers", shoppers]),
    { freq: 2 },
  );
  const options = fc
    .tuple(underStock, fc.array(optionPair(size), { maxLength: 5 }))
    .map(([stock, pairs]) => [...(stock ?? []), ...pairs.flat(), "samples", 300]);
  return fc
    .tuple(fc.tuple(...fixed), options)
    .map(([first, rest]) => [...first, ...(fixed.length < parameters.length ? rest : [])]);
}

test.each(metadata)("$id gives a finite answer or a clear error for any cells", async (declared) => {
  let answers = 0;
  const written = fc.integer({ min: 1, max: 5 }).chain((size) => argumentsOf(declared, size));
  const check = async (formula: unknown[]) => {
    const result = await call(declared.id, ...formula).catch((error) => error);
    if (result instanceof CellError) {
      expect(result.code).toBe("#VALUE!");
      expect(result.message).toMatch(/^[^\n]{20,254}$/);
      expect(result.message).not.toMatch(/could not work this out|undefined|\[object|(?<!')NaN/);
      if (declared.id !== "SAMPLES") expect(result.message).not.toContain("too large to work out");
      return;
    }
    answers++;
    const rows: unknown[][] = Array.isArray(result) ? result : [[result]];
    expect(new Set(rows.map((cells) => cells.length)).size).toBe(1);
    for (const cell of rows.flat()) {
      if (typeof cell === "string") expect(cell).not.toMatch(/NaN|Infinity|∞|undefined/);
      else expect(typeof cell === "boolean" || Number.isFinite(cell)).toBe(true);
    }
  };
  await fc.assert(fc.asyncProperty(written, check), { seed: 20_250, numRuns: RUNS });
  expect(answers).toBeGreaterThan(RUNS / 20);
});
