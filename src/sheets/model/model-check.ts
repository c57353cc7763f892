import { addressOf } from "../../cells/address";
import { live, type Row } from "../../cells/blocks";
import type { Grid } from "../../cells/cell";
import { NO_OPAQUE_PRICE } from "../../pricing/wording/labels";
import { PLAN_LABELS } from "../input-blocks";
import { ModelCells } from "./model-cells";

// A formula's ranges are fixed when the model is built. One cell watches for the edits that they cannot follow.

const LEAD = "Check this model:";
const REBUILD = "Press Build model in the pane's Share step.";
/** How far under the table a new product is looked for, and how far down a sheet the check itself. */
const [ROWS_BELOW, TOP_ROWS] = [2, 10];

/** A warning, which is empty while the formulas fit the table. */
export function checkRow(cells: ModelCells, span: number): Row {
  const { at, productCount, columns } = cells.map;
  const [top, inputColumns] = [at.table.row, at.sales.column - 1];
  // These ranges reach past the table at both ends, so that they grow with a row or a column put in anywhere.
  const prices = addressOf({ row: top, column: columns.get("Price") ?? 0, rows: productCount + 1 + ROWS_BELOW }, "$");
  const headers = addressOf({ row: top, column: 0, columns: inputColumns + 1 }, "$");
  const [names, shares] = [0, 1].map((offset) =>
    addressOf({ row: top + 1, column: at.sales.column + offset, rows: productCount }, "$"),
  );
  const [opaquePrice, shoppers] = [cells.opaquePrice, cells.setting("shoppers")];
  const texts = [
    ...[cells.range("Price"), cells.range(PLAN_LABELS.newPrice), cells.range("Forecast", "Share"), shoppers]
      .filter((range) => range !== "")
      .map((range) => `COUNTA(${range})>COUNT(${range})`),
    `AND(ISTEXT(${opaquePrice}),LOWER(TRIM(${opaquePrice}))<>"${NO_OPAQUE_PRICE}")`,
  ];
  const faults = [
    [`COUNTA(${prices})-1>COUNTA(${names})`, `its formulas leave out a product that was added. ${REBUILD}`],
    [
      `COUNTA(${headers})<>${inputColumns}`,
      `its formulas do not follow a column that was added or removed. ${REBUILD}`,
    ],
    [`COUNTA(${shares})=0`, `some formulas were deleted with the first product. ${REBUILD}`],
    [`OR(${texts.join(",")})`, "a price, a forecast or the shoppers is text. Type it again as a plain number."],
  ];
  const formula = faults.reduceRight((otherwise, [test, text]) => `IF(${test},"${LEAD} ${text}",${otherwise})`, '""');
  return [
    live(`IFERROR(${formula},"${LEAD} cells that its formulas need were deleted. ${REBUILD}")`, {
      style: "warning",
      span,
    }),
  ];
}

/** What the check on a model's sheet says is wrong. Undefined for a sound model, and for any other sheet. */
export function modelFaultIn(grid: Grid | undefined): string | undefined {
  return grid?.rows
    .slice(0, TOP_ROWS)
    .flat()
    .find((cell): cell is string => typeof cell === "string" && cell.startsWith(LEAD));
}
