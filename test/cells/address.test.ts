import { expect, test } from "vitest";
import { addressOf, onSheet, parseAddress } from "../../src/cells/address";

test.each([
  ["A1", { row: 0, column: 0, rows: 1, columns: 1 }],
  ["Z7:AA9", { row: 6, column: 25, rows: 3, columns: 2 }],
  ["XFD1048576", { row: 1_048_575, column: 16_383, rows: 1, columns: 1 }],
])("%s", (address, block) => {
  expect(addressOf(block)).toBe(address);
  expect(parseAddress(address)).toEqual(block);
  expect(parseAddress(addressOf(block, "$"))).toEqual(block);
});

test.each(["", "A0", "7C", "B2:A1", "row 4"])("%j is no address", (text) => expect(parseAddress(text)).toBeUndefined());

test("a sheet's name is quoted where a formula needs it", () => {
  const addresses = ["Rooms", "Q1", "Bob's rooms", undefined].map((sheet) => onSheet(sheet, "C7"));
  expect(addresses).toEqual(["Rooms!C7", "'Q1'!C7", "'Bob''s rooms'!C7", "C7"]);
});
