// What is said of dates that are over: first what was counted, then what was measured, and last what is estimated.
import { nameList } from "../../cells/blocks";
import { counted } from "../../cells/cell";
import type { MeasuredGain } from "../../engine/advise/pilot/review";
import { dayTitle } from "../market-dates";
import type { ListOrigin, PastReview } from "../pilot/past-review";
import { formatExpectedUnits, formatMoney, formatMoneyChange, formatEnough, inCurrency } from "./amounts";
import { trackRecordSentence } from "./outlook-words";
import { lengthOf, type PilotWords, TOO_LONG } from "./pilot-words";
import { breakEvenText, factsOf, type PlanFact } from "./plan-facts";
import { ANSWERS } from "./risk-facts";
import { soldUnitOf, type Trade, tradeIn } from "./trade";

export interface ReviewWords extends PilotWords {
  /** The two parts of the sentence. */
  readonly count: string;
  readonly verdict: string;
  /** The facts under their headings, in the same order. */
  readonly parts: readonly { readonly heading: string; readonly facts: readonly PlanFact[] }[];
}

export function reviewWords(review: PastReview): ReviewWords {
  const words = new Wording(review);
  const parts = [
    { heading: "Counted", facts: words.countedFacts() },
    { heading: "Measured", facts: words.measuredFacts() },
    { heading: "Estimated", facts: words.estimatedFacts() },
    { heading: "What it rests on", facts: review.list ? words.originFacts(review.list) : [] },
  ].filter(({ facts }) => facts.length > 0);
  const [count, verdict] = [words.countSentence(), words.verdict()];
  return { count, verdict, sentence: `${count} ${verdict}`, facts: parts.flatMap(({ facts }) => facts), parts };
}

/** Null where there is nothing to judge: no opaque sales, and none promised. */
export function isOnTrack({ counted: { units }, promised, outcome, behind, doubt }: PastReview): boolean | null {
  if (units === 0 && !promised) return null;
  return outcome === "worked" || (outcome === "keepRunning" && !behind && doubt !== "total" && units > 0);
}

/** What is worked out afterwards was never promised. */
export function promiseWord({ list }: PastReview): string {
  return list?.offersFrom === "rates" ? "Expected" : "Promised";
}

/** What its sales are counted in. */
export function unitOf({ list, dates, settings }: PastReview): string {
  return list ? tradeIn(settings).unitNight : soldUnitOf(dates, tradeIn(settings));
}

/** Two digits, since more would claim too much. */
export function roughly(estimate: number): number {
  return Number(estimate.toPrecision(2));
}

class Wording {
  private readonly trade: Trade;
  private readonly unit: string;
  /** What the comparison counts as one. */
  private readonly block: string;

  constructor(private readonly review: PastReview) {
    this.trade = tradeIn(review.settings);
    this.unit = unitOf(review);
    this.block = review.blocks.areWeeks ? "week" : review.noun;
  }

  /** In whole units of money, unless the opaque sales are small enough for cents to matter. */
  private money(amount: number, format = formatMoney): string {
    const { counted: sales, promised, settings } = this.review;
    return inCurrency(format(amount, 100 * Math.max(sales.revenue, Math.abs(promised?.gain ?? 0))), settings.currency);
  }

  private change(amount: number): string {
    return this.money(amount, formatMoneyChange);
  }

  private rangeOf({ low, high }: Pick<MeasuredGain, "low" | "high">): string {
    return `${this.change(roughly(low))} to ${this.change(roughly(high))}`;
  }

  private get promise(): string {
    return promiseWord(this.review).toLowerCase();
  }

  private get where(): string {
    const { list, dates, noun } = this.review;
    if (list) return `from ${dayTitle(list.span.first)} to ${dayTitle(dates[dates.length - 1].key.date as number)}`;
    return `${noun === "date" ? "on" : "in"} ${counted(dates.filter(({ isOpen }) => isOpen).length, `open ${noun}`)}`;
  }

