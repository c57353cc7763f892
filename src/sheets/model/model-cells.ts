import { addressOf } from "../../cells/address";
import { figureHeaders, live, type Row } from "../../cells/blocks";
import type { Position } from "../../cells/cell";
import { type FunctionName, isReadBy } from "../../pricing/option";
import type { SettingOption, Settings } from "../../pricing/options";
import { RANGE_OPTIONS } from "../../pricing/product-fields";
import { evaluationOf } from "../../pricing/study";
import { PLAN_LABELS } from "../input-blocks";

// A model sheet has its inputs on the left and its formulas on the right, with an empty column between them, so that
// the product table can be sorted and the table reader sees where it ends.

/** A name, then shares, units, revenue and any stock left, each today and with the plan. */
export function salesColumnCount(tableHeaders: readonly string[]): number {
  return tableHeaders.includes("Capacity") ? 9 : 7;
}

/** The rows besides the products': two of headers, and one each for the opaque product, no purchase and the total. */
const OTHER_SALES_ROWS = 5;
const TOP_BLOCKS_ROW = 3;

/** Where things stand on a model sheet. A block that has headers starts with them. */
export interface ModelMap {
  readonly at: Readonly<
    Record<"settings" | "opaquePrice" | "warnings" | "table" | "results" | "sales" | "workings" | "curve", Position>
  >;
  readonly options: readonly SettingOption[];
  readonly productCount: number;
  /** Every column with a cell for each product, by its header. */
  readonly columns: ReadonlyMap<string, number>;
}

export function mapOf(
  options: readonly SettingOption[],
  productCount: number,
  headers: Readonly<Record<"table" | "workings", readonly string[]>>,
): ModelMap {
  const priceRow = TOP_BLOCKS_ROW + options.length + 2;
  const [tableRow, right] = [priceRow + 3, headers.table.length + 1];
  const noteRows = headers.table.includes("Capacity") ? 1 : 0;
  const at = {
    settings: { row: TOP_BLOCKS_ROW, column: 0 },
    opaquePrice: { row: priceRow, column: 0 },
    warnings: { row: priceRow + 1, column: 0 },
    table: { row: tableRow, column: 0 },
    results: { row: TOP_BLOCKS_ROW, column: right },
    sales: { row: tableRow - 1, column: right },
    workings: { row: tableRow, column: right + salesColumnCount(headers.table) + 1 },
    curve: { row: tableRow + productCount + OTHER_SALES_ROWS + noteRows, column: right },
  };
  const columns = new Map(
    (["table", "workings"] as const).flatMap((block) =>
      headers[block].map((header, offset) => [header, at[block].column + offset] as const),
    ),
  );
  return { at, options, productCount, columns };
}

/** Columns that apply the rules in Offer and Pool, so that formulas can take their flags as plain ranges. */
export const WORKINGS = {
  today: "On sale today",
  planned: "On sale with plan",
  must: "Kept on sale",
  members: "Fills opaque orders",
} as const;

/** The columns that turn a forecast into valuations. None is a header that the table reader knows. */
export const DEMAND = { given: "From OPQ.DEMAND", valuation: "Valuation used" } as const;
/** The rows under the products in those two columns. */
const DEMAND_ROWS = { scale: 0, shoppers: 1, recapture: 2 } as const;

/** A cell's number. Excel would take text such as "249,50" for 0 or for another number, so that is an error. */
export function numberOrError(cell: string): string {
  return `IF(ISNUMBER(${cell}),${cell},NA())`;
}

/** Like `numberOrError`, but falls back on another formula where the cell is blank or 0. */
function numberOr(cell: string, otherwise: string): string {
  return `IF(OR(${cell}="",${cell}=0),${otherwise},${numberOrError(cell)})`;
}

/** The addresses and the OPQ calls of one model sheet. None of it holds any of the user's text. */
export class ModelCells {
  constructor(readonly map: ModelMap) {}

  /** The first of these columns that the sheet has, or "" for an argument that is left out. */
  range(...headers: readonly string[]): string {
    const column = headers.map((header) => this.map.columns.get(header)).find((found) => found !== undefined);
    if (column === undefined) return "";
    return addressOf({ row: this.map.at.table.row + 1, column, rows: this.map.productCount }, "$");
  }

  cell(header: string, product: number): string {
    return addressOf({ row: this.map.at.table.row + 1 + product, column: this.map.columns.get(header) ?? 0 });
  }

  /** A product's list price in the plan. */
  plannedPrice(product: number): string {
    const today = numberOrError(this.cell("Price", product));
    return this.map.columns.has(PLAN_LABELS.newPrice)
      ? numberOr(this.cell(PLAN_LABELS.newPrice, product), today)
      : today;
  }

  get opaquePrice(): string {
    return addressOf({ row: this.map.at.opaquePrice.row, column: 1 }, "$");
  }

  get isForecast(): boolean {
    return this.map.columns.has(DEMAND.given);
  }

  /** A figure under the products, in a column that works the forecast out. */
  demand(figure: keyof typeof DEMAND_ROWS, header: string = DEMAND.valuation): string {
    const row = this.map.at.table.row + 1 + this.map.productCount + DEMAND_ROWS[figure];
    return addressOf({ row, column: this.map.columns.get(header) ?? 0 }, "$");
  }

