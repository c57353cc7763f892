// Reads the last load sheet: what each row puts on sale, what the seller has typed, and what is still to be loaded.
import { type Cell, type Grid, isBlank, labelOf, quoted } from "../cells/cell";
import { dateCell } from "../cells/dates";
import { placeOf } from "../cells/grid";
import { refusal } from "../cells/input-error";
import { checkBounds, isNumeric, type Notation, notationOf, readNumber } from "../cells/number";
import { type DateOrder, DayReader } from "../cells/typed-dates";
import type { LoadedRow, RowOffer, Typed } from "../pricing/loaded-row";
import { type NamedMarket, readMarketName } from "../pricing/market-key";
import { readBasis, type RowBasis } from "../pricing/row-basis";
import { LIST_PRICE, LOAD_HEADERS, NAME_GAP, NOT_PLANNED, OFF_SALE, PLACE_HEADERS } from "./load-sheet";
import {
  CHANGED,
  CHECK,
  checkOf,
  editedColumns,
  type Formulas,
  isAsLastTyped,
  isAsWritten,
  noteIn,
} from "./row-checks";
import { markAndRemark, OUT_OF_DATE } from "./sheet-update";

/** The remark on a row that is on sale, though nothing is known of its date any more. */
export const LEFT_OPEN = "Open, but not in the forecast";
/** The columns, beside those of list prices, in which what the seller types is a decision. */
export const TYPED_HEADERS = { status: "Status", price: "Price", allotment: "Allotment" } as const;

export interface LastRow extends LoadedRow, NamedMarket {
  /** Its place among the rows of the grid. */
  readonly row: number;
  readonly cells: ReadonlyMap<string, Cell>;
  /** What `Changed` says is still to be loaded, and what it says beside that. */
  readonly mark: string;
  readonly remark: string;
  /** The headers of the cells that have been typed over or cleared since OPQ wrote the row. */
  readonly touched: readonly string[];
}

export interface LastLoad {
  /** With OPQ's columns in their order and the user's own after them, and with dates and numbers as OPQ wrote them. */
  readonly grid: Grid;
  readonly formulas: Formulas;
  /** By the name of the market. */
  readonly rows: ReadonlyMap<string, LastRow>;
}

export interface LoadReading {
  readonly formulas?: Formulas;
  readonly dateOrder?: DateOrder;
  /** The names of the products, which tell a name with a comma from two names. */
  readonly products?: ReadonlySet<string>;
}

/** Whether a sheet is a load sheet that no later one has replaced. The user may have moved its columns. */
export function isLoadSheet({ rows: [header = [], first = []] }: Grid): boolean {
  const isReplaced = labelOf(first[header.indexOf(CHANGED)] ?? null).startsWith(OUT_OF_DATE);
  return LOAD_HEADERS.first.slice(0, 4).every((name) => header.includes(name)) && !isReplaced;
}

/** Throws an `InputError` for a cell that was typed over with something that cannot be loaded. */
export function readLastLoad(sheet: Grid, { formulas = [], dateOrder, products }: LoadReading = {}): LastLoad {
  const sources = columnsOf(sheet.rows[0]);
  const grid = tidied(sheet, sources, dateOrder);
  const inOrder = formulas.map((row) => sources.map(([, source]) => row[source]));
  const rows = new Map<string, LastRow>();
  for (let row = 1; row < grid.rows.length; row++) {
    const last = rowOf(grid, inOrder, row, products);
    if (!rows.has(last.name) && grid.rows[row].some((cell) => !isBlank(cell))) rows.set(last.name, last);
  }
  return { grid, formulas: inOrder, rows };
}

/** What the rows of a load sheet were planned on, as far as it says. */
export function basesIn(sheet: Grid): RowBasis[] {
  return sheet.rows.flatMap((_, row) => readBasis(noteIn(sheet, row)) ?? []);
}

export function markAndRemarkIn(text: string): [mark: string, remark: string] {
  return markAndRemark(text, [LEFT_OPEN, NOT_PLANNED]);
}

export function placeIn(grid: Grid, row: number, header: string): string {
  return placeOf(grid, { row: grid.origin.row + row, column: grid.origin.column + grid.rows[0].indexOf(header) });
}

