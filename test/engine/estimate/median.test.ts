import fc from "fast-check";
import { expect, test } from "vitest";
import { medianOf } from "../../../src/engine/numerics/columns";
import { finish } from "../../../src/engine/numerics/work";

test("the median is the middle of the sorted values, with or without ties", () => {
  const lists = fc.oneof(
    ...[3, 1000].map((max) => fc.array(fc.nat(max), { minLength: 1, maxLength: 60, size: "max" })),
  );
  const property = fc.property(lists, (values) => {
    const sorted = values.toSorted((a, b) => a - b);
    const middle = (sorted[Math.floor((values.length - 1) / 2)] + sorted[Math.ceil((values.length - 1) / 2)]) / 2;
    expect(finish(medianOf(Float64Array.from(values)))).toBe(middle);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
