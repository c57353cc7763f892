// What the cells of a history's columns say that their headers do not.
import { describe, expect, test } from "vitest";
import { faultOf, linesOf, tableFrom } from "./support";

const history = (H: string, columns = {}): string[] =>
  linesOf(tableFrom({ H }, { aim: "to read", kinds: ["history"], columns }));

describe("Open and Closed", () => {
  const days = (header: string, open: string, closed: string, sold = 0): string =>
    `Date,Room,Rate,Sold,${header}|2025-03-03,A,100,7,${open}|2025-03-03,B,140,5,${open}|2025-03-04,A,90,9,${open}|2025-03-04,B,130,${sold},${closed}`;
  const ON_SALE = ["2025-03-03 A 100 7", "2025-03-03 B 140 5", "2025-03-04 A 90 9"];

  test.each([
    ["Status", "Open", "Closed"],
    ["Restriction", "", "stop sell"],
    ["State", "AVAILABLE", "Not available"],
  ])("under %s, as %s and %s, say what was on sale", (header, open, closed) => {
    expect(history(days(header, open, closed))).toEqual(ON_SALE);
  });

  test("say nothing where the closed rows sell, or the column is not to be used", () => {
    expect(history(days("Spa", "Open", "Closed", 4))).toHaveLength(4);
    expect(history(days("Status", "Open", "Closed"), { Status: "Not used" })).toHaveLength(4);
  });
});

describe("a choice that stands on each row of its occasion", () => {
  const log = (names: string[], choices: string[], codes = ["x", "y"]): string =>
    [
      "obs,alt,code,price,choice",
      ...choices.flatMap((choice, at) => names.map((name, alt) => [at + 1, name, codes[alt], 10 + alt, choice].join())),
    ].join("|");
  const soldIn = (H: string): string =>
    history(H)
      .map((line) => line.at(-1))
      .join("");

  test("names the product by its number, its name or its code", () => {
    expect(soldIn(log(["1", "2"], ["2", "1", "0", "2"]))).toBe("01100001");
    expect(soldIn(log(["0", "1"], ["1", "0", "1"]))).toBe("011001");
    expect(soldIn(log(["Bus", "Car"], ["car", "Bus", "none"]))).toBe("011000");
    expect(soldIn(log(["Bus", "Car"], ["8", "7"], ["7", "8"]))).toBe("0110");
  });

  test("is refused where it names no product", () => {
    expect(faultOf(() => history(log(["Bus", "Car"], ["2", "1"])))).toMatchObject({
      place: "'H'!E1",
      problem: expect.stringContaining("'choice'"),
    });
    expect(faultOf(() => history(log(["1", "2"], ["2", "1", "3"]))).place).toBe("'H'!E6");
  });

  test("is not seen in units that happen to be equal", () => {
    expect(soldIn(log(["1", "2"], ["2", "1"]).replace("choice", "Sold"))).toBe("2211");
  });
});

test.each(["instrument", "demand_instruments", "cost_"])("columns %s0 to 19 beside shares make no products", (stem) => {
  const numbers = Array.from({ length: 20 }, (_, at) => at);
  const H = [
    `period,product_ids,shares,prices,${numbers.map((at) => stem + at)}`,
    ...["1,A,0.1,2", "1,B,0.2,3", "2,A,0.3,1", "2,B,0.1,4"].map((row) => `${row},${numbers}`),
  ].join("|");
  expect(history(H)).toEqual(["1 A 2 0.1", "1 B 3 0.2", "2 A 1 0.3", "2 B 4 0.1"]);
});
