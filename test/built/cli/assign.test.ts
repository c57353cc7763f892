import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workplace } from "./workplace";

/** Made up. */
const FILES = {
  "list.csv": "Booking,Arrival,Nights,Room type,Rate code\nA1,2027-03-02,2,Standard,ROH\nA2,2027-03-03,1,Suite,BAR\n",
  "rooms.csv": "Room type,Rooms\nStandard,9\nSuperior,5\nSuite,1\n",
  "load.csv": 'Market,Rate code,Status,Price,Discount,Allotment,Pool\n2027-03-02,ROH,Open,90,0.1,2,"Superior, Suite"\n',
};
const ASSIGN = "assign list.csv rooms.csv --as-of 2027-03-01";

test("it writes a plain table, and says which pool it used", async () => {
  const { opq, path } = workplace(FILES);
  const { status, stdout } = await opq(`${ASSIGN} --previous load.csv --out give.csv`);
  expect([status, stdout]).toEqual([0, expect.stringContaining("Pool: Superior, Suite (from the load sheet).")]);
  expect(readFileSync(path("give.csv"), "utf8").trim().split("\r\n")).toEqual([
    "Booking,Arrival,Nights,Give,Second choice,Tightest night,Rooms,Note",
    "A1,2027-03-02,2,Superior,,2027-03-02,1,",
  ]);
});

test("a pool that is named wins, and a booking that fits nowhere is a warning", async () => {
  const { status, stdout } = await workplace(FILES).opq(`${ASSIGN} --previous load.csv --pool suite --json`);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    pools: [{ source: "named", members: ["Suite"] }],
    bookings: [{ booking: "A1", give: null, secondChoice: null, tightestNight: "2027-03-03" }],
    warnings: [expect.stringContaining("No room for booking 'A1'")],
  });
});

test.for([
  [`${ASSIGN} --pool Superior,Sweet`, /--pool: .*'Sweet'.*'Suite'/],
  [`${ASSIGN} --previous rooms.csv`, /holds no load sheet/],
  [`${ASSIGN} --previous load.csv --out load.csv --force`, /would be lost/],
  ["assign list.csv", /how many rooms of each type/],
  ["assign rooms.csv", /no list of bookings/],
] as const)("opq %s is refused", async ([words, message]) => {
  expect(await workplace(FILES).opq(words)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
