import { Random } from "../numerics/random";
import { Meter, type Work } from "../numerics/work";
import { baselineOf, overTotal, sharesOf } from "./baseline";
import {
  costOf,
  type Flags,
  indexesOf,
  type Market,
  type MarketOffer,
  membersOf,
  opaqueCostOf,
  type Outcome,
  withoutOpaque,
} from "./market";
import { requireWithin } from "./model-error";
import { poolOf } from "./pool";
import { switchingAt } from "./switching";

/** Where shoppers go, as fractions of all shoppers. */
export type Flows = Pick<Outcome, "shares" | "noPurchaseShare" | "newDemand" | "takenFrom">;

/** Shares and money by docs/model.md eq. (3), to 1e-9. With `random`, the integral is sampled instead. */
export function* exactOutcome(market: Market, offer: MarketOffer, random?: Random): Work<Outcome> {
  const members = membersOf(offer);
  if (offer.opaquePrice === null || members.length === 0) return outcomeWithoutOpaque(market, offer.offered);
  requireWithin("productsInMarket", offer.offered.length);

  const baseline = baselineOf(market, indexesOf(offer.offered));
  const { common, extra } = yield* switchingAt(
    poolOf(market, baseline, members, random),
    offer.opaquePrice,
    new Meter(),
  );
  const shares = sharesOf(market, baseline, offer.offered);
  // The quadrature's error must not push a chance past 1, and a share below 0.
  const takenFrom = shares.map((share) => share * Math.min(1, common));
  members.forEach((member, index) => (takenFrom[member] = shares[member] * Math.min(1, common + extra[index])));
  for (let product = 0; product < shares.length; product++) shares[product] -= takenFrom[product];
  const leaving = overTotal(baseline, 0);
  const newDemand = leaving * Math.min(1, common);
  return outcomeOf(market, offer, { shares, noPurchaseShare: leaving - newDemand, newDemand, takenFrom });
}

export function outcomeWithoutOpaque(market: Market, offered: Flags): Outcome {
  requireWithin("productsInMarket", offered.length);
  const baseline = baselineOf(market, indexesOf(offered));
  const shares = sharesOf(market, baseline, offered);
  const flows = { shares, noPurchaseShare: overTotal(baseline, 0), newDemand: 0, takenFrom: shares.map(() => 0) };
  return outcomeOf(market, withoutOpaque(offered), flows);
}

/** Puts the money to the flows of an offer. */
export function outcomeOf(
  market: Market,
  offer: MarketOffer,
  { shares, noPurchaseShare, newDemand, takenFrom }: Flows,
): Outcome {
  const opaqueShare = takenFrom.reduce((sum, share) => sum + share, newDemand);
  let revenue = opaqueShare * (offer.opaquePrice ?? 0);
  let cost = (market.commission ?? 0) * revenue + opaqueShare * opaqueCostOf(market, membersOf(offer));
  shares.forEach((share, product) => {
    revenue += share * market.prices[product];
    cost += share * costOf(market, product);
  });
  return { shares, opaqueShare, noPurchaseShare, newDemand, takenFrom, revenue, profit: revenue - cost };
}
