import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { readGrids } from "../../../src/files/read-file";
import { writeXlsx } from "../../../src/files/xlsx/write-workbook";
import { HOTEL, HOTEL_FLAGS, manyMarkets, paperTable } from "./tables";
import { launchingWorkplace } from "./workplace";

const records = (csv: string) => Papa.parse<any>(csv, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

describe("one market", () => {
  test("prints the hotel's plan as a table", async () => {
    const { status, stdout, stderr } = await launchingWorkplace({ "hotel.csv": HOTEL }).opq(
      `optimize hotel.csv ${HOTEL_FLAGS}`,
    );
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/^Test first: an opaque product at 264.21 \(35% off\) from King Room 4 and Suite 2/);
    expect(stdout).toMatch(/^Suite 2 +549.00 +Yes +Yes /m);
    expect(stdout).toMatch(/^Warning: Repricing alone/m);
  });

  test("reads standard input and prints JSON", async () => {
    const { stdout } = await launchingWorkplace().opq(`optimize - ${HOTEL_FLAGS} --json`, HOTEL);
    const { markets, failed } = JSON.parse(stdout);
    expect(failed).toEqual([]);
    expect(markets).toMatchObject([
      {
        market: null,
        offered: records(HOTEL).map(({ Product }) => Product),
        pool: ["King Room 4", "Suite 2"],
        opaquePrice: expect.closeTo(264.21, 2),
        revenue: expect.closeTo(209.7294, 4),
        profit: expect.closeTo(209.7294, 4),
        today: expect.closeTo(201.0505, 4),
        provenBest: true,
        verdict: "testFirst",
      },
    ]);
  });

  test("no opaque product is null, and a scale that is left out is warned of", async () => {
    const { stdout } = await launchingWorkplace().opq("optimize - --json", "Product,Price,Valuation\nA,1,1\nB,1,1");
    expect(JSON.parse(stdout).markets[0]).toMatchObject({ opaquePrice: null, pool: [], offered: ["A", "B"] });
    expect(stdout).toContain("The scale was left out");
  });

  test("flags win over the file's settings, in any spelling, and those for fit are passed over", async () => {
    const table = `scale,67.33\ndecide,pool\nfloor,300\n\n${HOTEL.trimStart()}`;
    const price = async (flags: string) =>
      JSON.parse((await launchingWorkplace().opq(`optimize - --json ${flags}`, table)).stdout).markets[0].opaquePrice;
    expect(await price("")).toBeGreaterThanOrEqual(300);
    expect(await price("--floor=0 --Min_Pool 2 --step 10 --ending 9 --buy-rate junk")).toBe(269);
  });

  test("writes the whole advice to xlsx", async () => {
    const { opq, path } = launchingWorkplace();
    expect((await opq(`optimize - ${HOTEL_FLAGS} --out plan.XLSX`, HOTEL)).stdout).toMatch(/^Wrote plan.XLSX\n/);
    const [{ rows }] = await readGrids(readFileSync(path("plan.XLSX")));
    expect(rows.find(([label]) => label === "Opaque price")?.[1]).toBeCloseTo(264.21, 2);
    expect(rows.map(([label]) => label)).toEqual(expect.arrayContaining(["Best by repricing", "Scale halved"]));
  });

  test("--sheet chooses among tables", async () => {
    const sheet = (name: string, price: number) => ({
      name,
      rows: [
        ["Product", "Price", "Valuation"],
        [name, price, price],
      ],
    });
    const { opq } = launchingWorkplace({ "book.xlsx": await writeXlsx([sheet("North", 1), sheet("South", 2)]) });
    expect((await opq("optimize book.xlsx")).status).toBe(2);
    expect(JSON.parse((await opq("optimize book.xlsx --sheet south --json")).stdout).markets[0].offered).toEqual([
      "South",
    ]);
    expect((await opq("optimize book.xlsx --sheet East")).stderr).toContain("It has 'North', 'South'.");
  });

  test("a Settings sheet holds for the sheet that is named", async () => {
    const sheets = ["North", "South"].map((name) => ({
      name,
      rows: [
        ["Product", "Price", "Valuation"],
        ["A", 1, 1],
      ],
    }));
    const book = await writeXlsx([...sheets, { name: "Settings", rows: [["shoppers", 50]] }]);
    const { stdout } = await launchingWorkplace().opq("optimize - --sheet South --json", book);
    expect(JSON.parse(stdout).markets[0].today).toBeCloseTo(25, 9);
  });

  test("the table of an example workbook is found among its sheets of results", async () => {
    const { stdout } = await launchingWorkplace().opq("optimize - --json", readFileSync("examples/hotel.xlsx"));
    // The workbook's own settings limit the discount.
    expect(JSON.parse(stdout).markets[0].pool).toEqual(["King Room 3", "Suite 2"]);
  });

  test("rows that were passed over are noted on standard error", async () => {
    const { status, stderr } = await launchingWorkplace().opq("optimize -", `${paperTable()}\nTotal,14.4,5`);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^opq: A5: 'Total' was taken for a total/)]);
  });

  test("names stay text, and cannot command the terminal", async () => {
    const names = ["__proto__", "=1+1", "部屋\u001b[2J"];
    const run = async (flags: string) =>
      (await launchingWorkplace().opq(`optimize - ${flags}`, paperTable(names))).stdout;
    expect(JSON.parse(await run("--json")).markets[0].products.map(({ name }: any) => name)).toEqual(names);
    expect(await run("")).not.toContain("\u001b");
    expect(records(await run("--out -"))[1].Product).toBe("'=1+1");
  });
});