/** Each header with its column on the sheet, or -1 where it has been deleted. */
function columnsOf(header: readonly Cell[]): [Cell, number][] {
  const check = header.includes(CHECK) ? header.indexOf(CHECK) : header.indexOf(LOAD_HEADERS.last[3]);
  const before = header.slice(0, check < 0 ? undefined : check).map(labelOf);
  const names = [
    ...LOAD_HEADERS.first,
    ...(PLACE_HEADERS.every((name) => before.includes(name)) ? PLACE_HEADERS : []),
    ...before.filter((name) => name.endsWith(LIST_PRICE)),
    ...(before.includes(OFF_SALE) ? [OFF_SALE] : []),
    ...LOAD_HEADERS.last,
    CHECK,
  ];
  const known = names.map((name): [Cell, number] => [name, header.indexOf(name)]);
  const others = [...header.keys()].filter((column) => !known.some(([, source]) => source === column));
  return [...known, ...others.map((column): [Cell, number] => [header[column], column])];
}

const WORDS: readonly Cell[] = ["Market", "Rate code", "Status", "Pool", ...PLACE_HEADERS, OFF_SALE, CHANGED, "Advice"];

/** The figures that decide nothing, with the decimals that OPQ writes. A CSV file keeps only those that a format shows. */
const WORKED_OUT = [
  ["Discount", 4],
  ["Added by opaque", 2],
  ["Chance of gain", 3],
] as const;

/** All amounts with `decimals` decimals that would display as `shown` if one or two decimals were hidden. */
function roundingTo(shown: number, decimals: number): number[] {
  const units = Math.round(shown * 10 ** decimals);
  const reach = units % 100 === 0 ? 50 : units % 10 === 0 ? 5 : 0;
  return Array.from({ length: 2 * reach + 1 }, (_, at) => (units - reach + at) / 10 ** decimals);
}

/**
 * Undoes the reformatting of dates and numbers when a spreadsheet saves a CSV file, so that it is not taken for an
 * edit.
 */
function tidied(sheet: Grid, sources: readonly [Cell, number][], dateOrder?: DateOrder): Grid {
  const header = sources.map(([name]) => name);
  const check = header.indexOf(CHECK);
  const width = sheet.rows[0].length;
  const body = sheet.rows
    .slice(1)
    .map((cells) => [...sources.map(([, source]) => cells[source] ?? null), ...cells.slice(width)]);
  const grid: Grid = {
    ...sheet,
    rows: [header, ...body],
    cameFrom: ({ row, column }) =>
      placeOf(sheet, { row, column: sheet.origin.column + sources[column - sheet.origin.column][1] }),
  };
  const figures = [...header.keys()].filter((column) => column < check && !WORDS.includes(header[column]));
  const notation = (): Notation => notationOf(body.flatMap((cells) => figures.map((column) => cells[column])));
  const dates = [0, header.indexOf(PLACE_HEADERS[1])].filter((column) => column >= 0 && column < check);
  const orders = dateOrder ? [dateOrder] : ([undefined, "dmy", "mdy"] as const);
  const readers = orders.map(
    (order) =>
      new DayReader(
        body.flatMap((cells) => dates.map((column) => cells[column])),
        order,
      ),
  );
  body.forEach((cells, index) => {
    const row = index + 1;
    for (const column of figures) {
      if (typeof cells[column] === "string" && isNumeric(cells[column]))
        cells[column] = readNumber(cells[column], () => placeIn(grid, row, labelOf(header[column])), notation);
    }
    for (const [name, decimals] of WORKED_OUT) {
      const column = header.indexOf(name);
      const shown = cells[column];
      if (typeof shown !== "number" || sources[check][1] < 0) continue;
      const isWritten = (amount: number): boolean =>
        isAsWritten({ ...grid, rows: [header, cells.with(column, amount)] }, 1, column);
      if (!isWritten(shown)) cells[column] = roundingTo(shown, decimals).find(isWritten) ?? shown;
    }
    for (const column of dates.filter((each) => typeof cells[each] === "string")) {
      // Where 1/4/2027 reads in two ways, the check tells which was written.
      const days = readers.map((reader) => reader.exactDay(cells[column]));
      const day =
        days.find((each) => each && isAsWritten({ ...grid, rows: [header, cells.with(column, each)] }, 1, column)) ??
        days[0];
      if (day) cells[column] = dateCell(day);
    }
    if (sources[check][1] < 0) cells[check] = presumedCheck(cells.slice(0, check));
  });
  return grid;
}

/** A stand-in for a missing check. Only one edit can then be detected, since OPQ never writes a price beside Closed. */
function presumedCheck(cells: readonly Cell[]): string {
  const [status, price] = [TYPED_HEADERS.status, TYPED_HEADERS.price].map((name) => LOAD_HEADERS.first.indexOf(name));
  return checkOf(statusIn(cells[status]) === "Closed" && !isBlank(cells[price]) ? cells.with(status, "Open") : cells);
}

function statusIn(cell: Cell): Typed["status"] {
  const word = labelOf(cell).toLowerCase();
  return /^(closed?|stop[- ]?sell)$/.test(word) ? "Closed" : /^open(ed)?$/.test(word) ? "Open" : undefined;
}

