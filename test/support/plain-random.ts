/** Seeded uniform draws in (0, 1) by a 32-bit counter and a hash, for checks that share no code with the engine. */
export function uniformDraws(seed: number): () => number {
  const hash = (word: number) => {
    word = Math.imul(word ^ (word >>> 16), 0x7feb352d);
    word = Math.imul(word ^ (word >>> 15), 0x846ca68b);
    return word ^ (word >>> 16);
  };
  // The key keeps two seeds from being the same sequence at different starts.
  const key = hash(seed + 1);
  let counter = 0;
  return () => ((hash(hash((counter = (counter + 1) | 0)) ^ key) >>> 0) + 0.5) / 2 ** 32;
}
