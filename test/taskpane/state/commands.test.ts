import { describe, expect, test } from "vitest";
import { tallyOf } from "../../../src/pricing/wording/markets-summary";
import { marketsSentence } from "../../../src/pricing/wording/run-verdict";
import { hotelSheet } from "../../support/undercutting-hotel";
import { currentResult, estimateValuations, optimize } from "../../../taskpane/state/commands";
import { isFitStale } from "../../../taskpane/state/estimate";
import { withName } from "../../../taskpane/state/form";
import { goToCell } from "../../../taskpane/state/navigation";
import { publish } from "../../../taskpane/state/publish";
import { type Result, setInPane } from "../../../taskpane/state/result";
import { editForm } from "../../../taskpane/state/session";
import { openPane, soon } from "../../support/pane-session";
import {
  CARS,
  carsSheet,
  endlessSheet,
  HEADER,
  manyMarketsSheet,
  purchases,
  withSettings,
} from "../../support/pane-tables";
import { valuesOf } from "../../support/sheets";

type Pane = Awaited<ReturnType<typeof openPane>>;

/** Does something between the reading of the table and the end of the search. */
function duringSearch({ session }: Pane, act: () => unknown) {
  const advise = session.jobs.advise.bind(session.jobs);
  session.jobs.advise = async (...job) => {
    await act();
    return advise(...job);
  };
}

describe("Optimize", () => {
  test("finds the plan and writes it to a new sheet each time", async () => {
    const pane = await openPane(carsSheet());
    await optimize(pane.session);
    await optimize(pane.session);
    const { today, profit, offer } = pane.plan().advice;
    expect([today.profit.toFixed(3), profit.toFixed(3), offer.opaque?.price?.toFixed(2)]).toEqual([
      "24.847",
      "25.511",
      "39.00",
    ]);
    expect(pane.sheetNames()).toHaveLength(3);
    expect(pane.state().step).toBe("result");
  });

  test("takes the cells as they are now, even after an edit that no event told of", async () => {
    const pane = await openPane(carsSheet());
    pane.host.book.sheet("Cars").type(4, 1, 99);
    await optimize(pane.session);
    expect(pane.plan().products[0].price).toBe(99);
  });

  test("names what it took from the pane in place of the sheet's own settings", async () => {
    const pane = await openPane({ name: "Cars", rows: withSettings({ Scale: 20 }, [HEADER, ...CARS]) });
    const afterOptimize = () => optimize(pane.session).then(() => setInPane(pane.plan()));
    pane.type("scale", "20");
    pane.type("floor", "30");
    expect(await afterOptimize()).toEqual([]);
    pane.type("scale", "25");
    expect(await afterOptimize()).toEqual(["Scale"]);
  });

  test("on a sheet that holds a plan, also names what the pane put in for blanks, and its ticks", async () => {
    const settings = { Scale: 20, Decide: "pool", "Opaque price": 40 };
    const pane = await openPane({ name: "Cars", rows: withSettings(settings, [HEADER, ...CARS]) });
    editForm(pane.session, (form) => withName(form, "barred", "Economy", true));
    await optimize(pane.session);
    expect(setInPane(pane.plan())).toEqual([
      "Fewest products in the pool",
      "Price step",
      "Use of stock",
      "Free upgrades",
      "Least discount",
      "Deepest discount",
      "May undercut cheaper products",
      "Least gain",
      "Honest pools only",
      "Step of list prices",
      "Least chance of gain",
      "Rules for single products",
    ]);
  });

  test("runs once when it is asked twice at once", async () => {
    const pane = await openPane(carsSheet());
    await Promise.all([optimize(pane.session), optimize(pane.session)]);
    expect(pane.sheetNames()).toEqual(["Cars", "OPQ results"]);
  });

  test("asks for a missing scale at its field", async () => {
    const pane = await openPane({ name: "Cars", rows: [HEADER, ...CARS] });
    await optimize(pane.session);
    expect(pane.state()).toMatchObject({ step: "shoppers", flagged: { key: "scale" } });
    expect(pane.sheetNames()).toEqual(["Cars"]);
  });

  test("blames the field or the cell, whichever gave a rule that cannot be kept", async () => {
    const table = [[...HEADER, "Offer"], ...CARS.map((car) => [...car, "must"])];
    const pane = await openPane({
      name: "Cars",
      rows: withSettings({ Scale: 20, Decide: "assortment", "Max products": 2 }, table),
    });
    await optimize(pane.session);
    expect(pane.runner().notice).toMatchObject({ intent: "error", place: "Cars!B3" });
    pane.type("maxProducts", "3");
    await optimize(pane.session);
    expect(pane.state()).toMatchObject({ step: "rules", flagged: { key: "maxProducts" } });
  });

  test("leads to a bad cell, on a sheet with quotes in its name too", async () => {
    const pane = await openPane(carsSheet('Jo\'s "best"!A1'));
    await pane.write('Jo\'s "best"!A1', "B6", [["call us"]]);
    await optimize(pane.session);
    const { step, flagged } = pane.state();
    expect([step, flagged?.fault.place]).toEqual(["data", "'Jo''s \"best\"!A1'!B6"]);
    await goToCell(pane.session, flagged?.fault.place ?? "");
    expect(pane.host.book.selection).toMatchObject({ row: 5, column: 1 });
  });

  test("keeps the best plan when it is cancelled, and writes it only on request", async () => {
    const pane = await openPane(endlessSheet());
    const run = optimize(pane.session);
    await soon(() => pane.state().running).toHaveProperty("best.profit");
    const { best } = pane.state().running as any;
    pane.session.runner.cancel();
    await run;
    expect(pane.plan().advice).toMatchObject({ stopReason: "cancelled", provenBest: false });
    expect(pane.plan().advice.profit).toBeGreaterThanOrEqual(best.profit * (1 - 1e-9));
    expect(pane.sheetNames()).toEqual(["Endless"]);
    await publish(pane.session);
    expect(pane.sheetNames()).toEqual(["Endless", "OPQ results"]);
  });
});

