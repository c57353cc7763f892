const TWO_TO_32 = 2 ** 32;

/** Seeded draws by the "small fast counting" generator sfc32, whose integer steps are the same on every computer. */
export class Random {
  private readonly state = new Int32Array(4);

  /** The seed is any whole number up to 2^53 in size. */
  constructor(seed: number) {
    this.state.set([0x9e3779b9, seed % TWO_TO_32, Math.floor(seed / TWO_TO_32), 1]);
    // Seeds that differ in one bit give unrelated draws only after a few rounds.
    for (let round = 0; round < 16; round++) this.uniform();
  }

  /** Strictly between 0 and 1, so that its logarithm is finite and not 0. */
  uniform(): number {
    const { state } = this;
    const bits = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + bits;
    return ((bits >>> 0) + 0.5) / TWO_TO_32;
  }

  exponential(): number {
    return -Math.log(this.uniform());
  }

  normal(): number {
    return Math.sqrt(2 * this.exponential()) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** A new generator seeded from this one, so that drawing from either does not change the other's draws. */
  fork(): Random {
    return new Random(Math.floor(this.uniform() * TWO_TO_32));
  }

  gumbel(): number {
    return -Math.log(this.exponential());
  }
}

/** Draws from given chances in constant time, by Walker's method: each slot holds itself and at most one other. */
export class AliasTable {
  private readonly kept: Float64Array;
  private readonly alias: Int32Array;

  /** The chances sum to 1. */
  constructor(chances: readonly number[]) {
    this.kept = Float64Array.from(chances, (chance) => chance * chances.length);
    this.alias = Int32Array.from(chances.keys());
    const { kept, alias } = this;
    const short = [...alias].filter((slot) => kept[slot] < 1);
    for (const donor of alias.filter((slot) => kept[slot] >= 1)) {
      while (kept[donor] >= 1 && short.length > 0) {
        const slot = short.pop() as number;
        alias[slot] = donor;
        kept[donor] -= 1 - kept[slot];
      }
      if (kept[donor] < 1) short.push(donor);
    }
  }

  draw(random: Random): number {
    const slot = Math.floor(random.uniform() * this.kept.length);
    return random.uniform() < this.kept[slot] ? slot : this.alias[slot];
  }
}

/** A stratified draw is a whole number below this, which is quicker to work with than a fraction. */
export const DRAWS = 2 ** 30;
export const PER_DRAW = 1 / DRAWS;

/**
 * Uniform draws for a prime number of runs of one simulation. Within a run the draws are independent. Across runs, each
 * draw falls once in every 1/`runs` of the range: a Latin hypercube, built on a random lattice so that a draw takes
 * only two numbers to store. This removes the noise from any sum over draws, such as a product's demand.
 */
export class StratifiedDraws {
  /** A shift and a step for each draw, in parts of 2^32, so that overflow does the work of a remainder. */
  private lattice = new Int32Array(0);

  constructor(
    private readonly runs: number,
    private readonly random: Random,
  ) {}

  /** Prepares at least `count` draws, and returns how many are ready. */
  prepare(count: number): number {
    if (2 * count > this.lattice.length) this.extendTo(2 * count + 64);
    return this.lattice.length >> 1;
  }

  /** Prepares exactly `count` draws, for when no more will be needed. */
  prepareOnly(count: number): void {
    if (2 * count > this.lattice.length) this.extendTo(count);
  }

  /** The value of a prepared draw in one run. */
  at(draw: number, run: number): number {
    const { lattice } = this;
    return (lattice[2 * draw] + Math.imul(lattice[2 * draw + 1], run)) >>> 2;
  }

  private extendTo(count: number): void {
    const { lattice: known, runs, random } = this;
    const lattice = (this.lattice = new Int32Array(2 * count));
    lattice.set(known);
    for (let at = known.length; at < lattice.length; at += 2) {
      lattice[at] = random.uniform() * TWO_TO_32;
      lattice[at + 1] = (Math.ceil(random.uniform() * (runs - 1)) / runs) * TWO_TO_32;
    }
  }
}

/** The low bits of a draw, which a table leaves out. */
const CELL_BITS = 20;

/** A lookup table for a rising step function of a stratified draw. It calls the function only near a step. */
export class StepTable {
  private readonly cells = new Int32Array(DRAWS >> CELL_BITS);

  constructor(private readonly valueAt: (draw: number) => number) {
    this.fill(0, this.cells.length, valueAt(0), valueAt(DRAWS));
  }

  at(draw: number): number {
    const value = this.ifKnown(draw);
    return value >= 0 ? value : this.valueAt(draw);
  }

  /** The table's value for a draw, or −1 near a step, where the function must be called. */
  ifKnown(draw: number): number {
    return this.cells[draw >> CELL_BITS];
  }

  /** Fills a stretch of cells, given the values at its two ends. It is halved until it holds no step. */
  private fill(from: number, to: number, first: number, last: number): void {
    if (first === last && last < DRAWS) this.cells.fill(first, from, to);
    else if (to - from === 1) this.cells[from] = -1;
    else {
      const middle = (from + to) >> 1;
      const value = this.valueAt(middle << CELL_BITS);
      this.fill(from, middle, first, value);
      this.fill(middle, to, value, last);
    }
  }
}

export function primeFrom(least: number): number {
  for (let number = Math.max(2, Math.ceil(least)); ; number++) {
    let divisor = 2;
    while (divisor * divisor <= number && number % divisor !== 0) divisor++;
    if (divisor * divisor > number) return number;
  }
}
