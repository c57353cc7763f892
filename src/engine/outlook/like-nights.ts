// The past nights from which a coming one is forecast (docs/planning.md).
import { type Day, dayOf, isoOf } from "../numerics/days";

/** Demand on these dates follows the date, not the weekday. */
const HOLIDAYS = ["12-24", "12-25", "12-26", "12-31", "01-01"];
const DAYS_A_YEAR = 365.2425;
const A_MONTH = 31;
/** The weeks around last year's matching night that are also used, the nearest first. */
const WEEKS_AROUND = [0, -1, 1, -2, 2];
const RECENT_WEEKS = 8;
/** The weeks before a morning say little of a night that is further off than this. */
const RECENT_REACH = 200;

/** A like night's weight is multiplied by this for each week between its time of year and the coming night's. */
const WEEKLY_FADE = 0.87;

export interface LikeNight {
  readonly night: Day;
  readonly weight: number;
}

export interface LikeNights {
  /** Nights from the latest earlier year that has any, the best match first. */
  readonly lastYear: readonly LikeNight[];
  readonly recent: readonly LikeNight[];
}

export class NightMatcher {
  private readonly first: Day;
  private readonly special: ReadonlySet<Day>;
  private readonly holidays = new Map<Day, boolean>();

  constructor(
    private readonly complete: ReadonlySet<Day>,
    private readonly likeDates: ReadonlyMap<Day, Day>,
  ) {
    this.first = [...complete].reduce((a, b) => Math.min(a, b), Infinity);
    this.special = new Set([...likeDates].flat());
  }

  /** Comparable nights that were over by `morning`. Holidays and events are matched only with their own kind. */
  likeNights(night: Day, morning: Day): LikeNights {
    const isKnown = (past: Day): boolean => past < morning && this.complete.has(past);
    const twin = this.twinOf(night, isKnown);
    if (twin !== undefined) return { lastYear: [{ night: twin, weight: 1 }], recent: [] };
    const isOrdinary = (past: Day): boolean => isKnown(past) && !this.special.has(past) && !this.isHoliday(past);
    let lastYear: LikeNight[] = [];
    for (let years = 1; lastYear.length === 0 && night - years * DAYS_A_YEAR > this.first - A_MONTH; years++) {
      const then = night - 7 * Math.round((years * DAYS_A_YEAR) / 7);
      lastYear = WEEKS_AROUND.map((weeks) => then + 7 * weeks)
        .filter(isOrdinary)
        .map((past) => weighed(past, then));
    }
    const recent: LikeNight[] = [];
    const latest = night - 7 * Math.floor((night - morning) / 7 + 1);
    const earliest = night - morning > RECENT_REACH ? Infinity : latest - 2 * 7 * RECENT_WEEKS;
    for (let past = latest; past > earliest && recent.length < RECENT_WEEKS; past -= 7)
      if (isOrdinary(past)) recent.push(weighed(past, night));
    return { lastYear, recent };
  }

  /** Whether a night is matched by its date, and not by its weekday. */
  isSpecial(night: Day): boolean {
    return this.likeDates.has(night) || this.isHoliday(night);
  }

  private twinOf(night: Day, isKnown: (past: Day) => boolean): Day | undefined {
    const given = this.likeDates.get(night);
    if (given !== undefined && isKnown(given)) return given;
    if (!this.isHoliday(night)) return undefined;
    const date = isoOf(night);
    const earlier = (_: unknown, back: number): Day => dayOf(`${Number(date.slice(0, 4)) - 1 - back}${date.slice(4)}`);
    return Array.from({ length: Math.max(0, Math.ceil((night - this.first) / DAYS_A_YEAR)) }, earlier).find(isKnown);
  }

  private isHoliday(night: Day): boolean {
    const isOne = this.holidays.get(night) ?? HOLIDAYS.includes(isoOf(night).slice(5));
    this.holidays.set(night, isOne);
    return isOne;
  }
}

function weighed(night: Day, centre: Day): LikeNight {
  return { night, weight: WEEKLY_FADE ** (Math.abs(night - centre) / 7) };
}
