import fc from "fast-check";
import { expect, test } from "vitest";
import { runsOf } from "../../../src/workbook/excel/add-sheet";

test("equal neighbours make one block", () => {
  const line = [undefined, "a", "a"];
  expect(runsOf([line, line, ["b"]])).toEqual([
    { row: 0, column: 1, rows: 2, columns: 2, value: "a" },
    { row: 2, column: 0, rows: 1, columns: 1, value: "b" },
  ]);
});

test("the blocks cover each defined cell once, with its value, and nothing else", () => {
  const matrices = fc.array(fc.array(fc.constantFrom("a", "b", undefined), { maxLength: 4 }));
  const covers = (matrix: (string | undefined)[][]) => {
    const covered = runsOf(matrix).flatMap(({ row, column, rows, columns, value }) =>
      Array.from({ length: rows * columns }, (_, k) => [row + Math.floor(k / columns), column + (k % columns), value]),
    );
    const defined = matrix.flatMap((line, i) => line.flatMap((value, j) => (value ? [[i, j, value]] : [])));
    expect(covered.sort()).toEqual(defined.sort());
  };
  fc.assert(fc.property(matrices, covers), { seed: 5, numRuns: 300 });
});
