import { type Cell, type Extent, type Grid, isBlank, type Position, quoted } from "../cells/cell";
import { cellAt, endOf, placeOf } from "../cells/grid";
import { InputError } from "../cells/input-error";
import { isNumeric, type Notation } from "../cells/number";
import { nearestOption, withSetting } from "../pricing/option-values";
import { OPTIONS, SETTING_OPTIONS, type SettingOption, type Settings } from "../pricing/options";
import { plainName } from "./synonyms";
import type { Remarks, SettingsBlock } from "./table";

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
    // A sheet may have had "Stock: 500" beside its table before that word was an option.
    const isMeant = option.since
      ? isInBlock && option.kind === "number"
      : isInBlock || option === OPTIONS.scale || isNumeric(cell);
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
  if (edits > MOST_EDITS || option.kind === "range") return;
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

/** How far from a table's corners a settings block is looked for, in rows and in columns. */
const REACH = 200;

/** The unbroken columns of text around a table where settings may stand, the nearest to its header first. */
function findLabelRuns(grid: Grid, table: Position & Extent): Position[][] {
  const runs = new Set<Position[]>();
  const latest = new Map<number, Position[]>();
  const left = Math.max(grid.origin.column, table.column - REACH);
  for (const row of rowsNear(grid, table)) {
    const right = Math.min(
      grid.origin.column + grid.rows[row - grid.origin.row].length,
      table.column + table.columns + REACH,
    );
    for (let column = left; column < right; column++) {
      const cell = cellAt(grid, row, column);
      if (typeof cell !== "string" || gapTo(table, { row, column }) === 0) continue;
      const above = latest.get(column);
      const run = above?.at(-1)?.row === row - 1 ? above : [];
      run.push({ row, column });
      latest.set(column, run);
      runs.add(run);
    }
  }
  const distance = (run: Position[]): number =>
    Math.min(...run.map((at) => gapTo(table, at) + gapTo({ ...table, rows: 1 }, at)));
  return [...runs]
    .map((run) => ({ run, away: distance(run) }))
    .sort((a, b) => a.away - b.away)
    .map(({ run }) => run);
}

function rowsNear(grid: Grid, table: Position & Extent): Set<number> {
  const around = (middle: number): number[] => Array.from({ length: 2 * REACH }, (_, step) => middle - REACH + step);
  const rows = [...around(table.row), ...around(table.row + table.rows)];
  return new Set(rows.filter((row) => row >= grid.origin.row && row < endOf(grid)));
}

function gapTo(block: Position & Extent, { row, column }: Position): number {
  const across = Math.max(0, block.column - column, column - (block.column + block.columns - 1));
  return across + Math.max(0, block.row - row, row - (block.row + block.rows - 1));
}

export const OPAQUE_PRICE_LABEL = "Opaque price";

/** A label wins over a name that reads the same: "Price step" was the label of `step` before there was a `price_step`. */
const BY_LABEL = new Map(
  (["name", "label"] as const).flatMap((text) =>
    SETTING_OPTIONS.map((option) => [plainName(option[text]), option] as const),
  ),
);
const BY_NAME = new Map<Cell, SettingOption>(SETTING_OPTIONS.map((option) => [option.name, option]));

/** The option that a cell names, by its name or as the pane labels it, with or without a unit or a colon. */
export function optionLabelled(cell: Cell): SettingOption | undefined {
  return BY_NAME.get(cell) ?? BY_LABEL.get(plainName(cell));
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
