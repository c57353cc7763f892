import {
  type ICommandInfo,
  ICommandService,
  type IExecutionOptions,
  type Injector,
  type IWorkbookData,
  type Univer,
  LocaleType,
  UniverInstanceType,
  type Workbook as Book,
} from "@univerjs/core";
import type { IUniverEngineFormulaConfig } from "@univerjs/engine-formula";
import { CalculationMode } from "@univerjs/sheets-formula";
import { Subject } from "rxjs";
import { getOrMake } from "../../src/cells/maps";
import { Calculation } from "../formulas/calculation";
import { FunctionCalls, type CustomFunction } from "../formulas/custom-functions";
import { AnchorArray, enableSpillOperator, catchEngineErrors } from "../formulas/univer-patches";
import { clearOldMessages, gridFunction } from "../formulas/grid-functions";

interface GridChange {
  /** True if the user or the pane made it, and false if the grid worked it out. */
  readonly isEdit: boolean;
  /** Absent where the grid does not say. */
  readonly sheetId?: string;
}

/** The part of the formula plugins' configuration that a spreadsheet depends on. */
export interface FormulaConfig extends Pick<IUniverEngineFormulaConfig, "function"> {
  readonly initialFormulaComputing: CalculationMode;
}

const CHANGES_A_WORKBOOK = /^sheet\.mutation\.|^formula\.mutation\.(set|remove)-defined-name$/;

/** One workbook in a running Univer grid, drawn or not. */
export class Spreadsheet {
  readonly univer: Univer;
  readonly book: Book;
  readonly injector: Injector;
  readonly commands: ICommandService;
  readonly calculation: Calculation;
  readonly changes = new Subject<GridChange>();
  private readonly versions = new Map<string, object>();

  /** `start` gives Univer its plugins, which differ between a page and Node. */
  constructor(
    data: Partial<IWorkbookData>,
    functions: readonly CustomFunction[],
    start: (config: FormulaConfig) => Univer,
  ) {
    const calls = new FunctionCalls();
    const classes: FormulaConfig["function"] = functions.map((custom) => [gridFunction(custom, calls), custom.name]);
    classes.push([AnchorArray, "ANCHORARRAY"]);
    // The grid would start its first pass a moment too late for anyone to wait for, so Calculation starts it.
    this.univer = start({ function: classes, initialFormulaComputing: CalculationMode.NO_CALCULATION });
    // Left to itself, a workbook spells days and months in Chinese.
    const inEnglish = { ...data, locale: LocaleType.EN_US };
    this.book = this.univer.createUnit<IWorkbookData, Book>(UniverInstanceType.UNIVER_SHEET, inEnglish);
    this.injector = this.univer.__getInjector();
    this.commands = this.injector.get(ICommandService);
    this.calculation = new Calculation(this.injector, this.book, calls);
    enableSpillOperator(this.injector);
    catchEngineErrors(this.injector);
    clearOldMessages(this.commands);
    this.commands.onCommandExecuted((command, options) => this.note(command, options));
  }

  /** The same object until the sheet next changes: a key for a WeakMap of what is slow to work out about a sheet. */
  versionOf(sheetId: string): object {
    return getOrMake(this.versions, sheetId, () => ({}));
  }

  dispose(): void {
    this.changes.complete();
    this.calculation.dispose();
    this.univer.dispose();
  }

  private note({ id, params = {} }: ICommandInfo, options?: IExecutionOptions): void {
    if (!CHANGES_A_WORKBOOK.test(id)) return;
    const { subUnitId, sheet } = params as { subUnitId?: string; sheet?: { id: string } };
    const sheetId = subUnitId ?? sheet?.id;
    if (sheetId) this.versions.delete(sheetId);
    else this.versions.clear();
    this.changes.next({ isEdit: !options?.onlyLocal, sheetId });
  }
}
