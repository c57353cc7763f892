import { OCTAVES, oneLessExp } from "../numerics/quadrature";
import { zeros } from "../numerics/statistics";
import type { Meter, Work } from "../numerics/work";
import { firstOctave, passRates, type Pool, quadratureFor } from "./pool";

/** The chances that a shopper leaves their first choice for the opaque product: docs/model.md eq. (2). */
export interface Switching {
  /** q₀: the chance of switching that every shopper has, whatever their first choice. */
  readonly common: number;
  /** qᵢ − q₀ for each member: its own buyers have one test fewer to pass, unless it is cheaper than the opaque product. */
  readonly extra: readonly number[];
}

/** The most table cells held at once. A large k on a large pool works in blocks, and computes its rows twice. */
const MOST_CELLS = 1 << 18;

/** Up to this many members, going through the subsets is quicker than the quadrature. */
const FEW_MEMBERS = 6;
/** The most members that `chancesOfSubsets` takes. */
export const MOST_FOR_SUBSETS = 9;

export function* switchingAt(pool: Pool, opaquePrice: number, meter: Meter): Work<Switching> {
  const rates = passRates(pool, opaquePrice);
  const isFew = rates.length <= FEW_MEMBERS && !pool.sample;
  const switching = isFew ? bySubsets(rates, pool.rank) : yield* byQuadrature(pool, rates, meter);
  if (isFew && meter.spend(200 + (rates.length << rates.length))) yield { fraction: 1 };
  for (let index = 0; index < rates.length; index++)
    if (pool.model.prices[pool.members[index]] < opaquePrice) switching.extra[index] = 0;
  return switching;
}

type Chances = Switching & { readonly extra: number[] };

/** Indexed by a subset's bit mask: the chance that fewer than k of its members fail. */
const ofSubset = new Float64Array(1 << MOST_FOR_SUBSETS);
const rateOfBit = new Float64Array(1 << MOST_FOR_SUBSETS);
/** Stands for an infinite rate, but is small enough that a sum of rates does not overflow. */
const FASTEST = 1e300;

/**
 * The integral in closed form. Each member is an exponential clock at its own rate, and passes if it rings before a
 * clock of rate 1. Whichever rings first leaves the same race among the rest, so all terms are positive and none
 * cancel. The next call overwrites the result.
 */
export function chancesOfSubsets(rates: readonly number[], rank: number): Float64Array {
  const all = (1 << rates.length) - 1;
  for (let member = 0; member < rates.length; member++) rateOfBit[1 << member] = Math.min(FASTEST, rates[member]);
  for (let subset = 0; subset <= all; subset++) {
    let size = 0;
    let total = 1;
    let passing = 0;
    for (let rest = subset; rest > 0; rest &= rest - 1) {
      const bit = rest & -rest;
      const rate = rateOfBit[bit];
      size++;
      total += rate;
      passing += rate * ofSubset[subset ^ bit];
    }
    ofSubset[subset] = size < rank ? 1 : passing / total;
  }
  return ofSubset;
}

function bySubsets(rates: readonly number[], rank: number): Chances {
  const [chances, all] = [chancesOfSubsets(rates, rank), (1 << rates.length) - 1];
  const extra = zeros(rates.length);
  for (let member = 0; member < rates.length; member++)
    extra[member] = Math.max(0, chances[all ^ (1 << member)] - chances[all]);
  return { common: chances[all], extra };
}

/** The integral by quadrature, accurate to 1e-10, in time O(n·k) for each point. */
function* byQuadrature(pool: Pool, rates: readonly number[], meter: Meter): Work<Chances> {
  const { lanes, points, weights, startWeights } = quadratureFor(pool);
  const first = firstOctave(pool, rates);
  const tally = new FailureTally(rates.length, pool.rank);
  const { passes, blocks, workPerBlock } = tally;

  for (let lane = 0; lane < lanes; lane++) {
    for (let octave = first; octave < OCTAVES; octave++) {
      const point = octave * lanes + lane;
      for (let member = 0; member < passes.length; member++) {
        const half = passes[member];
        passes[member] = octave === first ? oneLessExp(rates[member] * points[point]) : half * (2 - half);
      }
      const weight = octave === first ? startWeights[point] : weights[point];
      for (let step = 1 - blocks; step < blocks; step++) {
        if (step < 0) tally.countBackward(-step);
        else tally.countForward(step, weight);
        if (meter.spend(workPerBlock)) yield { fraction: lane / lanes };
      }
    }
  }
  return { common: tally.common, extra: tally.extra };
}

