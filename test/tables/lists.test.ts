// Lists as systems write them. All are made up, and the expected figures were counted by eye from them.
import { describe, expect, test } from "vitest";
import { house, read } from "./sheets";
import { faultOf } from "./support";

const byNight = (sheets, more = {}) => read(sheets, { countBy: "night", ...more }).rows;
const on = (date: string, rows: string[]) => rows.filter((row) => row.startsWith(date)).map((row) => row.slice(11));
const second = (sheets, more = {}) => on("2026-03-02", byNight(sheets, more));
const answersTo = (sheets, more = {}) =>
  faultOf(() => read(sheets, more)).answers?.map(({ column, option }) =>
    column ? `${column.header}: ${column.role}` : `${option.name}: ${option.value}`,
  );

test.for<[string, string[]]>([
  ["february march", ["Twin 100 1", "King 150 2"]],
  ["march february", ["Twin 100 1", "King 150 2"]],
  ["modified-booking", ["Twin 100 1", "King 150 1"]],
  ["row-per-night", ["Twin 100 1", "King 150 1"]],
  ["several-rooms", ["Twin 100 4", "King 150 1"]],
  ["price-is-stay-total", ["Twin 100 2", "King 150 1"]],
  ["booking-site", ["Twin 100 3", "King 150 1"]],
  ["pace-snapshots", ["Twin 100 20", "King 150 10"]],
  ["status-words", ["Twin 100 2", "King 150 1"]],
  ["state-column", ["Twin 100 1", "King 150 1"]],
  ["not-canceled", ["Twin 100 1", "King 150 1"]],
  ["day-called-date", ["Twin 100 1", "King 150 1"]],
  ["day-use", ["Twin 100 1", "King 150 2"]],
])("%s on 2 March", ([names, expected]) => {
  expect(second(house(names))).toEqual(expected);
});

