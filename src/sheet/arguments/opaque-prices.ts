import type { Cell } from "../cell";
import { checkAmount } from "../values/amount";
import { numberReader } from "../values/number";
import { cellOf, matrixOf, singleCell } from "./matrix";

/** A range of opaque prices, row after row. Null is no opaque product. */
export interface OpaquePrices {
  readonly prices: readonly (number | null)[];
  readonly columns: number;
}

/** What OPQ.OPTRHO and the reports say for no opaque product, and what `rho` takes back. */
export const NO_OPAQUE_PRICE = "none";

export function readOpaquePrices(argument: unknown): OpaquePrices {
  const matrix = matrixOf(argument);
  const columns = matrix[0].length;
  const cells: Cell[] = [];
  for (const row of matrix) for (let column = 0; column < columns; column++) cells.push(priceCell(row[column]));
  let at = 0;
  const place = (): string => placeOf(at, matrix.length, columns);
  const numberAt = numberReader(cells, place);
  const prices = new Array<number | null>(cells.length);
  for (; at < cells.length; at++) {
    const price = numberAt(at);
    prices[at] = price === null ? null : checkAmount(price, place);
  }
  return { prices, columns };
}

export function readOpaquePrice(argument: unknown): number | null {
  singleCell(argument, "rho");
  return readOpaquePrices(argument).prices[0];
}

function priceCell(value: unknown): Cell {
  const cell = cellOf(value);
  return typeof cell === "string" && cell.trim().toLowerCase() === NO_OPAQUE_PRICE ? null : cell;
}

function placeOf(at: number, rows: number, columns: number): string {
  const row = rows > 1 ? `, row ${Math.floor(at / columns) + 1}` : "";
  return `rho${row}${columns > 1 ? `, column ${(at % columns) + 1}` : ""}`;
}
