import type { Grid, Position } from "../cell";
import { quoted } from "../values/label";
import { cellAt, placeOf } from "./cells";
import type { Remark } from "./table";

const MOST_OF_A_KIND = 5;

const WORDING = {
  title: "is above the header, and was passed over",
  total: "was taken for a total, and its row passed over",
  note: "was taken for a note, and its row passed over",
  repeatedHeader: "repeats the header, and its row was passed over",
  otherTable: "begins another table, which was not read",
} as const;

/** Collects what a reader passes over: the first few of each kind by name, and the rest as a count. */
export class Remarks {
  private readonly named: Remark[] = [];
  private readonly tallies = new Map<Remark["code"], { count: number; firstUnnamed?: string }>();

  constructor(private readonly grid: Grid) {}

  passOver(code: keyof typeof WORDING, at: Position): void {
    this.add(code, at, () => `${quoted(cellAt(this.grid, at.row, at.column))} ${WORDING[code]}.`);
  }

  add(code: Remark["code"], at: Position, text: () => string): void {
    const tally = this.tallies.get(code) ?? { count: 0 };
    this.tallies.set(code, tally);
    if (++tally.count <= MOST_OF_A_KIND) this.named.push({ code, place: placeOf(this.grid, at), text: text() });
    else tally.firstUnnamed ??= placeOf(this.grid, at);
  }

  list(): Remark[] {
    const counted = [...this.tallies].flatMap(([code, { count, firstUnnamed: place }]) => {
      const text = `From here on, ${(count - MOST_OF_A_KIND).toLocaleString("en-US")} more of the kind went the same way.`;
      return place === undefined ? [] : [{ code, place, text }];
    });
    return [...this.named, ...counted];
  }
}
