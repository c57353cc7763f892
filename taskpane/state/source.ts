import { counted, type Grid } from "../../src/cells/cell";
import { InputError, type InputFault } from "../../src/cells/input-error";
import { drive } from "../../src/jobs/drive";
import type { ReadingChoices } from "../../src/pricing/choices";
import { countedMarkets } from "../../src/pricing/market-dates";
import type { RunData } from "../../src/pricing/resolve-settings";
import { singleMarket } from "../../src/pricing/run";
import { todaysDate } from "../../src/pricing/run-outlook";
import { type Overrules, withOverrules } from "../../src/sheets/outlook-sheet";
import type { HistoryReading } from "../../src/tables/read-history";
import { soundMarket } from "../../src/tables/read-markets";
import { readTables, type TablesSearch } from "../../src/tables/read-tables";
import type { Reading } from "../../src/tables/reading";
import { columnsIn } from "../../src/tables/reshape/column-guesses";
import type { Table } from "../../src/tables/table";
import type { Area, Transfer } from "../../src/workbook/workbook";
import { atItsLabel } from "./fields";

export interface Origin {
  /** The selection that found the table, and will find it again. */
  readonly anchor: Area;
  readonly sheetName: string;
  /** The workbook's sheet of settings, where it has one. */
  readonly settingsGrid?: Grid;
  /** The sheet as it is, the sheets that the user has joined to it, and the user's choices on how to read them. */
  readonly grid: Grid;
  readonly joined: readonly Grid[];
  readonly choices: ReadingChoices;
  /** What the user has typed on the table's outlook sheet. */
  readonly overrules: Overrules;
}

type Content =
  | ({ readonly kind: "markets"; readonly reading: Reading } & Pick<Reading, keyof RunData | "table" | "locate">)
  | ({ readonly kind: "history"; readonly reading: Reading } & HistoryReading)
  | { readonly kind: "faulty"; readonly reading?: Reading; readonly table?: Table; readonly fault: InputFault };

/** The user's table, as the pane understood it. */
export type Source = Origin & Content;
export type SourceOf<Kind extends Source["kind"]> = Extract<Source, { kind: Kind }>;
export type SoundSource = Exclude<Source, { kind: "faulty" }>;

/** A block with fewer, under headers that OPQ does not know, is taken for notes. */
const FEWEST_COLUMNS = 3;

export function topOf(sheetId: string): Area {
  return { sheetId, row: 0, column: 0, rows: 1, columns: 1 };
}

/** The table that a selection stands for, in the grid of its sheet. Undefined where the sheet has none. */
export async function sourceIn(origin: Origin, transfer: Transfer): Promise<Source | undefined> {
  const { grid, choices } = origin;
  let reading: Reading | undefined;
  try {
    reading = await readOrigin(origin, { aim: "to plan" }, transfer);
    return { ...origin, ...contentOf(reading, origin.overrules) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.fault.code === "noTable" && columnsIn(grid).length < FEWEST_COLUMNS && choices.columns.size === 0
      ? undefined
      : { ...origin, kind: "faulty", reading, table: reading?.table, fault: atItsLabel(error.fault) };
  }
}

export function readOrigin(
  origin: Origin,
  aim: Pick<TablesSearch, "aim" | "review">,
  transfer: Transfer,
): Promise<Reading> {
  const { grid, joined, settingsGrid, choices, anchor: selection } = origin;
  const search = { selection, ...aim, areJoined: joined.length > 0, today: todaysDate() };
  return drive(readTables([grid, ...joined, ...(settingsGrid ? [settingsGrid] : [])], choices, search), {
    signal: transfer.signal,
    onProgress: ({ fraction }) => transfer.onProgress?.(fraction),
  });
}

export function isSound(source: Source | undefined): source is SoundSource {
  return source !== undefined && source.kind !== "faulty";
}

/** The source, or the reason why there is nothing to work on. */
export function requireSound(source: Source | undefined): SoundSource {
  if (source?.kind === "faulty") throw new InputError(source.fault);
  if (source) return source;
  throw new InputError({
    code: "noTable",
    problem: "There is no table to work on yet.",
    cure: "Select a cell in yours, or insert an example.",
  });
}

function contentOf(reading: Reading, overrules: Overrules): Content {
  const { kind, history, settings, historyEstimates, table, locate } = reading;
  if (kind === "history" && history) return { kind, reading, ...history };
  const markets = reading.outlook ? withOverrules(reading.markets, overrules) : reading.markets;
  return {
    kind: "markets",
    reading,
    markets: markets.length > 1 ? markets : markets.map(soundMarket),
    settings,
    historyEstimates,
    table,
    locate,
  };
}

/** A history, or a table at fault, has settings and no markets. */
export function dataOf(source: Source | undefined): RunData {
  if (source?.kind === "markets") return source;
  return { markets: [], settings: source?.reading?.settings ?? {} };
}

/** What a source is, in a few words. */
export function summaryOf(source: Source): string {
  switch (source.kind) {
    case "markets": {
      const single = singleMarket(source);
      return single
        ? counted(single.products.length, "product")
        : `${countedMarkets(source.markets)}, ${source.table ? counted(source.table.rows.length, "row") : "from your history"}`;
    }
    case "history":
      return `History of ${counted(source.history.occasionCount, "occasion")}`;
    case "faulty":
      return source.fault.answers ? "Needs an answer" : "Needs a correction";
  }
}
