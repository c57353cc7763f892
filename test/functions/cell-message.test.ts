import { expect, test } from "vitest";
import { InputError } from "../../src/cells/input-error";
import { ModelError } from "../../src/engine/model/model-error";
import { cellMessage } from "../../src/functions/in-cell";

test("an error of the engine names its argument", () => {
  const error = new ModelError({ code: "x", field: "min_pool", problem: "It is too large.", cure: "Lower it." });
  expect(cellMessage(error)).toBe("min_pool: It is too large. Lower it.");
});

test("a long message keeps its place and its cure, and splits no character", () => {
  const message = cellMessage(
    new InputError({ code: "x", place: "history", problem: "😀".repeat(300), cure: "Mend it." }),
  );
  expect(message.length).toBeLessThan(255);
  expect(message).toMatch(/^history: (😀)+… Mend it\.$/u);
});

test("a fault of our own is said to be one", () => {
  expect(cellMessage(new RangeError("Invalid array length"))).toMatch(/^OPQ could not .*Invalid array length/);
});
