import { expect, test } from "vitest";
import { labelOf } from "../../../src/cells/cell";
import { optimize, overrule } from "../../../taskpane/state/commands";
import { markLoaded, resume, writeRanges } from "../../../taskpane/state/load-actions";
import { isPublished, publish } from "../../../taskpane/state/publish";
import { forecastRows, forecastSheet, liveFiveMornings, NIGHTS } from "../../support/morning-forecast";
import { openPane, soon } from "../../support/pane-session";

async function open(nights = NIGHTS.slice(0, 3), ...others) {
  const pane = await openPane(...others, forecastSheet(forecastRows(nights)));
  const { anchor } = pane.state().source;
  const records = async (sheet = "Nights load") => {
    const [header, ...rows] = await pane.read(sheet, "A1:Z99");
    return rows.map((row) =>
      Object.fromEntries(header.map((name, at) => [name, (row[at] as any)?.text ?? row[at] ?? null])),
    );
  };
  const plan = () => optimize(pane.session, anchor);
  async function answer(isMeant: boolean) {
    const running = plan();
    await soon(() => pane.runner().question).toBeDefined();
    const { title, body, answer } = pane.runner().question;
    answer(isMeant);
    await running;
    return `${title} ${body}`;
  }
  return { ...pane, records, plan, answer, result: () => pane.state().result };
}

test("five mornings with her own edits, on the simulated Excel", async () => {
  const pane = await open(NIGHTS);
  await liveFiveMornings({
    write: pane.write,
    load: pane.records,
    optimize: pane.plan,
    declined: () => pane.answer(false),
    markLoaded: () => markLoaded(pane.session, pane.result()),
  });
  expect(pane.sheetNames()).toEqual(["Nights", "Nights load", "Nights details"]);
});

test("an allotment above the stock is asked about once, and a word that is no status is refused", async () => {
  const pane = await open();
  await pane.plan();
  await pane.write("Nights load", "F2", [[500]]);
  expect(await pane.answer(true)).toMatch(/'Nights load'!F2 .*500.* The pool has 70 left/);
  await pane.plan();
  expect((await pane.records())[0]).toMatchObject({
    Allotment: 500,
    Changed: expect.stringContaining("OPQ says allotment 70"),
  });
  expect(pane.result().since.oversold).toMatchObject([{ name: NIGHTS[0] }]);

  await pane.write("Nights load", "C3", [["maybe"]]);
  await pane.plan();
  expect(pane.runner().notice).toMatchObject({ intent: "error", place: "'Nights load'!C3" });
});

test("Optimize shows all dates again, but a decision on a date's page stays there", async () => {
  const pane = await open();
  await pane.plan();
  pane.session.store.setState({ openMarket: NIGHTS[1] });
  await overrule(pane.session, pane.result(), NIGHTS[1], "closed");
  expect(pane.state().openMarket).toBe(NIGHTS[1]);
  await pane.plan();
  expect(pane.state().openMarket).toBeUndefined();
});

test.each(["Nights load", "Nights"])("her Closed holds after the tab %s is renamed", async (tab) => {
  const pane = await open();
  await pane.plan();
  await pane.write("Nights load", "C2", [["closed"]]);
  await pane.plan();
  pane.host.book.rename(pane.host.book.sheet(tab), "Renamed");
  await pane.plan();
  expect(pane.result().outcomes[0].result).toMatchObject({ report: { offer: { opaque: null } } });
  expect(pane.sheetNames().filter((name) => !name.includes("details"))).toHaveLength(2);
});

test("another table with the same dates does not take over a renamed load sheet", async () => {
  const pane = await open(NIGHTS.slice(0, 2), { ...forecastSheet(forecastRows(NIGHTS.slice(0, 2))), name: "Annex" });
  await pane.plan();
  pane.host.book.rename(pane.host.book.sheet("Nights load"), "To load");
  await pane.select("Annex", "A6");
  await optimize(pane.session);
  expect(pane.sheetNames()).toContain("Annex load");
});

test("rows that were not planned stay as they are: after Cancel, and where a cell is at fault", async () => {
  const pane = await open();
  await pane.plan();
  const before = await pane.records();
  const { solveMarkets } = pane.session.jobs;
  pane.session.jobs.solveMarkets = (...job) => (
    pane.session.runner.cancel(),
    solveMarkets.apply(pane.session.jobs, job)
  );
  pane.type("recapture", "50");
  await pane.plan();
  expect(pane.result().wasCancelled).toBe(true);
  await publish(pane.session);
  expect(await pane.records()).toEqual(before);

  pane.session.jobs.solveMarkets = solveMarkets;
  await pane.write("Nights", "C7", [["call us"]]);
  await pane.plan();
  expect((await pane.records())[0]).toEqual({ ...before[0], Changed: "Not planned, so left as it was" });
});

