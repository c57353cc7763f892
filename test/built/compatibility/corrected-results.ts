export interface Correction {
  /** A case's id, or a pattern where one fix reaches many cases. */
  id: string | RegExp;
  /** What may differ, as a failure prints it: "wording", or "result.json.markets.0.verdict". The rest stays pinned. */
  paths: string[];
  /** How it may differ there, where that can be said. */
  only?: (recorded: any, now: any) => boolean;
  /** Why the release was wrong. */
  reason: string;
}

const replacing = (released: string, by: string) => (recorded, now) => now.replace(by, released) === recorded;
const within = (share: number) => (recorded, now) => Math.abs(now - recorded) <= share * Math.abs(recorded);
const words = (line: string) => line.replace(/ +/g, " ");

const LIMITED_STOCK_ROW = "result.file.sheets.OPQ results.If the assumptions are wrong.report.8";
const FITS_THE_STOCK = ' For a plan that fits, set stock to "plan".';
const withReleasedHint = (text: string) => text.replace("pool, assortment or either", "Choose pool or assortment");
const asIfGoAhead = (text: string) =>
  text
    .replace("Test first", "Go ahead")
    .replace("testFirst", "goAhead")
    .replace(/but its price is far below .*/, "and gains in every case tried.")
    .replace("Uplift", "Added by opaque");
const ROW_OF_RANGE = /the product in (row|column) \d+ of the range/g;
const isVerdict = (text: string) => /^(Go ahead|Test first|Not worth it): /.test(text);

/**
 * The only answers that may differ from the release's. A fix of a wrong result is declared here and gets a test of the
 * right one elsewhere; the recordings are never edited. An entry that excuses nothing fails the suite.
 */
