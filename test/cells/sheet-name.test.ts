import { expect, test } from "vitest";
import { freeSheetName } from "../../src/cells/address";

const LONG = "A name of thirty-one characters";

test.each([
  ["Plan", [], "Plan"],
  ["Plan", ["PLAN", "plan (2)"], "Plan (3)"],
  ["History", [], "History (2)"],
  ["'Bob's'", [], "Bob's"],
  ["a/b\\c:d*e?f[g]\nh", [], "a b c d e f g  h"],
  ["[]", [], "Sheet"],
  [`${LONG} and more`, [], LONG],
  [LONG, [LONG], "A name of thirty-one charac (2)"],
  ["My prices: Compact 47, opaque 50", [], "My prices  Compact 47, opaque"],
  [`${"x".repeat(30)}🏨`, [], "x".repeat(30)],
])("%j beside %j is %j", (wanted, taken, name) => {
  expect(freeSheetName(wanted, taken)).toBe(name);
});
