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
