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
import english from "@univerjs/preset-sheets-core/locales/en-US";
import "@univerjs/preset-sheets-core/lib/index.css";
import type { Workbook } from "../../src/workbook/workbook";
import type { CustomFunction } from "../formulas/custom-functions";
import { helpFor } from "../formulas/help";
import { GridWorkbook } from "../grid/grid-workbook";
import { Spreadsheet } from "../grid/spreadsheet";
import { isEditing } from "./edit-mode";
import { showErrorMessages } from "./error-alerts";
import { addFunctionMenu, HIDDEN_MENU_ITEMS } from "./grid-menus";
import { followTheme } from "./grid-theme";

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
export async function drawGrid(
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
