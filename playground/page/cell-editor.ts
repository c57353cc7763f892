// The grid's editor, in which a cell is typed.
import {
  CommandType,
  DOCS_FORMULA_BAR_EDITOR_UNIT_ID_KEY,
  DOCS_NORMAL_EDITOR_UNIT_ID_KEY,
  type DocumentDataModel,
  IUniverInstanceService,
} from "@univerjs/core";
import {
  DeviceInputEventType,
  IEditorBridgeService,
  IEditorService,
  SetCellEditVisibleOperation,
} from "@univerjs/preset-sheets-core";
import type { Spreadsheet } from "../grid/spreadsheet";

export function isEditing({ injector }: Spreadsheet): boolean {
  return injector.get(IEditorBridgeService).isVisible().visible;
}

function typedText({ injector }: Spreadsheet): string {
  const editor = injector.get(IUniverInstanceService).getUnit<DocumentDataModel>(DOCS_NORMAL_EDITOR_UNIT_ID_KEY);
  return editor?.getBody()?.dataStream ?? "";
}

function showEditor({ book, commands }: Spreadsheet, visible: boolean): void {
  const eventType = visible ? DeviceInputEventType.Dblclick : DeviceInputEventType.PointerDown;
  commands.syncExecuteCommand(SetCellEditVisibleOperation.id, { unitId: book.getUnitId(), visible, eventType });
}

/** Puts whatever is being typed into its cell. */
export async function finishEditing(spreadsheet: Spreadsheet): Promise<void> {
  if (!isEditing(spreadsheet)) return;
  // A formula that waits for a range to be picked holds the editor open.
  spreadsheet.injector.get(IEditorBridgeService).disableForceKeepVisible();
  showEditor(spreadsheet, false);
  // The grid may first go back to the cell's sheet, and gives no promise to wait for.
  await new Promise((resolve) => setTimeout(resolve));
}

/**
 * Enters a value that is being typed when the user clicks one of these elements: who types a price and then clicks
 * Optimize means the new price. A formula may be half written, so it stays in edit mode.
 */
export function enterOnClick(spreadsheet: Spreadsheet, elements: readonly HTMLElement[]): void {
  function enter(): void {
    if (isEditing(spreadsheet) && !typedText(spreadsheet).startsWith("=")) showEditor(spreadsheet, false);
  }
  for (const element of elements) {
    element.addEventListener("pointerdown", enter, true);
    spreadsheet.univer.onDispose(() => element.removeEventListener("pointerdown", enter, true));
  }
}

/**
 * Registers a command that starts a formula in the active cell with the function named by its `value`, and returns its
 * id. The grid's own guesses a range as AutoSum does, and writes formulas under a selected table.
 */
export function registerStartFormula(spreadsheet: Spreadsheet): string {
  const id = "opq.operation.start-formula";
  spreadsheet.commands.registerCommand({
    id,
    type: CommandType.OPERATION,
    async handler(accessor, params?: { value: string }) {
      const editors = accessor.get(IEditorService);
      const text = `=${params?.value}(`;
      showEditor(spreadsheet, true);
      const editor = editors.getEditor(DOCS_NORMAL_EDITOR_UNIT_ID_KEY);
      editor?.replaceText(text);
      editors.getEditor(DOCS_FORMULA_BAR_EDITOR_UNIT_ID_KEY)?.replaceText(text, false);
      // The list of arguments appears when the cursor is set in a formula that has been drawn.
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      if (isEditing(spreadsheet)) editor?.setSelectionRanges(editor.getSelectionRanges());
      return true;
    },
  });
  return id;
}
