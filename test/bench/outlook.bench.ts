// The forecast beside the textbook's, on a real resort and on made-up hotels, and on nights that sell out.
import { dayOf } from "../../src/engine/numerics/days";
import { errorsOf, replayMornings, soldOutBias } from "../support/replay";
import { RESORT_FILE, RESORT_ROOMS, resortBookings } from "../support/resort";
import { hasShared } from "../support/shared-data";
import { simulateHotel, START } from "../support/simulated-hotel";
import { heading, report } from "./measure";

function reportErrors(name: string, rows, targets: string[] = []) {
  (["pickup", "sold"] as const).forEach((part, at) => {
    const { opq, textbook, ratio } = errorsOf(rows, part);
    const figures = `${opq.toFixed(1)} against ${textbook.toFixed(1)}: ${ratio.toFixed(3)}`;
    report(`${name}, ${part === "sold" ? "final rooms" : part}`, figures, targets[at]);
  });
}

export function run(): void {
  heading("Mean error in rooms a night against the textbook's, over weekly mornings and 60 nights ahead");
  if (hasShared(RESORT_FILE)) {
    const [bookings, first, last] = [resortBookings(), dayOf("2016-09-05"), dayOf("2017-08-31")];
    const asOne = { bookings: bookings.map((booking) => ({ ...booking, product: "Room" })), rooms: { Room: 187 } };
    reportErrors("Resort as a house of 187", replayMornings(asOne, first, last), ["0.68", "0.75"]);
    reportErrors("Resort by type, 202 rooms", replayMornings({ bookings, rooms: RESORT_ROOMS }, first, last));
    const shrunk = { ...RESORT_ROOMS, A: 70, C: 12, D: 48, E: 31, F: 12, G: 8 };
    reportErrors("Resort by type, 187 rooms", replayMornings({ bookings, rooms: shrunk }, first, last));
  }
  const replay = (hotel) => replayMornings(hotel, START + 430, START + 790, 14);
  reportErrors("Made up, 15% cancel", replay(simulateHotel()));
  reportErrors(
    "Made up, 45% cancel",
    replay(simulateHotel({ cancels: 0.45, meanLead: 70, load: 0.8, overbooking: 1.5 })),
  );

  heading("Nights that sold out: the forecast of demand over the true demand");
  const busy = {
    "Single nights": { meanStay: 1 },
    "Stays of two nights": {},
    "Stays of four nights": { meanStay: 4 },
    "No upgrades": { upgrades: false, meanStay: 1 },
    "No upgrades, stays of two": { upgrades: false },
    "Overbooked by 5%": { overbooking: 1.05 },
    "Demand of 120%": { load: 1.2, meanStay: 1 },
    "Noisy demand": { noise: 0.25, meanStay: 1 },
  };
  for (const [name, more] of Object.entries(busy)) {
    const hotel = simulateHotel({ load: 1, ...more });
    const { share, forecast, shown } = soldOutBias(hotel, replay(hotel));
    const figures = `${forecast.toFixed(2)}, where sales show ${shown.toFixed(2)} (${Math.round(100 * share)}% of nights)`;
    report(name, figures, "0.85 to 1.15");
  }
}
