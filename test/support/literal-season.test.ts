import { expect, test } from "vitest";
import { drawShoppers, playLiterally } from "./literal-period";
import { closedPlan, drawSeasons, type Hotel, nightlyDemand, playSeasons, sum } from "./literal-season";
import { stayHotel } from "./stay-hotels";

const ANSWERS = { salesLost: 0.2, recapture: 0.7 };
const [prices, stock, forecast] = [
  [100, 100, 125, 150],
  [7, 5, 9, 6],
  [9, 7, 3, 2],
];

test.for([{ upgrades: false }, { upgrades: true }, { upgrades: true, k: 2, costs: [10, 14, 14, 30], commission: 0.1 }])(
  "stays of one night are the literal selling period: %j",
  (rules) => {
    // By hand from docs/planning.md: 21 bookings are 30 shoppers, and the mean price is 2,275 / 21.
    const scale = (0.1 * 2275) / 21 / Math.log(7 / 3 / (0.56 / 0.44));
    const valuations = prices.map((price, room) => price + scale * Math.log((forecast[room] / 21) * (7 / 3)));
    const shop = { prices, stock, valuations, scale, shoppers: 30, ...rules };
    const period = playLiterally(shop, { pool: [0, 2, 3], price: 85 }, drawShoppers(shop, 240_000, 1));

    const twice = <T>(night: T) => [night, night];
    const nights = { prices: twice(prices), stock: twice(stock), arrivals: twice(forecast), lengths: twice([1]) };
    const hotel = { ...nights, ...ANSWERS, ...rules };
    const season = playSeasons(hotel, { pool: [0, 2, 3], prices: twice(85) }, drawSeasons(hotel, 8000, 2));

    // Four standard errors of the difference: a night's profit varies by up to 240, and a product's fills by 1.6.
    for (const profit of season.profitByNight) expect(Math.abs(profit - period.profit)).toBeLessThan(15);
    for (const [room, filled] of season.filled.entries())
      expect(Math.abs(filled / 2 - period.filled[room])).toBeLessThan(0.09);
    expect(sum(period.filled)).toBeGreaterThan(2);
  },
);

test("with ample stock, a season sells the nightly forecast at each night's prices", () => {
  const made = stayHotel(1, { nights: 10, lengths: [0.6, 0, 0, 0, 0, 0, 0.4] });
  const hotel = { ...made, stock: made.stock.map((rooms) => rooms.map(() => 1000)) };
  const { profitByNight } = playSeasons(hotel, closedPlan(hotel), drawSeasons(hotel, 500, 3));
  for (const [night, wanted] of nightlyDemand(hotel).entries()) {
    const revenue = sum(wanted.map((units, room) => units * hotel.prices[night][room]));
    // A night varies by about a tenth, so this is four standard errors.
    expect(Math.abs(profitByNight[night] / revenue - 1)).toBeLessThan(0.02);
  }
});

test("one night's closure, allotment or stock limits every stay across it", () => {
  const hotel: Hotel = {
    prices: [prices, prices],
    stock: [stock, stock],
    arrivals: [forecast, [0, 0, 0, 0]],
    lengths: [[0, 1], [1]],
    upgrades: false,
    ...ANSWERS,
  };
  const seasons = drawSeasons(hotel, 50, 4);
  const open = { pool: [0, 1], prices: [10, 30] };
  expect(playSeasons(hotel, { ...open, prices: [10, null] }, seasons).opaqueByNight).toEqual([0, 0]);
  expect(playSeasons(hotel, { ...open, allotments: [null, 2] }, seasons).opaqueByNight).toEqual([2, 2]);
  // After one stay only one member has a room throughout. Nobody pays these list prices.
  const tight = { ...hotel, stock: [stock, [1, 1, 0, 0]] };
  const listPrices = hotel.prices.map((night) => night.map(() => 1e4));
  expect(playSeasons(tight, { ...open, listPrices }, seasons).profitByNight).toEqual([10, 30]);
});
