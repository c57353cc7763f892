// How a planned row differs from the last load sheet's, why, and what that is worth.
import { nameList } from "../cells/blocks";
import { type Cell, isBlank, labelOf } from "../cells/cell";
import type { MarketOutcome } from "../pricing/outcomes";
import type { PlanRow } from "../pricing/plan-view";
import { causeOf, worthWords } from "../pricing/wording/change-causes";
import type { LastRow } from "./last-load";
import { LIST_PRICE, listPriceOf, type LoadLine, OFF_SALE, rounded } from "./load-sheet";

export const NEW = "New";
const [OPENED, CLOSED] = ["opened", "closed"];
const BETWEEN = "; ";
const [REPRICED, DECIDED] = ["list prices moved", "your decision"];

export interface RowChange {
  /** Such as "closed", or "price was 141" and "allotment was 20". */
  readonly parts: readonly string[];
  /** Such as "Superior picked up 9, 3 left. Worth 120". Empty for a new row. */
  readonly why: string;
}

export function changeText({ parts, why }: RowChange): string {
  const what = parts.join(BETWEEN).replace(/^./, (first) => first.toUpperCase());
  const cause = parts.includes(REPRICED) ? why.replace(DECIDED, "$&, with OPQ's list prices") : why;
  return why ? `${what}: ${cause}` : what;
}

/** Undefined where the row stays as it is. */
export function changeIn(
  line: LoadLine,
  outcome: MarketOutcome,
  last: LastRow | undefined,
  currency?: string,
): RowChange | undefined {
  if (!last) return { parts: [NEW], why: "" };
  const ofOpaque = opaqueParts(line, last);
  const parts = [...ofOpaque, ...productParts(line, last)];
  return parts.length > 0 ? { parts, why: whyChanged(line, outcome, last, ofOpaque.length > 0, currency) } : undefined;
}

function figuresIn({ price, allotment, pool }: LoadLine): [header: string, now: Cell][] {
  return [
    ["Price", price],
    ["Allotment", allotment],
    ["Pool", pool],
  ];
}

function opaqueParts(line: LoadLine, { cells, touched, typed, offer }: LastRow): string[] {
  const wasOpen = offer ? offer.price !== null : labelOf(cells.get("Status") ?? null) === "Open";
  const isOpen = line.status === "Open";
  // Where the seller's Open cannot be followed, the row has been closed ever since the run that first found that.
  if (typed.status === "Open" && !isOpen && !touched.includes("Status") && !cells.get("Pool")) return [];
  if (touched.includes("Status") || wasOpen !== isOpen) return [isOpen ? OPENED : CLOSED];
  if (!isOpen) return [];
  return figuresIn(line).flatMap(([header, now]) => {
    const then = cells.get(header) ?? null;
    if (touched.includes(header)) return `${header.toLowerCase()} is ${shown(header, isBlank(then) ? now : then)}`;
    const isTyped =
      (header === "Price" && typed.price !== undefined) || (header === "Allotment" && typed.allotment !== undefined);
    return isTyped || labelOf(then) === labelOf(now) ? [] : was(header, then);
  });
}

/** The products whose list price OPQ itself has moved. A price that the last sheet does not have was today's. */
function movedByPlan(line: LoadLine, { cells, typed }: LastRow): PlanRow[] {
  return (line.view?.included ?? []).filter(
    ({ name, price }) =>
      !typed.listPrices?.has(name) && (cells.get(name + LIST_PRICE) ?? rounded(price)) !== listPriceOf(line, name),
  );
}

function productParts(line: LoadLine, last: LastRow): string[] {
  const { cells, touched } = last;
  const isTouched = line.view?.included.some(({ name }) => touched.includes(name + LIST_PRICE));
  const offSale = cells.get(OFF_SALE) ?? null;
  return [
    ...(isTouched || movedByPlan(line, last).length > 0 ? [REPRICED] : []),
    ...(labelOf(offSale) === labelOf(line.offSale) ? [] : [was(OFF_SALE, offSale)]),
  ];
}