test("an open date that the forecast skips is marked, and one that is over is not in the plan", async () => {
  const pane = await open(NIGHTS.slice(0, 4));
  await pane.plan();
  await pane.write("Nights", "A6", [...forecastRows([NIGHTS[1], NIGHTS[3]]), ...Array(6).fill(Array(6).fill(null))]);
  await pane.plan();
  const marks = (await pane.records()).map(({ Changed }) => Changed);
  expect(marks).toEqual(["Not in this plan", null, "Open, but not in the forecast", null]);
  expect(pane.result().since.leftOpen).toMatchObject([{ name: NIGHTS[2] }]);
});

test("a decision in the pane replaces what is typed, and Open typed on a closed night opens it", async () => {
  const pane = await open();
  await pane.write("Nights", "E13", [[60], [120], [120]]);
  await pane.plan();
  expect((await pane.records())[2].Status).toBe("Closed");
  await pane.write("Nights load", "D2", [[140]]);
  await pane.write("Nights load", "C4", [["Open"]]);
  await overrule(pane.session, pane.result(), NIGHTS[0], 131);
  expect(await pane.records()).toMatchObject([
    { Price: 131 },
    {},
    { Status: "Open", Price: expect.any(Number), Advice: "Your decision" },
  ]);
  await overrule(pane.session, pane.result(), NIGHTS[2], undefined);
  expect((await pane.records())[2]).toMatchObject({ Status: "Closed", Changed: "Closed: left to OPQ again" });
});

test("choosing the assortment adds Off sale, and her edits and her column go along to the new sheet", async () => {
  const pane = await open();
  await pane.plan();
  await pane.write("Nights load", "C3", [["Closed"]]);
  await pane.write("Nights load", "M1", [["Note"], ["Fair"]]);
  pane.type("decide", "assortment");
  pane.type("maxProducts", "2");
  await pane.plan();
  await pane.plan();
  const rows = await pane.records("Nights load (2)");
  expect(rows).toMatchObject([{ Note: "Fair" }, { Status: "Closed", Advice: "Your decision" }, {}]);
  for (const row of rows) expect(row["Off sale"]).toMatch(/^(Standard|Superior)/);
  expect(rows[0].Changed).toMatch(/off sale was blank/i);
});

test("the date ranges have what she has just typed, whole or changes only", async () => {
  const pane = await open(NIGHTS.slice(0, 4));
  await pane.plan();
  await pane.write("Nights load", "C3", [["Closed"], ["Closed"]]);
  await writeRanges(pane.session, pane.result(), true);
  const rowsOn = async (sheet: string) => (await pane.read(sheet, "A2:H9")).map((row) => row.map(labelOf).join());
  const closed = "2027-02-02,2027-02-03,Tue Wed,Opaque,Closed,,,0";
  expect(await rowsOn("Nights changes")).toEqual([closed]);
  await writeRanges(pane.session, pane.result(), false);
  expect(await rowsOn("Nights ranges")).toEqual([
    expect.stringMatching(/^2027-02-01,2027-02-01,Mon,Opaque,Open,\d+,/),
    closed,
    expect.stringMatching(/^2027-02-04,2027-02-04,Thu,Opaque,Open,\d+,/),
  ]);
});

test("a pane that starts on a load sheet shows its plan and its marks, and writes nothing", async () => {
  const pane = await open();
  await pane.plan();
  await pane.write("Nights load", "C2", [["Closed"]]);
  await pane.plan();
  const before = await pane.records();
  const restart = () => (
    pane.session.store.setState({ result: undefined, lastMarkets: undefined, step: "data" }),
    resume(pane.session)
  );
  await restart();
  expect([pane.state().step, isPublished(pane.result()), [...pane.result().since.marks.keys()]]).toEqual([
    "result",
    true,
    [NIGHTS[0]],
  ]);

  await pane.write("Nights", "D11", [[0], [0]]);
  await soon(pane.freshness).toBe("tableChanged");
  await restart();
  expect(isPublished(pane.result())).toBe(false);
  expect(await pane.records()).toEqual(before);
});
