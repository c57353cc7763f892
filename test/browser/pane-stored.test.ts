// What a user stored with release 9701199 comes back whole. Never make the workbook afresh.
import { expect } from "vitest";
import { differences } from "../built/compatibility/answers";
import { type Pane, QUESTIONS } from "./support/pane";
import { eventually, test } from "./support/pane-test";
import { expectHerLoadSheetKept, recordsOf, storedSheets } from "./support/stored-workbook";
import type { WorkbookPage } from "./support/workbook-page";

const SHEETS = await storedSheets();
/** The pane starts on the first sheet, and would plan her reservations before a test that has no use for them. */
const FROM_PRODUCTS = SHEETS.toSorted((a, b) => Number(b.name === "Products") - Number(a.name === "Products"));
const SCENARIOS = {
  March: "OPQ scenario",
  "Car week": "OPQ scenario (2)",
  "My price": "OPQ scenario (3)",
  "Two types": "OPQ scenario (4)",
};
const INPUTS =
  /^(Market|Product|Shopper type|Price|Forecast|Cost|Salvage|Capacity|M(in|ax) price|Offer|Pool|Opaque override)$/;
const SENTENCES = /^(Verdict|Warnings)$/;

const pick = (record: object, isWanted: (key: string) => boolean) =>
  Object.fromEntries(Object.entries(record).filter(([key]) => isWanted(key)));

/** A scenario's sheet by its labels and headers, as docs/formats.md describes it, without its sentences. */
async function scenarioOn(book: WorkbookPage, sheet: string) {
  const cells: any[][] = await book.cells(sheet);
  function under(heading: string) {
    const start = cells.findIndex(([label]) => label === heading) + 1;
    const end = cells.findIndex((row, at) => at >= start && row.every((cell) => cell === null));
    return start === 0 ? [] : cells.slice(start, end < 0 ? undefined : end);
  }
  const figures = (record: object) => pick(record, (key) => !SENTENCES.test(key));
  return {
    result: figures(Object.fromEntries([...under("Result"), ...under("Your plan")])),
    settings: Object.fromEntries(under("Settings")),
    markets: recordsOf(under("Markets")).map(figures),
    products: recordsOf(under("Products")),
  };
}

type Scenario = Awaited<ReturnType<typeof scenarioOn>>;

const inputsOf = ({ markets, products }: Scenario) =>
  [...markets, ...products].map((row: any) =>
    pick({ ...row, Market: row.Market?.text ?? row.Market }, (header) => INPUTS.test(header)),
  );

/** Saves a scenario, which spells out all that the pane has understood of its table. */
async function understood(book: WorkbookPage, pane: Pane) {
  await pane.step("Share");
  await pane.saveScenario("Again");
  return scenarioOn(book, "OPQ scenario (5)");
}

const choicesOn = async (book: WorkbookPage, sheet: string) =>
  (await book.cells(sheet)).slice(6).map((row) => row.map((cell: any) => cell?.text ?? cell).join("|"));

test("her reservations are read with her columns, rows, join, answers, rules and decisions", async ({ start }) => {
  const { book, pane } = await start(...SHEETS);
  await pane.reads("Bookings");
  const [stored, now] = [await scenarioOn(book, SCENARIOS.March), await understood(book, pane)];
  expect(stored.products).toHaveLength(24);
  // What she typed on her load sheet is a decision now.
  expect(differences(inputsOf(stored), inputsOf(now))).toEqual([
    { path: "3.Opaque override", recorded: null, now: 99 },
    { path: "4.Opaque override", recorded: null, now: "closed" },
  ]);
  expect(now.settings).toMatchObject({
    "Sales lost": 0.25,
    Recapture: 0.65,
    Flexible: 0.1,
    "Max discount": 0.25,
    "Honest pool": "yes",
    Commission: 0.03,
    Step: 1,
    "Opaque name": "ROH",
    "First date": "2027-03-01",
    "Last date": "2027-03-06",
  });
});

