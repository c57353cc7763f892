import { addressOf, onSheet } from "../../cells/address";
import { type Cell, type Grid, isBlank, labelOf, type Position, quoted, type Scalar } from "../../cells/cell";
import { readFlag } from "../../cells/flag";
import { InputError, refusal, refuseErrorCell } from "../../cells/input-error";
import { checkAmount, readNumber } from "../../cells/number";
import { findOption, withSetting } from "../../pricing/option-values";
import type { Settings } from "../../pricing/options";
import {
  type Product,
  PRODUCT_FIELDS,
  type ProductField,
  type ProductValues,
  readRule,
} from "../../pricing/product-fields";
import { NO_OPAQUE_PRICE } from "../../pricing/wording/labels";
import { isOutput } from "../output-sheets";
import {
  COLUMNS,
  FIELDS,
  FORMAT_VERSION,
  isStale,
  type ProductResult,
  type Scenario,
  SECTIONS,
  SHEET_NAME,
  type StoredResult,
} from "./scenario";

type Fields = (field: keyof typeof FIELDS) => StoredCell;
/** The cell under a header; a blank one where the sheet has no such column. */
type ProductRow = (header: string) => StoredCell;

const NUMBERED_TAB = new RegExp(`^${SHEET_NAME}( \\(\\d+\\))?$`);

/** By its first cell, so that its tab may be renamed, or by its tab, so that one that lost its title is not forgotten. */
export function isScenarioSheet(start: Grid): boolean {
  return isOutput("scenario", start) || NUMBERED_TAB.test(start.sheet ?? "");
}

/** Reads a scenario sheet's used block. Throws an `InputError` with the cell for a damaged or a newer one. */
export function readScenario(grid: Grid): Scenario {
  requireKnownFormat(new StoredCell(grid, rowLabelled(grid, FIELDS.formatVersion), 1));
  // Products may have any name, so labels are looked for only above them.
  const productsRow = rowLabelled(grid, SECTIONS.products);
  const settingsRow = rowLabelled(grid, SECTIONS.settings, productsRow);
  const field: Fields = (key) => new StoredCell(grid, rowLabelled(grid, FIELDS[key], settingsRow), 1);
  const rows = productRows(grid, productsRow);
  const given = PRODUCT_FIELDS.filter(({ header }) => rows.some((cell) => !isBlank(cell(header).value)));
  const inputs = {
    settings: readSettings(grid, filledRows(grid, settingsRow + 1, productsRow)),
    products: rows.map((cell) => readProduct(cell, given)),
    fingerprint: field("fingerprint").text() || field("fingerprint").refuse("The fingerprint is missing."),
  };
  const stale = isStale(inputs);
  const result = { ...readResult(field), products: rows.map((cell) => readProductResult(cell, stale)) };
  return {
    ...inputs,
    name: field("name").name(),
    saved: field("saved").text(),
    version: field("version").text(),
    result,
  };
}

/** Where a scenario's name stands on its sheet, for a rename. */
export function namePosition(grid: Grid): Position {
  return new StoredCell(grid, rowLabelled(grid, FIELDS.name), 1).at;
}

function requireKnownFormat(cell: StoredCell): void {
  const version = cell.number();
  if (!Number.isInteger(version) || version < 1) cell.refuse(`${quoted(cell.value)} is not a format version.`);
  if (version <= FORMAT_VERSION) return;
  throw refusal(cell.place, {
    code: "newerScenario",
    problem: `A newer OPQ saved this scenario in format ${version}, and this one reads format ${FORMAT_VERSION}.`,
    cure: "Update OPQ to use it.",
  });
}

function readSettings(grid: Grid, rows: readonly number[]): Settings {
  return rows.reduce<Settings>((settings, row) => {
    const [name, value] = [0, 1].map((column) => new StoredCell(grid, row, column));
    const option = findOption(name.value);
    if (!option || option.kind === "perProduct") return name.refuse(`${quoted(name.value)} is not a setting.`);
    return withSetting(settings, option, value.value, value.place);
  }, {});
}

function productRows(grid: Grid, headingRow: number): ProductRow[] {
  const heading = new StoredCell(grid, headingRow, 0);
  const [header, ...rows] = filledRows(grid, headingRow + 1);
  if (rows.length === 0) heading.refuse("The products are missing.");
  const headers = grid.rows[header];
  const needed = [
    ...Object.values(COLUMNS),
    ...PRODUCT_FIELDS.filter(({ since = 1 }) => since === 1).map((field) => field.header),
  ];
  const missing = needed.find((name) => !headers.includes(name));
  if (missing) new StoredCell(grid, header, 0).refuse(`The column '${missing}' is missing.`);
  return rows.map((row) => (name) => new StoredCell(grid, row, headers.indexOf(name)));
}

