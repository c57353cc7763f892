// The worksheet functions, as Excel calls them, and their metadata. All data is made up, but for the paper's example.
import { CellError, column, errorCell, loadFunctions, row } from "../../support/built-functions";
import { readDist } from "../../support/dist";
import type { Cases } from "./answers";
import { BOOKINGS, CARS, DAYS, DAYS_WITHOUT_SHOPPERS, hardMarket, headerRows, UNEVEN, type Rows } from "./inputs";

const { call, metadata } = loadFunctions({ bare: false });

const OFFERS = ["REVENUE", "PROFIT", "SHARES", "SUMMARY", "SENSITIVITY"];
const SEARCHES = ["OPTRHO", "ASSORTMENT", "NRV", "POOL", "PLAN", "COMPARE"];
const MARKETS = [...OFFERS, ...SEARCHES];
const REPORTS = ["SUMMARY", "SENSITIVITY", "PLAN", "COMPARE", "FIT", "RISK"];
const SENTENCES = ["Warnings", "Matters most"];

export const formulaCases: Cases = {};

function add(name: string, label: string, ...written: unknown[]) {
  const id = `${name}: ${label}`;
  if (id in formulaCases) throw new Error(`Two cases are called ${id}.`);
  formulaCases[id] = () =>
    call(name, ...written).then((cells) => (REPORTS.includes(name) ? fromReport(cells) : cells), fromError);
}

function fromError(error: unknown) {
  if (!(error instanceof CellError)) throw error;
  return { error: error.code };
}

/** A verdict's first words are its outcome, which a sheet may test for. The rest is wording. */
function fromReport(rows: any[][]) {
  const report = rows.map(([label, value, ...rest]) => {
    if (label === "Verdict") return [label, value.split(/[:.]/)[0], ...rest];
    return [label, SENTENCES.includes(label) ? `(${typeof value})` : value, ...rest];
  });
  return { report };
}

const [PRICES, VALUATIONS, COSTS] = [CARS.prices, CARS.valuations, CARS.costs].map((cells) => column(...cells));
const CAR_ARGUMENTS = { prices: PRICES, valuations: VALUATIONS, include: null, rho: 45, scale: 20, options: [] };
type Changes = Partial<Record<Exclude<keyof typeof CAR_ARGUMENTS, "options">, unknown>> & { options?: unknown[] };

/** A case for each of these functions: the car counter, with these changes. */
function addEach(names: string[], label: string, changes: Changes = {}) {
  const { prices, valuations, include, rho, scale, options } = { ...CAR_ARGUMENTS, ...changes };
  for (const name of names) {
    const first = name === "UNIFORMPRICE" ? [valuations, include] : [prices, valuations, include];
    add(name, label, ...first, ...([...OFFERS, "RISK"].includes(name) ? [rho] : []), scale, ...options);
  }
}

const inColumns = ({ prices, valuations }: { prices: number[]; valuations: number[] }) => ({
  prices: column(...prices),
  valuations: column(...valuations),
});
const withSecond = (cells: Rows, cell: unknown) => cells.map((held, at) => (at === 1 ? [cell] : held));
const shown = (value: unknown) =>
  JSON.stringify(value, (_, part) => (part?.type ? `${part.type}(${part.basicValue})` : part)).replaceAll('"', "'");