test("her answer wins over the settings block, and her rules for single products hold", async ({ start }) => {
  const { book, pane } = await start(...SHEETS);
  await book.select("A4", "Week");
  await pane.reads("Week");
  const [stored, now] = [await scenarioOn(book, SCENARIOS["Car week"]), await understood(book, pane)];
  expect(differences(inputsOf(stored), inputsOf(now))).toEqual([]);
  expect(now.products.slice(0, 2)).toMatchObject([{ Offer: "must" }, { "Min price": 46, "Max price": 46 }]);
  expect(now.settings).toMatchObject({
    "Sales lost": 0.3,
    Recapture: 0.7,
    Decide: "either",
    Upgrades: "yes",
    "Max price change": 0.05,
  });

  // The sheet remembers what the block said, so a change to the block is noticed.
  await book.write("B1", [[0.15]], "Week");
  await book.select("A4", "Week");
  await pane.optimize();
  expect((await book.cells("OPQ results")).find(([label]) => label === "Sales lost")?.[1]).toBe(0.15);
});

test("her edits outlast the next Optimize, while OPQ's own cells and only her new answer change", async ({ start }) => {
  const { book, pane } = await start(...SHEETS);
  const choices = await choicesOn(book, "OPQ inputs");
  const before = recordsOf(await book.cells("Bookings load"));

  // With a new answer, the stored checks have to tell her cells from those that OPQ must now change.
  await pane.reads("Bookings");
  await pane.step("Shoppers");
  await pane.field(QUESTIONS.salesLost).fill("40");
  await eventually(async () => (await choicesOn(book, "OPQ inputs")).sort()).toEqual(
    choices.map((row) => row.replace("sales_lost|25%", "sales_lost|40%")).sort(),
  );
  const after = await expectHerLoadSheetKept(book, pane);
  for (const row of [1, 2, 5]) expect(after[row]["Added by opaque"]).not.toBe(before[row]["Added by opaque"]);
});

test("a fitted table keeps its fit's note and warning, and follows its history at her buy rate", async ({ start }) => {
  const { book, pane } = await start(...FROM_PRODUCTS);
  const remarks = (await book.cells("OPQ inputs (4)")).filter(([, name]) => name === "note" || name === "warning");
  expect(remarks).toHaveLength(2);
  await book.select("A1", "Products");
  await pane.reads("Products");
  await pane.optimize();
  const written = (await book.cells("OPQ results")).join();
  for (const [, , remark] of remarks) expect(written).toContain(remark);
  expect(await book.sheetNames()).not.toContain("Products (2)");

  await book.write("C2", [[100]], "Log");
  await book.select("A1", "Products");
  await pane.optimize("OPQ results (2)");
  expect((await book.cells("Products (2)")).join()).toContain("30%");
});

test("the scenarios' stored results are compared", async ({ start }) => {
  const { book, pane } = await start(...FROM_PRODUCTS);
  await pane.step("Share");
  for (const name of Object.keys(SCENARIOS)) await pane.scenario(name).getByRole("checkbox").check();
  await pane.button("Compare 4 scenarios").click();
  await eventually(() => book.sheetNames()).toContain("OPQ comparison");
  const revenues = (await book.cells("OPQ comparison")).find(([label]) => label === "Revenue");
  // Today and with the plan. That of "My price" is the one that she typed.
  const stored = [11427.6, 12303.5, 16803, 20600.6, 16440.5, 17766.5, 12780.3, 14606.6];
  expect(revenues).toEqual(expect.arrayContaining(stored.map((amount) => expect.closeTo(amount, 0))));
});

test.for([
  ["March", "March table"],
  ["Car week", "Car week model"],
  ["My price", "My price model"],
  ["Two types", "Two types table"],
] as const)("the scenario %s is restored, and gives its stored result again", async ([name, sheet], { start }) => {
  const { book, pane } = await start(...FROM_PRODUCTS);
  const stored = await scenarioOn(book, SCENARIOS[name]);
  expect(stored.result["Revenue with plan"]).toBeGreaterThan(stored.result["Revenue today"]);
  await pane.step("Share");
  await pane.button(`Restore ${name}`).click();
  await pane.reads(sheet);
  await pane.idle();
  expect(differences(stored, await understood(book, pane))).toEqual([]);
});