describe("many markets", () => {
  test.each(["", "--workers 1"])("are solved apart and kept in order, with the flags '%s'", async (flags) => {
    const { markets } = JSON.parse(
      (await launchingWorkplace().opq(`optimize - --json ${flags}`, manyMarkets(365))).stdout,
    );
    expect(markets).toHaveLength(365);
    markets.forEach(({ market, offered, revenue }: any, at: number) => {
      expect([market, offered, revenue / (at + 1)]).toEqual([`M${at + 1}`, ["B", "C"], expect.closeTo(1.14581, 5)]);
    });
  });

  test("the table has a line for each, and a total", async () => {
    const { stdout } = await launchingWorkplace().opq("optimize -", manyMarkets(3));
    expect(stdout).toMatch(/^M2 .* 3\.98 .* 2\.29 .* 2 of 3 +Yes +B and C$/m);
    expect(stdout).toMatch(/^Total +3 of 3 solved .* 6\.87 /m);
  });

  test("CSV has a row for each product, or for each market", async () => {
    const run = async (flags: string) =>
      records((await launchingWorkplace().opq(`optimize - --out - ${flags}`, manyMarkets(2))).stdout);
    expect((await run("")).filter(({ Market }) => Market === "M2")).toMatchObject([
      { Product: "A", "On sale": "No" },
      { Product: "B", "On sale": "Yes" },
      { Product: "C", "On sale": "Yes" },
      { Product: "Opaque product", Price: expect.closeTo(2 * 1.99057, 4) },
    ]);
    expect((await run("--rows market")).map(({ Market }) => Market)).toEqual(["M1", "M2", "Total"]);
  });

  test("one that fails is named with its cell, the others are written, and the status is 2", async () => {
    const { opq, path } = launchingWorkplace();
    const { status, stdout, stderr } = await opq(
      "optimize - --json --out plans.xlsx",
      manyMarkets(3).replace("M2,B,7", "M2,B,call us"),
    );
    expect([status, stderr]).toEqual([2, "opq: Market 'M2', C6: 'call us' is not a number. Enter a number.\n"]);
    expect(JSON.parse(stdout)).toMatchObject({
      markets: [{ market: "M1" }, { market: "M3" }],
      failed: [{ market: "M2", place: "C6" }],
    });
    const [byMarket, byProduct] = await readGrids(readFileSync(path("plans.xlsx")));
    expect(byMarket.rows[2].slice(0, 2)).toEqual(["M2", "Not solved"]);
    expect(byMarket.rows.flat()).toContainEqual(expect.stringMatching(/^Made by OPQ \d/));
    expect(new Set(byProduct.rows.map(([market]) => market))).toEqual(new Set(["Market", "M1", "M3", "Total"]));
  });

  test("one whose rules contradict each other does not stop the others", async () => {
    const table = "Market,Product,Price,Valuation,Offer\nX,A,2,1,must\nX,B,2,1,must\nY,A,2,1,";
    const { status, stdout, stderr } = await launchingWorkplace().opq("optimize - --max-products 1", table);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^opq: Market 'X', .*at most 1 may be on sale.*\n$/)]);
    expect(stdout).toMatch(/^Total +1 of 2 solved/m);
  });

  test("a flag that the table's own column overrides is pointed out", async () => {
    expect((await launchingWorkplace().opq("optimize - --scale 5", manyMarkets(2))).stderr).toContain(
      "--scale is not used",
    );
  });
});