// Markets and the shapes of ranges.
for (const [label, changes] of Object.entries<Changes>({
  cars: {},
  "the paper's example 4.2": { prices: column(7.8, 3.5, 3.1), valuations: column(1.2, 2, 1.8), rho: 1.8, scale: null },
  "no scale at real prices": { scale: null },
  "one product": { prices: 74, valuations: 35.08 },
  "equal prices": { prices: column(90, 90, 90, 90, 90) },
  "underpriced products": { prices: column(20, 22, 25, 30, 31), rho: 15 },
  "negative valuations": { valuations: column(-5, -12, 3, 20, -1) },
  "a free product": { prices: withSecond(PRICES, 0) },
  "prices in cents": { prices: column(7400, 8000, 12700), valuations: column(3508, 3488, 5898), rho: 4500, scale: 2e3 },
  "twelve hard products": { ...inColumns(hardMarket(12)), rho: 3.5, scale: 1 },
  "in rows": { prices: row(...CARS.prices), valuations: row(...CARS.valuations) },
  "a row and a column": { prices: row(...CARS.prices) },
  "some included": { include: column(1, 0, 1, 1, 0), prices: withSecond(PRICES, "call us") },
  "none included": { include: column(0, 0, 0, 0, 0) },
  "a header and spare rows": {
    prices: column("Price", 74, null, 80, 0, 127, ""),
    valuations: column("Valuation", 35.08, null, 34.88, 0, 58.98, ""),
  },
})) {
  addEach([...MARKETS, "UNIFORMPRICE"], label, changes);
}
addEach(["REVENUE", "OPTRHO"], "1000 products", { ...inColumns(hardMarket(1000)), rho: 2, scale: 1 });
addEach(["REVENUE", "SUMMARY"], "1001 products, simulated", { ...inColumns(hardMarket(1001)), rho: 2, scale: 1 });
addEach(["ASSORTMENT", "PLAN"], "stopped by the work limit", {
  ...inColumns(hardMarket(40)),
  scale: 1,
  options: ["effort", 0.0001],
});

// Every option goes to every function, since to pass over one is a promise too.
const SIMULATED = ["method", "montecarlo", "samples", 2000];
for (const [label, options] of Object.entries<unknown[]>({
  costs: ["costs", COSTS],
  opaque_cost: ["costs", COSTS, "opaque_cost", 12],
  "opaque_cost auto": ["costs", COSTS, "opaque_cost", "auto"],
  pool: ["pool", column(1, 1, 0, 0, 1)],
  "an empty pool": ["pool", column(0, 0, 0, 0, 0)],
  "k 2": ["k", 2],
  "k above the pool's size": ["k", 9],
  "method exact": ["method", "exact", "exact_limit", 2],
  "method auto": ["method", "auto", "exact_limit", 5],
  "simulated by exact_limit": ["exact_limit", 4, "samples", 2000],
  "simulated by method": SIMULATED,
  "simulated with a seed": [...SIMULATED, "seed", 7],
  "simulated with costs, a pool and k": [...SIMULATED, "costs", COSTS, "pool", column(1, 1, 0, 1, 1), "k", 2],
  min_pool: ["min_pool", 3],
  floor: ["floor", 60],
  "a floor above every price": ["floor", 200],
  step: ["step", 5],
  "step and ending": ["step", 10, "ending", 9],
  must: ["must", column(1, 0, 0, 0, 0)],
  max_products: ["max_products", 2, "min_pool", 2, "costs", COSTS],
  effort: ["effort", 2],
  "decide pool": ["decide", "pool"],
  shoppers: ["shoppers", 500],
  capacity: ["stock", "check", "capacity", column(30, 40, null, 10, 5), "shoppers", 500, "samples", 5000, "seed", 3],
  "the options of FIT": ["buy_rate", 0.2, "covariates", "Promotion"],
})) {
  addEach([...MARKETS, "UNIFORMPRICE"], label, { options });
}
addEach(["REVENUE", "SUMMARY", "OPTRHO"], "simulated with the default samples", { options: ["method", "montecarlo"] });
addEach([...MARKETS, "UNIFORMPRICE"], "scale as an option", { scale: null, options: ["scale", 25] });
for (const search of ["best", "exhaustive", "nrv", "valuation", "traditional"]) {
  const uneven = { ...inColumns(UNEVEN), scale: 1 };
  const options = ["costs", column(...UNEVEN.costs), "search", search, "decide"];
  addEach(["ASSORTMENT", "PLAN"], `search ${search}`, { ...uneven, options: [...options, "assortment"] });
  addEach(["PLAN"], `search ${search} for a pool`, { ...uneven, options: [...options, "pool"] });
}
addEach(SEARCHES, "an uneven market", { ...inColumns(UNEVEN), scale: 1, options: ["costs", column(...UNEVEN.costs)] });

