// Tables as their owners keep them. All are made up, and the expected rows were counted by eye from them.
import { describe, expect, test } from "vitest";
import { finish } from "../../src/engine/numerics/work";
import { readTables } from "../../src/tables/read-tables";
import { columnsIn } from "../../src/tables/reshape/column-guesses";
import { read, sheet } from "./sheets";
import { faultOf } from "./support";

const LIST =
  "Booking,Arrival,Nights,Room type,Rate,Status,Adults|" +
  "1,2026-03-02,2,Twin,100,In,2|2,2026-03-02,1,Twin,110,In,1|3,2026-03-02,1,Suite,200,In,2|" +
  "4,2026-03-03,1,twin,120,In,2|5,2026-03-03,1,Suite,250,Cancelled,2|6,2026-03-03,1,Twin,0,In,1|" +
  "7,2026-03-04,1,Twin,90,In,2|8,2026-03-04,1,Suite,200,In,3|Total,,10,,1070,,15";
const RATES = "Date,Twin,Suite|2026-03-02,105,205|2026-03-03,125,255|2026-03-04,95,215";
const ROOMS = "Room type,Rooms|Twin,10|Suite,2";

describe("a list of reservations", () => {
  test("is counted by arrival, without what was cancelled or free, and with a row where nothing sold", () => {
    const { rows, remarks, reading } = read({ List: LIST });
    // Twins usually go for 105, so the 3rd stood at 120/105 of the usual.
    expect(rows).toEqual([
      "2026-03-02 Twin 105 2",
      "2026-03-02 Suite 200 1",
      "2026-03-03 Twin 120 1",
      "2026-03-03 Suite 228.57 0",
      "2026-03-04 Twin 90 1",
      "2026-03-04 Suite 200 1",
    ]);
    expect(reading.totals).toMatchObject({ bookings: 7, free: 1, leftOut: { cancelled: 1 } });
    expect(remarks).toContain("no price for what did not sell");
  });

  test("is counted by night, from the nights or from the departure", () => {
    const byDeparture = "Arrival,Departure,Room,Rate|2026-03-02,2026-03-04,Twin,100|2026-03-03,2026-03-04,Twin,120";
    // The free room takes stock, and leaves the price alone.
    expect(read({ List: LIST }, { countBy: "night" }).rows).toContain("2026-03-03 Twin 110 3");
    expect(read({ byDeparture }, { countBy: "night" }).rows).toEqual([
      "2026-03-02 Twin 100 1",
      "2026-03-03 Twin 110 2",
    ]);
  });

  test("takes its prices from a grid of rates", () => {
    const { rows, reading } = read({ List: LIST, Rates: RATES });
    expect(rows.slice(2, 4)).toEqual(["2026-03-03 Twin 125 1", "2026-03-03 Suite 255 0"]);
    expect(reading.history.doubts).toEqual([]);
  });

  test("order lines add up their quantities, whatever the time of day", () => {
    const lines =
      "Order date,Item,Unit price,Qty|2026-03-02 09:15,Pen,2,3|2026-03-02 17:40,Pen,4,1|2026-03-03 10:00,Pen,2,5|2026-03-03 11:00,Pen,2,1";
    expect(read({ lines }).rows).toEqual(["2026-03-02 Pen 2.5 4", "2026-03-03 Pen 2 6"]);
  });

  test("of several stations is counted for each", () => {
    const rentals =
      "Booking,Station,Pickup date,Car class,Rate|1,Port,2026-03-02,Van,50|2,Town,2026-03-02,Van,40|3,Port,2026-03-02,Van,50";
    expect(read({ rentals }).rows).toEqual(["2026-03-02 · Port Van 50 2", "2026-03-02 · Town Van 40 1"]);
  });

  test.each([
    ["2,2026-03-02,1,Twin,110", "2,2026-03-32,1,Twin,110", "notADate", "List!B3"],
    ["2,2026-03-02,1,Twin,110", "2,2026-03-02,1,,110", "blankName", "List!D3"],
    ["2,2026-03-02,1,Twin,110", "2,2026-03-02,1,Twin,ask", "notANumber", "List!E3"],
    ["2,2026-03-02,1,Twin,110", "2,2026-03-02,-1,Twin,110", "badStay", "List!C3"],
  ])("with %s as %s names the cell", (sound, slip, code, place) => {
    expect(faultOf(() => read({ List: LIST.replace(sound, slip) }, { countBy: "night" }))).toMatchObject({
      code,
      place,
    });
  });
});

