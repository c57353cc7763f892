import type { Cell } from "../cell";
import { labelOf } from "../values/label";

/** Numbers labels from 0 in order of first appearance. Labels that look the same, as 12 and "12 " do, are the same. */
export class Numbering {
  /** Each label's first cell. A blank is null. */
  readonly labels: Cell[] = [];
  private readonly numbers = new Map<string, number>();
  private last?: { cell: Cell; number: number };

  numberOf(cell: Cell): number {
    if (this.last?.cell === cell) return this.last.number;
    const text = labelOf(cell);
    const number = this.numbers.get(text) ?? this.numberOfNew(text, cell);
    this.last = { cell, number };
    return number;
  }

  private numberOfNew(text: string, cell: Cell): number {
    const look = typeof cell === "string" ? lookOf(text) : text;
    const number = this.numbers.get(look) ?? this.labels.push(look === "" ? null : cell) - 1;
    this.numbers.set(text, number).set(look, number);
    return number;
  }
}

/** An accent may be one character or two, and a space may be of several kinds. */
function lookOf(text: string): string {
  return text
    .normalize()
    .replace(/[\u200b\u2060\ufeff]/g, "")
    .replace(/\s+/g, " ");
}
