// From made-up lists to the products to give. The expected rows were worked out by eye.
import { describe, expect, test } from "vitest";
import { labelOf } from "../../src/cells/cell";
import { dayOf, isoOf } from "../../src/engine/numerics/days";
import { finish } from "../../src/engine/numerics/work";
import { assignmentOf, type PoolSources } from "../../src/pricing/assignment";
import { assignmentWords } from "../../src/pricing/wording/assignment-words";
import { assignmentLayout, assignmentRows } from "../../src/sheets/assignment-sheet";
import { readLastLoad } from "../../src/sheets/last-load";
import { valuesIn } from "../../src/sheets/row-checks";
import { opaqueTest } from "../../src/tables/lists/opaque-names";
import { readTables } from "../../src/tables/read-tables";
import { listCsv, roomsCsv, simulateHotel, START } from "../support/simulated-hotel";
import { read, sheet } from "../tables/sheets";

const HEADER = "Booking,Arrival,Nights,Room type,Rate,Rate code,Given,Rooms,Status";
const list = (...rows: string[]) =>
  [HEADER, ...rows.map((row) => `${row},Confirmed`.replace("Cancelled,Confirmed", "Cancelled"))].join("|");
const ROOMS = "Room type,Rooms,Pool|Standard,1,no|Superior,2,yes|Deluxe,1,yes";

function assign(sheets: Record<string, string>, settings = {}, sources: PoolSources = {}) {
  const grids = Object.entries(sheets).map(([name, text]) => sheet(name, text));
  const search = { aim: "to assign", areJoined: true, today: dayOf("2027-03-01") } as const;
  const { books, markets } = finish(readTables(grids, { columns: new Map(), filters: [], settings }, search));
  const assignment = finish(assignmentOf(books, { markets, settings }, sources));
  const { headline, notes, warnings } = assignmentWords(assignment);
  const [header, ...rows] = assignmentRows(assignment).map((row) => valuesIn(row).map(labelOf).join());
  return {
    header,
    widths: assignmentLayout(assignment).columnWidths,
    rows,
    give: assignment.lines.map(({ give }) => give),
    words: [headline, ...notes, ...warnings].join("\n"),
  };
}

test("the sheet leaves a gap after its longest headers", () => {
  const { header, widths } = assign({ List: list("1,2027-03-02,1,Superior,90,ROH,,1"), Rooms: ROOMS });
  // Bold letters in a stand-in font are a fifth wider than a column's unit.
  for (const name of ["Second choice", "Tightest night"])
    expect(widths[header.split(",").indexOf(name)]).toBeGreaterThanOrEqual(1.2 * name.length + 1);
});

test.for([
  ["Run of house", undefined, true],
  ["Mystery car", undefined, true],
  ["Standard", "ROH-BB", true],
  ["Standard", "saver ", true],
  ["Saver", undefined, true],
  ["ROH", undefined, true],
  ["Standard", "BAR", false],
  ["Standard", "Surprise weekend", false],
  ["Standard", "Rohde Ltd", false],
  ["Standard", "SAVER2", false],
  ["Mystery Suite", undefined, false],
] as const)("%s at the rate %s is opaque: %s", ([product, rateCode, isOpaque]) => {
  expect(opaqueTest({ opaqueName: "SAVER" }, ["Standard", "Mystery Suite", "ROH"])({ product, rateCode })).toBe(
    isOpaque,
  );
});

test("without a history, guests in house and later arrivals count, and cancelled and past bookings do not", () => {
  const { header, rows, words } = assign({
    List: list(
      "1,2027-02-27,4,Superior,120,BAR,,1",
      "2,2027-03-02,1,Superior,120,BAR,,1",
      "3,2027-03-01,3,Run of house,99,,,1",
      "4,2027-03-02,2,Standard,99,ROH,,1",
      "5,2027-03-03,1,Standard,99,ROH,,1",
      "6,2027-03-03,1,Run of house,99,,,1,Cancelled",
      "7,2027-02-20,1,Run of house,99,,,1",
    ),
    Rooms: ROOMS,
  });
  expect(header).toBe("Booking,Arrival,Nights,Give,Second choice,Tightest night,Rooms,Note");
  expect(rows).toEqual([
    "3,2027-03-01,3,Deluxe,,2027-03-01,1,",
    "4,2027-03-02,2,,,2027-03-02,1,Fits nowhere in the pool. Free outside it: Standard",
    "5,2027-03-03,1,Superior,,2027-03-03,1,",
  ]);
  expect(words).toMatch(
    /^3 opaque bookings .* 1 has no room.*\nPool: Superior, Deluxe [^]*no forecast[^]*No room for booking '4'/,
  );
});

