import { type IUnitRange, ObjectMatrix, Range, Rectangle } from "@univerjs/core";
import type { FormulaDataModel } from "@univerjs/engine-formula";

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
export class SpillWatch {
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
