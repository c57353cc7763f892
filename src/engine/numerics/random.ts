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

  /** A generator of its own, so that how much is drawn from one does not change the other's draws. */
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

/**
 * Uniform draws for a prime number of runs of one simulation. A draw is uniform and independent of the others of its
 * run, and falls in another 1/`runs` of the range in each run: a Latin hypercube, on a random lattice so that a draw
 * takes two numbers to store. That removes the noise of whatever adds up draw by draw, such as a product's demand.
 */
export class StratifiedDraws {
  private readonly shifts: number[] = [];
  private readonly steps: number[] = [];

  constructor(
    private readonly runs: number,
    private readonly random: Random,
  ) {}

  /** From 0 up to 1. */
  at(draw: number, run: number): number {
    const { shifts, steps, runs, random } = this;
    while (draw >= shifts.length) {
      shifts.push(random.uniform());
      steps.push(Math.ceil(random.uniform() * (runs - 1)) / runs);
    }
    const position = shifts[draw] + steps[draw] * run;
    return position - Math.floor(position);
  }
}

export function primeFrom(least: number): number {
  for (let number = Math.max(2, Math.ceil(least)); ; number++) {
    let divisor = 2;
    while (divisor * divisor <= number && number % divisor !== 0) divisor++;
    if (divisor * divisor > number) return number;
  }
}