describe("a verdict", () => {
  const written = async (pane: Pane) => (await pane.read("OPQ results", "A1:B20")).join("\n");

  test("is never worse for choosing the assortment too", async () => {
    const pane = await openPane({ name: "Hotel", rows: valuesOf(hotelSheet()) });
    pane.type("decide", "assortment");
    await optimize(pane.session);
    // The best pool by enumeration. The best assortment earns 201.05.
    expect(pane.plan().advice.profit).toBeCloseTo(209.4753, 4);
  });

  test.each([
    ["minPool", "6", "the pool must have at least 6 products"],
    ["floor", "2500", "the lowest opaque price of 2,500.00"],
  ] as const)("names a %s that leaves no plan, and claims no proof", async (key, text, words) => {
    const pane = await openPane(carsSheet());
    pane.type(key, text);
    await optimize(pane.session);
    expect(await written(pane)).toContain(`No plan within your rules: ${words}`);
    expect(await written(pane)).not.toContain("Proven best");
  });

  test("is not given by a search that was cancelled at once", async () => {
    const pane = await openPane(carsSheet());
    duringSearch(pane, () => pane.session.runner.cancel());
    await optimize(pane.session);
    await publish(pane.session);
    expect(await written(pane)).toContain("No verdict: the search was cancelled");
  });

  test("says what is never offered, and what today holds", async () => {
    const table = [[...HEADER, "Offer"], ...CARS.map((car, at) => [...car, at === 0 ? "never" : null])];
    const pane = await openPane({ name: "Cars", rows: withSettings({ Scale: 20 }, table) });
    await optimize(pane.session);
    expect(await written(pane)).toContain("Taken off sale,Economy is off sale, as your table says, and today's");
  });

  test("on markets with stock waits for the shoppers", async () => {
    const rows = ["North", "South"].flatMap((market) => CARS.map((car) => [market, ...car, 5]));
    const pane = await openPane({
      name: "Days",
      rows: withSettings({ Scale: 20 }, [["Market", ...HEADER, "Capacity"], ...rows]),
    });
    await optimize(pane.session);
    expect(pane.state()).toMatchObject({ step: "shoppers", flagged: { key: "shoppers" } });
    expect(pane.sheetNames()).toEqual(["Days"]);
  });
});