describe("a guest for two nights", () => {
  const GUEST = "9,2027-03-01,2,ROH,99,,,1";
  const give = (rows: string[], more = {}) => assign({ List: list(GUEST, ...rows), Rooms: ROOMS, ...more }).give;

  test("gets the type with the most left", () => expect(give([])).toEqual(["Superior"]));

  test.for(
    Object.entries({
      "rooms out of order": [[], { Repairs: "Date,Room type,Out of order|2027-03-02,Superior,2" }],
      "a booking of two rooms": [["1,2027-03-02,1,Superior,120,BAR,,2"]],
      "guests who were upgraded": [["1,2027-02-27,3,Standard,90,BAR,Superior,2"]],
      "opaque guests in house": [["1,2027-02-27,3,ROH,90,,superior,2"]],
      "an oversold cheaper type": [
        ["1,2027-03-02,1,Standard,90,BAR,,3", "2,2027-04-01,1,Superior,120,BAR,,1", "3,2027-04-01,1,Deluxe,150,BAR,,1"],
      ],
      "a table of what is on the books": [
        [],
        { Books: "Date,Room type,On the books|2027-03-01,Superior,0|2027-03-02,Superior,2" },
      ],
      "the seller's own forecast": [
        [],
        { Forecast: "Date,Room type,Forecast|2027-03-01,Superior,0|2027-03-02,Superior,1" },
      ],
      "its cost": [[], { Rooms: "Room type,Rooms,Cost|Superior,2,30|Deluxe,1,20" }],
    }) as [string, [string[], object?]][],
  )("is kept from it by %s", ([, [rows, more]]) => expect(give(rows, more)).toEqual(["Deluxe"]));
});

test("a room that was given stays, unless the system fills that column for everyone", () => {
  const rows = (given: string) =>
    assign({
      List: list("1,2027-03-01,1,Deluxe,99,ROH,Deluxe,1", `2,2027-03-05,1,Standard,90,BAR,${given},1`),
      Rooms: ROOMS,
    }).rows;
  expect(rows("")).toEqual(["1,2027-03-01,1,Deluxe,Superior,2027-03-01,1,Already given"]);
  expect(rows("Standard")).toEqual(["1,2027-03-01,1,Superior,Deluxe,2027-03-01,1,"]);
});

test("rows for single nights are one stay in one room, and one that has begun is not listed", () => {
  const nights = (number: number, arrival: string, type: string, dates: string[]) =>
    dates.map((date) => `${number},2027-${arrival},2027-${date},${type},99`);
  const List = [
    "Booking,Arrival,Stay date,Room type,Rate",
    ...nights(1, "02-28", "ROH", ["02-28", "03-01"]),
    ...nights(2, "03-03", "ROH", ["03-03", "03-04", "03-05"]),
    ...nights(3, "03-05", "Superior", ["03-05"]),
    ...nights(4, "03-05", "Superior", ["03-05"]),
  ].join("|");
  const { rows, words } = assign({ List, Rooms: ROOMS });
  expect(rows).toEqual(["2,2027-03-03,3,Deluxe,,2027-03-03,1,"]);
  expect(words).toContain("does not say the type of 1 opaque room in house");
});

test("today's arrivals are listed though a booking was made today", () => {
  const List =
    "Booking,Booked on,Arrival,Nights,Room type|1,2027-02-01,2027-03-01,1,ROH|2,2027-03-01,2027-03-01,1,Superior|3,2027-03-01,2027-03-01,1,Superior";
  expect(assign({ List, Rooms: ROOMS }).give).toEqual(["Deluxe"]);
});

