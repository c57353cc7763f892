import { describe, expect, test } from "vitest";
import { DayReader } from "../../src/cells/typed-dates";
import { requireDateOrder } from "../../src/tables/reshape/spelled-days";
import { faultOf, tableFrom } from "./support";

const PRODUCTS = ["Twin", "King", "Suite"];
const forecast = (...dates: (string | number)[]): string =>
  ["Stay date,Room,Rate,Forecast", ...dates.flatMap((date) => PRODUCTS.map((name) => `${date},${name},100,1`))].join(
    "|",
  );
const datesOf = (...given: Parameters<typeof tableFrom>): unknown => tableFrom(...given).table.groups.labels;

test("a bare number under a header for dates is a day", () => {
  // 1 January 2027 is 127 years and 31 leap days after 1 January 1900, which is day 2 by the count that Excel now has.
  const fourth = 2 + 127 * 365 + 31 + 3;
  expect(datesOf({ F: forecast(fourth, fourth + 1) })).toEqual(["2027-01-04", "2027-01-05"]);
  expect(datesOf({ F: forecast(20270104, 20270105) })).toEqual(["2027-01-04", "2027-01-05"]);
  expect(datesOf({ F: forecast(46391, 46392).replace("Stay date", "Store") })).toEqual([46391, 46392]);
});

describe("the year first", () => {
  test.each([
    ["27-01-04", "27-01-05"],
    ["27/01/04", "27/01/05"],
    ["27.01.04", "27.01.05"],
    ["27-Jan-04", "27-Jan-05"],
  ])("is asked about for %s and %s", (...dates) => {
    const F = forecast(...dates);
    expect(faultOf(() => tableFrom({ F })).answers).toEqual([
      { label: "Mon 4 Jan 2027", option: { name: "date_order", value: "ymd" } },
      { label: "Tue 27 Jan 2004", option: { name: "date_order", value: "dmy" } },
    ]);
    expect(datesOf({ F }, { settings: { dateOrder: "ymd" } })).toEqual(["2027-01-04", "2027-01-05"]);
    expect(datesOf({ F }, { settings: { dateOrder: "dmy" } })).toEqual(["2004-01-27", "2005-01-27"]);
  });

  test.each([
    ["13/01/27", "14/01/27"],
    ["27/01/27", "28/01/27"],
    ["20/01/27", "20/02/27"],
    ["26/01/04", "27/01/04"],
    ["01/13/27", "01/14/27"],
    ["04/01/27", "05/01/27"],
    ["01/01/26", "01/01/27"],
  ])("is not asked about for %s and %s", (...dates) => {
    expect(new DayReader(dates).looksYearFirst).toBe(false);
    expect(datesOf({ F: forecast(...dates) })).toHaveLength(2);
  });

  test("needs no question where nothing else makes a date", () => {
    expect(datesOf({ F: forecast("27/1/4", "27/1/5") })).toEqual(["2027-01-04", "2027-01-05"]);
  });

  test("may be set beside the table, below it or on a sheet of settings", () => {
    const F = forecast("27-01-04", "27-01-05");
    const cases: Record<string, string>[] = [
      { F: F.replace("King,100,1", "King,100,1,,Date order,ymd") },
      { F: `${F}||Date order,ymd` },
      { F, Settings: "Date order,ymd" },
    ];
    for (const sheets of cases) expect(datesOf(sheets)).toEqual(["2027-01-04", "2027-01-05"]);
  });
});

test("the question about a date offers the orders that fit, and is not asked once that is settled", () => {
  const { place, answers = [] } = faultOf(() => requireDateOrder(new DayReader(["04/01/27"]), "A2"));
  expect([place, ...answers.map(({ label, option }) => `${option?.value} ${label}`)]).toEqual([
    "A2",
    "dmy Mon 4 Jan 2027",
    "mdy Thu 1 Apr 2027",
  ]);
  expect(() => requireDateOrder(new DayReader(["04/01/27"], "dmy"), "A2")).not.toThrow();
});

describe("a slip in one date cell", () => {
  const WEEK = forecast(...[11, 12, 13, 14, 15, 16].map((day) => `2027-01-${day}`));
  const faultsIn = (F: string): unknown =>
    tableFrom({ Plan: F }).markets.flatMap(({ name, fault }) => (fault ? `${name} ${fault.code} ${fault.place}` : []));

  test.each([
    ["2027-01-144", "notADate"],
    ["", "blankGroup"],
    ["2027-01-1r", "notADate"],
    ["2027-11-14", "notADate"],
  ])("as '%s' is named, and holds back the night that lacks the row", (slip, code) => {
    const F = WEEK.replace("2027-01-14,King", `${slip},King`);
    expect(faultsIn(F)).toEqual(["2027-01-14 missingRow Plan!A12", `${slip} ${code} Plan!A12`]);
    expect(tableFrom({ F }).remarks).toEqual([]);
  });

  test("that makes another night of the table holds back both", () => {
    expect(faultsIn(WEEK.replace("2027-01-14,King", "2027-01-15,King"))).toEqual([
      "2027-01-14 missingRow Plan!A12",
      "2027-01-15 duplicateProduct Plan!B15",
    ]);
  });

  test("is found far from its night, and spares a night that lacks another product", () => {
    const F = `${WEEK.replace("|2027-01-12,King,100,1", "").replace("|2027-01-13,Twin,100,1", "")}|,King,100,1`;
    expect(faultsIn(F)).toEqual(["2027-01-12 missingRow Plan!A18", " blankGroup Plan!A18"]);
  });

  test("is not assumed where another place has just the product that this one lacks", () => {
    const rows = ["2027-01-12", "2027-01-13"].flatMap((date) =>
      ["Main,Twin", "Main,King", "Annex,Loft"].map((own) => `${date},${own},100,1`),
    );
    const Plan = ["Date,Hotel,Room type,Rate,Forecast", ...rows].join("|");
    const { markets } = tableFrom({ Plan }, { columns: { Hotel: "Market" } });
    expect(markets.map(({ fault }) => fault)).toEqual(Array(4).fill(undefined));
  });

  test("is not assumed where a night simply lacks a row", () => {
    const F = WEEK.replace("|2027-01-14,King,100,1", "");
    expect(faultsIn(F)).toEqual([]);
    expect(tableFrom({ F }).remarks[0].text).toMatch(/'King' has no row for '2027-01-14'.* deleted or filtered out/);
  });
});