export const CORRECTED_RESULTS: Correction[] = [
  {
    id: /^(REVENUE|SUMMARY): 1001 products, simulated$|^(REVENUE|PROFIT|SHARES|SUMMARY|OPTRHO): simulated by exact_limit$|^evaluateOffer: simulated past its limit$/,
    paths: ["result"],
    only: (recorded, now) => typeof recorded === "number" && typeof now === "number",
    reason: "Above its limit, auto simulated whole shoppers, whose noise hid the gain. Now only switching is sampled.",
  },
  {
    id: /^SUMMARY: (1001 products, simulated|simulated by exact_limit)$/,
    paths: ["wording.Warnings"],
    only: (recorded, now) => recorded.replace(/[\d.]+%/, "") === now.replace(/[\d.]+%/, ""),
    reason: "The gain from repricing was measured against that noisy revenue.",
  },
  {
    id: /^PLAN: (an empty pool|a floor above every price)$/,
    paths: ["result.report.0.1", "wording.Verdict"],
    only: (_, now) => now.startsWith("No plan within your rules"),
    reason: "Where a rule left no plan, the verdict was 'Not worth it', and did not name the rule.",
  },
  {
    id: /^(SUMMARY|PLAN): capacity$|^optimize: headers /,
    paths: ["wording.Warnings", "wording.json.markets.0.warnings"],
    only: replacing("", FITS_THE_STOCK),
    reason: "A warning of too little stock did not say how to get a plan that fits.",
  },
  {
    id: "SENSITIVITY: capacity",
    paths: ["result.report.7.1", "result.report.7.2", "result.report.7.3"],
    only: within(0.15),
    reason:
      "The case Limited stock filled orders from the fullest product, so that even ample stock changed the profit.",
  },
  {
    id: "optimize: every column as xlsx",
    paths: [1, 2].map((column) => `${LIMITED_STOCK_ROW}.${column}`),
    only: within(0.02),
    reason: "The same case, on the results sheet.",
  },
  {
    id: "optimize: every column as xlsx",
    paths: [3, 4].map((column) => `${LIMITED_STOCK_ROW}.${column}`),
    only: within(0.15),
    reason: "The change is the difference of those two profits, and so moves by more.",
  },
  {
    id: /^optimize: headers /,
    paths: ["wording.json.markets.0.advice"],
    only: (recorded, now) => now.replace(/3[01](\.\d)?% less/, "22.9% less") === recorded,
    reason: "The same case, whose noise hid part of this loss: one unit of each product earns 126 against about 182.",
  },
  {
    id: "optimize: a pipe, by product",
    paths: ["result.csv.table.8.8"],
    only: (recorded, now) => recorded < 1e-10 && now === 0,
    reason: "A product whose buyers all switch kept a trace of revenue, which was the quadrature's error.",
  },
  {
    id: "PLAN: capacity",
    paths: ["wording.Verdict"],
    only: (recorded, now) => now.startsWith(recorded.split(", but")[0]) && now.endsWith("if products can sell out."),
    reason: "The same case missed the loss of a plan that needs 302 units where there are 10, and is now its worst.",
  },
  {
    id: /^optimize: (one market|every column|many markets|some markets fail) as text$/,
    paths: ["wording.text"],
    only: (recorded, now) => replacing("Uplift", "Added by opaque")(words(recorded), words(now)),
    reason: "Uplift was over the best plan without an opaque product here, and over today in the pane.",
  },
  {
    id: "PLAN: options ['decide','price']",
    paths: ["wording"],
    only: replacing("assortment or pool", "assortment, pool or either"),
    reason: "The help lists a new choice.",
  },
  {
    id: "optimize: every column as xlsx",
    paths: ["wording.file"],
    only: (recorded, now) => typeof now === "string" && withReleasedHint(now) === recorded,
    reason: "So does the hint beside that setting.",
  },
  {
    id: /^optimize: (many markets as xlsx|some markets fail as xlsx|a chosen sheet)$/,
    paths: ["wording.file"],
    only: (recorded, now) =>
      Array.isArray(now) && `${now.filter((text) => !isVerdict(text)).map(withReleasedHint)}` === `${recorded}`,
    reason: "The markets table gave no grounds for a verdict, such as the rule in its way. A last column now does.",
  },
  {
    id: /^fit: days as (text|xlsx)$/,
    paths: ["wording.stderr"],
    only: (recorded, now) => recorded === "" && now.includes("not used: 'Distance'"),
    reason: "A column of numbers was left unused without a word.",
  },
  {
    id: /^(fit: a product table|optimize: (last period's shares|two price columns))$/,
    paths: ["wording.stderr"],
    only: (recorded, now) => now.startsWith(`${recorded.trim()} Or say which column is which`),
    reason: "A refusal for want of a column now names the flag that cures it.",
  },
  {
    id: "optimize: a history",
    paths: ["wording.stderr"],
    only: (_, now) => now.includes("Units are not valuations"),
    reason: "The cure led her to rename a column of units to Valuation.",
  },
  {
    id: /^PLAN: (no scale at real prices|one product|decide pool|search (best|exhaustive|nrv) for a pool|other spellings)$|^optimize: (every column|some markets fail|a settings block|headers |a chosen sheet)/,
    paths: ["result", "wording"],
    only: (recorded, now) =>
      words(asIfGoAhead(String(now))) === words(String(recorded)).replace("Uplift", "Added by opaque"),
    reason: "A price at half of its pool's list prices was a go-ahead, though no data says how shoppers take to it.",
  },
  {
    id: /^optimize: headers segment/,
    paths: ["wording.json.notes", "wording.stderr"],
    only: (recorded, now) => recorded.length === 0 && String(now).includes("call the column Shopper type"),
    reason: "Segments were each given the whole stock, without a word.",
  },
  {
    id: /^(SUMMARY|PLAN): /,
    paths: ["wording.Warnings"],
    only: (recorded, now) =>
      recorded.replace(ROW_OF_RANGE, "") === now.replace(/product number \d+/g, "").replace(FITS_THE_STOCK, ""),
    reason: "A product was named by a row of a range, which a reader of a model never sees.",
  },
  {
    id: /: metadata$|^PLAN: one cell as include$/,
    paths: ["wording"],
    only: (recorded, now) => now.replace(/For a spilled result,? add #.*?K2#\. /, "") === recorded,
    reason: "The first cell of a spill as `include` was told to leave it empty, and not to add #.",
  },
  {
    id: /^PLAN: options \['must',.*'max_products',2\]$|^findPlan: more musts than maxProducts$/,
    paths: ["wording"],
    only: (_, now) => /3 products must stay on sale|^Allow more products/.test(now),
    reason: "The message had the names of options, which the pane does not show.",
  },
  {
    id: "optimize: last period's sales",
    paths: ["result", "wording"],
    reason: "Sales with a scale and shoppers were refused, though those are all that it takes.",
  },
];
