import {
  type Column,
  figure,
  headerRow,
  hint,
  itemRows,
  nameHeader,
  paragraph,
  placed,
  type Row,
  title,
  WORDS,
} from "../../cells/blocks";
import { fitted } from "../../cells/column-widths";
import { type SheetLayout, styled } from "../../cells/layout";
import { largestOf, moneyFormat, unitsFormat } from "../../cells/number-formats";
import { isForecast, isInUnits, withValuations } from "../../pricing/forecast";
import { hasCosts, type Inputs } from "../../pricing/inputs";
import { withReleasedDefaults } from "../../pricing/recorded-settings";
import type { Settings } from "../../pricing/options";
import { type RowPlan, todaysPlan } from "../../pricing/plan-view";
import type { Product } from "../../pricing/product-fields";
import { NO_OPAQUE_PRICE } from "../../pricing/wording/labels";
import { optionsIn, PLAN_LABELS, priceFormatOf, productColumns, settingsBlock } from "../input-blocks";
import { DEMAND, mapOf, ModelCells, salesColumnCount, workingsOf } from "./model-cells";
import { checkRow } from "./model-check";
import { demandRows } from "./model-demand";
import { curveOf, type Model, resultRows, salesRows, warningsRow } from "./model-results";

export interface ModelSheet extends Inputs {
  readonly name?: string;
  /** Where the figures came from. */
  readonly note?: string;
  /** Today's if absent. */
  readonly plan?: RowPlan;
}

/** Shown even when blank, so that a colleague can try them. */
const MAIN_SETTINGS = [
  "k",
  "decide",
  "minPool",
  "floor",
  "step",
  "ending",
  "flexible",
  "stock",
  "upgrades",
  "minDiscount",
  "maxDiscount",
  "minGain",
  "commission",
] as const;
const HOW_TO_USE = "Change any yellow cell and the results follow. Include, In pool and Opaque price hold the plan.";
const HOW_TO_REPRICE = "To try another list price, type it under New price, and leave today's under Price.";
/** Plain text on every sheet of OPQ formulas, so that it can be read where they cannot be calculated. */
export const NEEDS_OPQ = "These formulas need Excel with the OPQ add-in, and show errors without it.";
/** What holds only while the formulas are live. */
export const MODEL_INSTRUCTIONS = [HOW_TO_USE, HOW_TO_REPRICE, NEEDS_OPQ];
/** The title's notes and the warnings run this far into the results. */
const RESULT_COLUMNS = 4;
const WARNINGS_POINTS = 48;
/** The width of an empty column between two blocks. */
const GAP = 2;

/** One market as a sheet of marked inputs and live OPQ formulas, which means the same to them and to the pane. */
export function modelLayout(given: ModelSheet): SheetLayout {
  const sheet = { ...given, settings: withReleasedDefaults(given.settings) };
  // Only for the size of its figures: the sheet's own formulas work the forecast out.
  const valued = withValuations(sheet);
  const { name = "OPQ model", note, products, settings, plan = todaysPlan(products) } = sheet;
  const options = optionsIn([settings], [...shopperSettings(sheet), ...MAIN_SETTINGS]);
  // Valuations hold at any price, so beside them a plan that keeps today's needs no second column.
  const mayReprice = isForecast(sheet) || plan.newPrices !== undefined;
  const newPrices: Column<Product> = {
    header: PLAN_LABELS.newPrice,
    format: priceFormatOf(products),
    value: (_, row) => plan.newPrices?.[row] ?? null,
  };
  const columns = [...productColumns(products), ...planColumns(plan), ...(mayReprice ? [newPrices] : [])];
  const headers = columns.map(({ header }) => header);
  const workings = workingsOf(headers);
  const demandHeaders = isForecast(sheet) ? Object.values(DEMAND) : [];
  const map = mapOf(options, products.length, { table: headers, workings: [...workings.headers, ...demandHeaders] });
  const model = modelOf(sheet, new ModelCells(map), valued.settings.shoppers ?? 1);
  const { at } = map;
  const span = at.results.column + RESULT_COLUMNS;
  const results = resultRows(model, at.results);
  const curve = curveOf(model, at.curve, results.bestOpaquePrice);

  const rows = placed(
    [
      { row: 0, column: 0 },
      [
        title(name),
        paragraph([note, HOW_TO_USE, mayReprice && HOW_TO_REPRICE, NEEDS_OPQ].filter(Boolean).join(" "), span, "note"),
      ],
    ],
    [{ row: at.settings.row - 1, column: 0 }, [checkRow(model.cells, span)]],
    [at.settings, [["Settings", null].map(nameHeader), ...settingsBlock(settings, options, "input")]],
    [at.opaquePrice, [opaquePriceCells(plan, model.formats.price)]],
    [at.warnings, [warningsRow(model, span)]],
    [at.table, [headerRow(columns), ...itemRows(columns, products, "input")]],
    [at.results, results.rows],
    [at.sales, salesRows(model, at.sales)],
    [at.workings, workings.rows(model.cells, products.length)],
    [{ ...at.workings, column: at.workings.column + workings.headers.length }, demandRows(model)],
    [at.curve, curve.rows],
  );
  const columnWidths = reservedWidths(valued, model, headers);
  const rowHeights = [{ row: at.warnings.row, height: WARNINGS_POINTS }];
  return fitted({ name, rows, columnWidths, rowHeights, hidesGridlines: true, charts: [curve.chart] });
}

/** The settings that describe the shoppers: the seller's answers with a forecast, else the scale and their number. */
function shopperSettings(inputs: Inputs): (keyof Settings)[] {
  if (!isForecast(inputs)) return ["scale", "shoppers"];
  return isInUnits(inputs) ? ["salesLost", "recapture"] : ["salesLost", "recapture", "shoppers"];
}

function modelOf(inputs: Inputs, cells: ModelCells, shoppers: number): Model {
  const { products } = inputs;
  const typical = typicalEarnings(products);
  const formats = {
    price: priceFormatOf(products),
    perShopper: moneyFormat(typical),
    total: moneyFormat(typical * shoppers),
    units: unitsFormat(shoppers),
  };
  return { products, cells, formats, hasCosts: hasCosts(inputs), isInUnits: isInUnits(inputs) };
}

/** Roughly what a shopper brings, for number formats: no formula has been worked out yet. */
function typicalEarnings(products: readonly Product[]): number {
  return largestOf(products.map(({ price }) => price)) / 3;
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
function reservedWidths({ products, settings }: Inputs, { formats }: Model, headers: readonly string[]): number[] {
  const most = largestOf(products.map(({ price }) => price)) * (settings.shoppers ?? 1);
  const sample = products.map(({ label }) => [label, figure(most, formats.total, "total")]);
  const [names, amounts] = fitted({ name: "", rows: sample }).columnWidths ?? [];
  const inputs = Array<number>(headers.length).fill(0);
  return [...inputs, GAP, names, ...Array<number>(salesColumnCount(headers) - 1).fill(amounts), GAP];
}
