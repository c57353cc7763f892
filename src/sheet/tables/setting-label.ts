import type { Cell, Grid, Position } from "../cell";
import type { SettingOption } from "../options/option";
import { OPTIONS, SETTING_OPTIONS } from "../options/options";
import { isNumeric } from "../values/number";
import { cellAt } from "./cells";
import { plainName } from "./heading";

export const OPAQUE_PRICE_LABEL = "Opaque price";

const BY_LABEL = new Map(
  SETTING_OPTIONS.flatMap((option) => [option.name, option.label].map((label) => [plainName(label), option] as const)),
);

/** The option that a cell names, by its name or as the pane labels it, with or without a unit or a colon. */
export function optionLabelled(cell: Cell): SettingOption | undefined {
  return BY_LABEL.get(plainName(cell));
}

export function labelsOpaquePrice(cell: Cell): boolean {
  return [OPAQUE_PRICE_LABEL, "rho", "ρ"].map(plainName).includes(plainName(cell));
}

/** Whether a cell in a header's row is the name of a setting, and not of a column such as Scale or Floor. */
export function isSettingAt(grid: Grid, { row, column }: Position): boolean {
  const option = optionLabelled(cellAt(grid, row, column));
  if (!option) return false;
  const value = cellAt(grid, row, column + 1);
  if (isNumeric(value) || optionLabelled(cellAt(grid, row + 1, column))) return true;
  return option === OPTIONS.decide && plainName(value) === "pool";
}
