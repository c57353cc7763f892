// Estimates the guests who were turned away on nights that sold out (docs/planning.md). A night's demand on one day is
// its level times the booking curve at that lead. Both are fitted to the days on which the night was open.
import type { Day } from "../numerics/days";
import { percentile, sumOf } from "../numerics/statistics";
import type { Work } from "../numerics/work";
import { accumulate, type Curves, heldByLead, LEADS, type Stay } from "./booking-curves";
import { NEARLY_FULL } from "./books";

export interface PastNight {
  readonly night: Day;
  readonly stays: readonly Stay[];
  /** By product. */
  readonly rooms: readonly number[];
}

/** Both arrays are indexed by lead time. */
export interface LostDemand {
  /** The units that were lost from that morning on. */
  readonly within: Float32Array;
  /** The share of that day's guests who could book. */
  readonly open: Float32Array;
}

/** A house that overbooks stops selling at about the most that it ever holds: this percentile of its nightly peaks. */
const USUAL_MOST = 0.98;
/** The share of a sold-out product's guests who are taken to book another. */
const RECAPTURE = 0.5;
const ROUNDS = 8;
/** Each weekday's booking curve is shrunk towards the curve of all nights, with the weight of this many nights. */
const NIGHTS_OF_PRIOR = 1;
/** A cap on demand as a multiple of sales. A night that filled very early has too few open days to extrapolate from. */
const MOST_LIFT = 2.5;

/** By lead: the units booked and not cancelled, and the share of that day's demand that could be booked. */
interface Observed {
  readonly night: Day;
  readonly booked: Float32Array;
  readonly open?: Float32Array;
}

/**
 * The lost demand of each night that turned guests away. `stayingOn[k]` is the share of a night's guests who are still
 * there k nights later.
 */
export function* lostDemand(
  nights: readonly PastNight[],
  curvesOn: (night: Day) => Curves,
  stayingOn: readonly number[],
): Work<Map<Day, LostDemand>> {
  const lost = new Map<Day, LostDemand>();
  if (nights.length === 0) return lost;
  const { ceilings, mix } = yield* limitsOf(nights);
  const full = new Map<Day, Float32Array>();
  for (const [done, past] of nights.entries()) {
    const refused = refusedShares(past, curvesOn(past.night).pickup, ceilings, mix);
    if (refused) full.set(past.night, refused);
    yield { fraction: 0.3 + (0.2 * done) / nights.length };
  }
  if (full.size === 0) return lost;
  const observed: Observed[] = [];
  for (const { night } of nights) {
    const booked = curvesOn(night).pickup.slice();
    for (let lead = LEADS - 1; lead > 0; lead--) booked[lead] -= booked[lead - 1];
    observed.push({ night, booked, open: openShares(night, full, stayingOn) });
    yield { fraction: 0.5 + (0.2 * observed.length) / nights.length };
  }
  const usual = yield* fitCurve(observed);
  for (let weekday = 0; weekday < 7; weekday++) {
    const alike = observed.filter(({ night }) => (night - nights[0].night) % 7 === weekday);
    const curve = yield* fitCurve(alike, usual);
    for (const each of alike) if (each.open) lost.set(each.night, lostOn(each, each.open, curve));
  }
  return lost;
}

/** The stays of each product, and last those of the whole house, each with its rooms. */
function partsOf({ stays, rooms }: PastNight): { stays: readonly Stay[]; rooms: number }[] {
  const byProduct = rooms.map((count) => ({ stays: [] as Stay[], rooms: count }));
  for (const stay of stays) byProduct[stay.product].stays.push(stay);
  return [...byProduct, { stays, rooms: sumOf(rooms) }];
}

function unitsOf(stays: readonly Stay[]): number {
  return stays.reduce((units, { booking }) => units + booking.units, 0);
}

/** For each of `partsOf`: the multiple of its rooms at which it stops selling, and its share of all bookings. */
function* limitsOf(nights: readonly PastNight[]): Work<{ ceilings: number[]; mix: number[] }> {
  const parts = [...nights[0].rooms, 0].map(() => ({ peaks: [] as number[], units: 0 }));
  for (const [done, past] of nights.entries()) {
    partsOf(past).forEach(({ stays, rooms }, at) => {
      const units = unitsOf(stays);
      parts[at].units += units;
      parts[at].peaks.push(units > rooms && rooms > 0 ? Math.max(...heldByLead(stays, past.night, true)) / rooms : 0);
    });
    yield { fraction: (0.3 * done) / nights.length };
  }
  return {
    ceilings: parts.map(({ peaks }) => Math.max(1, percentile(peaks, USUAL_MOST))),
    mix: parts.map(({ units }) => units / (parts[parts.length - 1].units || 1)),
  };
}

