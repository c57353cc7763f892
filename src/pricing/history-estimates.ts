// Estimates price sensitivity and lengths of stay from a history, and explains why when it cannot.
import type { History } from "../engine/estimate/choice-sets";
import { fitHistory } from "../engine/estimate/fit";
import type { Fit } from "../engine/estimate/fit-result";
import { LIMITS, ModelError } from "../engine/model/model-error";
import type { Day } from "../engine/numerics/days";
import { percentile, sumOf, zeros } from "../engine/numerics/statistics";
import type { Work } from "../engine/numerics/work";
import { asItStood, type Booking } from "../engine/outlook/seller-data";
import type { Settings } from "./options";
import { formatPercent, formatRoughly } from "./wording/amounts";

export interface HistoryEstimates {
  /** A setting that the history cannot determine is absent. */
  readonly settings: Pick<
    Settings,
    "scale" | "scaleRange" | "forecastRange" | "averageStay" | "stayLengths" | "leadTimes"
  >;
  /** One sentence on price sensitivity, and a second if the history counts casual visitors as shoppers. */
  readonly sentences: readonly string[];
  /** Whether the fit describes the shoppers well enough that the user need not be asked about them. */
  readonly isEnough: boolean;
}

/** Each completes "The history cannot tell how much price matters, since". Other fit errors are thrown to the user. */
const REASONS: Readonly<Record<string, string | undefined>> = {
  pricesNeverVary: "its prices never change",
  pricesMoveTogether: "its prices all move together",
  salesRiseWithPrice: "its sales do not fall as prices rise",
  priceDecidesAll: "it is too short",
  looseScale: "its prices moved too little",
  averagePrices: "it shows what was paid and not what was on offer",
  oneProduct: "it has one product and no count of shoppers",
  neverSold: "a product in it never sold",
  neverMeet: "its products were not on sale side by side",
  alwaysWins: "a product in it was always chosen",
  alwaysLoses: "a product in it was never chosen over another",
};

/** Below this buy rate, the history is taken to count casual visitors and not serious shoppers. */
const LEAST_BUY_RATE = 0.2;
/** Standard errors from the middle to the 95th percentile. */
const NORMAL_90 = 1.645;

/** Throws a `ModelError` for a fault in the history. */
export function* estimateFrom(history: History, hasOfferedPrices: boolean): Work<HistoryEstimates> {
  let fit: Fit;
  try {
    if (!hasOfferedPrices) return cannotTell("averagePrices");
    // The scale does not depend on the buy rate.
    fit = yield* fitHistory(history, { buyRate: 0.5 });
  } catch (error) {
    if (error instanceof ModelError && REASONS[error.fault.code]) return cannotTell(error.fault.code);
    throw error;
  }
  const {
    scale,
    scaleInterval: { low, high },
    purchasesOnly,
    buyRate,
    warnings,
  } = fit;
  if (high === null) return cannotTell("looseScale");
  if (warnings.some(({ code }) => code === "pricesMoveTogether")) return cannotTell("pricesMoveTogether");
  const areVisitors = !purchasesOnly && buyRate < LEAST_BUY_RATE;
  const sentences = [
    `The history shows how much price matters: a scale of ${formatRoughly(scale.estimate)}, likely ${formatRoughly(low)} to ${formatRoughly(high)}. That is used unless you say what a price rise would lose.`,
    ...(areVisitors
      ? [
          `Only ${formatPercent(buyRate)} of those it counts bought, so most were just looking, and OPQ asks for the recapture rate instead.`,
        ]
      : []),
  ];
  return { settings: { scale: scale.estimate, scaleRange: scaleRangeOf(fit) }, sentences, isEnough: !areVisitors };
}

export function scaleRangeOf({ scale }: Pick<Fit, "scale">): number {
  return Number(Math.exp(Math.min(NORMAL_90 * (scale.standardError / scale.estimate), Math.log(10))).toFixed(2));
}

function cannotTell(code: string): HistoryEstimates {
  const sentence = `The history cannot tell how much price matters, since ${REASONS[code]}, so OPQ keeps its mix of products and asks you instead.`;
  return { settings: {}, sentences: [sentence], isEnough: false };
}

/** The lengths and lead times of the bookings that stood on a morning. Empty where there are none. */
export function staysAmong(bookings: readonly Booking[], morning: Day): HistoryEstimates["settings"] {
  const kept = asItStood(bookings, morning).filter(({ isCancelled, nights }) => !isCancelled && nights > 0);
  if (kept.length === 0) return {};
  const counts = zeros(LIMITS.nightsInStay);
  for (const { nights, units } of kept) counts[Math.min(counts.length, Math.ceil(nights)) - 1] += units;
  const averageStay = Number((sumOf(counts.map((count, at) => count * (at + 1))) / sumOf(counts)).toFixed(1));
  if (!(averageStay > 1)) return { averageStay: 1 };
  // Lead times come from past arrivals only, since future ones still lack their late bookings.
  const leads = kept.flatMap(({ arrival, bookedOn }) =>
    bookedOn !== undefined && arrival < morning ? arrival - bookedOn : [],
  );
  const deciles = zeros(9).map((_, at) => String(Math.max(0, percentile(leads, (at + 1) / 10))));
  return {
    averageStay,
    stayLengths: counts
      .slice(0, counts.findLastIndex((count) => count > 0) + 1)
      .map((count) => String(Math.round(count))),
    ...(leads.length > 0 && { leadTimes: deciles }),
  };
}
