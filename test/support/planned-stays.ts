// OPQ's plan for a made-up hotel with stays, and the same in the terms of the literal season.
import type { Settings } from "../../src/pricing/options";
import type { PlanView } from "../../src/pricing/plan-view";
import type { SeasonPlan } from "./literal-season";
import { planned } from "./planned-runs";
import { marketsOf, type StayHotel } from "./stay-hotels";

export async function plannedStays(hotel: StayHotel, settings: Settings = {}): Promise<PlanView[]> {
  const views = await planned(marketsOf(hotel), {
    averageStay: hotel.meanStay,
    commission: hotel.commission,
    ...settings,
  });
  if (views.length !== hotel.prices.length) throw new Error(`${hotel.name}: only ${views.length} nights were planned.`);
  return views;
}

export function seasonPlanOf(views: readonly PlanView[]): SeasonPlan {
  const open = views.filter(({ opaquePrice }) => opaquePrice !== null);
  return {
    pool: [...views[0].rows.keys()].filter((room) => open.some(({ rows }) => rows[room].inPool)),
    prices: views.map(({ opaquePrice }) => opaquePrice),
    allotments: views.map(({ report }) => report.opaque.allotment),
    listPrices: views.map(({ rows }) => rows.map(({ product, newPrice }) => newPrice ?? product.price)),
  };
}
