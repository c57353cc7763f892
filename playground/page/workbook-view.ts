import {
  DOCS_NORMAL_EDITOR_UNIT_ID_KEY,
  type DocumentDataModel,
  IUniverInstanceService,
  type IWorkbookData,
  LifecycleService,
  LifecycleStages,
  LocaleType,
  LogLevel,
  ThemeService,
  Univer,
} from "@univerjs/core";
import {
  DeviceInputEventType,
  IEditorBridgeService,
  ILayoutService,
  type IUniverSheetsCorePresetConfig,
  SetCellEditVisibleOperation,
  UniverSheetsCorePreset,
} from "@univerjs/preset-sheets-core";
import "@univerjs/preset-sheets-core/lib/index.css";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import type { Workbook } from "../../src/workbook/workbook";
import { type MountedPane, mountPane } from "../../taskpane/mount";
import type { CustomFunction } from "../formulas/custom-functions";
import { helpFor } from "../formulas/grid-functions";
import { GridWorkbook } from "../grid/grid-workbook";
import { Spreadsheet } from "../grid/spreadsheet";
import { addFunctionMenu, followTheme, HIDDEN_MENU_ITEMS, showErrorMessages } from "./grid-appearance";

/** The grid and the pane beside it. Each workbook gets new ones, so that nothing of the last is left in them. */
export class WorkbookView {
  private shown?: DrawnGrid & { readonly pane: MountedPane };

  constructor(
    private readonly elements: Readonly<Record<"header" | "grid" | "pane", HTMLElement>>,
    private readonly functions: readonly CustomFunction[],
  ) {}

  get grid(): DrawnGrid {
    if (!this.shown) throw new Error("No workbook is open.");
    return this.shown;
  }

  async show(data: Partial<IWorkbookData>): Promise<void> {
    this.shown?.pane.unmount();
    this.shown?.spreadsheet.dispose();
    this.shown = undefined;
    const container = document.createElement("div");
    this.elements.grid.replaceChildren(container);
    const grid = await drawGrid(container, data, this.functions);
    enterOnClick(grid.spreadsheet, [this.elements.header, this.elements.pane]);
    const workerUrl = new URL("../worker.js", document.baseURI);
    this.shown = { ...grid, pane: mountPane(this.elements.pane, { workbook: grid.workbook, workerUrl }) };
  }
}

export interface DrawnGrid {
  readonly spreadsheet: Spreadsheet;
  readonly workbook: Workbook;
  /** Whether a cell is in edit mode. */
  readonly isEditing: () => boolean;
  readonly focus: () => void;
}

function startUniver(container: HTMLElement, formula: IUniverSheetsCorePresetConfig["formula"]): Univer {
  const univer = new Univer({ locale: LocaleType.EN_US, locales: { enUS: english }, logLevel: LogLevel.ERROR });
  const { plugins } = UniverSheetsCorePreset({
    container,
    formula,
    ribbonType: "simple",
    menu: HIDDEN_MENU_ITEMS,
    footer: { menus: false, zoomSlider: false },
    sheets: { disableForceStringAlert: true, disableForceStringMark: true },
  });
  // Each is a plugin, or a plugin and its configuration.
  for (const plugin of plugins) Reflect.apply(univer.registerPlugin, univer, [plugin].flat());
  return univer;
}

/** Draws a workbook in a container, and resolves once it can be used. */
async function drawGrid(
  container: HTMLElement,
  data: Partial<IWorkbookData>,
  functions: readonly CustomFunction[],
): Promise<DrawnGrid> {
  const description = functions.map(helpFor);
  const spreadsheet = new Spreadsheet(data, functions, (config) => startUniver(container, { ...config, description }));
  const { injector, univer } = spreadsheet;
  univer.onDispose(followTheme(injector.get(ThemeService)));
  await injector.get(LifecycleService).onStage(LifecycleStages.Rendered);
  showErrorMessages(spreadsheet);
  addFunctionMenu(
    injector,
    functions.map(({ name }) => name),
  );
  const isInEditMode = (): boolean => isEditing(spreadsheet);
  return {
    spreadsheet,
    workbook: new GridWorkbook(spreadsheet, isInEditMode),
    isEditing: isInEditMode,
    focus: () => injector.get(ILayoutService).focus(),
  };
}

function isEditing({ injector }: Spreadsheet): boolean {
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
function enterOnClick(spreadsheet: Spreadsheet, elements: readonly HTMLElement[]): void {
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