  countSentence(): string {
    const { counted: sales, breakEvenShare: share, settings, dates, list, noun } = this.review;
    const product = settings.opaqueName ?? "The opaque product";
    if (!list && !dates.some(({ isOpen }) => isOpen)) return `No open ${noun} is over yet.`;
    if (sales.units === 0) return `${product} sold nothing ${this.where}.`;
    const costs = [
      sales.discount > 0 && `${this.money(sales.discount)} in discounts`,
      sales.commission > 0 && `${this.money(sales.commission)} in commission`,
    ].filter(Boolean);
    const sold = `${product} sold ${counted(Math.round(sales.units), this.unit)} for ${this.money(sales.revenue)} ${this.where}`;
    if (costs.length === 0 || share === null) return `${sold}, at no discount.`;
    const even =
      share < 1 ? `It breaks even if ${formatEnough(share)} of them were new sales.` : "That is more than it earned.";
    return `${sold}, and cost ${costs.join(" and ")}. ${even}`;
  }

  verdict(): string {
    const { outcome, doubt, behind, plain, counted: sales, promised, total, list } = this.review;
    const [open, closed] = [`open ${this.block}s`, "the closed ones"];
    const short =
      promised &&
      `it sold ${formatExpectedUnits(sales.units)} where about ${formatExpectedUnits(promised.units)} were ${this.promise}`;
    if (doubt === "total")
      return `No verdict: the total sold is ${formatExpectedUnits(total.sold)} where the forecast was about ${formatExpectedUnits(total.forecast)}. Check that these sales count the same bookings as the forecast.`;
    if (list && !list.hasOpaque) return `${promised ? "No verdict: " : ""}${this.lookedFor(list)}`;
    if (doubt === "unwanted")
      return `Failed: hardly anyone bought it, as ${short}. Check that it was loaded, and that shoppers could see it.`;
    if (sales.units === 0 && !promised) return list ? "There is nothing to judge." : "Keep running.";
    if (doubt === "tooBad")
      return `Behind: the ${open} earned far less than ${closed}, and by more than the offer can have cost. Pause it, and check what held them back.${behind === "units" ? ` Also, ${short}.` : ""}`;
    if (outcome === "worked" && plain) {
      const but = behind === "units" ? ` But ${short}.` : "";
      return `Worked: against their forecasts the ${open} earned more than ${closed}, and by more than chance explains. It added about ${this.money(roughly(this.review.uplift))}.${but}`;
    }
    if (outcome === "failed")
      return `Failed: for how busy they were, the ${open} earned less than ${closed}, and by more than chance explains. It cost about ${this.money(roughly(Math.abs(this.review.uplift)))}.`;
    const unpromised = promised || behind ? "" : " There was no promise to be on track with or behind.";
    const finding = behind === "units" || sales.units === 0 ? `Behind: ${short}.` : this.unsettled();
    return `${finding}${unpromised} ${this.timeToTell()}`.trim();
  }

  /** Where enough has sold, and the comparison settles nothing. */
  private unsettled(): string {
    const { behind, doubt, promised, uplift } = this.review;
    if (behind === "money") {
      return uplift <= 0
        ? "Behind: the sales point to a loss, though they do not prove one."
        : `Behind: the sales point to less than the ${this.promise} gain, though they do not prove it.`;
    }
    const lead = promised ? "On track, not yet shown" : "Not yet shown";
    if (doubt === "tooGood")
      return `${lead}: the open ${this.block}s earned more than the closed ones, but by more than the offer can have added, so something else helped them.`;
    if (doubt === "fewSales") return `${lead}: these are too few sales to tell.`;
    return `${lead}: nothing speaks against it, but the sales do not tell how many were new.`;
  }

  private lookedFor({ hasRateCodes }: ListOrigin): string {
    const name = this.review.settings.opaqueName ?? "Run of house, ROH or Mystery car";
    return hasRateCodes
      ? `No booking in the list has a rate code or type such as ${name}. If yours has another, give that as the name of the opaque product.`
      : `No booking in the list has a type such as ${name}, and the list has no rate codes. If it was on sale, export them too.`;
  }

  private timeToTell(): string {
    const { datesToTell, dates, noun } = this.review;
    if (datesToTell === Infinity) return "";
    const { count, unit } = lengthOf(datesToTell, dates, noun);
    const more = `${counted(count, `more ${unit}`)}, with the offer closed half of the time`;
    if (count <= TOO_LONG) return `About ${more}, would tell whether it pays.`;
    return `Even ${counted(TOO_LONG, `more ${unit}`)} would not tell whether it pays, as the gain is small beside the usual ups and downs.`;
  }

