import type { Cell, Grid } from "../../cells/cell";
import { MOST_ROWS, tooManyRows } from "../../cells/grid";
import type { Remark } from "../table";
import type { Listing } from "./listing";

/** What reshaping took for granted, and the headers of the columns of numbers that it left behind. */
export class ReshapeNotes {
  readonly remarks: Remark[] = [];
  readonly unusedNumbers: string[] = [];

  say(place: string, text: string): void {
    this.remarks.push({ code: "reshaped", place, text });
  }
}

/** Builds a table with a row for each product and date, whose cells still know the places that they came from. */
export class CleanGrid {
  private readonly rows: (readonly Cell[])[];
  private readonly places: ((column: number) => string)[];

  constructor(
    private readonly source: Listing,
    headers: readonly Cell[],
  ) {
    [this.rows, this.places] = [[headers], [() => source.place]];
  }

  add(cells: readonly Cell[], placeOf: (column: number) => string): void {
    if (this.rows.push(cells) > MOST_ROWS) throw tooManyRows(placeOf(0));
    this.places.push(placeOf);
  }

  toGrid(): Grid {
    const { rows, places, source } = this;
    return {
      sheet: source.grid.sheet,
      separator: source.grid.separator,
      currency: source.currencyOf(source.column("price")) ?? source.grid.currency,
      origin: { row: 0, column: 0 },
      rows,
      cameFrom: ({ row, column }) => (places[row] ?? places[0])(column),
    };
  }
}
