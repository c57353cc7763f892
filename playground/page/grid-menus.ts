import type { Injector } from "@univerjs/core";
import * as grid from "@univerjs/preset-sheets-core";
import { map } from "rxjs";

/** Looks that a saved copy cannot hold. */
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

const CLUTTER = [
  ...FUNCTION_KINDS.map((kind) => `${grid.InsertFunctionOperation.id}.${kind}`),
  "ui.operation.open-feature-search",
  "sheets-formula-ui.operation.calculation-options",
  "base-ui.operation.toggle-fullscreen",
];

/** The grid's menus offer only what works here and survives saving. */
export const HIDDEN_MENU_ITEMS = Object.fromEntries(
  [...FORMATTING, ...SHARING, ...CLUTTER].map((id) => [id, { hidden: true }]),
);

/** Adds a toolbar menu that starts a formula with one of these functions. */
export function addFunctionMenu(injector: Injector, names: readonly string[]): void {
  const item: grid.IMenuSelectorItem<string> = {
    id: "opq.menu.functions",
    commandId: grid.InsertFunctionOperation.id,
    type: grid.MenuItemType.SELECTOR,
    title: "OPQ functions",
    icon: "FunctionIcon",
    disabled$: injector.get(grid.IEditorBridgeService).visible$.pipe(map(({ visible }) => visible)),
    selections: names.map((name) => ({ label: { name, selectable: false }, value: name })),
  };
  const menu = { [grid.RibbonFormulasGroup.BASIC]: { [item.id]: { menuItemFactory: () => item } } };
  injector.get(grid.IMenuManagerService).mergeMenu(menu);
}
