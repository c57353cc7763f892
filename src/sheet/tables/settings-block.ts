import type { Cell, Extent, Grid, Position } from "../cell";
import { InputError } from "../input-error";
import { nearestOption } from "../options/names";
import type { SettingOption } from "../options/option";
import { OPTIONS } from "../options/options";
import { withSetting } from "../options/setting-values";
import type { Settings } from "../settings";
import { isBlank, quoted } from "../values/label";
import { isNumeric, type Notation } from "../values/number";
import { cellAt, placeOf } from "./cells";
import { plainName } from "./heading";
import { findLabelRuns } from "./label-runs";
import type { Remarks } from "./remarks";
import { labelsOpaquePrice, optionLabelled } from "./setting-label";
import type { SettingsBlock } from "./table";

interface Surroundings {
  readonly grid: Grid;
  /** The table, whose own cells are no settings. */
  readonly area: Position & Extent;
  readonly notation: () => Notation;
  readonly remarks: Remarks;
}

/** A label this near to an option's name is a slip of the keys. */
const MOST_EDITS = 2;

/** The settings around a table. In a block the last mention wins, and among blocks the nearest. */
export function readSettingsBlock(around: Surroundings): SettingsBlock {
  const { grid, area } = around;
  const cells = new Map<string, Position>();
  let values: Settings = {};
  let opaquePrice: Position | undefined;
  for (const run of findLabelRuns(grid, area)) {
    const labels = run.filter((at) => !isPartOfReport(grid, at));
    const optionCount = labels.filter((at) => optionLabelled(cellAt(grid, at.row, at.column))).length;
    for (const at of labels.reverse()) {
      const label = cellAt(grid, at.row, at.column);
      const option = optionLabelled(label);
      const valueAt = { row: at.row, column: at.column + 1 };
      if (labelsOpaquePrice(label)) opaquePrice ??= valueAt;
      else if (!option) remarkOnSlip(around, at);
      else if (option.key in values) passOver(around, at, "is set twice, and this one");
      else if (isNumeric(cellAt(grid, at.row, at.column + 2))) passOver(around, at, "has two figures beside it, and");
      else {
        const read = withValue(around, values, option, valueAt, optionCount > 1);
        if (read && (option.key in read || !cells.has(option.name))) cells.set(option.name, valueAt);
        values = read ?? values;
      }
    }
  }
  return { values, cells, opaquePrice };
}

/** Undefined where the label turns out to be no setting, as in a lone "Method: by telephone". */
function withValue(
  around: Surroundings,
  values: Settings,
  option: SettingOption,
  at: Position,
  isInBlock: boolean,
): Settings | undefined {
  const { grid, notation } = around;
  const [cell, place] = [cellAt(grid, at.row, at.column), placeOf(grid, at)];
  if (optionLabelled(cell)) return undefined;
  try {
    return withSetting(values, option, cell, place, notation);
  } catch (error) {
    const isMeant = isInBlock || option === OPTIONS.scale || isNumeric(cell);
    if (isMeant || !(error instanceof InputError)) throw error;
    passOver(around, at, `is no value for ${option.name}, and`);
    return undefined;
  }
}

function remarkOnSlip(around: Surroundings, at: Position): void {
  const { grid } = around;
  const label = cellAt(grid, at.row, at.column);
  if (plainName(label).length <= 2 * MOST_EDITS || isBlank(cellAt(grid, at.row, at.column + 1))) return;
  const { option, edits } = nearestOption(label);
  if (edits > MOST_EDITS || option.kind === "perProduct") return;
  passOver(around, at, "is not a setting, and", ` Did you mean ${option.name}?`);
}

function passOver({ grid, remarks }: Surroundings, at: Position, reason: string, advice = ""): void {
  remarks.add("setting", at, () => `${quoted(cellAt(grid, at.row, at.column))} ${reason} was passed over.${advice}`);
}

/** The reports of OPQ.SUMMARY and OPQ.PLAN have rows called Method and Opaque price, which are results. */
function isPartOfReport(grid: Grid, { row, column }: Position): boolean {
  const [above, below]: Cell[] = [row - 1, row + 1].map((neighbour) => cellAt(grid, neighbour, column));
  return (
    (above === "Verdict" && below === "Revenue") ||
    (above === "Buy rate" && below === "Standard error") ||
    (above === "Taken from products" && below === "Method")
  );
}
