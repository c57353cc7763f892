import { counted, type Grid } from "../../src/cells/cell";
import { InputError, type InputFault } from "../../src/cells/input-error";
import { drive } from "../../src/jobs/drive";
import type { ReadingChoices } from "../../src/pricing/choices";
import type { MarketReading, TableMarket } from "../../src/pricing/inputs";
import { countedMarkets } from "../../src/pricing/market-dates";
import { withSettingsSheet } from "../../src/tables/find-table";
import { type HistoryReading, readHistory } from "../../src/tables/read-history";
import { readMarkets, soundMarket } from "../../src/tables/read-markets";
import { readTables } from "../../src/tables/read-tables";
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
  /** The sheet as it is, the sheets that she has joined to it, and what she has said of how to read them. */
  readonly grid: Grid;
  readonly joined: readonly Grid[];
  readonly choices: ReadingChoices;
}

type Content =
  | { readonly kind: "products"; readonly table: Table; readonly market: TableMarket }
  | { readonly kind: "markets"; readonly table: Table; readonly markets: readonly MarketReading[] }
  | ({ readonly kind: "history" } & HistoryReading)
  | { readonly kind: "faulty"; readonly table?: Table; readonly fault: InputFault };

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
  const { grid, joined, choices, anchor: selection } = origin;
  let table: Table | undefined;
  try {
    table = await drive(readTables([grid, ...joined], choices, { selection, aim: "to plan" }), {
      signal: transfer.signal,
    });
    if (origin.settingsGrid) table = withSettingsSheet(table, [origin.settingsGrid]);
    return { ...origin, ...(await contentOf(table, transfer)) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.fault.code === "noTable" && columnsIn(grid).length < FEWEST_COLUMNS && choices.columns.size === 0
      ? undefined
      : { ...origin, kind: "faulty", table, fault: atItsLabel(error.fault) };
  }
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

async function contentOf(table: Table, { signal }: Transfer): Promise<Content> {
  if (table.kind === "history") return { kind: "history", ...(await drive(readHistory(table), { signal })) };
  const markets = await drive(readMarkets(table), { signal });
  if (markets.length > 1) return { kind: "markets", table, markets };
  return { kind: "products", table, market: soundMarket(markets[0]) };
}

/** What a source is, in a few words. */
export function summaryOf(source: Source): string {
  switch (source.kind) {
    case "products":
      return counted(source.market.products.length, "product");
    case "markets":
      return `${countedMarkets(source.markets)}, ${counted(source.table.rows.length, "row")}`;
    case "history":
      return `History of ${counted(source.history.occasionCount, "occasion")}`;
    case "faulty":
      return "Needs a correction";
  }
}
