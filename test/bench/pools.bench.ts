// What the rule for honest pools costs, and how much of the forecast's error all nights have in common.
import { dayOf } from "../../src/engine/numerics/days";
import { meanOf } from "../../src/engine/numerics/statistics";
import { groupBy } from "../../src/cells/maps";
import type { Settings } from "../../src/pricing/options";
import type { PlanView } from "../../src/pricing/plan-view";
import { fillShares, gainAmongUpgraders, gainOf, madeUpHotel, planned, revenueOf } from "../support/planned-runs";
import { replayMornings } from "../support/replay";
import { RESORT_FILE, resortBookings } from "../support/resort";
import { hasShared } from "../support/shared-data";
import { heading, report } from "./measure";

const HOTELS = 12;
const NIGHTS = 14;

export async function run(): Promise<void> {
  heading(`One honest pool against one unrestricted pool, on ${HOTELS} made-up hotels of ${NIGHTS} nights`);
  const plansWith = async (settings: Settings): Promise<PlanView[][]> => {
    const plans = [];
    for (let seed = 1; seed <= HOTELS; seed++) plans.push(await planned(madeUpHotel(seed, NIGHTS), settings));
    return plans;
  };
  const safe = await plansWith({});
  reportKept("The defaults", safe, await plansWith({ honestPool: false }));
  // Here a member that is never delivered pays, as it lowers the price that the discount is taken from.
  const tight = { upgrades: false, maxDiscount: 0.1 };
  reportKept("No upgrades, at most 10% off", await plansWith(tight), await plansWith({ ...tight, honestPool: false }));

  heading("The same hotels' gains where some guests always take a better room for less");
  for (const [name, plans] of Object.entries({ no: safe, yes: await plansWith({ undercut: true }) })) {
    for (const share of [0, 0.5, 1]) {
      const gains = plans.map((views) => gainAmongUpgraders(views, share) / revenueOf(views));
      const losing = gains.filter((gain) => gain < 0).length;
      report(`Undercut ${name}, ${percent(share)} of guests`, `${percent(meanOf(gains), 2)}, ${losing} lose`);
    }
  }

  if (!hasShared(RESORT_FILE)) return;
  heading("The resort's forecast errors over the 60 nights after each weekly morning");
  const bookings = resortBookings().map((booking) => ({ ...booking, product: "Room" }));
  const rows = replayMornings({ bookings, rooms: { Room: 187 } }, dayOf("2016-09-05"), dayOf("2017-08-31"));
  const misses = [...groupBy(rows, ({ morning }) => morning).values()]
    .filter(({ length }) => length === 60)
    .map((nights) => nights.map(({ actual, opq }) => Math.log((actual.pickup + 3) / (opq.pickup + 3))));
  const ofMeans = meanOf(misses.map((nights) => meanOf(nights) ** 2)) / meanOf(misses.flat().map((miss) => miss ** 2));
  // The mean of 60 unrelated errors would keep a sixtieth.
  report(`Common to all nights, ${misses.length} mornings`, percent((60 * ofMeans - 1) / 59));
}

function reportKept(name: string, safe: PlanView[][], unrestricted: PlanView[][]): void {
  const open = [...safe.keys()].filter((hotel) => gainOf(safe[hotel]) > 0);
  const [honest, free] = [safe, unrestricted].map((plans) =>
    open.map((hotel) => gainOf(plans[hotel]) / revenueOf(plans[hotel])),
  );
  const [kept, worst] = [meanOf(honest) / meanOf(free), Math.min(...honest.map((gain, at) => gain / free[at]))];
  const least = Math.min(...safe.flatMap((views) => [...fillShares(views).values()]));
  report(
    `${name}, ${open.length} hotels`,
    `${percent(meanOf(honest), 2)} of ${percent(meanOf(free), 2)}: ${percent(kept)}, at worst ${percent(worst)}; least fill ${percent(least)}`,
    "85%",
  );
}

function percent(share: number, digits = 0): string {
  return `${(100 * share).toFixed(digits)}%`;
}
