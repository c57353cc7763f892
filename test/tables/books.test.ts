// Stock and the books, from the tables that a hotel has. The expected figures were counted by eye from them.
import { describe, expect, test } from "vitest";
import { isoOf } from "../../src/engine/numerics/days";
import { listCsv, roomsCsv, simulateHotel, START } from "../support/simulated-hotel";
import { house, read } from "./sheets";
import { faultOf } from "./support";

const JANUARY = { firstDate: "2027-01-01", lastDate: "2027-01-30" };
const firstThree = (totals: Record<string, number>) => Object.values(totals).slice(0, 3);
const { "inn-on-the-books": BOOKS } = house("inn-on-the-books");

describe("an inn of 98 rooms", () => {
  const asGrid = (title: string) => {
    const rows = BOOKS.trim().split(/\r?\n/).slice(1);
    const cells = rows.map((row) => row.split(","));
    const lines = Array.from({ length: 30 }, (_, night) => cells.slice(4 * night, 4 * night + 4));
    const header = ["Date", ...lines[0].map(([, room]) => room)];
    return [title, header, ...lines.map((line) => [line[0][0], ...line.map(([, , units]) => units)])].join("|");
  };

  test.for(
    Object.entries({
      "a table of what is on the books": house("inn-rooms inn-on-the-books"),
      "the same under Rooms sold": { ...house("inn-rooms"), Sold: BOOKS.replace("On the books", "Rooms sold") },
      "the same as a grid": { ...house("inn-rooms"), Grid: asGrid("On the books") },
      "a morning report": house("inn-morning-report"),
      "a morning report and the rooms": house("inn-rooms inn-morning-report"),
      "rooms left after the rooms": house("inn-rooms inn-rooms-left"),
      "rooms left before the rooms": house("inn-rooms-left inn-rooms"),
      "its keys": house("inn-keys inn-on-the-books"),
      "rooms and rates in one table": house("inn-rooms-and-rates inn-on-the-books"),
    }),
  )("has 21, 0 and 19 rooms left by %s", ([, sheets]) => {
    for (const dates of [JANUARY, {}]) {
      const { totals } = read({ ...house("inn-last-year inn-rates"), ...sheets }, dates);
      expect(firstThree(totals("Capacity"))).toEqual([21, 0, 19]);
      // Last year that night picked up 5 in its last three days, and sold 41 in all.
      expect(totals("Forecast")["2027-01-03"]).toBeGreaterThan(1);
      expect(totals("Forecast")["2027-01-03"]).toBeLessThan(8);
    }
  });

  test("without the books is planned for whole nights, and says why", () => {
    const { totals, remarks } = read(house("inn-last-year inn-rooms inn-rates"), JANUARY);
    expect(totals("Forecast")["2027-01-03"]).toBe(41);
    expect(remarks).toContain("The list ends on 2026-03-30, before 30 dates from 2027-01-01");
  });

  test("is refused where those nights must be well booked by now", () => {
    const week = { asOf: "2027-01-04", lastDate: "2027-01-08" };
    expect(faultOf(() => read(house("inn-last-year inn-rooms inn-rates"), week)).code).toBe("listEnds");
  });

  test("uses a joined sheet, or asks about it", () => {
    const Other = "Sorte,Anzahl|Standard Queen,40|Standard King,30";
    expect(faultOf(() => read({ ...house("inn-last-year"), Other }, JANUARY)).place).toBe("Other!A1");
    const Dated = BOOKS.replace("On the books", "Rooms");
    expect(faultOf(() => read({ ...house("inn-last-year"), Dated }, JANUARY)).answers).toHaveLength(3);
  });

  test("takes Rooms available beside the rooms sold for all rooms, and refuses the house's total", () => {
    const Report = house("inn-morning-report")["inn-morning-report"].replace(
      "Inventory,OTB",
      "Rooms available,Rooms sold",
    );
    expect(firstThree(read({ ...house("inn-last-year"), Report }).totals("Capacity"))).toEqual([21, 0, 19]);
    const Total = "Date,Rooms sold,ADR|2027-01-01,77,150|2027-01-02,98,150";
    expect(faultOf(() => read({ ...house("inn-last-year inn-rooms"), Total })).problem).toContain("the whole house");
  });

  test.for([
    "Date,Room type,Rate plan,Rate|2027-01-01,Standard Queen,NRF,140|2027-01-01,Standard Queen,BAR,151",
    "Room type,From,To,Rate|Standard Queen,2026-12-20,2027-01-01,151|Standard Queen,2027-01-02,2027-03-31,120",
  ])("does not take rates for bookings: %s", (Rates) => {
    expect(read({ ...house("inn-last-year inn-rooms inn-on-the-books"), Rates }).rows[0]).toMatch(
      /^2027-01-01 Standard Queen 151 \S+ 7$/,
    );
  });

  test("is asked which of two tables is right", () => {
    const sheets = house("inn-last-year inn-rooms inn-rates inn-rooms-and-rates");
    sheets["inn-rates"] = sheets["inn-rates"].replace("145", "149");
    expect(faultOf(() => read(sheets, JANUARY)).problem).toMatch(/'Standard Queen' has 145 here, and 149 in/);
  });
});

