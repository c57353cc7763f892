// Sequential Monte Carlo. The likelihood is brought in by degrees, and after each the points are resampled and moved,
// so that they follow it onto a ridge however narrow. Reweighting fixed draws would leave a single one there.
import type { Random } from "./random";
import { sumOf } from "./statistics";
import { stage, type Work } from "./work";

export interface Particle<Fit> {
  readonly point: readonly number[];
  readonly fit: Fit;
}

export interface Effort {
  readonly particles: number;
  /** Of each particle, after each degree. */
  readonly moves: number;
}

/** Each degree keeps this share of the particles' worth. */
const KEPT = 0.5;
/** The last takes all that is left. */
const MOST_DEGREES = 30;

/** Equally likely points of the posterior, where the prior is standard normal in each dimension. */
export function* samplePosterior<Fit extends { readonly logLikelihood: number }>(
  fitAt: (point: readonly number[]) => Work<Fit>,
  dimensions: number,
  { particles: count, moves }: Effort,
  random: Random,
): Work<Particle<Fit>[]> {
  let [particles, power]: [Particle<Fit>[], number] = [[], 0];
  const particleAt = function* (point: readonly number[]): Work<Particle<Fit>> {
    const fit = yield* stage(fitAt(point), Math.sqrt(power), Math.sqrt(power));
    yield { fraction: Math.sqrt(power) };
    return { point, fit };
  };
  const logDensity = ({ point, fit }: Particle<Fit>): number =>
    power * fit.logLikelihood - sumOf(point.map((score) => score ** 2)) / 2;
  const any = (): readonly number[] => particles[Math.floor(random.uniform() * count)].point;

  while (particles.length < count)
    particles.push(yield* particleAt(Array.from({ length: dimensions }, () => random.normal())));
  for (let degree = 1; power < 1; degree++) {
    const logs = particles.map(({ fit }) => fit.logLikelihood);
    const step = degree < MOST_DEGREES ? nextStep(logs, 1 - power) : 1 - power;
    power = step === 1 - power ? 1 : power + step;
    particles = resampled(particles, weightsOf(logs, step), random);
    for (let move = 0; move < moves * count; move++) {
      // Differential evolution: the gap between two particles has the posterior's own size and direction.
      const [from, one, other, reach] = [particles[move % count], any(), any(), 0.2 + 0.7 * random.uniform()];
      const to = yield* particleAt(
        from.point.map((score, at) => score + reach * (one[at] - other[at]) + 0.01 * random.normal()),
      );
      if (-random.exponential() < logDensity(to) - logDensity(from)) particles[move % count] = to;
    }
  }
  return particles;
}

function weightsOf(logs: readonly number[], step: number): number[] {
  const highest = Math.max(...logs);
  return logs.map((log) => Math.exp(step * (log - highest)));
}

function nextStep(logs: readonly number[], most: number): number {
  let step = most;
  for (; ; step *= 0.8) {
    const weights = weightsOf(logs, step);
    if (!(sumOf(weights) ** 2 < KEPT * logs.length * sumOf(weights.map((weight) => weight ** 2))) || step < 1e-12)
      return step;
  }
}

/** At even steps along the weights, which adds the least noise. */
function resampled<Item>(items: readonly Item[], weights: readonly number[], random: Random): Item[] {
  const [step, offset] = [sumOf(weights) / items.length, random.uniform()];
  let [at, covered] = [0, weights[0]];
  return items.map((_, slot) => {
    while (covered < (slot + offset) * step && at < items.length - 1) covered += weights[++at];
    return items[at];
  });
}
