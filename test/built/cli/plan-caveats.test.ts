import { expect, test } from "vitest";
import { workplace } from "./workplace";

// What a reader of a forwarded plan must not be left to find out. All tables are made up.

const ANSWERS = "--sales-lost 20% --recapture 70% --flexible 30% --upgrades no";
const hotel = (stock: string) => `Room type,Rate,${stock},Forecast,Pool
Queen,129,22,30,yes
King,139,25,21,yes
Deluxe,169,30,12,must
Sea View,199,18,7,yes
Suite,289,6,2,no`;

async function planOf(table: string, flags = ANSWERS) {
  const { stdout, stderr, status } = await workplace().opq(`plan - --json ${flags}`, table);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout).markets[0];
}

test.each(["Rooms available", "On hand", "Remaining"])("%s is a forecast's stock", async (header) => {
  const { products, warnings } = await planOf(hotel(header));
  expect(products[0].unitsToday).toBeLessThanOrEqual(22);
  expect(warnings.join()).not.toContain("No stock");
});

const booked = (...headers: string[]) =>
  [
    ["Room type,Rate,Forecast,Capacity", ...headers],
    ["Queen,129,30,60", ...headers.map((header) => (header === "OTB" ? 55 : 5))],
    ["King,139,21,40", ...headers.map((header) => (header === "OTB" ? 10 : 30))],
  ].join("\n");

test.each(["Rooms Left", "Left to Sell", "Stock"])("beside %s, Capacity is not her stock", async (header) => {
  const table = booked("OTB", header);
  for (const text of [table, table.replace("\n", "\n,EUR,-,-,-,-\n")])
    expect((await planOf(text)).products[0].unitsToday).toBeLessThanOrEqual(5);
});

test("nor is a Fleet beside the cars that are available", async () => {
  const { products } = await planOf(booked("On Rent", "Available").replace("Capacity", "Fleet"));
  expect(products[0].unitsToday).toBeLessThanOrEqual(5);
});

test.each([
  ["OTB", "D1"],
  ["Avail.", "E1"],
])("beside %s, she is asked whether Capacity is left to sell", async (header, cell) => {
  const { stderr, status } = await workplace().opq(`plan - ${ANSWERS}`, booked(header));
  expect(status).not.toBe(0);
  expect(stderr).toContain(
    `${cell}: 'Capacity' may count units that are sold already, as the table also has '${header}'.`,
  );
  const unitsWith = async (table: string, flags = "") => (await planOf(table, ANSWERS + flags)).products[0].unitsToday;
  expect(await unitsWith(booked(header, "Stock"))).toBeLessThanOrEqual(5);
  expect(await unitsWith(booked(header).replace("Capacity", "Stock"))).toBeGreaterThan(25);
  expect(await unitsWith(booked(header), " --column capacity=Capacity")).toBeGreaterThan(25);
});

test("a fixed price gets a pool that is delivered, and lapses once the night is sold out", async () => {
  const table = hotel("Stock").replaceAll(/must|no$/gm, "yes");
  const { opaquePrice, warnings } = await planOf(table, `${ANSWERS} --override 119`);
  expect(opaquePrice).toBe(119);
  expect(warnings.join()).not.toContain("mislead");
  const soldOut = await planOf(table.replaceAll(/^([\w ]+,\d+),\d+/gm, "$1,0"), `${ANSWERS} --override 119`);
  expect(soldOut).toMatchObject({ opaquePrice: null, advice: expect.stringContaining("sold out") });
});

test("a forecast whose stock was not found says that nothing sells out", async () => {
  const { products, warnings } = await planOf(hotel("Zimmer"));
  expect(products[0].unitsToday).toBeCloseTo(30, 6);
  expect(warnings).toContainEqual(expect.stringMatching(/^No stock was given.*a column called Stock\.$/));
});

test("beside valuations, Available is left alone", async () => {
  expect(
    (await planOf("Product,Price,Valuation,Available\nA,10,11,yes\nB,10,11,no", "--scale 2")).products,
  ).toHaveLength(2);
});

test("the price stays above a lesser room's, unless she lets it undercut or fixes it there", async () => {
  const flags = `${ANSWERS} --upgrades --step 10 --ending 9`;
  const undercuts = expect.stringContaining("costs less than King at 139.00");
  expect((await planOf(hotel("Stock"), flags)).opaquePrice).toBe(149);
  const allowed = await planOf(hotel("Stock"), `${flags} --undercut`);
  expect(allowed.opaquePrice).toBe(129);
  expect(allowed.advice).toMatch(/but would lose [\d.]+% if/);
  expect(allowed.warnings).not.toContainEqual(undercuts);
  const dearOnly = hotel("Stock").replace(/^(Queen|King)(.*)yes$/gm, "$1$2no");
  expect((await planOf(dearOnly, `${flags} --override 129`)).warnings).toContainEqual(undercuts);
});

test("a pool that is honest only by the luck of its draws does not crowd out one that is so for sure", async () => {
  const night = `Room type,Rate,Stock,Forecast,Pool
Standard King,139,15,22.4,yes
Standard Twin,139,12,16.5,yes
Superior King,169,30,10,yes
Superior Twin,169,27,7.7,yes
Suite,269,4,2.4,no`;
  const { pool } = await planOf(
    night,
    "--sales-lost 20% --recapture 70% --max-discount 15% --step 1 --honest-pool yes --upgrades no --undercut yes",
  );
  expect(pool).toEqual(["Superior King", "Superior Twin"]);
});

test("a pool that would mislead is in the verdict, with the best that would not", async () => {
  const shop = `Colour,Price,Cost,Sold,Stock,Salvage
Black,15,5,420,500,
Navy,15,5,310,380,
Mustard,15,5,40,900,1
Orange,15,5,35,850,1`;
  const { pool, advice, warnings } = await planOf(
    shop,
    "--sales-lost 30% --recapture 70% --honest-pool no --step none",
  );
  expect(pool).toContain("Black");
  expect(advice).toContain("could mislead customers");
  expect(warnings).toEqual([expect.stringMatching(/Black is almost never delivered.*A pool of Mustard and Orange at/)]);
  expect(warnings[0]).toContain('The rule "Honest pools only"');
  const honest = await planOf(shop, "--sales-lost 30% --recapture 70% --honest-pool yes");
  expect(honest.pool).toEqual(["Mustard", "Orange"]);
  expect(honest.warnings.join()).not.toContain("mislead");
});
