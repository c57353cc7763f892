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
