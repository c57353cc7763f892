import { type Column, headerRow, itemRows } from "../../cells/blocks";
import type { Cell } from "../../cells/cell";
import type { SheetLayout } from "../../cells/layout";
import type { TableMarket } from "../../pricing/inputs";
import { withReleasedRunDefaults } from "../../pricing/recorded-settings";
import { settingCell } from "../../pricing/option-values";
import { OPTIONS, OWN_SETTINGS, type OwnSetting } from "../../pricing/options";
import type { Product } from "../../pricing/product-fields";
import { rowsOfTypes } from "../../pricing/shopper-types";
import { productColumns, settingFormat } from "../input-blocks";
import { inputSheet } from "../product-sheet";
import type { MarketsScenario } from "./markets-scenario";

/** The header under which the table reader takes a market's own setting. */
export function ownHeader(key: OwnSetting): string {
  const [words] = OPTIONS[key].synonyms[0].split(", ");
  return words[0].toUpperCase() + words.slice(1);
}

/** A column for each setting that some market has of its own. */
export function ownColumns(markets: readonly TableMarket[]): Column<TableMarket>[] {
  return OWN_SETTINGS.flatMap((key): Column<TableMarket>[] => {
    const first = markets.find(({ settings }) => settings[key] !== undefined);
    if (!first) return [];
    const format = settingFormat(OPTIONS[key], first.settings);
    return [{ header: ownHeader(key), format, value: ({ settings }) => settingCell(settings, OPTIONS[key]) }];
  });
}

/** A column about a part of each item, blank where an item lacks that part. */
export function through<Item, Part>(
  column: Column<Part>,
  partOf: (item: Item) => Part | undefined,
  shown: (cell: Cell) => Cell = (cell) => cell,
): Column<Item> {
  const value = (item: Item, index: number): Cell => {
    const part = partOf(item);
    return part === undefined ? null : shown(column.value(part, index));
  };
  return { ...column, value };
}

interface Line {
  readonly market: TableMarket;
  readonly product: Product;
}

/** A scenario's markets as one table under its settings, which the pane plans as it planned the first. */
export function marketsTableLayout({ name, saved, markets, settings }: MarketsScenario): SheetLayout {
  const lines = markets.flatMap((market) => rowsOfTypes(market.products).map((product): Line => ({ market, product })));
  const areDays = markets.every(({ key }) => key.date !== undefined && key.place === undefined);
  const columns: Column<Line>[] = [
    { header: areDays ? "Date" : "Market", value: ({ market }) => market.label },
    ...productColumns(lines.map(({ product }) => product)).map((column) =>
      through(column, (line: Line) => line.product),
    ),
    // Once for each market, so that there is one cell to change.
    ...ownColumns(markets).map((column) =>
      through(column, ({ market, product }: Line) => (product.name === market.products[0].name ? market : undefined)),
    ),
  ];
  const sheet = { settings: withReleasedRunDefaults(settings), notes: [`Restored from the scenario saved ${saved}.`] };
  return inputSheet(`${name} table`, sheet, [headerRow(columns), ...itemRows(columns, lines, "input")]);
}