function shown(header: string, cell: Cell): string {
  return (header === "Price" ? labelOf(cell).replace(/\.\d$/, "$&0") : labelOf(cell)) || "blank";
}

function was(header: string, cell: Cell): string {
  return `${header.toLowerCase()} was ${shown(header, cell)}`;
}

/** Why a row changed. A decision on the opaque product is no cause of a change in the list prices. */
function whyChanged(
  line: LoadLine,
  { products, loaded }: MarketOutcome,
  last: LastRow,
  isOfOpaque: boolean,
  currency?: string,
): string {
  if (!line.view) return "";
  const { verdict, revision, uplift, offer } = line.view.report;
  const { basis, touched, typed } = last;
  const before = last.offer;
  const hasTyped = touched.some((header) => header.toLowerCase() in typed);
  if (isOfOpaque && verdict.kind === "overruled" && (hasTyped || !revision))
    return `${DECIDED}${verdict.cost >= 0.5 ? `. ${worthWords({ reason: "rule", worth: -verdict.cost }, currency)}` : ""}`;
  const fixed = [...(typed.listPrices ?? [])].filter(([name]) => touched.includes(name + LIST_PRICE));
  if (fixed.length > 0) {
    const others = movedByPlan(line, last).map(({ name }) => `${name} to ${listPriceOf(line, name)}`);
    const own = `you set ${nameList(fixed.map(([name, price]) => `${name} to ${price}`))}`;
    return others.length > 0 ? `${own}. With that, OPQ moved ${nameList(others)}` : own;
  }
  const isHandedBack = touched.length > 0 || (basis?.isDecided && !loaded?.offer && !typed.status);
  if (isHandedBack && verdict.kind !== "overruled" && !hasTyped && !revision) return "left to OPQ again";

  const [then, now] = [before?.price ?? Infinity, line.price ?? Infinity];
  const cause = causeOf({
    products,
    pool: before?.pool.length ? before.pool : line.view.pool,
    price: before?.price,
    basis,
    reason: revision?.reason,
    hasSameRules: loaded?.hasSameRules ?? false,
    isTighter: then === now ? (line.allotment ?? 0) < (before?.allotment ?? 0) : now > then,
  });
  if ("rule" in verdict && verdict.rule === "soldOut" && verdict.available > 0)
    return `${cause}. A pool needs ${verdict.minPool} products in stock`;
  const worth =
    revision ?? (offer.opaque && then === Infinity ? ({ reason: "gain", worth: uplift } as const) : undefined);
  const nearby =
    revision?.reason === "gain" && revision.isNearDecision ? "to suit your decision on a date nearby, and " : "";
  return worth ? `${nearby}${cause}. ${worthWords(worth, currency)}` : cause;
}

/**
 * Merges a new change into a row's existing mark. Where both concern the same cell the existing one wins, since it
 * compares with what was last loaded.
 */
export function markAfter(standing: string, change: RowChange | undefined, line: LoadLine): string {
  if (!change || !standing) return change ? changeText(change) : standing;
  const topicOf = (part: string): string => part.split(" ")[0].toLowerCase();
  const parts = standing.split(": ")[0].split(BETWEEN);
  if (parts.includes(NEW)) return NEW;
  if ([OPENED, CLOSED].includes(change.parts[0])) return changeText(change);
  const undone = figuresIn(line).map(([header, now]) => was(header, now).toLowerCase());
  const stays = parts
    .filter(
      (part) =>
        !undone.includes(part.toLowerCase()) &&
        !(/^\w+ is /.test(part) && change.parts.map(topicOf).includes(topicOf(part))),
    )
    .map((part) => part.replace(/^./, (first) => first.toLowerCase()));
  const news = stays.includes(OPENED) ? [] : change.parts.filter((part) => !stays.map(topicOf).includes(topicOf(part)));
  return changeText({ ...change, parts: [...stays, ...news] });
}
