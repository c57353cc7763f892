// How far the forecast has missed, from replaying the seller's own past mornings (docs/planning.md).
import type { Day } from "../numerics/days";
import { meanOf, percentile } from "../numerics/statistics";
import type { Work } from "../numerics/work";
import type { Books } from "./books";
import type { NightMatcher } from "./like-nights";
import { demandFrom, keptShare, pacesOf } from "./pickup";

const MORNINGS = 52;
const NIGHTS_AHEAD = 60;
const A_YEAR = 364;
/** With fewer mornings or like nights than these, the errors reflect the list's short history and not the method. */
const FEWEST_MORNINGS = 4;
const FEWEST_LIKE_NIGHTS = 4;
/** Added to both sides of a ratio, so that 1 room for 3 is not a miss by a factor of three. */
const SMALL_PICKUP = 3;

/** Errors are the mean absolute error of a night's pickup, in units. */
export interface TrackRecord {
  readonly mornings: number;
  readonly error: number;
  /** The error of the textbook method, which takes last year's pickup on the same night. Null without a last year. */
  readonly textbookError: number | null;
  /** What a night did pick up, on average. */
  readonly pickup: number;
  /** Nine nights in ten picked up within this factor of their forecast. */
  readonly range: number;
}

interface Replayed {
  readonly morning: Day;
  readonly forecast: number;
  readonly actual: number;
  readonly textbook?: number;
}

/** Undefined where the books do not reach back far enough, or cannot be replayed. */
export function* trackRecordOf(books: Books, matcher: NightMatcher, asOf: Day): Work<TrackRecord | undefined> {
  const all: Replayed[] = [];
  for (let week = 1; week <= MORNINGS; week++) {
    const morning = asOf - 7 * week;
    for (let night = morning; night < morning + NIGHTS_AHEAD; night++) {
      const replayed = replay(books, matcher, night, morning);
      if (replayed) all.push(replayed);
    }
    yield { fraction: week / MORNINGS };
  }
  // Both methods are scored on the same nights.
  const compared = all.filter(({ textbook }) => textbook !== undefined);
  const isCompared = morningsIn(compared) >= FEWEST_MORNINGS;
  const scored = isCompared ? compared : all;
  if (morningsIn(scored) < FEWEST_MORNINGS) return undefined;
  const misses = scored.map(({ forecast, actual }) => Math.log((actual + SMALL_PICKUP) / (forecast + SMALL_PICKUP)));
  return {
    mornings: morningsIn(scored),
    error: meanOf(scored.map(({ forecast, actual }) => Math.abs(forecast - actual))),
    textbookError: isCompared ? meanOf(scored.map(({ textbook = 0, actual }) => Math.abs(textbook - actual))) : null,
    pickup: meanOf(scored.map(({ actual }) => actual)),
    range: Math.exp(percentile(misses.map(Math.abs), 0.9)),
  };
}

function morningsIn(replayed: readonly Replayed[]): number {
  return new Set(replayed.map(({ morning }) => morning)).size;
}

function replay(books: Books, matcher: NightMatcher, night: Day, morning: Day): Replayed | undefined {
  const lead = night - morning;
  const actual = books.complete.has(night) ? books.pace(night, lead) : undefined;
  if (!actual) return undefined;
  const paces = pacesOf(books, matcher.likeNights(night, morning), lead);
  if (paces.length < (matcher.isSpecial(night) ? 1 : FEWEST_LIKE_NIGHTS)) return undefined;
  const left = actual.rooms && Math.max(0, actual.rooms - actual.onTheBooks * keptShare(paces));
  return {
    morning,
    forecast: Math.min(left ?? Infinity, demandFrom(paces, left)),
    actual: actual.pickup,
    textbook: books.complete.has(night - A_YEAR) ? books.pace(night - A_YEAR, lead)?.pickup : undefined,
  };
}
