import { expect } from "vitest";

export function expectClose(actual: number, expected: number, { absolute = 0, relative = 0 }, label = "") {
  const tolerance = absolute + relative * Math.abs(expected);
  expect(Math.abs(actual - expected), `${label} ${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}
