import type { MarketResult, MarketsSoFar } from "../engine/advise/market-result";
import type { Study } from "../engine/advise/study";
import type { Progress } from "../engine/numerics/work";
import type { Lane, Run } from "./lane";

export interface MarketsProgress extends Progress {
  readonly done: number;
  readonly total: number;
}

/** Enough that messages cost little, and few enough that a page takes one in without a stall. */
const MOST_PRODUCTS_IN_CHUNK = 1000;
/** With several chunks to a lane, none waits long for the last. */
const CHUNKS_PER_LANE = 8;

const CANCELLED: MarketResult = { status: "cancelled" };

/** Shares markets out among lanes, a chunk at a time. An abort keeps every result that has come in. */
export async function solveInLanes(
  studies: readonly Study[],
  lanes: readonly Lane[],
  { signal, onProgress }: Run<MarketsProgress>,
): Promise<MarketResult[]> {
  const total = studies.length;
  const results = studies.map(() => CANCELLED);
  const chunks = chunksOf(studies, Math.ceil(total / (lanes.length * CHUNKS_PER_LANE)));
  let done = 0;
  const keep = (first: number, arrived: readonly MarketResult[]): void => {
    arrived.forEach((result, index) => {
      if (results[first + index] === CANCELLED) done++;
      results[first + index] = result;
    });
    onProgress?.({ fraction: done / total, done, total });
  };
  const work = async (lane: Lane): Promise<void> => {
    try {
      for (const { first, input } of chunks) {
        const onProgress = (soFar: MarketsSoFar): void => keep(first, soFar.results);
        keep(first, await lane.run({ kind: "markets", input }, { signal, onProgress }));
      }
    } catch (error) {
      if (!signal?.aborted) throw error;
    }
  };
  await Promise.all(lanes.map(work));
  return results;
}

function* chunksOf(studies: readonly Study[], mostMarkets: number): Generator<{ first: number; input: Study[] }> {
  for (let first = 0, end = 0; first < studies.length; first = end) {
    let products = 0;
    while (end < studies.length && end - first < mostMarkets && products < MOST_PRODUCTS_IN_CHUNK) {
      products += studies[end++].market.prices.length;
    }
    yield { first, input: studies.slice(first, end) };
  }
}
