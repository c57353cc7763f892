// Excel's own event for a new result can be had only by a request that is flagged as a write, which may empty the
// user's Undo history. So what an edit can change is worked out from the formulas that were last seen.

/** How far the formulas of some cells look: there are none, they use only their own sheet, or they may use others. */
export enum Reach {
  None,
  OwnSheet,
  OtherSheets,
}

/** What one reading saw of a sheet's formulas. */
export interface FormulasSeen {
  readonly reach: Reach;
  /** True if a function had yet to answer. */
  readonly isBusy: boolean;
  /** The OPQ functions that formulas start with, each with whether Excel knew it in any of those cells. */
  readonly calls: ReadonlyMap<string, boolean>;
  /** True if the reading took in every cell in use. */
  readonly isWhole: boolean;
}

const TEXT = /"[^"]*"/g;
/** Function names, cell addresses, whole columns, numbers and truth values. */
const LOCAL_PARTS = /[\w.]+\(|\b[A-Z]{1,3}\d+\b|\b[A-Z]{1,3}:[A-Z]{1,3}\b|\b[\d.]+(?:E[-+]?\d+)?\b|\b(?:TRUE|FALSE)\b/g;

/** Any other word is a sheet, a table or a defined name, and so may stand for cells elsewhere. */
export function reachOf(formula: string): Reach {
  const bare = formula.replace(TEXT, "").replaceAll("$", "");
  return /!|INDIRECT\(/.test(bare) || /[\p{L}_]/u.test(bare.replace(LOCAL_PARTS, ""))
    ? Reach.OtherSheets
    : Reach.OwnSheet;
}

/** "OPQ.PLAN" for a formula that starts with that call. Excel shows a function that it lacks by its stored name. */
export function opqFunctionOf(formula: string): string | undefined {
  const id = /^=@?(?:OPQ\.|_xldudf_OPQ_)(\w+)\(/i.exec(formula)?.[1];
  return id && `OPQ.${id.toUpperCase()}`;
}
