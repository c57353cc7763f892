import * as grid from "@univerjs/preset-sheets-core";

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

/** The grid's menus offer only what works here and survives saving. */
export const HIDDEN_MENU_ITEMS = Object.fromEntries([...FORMATTING, ...SHARING].map((id) => [id, { hidden: true }]));