describe("a booking's identity", () => {
  const list = (...rows: string[]) => ({
    List: ["Booking no,Arrival,Nights,Room type,Rate,Status", ...rows].join("|"),
  });
  const [TWIN, KING, OTHER] = ["1,2026-03-02,1,Twin,100,OK", "1,2026-03-02,1,King,150,OK", "2,2026-03-02,1,Loft,90,OK"];

  test("two types side by side under one number are two rooms, and one booking", () => {
    expect(second(list(TWIN, KING, OTHER))).toEqual(["Twin 100 1", "King 150 1", "Loft 90 1"]);
    expect(read(list(TWIN, KING, OTHER)).reading.totals).toMatchObject({ bookings: 2, roomNights: 3 });
  });

  test("so are two like rows with a room number or a guest each", () => {
    const { List } = list(`${TWIN},101`, `${TWIN},102`);
    for (const header of ["Room no", "Guest name"])
      expect(second({ List: List.replace("Status", `Status,${header}`) })).toEqual(["Twin 100 2"]);
  });

  test.for([
    [[TWIN, TWIN], "Twin 100 1"],
    [[TWIN, OTHER, KING], "Loft 90 1,King 150 1"],
    [[TWIN, TWIN.replace("OK", "Cancelled"), OTHER], "Loft 90 1"],
  ] as const)("rows that cannot tell are asked about: %s", ([rows, latest]) => {
    expect(answersTo(list(...rows))).toEqual(["repeated_bookings: latest", "repeated_bookings: each"]);
    expect(second(list(...rows), { repeatedBookings: "latest" }).join()).toBe(latest);
    expect(second(list(...rows), { repeatedBookings: "each" })[0]).toMatch(/^Twin 100 [12]$/);
  });

  test("a later export's cancellation wins, in whichever order the files are given or pasted", () => {
    const header = "Booking no,Booked on,Arrival,Nights,Room type,Rate,Status";
    const earlier = `${header}|1,2026-01-05,2026-03-02,1,Twin,100,OK|2,2026-01-06,2026-03-02,1,Twin,100,OK`;
    const later = `${earlier.replace("OK", "Cancelled")}|3,2026-02-01,2026-03-02,1,King,150,OK`;
    for (const sheets of [{ earlier, later }, { later, earlier }, { pasted: `${earlier}|${later}` }])
      expect(second(sheets)).toEqual(["Twin 100 1", "King 150 1"]);
  });

  test("files that overlap without numbers, or that each number from 1, are asked about", () => {
    const bare = "Arrival,Nights,Room type,Rate|2026-03-02,1,Twin,100|2026-03-02,1,Twin,100";
    expect(faultOf(() => read({ one: bare, other: bare })).code).toBe("repeatedBooking");
    expect(second({ one: bare, other: bare }, { repeatedBookings: "latest" })).toEqual(["Twin 100 2"]);
    const months = { March: list(TWIN).List, April: list(TWIN.replace("03-02", "04-07")).List };
    expect(faultOf(() => read(months)).code).toBe("repeatedBooking");
    expect(byNight(months, { repeatedBookings: "each" })).toEqual(["2026-03-02 Twin 100 1", "2026-04-07 Twin 100 1"]);
  });

  test("a row for each night is one stay, also without its arrival, and keeps each night's rate", () => {
    expect(read(house("row-per-night")).reading.totals).toMatchObject({
      bookings: 4,
      roomNights: 7,
      averageStay: 1.75,
    });
    const List = "Booking,Stay date,Nights,Room type,Rate|1,2026-03-02,2,Twin,100|1,2026-03-03,2,Twin,120";
    expect(byNight({ List })).toEqual(["2026-03-02 Twin 100 1", "2026-03-03 Twin 120 1"]);
  });

  test("the version that counts on an earlier morning is the one that stood then", () => {
    const { totals } = read(house("modified-booking"), { asOf: "2026-02-02", aim: "to fit" }).reading;
    expect(totals).toMatchObject({ bookings: 5, leftOut: { cancelled: 0, repeated: 2 } });
  });

  test("guests who share a room take one, and a subtotal is no booking", () => {
    const { List } = list(`${TWIN},101`, `${TWIN.replace("100", "0")},101`, "March total,,2,,100");
    expect(second({ List: List.replace("Status", "Status,Room no") })).toEqual(["Twin 100 1"]);
    const twoRooms = list(`${TWIN},101`, `${TWIN.replace("100", "0")},101`, `${TWIN},102`, `${TWIN},102`).List;
    expect(second({ List: twoRooms.replace("Status", "Status,Room no") })).toEqual(["Twin 100 2"]);
  });

  test("'2 x Twin' is two rooms, and a rate that names a plan is no price", () => {
    const List =
      'Ref,From,To,Room types,Rate,Room total|1,2026-03-02,2026-03-04,2 x Twin,Flex,400|2,2026-03-02,2026-03-03,1 x King,Flex,150|3,2026-03-02,2026-03-03,"1 x Twin, 1 x King",Saver,250';
    expect(second({ List })).toEqual(["Twin 100 3", "King 150 2"]);
  });

  test("a second place is found at the end of a long list", () => {
    const rows = Array.from({ length: 5000 }, (_, at) => `${at},2026-03-02,1,Van,50,${at < 4000 ? "Port" : "Town"}`);
    expect(answersTo({ List: ["Booking,Arrival,Nights,Car,Rate,Depot", ...rows].join("|") })?.[0]).toBe(
      "Depot: Market",
    );
  });

  test("'Twin, King' is a room of each, at its usual rate", () => {
    expect(on("2026-03-03", byNight(house("booking-site")))).toEqual(["Twin 100 4", "King 150 3"]);
  });
});

