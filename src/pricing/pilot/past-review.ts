// A review of dates that are over, whether their sales were typed in or come from a list.
import type { Review, ReviewedDate } from "../../engine/advise/pilot/review";
import { USUAL_RANGES } from "../../engine/estimate/doubts";
import type { Day } from "../../engine/numerics/days";
import { aimOf, type TableMarket } from "../inputs";
import { type NamedMarket, nameOf } from "../market-key";
import type { Settings } from "../options";
import type { Run } from "../run";
import type { RunOutlook, Span } from "../run-outlook";
import { sharesStays } from "../seasons";
import { type Piloting, type PilotNoun, seasonsAmong } from "./plan-pilot";

export interface PastDate extends NamedMarket {
  readonly date: ReviewedDate;
  /** The market of its study. */
  readonly market?: TableMarket;
}

/** What only a review of a list can say. */
export interface ListOrigin {
  readonly span: Span;
  /** The morning on which the offer opened, to which the forecast was replayed. */
  readonly opened: Day;
  readonly offersFrom: "record" | "rates" | "both";
  readonly isPilot: boolean;
  /** The names of the pool's products. */
  readonly pool: readonly string[];
  readonly hasRateCodes: boolean;
  /** Whether any booking of the whole list is known for opaque. If none is, its name may be missing. */
  readonly hasOpaque: boolean;
  /** The opaque units that are on the books for its dates that are not over. */
  readonly unitsAhead: number;
  /** As it stands now, for the forecast's track record. */
  readonly outlook: RunOutlook;
}

export interface PastReview extends Review {
  readonly dates: readonly (NamedMarket & Pick<ReviewedDate, "isOpen" | "opaque">)[];
  /** How many are still to come. */
  readonly pending: number;
  readonly noun: PilotNoun;
  readonly aim: string;
  readonly settings: Settings;
  readonly list?: ListOrigin;
}

export async function reviewDates(
  run: Run,
  past: readonly PastDate[],
  facts: Pick<PastReview, "pending" | "noun" | "list"> & { readonly hasAnswers: boolean },
  { jobs, ...control }: Piloting,
): Promise<PastReview> {
  const { settings } = run;
  const { hasAnswers, ...rest } = facts;
  const studied = past.map(({ market, date }) => market && date.offered && { market, study: date.offered.study });
  const markets = studied.flatMap((each) => each?.market ?? []);
  const hasStays = sharesStays(markets, settings);
  const input = {
    dates: past.map(({ date }) => date),
    seasons: hasStays ? seasonsAmong(run, studied) : [],
    hasAnswers,
    isTyped: !facts.list,
  };
  return {
    ...(await jobs.run({ kind: "review", input }, control)),
    ...rest,
    dates: past.map((each) => ({ ...nameOf(each), isOpen: each.date.isOpen, opaque: each.date.opaque })),
    aim: aimOf({ products: markets.at(0)?.products ?? [], settings }),
    settings,
  };
}

/** The settings that say what a review has learnt. Only a pilot that has been settled narrows their ranges. */
export function updatedSettings({ updated, outcome }: Review): Settings {
  const rounded = (amount: number): number => Number(amount.toPrecision(3));
  const odds = (share: number): number => share / (1 - share);
  const factor = (low: number, high: number): number => rounded(Math.min(10, Math.max(1, Math.sqrt(high / low))));
  const entries = updated.flatMap(({ answer, value, low, high }): [Settings, Settings][] => {
    if (answer === "salesLost")
      return [[{ salesLost: rounded(value) }, { salesLostRange: factor(odds(low), odds(high)) }]];
    if (answer === "recapture")
      return [[{ recapture: rounded(value) }, { recaptureRange: factor(odds(low), odds(high)) }]];
    if (answer === "flexible")
      return [[{ flexible: rounded(value) }, { flexibleRange: rounded(Math.min(1, (high - low) / (2 * value))) }]];
    // Valuations that the seller gave are for their scale and buy rate, and do not hold at others.
    if (answer === "scale" && updated.some((other) => other.answer === "recapture"))
      return [[{ scale: rounded(value) }, { scaleRange: factor(low, high) }]];
    return answer === "k" ? [[{ k: value }, {}]] : [];
  });
  return Object.assign(
    {},
    ...entries.flatMap(([answer, range]) => (outcome === "keepRunning" ? answer : [answer, range])),
  );
}

/** The answers to plan with next. They are the given ones unless OPQ trusts what it has learnt, and null where none was given. */
export function answersAfter(review: PastReview): Record<string, unknown> {
  const { salesLost = null, recapture = null, flexible = 0, k = 1 } = review.settings;
  const { salesLostRange = USUAL_RANGES.salesLost, recaptureRange = USUAL_RANGES.recapture } = review.settings;
  return { salesLost, recapture, flexible, k, salesLostRange, recaptureRange, ...updatedSettings(review) };
}
