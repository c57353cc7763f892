import { Random, StratifiedDraws } from "../../numerics/random";
import { sumOf } from "../../numerics/statistics";
import { Meter, type Work } from "../../numerics/work";
import type { Choices } from "./choices";
import { Stockroom, type Tally } from "./stockroom";

/** Plays some periods of an offer, and adds what was sold to the tally. Every offer meets the same shoppers. */
export interface Batch {
  readonly periods: number;
  play(room: Stockroom, tally: Tally, meter: Meter): Work<void>;
}

/** A chance of 1, as a rate that stays finite. */
const MOST_HAZARD = 40;

/**
 * Periods in which shoppers come one by one. Each has a first choice with everything on sale, a second in case that
 * is closed, and a draw that says whether she switches, so she acts alike under any two offers wherever she can. Those
 * whose first choice is to leave are skipped in bulk, so time goes with the sales, and not with the shoppers.
 */
export class OneByOne implements Batch {
  /** By period: each buyer's place in the queue and her first choice, and then the length of the queue. */
  private readonly queues: number[][] = [];
  private readonly secondChoices: StratifiedDraws;
  private readonly switches: StratifiedDraws;
  private readonly newBuyers: StratifiedDraws;

  /** `periods` is a prime, and `usual` has the shares with everything on sale. */
  constructor(
    private readonly shoppers: number,
    private readonly usual: readonly number[],
    readonly periods: number,
    random: Random,
  ) {
    const draws = (): StratifiedDraws => new StratifiedDraws(periods, random.fork());
    [this.secondChoices, this.switches, this.newBuyers] = [draws(), draws(), draws()];
    const [lengths, gaps, firstChoices] = [draws(), draws(), draws()];
    const nothing = usual.length - 1;
    const buyRate = sumOf(usual.slice(0, nothing));
    const hazard = hazardOf(buyRate);

    for (let period = 0; period < periods; period++) {
      // Half a shopper comes in half of the periods, so that expected demand is the forecast.
      const length = Math.floor(shoppers + lengths.at(0, period));
      const queue: number[] = [];
      for (let buyer = 0, place = -1; ; buyer++) {
        place += 1 + Math.floor(-Math.log(1 - gaps.at(buyer, period)) / hazard);
        if (!(place < length)) break;
        let [choice, rest] = [0, buyRate * firstChoices.at(buyer, period)];
        while (choice < nothing - 1 && (rest -= usual[choice]) >= 0) choice++;
        queue.push(place, choice);
      }
      queue.push(length);
      this.queues.push(queue);
    }
  }

  *play(room: Stockroom, tally: Tally, meter: Meter): Work<void> {
    for (let period = 0; period < this.periods; period++) {
      const sales = this.playPeriod(period, room, tally);
      if (meter.spend(100 + 25 * sales)) yield { fraction: period / this.periods };
    }
  }

  /** Returns the number of shoppers that took any work. */
  private playPeriod(period: number, room: Stockroom, tally: Tally): number {
    const queue = this.queues[period];
    const { left, onSale } = room;
    const { sold, switched, filled } = tally;
    const nothing = left.length;
    room.open(this.shoppers);
    let [gone, orders, newBuyers] = [0, 0, 0];
    // The next of those who would leave to take the opaque product comes when their summed hazard has used this up.
    let wait = -Math.log(1 - this.newBuyers.at(0, period));
    let [{ choices }, hazard] = [room, leaversHazard(room.choices)];

    for (let at = 0; ;) {
      if (choices !== room.choices) hazard = leaversHazard((choices = room.choices));
      const leavers = queue[at] - gone;
      let choice = nothing;
      let takesOpaque = wait < hazard * leavers;
      if (takesOpaque) {
        gone += 1 + Math.floor(wait / hazard);
        wait = -Math.log(1 - this.newBuyers.at(++newBuyers, period));
      } else if (at + 1 < queue.length) {
        wait -= hazard * leavers;
        gone = queue[at] + 1;
        if (room.mayUpgrade) room.reviewUpgrades(this.toCome(gone));
        const { first, switching, opaqueShare } = room.choices;
        choice = queue[at + 1];
        if (!onSale[choice]) choice = this.secondChoice(room, this.secondChoices.at(at >> 1, period));
        takesOpaque = opaqueShare > 0 && this.switches.at(at >> 1, period) * first[choice] < switching[choice];
        at += 2;
      } else break;

      let delivered = choice;
      if (takesOpaque) {
        delivered = room.memberToDeliver(this.toCome(gone));
        switched[choice]++;
        filled[delivered]++;
        orders++;
      } else if (choice === nothing) continue;
      else {
        sold[choice]++;
        if (left[choice] === 0) delivered = room.upgradeFor(choice, this.toCome(gone));
      }
      if (--left[delivered] === 0) room.review(this.toCome(gone));
    }
    room.close(tally, orders);
    return queue.length / 2 + newBuyers;
  }

  private toCome(gone: number): number {
    return Math.max(0, this.shoppers - gone);
  }

  /** The buyers of closed products go where shares have grown. */
  private secondChoice({ onSale, choices: { first } }: Stockroom, draw: number): number {
    const { usual } = this;
    let rest = 0;
    for (let product = 0; product < onSale.length; product++) if (!onSale[product]) rest += draw * usual[product];
    for (let product = 0; product < onSale.length; product++) {
      if (onSale[product] && (rest -= first[product] - usual[product]) < 0) return product;
    }
    return onSale.length;
  }
}

function hazardOf(chance: number): number {
  return Math.min(MOST_HAZARD, -Math.log1p(-Math.min(1, chance)));
}

function leaversHazard({ first, switching }: Choices): number {
  const nothing = first.length - 1;
  return switching[nothing] > 0 ? hazardOf(switching[nothing] / first[nothing]) : 0;
}