  countedFacts(): PlanFact[] {
    const { counted: sales, promised, breakEvenShare: share, pending, noun, list } = this.review;
    const hasSales = sales.units > 0;
    const ahead = list?.unitsAhead ? `, with ${counted(list.unitsAhead, `opaque ${this.unit}`)} on the books` : "";
    return factsOf({
      "Opaque sales": `${counted(Math.round(sales.units), this.unit)}${promised ? `, against about ${formatExpectedUnits(promised.units)} ${this.promise}` : ""}`,
      "Opaque revenue": hasSales && this.money(sales.revenue),
      "Discount given": hasSales && `${this.money(sales.discount)}, against the pool's lowest list price`,
      Commission: sales.commission > 0 && this.money(sales.commission),
      "Break-even share": share !== null && breakEvenText(share),
      "Still to come": pending > 0 && `${counted(pending, noun)}${list ? ahead : " with no sales filled in"}`,
    });
  }

  measuredFacts(): PlanFact[] {
    const { plain, gauged, blocks, counted: sales, aim, total } = this.review;
    if (sales.units === 0) return [];
    const { block } = this;
    const why =
      total.forecast === 0
        ? "that takes a forecast, and so booking dates and earlier sales"
        : Math.min(blocks.open, blocks.closed) < 2
          ? `that takes two open and two closed ${block}s`
          : `the closed ${block}s sold it too`;
    return factsOf({
      "Open against closed": plain
        ? `${this.change(plain.uplift)}, likely ${this.rangeOf(plain)}. This compares the ${aim.toLowerCase()} of ${blocks.open} open and ${blocks.closed} closed ${block}s, each against its forecast.${this.caveatOn(plain)}`
        : `Not compared: ${why}.`,
      "For how busy they were":
        gauged &&
        plain &&
        gauged.high < plain.high &&
        gauged.high < Math.max(0, this.review.promised?.gain ?? 0) &&
        `Allowing for what the products outside the pool sold, ${gauged.high < 0 ? "it lost money" : `it gained at most ${this.money(roughly(gauged.high))}`}.`,
    });
  }

  private caveatOn({ uplift }: MeasuredGain): string {
    const { possible, outcome } = this.review;
    if (uplift > possible.best || uplift < possible.worst)
      return ` Part of it is chance, as the offer cannot have ${uplift > 0 ? "added" : "cost"} so much.`;
    return outcome === "keepRunning" ? ` It settles nothing, as ${this.block}s can differ that much by chance.` : "";
  }

  estimatedFacts(): PlanFact[] {
    const { uplift, counted: sales, promised, updated, doubt, outcome, low: least, possible } = this.review;
    if (doubt === "total") return [];
    const unknown =
      outcome === "keepRunning" ? " The range is wide because nobody knows how many buyers were new." : "";
    const dearer =
      least < possible.noneNew && least >= possible.worst
        ? ` At its low end no buyer was new, and some would have paid the full price of a dearer ${this.trade.unit}.`
        : "";
    const answers = updated
      .filter(({ answer }) => answer !== "k")
      .map(({ answer, given, value, low, high }) => {
        const [term, format] = ANSWERS[answer];
        return {
          term,
          text: `About ${format(value)}, likely ${format(low)} to ${format(high)}. It was taken as ${format(given)}.`,
        };
      });
    const facts = factsOf({
      [`${promiseWord(this.review)} gain`]:
        promised && `${this.change(promised.gain)}, by the answers about shoppers and before any sales`,
      "Estimated gain":
        sales.units > 0 &&
        `Likely ${this.rangeOf(this.review)}, with ${this.change(roughly(uplift))} as the best guess.${unknown}${dearer}`,
    });
    return [...facts, ...answers];
  }

  originFacts({ opened, offersFrom, isPilot, pool, outlook }: ListOrigin): PlanFact[] {
    const { total, counted: sales, promised } = this.review;
    const source = {
      record: `From the record of the ${isPilot ? "pilot" : "load sheet"}`,
      both: "From the record of the load sheet, and from the rates paid where it has none",
      rates: `From the rates paid${promised ? ", with what was expected worked out afterwards" : ""}`,
    }[offersFrom];
    return factsOf({
      Offers:
        sales.units > 0 && `${source}. The pool is ${offersFrom === "record" ? "" : "taken as "}${nameList(pool)}.`,
      Forecast:
        total.forecast > 0 &&
        `On ${dayTitle(opened)}, about ${counted(Math.round(total.forecast), this.unit)} were still to come for these dates. ${formatExpectedUnits(total.sold)} came.`,
      "Track record": trackRecordSentence(outlook, this.trade),
    });
  }
}
