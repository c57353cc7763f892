// Excel stores an OPQ formula as an array formula. LibreOffice drops the cached values of those and shows #NAME?, but
// keeps the cached values of ordinary formulas that refer to them. So the example workbooks keep their OPQ calls on a
// sheet of their own, and the sheet that people read shows its values everywhere.
import { addressOf, onSheet } from "../../src/cells/address";
import { figureHeaders, hint, live, nameHeader, paragraph, title } from "../../src/cells/blocks";
import { fitted } from "../../src/cells/column-widths";
import { asStyled, type LayoutCell, type SheetLayout, styled } from "../../src/cells/layout";

export const CALLS_SHEET = "OPQ formulas";

const REFERENCE = /\$?[A-Z]+\$?\d+(:\$?[A-Z]+\$?\d+)?/g;
const RESULT_COLUMN = 1;

/** A sheet that only refers to its OPQ calls, each of which fills one column, and the sheet that makes them. */
export function withCallsApart(sheet: SheetLayout): [SheetLayout, SheetLayout] {
  const rows = sheet.rows.map((cells) => [...cells]);
  const calls: (readonly LayoutCell[])[] = [
    title(CALLS_SHEET),
    paragraph(`The sheet ${sheet.name} shows these results. Without the add-in they may read #NAME? here.`, 3, "note"),
    [],
    [nameHeader("Shown in"), ...figureHeaders("Result"), nameHeader("  The formula, as it would be typed there")],
  ];
  sheet.rows.forEach((cells, top) =>
    cells.map(asStyled).forEach(({ formula, spill, format }, column) => {
      if (!formula?.includes("OPQ.")) return;
      const call = styled(null, {
        formula: formula.replace(REFERENCE, (cells) => onSheet(sheet.name, cells)),
        spill,
        format,
      });
      for (let row = top; row < top + (spill?.rows ?? 1); row++) {
        const { style, align, span } = asStyled(rows[row][column]);
        const source = onSheet(CALLS_SHEET, addressOf({ row: calls.length, column: RESULT_COLUMN }));
        // LibreOffice works text out afresh, so there the warnings can only be left blank.
        rows[row][column] = live(style === "warning" ? `IFERROR(${source},"")` : source, {
          format,
          style,
          align,
          span,
        });
        calls.push([
          addressOf({ row, column }),
          ...(row === top ? [call, style === "warning" ? null : hint(formula)] : [styled(null, { format })]),
        ]);
      }
    }),
  );
  return [{ ...sheet, rows }, fitted({ name: CALLS_SHEET, rows: calls, columnWidths: [10, 12, 110], frozenRows: 4 })];
}
