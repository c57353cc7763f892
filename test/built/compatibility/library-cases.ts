// The library, as a program requires it. All data is made up. Its types are pinned by test/fixtures/library-user.ts.
import { createRequire } from "node:module";
import { distPath } from "../../support/dist";
import { type Cases, withoutWording } from "./answers";
import { BOOKINGS, CARS, DAYS, hardMarket, UNEVEN, type Rows } from "./inputs";

const opq = createRequire(__filename)(distPath("lib/index.js"));

export const libraryCases: Cases = {};

function fromError(error: any) {
  if (!(error instanceof opq.ModelError)) throw error;
  const { name, message, fault } = error;
  return withoutWording({ name, message, fault, isError: error instanceof Error }, ["message", "problem", "cure"]);
}

function add(name: string, label: string, ...given: unknown[]) {
  const id = `${name}: ${label}`;
  if (id in libraryCases) throw new Error(`Two cases are called ${id}.`);
  libraryCases[id] = () => {
    try {
      return opq.finish(opq[name](...given));
    } catch (error) {
      return fromError(error);
    }
  };
}

const flags = (digits: string) => [...digits].map((digit) => digit === "1");
const cars = { prices: CARS.prices, valuations: CARS.valuations, scale: 20 };
const hard = (size: number) => ({ ...hardMarket(size), scale: 1 });
const offer = { offered: flags("11111"), pool: flags("11111"), opaquePrice: 45 };
const simulated = { method: "montecarlo", exactLimit: 1000, samples: 2000, seed: 7 };

const MARKETS = {
  cars,
  costs: { ...cars, costs: CARS.costs },
  "an opaque cost": { ...cars, costs: CARS.costs, opaqueCost: 12 },
  "k 2": { ...cars, k: 2 },
  underpriced: { ...cars, prices: [20, 22, 25, 30, 31] },
};
const OFFERS = {
  "all in the pool": offer,
  "no opaque product": { ...offer, opaquePrice: null },
  "some on sale": { offered: flags("10111"), pool: flags("11010"), opaquePrice: 18 },
  "an empty pool": { ...offer, pool: flags("00000") },
  "nothing on sale": { ...offer, offered: flags("00000") },
};
const RULES = {
  eligible: { eligible: flags("11001") },
  minPool: { minPool: 3 },
  floor: { floor: 60 },
  "a floor above every price": { floor: 200 },
  "step and ending": { step: 10, ending: 9 },
  must: { must: flags("10000") },
  maxProducts: { maxProducts: 2, minPool: 2 },
  "more musts than maxProducts": { must: flags("11100"), maxProducts: 2 },
};

for (const [label, market] of Object.entries(MARKETS)) {
  for (const [kind, given] of Object.entries(OFFERS)) add("evaluateOffer", `${label}, ${kind}`, market, given);
  add("evaluateOffer", `${label}, simulated`, market, offer, simulated);
  add("bestOpaquePrice", label, market);
  add("bestOpaquePrice", `${label}, simulated`, market, {}, simulated);
  add("findPlan", label, { market });
  add("findPlan", `${label}, for a pool`, { market, decide: "pool" });
}
add("evaluateOffer", "exact", cars, offer, { ...simulated, method: "exact", exactLimit: 2 });
add("evaluateOffer", "auto at its limit", cars, offer, { ...simulated, method: "auto", exactLimit: 5 });
add("evaluateOffer", "simulated past its limit", cars, offer, { ...simulated, method: "auto", exactLimit: 4 });
add("evaluateOffer", "too many samples", cars, offer, { ...simulated, samples: 1e9 });

for (const [label, rules] of Object.entries(RULES)) {
  add("bestOpaquePrice", label, cars, rules);
  add("findPlan", label, { market: cars, rules, decide: "assortment" });
  add("findPlan", `${label}, for a pool`, { market: cars, rules, decide: "pool" });
}
for (const search of ["best", "exhaustive", "nrv", "valuation", "traditional"]) {
  add("findPlan", `search ${search}`, { market: { ...UNEVEN, scale: 1 } }, { search });
  add("findPlan", `search ${search}, for a pool`, { market: hard(8), decide: "pool" }, { search, effort: 2 });
}
add("findPlan", "30 hard products", { market: hard(30) });
add("findPlan", "stopped by the work limit", { market: hard(40) }, { effort: 0.0001 });
add("findPlan", "2001 products", { market: hard(2001) });
add("findPlan", "25 products, exhaustive", { market: hard(25) }, { search: "exhaustive" });