describe("a forecast's own stock", () => {
  const stockOf = (sheets) => read(sheets).reading.markets[0].products.map(({ capacity }) => capacity);

  test("oversold types take their guests from the next dearer ones", () => {
    expect(stockOf(house("overbooked"))).toEqual([0, 0, 6, 6, 2]);
  });

  test("the usual headers are known, and rooms out of order are not for sale", () => {
    expect(stockOf(house("available-rooms"))).toEqual([5, 5, 26, 23, 3]);
    expect(stockOf(house("out-of-order"))).toEqual([10, 10]);
  });

  test("all rooms less those on the books are what is left, in one table or in several", () => {
    const rows = "|2027-03-02,Twin,100,5,40,30|2027-03-02,King,110,5,20,5";
    expect(stockOf({ F: `Date,Room type,Rate,Forecast,Physical rooms,OTB${rows}` })).toEqual([10, 15]);
    const F = `Date,Room type,Rate,Forecast,Pax,OTB${rows}`;
    expect(stockOf({ F, Rooms: "Room type,Rooms|Twin,31|King,9" })).toEqual([1, 4]);
    expect(faultOf(() => read({ F: `Date,Room type,Rate,Forecast,Capacity,OTB${rows}` })).answers).toHaveLength(2);
  });

  test("a blank among numbers is asked about, and unlimited is not", () => {
    expect(faultOf(() => read(house("blank-stock")))).toMatchObject({ code: "blankStock", place: "'blank-stock'!D3" });
    expect(stockOf({ F: house("blank-stock")["blank-stock"].replaceAll(",,", ",unlimited,") })[1]).toBeUndefined();
  });

  test("a net pickup of −2 is no demand and two rooms more", () => {
    expect(read(house("negative-pickup")).rows[0]).toBe("2027-06-15 Twin 140 0 8");
  });
});

describe("like nights", () => {
  test("those at a list's edges teach nothing", () => {
    const dates = { firstDate: "2027-03-01", lastDate: "2027-03-09" };
    const { totals, remarks } = read(house("list-starts-late list-starts-late-rooms"), dates);
    // Six arrive a day and stay a week, so every whole night is full, and had more demand than its 42 rooms.
    expect(Math.min(...Object.values(totals("Forecast")))).toBeGreaterThan(42);
    expect(remarks).toContain("Not planned: 3 dates from 2027-03-04");
  });

  const NEW_YEAR = { firstDate: "2027-12-29", lastDate: "2028-01-01" };

  test("New Year's Eve is matched by its date, and teaches no other night", () => {
    const { rows } = read(house("new-year new-year-rooms"), NEW_YEAR);
    expect(rows.filter((row) => row.includes("Twin"))).toEqual([
      "2027-12-29 Twin 100 10 40",
      "2027-12-30 Twin 100 10 40",
      "2027-12-31 Twin 250 48 40",
      "2028-01-01 Twin 100 10 40",
    ]);
  });

  test("she can match any other", () => {
    const Like = "Date,Like date|2027-12-29,2026-12-31";
    expect(read({ ...house("new-year new-year-rooms"), Like }, NEW_YEAR).rows[0]).toBe("2027-12-29 Twin 250 48 40");
  });
});

