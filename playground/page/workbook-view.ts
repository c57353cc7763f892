import { progressBarClassNames } from "@fluentui/react-components";
import {
  type IWorkbookData,
  LifecycleService,
  LifecycleStages,
  LocaleType,
  LogLevel,
  ThemeService,
  Univer,
} from "@univerjs/core";
import {
  ILayoutService,
  type IUniverSheetsCorePresetConfig,
  UniverSheetsCorePreset,
} from "@univerjs/preset-sheets-core";
import "@univerjs/preset-sheets-core/lib/index.css";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { ofThisBuild } from "../../src/jobs/build-id";
import type { Workbook } from "../../src/workbook/workbook";
import { type MountedPane, mountPane } from "../../taskpane/mount";
import type { CustomFunction } from "../formulas/custom-functions";
import { helpFor } from "../formulas/grid-functions";
import { followDateLocale } from "../grid/date-locale";
import { GridWorkbook } from "../grid/grid-workbook";
import { Spreadsheet } from "../grid/spreadsheet";
import { enterOnClick, finishEditing, isEditing } from "./cell-editor";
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

  async finishEditing(): Promise<void> {
    if (this.shown) await finishEditing(this.shown.spreadsheet);
  }

  async show(data: Partial<IWorkbookData>): Promise<void> {
    this.shown?.pane.unmount();
    this.shown?.spreadsheet.dispose();
    this.shown = undefined;
    const container = document.createElement("div");
    this.elements.grid.replaceChildren(container);
    // The pane also selects cells in the course of a task, and then keeps the keyboard.
    const isPaneIdle = (): boolean => !this.elements.pane.querySelector(`.${progressBarClassNames.root}`);
    const grid = await drawGrid(container, data, this.functions, isPaneIdle);
    enterOnClick(grid.spreadsheet, [this.elements.header, this.elements.pane]);
    const site = { workerUrl: ofThisBuild("../worker.js"), manualFolder: "../manual/" };
    this.shown = { ...grid, pane: mountPane(this.elements.pane, { workbook: grid.workbook, ...site }) };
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
  focusesOnSelect: () => boolean,
): Promise<DrawnGrid> {
  const description = functions.map(helpFor);
  const spreadsheet = new Spreadsheet(data, functions, (config) => startUniver(container, { ...config, description }));
  const { injector, univer } = spreadsheet;
  followDateLocale(spreadsheet, navigator.language);
  univer.onDispose(followTheme(injector.get(ThemeService)));
  await injector.get(LifecycleService).onStage(LifecycleStages.Rendered);
  showErrorMessages(spreadsheet);
  addFunctionMenu(
    spreadsheet,
    functions.map(({ name }) => name),
  );
  const isInEditMode = (): boolean => isEditing(spreadsheet);
  const focus = (): void => injector.get(ILayoutService).focus();
  return {
    spreadsheet,
    workbook: new GridWorkbook(spreadsheet, isInEditMode, () => focusesOnSelect() && focus()),
    isEditing: isInEditMode,
    focus,
  };
}
