// The commonest formulas in processor time, for comparing one build with another.
import { loadFunctions } from "../support/built-functions";
import { hardMarket, listOf, paperMarket, seeded } from "../support/markets";
import { compare } from "./earlier-build";
import { formulaOn } from "./formulas";
import { cpuTimeOnce, heading } from "./measure";

const MARKETS = 10;
const ROUNDS = 9;
/** A plan runs much of its code only once a call, and so is compiled late. */
const WARMING_ROUNDS = 25;
const ROUND_MILLISECONDS = 100;

const FORMULAS = [
  ["REVENUE", 20],
  ["REVENUE", 1000],
  ["OPTRHO", 10],
  ["ASSORTMENT", 14],
  ["PLAN", 14],
] as const;

export async function run(): Promise<void> {
  heading(`One formula, warm, as the mean of ${MARKETS} markets, in processor time`);
  for (const [name, size] of FORMULAS) {
    for (const [kind, draw] of [
      ["paper's", paperMarket],
      ["overpriced", hardMarket],
    ] as const) {
      const markets = listOf(MARKETS, (seed) => draw(seeded(seed), size));
      await compare(`OPQ.${name} of ${size}, ${kind}`, ROUNDS, async (dist) => {
        const functions = loadFunctions({ bare: false, dist });
        const formulas = markets.map((market) => {
          const rho = name === "REVENUE" ? Math.min(...market.prices) / 2 : undefined;
          return formulaOn(name, market, { rho, functions });
        });
        const timer = async () => {
          let [time, calls] = [0, 0];
          for (let repeats = 1; time < ROUND_MILLISECONDS; calls += repeats * MARKETS, repeats *= 2) {
            time += await cpuTimeOnce(async () => {
              for (let repeat = 0; repeat < repeats; repeat++) for (const formula of formulas) await formula();
            });
          }
          return time / calls;
        };
        for (let round = 0; round < WARMING_ROUNDS; round++) await timer();
        return timer;
      });
    }
  }
}
