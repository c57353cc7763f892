import type { Random } from "./random";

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