// Planning.
const inStock = { ...cars, stock: "plan", shoppers: 500, capacity: [30, 30, 60, 40, null] };
for (const [label, market] of Object.entries({
  "within stock": inStock,
  upgrades: { ...inStock, upgrades: true },
  salvage: { ...inStock, costs: CARS.costs, salvage: [null, null, 5, 5, null] },
  commission: { ...cars, commission: 0.1 },
  flexible: { ...cars, flexible: 0.3, flexibleScale: 10 },
})) {
  add("evaluateOffer", label, market, offer);
  add("bestOpaquePrice", label, market);
  add("findPlan", `${label}, for a pool`, { market, decide: "pool" });
}
for (const [label, rules] of Object.entries({
  mustPool: { mustPool: flags("10000") },
  minDiscount: { minDiscount: 0.65 },
  maxDiscount: { maxDiscount: 0.2 },
  minGain: { minGain: 0.5 },
})) {
  add("bestOpaquePrice", label, cars, rules);
  add("findPlan", `${label}, for a pool`, { market: cars, rules, decide: "pool" });
}
add("findPlan", "honestPool", { market: inStock, rules: { honestPool: true }, decide: "pool" });
add("findPlan", "decide either", { market: cars, decide: "either" });
add("evaluateOffer", "arrays of two lengths", { ...cars, valuations: [35] }, offer);
add("bestOpaquePrice", "a negative price", { ...cars, prices: CARS.prices.with(1, -75) });
add("findPlan", "a scale of 0", { market: { ...cars, scale: 0 } });

function historyOf([, ...rows]: Rows) {
  const cells = (at: number) => rows.map((row) => row[at] as any);
  const distinct = (at: number) => [...new Set(cells(at))];
  const numbered = (at: number) => Int32Array.from(cells(at), (cell) => distinct(at).indexOf(cell));
  return {
    productNames: distinct(1),
    occasionCount: distinct(0).length,
    occasions: numbered(0),
    products: numbered(1),
    prices: Float64Array.from(cells(2)),
    sold: Float64Array.from(cells(3)),
    covariates: [],
  };
}

const days = { ...historyOf(DAYS), shoppers: Float64Array.of(200, 210, 190, 240, 180, 220) };
const promotion = { name: "Promotion", values: Float64Array.from(DAYS.slice(1), (row) => Number(row[5] === "yes")) };
add("fitHistory", "days", days);
add("fitHistory", "a covariate", { ...days, covariates: [promotion] });
add("fitHistory", "a buy rate that is not needed", days, { buyRate: 0.5 });
add("fitHistory", "bookings", historyOf(BOOKINGS), { buyRate: 0.2 });
add("fitHistory", "few bookings", historyOf(BOOKINGS.slice(0, 28)), { buyRate: 0.2 });
add("fitHistory", "no buy rate", historyOf(BOOKINGS));
add("fitHistory", "prices that never change", { ...days, prices: days.prices.map(() => 80) });
add("fitHistory", "sales that rise with the price", { ...days, prices: days.prices.map((price) => 200 - price) });
add("fitHistory", "a product that never sells", { ...days, sold: days.sold.map((sold, at) => (at % 2 ? 0 : sold)) });
add("fitHistory", "more sales than shoppers", { ...days, sold: days.sold.with(2, 500) });

/** How often work reports is free to change, so progress is pinned by the kinds of value that its fields take. */
function shapeOf(reports: any[]) {
  const shape: Record<string, Record<string, true>> = {};
  function note(value: any, path: string) {
    if (Array.isArray(value)) value.forEach((item) => note(item, `${path}[]`));
    else if (value && typeof value === "object") for (const key in value) note(value[key], `${path}.${key}`);
    else if (value !== undefined && value !== null) (shape[path] ??= {})[typeof value] = true;
  }
  reports.forEach((report) => note(report, "progress"));
  return { shape, fractionsFit: reports.every(({ fraction }) => fraction >= 0 && fraction <= 1) };
}

const LONG_WORK = {
  evaluateOffer: () => opq.evaluateOffer(cars, offer, { ...simulated, samples: 200_000 }),
  bestOpaquePrice: () => opq.bestOpaquePrice(cars, {}, { ...simulated, samples: 200_000 }),
  findPlan: () => opq.findPlan({ market: hard(10) }, { search: "exhaustive" }),
  fitHistory: () => opq.fitHistory(days),
};
for (const [name, start] of Object.entries(LONG_WORK)) {
  libraryCases[`${name}: progress`] = () => shapeOf([...start()]);
}

/** A program's own work, which only an abort ends. */
function* endless() {
  for (;;) yield { fraction: 0.5, note: "mine" };
}

Object.assign(libraryCases, {
  exports: () => Object.fromEntries(Object.keys(opq).map((name) => [name, typeof opq[name]])),
  "ModelError: made by a program": () =>
    fromError(new opq.ModelError({ code: "mine", field: "prices", index: 1, problem: "Wrong.", cure: "Mend it." })),
  "drive: a result": () => opq.drive(opq.findPlan({ market: cars })),
  "drive: a refusal": () => opq.drive(opq.fitHistory(historyOf(BOOKINGS))).catch(fromError),
  "drive: aborted before it starts": () =>
    opq.drive(endless(), { signal: { aborted: true, reason: "early" } }).catch((it: any) => ({ it })),
  "drive: aborted from onProgress": () => {
    const controller = new AbortController();
    const driving = { signal: controller.signal, onProgress: (progress: unknown) => controller.abort(progress) };
    return opq.drive(endless(), driving).catch((reason: unknown) => ({ reason }));
  },
} satisfies Cases);
