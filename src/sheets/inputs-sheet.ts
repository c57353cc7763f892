// The sheet that keeps what a user chose in the pane for one table (docs/formats.md). Saved workbooks are read by these
// words for ever.
import { nameHeader, paragraph, title } from "../cells/blocks";
import { type Cell, type Grid, isBlank, labelOf, type Position, quoted } from "../cells/cell";
import { fitted } from "../cells/column-widths";
import { placeOf } from "../cells/grid";
import { refusal } from "../cells/input-error";
import { type SheetLayout, styled } from "../cells/layout";
import type { RowFilter, TableChoices, Ticks } from "../pricing/choices";
import { readSetting, requireOption, settingCell, type SettingValue } from "../pricing/option-values";
import { OPTIONS, SETTING_OPTIONS, type SettingOption, type Settings } from "../pricing/options";
import type { CellEdit } from "./fill-plan";
import { FIRST_CELLS, isOutput } from "./output-sheets";

const FORMAT = 1;
const INPUTS_SHEET = FIRST_CELLS.inputs[0];
const PURPOSE =
  "Your answers, rules and decisions for one table. The OPQ pane keeps this list, and follows what you change in it.";
const LABELS = { format: "Format version", table: "Table" };
const HEADER = ["Kind", "Name", "Value", "In place of"];
const KINDS = {
  setting: "Setting",
  product: "Product",
  override: "Decision",
  column: "Column",
  keep: "Keep rows",
  drop: "Leave out rows",
  joined: "Joined sheet",
  fit: "Fit",
};
const TICKS: Readonly<Record<keyof Ticks, string>> = {
  barred: "not in the pool",
  pooled: "in any pool",
  kept: "stays on sale",
  locked: "keeps its price",
};
const TICK_LISTS = Object.keys(TICKS) as (keyof Ticks)[];
const CURE = "Correct it, or clear its row.";

export function isInputsSheet(name: string | undefined): boolean {
  return name?.startsWith(INPUTS_SHEET) ?? false;
}

export function inputsLayout(table: string, choices: TableChoices): SheetLayout {
  const rows = [
    title(INPUTS_SHEET),
    paragraph(PURPOSE, HEADER.length, "note"),
    [LABELS.format, styled(FORMAT, { align: "left" })],
    [LABELS.table, table],
    [],
    HEADER.map(nameHeader),
    ...rowsOf(choices),
  ];
  return fitted({ name: INPUTS_SHEET, rows, columnWidths: [16, 26, 26, 14] });
}

function rowsOf(choices: TableChoices): Cell[][] {
  const { settings, overrides, columns, filters, joined, fit } = choices;
  const shown = (option: SettingOption, value: SettingValue): Cell => {
    const isShare = option.kind === "number" && option.unit === "share" && typeof value === "number";
    return isShare ? `${Number((100 * value).toPrecision(15))}%` : settingCell({ [option.key]: value }, option);
  };
  const { warnings = [], ...fitted } = fit ?? {};
  return [
    ...SETTING_OPTIONS.flatMap((option) => {
      const chosen = settings[option.key];
      return chosen
        ? [
            [
              KINDS.setting,
              option.name,
              shown(option, chosen.value),
              settingCell({ [option.key]: chosen.over }, option),
            ],
          ]
        : [];
    }),
    ...TICK_LISTS.flatMap((list) => [...choices[list]].map((name) => [KINDS.product, name, TICKS[list]])),
    ...[...overrides].map(([market, override]) => [KINDS.override, market, override]),
    ...[...columns].map(([header, role]) => [KINDS.column, header, role]),
    ...filters.map(({ header, value, keeps }) => [keeps ? KINDS.keep : KINDS.drop, header, value]),
    ...joined.map((sheet) => [KINDS.joined, sheet]),
    ...[...Object.entries<string>(fitted), ...warnings.map((warning) => ["warning", warning])].map((entry) => [
      KINDS.fit,
      ...entry,
    ]),
  ];
}

/** The name of the sheet whose table it is for. */
export function tableOfInputs(grid: Grid): string | undefined {
  const row = rowStarting(grid, LABELS.table);
  return isOutput("inputs", grid) && row >= 0 ? labelOf(grid.rows[row][1] ?? null) : undefined;
}

