import { Random } from "../numerics/random";
import { zeros } from "../numerics/statistics";
import { finish, Meter, type Work } from "../numerics/work";
import { baselineOf, overTotal, sharesOf } from "./baseline";
import {
  costOf,
  type Flags,
  indexesOf,
  type ChoiceModel,
  type ModelOffer,
  membersOf,
  opaqueCostOf,
  type Outcome,
  withoutOpaque,
} from "./choice-model";
import { requireWithin } from "./model-error";
import { poolOf } from "./pool";
import { switchingAt } from "./switching";

/** Where shoppers go, as fractions of all shoppers. */
export type Flows = Pick<Outcome, "shares" | "noPurchaseShare" | "newDemand" | "takenFrom">;

/** Shares and money by docs/model.md eq. (3), to 1e-9. With `random`, the integral is sampled instead. */
export function* exactOutcome(model: ChoiceModel, offer: ModelOffer, random?: Random): Work<Outcome> {
  return outcomeOf(model, offer, yield* exactFlows(model, offer, random));
}

export function outcomeWithoutOpaque(model: ChoiceModel, offered: Flags): Outcome {
  return finish(exactOutcome(model, withoutOpaque(offered)));
}

export function* exactFlows(model: ChoiceModel, offer: ModelOffer, random?: Random): Work<Flows> {
  const { offered, opaquePrice } = offer;
  requireWithin("productsInMarket", offered.length);
  const baseline = baselineOf(model, indexesOf(offered));
  const shares = sharesOf(model, baseline, offered);
  const leaving = overTotal(baseline, 0);
  const takenFrom = zeros(shares.length);
  const members = opaquePrice === null ? [] : membersOf(offer);
  if (opaquePrice === null || members.length === 0)
    return { shares, noPurchaseShare: leaving, newDemand: 0, takenFrom };

  const { common, extra } = yield* switchingAt(poolOf(model, baseline, members, random), opaquePrice, new Meter());
  // The quadrature's error must not push a chance past 1, and a share below 0.
  for (let product = 0; product < shares.length; product++) takenFrom[product] = shares[product] * Math.min(1, common);
  for (let index = 0; index < members.length; index++)
    takenFrom[members[index]] = shares[members[index]] * Math.min(1, common + extra[index]);
  for (let product = 0; product < shares.length; product++) shares[product] -= takenFrom[product];
  const newDemand = leaving * Math.min(1, common);
  return { shares, noPurchaseShare: leaving - newDemand, newDemand, takenFrom };
}

/** Adds revenue and profit to an offer's flows. */
export function outcomeOf(
  model: ChoiceModel,
  offer: ModelOffer,
  { shares, noPurchaseShare, newDemand, takenFrom }: Flows,
): Outcome {
  const opaqueShare = takenFrom.reduce((sum, share) => sum + share, newDemand);
  let revenue = opaqueShare * (offer.opaquePrice ?? 0);
  let cost = (model.commission ?? 0) * revenue + opaqueShare * opaqueCostOf(model, membersOf(offer));
  shares.forEach((share, product) => {
    revenue += share * model.prices[product];
    cost += share * costOf(model, product);
  });
  return { shares, opaqueShare, noPurchaseShare, newDemand, takenFrom, revenue, profit: revenue - cost };
}