test("each station has its own cars, and the pool of its load sheet", () => {
  const sheets = {
    List: "Booking,Station,Pickup date,Rental days,Car class|1,Airport,2027-03-02,2,Mystery car|2,Town,2027-03-02,2,Mystery car|3,Town,2027-03-03,1,Van",
    Cars: "Station,Car class,Cars|Airport,Mini,9|Airport,Van,1|Airport,SUV,2|Town,Mini,1|Town,Van,1|Town,SUV,9",
  };
  const load = sheet(
    "Load",
    'Market,Rate code,Status,Price,Discount,Allotment,Pool|Airport · 2027-03-09,M,Open,50,0.1,3,"Van, SUV"|Town · 2027-03-09,M,Open,50,0.1,3,Van',
  );
  const { header, rows, words } = assign(sheets, {}, { loaded: readLastLoad(load).rows });
  expect(header).toMatch(/Cars,Place,Note$/);
  expect(rows).toEqual([
    "1,2027-03-02,2,SUV,Van,2027-03-02,1,Airport,",
    "2,2027-03-02,2,,,2027-03-03,1,Town,Fits nowhere in the pool. Free outside it: Mini, SUV",
  ]);
  expect(words).toMatch(/Pool at Airport: Van, SUV \(from the load sheet\)[^]*No car .* tightest day/);
  expect(words).not.toMatch(/room|night/);
  expect(assign(sheets)).toMatchObject({ give: ["Mini", "SUV"], words: expect.stringContaining("no pool was given") });
});

test("a list without opaque bookings says so, and one with the seller's own name finds them", () => {
  const sheets = { List: list("1,2027-03-02,1,Standard,99,SAVER,,1"), Rooms: ROOMS };
  expect(assign(sheets)).toMatchObject({
    rows: [],
    words: expect.stringMatching(/^No opaque bookings.*\n.*opaque_name/),
  });
  expect(assign(sheets, { opaqueName: "Saver" }).give).toEqual(["Superior"]);
  expect(assign({ ...sheets, Settings: "opaque_name,Saver" }).give).toEqual(["Superior"]);
});

describe("the outlook's rooms left", () => {
  const hotel = simulateHotel({ days: 160, rooms: { Standard: 40, Superior: 30, Suite: 20 } });
  const [morning, night] = [START + 120, isoOf(START + 125)];
  const [List, Rooms] = [listCsv(hotel.bookings, morning), roomsCsv({ Standard: 80, Superior: 60, Suite: 40 })];
  const booked = (sheets: Record<string, string>, settings = {}) => {
    const { outlook } = read({ List, Rooms, ...sheets }, { lastDate: night, ...settings }).reading;
    return outlook.markets
      .at(-1)
      .products.map(({ onTheBooks, left, cancellations }) => [onTheBooks, left - cancellations]);
  };
  const withGuest = (name: string) => `${List}\n0,${isoOf(morning - 1)},${night},1,${name},90,Confirmed,`;
  const plus = (product: number) =>
    booked({}).map(([units, left], at) => (at === product ? [units + 1, left - 1] : [units, left]));

  test("lack an opaque booking under the seller's own name", () => {
    expect(booked({ List: withGuest("Our choice") }, { opaqueName: "Our choice" })).toEqual(plus(0));
  });

  test("lack it in a type that may be in the pool", () => {
    const pooled = "Room type,Rooms,Pool|Standard,80,no|Superior,60,yes|Suite,40,no";
    expect(booked({ List: withGuest("ROH"), Rooms: pooled })).toEqual(plus(1));
  });

  test("lack the opaque row of a table of what is on the books", () => {
    const Books = [
      "Date,Room type,On the books",
      ...["Standard,5", "Superior,4", "Suite,0", "ROH,3"].map((row) => `${night},${row}`),
    ].join("|");
    expect(booked({ Books })).toEqual([
      [8, 72],
      [4, 56],
      [0, 40],
    ]);
  });
});