describe("a list with the coming nights", () => {
  const hotel = simulateHotel({ days: 560, rooms: { Standard: 18, Superior: 9, Suite: 3 } });
  const [morning, Rooms] = [START + 450, roomsCsv(hotel.rooms)];
  const List = listCsv(hotel.bookings, morning);
  const coming = hotel.bookings.filter(
    ({ bookedOn, cancelledOn = Infinity, arrival, nights }) =>
      bookedOn < morning && cancelledOn >= morning && arrival <= morning + 3 && arrival + nights > morning + 3,
  );
  const night = isoOf(morning + 3);

  test("is planned for the 90 nights from its morning, at its latest rates", () => {
    const { totals, rows, remarks } = read({ List, Rooms });
    expect(Object.keys(totals("Forecast"))).toEqual(Array.from({ length: 90 }, (_, at) => isoOf(morning + at)));
    expect(totals("On the books")[night]).toBe(coming.length);
    expect(totals("Capacity")[night]).toBe(30 - coming.length + totals("Cancellations")[night]);
    expect(rows.slice(0, 3).map((row) => row.split(" ")[2])).toEqual(["100", "130", "160"]);
    expect(remarks).toContain("Join a table of your rates");
  });

  test("is planned only as far as its rates go, unless a last date is given", () => {
    const types = Rooms.split(/[|\n]/)
      .slice(1)
      .filter(Boolean)
      .map((row) => row.split(",")[0]);
    const ratesFrom = (first: number) =>
      ["Room type,From,To,Rate", ...types.map((type) => `${type},${isoOf(first)},${isoOf(morning + 41)},130`)].join(
        "|",
      );
    const nightsWith = (Rates: string, settings = {}) => {
      const { totals, remarks } = read({ List, Rooms, Rates }, settings);
      return [Object.keys(totals("Forecast")).length, remarks.includes("where your rates end")];
    };
    expect(nightsWith(ratesFrom(morning))).toEqual([42, true]);
    expect(nightsWith(ratesFrom(morning), { lastDate: isoOf(morning + 49) })).toEqual([50, false]);
    expect(nightsWith(ratesFrom(morning + 5))).toEqual([90, false]);
  });

  test("gives just what the whole list gives as of that morning", () => {
    const [then, whole] = [
      read({ List, Rooms }),
      read({ List: listCsv(hotel.bookings), Rooms }, { asOf: isoOf(morning) }),
    ];
    expect(whole.reading.outlook).toEqual(then.reading.outlook);
    expect(whole.reading.totals).toEqual(then.reading.totals);
    expect([whole.rows, whole.remarks]).toEqual([then.rows, then.remarks]);
  });

  test("gives her own forecast the rooms left, whichever is the main table", () => {
    const Own = [
      "Date,Room type,Rate,Forecast",
      ...["Standard", "Superior", "Suite"].map(
        (room) => `${night},${room},${room === "Standard" ? 100 : room === "Suite" ? 160 : 130},7`,
      ),
    ].join("|");
    const left = read({ List, Rooms }).totals("Capacity")[night];
    for (const sheets of [
      { List, Rooms, Own },
      { Own, List, Rooms },
    ]) {
      const { reading } = read(sheets);
      const { products } = reading.markets.find(({ name }) => name === night);
      expect(products.map(({ forecast }) => forecast)).toEqual([7, 7, 7]);
      expect(products.reduce((sum, { capacity }) => sum + capacity, 0)).toBe(left);
    }
  });

  test("counts run-of-house guests and rooms out of order against the house", () => {
    const left = (sheets) => read({ Rooms, ...sheets }).totals("Capacity")[isoOf(morning + 80)];
    const guest = `\n0,${isoOf(morning - 1)},${isoOf(morning + 80)},1,Run of house,90,Confirmed,`;
    const plain = left({ List });
    expect(left({ List, Works: `Date,Room type,Out of order|${isoOf(morning + 80)},Superior,4` })).toBe(plain - 4);
    expect(read({ Rooms, List: List + guest }).totals("On the books")[isoOf(morning + 80)]).toBe(
      read({ Rooms, List }).totals("On the books")[isoOf(morning + 80)] + 1,
    );
  });

  test("names the cause where it has no room counts, no history, or a booking after its own arrival", () => {
    expect(faultOf(() => read({ List }, { aim: "to plan" })).problem).toContain("how many rooms");
    const ahead = listCsv(
      hotel.bookings.filter(({ arrival }) => arrival >= morning),
      morning,
    );
    expect(faultOf(() => read({ List: ahead, Rooms })).problem).toContain("no history");
    const slip = `${List}\n0,2062-01-05,${night},1,Suite,160,Confirmed,`;
    expect(faultOf(() => read({ List: slip, Rooms })).problem).toContain(`after its own arrival on ${night}`);
  });

  test("does not lose a type whose count is blank or missing, and spells it as the rooms do", () => {
    expect(faultOf(() => read({ List, Rooms: Rooms.replace("18", "") }))).toMatchObject({
      code: "blankStock",
      place: "Rooms!A2",
    });
    expect(faultOf(() => read({ List, Rooms: Rooms.replace("Standard,18\n", "") })).problem).toContain(
      "no stock for 'Standard'",
    );
    expect(read({ List: List.replace("Standard", "STANDARD."), Rooms }).rows).toEqual(read({ List, Rooms }).rows);
  });

  test("leaves out the nights past an export that was cut short", () => {
    const cut = listCsv(
      hotel.bookings.filter(({ arrival }) => arrival < morning + 5),
      morning,
    );
    const { totals, remarks } = read({ List: cut, Rooms }, { lastDate: isoOf(morning + 9) });
    expect(Object.keys(totals("Capacity"))).toHaveLength(5);
    expect(remarks).toMatch(/Not planned: 5 dates .* The list ends with the arrivals of/);
  });

  test("says what it does without booking dates, and without last year", () => {
    const today = isoOf(morning);
    const undated = read({ List, Rooms }, { today, columns: { "Booked on": "Not used", "Cancelled on": "Not used" } });
    expect(undated.remarks).toContain("last year's sales on the same weekday, less what is on the books");
    expect(undated.totals("Capacity")[night]).toBe(30 - coming.length);
    const short = listCsv(
      hotel.bookings.filter(({ arrival }) => arrival > morning - 100),
      morning,
    );
    expect(read({ List: short, Rooms }).remarks).toContain("rests on the recent weeks alone");
  });
});

test("snapshots show the pickup", () => {
  // Every night has 4 Twins and 2 Kings a week ahead, and ends with 10 and 5.
  const rows = Array.from({ length: 43 }, (_, day) => START + day).flatMap((morning) =>
    [
      [0, 10, 5],
      [7, 4, 2],
    ].flatMap(([lead, ...units]) =>
      ["Twin", "King"].map((room, at) => [isoOf(morning), isoOf(morning + lead), room, 100, units[at]].join()),
    ),
  );
  const { rows: outlook } = read({
    Pace: ["As of,Date,Room type,Rate,On the books", ...rows].join("|"),
    Rooms: "Room type,Rooms|Twin,20|King,10",
  });
  expect(outlook.slice(-2)).toEqual([`${isoOf(START + 49)} Twin 100 6 16`, `${isoOf(START + 49)} King 100 3 8`]);
});
