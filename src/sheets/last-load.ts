// How a plan stands to the last load sheet.
import { type Cell, type Grid, isFormattedCell, labelOf } from "../cells/cell";
import { isNumeric } from "../cells/number";
import { type DateOrder, DayReader } from "../cells/typed-dates";
import type { MarketOutcome } from "../pricing/outcomes";
import type { PlanRow } from "../pricing/plan-view";
import { type FromLastLoad, lineOf, LIST_PRICE, listPriceOf, type LoadLine, rounded, type RowEdit } from "./load-sheet";
import { isOutput } from "./output-sheets";
import { editedColumns, isMadeFrom, markIn } from "./sheet-update";

const LOADED = ["Status", "Price", "Allotment", "Pool"];

/** A market's row of that sheet. */
interface Loaded {
  /** By header: the cells as OPQ wrote them, and those that she has edited, which stay and so do not change. */
  readonly written: ReadonlyMap<string, Cell>;
  readonly edited: ReadonlyMap<string, Cell>;
  /** What it said had changed. That stands for as long as the forecast does. */
  readonly mark: string;
  readonly isOnThisForecast: boolean;
}

export type LoadedByMarket = ReadonlyMap<string, Loaded>;

/** Of a load sheet that will be updated in place: its formulas, and what tells today's forecast from another. */
export interface InPlace {
  readonly formulas: readonly (readonly unknown[])[];
  readonly basis: string;
}

/** Undefined for a sheet that is no load sheet. */
export function readLoaded(grid: Grid, inPlace?: InPlace, order?: DateOrder): LoadedByMarket | undefined {
  if (!isOutput("load", grid)) return undefined;
  const [header, ...rows] = grid.rows;
  // A spreadsheet saves dates again in its own way.
  const days = new DayReader(
    rows.map((cells) => cells[0] ?? null),
    order,
  );
  const columns = [...header.keys()].filter(
    (column) => LOADED.includes(labelOf(header[column])) || labelOf(header[column]).endsWith(LIST_PRICE),
  );
  const loaded = rows.map((cells, index): [string, Loaded] => {
    const row = index + 1;
    const edits = inPlace ? editedColumns(grid, inPlace.formulas, row) : [];
    const [written, edited] = [false, true].map((isEdited) => {
      const own = columns.filter((column) => edits.includes(column) === isEdited);
      return new Map(own.map((column) => [labelOf(header[column]), cells[column] ?? null]));
    });
    const isOnThisForecast = inPlace !== undefined && isMadeFrom(grid, row, inPlace.basis);
    const name = days.exactDay(cells[0] ?? null) ?? labelOf(cells[0] ?? null);
    return [name, { written, edited, mark: markIn(grid, row), isOnThisForecast }];
  });
  return new Map(loaded);
}

export interface SinceLastLoad extends FromLastLoad {
  /** The markets that were marked on an earlier forecast, and are not now. */
  readonly unmarked: readonly string[];
}

export function sinceLastLoad(previous: LoadedByMarket, outcomes: readonly MarketOutcome[]): SinceLastLoad {
  const since = {
    changes: new Map<string, string>(),
    edits: new Map<string, RowEdit>(),
    unmarked: [] as string[],
  };
  for (const line of outcomes.flatMap((outcome) => lineOf(outcome, {}) ?? [])) {
    const name = labelOf(line.label);
    const loaded = previous.get(name);
    const [change, edit] = loaded ? [changeIn(line, loaded), editIn(line, loaded)] : ["New"];
    if (change) since.changes.set(name, change);
    else if (loaded?.mark) since.unmarked.push(name);
    if (edit !== undefined) since.edits.set(name, edit);
  }
  const [first] = previous.values();
  return { ...since, hadListPrices: [...(first?.written.keys() ?? [])].some((header) => header.endsWith(LIST_PRICE)) };
}

function asLoaded(cell: Cell): string {
  return isNumeric(cell) ? String(isFormattedCell(cell) ? cell.value : Number(cell)) : labelOf(cell);
}

/** As it will stand on the sheet. */
function isClosed({ status }: LoadLine, { edited }: Loaded): boolean {
  return labelOf(edited.get("Status") ?? status).toLowerCase() === "closed";
}

/** What her edits to the status and the price decide, where the plan does not say the same. */
function editIn(line: LoadLine, loaded: Loaded): RowEdit | undefined {
  if (isClosed(line, loaded)) return line.status === "Open" ? "closed" : undefined;
  const typed = Number(asLoaded(loaded.edited.get("Price") ?? null));
  if (typed > 0) return typed === line.price ? undefined : typed;
  return line.status === "Closed" ? "open" : undefined;
}

function changeIn(line: LoadLine, loaded: Loaded): string {
  const { written, edited, mark, isOnThisForecast } = loaded;
  const now = [line.status, line.price, line.allotment, line.pool];
  const isAsNow = (cells: Loaded["written"], at: number): boolean =>
    asLoaded(cells.get(LOADED[at]) ?? null).toLowerCase() === asLoaded(now[at]).toLowerCase();
  // An edit that the plan has come to follow is no longer remarked on, and she may not have loaded it yet.
  const changed = LOADED.filter((header, at) =>
    written.has(header) ? !isAsNow(written, at) : edited.has(header) && isAsNow(edited, at),
  );
  const phraseFor = (header: string): string =>
    written.has(header) ? whatItWas(header, written.get(header) ?? null) : `${header.toLowerCase()} as you typed it`;
  // A price that the last sheet does not have was today's.
  const isRepriced = ({ name, price }: PlanRow): boolean =>
    asLoaded(written.get(name + LIST_PRICE) ?? rounded(price)) !== asLoaded(listPriceOf(line, name));
  const words = [
    ...(changed.includes("Status")
      ? [line.status === "Open" ? "opened" : "closed"]
      : isClosed(line, loaded)
        ? []
        : changed.map(phraseFor)),
    ...(line.view?.included.some(isRepriced) ? ["list prices moved"] : []),
  ];
  const undone = LOADED.map((header, at) => whatItWas(header, now[at]).toLowerCase());
  const standing = isOnThisForecast && !changed.includes("Status") && !edited.has("Status") ? mark.split("; ") : [];
  return joinedMarks(
    standing.filter((each) => each && !undone.includes(each.toLowerCase())),
    words,
  );
}

function whatItWas(header: string, cell: Cell): string {
  const value = header === "Price" ? asLoaded(cell).replace(/\.\d$/, "$&0") : labelOf(cell);
  return `${header.toLowerCase()} was ${value || "blank"}`;
}

/** A standing mark is against what she last loaded, so it says more than a later one that starts with the same word. */
function joinedMarks(standing: readonly string[], later: readonly string[]): string {
  const topicOf = (mark: string): string => mark.split(" ")[0].toLowerCase();
  const news = later.filter((mark) => !standing.map(topicOf).includes(topicOf(mark)));
  return [...standing, ...news].join("; ").replace(/^./, (first) => first.toUpperCase());
}
