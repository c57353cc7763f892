import { DRAWS, Random, StepTable, StratifiedDraws } from "../../numerics/random";
import { sumOf } from "../../numerics/statistics";
import { Meter, type Work } from "../../numerics/work";
import { type DrawBounds, hazardOf } from "./choice-cache";
import { Stockroom, type Tally } from "./stockroom";

/** Plays some periods of an offer, and adds what was sold to the tally. Every offer meets the same shoppers. */
export interface Batch {
  readonly periods: number;
  play(room: Stockroom, tally: Tally, meter: Meter): Work<void>;
}

/** Turns a buyer's random draws into what that buyer would do with everything on sale. */
export class Arrivals {
  /** The number of shoppers before this buyer whose first choice is to leave. */
  readonly gaps: StepTable;
  readonly firstChoices: StepTable;

  /** `usual` has the shares with everything on sale. */
  constructor(readonly usual: readonly number[]) {
    const buyRate = sumOf(usual.slice(0, -1));
    const hazard = hazardOf(buyRate);
    let sum = 0;
    const bounds = Int32Array.from(usual.slice(0, -2), (share) => (DRAWS * (sum += share)) / buyRate);
    this.gaps = new StepTable((draw) => Math.floor(exponentialAt(draw) / hazard));
    this.firstChoices = new StepTable((draw) => countUpTo(bounds, draw));
  }
}

/** The order of a buyer's draws. */
const [GAP, FIRST, SECOND, SWITCH, DRAWS_EACH] = [0, 1, 2, 3, 4];

/**
 * Periods in which shoppers come one by one. Each has a first choice with everything on sale, a second in case that is
 * closed, and a draw that decides whether they switch, so they act alike under any two offers wherever possible.
 * Shoppers whose first choice is to leave are skipped in bulk, so the time depends on sales and not on shoppers.
 */
export class OneByOne implements Batch {
  private readonly buyers: StratifiedDraws;
  /** The first is for the length of the queue, and the rest for those who buy nothing but the opaque product. */
  private readonly others: StratifiedDraws;

  /** `periods` is a prime. */
  constructor(
    private readonly shoppers: number,
    private readonly arrivals: Arrivals,
    readonly periods: number,
    random: Random,
  ) {
    this.buyers = new StratifiedDraws(periods, random.fork());
    this.others = new StratifiedDraws(periods, random.fork());
    this.buyers.prepare(DRAWS_EACH);
    this.others.prepare(2);
  }

  *play(room: Stockroom, tally: Tally, meter: Meter): Work<void> {
    for (let period = 0; period < this.periods; period++) {
      const sales = this.playPeriod(period, room, tally);
      if (meter.spend(100 + 25 * sales)) yield { fraction: period / this.periods };
    }
  }

  /** Returns the number of shoppers that took any work. */
  private playPeriod(period: number, room: Stockroom, tally: Tally): number {
    const { buyers, others, shoppers } = this;
    const { gaps, firstChoices } = this.arrivals;
    const { left } = room;
    const { sold, switched, filled } = tally;
    const nothing = left.length;
    room.open();
    // Half a shopper comes in half of the periods, so that expected demand is the forecast.
    const length = Math.floor(shoppers + others.at(0, period) / DRAWS);
    let gone = 0;
    let orders = 0;
    let newBuyers = 0;
    // Where the next buyer's draws start, and that buyer's place in the queue.
    let draw = 0;
    let place = +gaps.at(buyers.at(GAP, period));
    // The next would-be leaver to take the opaque product comes when the leavers' summed hazard reaches `wait`.
    // The plus signs tell V8 that it is a number. Otherwise it allocates one for every buyer.
    let wait = +exponentialAt(others.at(1, period));

    for (;;) {
      const hazard = room.choices.leaversHazard;
      const ready = buyers.prepare(draw + 3 * DRAWS_EACH) - 3 * DRAWS_EACH;
      // Most buyers take their first choice and change nothing else. A loop with no call in it serves them faster.
      for (const { switching } = this.boundsIn(room); draw < ready && place < length;) {
        if (room.mayUpgrade && !room.upgradesHoldAt(shoppers - place - 1)) break;
        const waited = hazard * (place - gone);
        const choice = firstChoices.ifKnown(buyers.at(draw + FIRST, period));
        const gap = gaps.ifKnown(buyers.at(draw + DRAWS_EACH + GAP, period));
        if ((choice | gap) < 0 || wait < waited) break;
        if (left[choice] <= 1 || (switching[choice] > 0 && buyers.at(draw + SWITCH, period) < switching[choice])) break;
        left[choice]--;
        sold[choice]++;
        wait -= waited;
        gone = place + 1;
        place = gone + gap;
        draw += DRAWS_EACH;
      }

      const waited = hazard * ((place < length ? place : length) - gone);
      let choice = nothing;
      let takesOpaque = wait < waited;
      if (takesOpaque) {
        gone += 1 + Math.floor(wait / hazard);
        room.toCome = Math.max(0, shoppers - gone);
        others.prepare(++newBuyers + 2);
        wait = +exponentialAt(others.at(newBuyers + 1, period));
      } else if (place < length) {
        wait -= waited;
        gone = place + 1;
        room.toCome = Math.max(0, shoppers - gone);
        if (room.mayUpgrade) room.reviewUpgrades();
        const { switching, diverted } = this.boundsIn(room);
        choice = firstChoices.at(buyers.at(draw + FIRST, period));
        if (!room.onSale[choice]) choice = countUpTo(diverted, buyers.at(draw + SECOND, period));
        takesOpaque = buyers.at(draw + SWITCH, period) < switching[choice];
        draw += DRAWS_EACH;
        place = gone + gaps.at(buyers.at(draw + GAP, period));
      } else break;

      let delivered = choice;
      if (takesOpaque) {
        delivered = room.memberToDeliver();
        switched[choice]++;
        filled[delivered]++;
        orders++;
      } else if (choice === nothing) continue;
      else {
        sold[choice]++;
        if (left[choice] === 0) delivered = room.upgradeFor(choice);
      }
      if (--left[delivered] === 0) room.closeProduct(delivered);
    }
    room.close(tally, orders);
    return draw / DRAWS_EACH + 0.5 + newBuyers;
  }

  private boundsIn(room: Stockroom): DrawBounds {
    return (room.choices.bounds ??= drawBoundsOf(room, this.arrivals.usual));
  }
}

/** The buyers of closed products go where shares have grown. */
function drawBoundsOf({ onSale, choices }: Stockroom, usual: readonly number[]): DrawBounds {
  const { first } = choices;
  const switching = new Int32Array(first.length);
  const diverted = new Int32Array(onSale.length);
  let closed = 0;
  for (let choice = 0; choice < first.length; choice++) {
    const isClosed = choice < onSale.length && !onSale[choice];
    switching[choice] = isClosed ? DRAWS : (DRAWS * choices.switching[choice]) / first[choice];
    if (isClosed) closed += usual[choice];
  }
  for (let product = 0, sum = 0; product < onSale.length; product++) {
    if (onSale[product]) sum += Math.max(0, first[product] - usual[product]);
    diverted[product] = DRAWS * Math.min(1, sum / closed);
  }
  return { switching, diverted };
}

function exponentialAt(draw: number): number {
  return -Math.log(1 - draw / DRAWS);
}

/** Without a branch, which the processor would guess wrong for a random draw. */
function countUpTo(bounds: Int32Array, draw: number): number {
  let count = 0;
  for (let at = 0; at < bounds.length; at++) count += (bounds[at] - draw - 1) >>> 31;
  return count;
}