// Planning.
const IN_STOCK = ["stock", "plan", "shoppers", 500, "capacity", column(30, 30, 60, 40, null)];
const MOVING = ["max_price_change", 0.1, "price_step", 0.05];
const TYPES = CARS.valuations.map((valuation) => [valuation, 2 * valuation]);
for (const [label, changes] of Object.entries<Changes>({
  "stock plan": { options: IN_STOCK },
  upgrades: { options: [...IN_STOCK, "upgrades", "yes"] },
  salvage: { options: [...IN_STOCK, "costs", COSTS, "salvage", column(null, null, 5, 5, null)] },
  commission: { options: ["commission", "10%"] },
  flexible: { options: ["flexible", 0.3, "flexible_scale", 10] },
  "shopper types": { valuations: TYPES, scale: null, options: ["weights", row(70, 30), "scales", row(20, 45)] },
  new_prices: { options: ["new_prices", column(70, null, null, 120, null)] },
})) {
  addEach(["PROFIT", "SHARES", "SUMMARY", "SENSITIVITY", "OPTRHO", "POOL"], label, changes);
}
for (const [label, options] of Object.entries<unknown[]>({
  "a pool within stock": [...IN_STOCK, "decide", "pool", "max_discount", 0.3],
  honest_pool: [...IN_STOCK, "decide", "pool", "honest_pool", "yes"],
  min_discount: ["min_discount", 0.65],
  max_discount: ["max_discount", 0.2],
  must_pool: ["must_pool", column(1, 0, 0, 0, 0), "decide", "pool"],
  "must in pool": ["pool", column("must", 1, 0, 1, 1), "decide", "pool"],
  min_gain: ["min_gain", 0.5],
  min_chance: ["min_chance", 0.99, "floor", 45, "decide", "pool", "scale_range", 4],
  "decide either": ["decide", "either"],
  names: ["names", column(...CARS.names)],
})) {
  addEach(["OPTRHO", "PLAN"], label, { options });
}
addEach(["PRICES", "PLAN", "COMPARE"], "list prices that may move", { options: MOVING });
for (const [label, options] of Object.entries<unknown[]>({
  "no limits": [],
  "no opaque product": [...MOVING, "search", "traditional"],
  "a pool": [...MOVING, "decide", "pool"],
  "limits of their own": ["min_prices", column(70, 75, 60, 100, 100), "max_prices", column(80, 75, 90, 130, 130)],
})) {
  addEach(["PRICES"], label, { options });
}
addEach(["RISK"], "cars");
addEach(["RISK"], "no opaque product", { rho: "none" });
addEach(["RISK", "SENSITIVITY"], "doubts of her own", {
  options: [
    ...[...IN_STOCK, "flexible", 0.2, "flexible_range", 0.5, "forecast_range", 1.1],
    ...["scale_range", 1.5, "recapture_range", 1.3, "sales_lost_range", 1.3],
  ],
});
for (const options of [
  ["stock", "maybe"],
  ["commission", 2],
  ["min_discount", 0.4, "max_discount", 0.2],
]) {
  addEach(["PLAN"], `options ${shown(options)}`, { options });
}
const FORECAST = column(60, 80, 50, 20, 10);
add("DEMAND", "a week", PRICES, FORECAST, 0.2, 0.7);
add("DEMAND", "in rows, with shares as text", row(...CARS.prices), row(...FORECAST.flat()), "20%", "70%");
add("DEMAND", "nothing forecast of one", PRICES, withSecond(FORECAST, 0), 0.2, 0.7);
add("DEMAND", "no recapture", PRICES, FORECAST, 0.2, null);
add("DEMAND", "ranges of two lengths", PRICES, FORECAST.slice(1), 0.2, 0.7);

