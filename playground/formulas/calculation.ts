import {
  type ICommandInfo,
  ICommandService,
  type IExecutionOptions,
  type Injector,
  type IUnitRange,
  ObjectMatrix,
  Range,
  Rectangle,
  type Workbook as Book,
} from "@univerjs/core";
import {
  FormulaCalculationTriggerService,
  FormulaDataModel,
  FormulaExecutedStateType,
  IActiveDirtyManagerService,
  type IFormulaDirtyData,
  type ISetFormulaCalculationNotificationMutation,
  SetFormulaCalculationNotificationMutation,
  SetFormulaCalculationStopMutation,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/engine-formula";
import { growToHold } from "../grid/sheet-geometry";
import type { FunctionCalls } from "./custom-functions";

interface Spill extends IUnitRange {
  /** Its values, as text to compare. */
  readonly content: string;
}

function spillsIn(model: FormulaDataModel, unitId: string): Map<string, Spill> {
  const spills = new Map<string, Spill>();
  for (const [sheetId, ranges] of Object.entries(model.getArrayFormulaRange()[unitId] ?? {})) {
    const cells = model.getArrayFormulaCellData()[unitId]?.[sheetId];
    new ObjectMatrix(ranges ?? {}).forValue((top, left, range) => {
      const values: unknown[] = [];
      Range.foreach(range, (row, column) => values.push(cells?.[row]?.[column]?.v));
      spills.set(`${sheetId} ${top} ${left}`, { unitId, sheetId, range, content: JSON.stringify(values) });
    });
  }
  return spills;
}

/**
 * The grid orders formulas by the cells that they name, so one that names only the middle of a spill may be worked
 * out before it, and keep a wrong result. This finds the spills whose readers need another pass.
 */
class SpillTracker {
  private known = new Map<string, Spill>();

  constructor(
    private readonly model: FormulaDataModel,
    private readonly unitId: string,
  ) {}

  /** Each spill that has changed since the last call, over both its old cells and its new ones. */
  takeChanged(): IUnitRange[] {
    const before = this.known;
    this.known = spillsIn(this.model, this.unitId);
    const changed: IUnitRange[] = [];
    for (const [key, { unitId, sheetId, range }] of new Map([...before, ...this.known])) {
      const old = before.get(key);
      if (old?.content === this.known.get(key)?.content) continue;
      changed.push({ unitId, sheetId, range: Rectangle.realUnion(range, old?.range ?? range) });
    }
    return changed;
  }
}

/** The grid's private record of work to do. Its public wait can end with an edit still to be calculated. */
interface PendingWork {
  readonly _waitingCommandQueue: readonly unknown[];
  readonly _hasPendingCalculation: boolean;
  readonly _executionInProgress: boolean;
}

const POLL_MILLISECONDS = 10;

function endsPass({ id, params }: ICommandInfo): boolean {
  if (id !== SetFormulaCalculationNotificationMutation.id) return false;
  const state = (params as ISetFormulaCalculationNotificationMutation).functionsExecutedState;
  return state === FormulaExecutedStateType.SUCCESS || state === FormulaExecutedStateType.NOT_EXECUTED;
}

/** Steers a grid's passes over its formulas: an edit cancels the call under way, and passes go on until spills rest. */
export class Calculation {
  private readonly commands: ICommandService;
  private readonly pending: PendingWork;
  private readonly spills: SpillTracker;
  /** Which spills changed, for each pass since the last edit. A chain never repeats itself; random numbers do. */
  private readonly followed = new Set<string>();
  private isDisposed = false;

  constructor(
    private readonly injector: Injector,
    private readonly book: Book,
    private readonly calls: FunctionCalls,
  ) {
    this.commands = injector.get(ICommandService);
    this.pending = injector.get(FormulaCalculationTriggerService) as unknown as PendingWork;
    this.spills = new SpillTracker(injector.get(FormulaDataModel), book.getUnitId());
    this.commands.onCommandExecuted((command, options) => {
      if (command.id === SetFormulaCalculationStopMutation.id) calls.cancel();
      else if (endsPass(command)) this.followSpills();
      else if (this.isEdit(command, options)) this.followEdit();
    });
    // Spilled cells are not stored, so every formula is worked out on opening.
    this.startPass({ forceCalculation: true });
  }

  get isBusy(): boolean {
    const { _waitingCommandQueue, _hasPendingCalculation, _executionInProgress } = this.pending;
    return !this.isDisposed && (_waitingCommandQueue.length > 0 || _hasPendingCalculation || _executionInProgress);
  }

  /** Waits until every formula has followed every edit, or until the signal aborts. */
  async finished(signal?: AbortSignal): Promise<void> {
    while (this.isBusy && !signal?.aborted) await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  }

  dispose(): void {
    this.isDisposed = true;
    this.calls.cancel();
  }

  private isEdit(command: ICommandInfo, options?: IExecutionOptions): boolean {
    if (command.id === SetTriggerFormulaCalculationStartMutation.id) return false;
    const conversion = this.injector.get(IActiveDirtyManagerService).get(command.id);
    return !!conversion && conversion.shouldTrigger?.(command, options) !== false;
  }

  /** By itself the grid lets a long call run to its end. A stopped pass leaves all its work to the next. */
  private followEdit(): void {
    this.followed.clear();
    if (!this.calls.areRunning) return;
    this.commands.syncExecuteCommand(SetFormulaCalculationStopMutation.id, {}, { onlyLocal: true });
    this.startPass({});
  }

  private followSpills(): void {
    const changed = this.spills.takeChanged();
    const key = changed.map(({ sheetId, range }) => `${sheetId} ${range.startRow} ${range.startColumn}`).join();
    if (changed.length === 0 || this.followed.has(key)) return this.calls.forgetResults();
    this.followed.add(key);
    for (const { sheetId, range } of changed) {
      const sheet = this.book.getSheetBySheetId(sheetId);
      if (sheet) growToHold(this.commands, sheet, range);
    }
    this.startPass({ dirtyRanges: changed });
  }

  private startPass(work: Partial<IFormulaDirtyData>): void {
    this.commands.syncExecuteCommand(SetTriggerFormulaCalculationStartMutation.id, work, { onlyLocal: true });
  }
}
