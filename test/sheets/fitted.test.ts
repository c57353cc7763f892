import { expect, test } from "vitest";
import { fitted } from "../../src/cells/column-widths";
import { type LayoutCell, styled } from "../../src/cells/layout";
import { moneyFormat, priceFormat, unitsFormat } from "../../src/cells/number-formats";

const widthFor = (cell: LayoutCell) => fitted({ name: "", rows: [[cell]] }).columnWidths?.[0] ?? NaN;

test.each([
  [styled(-1234567890.5, { format: "#,##0.00" }), "-1,234,567,890.50".length],
  [styled(123456.789, { format: "+0.0%;-0.0%;0.0%" }), "+12345678.9%".length],
  ["WWWWWWWWWWWW", 16],
  ["東京駅前営業所ホテル", 20],
  [
    { kind: "formatted", value: 45910, format: "dddd, mmmm d, yyyy", text: "2025-09-10" } as const,
    "Wednesday, September 10, 2025".length,
  ],
])("a column has room for %j", (cell, least) => {
  expect(widthFor(cell)).toBeGreaterThanOrEqual(least);
  expect(widthFor(cell)).toBeLessThan(least + 8);
});

test("a paragraph makes its row taller and not its column wider, within Excel's limits", () => {
  const rows = [20, 300, 30_000].map((length) => [styled("word ".repeat(length / 5), { span: 2 })]);
  const { columnWidths, rowHeights } = fitted({ name: "", rows, columnWidths: [40, 20] });
  expect(columnWidths).toEqual([40, 20]);
  expect(rowHeights).toEqual([
    { row: 1, height: 6 * 15 },
    { row: 2, height: 409 },
  ]);
  expect(widthFor("x".repeat(1000))).toBe(255);
});

test("formats show cents, and more or fewer digits for very small and very large amounts", () => {
  expect([0, 0.05, 3.5, 549, 2e6].map(priceFormat)).toEqual([
    "#,##0.00",
    "#,##0.0000",
    "#,##0.00",
    "#,##0.00",
    "#,##0.00",
  ]);
  expect([1.14, 209.7, 20_973].map(moneyFormat)).toEqual(["#,##0.000", "#,##0.00", "#,##0"]);
  expect([1, 200, 5000].map(unitsFormat)).toEqual(["#,##0.000", "#,##0.0", "#,##0"]);
});