describe("wide tables", () => {
  const LONG = ["2026-03-02 Twin 100 6", "2026-03-02 Suite 140 3", "2026-03-03 Twin 110 4", "2026-03-03 Suite 170 0"];

  test.each(
    Object.entries({
      "dates across":
        "Room,Measure,2026-03-02,2026-03-03,Total|Twin,Rate,100,110,|,Sold,6,4,10|Suite,Rate,140,170,|,Sold,3,0,3",
      "products across":
        "Date,Measure,Twin,Suite|2026-03-02,Rate,100,140|2026-03-02,Sold,6,3|2026-03-03,Rate,110,170|2026-03-03,Sold,4,0",
      "a column for each product and measure":
        "Date,Twin Rate,Twin Sold,Suite Rate,Suite Sold|2 Mar 2026,100,6,140,3|3 Mar 2026,110,4,170,0",
      "two rows of headers": ",Twin,,Suite,|Date,Rate,Sold,Rate,Sold|02.03.2026,100,6,140,3|03.03.2026,110,4,170,0",
    }),
  )("%s", (_, grid) => {
    expect(read({ grid }).rows.toSorted()).toEqual(LONG.toSorted());
  });

  test("a grid of sales beside a grid of rates", () => {
    const sheets = {
      Sold: "Date,Twin,Suite|2026-03-02,6,3|2026-03-03,4,0",
      Rates: "Room,2026-03-02,2026-03-03|Twin,100,110|Suite,140,170",
    };
    expect(read(sheets).rows).toEqual(LONG);
  });

  test("she can say what a grid's figures are", () => {
    const sheets = {
      Plan: "Date,Room,Rate,Forecast|2026-03-02,Twin,100,6|2026-03-02,Suite,140,3",
      Other: "Date,Twin,Suite|2026-03-02,9,2",
    };
    expect(read(sheets, { columns: { Other: "Capacity" } }).rows).toEqual([
      "2026-03-02 Twin 100 6 9",
      "2026-03-02 Suite 140 3 2",
    ]);
  });

  test("choices: a price of 0 was not on offer, and no choice is a shopper who left", () => {
    expect(read({ log: "obs,price.A,price.B,choice|1,10,20,B|2,11,0,a|3,12,22,none" }).rows).toEqual([
      "1 A 10 0",
      "1 B 20 1",
      "2 A 11 1",
      "3 A 12 0",
      "3 B 22 0",
    ]);
  });

  test("choices by code get their names from the product's column", () => {
    const log = "Booking,Room type,Code,Price_1,Price_2|7,Twin,1,10,20|8,Suite,2,11,21";
    expect(read({ log }).rows).toEqual(["7 Twin 10 1", "7 Suite 20 0", "8 Twin 11 0", "8 Suite 21 1"]);
  });

  test("a fault is named by the cell that it came from", () => {
    const grid =
      "Room,Measure,2026-03-02,2026-03-03|Twin,Rate,100,110|Twin,Sold,6,4|Suite,Rate,140,170|Suite,Sold,3,-1";
    expect(faultOf(() => read({ grid }))).toMatchObject({ code: "negative", place: "grid!D5" });
    expect(faultOf(() => read({ log: "obs,price.A,price.B,choice|1,10,20,B|2,11,9,C" })).place).toBe("log!D3");
  });
});

describe("dates", () => {
  const forecast = (...dates: string[]) => ({
    F: ["Date,Room,Rate,Forecast", ...dates.flatMap((date) => [`"${date}",A,1,1`, `"${date}",B,1,1`])].join("|"),
  });
  const datesOf = (...given: Parameters<typeof read>) => read(...given).reading.markets.map(({ label }) => label);

  test("in any spelling are one", () => {
    expect(
      datesOf(forecast("2027/1/4", "5 Jan 2027", "January 6, 2027", "Thu 7-Jan-27", "8.1.2027", "9. Januar 2027")),
    ).toEqual([4, 5, 6, 7, 8, 9].map((day) => `2027-01-0${day}`));
  });

  test("take their order from one that reads in one way only, or from her", () => {
    expect(datesOf(forecast("1/4/2027", "1/13/2027"))).toEqual(["2027-01-04", "2027-01-13"]);
    expect(datesOf(forecast("1/4/2027", "13/4/2027"))).toEqual(["2027-04-01", "2027-04-13"]);
    expect(datesOf(forecast("1/4/2027", "1/5/2027"), { dateOrder: "mdy" })).toEqual(["2027-01-04", "2027-01-05"]);
  });

  test("are not guessed", () => {
    const { reading, remarks } = read(forecast("1/4/2027", "1/5/2027"));
    expect(reading.markets.map(({ label }) => label)).toEqual(["1/4/2027", "1/5/2027"]);
    expect(remarks).toContain("set the date order");
  });

  test("that do not exist are named", () => {
    expect(faultOf(() => read(forecast("2026-04-30", "2026-04-33")))).toMatchObject({
      code: "notADate",
      place: "'F'!A4",
    });
  });

  test("may stand in several columns", () => {
    const parts = "Day,Month,Year,Room,Rate,Forecast|4,January,2027,A,1,1|4,January,2027,B,1,1|4,January,2028,A,1,1";
    expect(datesOf({ parts })).toEqual(["2027-01-04", "2028-01-04"]);
  });
});

