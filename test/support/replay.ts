// Replays weekly mornings: OPQ sees only what was known on each, and is judged by what was then counted.
import { finish } from "../../src/engine/numerics/work";
import { outlookAt } from "../../src/engine/outlook/outlook";
import { byNight, sellerData, standing } from "./simulated-hotel";

const total = (products, part: string) => products.reduce((sum, product) => sum + product[part], 0);
const mean = (amounts: number[]) => amounts.reduce((a, b) => a + b) / amounts.length;

export function replayMornings({ bookings, rooms }, first: number, lastNight: number, every = 7) {
  const staysOn = byNight(bookings);
  const rows = [];
  for (let morning = first; morning <= lastNight; morning += every) {
    const nights = Array.from({ length: Math.min(60, lastNight - morning + 1) }, (_, at) => morning + at);
    for (const { night, products } of finish(outlookAt(sellerData(bookings, rooms), morning, nights)).nights) {
      const [now, then] = [standing(staysOn(night), morning), standing(staysOn(night - 364), morning - 364)];
      const demand = total(products, "forecast");
      const pickup = Math.min(demand, total(products, "left"));
      const sold = total(products, "onTheBooks") - total(products, "cancellations") + pickup;
      const textbook = { pickup: then.pickup, sold: now.onTheBooks + then.sold - then.onTheBooks };
      rows.push({ morning, night, actual: now, opq: { demand, pickup, sold }, textbook });
    }
  }
  return rows;
}

/** Mean errors in rooms a night. The textbook adds last year's pickup on the same night to what is on the books. */
export function errorsOf(rows, part: "pickup" | "sold") {
  const [opq, textbook] = ["opq", "textbook"].map((by) =>
    mean(rows.map((row) => Math.abs(row[by][part] - row.actual[part]))),
  );
  return { opq, textbook, ratio: opq / textbook };
}

/** On the nights that sold out: the forecast of demand, and the pickup that they showed, over the true demand. */
export function soldOutBias(hotel, rows) {
  const wanted = byNight(hotel.requests);
  const full = rows.filter(({ actual }) => actual.sold >= 0.97 * hotel.house);
  const truth = mean(full.map(({ night, morning }) => standing(wanted(night), morning).pickup));
  return {
    share: full.length / rows.length,
    forecast: mean(full.map(({ opq }) => opq.demand)) / truth,
    shown: mean(full.map(({ actual }) => actual.pickup)) / truth,
  };
}