describe("a fault of the workbook", () => {
  test("a cell in edit mode is told, and the next try works", async () => {
    const pane = await openPane(carsSheet());
    const finishEditing = pane.host.startEditing();
    await optimize(pane.session);
    expect(pane.runner().notice?.text).toContain("A cell is being edited");
    finishEditing();
    await optimize(pane.session);
    expect([pane.runner().notice, pane.sheetNames()]).toEqual([undefined, ["Cars", "OPQ results"]]);
  });

  test.each([
    ["a protected workbook", ({ book }: Pane["host"]) => (book.isProtected = true), "protected"],
    ["a write that fails halfway", (host: Pane["host"]) => host.refuse("Values"), "refused"],
  ])("%s leaves the result in the pane, to be written later", async (_, cause, words) => {
    const pane = await openPane(carsSheet());
    cause(pane.host);
    await optimize(pane.session);
    expect(pane.plan().writeFailure).toContain(words);
    expect(pane.sheetNames()).toEqual(["Cars"]);
    pane.host.book.isProtected = false;
    await publish(pane.session);
    expect([pane.plan().writeFailure, pane.sheetNames()]).toEqual([undefined, ["Cars", "OPQ results"]]);
  });

  test.each([
    ["renamed", ({ host: { book } }: Pane) => book.rename(book.sheet("Cars"), "Fleet"), "Fleet", "fresh"],
    ["edited", (pane: Pane) => pane.write("Cars", "B5", [[70]]), "Cars", "tableChanged"],
    ["given another scale", (pane: Pane) => pane.write("Cars", "B1", [[25]]), "Cars", "settingsChanged"],
    ["deleted", ({ host: { book } }: Pane) => book.delete(book.sheet("Cars")), undefined, "tableGone"],
  ])("a sheet %s during a run loses nothing", async (_, act, sheetName, freshness) => {
    const pane = await openPane(carsSheet());
    duringSearch(pane, () => act(pane));
    await optimize(pane.session);
    expect(pane.plan().advice.profit).toBeCloseTo(25.511, 3);
    expect(pane.sheetNames()).toContain("OPQ results");
    await soon(() => [pane.state().source?.sheetName, pane.freshness()]).toEqual([sheetName, freshness]);
  });
});