function rowOf(grid: Grid, formulas: Formulas, row: number, products: ReadonlySet<string> = new Set()): LastRow {
  const headers = grid.rows[0].slice(0, grid.rows[0].indexOf(CHECK)).map(labelOf);
  const cells = new Map(headers.map((header, column) => [header, grid.rows[row][column]]));
  const market = readMarketName(grid.rows[row][0]);
  // A row of the user's own, such as a total, decides nothing unless it names a status.
  const isRow = isAsWritten(grid, row, 0) || statusIn(cells.get(TYPED_HEADERS.status) ?? null) !== undefined;
  const edited = isRow ? editedColumns(grid, formulas, row).map((column) => headers[column]) : [];
  const [mark, remark] = markAndRemarkIn(labelOf(cells.get(CHANGED) ?? null));
  const listed = headers.filter((header) => header.endsWith(LIST_PRICE));
  const touched = [...Object.values(TYPED_HEADERS), ...listed].filter((header) => {
    const column = headers.indexOf(header);
    return isRow && !isAsWritten(grid, row, column) && !isAsLastTyped(grid, row, column);
  });
  const typedIn = (header: string): Cell => (edited.includes(header) ? (cells.get(header) ?? null) : null);
  const isListPriceCleared = listed.some((header) => touched.includes(header) && isBlank(cells.get(header) ?? null));
  const listPrices = new Map([...listPricesIn(listed, typedIn)].filter(([, price]) => price > 0));
  const typed = {
    ...readTyped(typedIn, (header) => placeIn(grid, row, header)),
    ...(listPrices.size > 0 && { listPrices }),
  };
  return {
    ...market,
    row,
    cells,
    mark,
    remark,
    touched,
    typed,
    offer: isListPriceCleared ? undefined : offerIn(cells, products),
    basis: readBasis(noteIn(grid, row)),
  };
}

function readTyped(cellUnder: (header: string) => Cell, placeUnder: (header: string) => string): Typed {
  const word = cellUnder(TYPED_HEADERS.status);
  const status = statusIn(word);
  if (!status && !isBlank(word)) {
    throw refusal(placeUnder(TYPED_HEADERS.status), {
      code: "unknownStatus",
      problem: `${quoted(word)} is no status.`,
      cure: "Type Open or Closed, or clear the cell to leave it to OPQ.",
    });
  }
  const [price, allotment] = (
    [
      ["price", { above: 0 }],
      ["allotment", { least: 0, whole: true }],
    ] as const
  ).map(([key, bounds]) => {
    const place = (): string => placeUnder(TYPED_HEADERS[key]);
    const amount = readNumber(cellUnder(TYPED_HEADERS[key]), place);
    return amount === null ? undefined : checkBounds(amount, bounds, place);
  });
  return {
    ...(status && { status }),
    ...(price !== undefined && { price }),
    ...(allotment !== undefined && { allotment }),
  };
}

function offerIn(cells: ReadonlyMap<string, Cell>, products: ReadonlySet<string>): RowOffer | undefined {
  const amountIn = (header: string): number | null => {
    const cell = cells.get(header);
    return typeof cell === "number" ? cell : null;
  };
  const status = statusIn(cells.get(TYPED_HEADERS.status) ?? null);
  const price = status === "Open" ? amountIn(TYPED_HEADERS.price) : null;
  if (!status || (status === "Open" && price === null)) return undefined;
  const listPrices = listPricesIn([...cells.keys()], amountIn);
  const [pool, offSale] = ["Pool", OFF_SALE].map((header) => namesIn(labelOf(cells.get(header) ?? null), products));
  return { price, allotment: amountIn(TYPED_HEADERS.allotment), pool, offSale, listPrices };
}

function listPricesIn(headers: readonly string[], cellUnder: (header: string) => Cell): Map<string, number> {
  return new Map(
    headers.flatMap((header): [string, number][] => {
      const cell = cellUnder(header);
      return header.endsWith(LIST_PRICE) && typeof cell === "number"
        ? [[header.slice(0, -LIST_PRICE.length), cell]]
        : [];
    }),
  );
}

/** Takes the longest name of a product at each step, since a name may have a comma of its own. */
function namesIn(text: string, products: ReadonlySet<string>): string[] {
  const [parts, names]: string[][] = [text ? text.split(NAME_GAP) : [], []];
  while (parts.length > 0) {
    let length = Math.min(parts.length, MOST_PARTS);
    while (length > 1 && !products.has(parts.slice(0, length).join(NAME_GAP))) length--;
    names.push(parts.splice(0, length).join(NAME_GAP));
  }
  return names;
}

const MOST_PARTS = 8;
