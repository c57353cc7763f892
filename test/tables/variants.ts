// Made-up tables as people keep them. Each variant means the same as the clean table.
import type { Cell } from "../../src/cells/cell";
import { _, date, HEADER } from "./support";

export const PRODUCTS = [
  ["King", 299, 240.42],
  ["007", 359.5, -12.25],
  ["Suite à l'étage", 1549, 1325.6],
];
const [KING, BOND, SUITE] = PRODUCTS;
const NAMES = PRODUCTS.map(([name]) => name);
const named = (...rows: Cell[][]) => [HEADER, ...rows.map((row, index) => [NAMES[index], ...row])];
const beside = (rows: Cell[][], ...sides: Cell[][]) => rows.map((row, index) => [...row, ...(sides[index] ?? [])]);
const CLEAN = [HEADER, ...PRODUCTS];

export const PRODUCT_VARIANTS: Record<string, Cell[][]> = {
  clean: CLEAN,
  "a title": [["Rates, prices; and valuations"], ["Price list", 2025], [], ...CLEAN],
  "empty rows": [[], HEADER, [], KING, [_, _, _], [" "], BOND, [], SUITE, []],
  "empty columns": CLEAN.map(([name, price, valuation]) => [_, name, _, price, _, _, valuation]),
  "a total of sums": [...CLEAN, ["Total", 2207.5, 1553.77]],
  "a total with a long name": [...CLEAN, ["Total of all rooms", 2207.5, 1553.77]],
  "a total called All rooms": [...CLEAN, ["All rooms", 2207.5, 1553.77]],
  "a total with no name": [...CLEAN, [_, 2207.5, 1553.77]],
  "a total of one column": [...CLEAN, ["Grand total:", 2207.5]],
  "a total on top": [HEADER, ["Total", 2207.5, 1553.77], ...PRODUCTS],
  "a total and an average": [...CLEAN, [], ["TOTAL", 2207.5, 1553.77], ["Average", 735.83, 517.92]],
  "a subtotal": [HEADER, KING, BOND, ["Rooms subtotal", 658.5, 228.17], SUITE],
  "section headings": [HEADER, ["Rooms"], KING, BOND, ["Suites"], SUITE],
  "notes beside": beside(CLEAN, [_, "Price checked by Ann"], [_, "Ask about 2026"], [], [_, "Rate", 1.08]),
  "notes below": [...CLEAN, ["Source: front desk"], [], ["Prepared by", "Ann"], ["Exchange rate", 1.08]],
  "another table below": [...CLEAN, [], ["Extra", "Cost", "Stock"], ["Breakfast", 12, 40]],
  "a row of units": [HEADER, [_, "USD", "USD"], ...PRODUCTS],
  "a header on each page": [HEADER, KING, BOND, HEADER, SUITE],
  "a row of zeros": [...CLEAN, ["Spare", 0, 0]],
  "another order": CLEAN.map(([name, price, valuation]) => [valuation, name, price]),
  "case, spaces and units": [[" PRODUCT ", "Price ($)", "valuation\n[USD]"], ...PRODUCTS],
  "units without brackets": [["product_name", "price_eur", "Valuation in € per night"], ...PRODUCTS],
  "a year and a tax": [["Product", "Price 2025 incl. VAT", "Valuation in US dollars"], ...PRODUCTS],
  synonyms: [["Room type", "Nightly rate", "Willingness to pay"], ...PRODUCTS],
  "an unknown header over the names": [["Zimmer", "Price", "Valuation"], ...PRODUCTS],
  "no header over the names": [[_, "Price", "Valuation"], ...PRODUCTS],
  "other columns": beside(CLEAN, ["Name", "Old price", "Value"], ["a", 1, 2], ["b", "n/a", 3], ["c", 4, 5]),
  "a date on each row": beside(CLEAN, ["Date"], ...[1, 2, 3].map((day) => [date(45657 + day, `2025-01-0${day}`)])),
  "an empty Market column": beside(CLEAN, ["Market"]),
  "numbers as text": named(["299", "240.42"], [" 359.50", "-12.25 "], ["1549", "1325.60"]),
  dollars: named(["$299.00", "$240.42"], ["$359.50", "($12.25)"], ["$1,549", "$1,325.60"]),
  "decimal commas": named(["299", "240,42"], ["359,5", "-12,25"], ["1.549", "1.325,6"]),
  "non-breaking spaces": named(
    ["299\u00a0€", "240,42"],
    ["359,50\u00a0€", "−12,25"],
    ["1\u00a0549\u00a0€", "1\u202f325,6"],
  ),
  "settings above": [["Scale", 67], ["k", 2], [], ...CLEAN],
  "settings beside": beside(CLEAN, [_, "Scale", 67], [_, "Floor", 100], [_, "decide", "pool"]),
  "settings below": [...CLEAN, ["Scale", 67], [], ["Setting", "Value"], ["k", 2, "cautious"]],
};

/** Occasion number, product, price, sold. */
export const HISTORY = [
  [0, "Economy", 74.5, 1],
  [0, "007", 1127, 0],
  [1, "Economy", 80, 0],
  [1, "007", 1099.25, 1],
  [2, "Economy", 69, 0],
];
const COLUMNS = ["Occasion", "Product", "Price", "Sold"];
const at = (occasions: Cell[]) => HISTORY.map(([occasion, ...rest]) => [occasions[occasion as number], ...rest]);
const ROWS = at([10, 11, 12]);
const changed = (column: number, cells: Cell[]) => [
  COLUMNS,
  ...ROWS.map((row, index) => row.with(column, cells[index])),
];
const DAYS = [1, 2, 3].map((day) => date(45657 + day, `2025-01-0${day}`));

export const HISTORY_VARIANTS: Record<string, Cell[][]> = {
  clean: [COLUMNS, ...ROWS],
  "R's headers": [["obs", "alt", "chosen", "price"], ...ROWS.map(([obs, alt, price, sold]) => [obs, alt, sold, price])],
  dates: [["Date", "Car class", "Daily rate ($)", "Units sold"], ...at(DAYS)],
  "occasions that look alike": [COLUMNS, ...at(["7", "07", "007"])],
  "occasions that differ in case": [COLUMNS, ...at(["aB", "Ab", "AB"])],
  "a date and a station": beside(
    [["Date", ...COLUMNS.slice(1)], ...at([DAYS[0], DAYS[0], DAYS[1]])],
    ["Station"],
    ...[..."AABBA"].map((name) => [name]),
  ),
  "a date beside the occasion": beside([COLUMNS, ...ROWS], ["Date"], ...ROWS.map(() => [DAYS[0]])),
  "merged occasions": changed(0, [10, _, 11, _, 12]),
  "names typed two ways": changed(1, ["Economy", "007", "ECONOMY ", "007", "economy."]),
  "yes and no": changed(3, ["yes", "no", "No", true, false]),
  "crosses and blanks": changed(3, ["x", _, _, "X", "-"]),
  "decimal commas": changed(2, ["74,50 €", "1.127 €", "80 €", "1.099,25 €", "69 €"]),
  "a title, gaps and a total": [
    ["Bookings"],
    [],
    COLUMNS,
    ...ROWS.slice(0, 2),
    [],
    ...ROWS.slice(2),
    ["Total", _, _, 2],
  ],
  subtotals: [
    COLUMNS,
    ...ROWS.slice(0, 2),
    ["10 Total", _, _, 1],
    ...ROWS.slice(2, 4),
    [11, "Total", 1179.25, 1],
    ROWS[4],
  ],
  "a note below": [COLUMNS, ...ROWS, [], ["Exported on Monday"], ["Rows", 5]],
};