// Ways to write options.
const BLOCK = [
  ["Setting", "Value"],
  ["scale", 25],
  ["Min pool", 2],
  [null, null],
  ["step", "10"],
  ["ending", 9],
  ["shoppers", 500],
];
for (const [label, changes] of Object.entries<Changes>({
  "a block of options": { scale: null, options: [BLOCK.slice(1)] },
  "a block with its header": { scale: null, options: [BLOCK] },
  "a block under the scale argument": { options: [BLOCK.slice(1)] },
  "a block and then a pair": { options: [BLOCK.slice(1), "step", 4, "costs", COSTS] },
  "other spellings": { options: ["MIN-POOL", 2, "Opaque Cost", 5, "maxProducts", 3, "Decide", " Pool "] },
  "blank options": { options: ["k", null, "floor", "", "step", null, "costs", null, "method", ""] },
  "options of 0": { options: ["k", 0, "step", 0, "min_pool", 0, "max_products", 0, "shoppers", 0, "method", 0] },
  "defaults by name": { options: ["step", "none", "max_products", "all", "opaque_cost", "auto"] },
  "blank costs": { options: ["costs", column(20, null, "", 30, 34)] },
  "a dash among costs": { options: ["costs", withSecond(COSTS, "-")] },
})) {
  addEach(["PROFIT", "OPTRHO", "PLAN"], label, changes);
}

// Single cells.
for (const rho of [null, "", "none", "None", 0, 74, 500, "$45.50", -1, "cheap", true, errorCell()]) {
  addEach(["REVENUE", "SHARES", "SUMMARY"], `rho ${shown(rho)}`, { rho });
}
for (const rho of [
  column(30, 40, "none", null),
  row(30, 40),
  [
    [30, 40],
    [50, 60],
  ],
]) {
  addEach(OFFERS, `rho ${shown(rho)}`, { rho });
}
for (const scale of ["20", "", 0, -20, 1e-10, "wide", errorCell("#DIV/0!")]) {
  addEach(["REVENUE", "UNIFORMPRICE"], `scale ${shown(scale)}`, { scale });
}
for (const flag of [
  ...[1, true, "1", "1.0", "TRUE", "yes", "Y", "x", "✓", "✔", "wahr", "vrai", "verdadero", "ja", "oui", "sí"],
  ...[0, false, null, "", "0", "FALSE", "No", "n", "falsch", "faux", "falso", "nein", "non"],
  ...[2, "maybe", errorCell()],
]) {
  addEach(["REVENUE"], `include ${shown(flag)}`, { include: column(1, flag, 1, 1, 1) });
}
for (const price of [
  ...["75", " 75 ", "$1,299.50", "1.299,50 €", "1 299,5", "CHF 1'299.50", "₹1,23,456", "299,-", "7.5e1", "75,5"],
  ...["1.234", "1,234", "€1.234", "($40)", "12.5%", "2025-03-03", "call us", "", null, true, -75, 1e16, "#N/A"],
  errorCell(),
  { type: "Double", basicType: "Double", basicValue: 75 },
  { type: "FormattedNumber", basicType: "Double", basicValue: 75, numberFormat: "$0" },
]) {
  addEach(["REVENUE"], `price ${shown(price)}`, { prices: withSecond(PRICES, price), scale: 1e5 });
}
for (const valuation of ["($40)", "-40", "−40", null, "high", errorCell("#REF!")]) {
  addEach(["REVENUE", "UNIFORMPRICE"], `valuation ${shown(valuation)}`, {
    valuations: withSecond(VALUATIONS, valuation),
  });
}