describe("estimating valuations", () => {
  test("purchases alone need the buy rate, and then give a product table with the rules typed so far", async () => {
    const pane = await openPane({ name: "Log", rows: purchases(400) });
    await estimateValuations(pane.session);
    expect(pane.state()).toMatchObject({ step: "shoppers", flagged: { key: "buyRate" } });
    pane.type("buyRate", "30");
    pane.type("floor", "41");
    await estimateValuations(pane.session);
    const { source } = pane.state();
    expect(source).toMatchObject({ kind: "markets", markets: [{ name: "" }], sheetName: "Products" });
    expect(source?.table?.settings.values.floor).toBe(41);
    // The history was made at a scale of 20, and 400 choices pin that down to about a tenth.
    expect(Math.abs(Number(source?.table?.settings.values.scale) - 20)).toBeLessThan(4);
  });

  test("a history that gets a bad cell makes the result out of date, and is not planned on until it is mended", async () => {
    const pane = await openPane({ name: "Log", rows: purchases(100) });
    pane.type("buyRate", "30");
    await optimize(pane.session);
    const [[[price]], sheets] = [await pane.read("Log", "C9"), pane.sheetNames()];
    await pane.write("Log", "C9", [["cheap"]]);
    await pane.session.tables.reread({}, pane.plan().source.anchor);
    expect([isFitStale(pane.state()), pane.state().historyFault?.place]).toEqual([true, "Log!C9"]);
    await optimize(pane.session, pane.plan().source.anchor);
    expect([pane.runner().notice?.place, pane.sheetNames()]).toEqual(["Log!C9", sheets]);
    await pane.write("Log", "C9", [[price]]);
    await soon(() => isFitStale(pane.state())).toBe(false);
  });

  test("a history that is renamed and grows makes the result out of date", async () => {
    const pane = await openPane({ name: "Log", rows: purchases(100) });
    pane.type("buyRate", "30");
    await optimize(pane.session);
    const reread = () => pane.session.tables.reread({}, pane.plan().source.anchor);
    pane.host.book.sheet("Log").name = "Spring";
    await reread();
    expect([isFitStale(pane.state()), pane.state().history?.sheetName]).toEqual([false, "Spring"]);
    await pane.write("Spring", "A502", purchases(101).slice(-5));
    await reread();
    expect(isFitStale(pane.state())).toBe(true);
  });

  test("the doubts about a fit go to the results sheet", async () => {
    const pane = await openPane({ name: "Log", rows: purchases(40) });
    pane.type("buyRate", "30");
    await optimize(pane.session);
    expect((await pane.read("OPQ results", "A1:A40")).join()).toContain("The scale is only loosely determined");
  });

  test("last period's sales give a plan whose today is those sales", async () => {
    const pane = await openPane({
      name: "May",
      rows: [
        ["Product", "Price", "Sold"],
        ["Small", 50, 120],
        ["Large", 80, 80],
      ],
    });
    await optimize(pane.session);
    expect(pane.state().flagged).toMatchObject({ key: "salesLost" });
    pane.type("salesLost", "25");
    await optimize(pane.session);
    expect(pane.state().flagged).toMatchObject({ key: "recapture" });
    pane.type("recapture", "20");
    await optimize(pane.session);
    expect(pane.sheetNames()).toEqual(["May", "OPQ inputs", "OPQ results"]);
    expect(pane.plan().advice.shoppers).toBeCloseTo(1000, 9);
    expect(pane.plan().advice.today.revenue).toBeCloseTo(50 * 120 + 80 * 80, 6);
  });
});

describe("many markets", () => {
  const tally = (pane: Pane) => tallyOf((pane.state().result as Result).outcomes, {});

  test("a bad one is listed with its cell, and the others are solved", async () => {
    const pane = await openPane(manyMarketsSheet(3));
    await pane.write("Days", "C11", [["call us"]]);
    await optimize(pane.session);
    expect(tally(pane).failed).toMatchObject([{ name: "Day 2", fault: { place: "Days!C11" } }]);
    expect(tally(pane).planned.profit).toBeCloseTo(2 * 25.511, 2);
    expect(marketsSentence(tally(pane))).toMatch(
      /: open in 2 of 2 markets, .* \(2\.7%\) .*1 more market could not be planned\.$/,
    );
    expect(pane.sheetNames()).toEqual(["Days", "Days load", "Days details"]);
  });

  test("one that leaves its own scale blank fails alone", async () => {
    const rows = [
      ["Market", "Scale", ...HEADER],
      ...CARS.map((car) => ["North", 20, ...car]),
      ...CARS.map((car) => ["South", null, ...car]),
    ];
    const pane = await openPane({ name: "Days", rows });
    await optimize(pane.session);
    expect(tally(pane)).toMatchObject({ solved: [{ label: "North" }], failed: [{ fault: { place: "Days!B7" } }] });
  });

  test("a second try adds only the sheet that is missing", async () => {
    const pane = await openPane(manyMarketsSheet(2));
    pane.host.refuse("Add", { nth: 2 });
    await optimize(pane.session);
    expect(pane.sheetNames()).toEqual(["Days", "Days load"]);
    await publish(pane.session);
    expect(pane.sheetNames()).toEqual(["Days", "Days load", "Days details"]);
  });
});

test("another task gets the plan on show while that holds, and a new one after a change", async () => {
  const pane = await openPane(carsSheet());
  await optimize(pane.session);
  const { advice } = pane.plan();
  const task = { signal: new AbortController().signal, onProgress() {}, begin() {} };
  expect((await currentResult(pane.session, task)).single?.advice).toBe(advice);
  pane.type("floor", "45");
  expect((await currentResult(pane.session, task)).single?.advice.offer.opaque?.price).toBe(45);
});
