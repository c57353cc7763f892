// The labels of a scenario sheet (docs/scenarios.md). Saved workbooks are read by them for ever, so a change to any of
// them needs a new format version, and a reader that still takes the old ones.
export const FORMAT_VERSION = 1;

/** The tab of the first scenario. The others get a number. */
export const SHEET_NAME = "OPQ scenario";

/** Each stands in the first column, with its value beside it. */
export const FIELDS = {
  formatVersion: "Format version",
  name: "Name",
  saved: "Saved",
  version: "OPQ version",
  fingerprint: "Inputs fingerprint",
  verdict: "Verdict",
  warnings: "Warnings",
  opaquePrice: "Opaque price",
  provenBest: "Proven best",
  revenueToday: "Revenue today",
  revenuePlanned: "Revenue with plan",
  profitToday: "Profit today",
  profitPlanned: "Profit with plan",
  opaqueUnits: "Opaque units",
  opaqueRevenue: "Opaque revenue",
} as const;

export const SECTIONS = { result: "Result", settings: "Settings", products: "Products" } as const;

export const COLUMNS = {
  product: "Product",
  price: "Price",
  valuation: "Valuation",
  cost: "Cost",
  capacity: "Capacity",
  offer: "Offer",
  pool: "Pool",
  onSale: "On sale",
  inPool: "In the pool",
  unitsToday: "Units today",
  unitsPlanned: "Units with plan",
  revenueToday: "Revenue today",
  revenuePlanned: "Revenue with plan",
} as const;