// Refusals.
addEach(MARKETS, "ranges of two lengths", { valuations: VALUATIONS.slice(1) });
addEach(["REVENUE", "PLAN"], "a block of prices", { prices: CARS.prices.map((price) => [price, price]) });
addEach(["REVENUE", "PLAN"], "no products", { prices: column(null, null), valuations: column(null, null) });
addEach(["PLAN"], "one cell as include", { include: 1 });
addEach(["PLAN"], "2001 products", inColumns(hardMarket(2001)));
addEach(["PLAN"], "25 products, exhaustive", { ...inColumns(hardMarket(25)), options: ["search", "exhaustive"] });
addEach(["PLAN"], "must but not included", {
  include: column(0, 1, 1, 1, 1),
  options: ["must", column(1, 0, 0, 0, 0)],
});
for (const options of [
  ["scael", 20],
  ["k"],
  [5, 2],
  ["k", 1.5],
  ["k", column(1, 2)],
  ["k", errorCell()],
  ["costs", column(1, 2)],
  ["costs", column(1, -2, 3, 4, 5)],
  ["opaque_cost", -1],
  ["pool", column(1, "maybe", 1, 1, 1)],
  ["method", "guess"],
  ["exact_limit", -1],
  ["samples", 1e9],
  ["seed", -1],
  ["min_pool", -1],
  ["floor", -1],
  ["step", -5],
  ["ending", 9],
  ["must", column(1, 1, 1, 0, 0), "max_products", 2],
  ["effort", -1],
  ["search", "quick"],
  ["decide", "price"],
  ["shoppers", -1],
  ["capacity", column(1, -2, 3, 4, 5)],
]) {
  addEach(["SUMMARY", "PLAN"], `options ${shown(options)}`, { options });
}

// Last period's sales, and the aids.
const SOLD = column(100, 90, 70, 25, 15);
add("VALUATIONS", "units", PRICES, SOLD, 20, 1000);
add("VALUATIONS", "shares", PRICES, column(0.1, 0.09, "7%", "2.5%", 0.015), 20);
add("VALUATIONS", "in rows", row(...CARS.prices), row(...SOLD.flat()), "20", "1000");
add("VALUATIONS", "a header and a spare row", column("Price", 74, null, 80), column("Sold", 100, null, 70), 20, 1000);
add("VALUATIONS", "nothing sold of one", PRICES, withSecond(SOLD, 0), 20, 1000);
add("VALUATIONS", "negative sales", PRICES, withSecond(SOLD, -1), 20, 1000);
add("VALUATIONS", "units without shoppers", PRICES, SOLD, 20);
add("VALUATIONS", "more sales than shoppers", PRICES, SOLD, 20, 200);
add("VALUATIONS", "no scale", PRICES, SOLD, null, 1000);
add("VALUATIONS", "ranges of two lengths", PRICES, SOLD.slice(1), 20, 1000);
for (const written of [
  [10, 0.3, 0.3],
  ["$25", "15%", "20%"],
  [0.5, 0.99, 0.01],
  [0, 0.3, 0.3],
  [10, 30, 0.3],
  [10, 0.3, 1],
  [10, 0.3, null],
  [errorCell(), 0.3, 0.3],
]) {
  add("SCALE", shown(written), ...written);
}
for (const written of [[0.5], [0.5, 0.01], ["2", "10%"], [0.5, 0], [0], [null], [0.5, 1]]) {
  add("SAMPLES", shown(written), PRICES, ...written);
}
add("SAMPLES", "a header and a spare row", column("Price", 74, null, 80), 1);

// Histories.
const withCell = (rows: Rows, at: number, place: number, cell: unknown) =>
  rows.map((cells, index) => (index === at ? cells.with(place, cell) : cells));