/** Throws an `InputError` with the cell of whatever cannot be understood. */
export function readInputs(grid: Grid): TableChoices {
  const placeAt = (row: number, column: number): string =>
    placeOf(grid, { row: grid.origin.row + row, column: grid.origin.column + column });
  const [formatRow, headerRow] = [LABELS.format, HEADER[0]].map((label) => rowStarting(grid, label));
  if (Number(grid.rows[formatRow]?.[1]) > FORMAT) {
    throw refusal(placeAt(formatRow, 1), {
      code: "newerInputs",
      problem: "A newer OPQ wrote this sheet.",
      cure: "Update OPQ to use it.",
    });
  }
  if (headerRow < 0) {
    throw refusal(placeAt(0, 0), {
      code: "damagedInputs",
      problem: `The header '${HEADER[0]}' is missing.`,
      cure: "Undo the change, or delete the sheet.",
    });
  }

  const settings: Record<string, { value: SettingValue; over: SettingValue }> = {};
  const ticks = {
    barred: new Set<string>(),
    pooled: new Set<string>(),
    kept: new Set<string>(),
    locked: new Set<string>(),
  };
  const [overrides, columns] = [new Map<string, number | "closed">(), new Map<string, string>()];
  const [filters, joined]: [RowFilter[], string[]] = [[], []];
  const [fit, warnings] = [new Map<string, string>(), [] as string[]];
  for (let row = headerRow + 1; row < grid.rows.length; row++) {
    const [kind, name, value, over] = HEADER.map((_, column) => grid.rows[row][column] ?? null);
    const unknown = (column: number, cell: Cell): never => {
      throw refusal(placeAt(row, column), {
        code: "damagedInputs",
        problem: `OPQ does not know ${quoted(cell)} here.`,
        cure: CURE,
      });
    };
    if (kind === KINDS.setting) {
      const option = requireOption(name, placeAt(row, 1));
      if (option.kind === "range") return unknown(1, name);
      settings[option.key] = {
        value: readSetting(option, value, placeAt(row, 2)),
        over: readSetting(option, over, placeAt(row, 3)),
      };
    } else if (kind === KINDS.product) {
      ticks[TICK_LISTS.find((list) => TICKS[list] === labelOf(value).toLowerCase()) ?? unknown(2, value)].add(
        labelOf(name),
      );
    } else if (kind === KINDS.override) {
      const override = readSetting(OPTIONS.override, value, placeAt(row, 2)) as Settings["override"];
      if (override !== undefined) overrides.set(labelOf(name), override);
    } else if (kind === KINDS.column) columns.set(labelOf(name), labelOf(value));
    else if (kind === KINDS.keep || kind === KINDS.drop)
      filters.push({ header: labelOf(name), value: labelOf(value), keeps: kind === KINDS.keep });
    else if (kind === KINDS.joined) joined.push(labelOf(name));
    else if (kind === KINDS.fit && name === "warning") warnings.push(labelOf(value));
    else if (kind === KINDS.fit) fit.set(labelOf(name), labelOf(value));
    else if (!isBlank(kind)) unknown(0, kind);
  }
  const [history, fingerprint = "", note = ""] = ["history", "fingerprint", "note"].map((name) => fit.get(name));
  return {
    settings,
    ...ticks,
    overrides,
    columns,
    filters,
    joined,
    ...(history && { fit: { history, fingerprint, note, warnings } }),
  };
}

/** What to write so that the sheet holds these choices. Rows that say the same already are left alone. */
export function inputsEdits(grid: Grid, table: string, choices: TableChoices): CellEdit[] {
  const at = (row: number, column: number): Position => ({
    row: grid.origin.row + row,
    column: grid.origin.column + column,
  });
  const first = rowStarting(grid, HEADER[0]) + 1;
  const wanted = rowsOf(choices);
  const rows = Array.from({ length: Math.max(wanted.length, grid.rows.length - first) }, (_, row) =>
    HEADER.map((_, column) => wanted[row]?.[column] ?? null),
  );
  const isSame = rows.map((cells, row) =>
    cells.every((cell, column) => cell === (grid.rows[first + row]?.[column] ?? null)),
  );
  const [from, to] = [isSame.indexOf(false), isSame.lastIndexOf(false) + 1];
  return [
    ...(tableOfInputs(grid) === table ? [] : [{ ...at(rowStarting(grid, LABELS.table), 1), values: [[table]] }]),
    ...(from < 0 ? [] : [{ ...at(first + from, 0), values: rows.slice(from, to) }]),
  ];
}

function rowStarting({ rows }: Grid, label: string): number {
  return rows.findIndex((cells) => cells[0] === label);
}
