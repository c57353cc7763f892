// Which columns make a forecast's markets. The tables are made up, and the sums were done by hand.
import { describe, expect, test } from "vitest";
import { faultOf, linesOf, tableFrom } from "./support";

describe("segments", () => {
  const forecast = (
    header: string,
    rates = [140, 140],
    stocks: (number | string)[] = [12, 12],
    names = ["Direct", "OTA"],
  ) => ({
    F: [
      `Date,${header},Room type,Rate,Rooms left,Forecast`,
      ...["2027-01-04", "2027-01-05"].flatMap((date) =>
        names.flatMap((name, at) => [
          `${date},${name},Twin,${rates[at]},${stocks[at]},${[9, 3][at]}`,
          `${date},${name},Suite,200,${stocks[at]},1`,
        ]),
      ),
    ].join("|"),
  });
  const merged = (rate: number): string[] =>
    ["2027-01-04", "2027-01-05"].flatMap((date) => [`${date} Twin ${rate} 12 12`, `${date} Suite 200 2 12`]);
  const marketsIn = (...given: Parameters<typeof tableFrom>): number => tableFrom(...given).table.groups.labels.length;

  test.each(["Segment", "Channel", "Market segment", "mkt_seg", "Booking Source"])(
    "under %s share the stock that they repeat",
    (header) => {
      expect(linesOf(tableFrom(forecast(header)))).toEqual(merged(140));
      // (9 × 140 + 3 × 120) / 12
      expect(linesOf(tableFrom(forecast(header, [140, 120])))).toEqual(merged(135));
    },
  );

  test("share a stock that is given once, or on another sheet", () => {
    expect(linesOf(tableFrom(forecast("Segment", undefined, [12, ""])))).toEqual(merged(140));
    const F = forecast("Segment").F.replace("Rooms left", "x");
    expect(linesOf(tableFrom({ F, Rooms: "Room type,Rooms left|Twin,12|Suite,12" }))).toEqual(merged(140));
  });

  test("of one date keep that date", () => {
    const F = forecast("Segment").F.split("|").slice(0, 5).join("|");
    expect(linesOf(tableFrom({ F }))).toEqual(merged(140).slice(0, 2));
  });

  test("stay apart with stocks of their own or as markets, and so do stations with equal fleets", () => {
    expect(marketsIn(forecast("Segment", undefined, [12, 5]))).toBe(4);
    expect(marketsIn(forecast("Segment"), { columns: { Segment: "Market" } })).toBe(4);
    expect(marketsIn(forecast("Station", undefined, undefined, ["Airport", "Town"]))).toBe(4);
  });

  test.each(["Market", "Verkaufsweg"])("under %s are asked about, and either answer settles it", (header) => {
    const answers = faultOf(() => tableFrom(forecast(header))).answers ?? [];
    expect(answers.map(({ column }) => column?.role).sort()).toEqual(["Market", "Not used"]);
    expect(linesOf(tableFrom(forecast(header), { columns: { [header]: "Not used" } }))).toEqual(merged(140));
    expect(marketsIn(forecast(header), { columns: { [header]: "Market" } })).toBe(4);
  });

  test.each([
    ["05,OTA,Twin,140,12", "05,OTA,Twin,140,11", "twoValues", "'F'!E8"],
    ["05,OTA,Twin", "05,Direct,Twin", "duplicateProduct", "'F'!C8"],
    ["05,OTA,Twin", "055,OTA,Twin", "notADate", "'F'!A8"],
  ])("with %s as %s name the cell", (sound, slip, code, place) => {
    expect(faultOf(() => tableFrom({ F: forecast("Segment").F.replace(sound, slip) }))).toMatchObject({ code, place });
  });
});

