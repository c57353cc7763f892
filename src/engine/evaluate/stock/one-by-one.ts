import { Random, StratifiedDraws } from "../../numerics/random";
import { sumOf } from "../../numerics/statistics";
import { Meter, type Work } from "../../numerics/work";
import { hazardOf } from "./choice-cache";
import { Stockroom, type Tally } from "./stockroom";

/** Plays some periods of an offer, and adds what was sold to the tally. Every offer meets the same shoppers. */
export interface Batch {
  readonly periods: number;
  play(room: Stockroom, tally: Tally, meter: Meter): Work<void>;
}

const GUIDE_CELLS = 256;

/**
 * Periods in which shoppers come one by one. Each has a first choice with everything on sale, a second in case that
 * is closed, and a draw that says whether she switches, so she acts alike under any two offers wherever she can. Those
 * whose first choice is to leave are skipped in bulk, so time goes with the sales, and not with the shoppers.
 */
export class OneByOne implements Batch {
  /** Period after period: each buyer's place in the queue, and then the length of the queue. */
  private readonly places: Float64Array;
  /** Her first choice, at the same index. */
  private readonly choices: Int32Array;
  /** Where each period starts in those, and then where the last ends. */
  private readonly starts = [0];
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

    const bounds: number[] = [];
    for (let product = 0, sum = 0; product < nothing - 1; product++) bounds.push((sum += usual[product]) / buyRate);
    bounds.push(Infinity);
    // Where to start looking for a draw, so that the search nearly always ends at once.
    const guide: number[] = [];
    for (let cell = 0, choice = 0; cell < GUIDE_CELLS; cell++) {
      while (bounds[choice] <= cell / GUIDE_CELLS) choice++;
      guide.push(choice);
    }

    // Far more than chance can bring.
    const room = Math.ceil(periods * (1.1 * shoppers * buyRate + 3) + 1000);
    const [places, choices] = [new Float64Array(room), new Int32Array(room)];
    for (let period = 0, at = 0; period < periods; period++) {
      // Half a shopper comes in half of the periods, so that expected demand is the forecast.
      const length = Math.floor(shoppers + lengths.at(0, period));
      for (let buyer = 0, place = -1; ; buyer++) {
        place += 1 + Math.floor(-Math.log(1 - gaps.at(buyer, period)) / hazard);
        if (!(place < length)) break;
        const draw = firstChoices.at(buyer, period);
        let choice = guide[Math.floor(draw * GUIDE_CELLS)];
        while (bounds[choice] <= draw) choice++;
        places[at] = place;
        choices[at++] = choice;
      }
      places[at++] = length;
      this.starts.push(at);
    }
    [this.places, this.choices] = [places, choices];
  }

  *play(room: Stockroom, tally: Tally, meter: Meter): Work<void> {
    for (let period = 0; period < this.periods; period++) {
      const sales = this.playPeriod(period, room, tally);
      if (meter.spend(100 + 25 * sales)) yield { fraction: period / this.periods };
    }
  }

  /** Returns the number of shoppers that took any work. */
  private playPeriod(period: number, room: Stockroom, tally: Tally): number {
    const { places, choices } = this;
    const start = this.starts[period];
    const buyers = this.starts[period + 1] - start - 1;
    const { left, onSale } = room;
    const { sold, switched, filled } = tally;
    const nothing = left.length;
    room.open();
    let gone = 0;
    let orders = 0;
    let newBuyers = 0;
    // The next of those who would leave to take the opaque product comes when their summed hazard has used this up.
    let wait = -Math.log(1 - this.newBuyers.at(0, period));

    for (let buyer = 0; ;) {
      const hazard = room.choices.leaversHazard;
      const leavers = places[start + buyer] - gone;
      let choice = nothing;
      let takesOpaque = wait < hazard * leavers;
      if (takesOpaque) {
        gone += 1 + Math.floor(wait / hazard);
        wait = -Math.log(1 - this.newBuyers.at(++newBuyers, period));
      } else if (buyer < buyers) {
        wait -= hazard * leavers;
        gone = places[start + buyer] + 1;
        if (room.mayUpgrade) room.reviewUpgrades(this.toCome(gone));
        const { first, switching, opaqueShare } = room.choices;
        choice = choices[start + buyer];
        if (!onSale[choice]) choice = this.secondChoice(room, this.secondChoices.at(buyer, period));
        takesOpaque = opaqueShare > 0 && this.switches.at(buyer, period) * first[choice] < switching[choice];
        buyer++;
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
      if (--left[delivered] === 0) room.closeProduct(delivered, this.toCome(gone));
    }
    room.close(tally, orders);
    return buyers + 0.5 + newBuyers;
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
