import { styled, type LayoutCell, type StyledCell } from "../layout";

type Look = Pick<StyledCell, "format" | "style" | "align" | "span">;

/** A cell with a formula, given without its "=". Its value is left for the host to work out. */
export function live(formula: string, look: Look = {}): StyledCell {
  return styled(null, { ...look, formula: `=${formula}` });
}

/** A cell of a column that one formula fills from its top. The cells below it only carry the look. */
export function spilled(formula: string, index: number, rows: number, look: Look): LayoutCell {
  return index === 0 ? { ...live(formula, look), spill: { rows, columns: 1 } } : styled(null, look);
}