describe("a column that groups the products", () => {
  const shop = (header: string, values: (string | number)[] = ["Pad", "Pad", "Pad", "Bag", "Bag", "Bag"]) => ({
    Shop: [
      `${header},SKU,Colour,Price,Units Sold,Stock`,
      ...values.map(
        (value, at) => `${value},S${at},${["Red", "Blue", "Lime"][at % 3]},${at < 3 ? 15 : 60},${10 + at},50`,
      ),
    ].join("|"),
  });

  test.each(["Family", "Product group", "Sortiment", "Region"])("%s is asked about once", (header) => {
    expect(faultOf(() => tableFrom(shop(header)))).toMatchObject({
      place: "Shop!A1",
      answers: ["Market", "Not used"].map((role) => ({ column: { sheet: "Shop", header, role } })),
    });
    expect(tableFrom(shop(header), { columns: { [header]: "Market" } }).table.groups.labels).toEqual(["Pad", "Bag"]);
    expect(tableFrom(shop(header), { columns: { [header]: "Not used" } }).table.groups.labels).toEqual([null]);
  });

  test("is asked about as a code, in merged cells, and where it lost to the chosen product", () => {
    expect(faultOf(() => tableFrom(shop("Dept", [10, 10, 10, 20, 20, 20]))).code).toBe("groupingColumn");
    expect(faultOf(() => tableFrom(shop("Family", ["Pad", "", "", "Bag", "", ""]))).code).toBe("groupingColumn");
    expect(faultOf(() => tableFrom(shop("Category"), { columns: { SKU: "Product" } })).code).toBe("groupingColumn");
  });

  const colours = (headers: string) => ({
    Shop: `${headers},Price,Forecast|Pad,Black,9,5|Pad,Navy,9,5|Pad,Lime,9,5|Mug,Black,7,5|Mug,Pink,7,5|Mug,Red,7,5`,
  });

  test("is asked about where its families have only one colour in common", () => {
    expect(faultOf(() => tableFrom(colours("Family,Product")))).toMatchObject({
      place: "Shop!A1",
      code: "groupingColumn",
    });
  });

  test.each([
    ["Goods,Product", "if 'Goods' has groups with shoppers of their own, call that column Market."],
    ["Product,Colour", "if 'Colour' has colours or sizes of one thing, call that column Product and this one Market."],
  ])("under %s is named in the cure for a repeated product, which works", (headers, cure) => {
    expect(tableFrom(colours(headers)).markets[0].fault.cure).toContain(cure);
    expect(tableFrom(colours("Market,Product")).markets.map(({ products }) => products.length)).toEqual([3, 3]);
  });

  test("is named too where a product repeats within its market", () => {
    const Shop = "Market,Item,Colour,Price,Forecast|Mugs,Mug,Blue,9,5|Mugs,Mug,Lime,9,5";
    expect(tableFrom({ Shop }).markets[0].fault.cure).toContain("if 'Colour' tells them apart, add it to the names");
  });

  test("may be the products themselves, where no header names those", () => {
    const rows = ["N", "S", "W"].flatMap((depot) => ["A", "B"].map((name) => `${depot},${name},1,1`));
    const Shop = ["Lager,Ware,Price,Forecast", ...rows].join("|");
    expect(faultOf(() => tableFrom({ Shop })).answers?.at(-1)?.column).toMatchObject({
      header: "Ware",
      role: "Product",
    });
  });

  test("splits each store further", () => {
    const [header, ...rows] = shop("Family").Shop.split("|");
    const Shop = [`Store,${header}`, ...["Mall", "Port"].flatMap((store) => rows.map((row) => `${store},${row}`))].join(
      "|",
    );
    expect(tableFrom({ Shop }, { columns: { Family: "Market" } }).table.groups.labels).toEqual([
      "Pad · Mall",
      "Bag · Mall",
      "Pad · Port",
      "Bag · Port",
    ]);
  });

  test.each<[string, (string | number)[] | undefined]>([
    ["Guest country", undefined],
    ["Main channel", undefined],
    ["Notes", undefined],
    ["Check", ["", "ask Jo", "", "", "late", "ask Jo"]],
    ["New", ["yes", "yes", "no", "no", "no", "yes"]],
    ["Label", ["a", "b", "c", "d", "e", "f"]],
    ["Weight", [2, 2, 2, 9, 9, 9]],
  ])("is not %s", (header, values) => {
    expect(tableFrom(shop(header, values)).table.groups.labels).toEqual([null]);
  });

  test("is not asked about in a table that is read as it is", () => {
    expect(tableFrom(shop("Family"), { aim: "as it is" }).table.rows).toHaveLength(6);
  });
});
