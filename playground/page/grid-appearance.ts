// Where the drawn grid departs from Univer's defaults: colours, menus, error messages and long numbers.
import type { ThemeService } from "@univerjs/core";
import {
  CellAlertManagerService,
  CellAlertType,
  HoverManagerService,
  type IFontCacheItem,
  SpreadsheetSkeleton,
} from "@univerjs/preset-sheets-core";
import * as grid from "@univerjs/preset-sheets-core";
import type { ISheetLocationBase } from "@univerjs/sheets";
import { map } from "rxjs";
import { errorMessageIn } from "../formulas/grid-functions";
import { widthInCharacters } from "../grid/sheet-geometry";
import type { Spreadsheet } from "../grid/spreadsheet";
import { registerStartFormula } from "./cell-editor";

/** The grid's accent, in the pane's green. It draws with 600. */
const GREEN = {
  50: "#E9F5EE",
  100: "#D1EDDC",
  200: "#B8E3CA",
  300: "#86CDA4",
  400: "#55B47E",
  500: "#2A9258",
  600: "#107C41",
  700: "#0C5F32",
  800: "#094022",
  900: "#052312",
};

/** Colours the grid like the pane, light or dark as the system is. Returns the way to stop. */
export function followTheme(themes: ThemeService): () => void {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const follow = (): void => themes.setDarkMode(dark.matches);
  themes.setTheme({ ...themes.getCurrentTheme(), primary: GREEN });
  follow();
  dark.addEventListener("change", follow);
  return () => dark.removeEventListener("change", follow);
}

/** Formatting that a saved copy cannot hold. */
const FORMATTING = [
  grid.SetRangeFontFamilyCommand,
  grid.SetRangeFontSizeCommand,
  grid.SetRangeFontIncreaseCommand,
  grid.SetRangeFontDecreaseCommand,
  grid.SetRangeBoldCommand,
  grid.SetRangeItalicCommand,
  grid.SetRangeUnderlineCommand,
  grid.SetRangeStrickThroughCommand,
  grid.SetRangeTextColorCommand,
  grid.SetBackgroundColorCommand,
  grid.SetBorderBasicCommand,
  grid.SetVerticalTextAlignCommand,
  grid.SetTextWrapCommand,
  grid.SetShrinkToFitCommand,
  grid.SetTextRotationCommand,
  grid.AddWorksheetMergeCommand,
  grid.SetTabColorCommand,
].map(({ id }) => id);

/** Rights for other users, of whom a page without a server has none. */
const SHARING = [
  "sheet.command.add-range-protection-from-toolbar",
  "sheet.contextMenu.permission",
  "sheet.command.add-range-protection-from-sheet-bar",
  "sheet.command.delete-worksheet-protection-from-sheet-bar",
  "sheet.command.change-sheet-protection-from-sheet-bar",
  "sheet.command.view-sheet-permission-from-sheet-bar",
];

/** Menus of built-in functions, which would push OPQ's off the toolbar. The fx button still lists them all. */
const FUNCTION_KINDS = [
  "common",
  "financial",
  "logical",
  "text",
  "date",
  "lookup",
  "math",
  "statistical",
  "engineering",
  "information",
  "database",
];

const UNNEEDED = [
  ...FUNCTION_KINDS.map((kind) => `${grid.InsertFunctionOperation.id}.${kind}`),
  "ui.operation.open-feature-search",
  "sheets-formula-ui.operation.calculation-options",
  "base-ui.operation.toggle-fullscreen",
];

/** The grid's menus offer only what works here and survives saving. */
export const HIDDEN_MENU_ITEMS = Object.fromEntries(
  [...FORMATTING, ...SHARING, ...UNNEEDED].map((id) => [id, { hidden: true }]),
);

