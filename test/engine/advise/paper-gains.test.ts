import { expect, test } from "vitest";
import { PaperGains } from "../../../src/engine/advise/paper-gains";
import { END_OF_RANGE } from "../../../src/engine/estimate/doubts";
import { studyOf } from "../../../src/pricing/study";
import { paperCurve } from "../../support/enumeration";
import { between, hardMarket, hotelLikeMarket, listOf, paperMarket, seeded, withCosts } from "../../support/markets";

test.for(listOf(18, (seed) => seed))("market %d gains what the paper's sum says under a draw", (seed) => {
  const random = seeded(seed);
  const market = withCosts(random, [paperMarket, hardMarket, hotelLikeMarket][seed % 3](random, 11));
  const { prices, valuations, costs, scale } = market;
  const settings = { scale, shoppers: 50, commission: 0.1, k: 1 + (seed % 2) };
  const study = studyOf({ columns: { prices, valuations, costs }, settings });
  const [all, pool] = [[...prices.keys()], listOf(1 + (seed % 9), (member) => member)];
  const [onSale, rival] = [all.slice(0, -1), all.slice(2)];
  const price = between(random, 0.6, 1.1) * Math.min(...pool.map((member) => prices[member]));
  const flags = (products: number[]) => all.map((product) => products.includes(product));
  const offer = { prices, offered: flags(onSale), opaque: { pool: flags(pool), price } };
  const gains = new PaperGains(study, offer, { prices, offered: flags(rival), opaque: null });

  // Each doubt at an end of its usual range.
  const [up, down] = [END_OF_RANGE, -END_OF_RANGE];
  const found = gains.at({ price: up, recapture: down, level: up, caution: seed % 4 < 2 ? up : down, flexible: 0 });
  const drawn = {
    ...market,
    commission: 0.1,
    k: settings.k + Number(seed % 4 < 2),
    scale: scale / 2,
    valuations: valuations.map((value, at) => prices[at] + (value - prices[at] - scale * Math.LN2) / 2),
  };
  const profit = (products: number[], opaque: number | null = null) => 60 * paperCurve(drawn, products, pool)(opaque);
  expect(found.added).toBeCloseTo(profit(onSale, price) - profit(rival), 6);
  expect(found.repriced).toBeCloseTo(profit(rival) - profit(all), 6);
});