describe("every column is accounted for", () => {
  const withColumn = (header: string, ...values: unknown[]) => ({
    List: [
      `Booking,Arrival,Nights,Room type,Rate,${header}`,
      ...values.map((value, at) => `${at},2026-03-02,2,Twin,100,${value}`),
    ].join("|"),
  });

  test.for<[string, unknown[], string]>([
    ["Rooms", [3, 1], "Twin 100 4"],
    ["Anz.", [3, 1], "Twin 100 4"],
    ["Zimmer", [101, 102], "Twin 100 2"],
    ["Rooms", ["Room 1", "Room 2"], "Twin 100 2"],
    ["Count (nights)", [2, 2], "Twin 100 2"],
    ["Products", [0, 0], "Twin 100 2"],
    ["Cancel by", ["2026-02-27", "2026-02-28"], "Twin 100 2"],
    ["No. of rooms", [3, 1], "Twin 100 4"],
    ["Room nights", [2, 2], "Twin 100 2"],
    ["Room nights", [6, 2], "Twin 100 4"],
    ["No show", ["yes", "no"], "Twin 100 1"],
    ["Res. Stand", ["CXL", "OK"], "Twin 100 1"],
    ["Cancellation date", ["2026-02-01", ""], "Twin 100 1"],
    ["Currency", ["EUR", "EUR"], "Twin 100 2"],
    ["Rate plan", ["Non-refundable", "Free cancellation"], "Twin 100 2"],
    ["State", ["NS", "ON", "QC"], "Twin 100 3"],
    ["Adults", [3, 1], "Twin 100 2"],
    ["Country", ["NO", "IN"], "Twin 100 2"],
    ["Payment status", ["Declined", "Paid"], "Twin 100 2"],
    ["Previous cancellations", [1, 0], "Twin 100 2"],
  ])("%s of %s needs no question", ([header, values, expected]) => {
    expect(second(withColumn(header, ...values))).toEqual([expected]);
  });

  test.for<[string, unknown[], string, string]>([
    ["Rms bkd", [3, 1], "Rooms", "Twin 100 4"],
    ["Stat", ["CXL", "Foo", "Foo"], "Status", "Twin 100 2"],
  ])("%s of %s is asked about, and either answer settles it", ([header, values, role, used]) => {
    const sheets = withColumn(header, ...values);
    expect(answersTo(sheets)).toEqual([`${header}: ${role}`, `${header}: Not used`]);
    expect(second(sheets, { columns: { [header]: role }, saleStatuses: ["Foo"] })).toEqual([used]);
    expect(second(sheets, { columns: { [header]: "Not used" } })).toEqual([`Twin 100 ${values.length}`]);
  });

  test("a column that may name places is asked about", () => {
    expect(answersTo(withColumn("Hotel name", "Quay", "Park", "Quay", "Park"))?.[0]).toBe("Hotel name: Market");
  });

  test("units under an unknown header are not taken for one sale a row", () => {
    const rows = [2, 3].flatMap((day) => [7, 9].map((units) => `2026-03-0${day},Pen,2,${units}`));
    expect(answersTo({ Sales: ["Date,Item,Price,Absatz", ...rows].join("|") })?.[0]).toBe("Absatz: Sold");
  });

  test("an unknown status is sorted once, and the answers add up", () => {
    const sheets = withColumn("Status", "OK", "TNT", "ZZ");
    expect(answersTo(sheets)).toEqual(["sale_statuses: TNT", "cancelled_statuses: TNT"]);
    expect(answersTo(sheets, { saleStatuses: ["TNT"] })).toEqual(["sale_statuses: TNT, ZZ", "cancelled_statuses: ZZ"]);
    expect(second(sheets, { saleStatuses: ["tnt"], cancelledStatuses: ["ZZ"] })).toEqual(["Twin 100 2"]);
  });

  test("two currencies are refused, in a column or in the prices", () => {
    expect(faultOf(() => read(house("two-currencies")))).toMatchObject({ code: "mixedCurrencies" });
    const List = "Arrival,Nights,Room type,Rate|2026-03-02,1,Twin,$100|2026-03-02,1,Twin,€100";
    expect(faultOf(() => read({ List }))).toMatchObject({ code: "mixedCurrencies", place: "List!D3" });
  });
});