  get shoppers(): string {
    return this.isForecast ? this.demand("shoppers") : this.givenShoppers;
  }

  /** As everywhere, a blank means one shopper. */
  get givenShoppers(): string {
    return this.settingOr("shoppers", "1");
  }

  /** A setting's number, or another formula where it is blank or 0, or where the sheet has no row for it. */
  settingOr(key: keyof Settings, otherwise: string): string {
    const cell = this.setting(key);
    return cell === "" ? otherwise : numberOr(cell, otherwise);
  }

  /** A call of an OPQ function for today's offer. */
  today(name: FunctionName): string {
    return this.call(name, [this.range(WORKINGS.today), ""], {});
  }

  /** A call of an OPQ function for the plan on the sheet, at its own opaque price or at others. */
  planned(name: FunctionName, opaquePrice = this.opaquePrice): string {
    return this.call(name, [this.included, opaquePrice], this.plan);
  }

  get summary(): string {
    return this.call("SUMMARY", [this.included, this.opaquePrice], { ...this.plan, names: this.range("Product") });
  }

  /** The best opaque price, with no least gain, since the price curve is drawn around it. */
  get bestOpaquePrice(): string {
    return this.call("OPTRHO", [this.included], { ...this.plan, min_gain: "0" });
  }

  /** Like the pane's search, it follows Offer and Pool, and not the plan on the sheet. */
  get bestPlan(): string {
    return this.call("PLAN", [this.range(WORKINGS.today)], {
      pool: this.range("Pool"),
      must: this.range(WORKINGS.must),
      // A formula varies the valuations and not the seller's answers, so it would close some dates that the pane opens.
      min_chance: this.isForecast ? "0" : "",
    });
  }

  private get included(): string {
    return this.range(WORKINGS.planned, "Include");
  }

  private get plan(): Record<string, string> {
    return { pool: this.range(WORKINGS.members, "In pool"), new_prices: this.range(PLAN_LABELS.newPrice) };
  }

  /** "" where the sheet has no row for it. */
  setting(key: keyof Settings): string {
    const index = this.map.options.findIndex((option) => option.key === key);
    if (index < 0) return "";
    return addressOf({ row: this.map.at.settings.row + 1 + index, column: 1 }, "$");
  }

  private call(name: FunctionName, middle: readonly string[], ranges: Readonly<Record<string, string>>): string {
    const block = addressOf(
      { row: this.map.at.settings.row + 1, column: 0, rows: this.map.options.length, columns: 2 },
      "$",
    );
    const amounts = RANGE_OPTIONS.filter(
      (option) => option.field.kind !== "rule" && isReadBy(name, option, { stock: "plan" }),
    );
    const pairs = [
      ...amounts.map((option) => [option.name, this.range(option.field.header)]),
      ...Object.entries(ranges),
      ["shoppers", this.isForecast ? this.shoppers : ""],
    ]
      .filter(([, range]) => range !== "")
      .map(([option, range]) => `"${option}",${range}`);
    // Left to itself a formula would simulate so many products, and its noise could hide the plan's gain.
    const exact = this.map.productCount > evaluationOf({}).exactLimit ? ['"method","exact"'] : [];
    const all = [
      this.range("Price"),
      this.range(DEMAND.valuation, "Valuation"),
      ...middle,
      this.isForecast ? this.demand("scale") : this.setting("scale"),
      ...exact,
      block,
      ...pairs,
    ];
    return `OPQ.${name}(${all.join(",")})`;
  }
}

interface Working {
  readonly header: string;
  /** The column of rules that it applies. */
  readonly needs: "Offer" | "Pool";
  readonly formula: (cell: (header: string) => string) => string;
}

const ALL: readonly Working[] = [
  { header: WORKINGS.today, needs: "Offer", formula: (cell) => `IF(TRIM(${cell("Offer")})="never",0,1)` },
  {
    header: WORKINGS.must,
    needs: "Offer",
    formula: (cell) => `IF(OR(TRIM(${cell("Offer")})="must",TRIM(${cell("Offer")})="always"),1,0)`,
  },
  {
    header: WORKINGS.planned,
    needs: "Offer",
    formula: (cell) => `IF(${cell(WORKINGS.today)}=0,0,IF(${cell(WORKINGS.must)}=1,1,${cell("Include")}))`,
  },
  {
    header: WORKINGS.members,
    needs: "Pool",
    formula: (cell) => {
      const isNo = ["0", "FALSE", '""', '"no"', '"n"'].map((no) => `${cell("Pool")}=${no}`);
      return `IF(OR(${isNo.join(",")}),0,${cell("In pool")})`;
    },
  },
];

export interface Workings {
  readonly headers: readonly string[];
  rows(cells: ModelCells, productCount: number): Row[];
}

/** The helper columns that a table with these headers needs, so that its rules overrule the plan on the sheet. */
export function workingsOf(tableHeaders: readonly string[]): Workings {
  const needed = ALL.filter(({ needs }) => tableHeaders.includes(needs));
  const names = needed.map(({ header }) => header);
  return {
    headers: names,
    rows: (cells, productCount) => [
      figureHeaders(...names),
      ...Array.from({ length: productCount }, (_, product) =>
        needed.map(({ formula }) =>
          live(
            formula((header) => cells.cell(header, product)),
            { style: "note" },
          ),
        ),
      ),
    ],
  };
}
