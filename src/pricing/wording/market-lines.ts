import { marketTitle } from "../market-dates";
import { type NamedMarket, nameOf } from "../market-key";
import type { MarketOutcome } from "../outcomes";
import type { Draft } from "../plan-run";
import { formatChange, formatMoney, formatUnits, relativeChange } from "./amounts";
import { planLabel } from "./labels";

/** One market of many at a glance, for a calendar or a list. */
export interface MarketLine extends NamedMarket {
  readonly title: string;
  readonly isOpen: boolean;
  readonly opaquePrice: number | null;
  /** The gain over today: `added` in money, and `gain` as a share of today's profit. */
  readonly added: number;
  readonly gain: number;
  /** A few characters, with * for a plan to test first. */
  readonly figure: string;
  readonly verdict: string;
  /** The whole line, spelled out in words. */
  readonly words: string;
  /** What has changed since the last load sheet. */
  readonly change?: string | null;
}

export function marketLineOf(outcome: MarketOutcome, change?: string | null): MarketLine {
  const { result } = outcome;
  const line = { ...nameOf(outcome), title: marketTitle(outcome), change };
  if (result.status !== "solved") {
    const [figure, words] = result.status === "failed" ? ["!", "could not be planned"] : ["…", "not planned yet"];
    return { ...line, isOpen: false, opaquePrice: null, added: 0, gain: 0, figure, verdict: words, words };
  }
  const {
    offer: { opaque },
    profit,
    today,
    verdict,
    repriced,
  } = result.report;
  const added = profit - today.profit;
  const gain = relativeChange(added, today.profit) ?? 0;
  const percent = `${gain < 0 ? "−" : "+"}${Math.abs(100 * gain).toFixed(Math.abs(gain) < 0.0095 ? 1 : 0)}%`;
  const marked = percent + (verdict.kind === "testFirst" ? "*" : "");
  const figure = verdict.kind === "overruled" ? "yours" : opaque || repriced.length > 0 ? marked : "–";
  const closed = repriced.length > 0 ? `closed, new list prices ${formatChange(added, today.profit)}` : "closed";
  const offer = opaque ? `open at ${formatMoney(opaque.price)}, ${formatChange(added, today.profit)}` : closed;
  const named = planLabel(result.report);
  const words = [offer, named.toLowerCase(), change && `changed: ${change.toLowerCase()}`].filter(Boolean).join(", ");
  return {
    ...line,
    isOpen: opaque !== null,
    opaquePrice: opaque?.price ?? null,
    added,
    gain,
    figure,
    verdict: named,
    words,
  };
}

/** A draft has a price but no gain yet, so the price is its figure. */
export function draftLineOf({ market, opaquePrice }: Draft): MarketLine {
  const isOpen = opaquePrice !== null;
  const words = `${isOpen ? `open at ${formatMoney(opaquePrice)}` : "closed"} so far`;
  const figure = isOpen ? formatUnits(Math.round(opaquePrice)) : "–";
  return {
    ...nameOf(market),
    title: marketTitle(market),
    isOpen,
    opaquePrice,
    added: 0,
    gain: 0,
    figure,
    verdict: words,
    words,
  };
}
