import { type IFontCacheItem, SpreadsheetSkeleton } from "@univerjs/preset-sheets-core";
import { widthInCharacters } from "../grid/measures";

/** Excel shows no more of a number without a format, however wide its column. */
const MOST_CHARACTERS = 11;
/** The grid wants room for one digit more than it draws, and its digits are a little wider than Excel's. */
const SPARE_CHARACTERS = 2;
/** Below this an exponent says more than a row of zeros. */
const LEAST_ROUNDED = 1e-4;

type FitNumber = (this: SpreadsheetSkeleton, row: number, column: number, text: IFontCacheItem, style: unknown) => void;

/** A number with as many decimals as a column of this many pixels has room for. */
function roundedToFit(value: number, width: number): number {
  if (Math.abs(value) < LEAST_ROUNDED) return value;
  const room = Math.min(MOST_CHARACTERS, Math.floor(widthInCharacters(width)) - SPARE_CHARACTERS);
  const beforeDecimals = value.toFixed(1).length - 1;
  return Number(value.toFixed(Math.max(0, room - beforeDecimals)));
}

/**
 * Makes every grid draw a long number without a format as Excel does: 24.847012, not 2.4847E+01. The grid's public hook
 * for a cell's content will not do, as the editor and the clipboard would get the rounded number too.
 */
export function drawPlainNumbers(): void {
  const skeleton = SpreadsheetSkeleton.prototype as unknown as { _applyNumberDisplay: FitNumber };
  const fit = skeleton._applyNumberDisplay;
  skeleton._applyNumberDisplay = function (row, column, text, style) {
    // A number with a format is text by now.
    const value = text.cellData?.v;
    if (typeof value === "number" && !Number.isInteger(value)) {
      text.displayText = String(roundedToFit(value, this.worksheet.getColumnWidth(column)));
    }
    fit.call(this, row, column, text, style);
  };
}
