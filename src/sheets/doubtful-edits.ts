// Figures on the load sheet that look like slips of typing. Each is asked about once, before anything is planned.
import type { InputFault } from "../cells/input-error";
import { sumOf } from "../engine/numerics/statistics";
import { poolPlaceOf } from "../pricing/common-pool";
import { includedProducts, type TableMarket } from "../pricing/inputs";
import { marketsToPlan, marketTitle } from "../pricing/market-dates";
import { loadedPools } from "../pricing/previous-run";
import type { Run } from "../pricing/run";
import { formatMoney, formatUnits, formatWholePercent } from "../pricing/wording/amounts";
import { type LastLoad, type LastRow, placeIn, TYPED_HEADERS } from "./last-load";
import { LIST_PRICE } from "./load-sheet";

/** A deeper discount is doubted, unless the rules allow it. */
const USUAL_DISCOUNT = 0.5;

export function doubtfulEdits({ grid, rows }: LastLoad, run: Run): InputFault[] {
  const { maxDiscount } = run.settings;
  const deepest = Math.max(USUAL_DISCOUNT, typeof maxDiscount === "number" ? maxDiscount : 0);
  const markets = marketsToPlan(run);
  const shared = run.settings.samePool ? loadedPools(markets, rows) : undefined;
  return markets.flatMap((market) => {
    const last = rows.get(market.name);
    if (!last || market.fault) return [];
    const pool = last.offer?.pool.length ? last.offer.pool : shared?.get(poolPlaceOf(market.key));
    const doubts = last.typed.status === "Closed" ? [] : Object.entries(doubtsIn(last, market, pool, deepest));
    return [...doubts, ...doubtfulListPrices(last, market)].flatMap(([header, problem]) =>
      problem && last.touched.includes(header)
        ? {
            code: "doubtfulEdit",
            place: placeIn(grid, last.row, header),
            problem,
            cure: "Correct the cell, or clear it to leave it to OPQ.",
          }
        : [],
    );
  });
}

function doubtfulListPrices({ typed }: LastRow, market: TableMarket): [header: string, problem: string][] {
  return market.products.flatMap(({ name, price }): [string, string][] => {
    const own = typed.listPrices?.get(name) ?? price;
    const problem = `Is the ${name} price of ${own}${whenOf(market)} meant? Your table has ${formatMoney(price)}.`;
    return Math.min(own, price) < (1 - USUAL_DISCOUNT) * Math.max(own, price) ? [[name + LIST_PRICE, problem]] : [];
  });
}

function whenOf(market: TableMarket): string {
  return market.name ? ` for ${marketTitle(market)}` : "";
}

function doubtsIn(
  { typed: { price, allotment }, offer }: LastRow,
  market: TableMarket,
  pool: readonly string[] | undefined,
  deepest: number,
): Record<string, string | false> {
  const eligible = includedProducts(market.products).filter((product) => product.pool !== false);
  const named = eligible.filter(({ name }) => pool?.includes(name));
  const members = named.length > 0 ? named : eligible;
  const prices = members.map((member) => offer?.listPrices.get(member.name) ?? member.price).sort((a, b) => a - b);
  const [lowest, highest] = [prices[0], named.length > 0 ? prices[0] : prices[prices.length - 1]];
  const left = sumOf(members.map(({ capacity = Infinity }) => Math.floor(capacity)));
  const when = whenOf(market);
  const gap = (typed: number): string | false =>
    typed > highest
      ? `above the list price of ${formatMoney(highest)}`
      : typed < (1 - deepest) * lowest &&
        `${formatWholePercent(1 - typed / lowest)} off the list price of ${formatMoney(lowest)}`;
  return {
    [TYPED_HEADERS.price]:
      price !== undefined && gap(price) && `Is the price of ${price}${when} meant? It is ${gap(price)}.`,
    [TYPED_HEADERS.allotment]:
      allotment !== undefined &&
      allotment > left &&
      `Is the allotment of ${allotment}${when} meant? The pool has ${formatUnits(left)} left.`,
  };
}
