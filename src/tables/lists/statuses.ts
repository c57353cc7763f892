// The words by which systems say whether a row is a sale.
import { type Cell, labelOf, quoted } from "../../cells/cell";
import type { InputFault } from "../../cells/input-error";
import { OPTIONS, type Settings } from "../../pricing/options";
import { listNames } from "../../pricing/wording/labels";
import type { Trade } from "../../pricing/wording/trade";
import { wordsOf } from "../synonyms";

/** A cancellation or a no-show, which was on the books until then. */
const CANCELLED = /\b(cancel\w*|cxl\w*|cnl|canc|no ?show\w*|ns|void\w*|refunded|stor[nm]\w*|ann?ul\w*|deleted)\b/;
/** A row that never held a room. */
const NEVER_BOOKED =
  /\b(declined|denied|rejected|expired|lost|abandoned|failed|turn ?(away|down)|regret|[ie]nquiry|wait ?list\w*|quote[d]?|draft|prospect)\b/;
const SALE =
  /^(ok|in|out|new|open|done|closed?|active|live|valid|sold|paid|won|shipped|delivered|fulfilled|invoiced|returned|on rent|rented|picked up|stayed|def|definitiv|ih|im haus|bestätigt|gebucht|abgereist|confirm\S*|guaranteed|definite|reserved?|reservation|booked|modified|amended|changed|arrived|departed|expected|due (in|out)|in ?house|stay ?over|completed?|finished|check(ed)? ?(in|out)|c[io]|ck(in|ot|out))$/;
const NEGATED = /^(not|non|un|nicht|no(?! ?show)) ?/;

export type StatusMeaning = "sale" | "cancelled" | "neverBooked";

/** Undefined for a word that OPQ does not know. A blank is a sale. */
export function usualMeaningOf(cell: Cell): StatusMeaning | undefined {
  const words = wordsOf(labelOf(cell));
  if (words === "" || SALE.test(words)) return "sale";
  if (NEGATED.test(words) && CANCELLED.test(words.replace(NEGATED, "")))
    return /cancel/.test(words) ? "sale" : undefined;
  if (CANCELLED.test(words)) return "cancelled";
  return NEVER_BOOKED.test(words) ? "neverBooked" : undefined;
}

/** What the seller has said of a word wins. */
export function meaningOf(cell: Cell, { saleStatuses, cancelledStatuses }: Settings): StatusMeaning | undefined {
  const isAmong = (listed: readonly string[] = []): boolean =>
    listed.some((word) => wordsOf(word) === wordsOf(labelOf(cell)));
  if (isAmong(cancelledStatuses)) return "cancelled";
  return isAmong(saleStatuses) ? "sale" : usualMeaningOf(cell);
}

/** Whether a header says that a yes under it means no sale, as "is_canceled" and "No show" do. */
export function namesCancellation(header: string): boolean {
  const words = wordsOf(header);
  return (
    CANCELLED.test(words) &&
    !/status|state|previous|prior|polic|fee|free|until|\bby\b|before|cost|deadline|reason|\bnot\b/.test(words)
  );
}

export function statusQuestion(
  cell: Cell,
  place: string,
  settings: Settings,
  others: readonly Cell[],
  { unit }: Trade,
): InputFault {
  const adding = (key: "saleStatuses" | "cancelledStatuses"): { name: string; value: string } => ({
    name: OPTIONS[key].name,
    value: [...(settings[key] ?? []), labelOf(cell).replace(/[,;]/g, " ")].join(", "),
  });
  return {
    code: "unknownStatus",
    place,
    problem: `OPQ does not know the status ${quoted(cell)}${others.length > 0 ? `, nor ${listNames(others.map(quoted))}` : ""}.`,
    cure: `Does a booking with the status ${quoted(cell)} take a ${unit}?`,
    answers: [
      { label: "Yes, count it", option: adding("saleStatuses") },
      { label: "No, it is like a cancellation", option: adding("cancelledStatuses") },
    ],
  };
}