describe("joins", () => {
  const FORECAST = "Date,Room type,Forecast|2027-03-01,Twin,8|2027-03-01,Suite,1|2027-03-02,Twin,5|2027-03-02,Suite,2";
  const NEXT = "Room type,1 Mar 2027,2 Mar 2027|TWIN,115,119|SUITE,215,219";
  const MARCH = { firstDate: "2027-03-01", lastDate: "2027-03-02", aim: "to plan" };

  test("a forecast takes rates by date and stock by product", () => {
    expect(read({ FORECAST, NEXT, ROOMS }).rows).toEqual([
      "2027-03-01 Twin 115 8 10",
      "2027-03-01 Suite 215 1 2",
      "2027-03-02 Twin 119 5 10",
      "2027-03-02 Suite 219 2 2",
    ]);
  });

  test("a product without stock is not given an endless one", () => {
    expect(faultOf(() => read({ FORECAST, NEXT, ROOMS: ROOMS.replace("Suite", "Suit") }))).toMatchObject({
      code: "noStock",
      problem: expect.stringContaining("'Suite'"),
    });
  });

  test("last year stands in for a forecast, Monday for Monday and night by night", () => {
    const list = LIST.replace("|1,", "|0,2026-03-01,1,Twin,100,In,2|1,");
    expect(read({ list, RATES, ROOMS }, MARCH).rows).toEqual([
      "2027-03-01 Twin 105 2 10",
      "2027-03-01 Suite 205 1 2",
      "2027-03-02 Twin 125 3 10",
      "2027-03-02 Suite 255 0 2",
    ]);
    expect(read({ list, RATES, NEXT, ROOMS }, MARCH).rows[0]).toBe("2027-03-01 Twin 115 2 10");
    expect(read({ list, NEXT, RATES, ROOMS }, MARCH).rows[0]).toBe("2027-03-01 Twin 115 2 10");
  });

  test("a time of year that the history lacks is refused", () => {
    expect(
      faultOf(() => read({ LIST }, { ...MARCH, firstDate: "2027-07-01", lastDate: "2027-07-02" })).problem,
    ).toContain("runs from 2026-03-02 to 2026-03-04");
  });

  test("a forecast of totals is shared out as the history's six twin nights and two suite nights were", () => {
    expect(read({ Totals: "Date,Forecast|2027-03-01,80|2027-03-02,16", LIST, NEXT }).rows).toEqual(
      ["2027-03-01 Twin 115 60", "2027-03-01 Suite 215 20", "2027-03-02 Twin 119 12", "2027-03-02 Suite 219 4"].map(
        (row) => expect.stringMatching(new RegExp(`^${row}(\\.0+\\d)? unlimited$`)),
      ),
    );
  });

  test("rates alone are no table to plan from", () => {
    expect(faultOf(() => read({ RATES })).code).toBe("noDemand");
  });
});

