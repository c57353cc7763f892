// A made-up hotel's list of reservations with an opaque rate code, whose true gain is known booking by booking. Its
// guests follow no model of OPQ's.
import { JobClient } from "../../src/jobs/job-client";
import { reviewList } from "../../src/pricing/pilot/listed-sales";
import type { RecordedOffer } from "../../src/pricing/pilot/offer-record";
import { resolveRun } from "../../src/pricing/resolve-settings";
import { finish } from "../../src/engine/numerics/work";
import { readTables } from "../../src/tables/read-tables";
import { sheet } from "../tables/sheets";
import { uniformDraws } from "./plain-random";

export const TYPES = ["Standard", "Superior", "Deluxe"];
export const RATES = [100, 130, 160];
const MIX = [0.5, 0.35, 0.15];
export const OPAQUE_RATE = 110;
/** Monday 4 January 2027, the first night of the trial. */
export const FIRST = 20_822;
/** The offer goes on sale so many days before it. */
export const NOTICE = 21;
const HISTORY = 120;
export const iso = (day: number) => new Date(day * 86_400_000).toISOString().slice(0, 10);

export interface Trial {
  seed?: number;
  weeks?: number;
  /** Room nights a night, without the offer. */
  size?: number;
  meanStay?: number;
  /** The share of each type's guests who take the offer where they can. */
  switching?: number[];
  /** The guests who come only for the offer, as a share of all others. */
  added?: number;
  /** By the night of the trial, from 0. */
  isOpen?: (night: number) => boolean;
}

export function trialHotel({
  seed = 1,
  weeks = 8,
  size = 60,
  meanStay = 3,
  switching = [0.05, 0.4, 0.3],
  added = 0,
  isOpen = (night) => [0, 3].includes(Math.floor(night / 7) % 4),
}: Trial = {}) {
  const uniform = uniformDraws(seed);
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const last = FIRST + 7 * weeks - 1;
  const rows = ["Booking,Booked on,Arrival,Nights,Room type,Rate code,Rate"];
  const truth = { units: 0, gain: 0 };
  const booked: { bookedOn: number; slept: number[] }[] = [];
  let spell = 0;
  for (let arrival = FIRST - HISTORY; arrival <= last + 30; arrival++) {
    // Busy and quiet spells last some days.
    spell = 0.7 * spell + Math.sqrt(1 - 0.49) * 0.15 * normal();
    const rate = ((1 + added) * size * Math.exp(spell + 0.1 * normal())) / meanStay;
    for (let time = -Math.log(uniform()); time < rate; time -= Math.log(uniform())) {
      const nights = meanStay === 1 ? 1 : Math.min(14, Math.ceil(Math.log(uniform()) / Math.log(1 - 1 / meanStay)));
      const bookedOn = arrival - Math.floor(-12 * Math.log(uniform()));
      const [draw, isNew, switchDraw] = [uniform(), uniform() < added / (1 + added), uniform()];
      const type = draw < MIX[0] ? 0 : draw < MIX[0] + MIX[1] ? 1 : 2;
      const slept = Array.from({ length: nights }, (_, at) => arrival + at);
      const canTake =
        bookedOn >= FIRST - NOTICE && slept.every((day) => day >= FIRST && day <= last && isOpen(day - FIRST));
      const takes = canTake && (isNew || switchDraw < switching[type]);
      if ((isNew && !takes) || bookedOn > last) continue;
      if (takes) {
        truth.units += nights;
        truth.gain += nights * (OPAQUE_RATE - (isNew ? 0 : RATES[type]));
      }
      const sold = takes ? [TYPES[1 + Number(draw > 0.7)], "ROH", OPAQUE_RATE] : [TYPES[type], "BAR", RATES[type]];
      booked.push({ bookedOn, slept });
      rows.push([`B${rows.length}`, iso(bookedOn), iso(arrival), nights, ...sold].join());
    }
  }
  const table = (header: string, figures: number[]) =>
    [header, ...TYPES.map((name, at) => `${name},${figures[at]}`)].join("\n");
  const files = {
    "list.csv": rows.join("\n"),
    "rooms.csv": table(
      "Room type,Rooms",
      MIX.map((share) => Math.ceil(3 * share * size)),
    ),
    "rates.csv": table("Room type,Rate", RATES),
  };
  /** The day of booking of each stay that covers a night. */
  const bookedFor = (night: string) =>
    booked.filter(({ slept }) => slept.map(iso).includes(night)).map(({ bookedOn }) => iso(bookedOn));
  return { files, truth, bookedFor, dates: { firstDate: iso(FIRST), lastDate: iso(last) } };
}

export function reviewed(
  { files, dates }: Pick<ReturnType<typeof trialHotel>, "files" | "dates">,
  settings = {},
  record: RecordedOffer[] = [],
) {
  const grids = Object.entries(files).map(([name, text]) => sheet(name, text));
  const choices = { columns: new Map(), filters: [], settings };
  const reading = finish(
    readTables(grids, choices, { aim: "to review", review: { record, ...dates }, areJoined: true, today: FIRST + 999 }),
  );
  return reviewList(resolveRun(reading, { flags: choices.settings }), reading.sold, record, { jobs: new JobClient() });
}