/** Adds a toolbar menu that starts a formula with one of these functions. */
export function addFunctionMenu(spreadsheet: Spreadsheet, names: readonly string[]): void {
  const { injector } = spreadsheet;
  const item: grid.IMenuSelectorItem<string> = {
    id: "opq.menu.functions",
    commandId: registerStartFormula(spreadsheet),
    type: grid.MenuItemType.SELECTOR,
    title: "OPQ functions",
    icon: "FunctionIcon",
    disabled$: injector.get(grid.IEditorBridgeService).visible$.pipe(map(({ visible }) => visible)),
    selections: names.map((name) => ({ label: { name, selectable: false }, value: name })),
  };
  const menu = { [grid.RibbonFormulasGroup.BASIC]: { [item.id]: { menuItemFactory: () => item } } };
  injector.get(grid.IMenuManagerService).mergeMenu(menu);
}

const HOVER_KEY = "opq-hover";
const ALERT = { type: CellAlertType.ERROR, title: "Check this formula", width: 300, height: 110 };

/** Shows an OPQ function's message beside its cell, selected or hovered, where the grid says "Error in value". */
export function showErrorMessages({ book, changes, injector }: Spreadsheet): void {
  const alerts = injector.get(CellAlertManagerService);
  const messageAt = ({ subUnitId, row, col }: ISheetLocationBase): string | undefined =>
    errorMessageIn(book.getSheetBySheetId(subUnitId)?.getCellRaw(row, col));

  const showAlert = alerts.showAlert.bind(alerts);
  alerts.showAlert = (alert) => {
    alerts.removeAlert(HOVER_KEY);
    const message = messageAt(alert.location);
    showAlert(message ? { ...alert, ...ALERT, message } : alert);
  };

  injector.get(HoverManagerService).currentCell$.subscribe((cell) => {
    alerts.removeAlert(HOVER_KEY);
    if (!cell) return;
    const { location } = cell;
    const shown = [...alerts.currentAlert.values()].map(({ alert }) => alert.location);
    if (shown.some(({ row, col }) => row === location.row && col === location.col)) return;
    const message = messageAt(location);
    if (message) showAlert({ ...ALERT, key: HOVER_KEY, location, message });
  });
  changes.subscribe(() => alerts.removeAlert(HOVER_KEY));
}

/** Excel shows no more of a number without a format, however wide its column. */
const MOST_CHARACTERS = 11;
/** The grid wants room for one digit more than it draws, and its digits are a little wider than Excel's. */
const SPARE_CHARACTERS = 2;
/** Below this an exponent says more than a row of zeros. */
const LEAST_ROUNDED = 1e-4;

type FitNumber = (this: SpreadsheetSkeleton, row: number, column: number, text: IFontCacheItem, style: unknown) => void;

/** A number with as many decimals as a column of this many pixels has room for. */
function roundedToFit(value: number, width: number): number {
  if (Math.abs(value) < LEAST_ROUNDED) return value;
  const room = Math.min(MOST_CHARACTERS, Math.floor(widthInCharacters(width)) - SPARE_CHARACTERS);
  const beforeDecimals = value.toFixed(1).length - 1;
  return Number(value.toFixed(Math.max(0, room - beforeDecimals)));
}

/**
 * Makes every grid draw a long number without a format as Excel does: 24.847012, not 2.4847E+01. The grid's public hook
 * for a cell's content will not do, as the editor and the clipboard would get the rounded number too.
 */
export function drawPlainNumbers(): void {
  const skeleton = SpreadsheetSkeleton.prototype as unknown as { _applyNumberDisplay: FitNumber };
  const fit = skeleton._applyNumberDisplay;
  skeleton._applyNumberDisplay = function (row, column, text, style) {
    // A number with a format is text by now.
    const value = text.cellData?.v;
    if (typeof value === "number" && !Number.isInteger(value)) {
      text.displayText = String(roundedToFit(value, this.worksheet.getColumnWidth(column)));
    }
    fit.call(this, row, column, text, style);
  };
}
