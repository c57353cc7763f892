// Where the grid cannot reproduce a file's formula, the value that was saved with it stands in.
import { deserializeRangeWithSheet, LexerTreeBuilder, sequenceNodeType } from "@univerjs/engine-formula";
import { freeSheetNames } from "../../src/cells/address";
import type { SheetLayout } from "../../src/cells/layout";
import type { OpenedWorkbook } from "../../src/files/xlsx/read-layouts";
import { isForeign, readsSheet } from "./foreign-formulas";
import { type FormulaCell, formulaCellsIn, nameCells, withoutFormulas } from "./formula-cells";
import { type Difference, findDifferences } from "./trial-calculation";

interface KeptValues {
  readonly sheets: SheetLayout[];
  /** Sentences that name the cells which are not as in the file. */
  readonly remarks: string[];
}

interface KeepOptions {
  readonly signal?: AbortSignal;
  /** Of the sheets that are open beside these. A sheet of the same name is renamed, and its readers would miss it. */
  readonly takenNames?: readonly string[];
}

/** Each trial works out the whole workbook. After the last, or past so many pairs of cells, causes are not sought. */
const MOST = { trials: 4, pairs: 4_000_000 };

const lexer = new LexerTreeBuilder();

/** Whether a formula differs though no cell that it names does. Its readers may agree once it has its saved value. */
function isCause(sheets: readonly SheetLayout[], { at }: Difference, differences: readonly Difference[]): boolean {
  return !lexer.sequenceNodesBuilder(at.cell.formula)?.some((node) => {
    if (typeof node === "string" || node.nodeType !== sequenceNodeType.REFERENCE) return false;
    const { sheetName, range: read } = deserializeRangeWithSheet(node.token);
    const name = (sheetName || sheets[at.sheet].name).toLowerCase();
    const sheet = sheets.findIndex((each) => each.name.toLowerCase() === name);
    return differences.some(({ at: other, range }) => {
      // The rows of a whole column are NaN, which is never apart.
      const isInOtherRows = read.endRow < range.startRow || range.endRow < read.startRow;
      const isInOtherColumns = read.endColumn < range.startColumn || range.endColumn < read.startColumn;
      return other !== at && other.sheet === sheet && !isInOtherRows && !isInOtherColumns;
    });
  });
}

/** The names that sheets lose when they are added one by one beside others. */
function renamedAmong(sheets: readonly SheetLayout[], takenNames: readonly string[]): string[] {
  const given = freeSheetNames(sheets, takenNames);
  return sheets.map(({ name }) => name).filter((name, at) => name !== given[at]);
}

/** The sheets as the grid should get them. The formulas that read a saved value stay live. */
export async function keepSavedValues(
  file: Pick<OpenedWorkbook, "sheets" | "isStale">,
  { signal, takenNames }: KeepOptions = {},
): Promise<KeptValues> {
  const renamed = takenNames ? renamedAmong(file.sheets, takenNames) : [];
  let replaced = formulaCellsIn(file.sheets).filter(
    ({ cell }) => isForeign(cell.formula) || readsSheet(cell.formula, renamed),
  );
  let sheets = withoutFormulas(file.sheets, replaced);
  // Programs that write formulas without working them out save a 0 with each.
  const isCredible = ({ at, spillsOtherwise }: Difference): boolean =>
    !file.isStale && (at.cell.value !== 0 || spillsOtherwise);

  for (let trial = 1; ; trial++) {
    const differences = await findDifferences(sheets, signal);
    const credible = differences.filter(isCredible);
    const seeksCauses = trial < MOST.trials && credible.length * differences.length <= MOST.pairs;
    const causes = credible.filter((each) => !seeksCauses || isCause(sheets, each, differences)).map(({ at }) => at);
    sheets = withoutFormulas(sheets, causes);
    replaced = replaced.concat(causes);
    if (seeksCauses && causes.length > 0) continue;
    const changed = differences.filter((each) => seeksCauses || !isCredible(each)).map(({ at }) => at);
    return { sheets, remarks: remarksOn(sheets, replaced, changed) };
  }
}

function remarksOn(sheets: SheetLayout[], replaced: FormulaCell[], changed: FormulaCell[]): string[] {
  const remarks: [string, FormulaCell[]][] = [
    [
      "Saved values stand in for formulas that the playground cannot reproduce",
      replaced.filter(({ cell }) => cell.value !== null),
    ],
    [
      "#N/A stands in for formulas that the playground cannot work out, and that were saved without a value",
      replaced.filter(({ cell }) => cell.value === null),
    ],
    ["These formulas now give other values than were saved with them", changed],
  ];
  return remarks.flatMap(([words, cells]) => (cells.length > 0 ? `${words}: ${nameCells(sheets, cells)}.` : []));
}
