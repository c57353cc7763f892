import type { Extent } from "./cell";
import { counted } from "./sentences/names";

/** Excel's own limits. */
export const SHEET_SIZE: Extent = { rows: 1_048_576, columns: 16_384 };

/** "1,200 rows and 3 columns". */
export function describeSize({ rows, columns }: Extent): string {
  return `${counted(rows, "row")} and ${counted(columns, "column")}`;
}
