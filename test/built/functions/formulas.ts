import { expect } from "vitest";
import { CellError, column, loadFunctions } from "../../support/built-functions";

export const { call, prepare, metadata, registered } = loadFunctions();

/** The one number of a result. */
export const value = async (name: string, ...written: unknown[]) => [await call(name, ...written)].flat(2)[0];

/** The cells of a result that is one column or one row. */
export const cells = async (name: string, ...written: unknown[]) => (await call(name, ...written)).flat();

/** A report of labels and values. */
export const report = async (name: string, ...written: unknown[]) => Object.fromEntries(await call(name, ...written));

/** A report under a header, by row label and then by column header. */
export async function table(name: string, ...written: unknown[]) {
  const [header, ...rows]: any[][] = await call(name, ...written);
  return Object.fromEntries(rows.map((row) => [row[0], Object.fromEntries(row.map((cell, at) => [header[at], cell]))]));
}

/** The message of a formula that gives #VALUE!. */
export async function refusal(name: string, ...written: unknown[]): Promise<string> {
  const error = await call(name, ...written).then(
    (result) => expect.fail(`OPQ.${name} gave ${JSON.stringify(result)}`),
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(CellError);
  expect(error.code).toBe("#VALUE!");
  expect(error.message.length).toBeLessThan(255);
  return error.message;
}

/** Example 4.2 of the paper. All three earn 1.13354 at 1.80089, and the last two earn 1.14581 at 1.99057. */
export const PAPER = [column(7.8, 3.5, 3.1), column(1.2, 2, 1.8)] as const;

/** Made up. At the scale 20 it earns 24.847 today, and 25.511 with an opaque product at 38.71. */
export const CARS = [column(74, 75, 80, 127, 127), column(35.08, 33.22, 34.88, 58.98, 52.25)] as const;

/** Similar, overpriced products, among which the best plan is hard to find. */
export function hardMarket(size: number) {
  const valuations = Array.from({ length: size }, (_, at) => 5 + 0.5 * Math.sin(7 * at));
  return [
    column(...valuations.map((valuation, at) => valuation + 4.5 + 1.5 * Math.cos(11 * at))),
    column(...valuations),
  ] as const;
}