/** `given` are the fields that any product has a value for. */
function readProduct(cell: ProductRow, given: readonly ProductField[]): Product {
  const values: ProductValues = Object.fromEntries(
    given.map((field) => [field.key, readValue(field, cell(field.header))]),
  );
  const required = (value: number | undefined, header: string): number =>
    value ?? (values.offer === "never" ? 0 : cell(header).number());
  const name = cell(COLUMNS.product);
  return {
    ...values,
    name: name.name(),
    label: name.value,
    row: name.at.row,
    price: required(values.price, "Price"),
    ...((values.forecast ?? values.share) === undefined && { valuation: required(values.valuation, "Valuation") }),
  };
}

function readValue(field: ProductField, cell: StoredCell): Scalar | undefined {
  if (field.kind === "rule") return readRule(field, cell.value, cell.place);
  const amount = cell.optionalNumber();
  return amount === undefined ? amount : checkAmount(amount, cell.place, { signed: field.isSigned });
}

function readResult(field: Fields): Omit<StoredResult, "products"> {
  const price = field("opaquePrice");
  return {
    verdict: field("verdict").text(),
    warnings: field("warnings").text(),
    opaquePrice: price.value === NO_OPAQUE_PRICE ? null : checkAmount(price.number(), price.place),
    provenBest: field("provenBest").flag(),
    today: { revenue: field("revenueToday").number(), profit: field("profitToday").number() },
    planned: { revenue: field("revenuePlanned").number(), profit: field("profitPlanned").number() },
    opaque: { units: field("opaqueUnits").number(), revenue: field("opaqueRevenue").number() },
  };
}

/** A product that was added after saving has no result yet, which is no damage. */
function readProductResult(cell: ProductRow, mayBeNew: boolean): ProductResult {
  const amount = (key: keyof typeof COLUMNS): number =>
    mayBeNew ? (cell(COLUMNS[key]).optionalNumber() ?? 0) : cell(COLUMNS[key]).number();
  return {
    onSale: cell(COLUMNS.onSale).flag(),
    inPool: cell(COLUMNS.inPool).flag(),
    today: { units: amount("unitsToday"), revenue: amount("revenueToday") },
    planned: { units: amount("unitsPlanned"), revenue: amount("revenuePlanned") },
  };
}

const CURE = "Undo the change, or delete the sheet and save the scenario again.";

/** One cell of a scenario sheet. Each way to read it refuses what does not belong there, and names the cell. */
export class StoredCell {
  readonly value: Cell;
  /** On the sheet. */
  readonly at: Position;

  /** `row` and `column` are within the grid. */
  constructor(
    private readonly grid: Grid,
    row: number,
    column: number,
  ) {
    this.value = grid.rows[row]?.[column] ?? null;
    this.at = { row: grid.origin.row + row, column: grid.origin.column + column };
  }

  get place(): string {
    return onSheet(this.grid.sheet, addressOf(this.at));
  }

  text(): string {
    refuseErrorCell(this.value, this.place);
    return labelOf(this.value);
  }

  name(): string {
    return this.text() || this.refuse("The name is missing.");
  }

  flag(): boolean {
    return readFlag(this.value, this.place);
  }

  optionalNumber(): number | undefined {
    return readNumber(this.value, this.place) ?? undefined;
  }

  number(): number {
    return this.optionalNumber() ?? this.refuse("A number is missing.");
  }

  refuse(problem: string): never {
    throw refusal(this.place, { code: "damagedScenario", problem, cure: CURE });
  }
}

/** The first of the rows before `end` that starts with this label. */
function rowLabelled(grid: Grid, label: string, end = grid.rows.length): number {
  const row = grid.rows.findIndex((cells, index) => index < end && cells[0] === label);
  if (row >= 0) return row;
  const place = new StoredCell(grid, 0, 0).place;
  throw new InputError({ code: "damagedScenario", place, problem: `The row '${label}' is missing.`, cure: CURE });
}

/** The rows from `start` up to `end` that are not empty. */
function filledRows(grid: Grid, start: number, end = grid.rows.length): number[] {
  const rows = Array.from({ length: Math.max(0, end - start) }, (_, offset) => start + offset);
  return rows.filter((row) => !grid.rows[row].every(isBlank));
}
