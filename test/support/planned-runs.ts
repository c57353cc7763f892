// Runs under the seller's defaults, from the made-up files and from made-up hotels.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { JobClient } from "../../src/jobs/job-client";
import type { TableMarket } from "../../src/pricing/inputs";
import { marketNamed } from "../../src/pricing/market-key";
import type { Settings } from "../../src/pricing/options";
import { solvedAmong } from "../../src/pricing/outcomes";
import { planRun } from "../../src/pricing/plan-run";
import type { PlanView } from "../../src/pricing/plan-view";
import { resolveRun } from "../../src/pricing/resolve-settings";
import type { Run } from "../../src/pricing/run";
import { studyOf } from "../../src/pricing/study";
import { drawShoppers, NO_OFFER, playLiterally } from "./literal-period";
import { between, seeded } from "./markets";

export const ANSWERS: Settings = { salesLost: 0.2, recapture: 0.7, averageStay: 1 };

export const houseFile = (name: string): string =>
  readFileSync(join(__dirname, "../fixtures/house", name), "utf8").replace("\ufeff", "");

export async function planned(
  markets: Run["markets"],
  settings: Settings = {},
  previousPools?: Run["previousPools"],
): Promise<PlanView[]> {
  const run = { ...resolveRun({ markets, settings: { ...ANSWERS, ...settings } }), previousPools };
  const { outcomes } = await planRun(run, { jobs: new JobClient(), locate: (fault) => fault });
  return solvedAmong(outcomes).map(({ view }) => view);
}

export const gainOf = (views: readonly PlanView[]): number => views.reduce((sum, { report }) => sum + report.uplift, 0);
export const revenueOf = (views: readonly PlanView[]): number =>
  views.reduce((sum, { report }) => sum + report.today.revenue, 0);

/** The share of all the opaque orders that each product fills, of those that some date has in its pool. */
export function fillShares(views: readonly PlanView[]): Map<string, number> {
  const rows = views.flatMap((view) => view.rows.filter(({ inPool }) => inPool));
  const all = rows.reduce((sum, { filled }) => sum + filled, 0);
  const shares = new Map<string, number>();
  for (const { name, filled } of rows) shares.set(name, (shares.get(name) ?? 0) + filled / all);
  return shares;
}

/** Two room types in each of three classes. Guests want the cheapest class more than the house has of it. */
export function madeUpHotel(seed: number, nights: number, place?: string): TableMarket[] {
  const random = seeded(seed);
  const [base, gap, load] = [between(random, 90, 180), between(random, 0.12, 0.3), between(random, 0.55, 0.85)];
  const rooms = ["Standard King", "Standard Twin", "Superior King", "Superior Twin", "Deluxe King", "Deluxe Twin"].map(
    (name, row) => ({
      name,
      price: Math.round(base * (1 + gap) ** (row >> 1)),
      capacity: Math.round(between(random, 0.7, 1.3) * [24, 20, 8][row >> 1]),
      wanted: between(random, 0.75, 1.25) * [1.3, 0.6, 0.5][row >> 1],
    }),
  );
  return Array.from({ length: nights }, (_, night) => {
    const level = load * between(random, 0.6, 1.4);
    const products = rooms.map(({ wanted, ...room }, row) => ({
      ...room,
      label: room.name,
      row,
      forecast: level * wanted * room.capacity * between(random, 0.85, 1.15),
    }));
    return { ...marketNamed({ date: 20_820 + night, place }), products, settings: {} };
  });
}

/**
 * What some dates' plans earn over today, with upgrades, where a share of the guests always take a better room for less.
 * Each values a room at the best of what it and the cheaper ones are worth to them, which leaves today's sales alone.
 */
export function gainAmongUpgraders(views: readonly PlanView[], share: number): number {
  const gains = views.map(({ included, opaquePrice }, date) => {
    if (opaquePrice === null) return 0;
    const products = included.map(({ product }) => product);
    const [{ valuations, scale, shoppers }] = studyOf({ products, settings: ANSWERS }).assumptions;
    const [prices, stock] = [products.map(({ price }) => price), products.map(({ capacity }) => Number(capacity))];
    const shop = { prices, valuations: [...valuations], scale, stock, shoppers: Math.round(shoppers), upgrades: true };
    const [draws, width] = [drawShoppers(shop, 12_000, date), prices.length + 2];
    for (let start = 0; start < draws.length; start += width) {
      if ((start / width) % 10 >= 10 * share) continue;
      const own = prices.map((_, room) => draws[start + room]);
      for (const [room, price] of prices.entries())
        draws[start + room] = Math.max(own[room], ...own.filter((_, other) => prices[other] < price));
    }
    const offer = { pool: included.flatMap(({ inPool }, room) => (inPool ? room : [])), price: opaquePrice };
    return playLiterally(shop, offer, draws).profit - playLiterally(shop, NO_OFFER, draws).profit;
  });
  return gains.reduce((sum, gain) => sum + gain, 0);
}