describe("her choices", () => {
  const EXPORT =
    "arr_year,arr_date_month,res_room_type,Rate,avg_price,Fcst Rooms,Region|2027,May,A,9,100,5,North|2027,May,B,9,120,6,North|2027,May,A,9,90,7,South";

  test("win over the headers that OPQ knows, and keep some rows", () => {
    const columns = { res_room_type: "Product", AVG_PRICE: "Price", "Fcst Rooms": "Forecast" };
    const { rows, remarks } = read(
      { EXPORT },
      { columns, filters: [{ header: "Region", value: "north", keeps: true }] },
    );
    expect(rows).toEqual(["A 100 5", "B 120 6"]);
    expect(remarks).toContain("'arr_year', 'Rate'");
    expect(
      faultOf(() => read({ EXPORT }, { columns, filters: [{ header: "Region", value: "East", keeps: true }] })).cure,
    ).toContain("'North' or 'South'");
  });

  test("are guessed at only where no header is known", () => {
    expect(columnsIn(sheet("E", EXPORT)).flatMap(({ header, guess }) => (guess ? `${header}: ${guess}` : []))).toEqual([
      "arr_year: Date",
      "arr_date_month: Date",
      "res_room_type: Product",
      "Fcst Rooms: Forecast",
    ]);
  });

  test("hidden rows are counted, and left out on request", () => {
    const grid = { ...sheet("S", "Product,Price,Forecast|A,1,2|B,3,4|C,5,6"), hiddenRows: new Set([2]) };
    const tableWith = (settings) =>
      finish(readTables([grid], { columns: new Map(), filters: [], settings }, { aim: "to read" }));
    expect(tableWith({})).toMatchObject({
      table: { rows: [1, 2, 3] },
      remarks: [{ text: expect.stringContaining("with its 1 hidden row") }],
    });
    expect(tableWith({ hiddenRows: "skip" }).table.rows).toEqual([1, 3]);
  });
});

describe("a history that is to be planned from", () => {
  const days = (prices: (day: number) => number[], shoppers: number) =>
    [
      "Date,Room,Rate,Sold,Shoppers",
      ...Array.from({ length: 9 }, (_, day) => {
        const weights = prices(day).map((price, room) => Math.exp((100 + 40 * room - price) / 20));
        const sold = weights.map((weight) => Math.round((300 * weight) / (1 + weights[0] + weights[1])));
        return sold
          .map((units, room) => [`2026-03-0${day + 1}`, "AB"[room], prices(day)[room], units, shoppers].join())
          .join("|");
      }),
    ].join("|");
  const varied = (day: number) => [90 + 5 * (day % 5), 130 + 10 * (day % 3)];

  test("stands for the shoppers where it can", () => {
    expect(read({ H: days(varied, 300) }, { aim: "to plan" }).reading.kind).toBe("history");
  });

  test("keeps its mix and asks, where all rates move together", () => {
    const { reading, rows } = read({ H: days((day) => [100 + day, 140 + day], 300) }, { aim: "to plan" });
    expect(reading.historyEstimates).toMatchObject({
      settings: {},
      sentences: [expect.stringContaining("all move together")],
    });
    expect(rows.map((row) => row.split(" ").slice(0, 2).join())).toEqual(["A,104", "B,144"]);
  });

  test("does not take visitors for shoppers, and still gives its scale of 20", () => {
    const { reading } = read({ H: days(varied, 9000) }, { aim: "to plan" });
    expect(reading.kind).toBe("forecast");
    expect(reading.historyEstimates?.settings.scale).toBeCloseTo(20, 0);
    expect(reading.historyEstimates?.sentences[1]).toContain("just looking");
  });

  test("gives a forecast its scale and the doubt in it", () => {
    const { reading } = read({ F: "Room,Rate,Forecast|A,100,5|B,140,6", H: days(varied, 300) }, { aim: "to plan" });
    expect(reading.historyEstimates?.settings).toEqual({
      scale: expect.closeTo(20, 0),
      scaleRange: expect.closeTo(1.15, 0.7),
    });
  });
});