describe("guesses rest on the values", () => {
  test("a rate plan is no status, and the stay is counted from the arrival", () => {
    expect(read(house("rate-plan-column")).reading.totals).toMatchObject({ bookings: 40, cancelledShare: null });
    expect(read(house("booking-date-first")).reading.columns).toMatchObject({ date: "Arr", bookedOn: "Booking date" });
  });

  const dated = (header: string) => ({
    List: `${header},Nights,Room type,Rate|2026-01-05,2026-03-02,1,Twin,100|2026-02-11,2026-03-03,1,Twin,100`,
  });

  test("a date that is never after the arrival is when it was booked, unless its header says otherwise", () => {
    expect(read(dated("Entered,Arrival")).reading.columns.bookedOn).toBe("Entered");
    expect(read(dated("Date,Start day")).reading.columns).toMatchObject({ bookedOn: "Date", date: "Start day" });
    expect(read(dated("Deposit due,Arrival")).reading.columns.bookedOn).toBeUndefined();
  });

  test("the booking date does not stand for the stay beside a later date", () => {
    expect(answersTo(dated("Booking date,Fecha"))?.[0]).toBe("Fecha: Date");
  });

  test("a rate that falls a little for long stays is still a nightly one, and her word wins", () => {
    const rows = [1, 2, 7, 14].flatMap((nights) => Array(4).fill(`2026-03-02,${nights},Van,${102 - 2 * nights}`));
    expect(second({ List: ["Arrival,Nights,Car,Price", ...rows].join("|") })).toEqual(["Van 90 16"]);
    expect(second(house("price-is-stay-total"), { columns: { Price: "Price" } })[0]).toBe("Twin 200 2");
  });

  test("the order of day and month is settled by any of the list's dates, or asked about", () => {
    const List = "Arrival,Departure,Room type,Rate|02/03/2026,04/03/2026,Twin,100|03/03/2026,05/03/2026,Twin,100";
    expect(answersTo({ List })).toEqual(["date_order: dmy", "date_order: mdy"]);
    expect(second({ List: List.replace("05/03", "15/03") })).toEqual(["Twin 100 1"]);
  });
});

describe("common sense", () => {
  const INN = { firstDate: "2027-01-04", lastDate: "2027-01-10" };

  test("more sold than the house has, night after night, names the likely causes", () => {
    const { "inn-last-year": list } = house("inn-last-year");
    const sheets = { list, Rooms: "Room type,Rooms|Standard Queen,9|Standard King,8|Deluxe King,5|Junior Suite,2" };
    expect(faultOf(() => read(sheets, INN))).toMatchObject({ code: "overfull", place: "Rooms!A1" });
  });

  test("rates on another scale than what guests paid are asked about", () => {
    const sheets = house("inn-last-year inn-rooms inn-rates");
    sheets["inn-rates"] = sheets["inn-rates"].replace(/\d+/g, "$&00");
    expect(faultOf(() => read(sheets, INN)).problem).toMatch(/times higher than what guests paid under 'Rate'/);
    expect(read(sheets, { ...INN, columns: { "inn-last-year!Rate": "Not used" } }).rows[0]).toContain("Queen 14500");
  });

  test("a list without room types is told why they are needed", () => {
    const List = "Booking,Arrival,Nights,Rate,Guest name|1,2026-03-02,1,100,A|2,2026-03-02,1,100,B";
    expect(faultOf(() => read({ List })).problem).toMatch(/no column of room types in this list.*choose among several/);
  });

  test("a list without prices is planned at the rates that are joined to it", () => {
    const { rows } = read(house("no-prices inn-rates"), { aim: "to plan" });
    expect(rows.map((row) => row.replace(/ [\d.]+$/, ""))).toContain("Standard Queen 145");
  });
});

test("the totals are those that she knows by heart", () => {
  const List =
    "Booking,Arrival,Nights,Room type,Rate,Status|1,2026-01-30,4,Twin,100,OK|2,2026-02-10,2,King,160,OK|" +
    "3,2026-02-27,4,Twin,0,OK|4,2026-02-11,1,Twin,90,No show|5,2026-02-12,0,Twin,40,OK|6,2026-02-13,1,Twin,90,Inquiry|" +
    "7,2026-03-03,2,King,130,OK";
  // February has 2 nights of each of the bookings 1, 2 and 3, of 28 × 3.
  expect(read({ List, Rooms: "Room type,Rooms|Twin,2|King,1" }).reading.totals).toMatchObject({
    bookings: 4,
    roomNights: 12,
    averageRate: (400 + 320 + 260) / 8,
    averageStay: 3,
    cancelledShare: 1 / 5,
    lastMonth: { month: "2026-02", occupancy: 6 / 84 },
    leftOut: { cancelled: 1, dayUse: 1, neverBooked: 1, repeated: 0 },
    free: 1,
  });
});
