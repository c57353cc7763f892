import { addressOf } from "../../cells/address";
import type { Cell, Position } from "../../cells/cell";
import type { StyledCell } from "../../cells/layout";
import { escapeText } from "./escapes";
import { NAMESPACES } from "./package-writer";
import { toStored, usesArrays } from "./stored-formula";
import { numberIn, StyleTable } from "./write-styles";

/** The errors that a cell can store. Excel itself stores newer ones, such as #SPILL!, as #VALUE!. */
const STORED_ERRORS = new Set(["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"]);

/** Writes the cells of all sheets, and gathers the texts and the looks that they share. */
export class CellWriter {
  readonly styles = new StyleTable();
  private readonly strings = new Map<string, number>();

  /** `isResult` is for a cell that a formula fills: its own, or one that spills into it. */
  xml(cell: StyledCell, at: Position, isResult: boolean): string {
    const style = this.styles.numberOf(cell, isResult);
    if (cell.value === null && cell.formula === undefined && style === 0) return "";
    const [type, content] = this.stored(cell.value, isResult);
    const start = `<c r="${addressOf(at)}"${style > 0 ? ` s="${style}"` : ""}${type && ` t="${type}"`}`;
    const value = cell.value === null ? "" : `<v>${content}</v>`;
    if (cell.formula === undefined) return `${start}>${value}</c>`;
    const formula = toStored(cell.formula);
    if (!cell.spill && !usesArrays(formula)) return `${start}><f>${escapeText(formula)}</f>${value}</c>`;
    // cm points to the workbook's one record of metadata, which makes the array a dynamic one.
    return `${start} cm="1"><f t="array" ref="${addressOf({ ...at, ...cell.spill })}">${escapeText(formula)}</f>${value}</c>`;
  }

  *stringsXml(): Iterable<string> {
    yield `<sst xmlns="${NAMESPACES.sheet}" uniqueCount="${this.strings.size}">`;
    for (const text of this.strings.keys()) yield `<si><t xml:space="preserve">${escapeText(text)}</t></si>`;
    yield "</sst>";
  }

  private stored(value: Cell, isResult: boolean): [type: string, content: string | number] {
    if (value === null) return ["", ""];
    if (typeof value === "number") return Number.isFinite(value) ? ["", value] : ["e", "#NUM!"];
    if (typeof value === "boolean") return ["b", Number(value)];
    if (typeof value === "string") return isResult ? ["str", escapeText(value)] : ["s", numberIn(this.strings, value)];
    if (value.kind === "formatted") return ["", value.value];
    return ["e", STORED_ERRORS.has(value.text) ? value.text : "#VALUE!"];
  }
}
