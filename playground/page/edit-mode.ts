import { DOCS_NORMAL_EDITOR_UNIT_ID_KEY, type DocumentDataModel, IUniverInstanceService } from "@univerjs/core";
import { DeviceInputEventType, IEditorBridgeService, SetCellEditVisibleOperation } from "@univerjs/preset-sheets-core";
import type { Spreadsheet } from "../grid/spreadsheet";

export function isEditing({ injector }: Spreadsheet): boolean {
  return injector.get(IEditorBridgeService).isVisible().visible;
}

function typedText({ injector }: Spreadsheet): string {
  const editor = injector.get(IUniverInstanceService).getUnit<DocumentDataModel>(DOCS_NORMAL_EDITOR_UNIT_ID_KEY);
  return editor?.getBody()?.dataStream ?? "";
}

/**
 * Enters a value that is being typed when the user clicks one of these elements: who types a price and then clicks
 * Optimize means the new price. A formula may be half written, so it stays in edit mode.
 */
export function enterOnClick(spreadsheet: Spreadsheet, elements: readonly HTMLElement[]): void {
  const { book, commands, univer } = spreadsheet;
  function enter(): void {
    if (!isEditing(spreadsheet) || typedText(spreadsheet).startsWith("=")) return;
    const params = { unitId: book.getUnitId(), visible: false, eventType: DeviceInputEventType.PointerDown };
    commands.syncExecuteCommand(SetCellEditVisibleOperation.id, params);
  }
  for (const element of elements) {
    element.addEventListener("pointerdown", enter, true);
    univer.onDispose(() => element.removeEventListener("pointerdown", enter, true));
  }
}
