import { type Difference, differences } from "./answers";
import { recordedAnswers } from "./releases";

/** Where this build departs from what a release answered to a case. A failure prints it. */
export interface Change extends Difference {
  release: string;
  id: string;
}

export interface Correction {
  /** Those whose recordings are wrong, as a failure prints them. */
  releases: string[];
  /** A case's id, or a pattern where one fix reaches many cases. */
  id: string | RegExp;
  /** What may differ, such as "json.markets.0.verdict". If absent, any part of the answer that meets `only`. */
  paths?: string[];
  /** What the right value is. */
  only: (change: Change) => boolean;
  /** Why the releases were wrong. */
  reason: string;
}

const isSame = (wanted: unknown, now: unknown) => now !== undefined && differences(wanted, now).length === 0;

/** One value has become another. */
const from = (released: unknown, right: unknown) => (change: Change) =>
  isSame(released, change.recorded) && isSame(right, change.now);

/** The value is the one that a later release gave in the same place. */
const asIn = (release: string) => (change: Change) => {
  const keys = change.path === "" ? [] : change.path.split(".");
  const right = keys.reduce((part: any, key) => part?.[key], recordedAnswers(change.id).get(release));
  return isSame(right, change.now);
};

/**
 * The only answers that may differ from a release's. A fix of a wrong result is declared here and gets a test of the
 * right one elsewhere; the recordings are never edited. An entry that excuses nothing fails the suite.
 */
export const CORRECTED_RESULTS: Correction[] = [
  {
    releases: ["9701199"],
    id: "plan: a previous load sheet and her decisions",
    paths: [1, 2, 3, 4].map((row) => `file.table.${row}.7`),
    only: ({ recorded, now }) => `${now}`.startsWith(`${recorded}: `),
    reason: "A mark did not say why its row had changed. The cause now follows it.",
  },
  {
    releases: ["9701199"],
    id: "read: reservations and rooms",
    // Excel counts days from 30 December 1899.
    only: ({ recorded, now }) => now === (Date.parse(`${recorded}`) - Date.UTC(1899, 11, 30)) / 86_400_000,
    reason: "The dates of a list were written as text, which Excel neither filters nor looks up as dates.",
  },
  {
    releases: ["9701199"],
    id: /^read: reservations/,
    paths: ["json.columns"],
    only: ({ path, now }) => now === { "json.columns.product": "Room type", "json.columns.price": "Rate" }[path],
    reason: "For a list, the columns were those of a table that OPQ had made up, and not the ones that it had read.",
  },
  {
    releases: ["b7d3ec1"],
    id: /^(REVENUE|SUMMARY): 1001 products, simulated$|^(REVENUE|PROFIT|SHARES|SUMMARY|OPTRHO): simulated by exact_limit$|^evaluateOffer: simulated past its limit$/,
    only: asIn("9701199"),
    reason: "Above its limit, auto simulated whole shoppers, whose noise hid the gain. Now only switching is sampled.",
  },
  {
    releases: ["b7d3ec1"],
    id: /^PLAN: (an empty pool|a floor above every price)$/,
    paths: ["report.0.1"],
    only: from("Not worth it", "No plan within your rules"),
    reason: "Where a rule left no plan, the verdict was 'Not worth it', and did not name the rule.",
  },
  {
    releases: ["b7d3ec1"],
    id: /^SENSITIVITY: capacity$|^optimize: every column as xlsx$/,
    paths: ["report.7", "file.sheets.OPQ results.If the assumptions are wrong.report.8"],
    only: asIn("9701199"),
    reason:
      "The case Limited stock filled orders from the fullest product, so that even ample stock changed the profit.",
  },
  {
    releases: ["b7d3ec1"],
    id: "optimize: a pipe, by product",
    paths: ["csv.table.8.8"],
    only: ({ now }) => now === 0,
    reason: "A product whose buyers all switch kept a trace of revenue, which was the quadrature's error.",
  },
  {
    releases: ["b7d3ec1"],
    id: /^PLAN: (no scale at real prices|one product|decide pool|search (best|exhaustive|nrv) for a pool|other spellings)$|^optimize: (every column|some markets fail|a settings block|headers |a chosen sheet)/,
    only: (change) => from("Go ahead", "Test first")(change) || from("goAhead", "testFirst")(change),
    reason: "A price at half of its pool's list prices was a go-ahead, though no data says how shoppers take to it.",
  },
  {
    releases: ["b7d3ec1"],
    id: "optimize: last period's sales",
    only: (change) => (change.path === "status" ? from(2, 0)(change) : change.path === "text" && change.now === true),
    reason: "Sales with a scale and shoppers were refused, though those are all that it takes.",
  },
  {
    releases: ["9701199"],
    id: /^plan: (one market|many dates) on the defaults$/,
    paths: ["json.markets.0", "json.total", "csv.table.1", "csv.table.2", "csv.table.3"],
    // Only a product's share of the orders may go, with that product's place in the pool.
    only: ({ now, path }) => now !== undefined || path.includes(".filledFrom."),
    reason:
      "The defaults assumed no upgrades and undercut cheaper products. The cases that spell them out are unchanged.",
  },
  {
    releases: ["9701199"],
    id: "plan: many dates",
    paths: ["file.sheets.OPQ summary.The decision.report"],
    only: ({ recorded, now }) => isSame((recorded as unknown[]).slice(0, -1), now),
    reason: "The page listed dates to be tested first, beside a headline that now has one verdict for all.",
  },
  {
    releases: ["9701199"],
    id: /^pilot: (one market|many dates)$/,
    paths: ["json.settled", "json.width", "json.downside", "json.early"],
    only: ({ path, recorded, now }) =>
      path === "json.settled" ? Number(now) < Number(recorded) : Number.isFinite(now),
    reason: "A pilot counted as settled by the model's own share of new guests. Now its sales must show it.",
  },
  {
    releases: ["9701199"],
    id: /^review: (one market|the release's sheet)/,
    // Every key stays, with a value of its type. The page is now a statement.
    only: ({ path, recorded, now }) =>
      path.startsWith("json.")
        ? path !== "json.opaqueUnits" && typeof now === typeof recorded
        : path === "file.table"
          ? JSON.stringify(now).includes('["Counted"],["Opaque sales"')
          : path === "file.sheets.OPQ pilot review.Likely gain" && now === undefined,
    reason: "The share of new guests was taken from the model, so pilots that lost money were said to have worked.",
  },
  {
    releases: ["9701199"],
    id: /^plan: /,
    only: ({ path, recorded, now }) =>
      /(\.table|load sheet\.Market\.report)\.\d+\.9$/.test(path) &&
      isSame(Math.min(0.99, Math.floor(100 * Number(recorded) + 1e-9) / 100), now),
    reason: "The load sheet showed a chance of 89.5% as 90% and one over 99% as certain, unlike every sentence.",
  },
];
