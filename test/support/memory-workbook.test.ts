import { beforeEach, expect, test } from "vitest";
import { styled } from "../../src/cells/layout";
import { workbookContract } from "../workbook/contract";
import { MemoryWorkbook } from "./memory-workbook";

beforeEach(({ task, skip }) => skip(task.name.startsWith("a formula is live"), "This workbook calculates nothing."));

workbookContract("Memory", () => ({ workbook: new MemoryWorkbook() }));

test("Memory: a formula keeps its text, and the result that it came with", async () => {
  const workbook = new MemoryWorkbook([{ name: "Sums", rows: [[styled(9, { formula: "=2+3" }), "beside"]] }]);
  const area = { ...(await workbook.selection()), columns: 2 };
  expect((await workbook.read(area)).rows).toEqual([[9, "beside"]]);
  expect(await workbook.formulas(area)).toEqual([["=2+3", null]]);
});
