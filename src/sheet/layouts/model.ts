// A model sheet has its inputs on the left and its formulas on the right, with an empty column between them, so that
// the product table can be sorted and the table reader sees where it ends.
import { NO_OPAQUE_PRICE } from "../arguments/opaque-prices";
import { styled, type SheetLayout } from "../layout";
import type { Settings } from "../settings";
import type { Product } from "../tables/product";
import {
  WORDS,
  figure,
  headerRow,
  hint,
  itemRows,
  nameHeader,
  paragraph,
  placed,
  title,
  type Column,
  type Row,
} from "./blocks";
import { fitted } from "./fitted";
import { moneyFormat, sizeOf, unitsFormat } from "./formats";
import { ModelCells } from "./model-cells";
import { curveOf } from "./model-curve";
import { SALES_COLUMNS, resultRows, salesRows, warningsRow, type Model } from "./model-results";
import { workingsOf } from "./model-workings";
import { PLAN_LABELS, hasCosts, priceFormatOf, productColumns, type Inputs } from "./product-columns";
import { todaysPlan, type RowPlan } from "./row-plan";
import { optionsIn, settingsBlock } from "./settings-block";

export interface ModelSheet extends Inputs {
  readonly name?: string;
  /** Where the figures came from. */
  readonly note?: string;
  /** Today's if absent. */
  readonly plan?: RowPlan;
}

/** Shown even when blank, so that a colleague can try them. */
const MAIN_SETTINGS: (keyof Settings)[] = ["scale", "shoppers", "k", "decide", "minPool", "floor", "step", "ending"];
const HOW_TO_USE = "Change any yellow cell and the results follow. Include, In pool and Opaque price hold the plan.";
const SETTINGS_ROW = 4;
/** The title's notes and the warnings run this far into the results. */
const RESULT_COLUMNS = 4;
const WARNINGS_POINTS = 48;
/** The width of an empty column between two blocks. */
const GAP = 2;

/** One market as a sheet of marked inputs and live OPQ formulas. */
export function modelLayout(sheet: ModelSheet): SheetLayout {
  const { name = "OPQ model", note, products, settings, plan = todaysPlan(products) } = sheet;
  const options = optionsIn([settings], MAIN_SETTINGS);
  const columns = [...productColumns(products), ...planColumns(plan)];
  const opaquePriceRow = SETTINGS_ROW + options.length + 1;
  const [warningsAt, tableRow, right] = [opaquePriceRow + 1, opaquePriceRow + 3, columns.length + 1];
  const workings = workingsOf(columns.map(({ header }) => header));
  const workingsColumn = right + SALES_COLUMNS + 1;
  const cells = new ModelCells({
    settingsRow: SETTINGS_ROW,
    options,
    opaquePriceRow,
    firstProductRow: tableRow + 1,
    productCount: products.length,
    columns: new Map([
      ...columns.map(({ header }, at) => [header, at] as const),
      ...workings.headers.map((header, at) => [header, workingsColumn + at] as const),
    ]),
  });
  const model = modelOf(sheet, cells);
  const resultsAt = { row: SETTINGS_ROW - 1, column: right };
  const results = resultRows(model, resultsAt);
  const sales = salesRows(model, { row: tableRow - 1, column: right });
  const curveAt = { row: tableRow + sales.length, column: right };
  const curve = curveOf(model, curveAt, results.bestOpaquePrice);
  const span = right + RESULT_COLUMNS;

  const rows = placed(
    [{ row: 0, column: 0 }, [title(name), paragraph([note, HOW_TO_USE].filter(Boolean).join(" "), span, "note")]],
    [
      { row: SETTINGS_ROW - 1, column: 0 },
      [["Settings", null].map(nameHeader), ...settingsBlock(settings, options, "input")],
    ],
    [{ row: opaquePriceRow, column: 0 }, [opaquePriceCells(plan, model.formats.price)]],
    [{ row: warningsAt, column: 0 }, [warningsRow(model, span)]],
    [{ row: tableRow, column: 0 }, [headerRow(columns), ...itemRows(columns, products, "input")]],
    [resultsAt, results.rows],
    [{ row: tableRow - 1, column: right }, sales],
    [{ row: tableRow, column: workingsColumn }, workings.rows(cells, products.length)],
    [curveAt, curve.rows],
  );
  const columnWidths = reservedWidths(sheet, right);
  const rowHeights = [{ row: warningsAt, height: WARNINGS_POINTS }];
  return fitted({ name, rows, columnWidths, rowHeights, hidesGridlines: true, charts: [curve.chart] });
}

function modelOf(inputs: Inputs, cells: ModelCells): Model {
  const { products, settings } = inputs;
  const typical = typicalEarnings(products);
  const shoppers = settings.shoppers ?? 1;
  const formats = {
    price: priceFormatOf(products),
    perShopper: moneyFormat(typical),
    total: moneyFormat(typical * shoppers),
    units: unitsFormat(shoppers),
  };
  return { products, cells, formats, hasCosts: hasCosts(inputs) };
}

/** Roughly what a shopper brings, for number formats: no formula has been worked out yet. */
function typicalEarnings(products: readonly Product[]): number {
  return sizeOf(products.map(({ price }) => price)) / 3;
}

function planColumns({ included, inPool }: RowPlan): Column<Product>[] {
  return [
    { header: PLAN_LABELS.include, format: WORDS, value: (_, row) => Number(included[row]) },
    { header: PLAN_LABELS.inPool, format: WORDS, value: (_, row) => Number(inPool[row]) },
  ];
}

function opaquePriceCells({ opaquePrice }: RowPlan, format: string): Row {
  return [
    styled(PLAN_LABELS.opaquePrice, { style: "total" }),
    styled(opaquePrice ?? NO_OPAQUE_PRICE, { format, style: "input", align: "right" }),
    hint("A price, or none"),
  ];
}

/** Room for what formulas will show: the products' names, and totals up to every shopper paying the top price. */
function reservedWidths({ products, settings }: Inputs, right: number): number[] {
  const most = sizeOf(products.map(({ price }) => price)) * (settings.shoppers ?? 1);
  const sample = products.map(({ label }) => [label, figure(most, moneyFormat(most))]);
  const [names, amounts] = fitted({ name: "", rows: sample }).columnWidths ?? [];
  const inputs = Array<number>(right - 1).fill(0);
  return [...inputs, GAP, names, ...Array<number>(SALES_COLUMNS - 1).fill(amounts), GAP];
}