/**
 * Sums, over points, the chance that fewer than k members fail, and for each member the chance that it would be the
 * k-th. A *row* holds the chances of 0 to k − 1 failures among some members. Joining the row of those before a member
 * with the row of those after it leaves that member out, with no division by a chance that may be 0.
 */
class FailureTally {
  common = 0;
  readonly extra: number[];
  /** Each member's chance to pass at the current point. */
  readonly passes: number[];
  readonly blocks: number;
  readonly workPerBlock: number;
  private readonly blockSize: number;
  private readonly before: Float64Array;
  /** For each member of one block, the row of all members after it. */
  private readonly after: Float64Array;
  /** For each block, the row of all members after it. */
  private readonly afterBlock: Float64Array;

  constructor(
    size: number,
    private readonly rank: number,
  ) {
    this.blockSize = Math.min(size, Math.ceil(Math.max(Math.sqrt(size) / 2, MOST_CELLS / rank)));
    this.blocks = Math.ceil(size / this.blockSize);
    this.workPerBlock = this.blockSize * (6 + 5 * rank);
    this.extra = zeros(size);
    this.passes = zeros(size);
    // One allocation for all rows: a small pool is quick only if it makes few.
    const rows = new Float64Array((1 + this.blockSize + this.blocks) * rank);
    this.before = rows.subarray(0, rank);
    this.after = rows.subarray(rank, (1 + this.blockSize) * rank);
    this.afterBlock = rows.subarray((1 + this.blockSize) * rank);
    this.afterBlock[(this.blocks - 1) * rank] = 1;
  }

  /** The first pass. Call it for each block from the last down to the second. */
  countBackward(block: number): void {
    this.fillAfter(block);
    this.addMember(block * this.blockSize, this.after, 0, this.afterBlock, (block - 1) * this.rank);
  }

  /** The second pass. Call it for each block from the first up to the last. */
  countForward(block: number, weight: number): void {
    const { rank, before, after, passes, extra } = this;
    if (block === 0) for (let failures = 0; failures < rank; failures++) before[failures] = failures === 0 ? 1 : 0;
    const start = block * this.blockSize;
    const count = this.fillAfter(block);
    for (let offset = 0; offset < count; offset++) {
      let onTheBrink = 0;
      const last = (offset + 1) * rank - 1;
      for (let failures = 0; failures < rank; failures++) onTheBrink += before[failures] * after[last - failures];
      extra[start + offset] += weight * (1 - passes[start + offset]) * onTheBrink;
      this.addMember(start + offset, before, 0, before, 0);
    }
    if (block === this.blocks - 1) for (const chance of before) this.common += weight * chance;
  }

  private fillAfter(block: number): number {
    const { rank, after, afterBlock } = this;
    const start = block * this.blockSize;
    const count = Math.min(this.blockSize, this.passes.length - start);
    for (let cell = 0; cell < rank; cell++) after[(count - 1) * rank + cell] = afterBlock[block * rank + cell];
    for (let offset = count - 1; offset > 0; offset--) {
      this.addMember(start + offset, after, offset * rank, after, (offset - 1) * rank);
    }
    return count;
  }

  private addMember(member: number, source: Float64Array, from: number, target: Float64Array, to: number): void {
    const pass = this.passes[member];
    let oneFewer = 0;
    for (let failures = 0; failures < this.rank; failures++) {
      const chance = source[from + failures];
      target[to + failures] = chance * pass + oneFewer * (1 - pass);
      oneFewer = chance;
    }
  }
}