/** By lead, the share of its demand that a night had no room for. Undefined where nothing was ever full. */
function refusedShares(
  past: PastNight,
  pickup: Float32Array,
  ceilings: readonly number[],
  mix: readonly number[],
): Float32Array | undefined {
  const parts = partsOf(past);
  const house = parts.length - 1;
  const closed = new Float32Array(LEADS);
  parts.forEach(({ stays, rooms }, at) => {
    const full = rooms * ceilings[at] * (at === house ? NEARLY_FULL : 1);
    if (rooms <= 0 || unitsOf(stays) < full) return;
    const held = heldByLead(stays, past.night, true);
    for (let lead = 0; lead < LEADS; lead++) if (held[lead] >= full) closed[lead] += mix[at];
  });
  // However far a house overbooks, it is full once those who will come have filled it.
  const room = pickup[LEADS - 1] - NEARLY_FULL * parts[house].rooms;
  for (let lead = 0; lead < LEADS && (pickup[lead - 1] ?? 0) <= room; lead++) closed[lead] = 1;
  if (!closed.some(Boolean)) return undefined;
  return closed.map((share) => (share >= 1 ? 1 : (share * (1 - RECAPTURE)) / (1 - RECAPTURE * share)));
}

/** A full night also turns away the longer stays that would have taken the nights on either side of it. */
function openShares(
  night: Day,
  full: ReadonlyMap<Day, Float32Array>,
  stayingOn: readonly number[],
): Float32Array | undefined {
  const own = full.get(night);
  let open = own?.map((refused) => 1 - refused);
  for (const side of [-1, 1]) {
    let blocked: Float32Array | undefined;
    for (let away = 1; away < stayingOn.length; away++) {
      const [refused, shift] = [full.get(night + side * away), side * away];
      if (!refused) continue;
      blocked ??= new Float32Array(LEADS);
      for (let lead = Math.max(0, -shift); lead < Math.min(LEADS, LEADS - shift); lead++) {
        const already = own?.[lead] ?? 0;
        if (refused[lead + shift] <= already) continue;
        blocked[lead] = Math.max(blocked[lead], (stayingOn[away] * (refused[lead + shift] - already)) / (1 - already));
      }
    }
    if (!blocked) continue;
    open ??= new Float32Array(LEADS).fill(1);
    for (let lead = 0; lead < LEADS; lead++) open[lead] *= 1 - blocked[lead];
  }
  return open;
}

/** What a night would have sold, had it always been open. */
function levelOf({ booked, open }: Observed, curve: Float64Array): number {
  let [sold, seen, exposure] = [0, 0, 0];
  for (let lead = 0; lead < LEADS; lead++) {
    const share = open ? open[lead] : 1;
    sold += booked[lead];
    if (share > 0) seen += booked[lead];
    exposure += share * curve[lead];
  }
  return Math.min(MOST_LIFT * sold, Math.max(sold, exposure > 0 ? seen / exposure : 0));
}

/** The share of a night's demand that comes at each lead, by iterative proportional fitting. */
function* fitCurve(nights: readonly Observed[], prior?: Float64Array): Work<Float64Array> {
  const weight = prior ? (NIGHTS_OF_PRIOR * sumOf(nights.map(({ booked }) => sumOf(booked)))) / nights.length : 0;
  const seen = new Float64Array(LEADS).map((_, lead) => weight * (prior?.[lead] ?? 0));
  // Nights that were always open add the same to every lead, in every round.
  let alwaysOpen = weight;
  for (const { booked, open } of nights) {
    for (let lead = 0; lead < LEADS; lead++) if (!open || open[lead] > 0) seen[lead] += booked[lead];
    if (!open) alwaysOpen += sumOf(booked);
  }
  let curve = prior ?? asShares(seen);
  for (let round = 0; round < ROUNDS; round++) {
    const exposure = exposureOf(nights, curve, alwaysOpen);
    curve = asShares(seen.map((units, lead) => (exposure[lead] > 0 ? units / exposure[lead] : 0)));
    yield { fraction: 0.8 };
  }
  return curve;
}

/** By lead: the sum of the nights' levels, each weighted by how open the night was. */
function exposureOf(nights: readonly Observed[], curve: Float64Array, alwaysOpen: number): Float64Array {
  const exposure = new Float64Array(LEADS).fill(alwaysOpen);
  for (const night of nights) {
    const { open } = night;
    if (!open) continue;
    const level = levelOf(night, curve);
    for (let lead = 0; lead < LEADS; lead++) exposure[lead] += level * open[lead];
  }
  return exposure;
}

function asShares(amounts: Float64Array): Float64Array {
  const total = sumOf(amounts) || 1;
  return amounts.map((amount) => amount / total);
}

function lostOn(night: Observed, open: Float32Array, curve: Float64Array): LostDemand {
  const level = levelOf(night, curve);
  // A full night still sells the rooms that are cancelled, and those guests were not lost.
  const lost = open.map((share, lead) => level * curve[lead] * (1 - share) - (share > 0 ? 0 : night.booked[lead]));
  return {
    within: accumulate(lost).map((units) => Math.max(0, units)),
    open,
  };
}