const changed = (rows: Rows, change: (cells: any[], at: number) => unknown[]) => [
  rows[0],
  ...rows.slice(1).map(change),
];
for (const [label, written] of Object.entries<unknown[]>({
  days: [DAYS],
  "a covariate": [DAYS, "covariates", "Promotion"],
  "two covariates in a block": [DAYS, [["Covariates", "promotion, Distance"]]],
  "a buy rate that is not needed": [DAYS, "buy_rate", 0.5],
  "the options of others": [DAYS, "scale", 5, "k", 2],
  "days without shoppers": [DAYS_WITHOUT_SHOPPERS, "buy_rate", "25%"],
  bookings: [BOOKINGS, "buy_rate", 0.2],
  "bookings as yes and blank": [changed(BOOKINGS, (cells) => cells.with(3, cells[3] ? "yes" : null)), "buy rate", 0.2],
  "shoppers who left": [changed(BOOKINGS, (cells) => (cells[0] % 5 === 0 ? cells.with(3, 0) : cells))],
  "rows in reverse": [[DAYS[0], ...DAYS.slice(1).reverse()]],
  "columns in reverse": [DAYS.map((cells) => cells.toReversed())],
  "an occasion written once": [changed(DAYS, (cells, at) => (at % 2 ? cells.with(0, null).with(4, null) : cells))],
  "an occasion in two columns": [
    [
      ["Week", "Day", ...DAYS[0].slice(1, 5)],
      ...DAYS.slice(1).map((cells, at) => [at < 6 ? 1 : 2, ["Mon", "Tue", "Wed"][(at >> 1) % 3], ...cells.slice(1, 5)]),
    ],
  ],
  "a title, a total and spare rows": [
    [["Bookings"], [], ...DAYS, ["Total", null, null, 312], []].map((cells) => DAYS[0].map((_, at) => cells[at] ?? "")),
  ],
  "prices as text": [changed(DAYS, (cells) => cells.with(2, `${cells[2]},00 €`))],
  "a product not always on offer": [DAYS.filter((_, at) => at !== 4)],
  "no buy rate": [BOOKINGS],
  "a buy rate of 1": [BOOKINGS, "buy_rate", 1],
  "an unknown covariate": [DAYS, "covariates", "Weather"],
  "a blank in a covariate": [withCell(DAYS, 3, 6, null), "covariates", "Distance"],
  "no header": [DAYS.slice(1)],
  "only a header": [DAYS.slice(0, 1)],
  "prices that never change": [changed(DAYS, (cells, at) => cells.with(2, at % 2 ? 90 : 70))],
  "sales that rise with the price": [changed(DAYS, (cells) => cells.with(2, 200 - cells[2]))],
  "a product that never sells": [changed(DAYS, (cells, at) => (at % 2 ? cells.with(3, 0) : cells))],
  "a product twice": [withCell(DAYS, 2, 1, "Economy")],
  "more sales than shoppers": [withCell(DAYS, 1, 3, 500)],
  "two figures for the shoppers": [withCell(DAYS, 1, 4, 300)],
  "an error cell": [withCell(DAYS, 3, 2, errorCell())],
})) {
  add("FIT", label, ...written);
}
for (const headers of headerRows("occasion", "product", "price", "sold", "shoppers")) {
  // The first column of words would be taken for the products, were their header not known.
  const rows = DAYS.slice(1).map((cells) => ["Ana", ...cells.slice(0, 5)]);
  add("FIT", `headers ${headers.join(", ")}`, [["Clerk", ...headers], ...rows]);
}

// Parameters are keyed by name, so that an optional one may be added at the end.
for (const { id, name, parameters, result, options } of metadata) {
  formulaCases[`${id}: metadata`] = () => ({
    name,
    options,
    result,
    spills: result.dimensionality === "matrix",
    volatile: Boolean(options?.volatile),
    required: parameters.filter(({ optional }) => !optional).length,
    parameters: Object.fromEntries(
      parameters.map(({ name, type, dimensionality = "scalar", repeating = false }, position) => [
        name,
        [position, type, dimensionality, repeating],
      ]),
    ),
  });
}
formulaCases["functions.json"] = () => ({ ...JSON.parse(readDist("functions.json")), functions: undefined });