describe("a list as a hotel or a car counter exports it", () => {
  const HEADER = "Booking,Arrival,Nights,Room type,Rate,Status";
  const stays = (rows: string[], header = HEADER) => [header, ...rows.map((row, at) => `${at + 1},${row}`)].join("|");
  const MARCH = stays([
    "2026-03-02,1,Twin,100,Returned",
    "2026-03-02,0,Suite,200,Returned",
    "2026-03-03,3,Twin,120,Returned",
  ]);
  const NEXT_YEAR = { aim: "to plan", firstDate: "2027-03-01", lastDate: "2027-03-03" };

  test("counts a returned car, also one that is back the same day, and stops at the last arrival", () => {
    const { rows } = read({ MARCH: MARCH.replace("Nights", "Rental days") }, { countBy: "night" });
    expect(rows).toEqual(["2026-03-02 Twin 100 1", "2026-03-02 Suite 200 1", "2026-03-03 Twin 120 1"]);
  });

  test("has its arrival guessed before the date of booking, with its departure, nights and status", () => {
    const pms =
      "Made,Arr. Day,Dep. Day,Stay Nts,Kat Zi,Amt Rate,Res Stat|2026-01-05,2026-03-02,2026-03-04,2,Twin,100,CXL|2026-01-06,2026-03-02,2026-03-03,1,Twin,110,OUT";
    expect(columnsIn(sheet("Pms", pms)).map(({ guess }) => guess)).toEqual([
      undefined,
      "Date",
      "Departure",
      "Nights",
      "Product",
      "Price",
      "Status",
    ]);
  });

  test("uses a column that changes the count, by its values", () => {
    const list = stays(
      ["2026-03-02,2026-03-04,Twin,100,Storno", "2026-03-02,2026-03-03,Twin,90,Ok"],
      "Booking,Arrival,Abreise,Room type,Rate,Stand",
    );
    expect(read({ list }).reading.totals).toMatchObject({ bookings: 1, roomNights: 1, leftOut: { cancelled: 1 } });
  });

  test("takes a price for the whole stay, also under the header of a rate", () => {
    const rows = [1, 3].flatMap((nights) => Array(5).fill(`2026-03-02,${nights},Twin,${100 * nights},In`));
    expect(read({ List: stays(rows, HEADER.replace("Rate", "Stay total")) }).rows).toEqual(["2026-03-02 Twin 100 10"]);
    expect(read({ List: stays(rows) }).rows).toEqual(["2026-03-02 Twin 100 10"]);
  });

  test("is still a list when its first rows are left out", () => {
    const list = stays(
      [...Array(5).fill("2026-03-02,1,Twin,100,Town"), "2026-03-02,1,Twin,80,Port"],
      HEADER.replace("Status", "Station"),
    );
    expect(read({ list }, { filters: [{ header: "Station", value: "Port", keeps: true }] }).rows).toEqual([
      "2026-03-02 Twin 80 1",
    ]);
  });

  test("may come in a file for each month", () => {
    const { rows } = read({ MARCH, April: `${HEADER}|4,2026-04-01,1,Twin,130,In` });
    expect(rows.at(-1)).toBe("2026-04-01 Twin 130 1");
    expect(rows[0]).toBe("2026-03-02 Twin 100 1");
  });

  test("may count rooms under the header that the table of rooms has too", () => {
    const list = stays(["2026-03-02,1,Twin,100,3", "2026-03-02,1,Suite,200,1"], HEADER.replace("Status", "Rooms"));
    expect(read({ list, ROOMS }, { ...NEXT_YEAR, columns: { Rooms: "Sold" } }).rows).toEqual([
      "2027-03-01 Twin 100 3 10",
      "2027-03-01 Suite 200 1 2",
    ]);
  });

  test("follows next year's rates: closed is off sale, and what they lack is named", () => {
    const { rows, remarks } = read(
      {
        LIST: LIST.replace("1,2026-03-02,2", "1,2026-03-02,1"),
        Rates: "Date,Twin,STE|2027-03-01,CLOSED,210|2027-03-02,130,210",
      },
      NEXT_YEAR,
    );
    expect(rows[0]).toMatch(/^2027-03-01 Twin .* never$/);
    expect(remarks).toContain("where 'Rates' has none: for 'Suite', and for 1 date from 2027-03-03");
  });

  test("is refused where the stock has a product in another spelling", () => {
    expect(faultOf(() => read({ LIST, Rooms: ROOMS.replace("Twin", "Twin room") }, NEXT_YEAR)).problem).toMatch(
      /no stock for 'Twin'.* 'Twin room'/,
    );
  });

  test("is asked about where its headers are unknown, also beside a table of stock", () => {
    const list = "Nr,Tag,Zimmer,Betrag|1,2026-03-02,Twin,100|2,2026-03-02,Twin,90";
    expect(faultOf(() => read({ list, ROOMS })).code).not.toBe("noDemand");
  });
});

test("a name typed in several ways is one product or one type, and spaces around a grid's headers do not matter", () => {
  expect(read({ List: LIST.replace(",twin,", ",Ｔwin.,") }).rows).toEqual(read({ List: LIST }).rows);
  expect(read({ List: LIST, Rates: RATES.replaceAll(",", ", ") }).rows).toContain("2026-03-03 Suite 255 0");
  const types = "Room,Shopper type,Rate,Forecast|A,Work,10,1|B,work.,20,2|A,Fun,10,3|B,Fun,20,4";
  expect(read({ types }).rows).toEqual(["A Work 10 1", "A Fun 10 3", "B Work 20 2", "B Fun 20 4"]);
});
