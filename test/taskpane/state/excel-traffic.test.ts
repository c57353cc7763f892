// What the pane asks of Excel when nobody has pressed anything.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { JobClient } from "../../../src/jobs/job-client";
import { createSession } from "../../../taskpane/state/session";
import { summaryOf } from "../../../taskpane/state/source";
import { openFakeExcel } from "../../support/fake-excel";
import type { FakeBook } from "../../support/fake-excel/book";
import { soon } from "../../support/pane-session";
import { CARS, HEADER } from "../../support/pane-tables";

const LOG = Array.from({ length: 3000 }, (_, row) => Array.from({ length: 20 }, (_, column) => row + column));
/** Longer than the pane waits for events to settle. */
const pause = () => new Promise((resolve) => setTimeout(resolve, 400));

/** The pane on a workbook that the user made: the cars on Sheet1, and whatever `prepare` adds. */
async function open({ excelApi = 17, prepare }: { excelApi?: number; prepare?: (book: FakeBook) => unknown } = {}) {
  const { workbook, host } = openFakeExcel({ excelApi });
  const { book } = host;
  book.enter(book.active, 0, 0, [HEADER, ...CARS]);
  prepare?.(book);
  const session = createSession(workbook, new JobClient());
  onTestFinished(session.tables.start());
  const source = () => session.store.getState().source;
  await soon(() => session.store.getState().isReading).toBe(false);

  /** The requests and bytes that follow from something that the user does. */
  async function costOf(act: () => unknown) {
    const { requests, bytes } = host;
    act();
    await pause();
    await soon(() => session.store.getState().isReading).toBe(false);
    return { requests: host.requests - requests, bytes: host.bytes - bytes };
  }
  return { workbook, host, book, cars: book.sheets[0], source, costOf };
}

const addLog = (book: FakeBook) => book.enter(book.add("Log"), 0, 0, LOG);

describe("start-up", () => {
  const addDate = (book: FakeBook) => book.enter(book.active, 0, 5, [["As of", "2027-03-01"]]);

  test.each([9, 12, 17])("has no request that is flagged as a write (ExcelApi 1.%i)", async (excelApi) => {
    const { host, source } = await open({ excelApi, prepare: addDate });
    expect(source()?.grid.rows[0][6]).toMatchObject({ text: "2027-03-01" });
    expect(host.writes).toBe(0);
  });

  test("of an Excel that flags the registration for edits leaves that until OPQ writes", async () => {
    const { workbook, host, book, cars, source, costOf } = await open({ excelApi: 9 });
    await costOf(() => {
      book.enter(cars, 6, 0, [["Van", 150, 70]]);
      book.select(cars, { row: 7, column: 0, rows: 1, columns: 1 });
    });
    expect(source()?.grid.rows).toHaveLength(7);
    expect(host.registered).not.toContain("_RegisterDataChangedEvent");
    await workbook.addSheet({ name: "Results", rows: [] });
    expect(host.registered).toContain("_RegisterDataChangedEvent");
  });
});

describe("a hidden pane", () => {
  test("asks nothing, and catches up when it is shown", async () => {
    const { host, book, cars, source, costOf } = await open({ prepare: addLog });
    host.setPaneShown(false);
    const cost = await costOf(() => {
      book.select(book.sheet("Log"), { row: 9, column: 1, rows: 1, columns: 1 });
      book.enter(book.active, 9, 1, [[0]]);
      book.activate(cars);
      book.enter(cars, 1, 1, [[99]]);
    });
    expect(cost.requests).toBe(0);
    expect((await costOf(() => host.setPaneShown(true))).bytes).toBeLessThan(20_000);
    expect(source()?.grid.rows[1][1]).toBe(99);
  });

  test("loses no edit among more than it keeps", async () => {
    const { host, book, cars, source, costOf } = await open({ prepare: (it) => it.add("Notes") });
    host.setPaneShown(false);
    book.enter(cars, 1, 1, [[99]]);
    for (let row = 0; row < 250; row++) book.enter(book.sheet("Notes"), row, 0, [[row]]);
    await costOf(() => host.setPaneShown(true));
    expect(source()?.grid.rows[1][1]).toBe(99);
  });
});

describe("an edit", () => {
  test("of a sheet that the pane does not use costs nothing", async () => {
    const { book, costOf } = await open({ prepare: addLog });
    expect((await costOf(() => book.enter(book.sheet("Log"), 9, 1, [[0]]))).requests).toBe(0);
  });

  test("of a large sheet that she is on costs its row", async () => {
    const { book, costOf } = await open({ prepare: addLog });
    expect((await costOf(() => book.activate(book.sheet("Log")))).bytes).toBeGreaterThan(500_000);
    expect((await costOf(() => book.enter(book.active, 9, 1, [[0]]))).bytes).toBeLessThan(20_000);
  });

  test("leaves the pane with what a whole reading would give", async () => {
    const { workbook, book, cars, source, costOf } = await open();
    const edits = [
      () => book.enter(cars, 2, 1, [[81], [82]]),
      () => book.enter(cars, 8, 0, [["Van", 150, 70]]),
      () => book.enter(cars, 8, 0, [["", "", ""]]),
      () => book.enter(cars, 3, 4, [["wider"]]),
    ];
    for (const edit of edits) {
      await costOf(edit);
      const [{ used }] = await workbook.sheets();
      expect(source()?.grid).toEqual(used && (await workbook.read(used)));
    }
  });

  test.each([
    ["its own sheet", "=B3", "Sheet1"],
    ["another sheet", "=Rates!B3", "Rates"],
  ])("is followed into a formula that uses %s", async (_, formula, edited) => {
    const prepare = (book: FakeBook) => {
      book.enter(book.add("Rates"), 2, 1, [[75]]);
      book.active.update(5, 1, { formula });
    };
    const { book, cars, source, costOf } = await open({ prepare });
    cars.update(5, 1, { value: 140 });
    await costOf(() => book.enter(book.sheet(edited), 2, 1, [[140]]));
    expect(source()?.grid.rows[5][1]).toBe(140);
  });
});

test("a function's late answer is picked up, though Excel tells nothing of it", async () => {
  const { cars, source } = await open({ prepare: (book) => book.active.type(5, 2, "=OPQ.SCALE(10, 0.3, 0.3)") });
  expect(source()?.kind).toBe("faulty");
  cars.update(5, 2, { value: 52.25, isError: false });
  await vi.waitFor(() => expect(summaryOf(source() as any)).toBe("5 products"), 10_000);
});

test("a sort is picked up", async () => {
  const { book, cars, source, costOf } = await open();
  CARS.toReversed().forEach((car, row) => car.forEach((entry, column) => cars.type(row + 1, column, entry)));
  await costOf(() => book.onEvent("RowSorted", cars));
  expect(source()?.grid.rows[1][0]).toBe("Large sedan");
});
