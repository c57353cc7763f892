import type { FunctionName, SettingEntry } from "./option";

const DOUBTING: FunctionName[] = ["SENSITIVITY", "PLAN", "RISK"];
const FACTOR = {
  kind: "number",
  bounds: { least: 1, most: 10 },
  for: DOUBTING,
  since: 2,
  hint: "Times or over this",
} as const;

/** The entries of `OPTIONS` that say how far the seller's answers may be off, and how sure a gain must be. */
export const DOUBT_ENTRIES = {
  salesLostRange: {
    ...FACTOR,
    defaultText: "2",
    label: "Doubt in the sales lost",
    help: "At 2, an answer of 20% stands for 11% to 33%. At 1.3, for 16% to 25%. At 1 you are certain.",
    pane: { section: "doubts", blank: "2" },
  },
  scaleRange: {
    ...FACTOR,
    defaultText: "2",
    label: "Doubt in the scale",
    help: "The scale may be this many times larger or smaller. A fit gives its own.",
    pane: { section: "doubts", blank: "2" },
  },
  recaptureRange: {
    ...FACTOR,
    defaultText: "2",
    label: "Doubt in the recapture rate",
    help: "At 2, an answer of 70% stands for 54% to 82%. At 1.3, for 64% to 75%. It also holds for a buy rate.",
    pane: { section: "doubts", blank: "2" },
  },
  flexibleRange: {
    kind: "number",
    unit: "share",
    bounds: { least: 0, most: 1 },
    defaultText: "100%",
    for: DOUBTING,
    since: 2,
    label: "Doubt in the flexible shoppers",
    help: "At 100%, an answer of 30% stands for anything from none to 60%. At 20%, for 24% to 36%.",
    hint: "Of the answer, either way",
    pane: { section: "doubts", blank: "100" },
  },
  forecastRange: {
    ...FACTOR,
    defaultText: "1.2",
    planningText: "from a list's track record, else 1.6 for dates and 1.2 for one market",
    label: "Doubt in the level of demand",
    help: "Demand may be this many times higher or lower than you expect.",
    pane: { section: "doubts", blank: "1.6 for dates, else 1.2" },
  },
  dateDraws: {
    kind: "flag",
    defaultText: "no",
    planningText: "yes for dates",
    for: ["PLAN"],
    since: 3,
    label: "Own draws for each date",
    help: "Dates that share a pool each miss their forecast in their own way, for the most part. With no, all miss it alike.",
  },
  minChance: {
    kind: "number",
    unit: "share",
    bounds: { least: 0, below: 1 },
    defaultText: "0",
    planning: 0.5,
    for: ["PLAN"],
    since: 2,
    label: "Least chance of gain",
    help: "The opaque product stays closed unless it gains with at least this chance, given your doubts.",
    hint: "Or it stays closed",
    pane: { section: "rules", blank: "50" },
  },
} as const satisfies Record<string, SettingEntry>;
