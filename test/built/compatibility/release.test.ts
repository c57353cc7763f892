// The build answers as every recorded release did. What it answers may be added to, and never changed.
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { distPath } from "../../support/dist";
import { differences, TEXT } from "./answers";
import { commandCases } from "./command-cases";
import { type Change, CORRECTED_RESULTS, type Correction } from "./corrected-results";
import { formulaCases } from "./formula-cases";
import { libraryCases } from "./library-cases";
import { recordedAnswers, recordingOf, RELEASES, SUITES } from "./releases";

const CASES = { formulas: formulaCases, commands: commandCases, library: libraryCases };
const ALL_CASES = { ...formulaCases, ...commandCases, ...libraryCases };

const isFor = ({ id: wanted }: Correction, id: string) =>
  typeof wanted === "string" ? wanted === id : wanted.test(id);
const covers = (correction: Correction, change: Change) =>
  correction.releases.includes(change.release) &&
  isFor(correction, change.id) &&
  (correction.paths?.some((start) => `${change.path}.`.startsWith(`${start}.`)) ?? true) &&
  correction.only(change);

const answers = new Map<string, unknown>();

/** A case runs once, however many releases have answered it. */
async function changesIn(id: string): Promise<Change[]> {
  if (!ALL_CASES[id]) throw new Error(`A release answered "${id}", and this build has no such case.`);
  if (!answers.has(id)) answers.set(id, ALL_CASES[id]());
  const now = await answers.get(id);
  return [...recordedAnswers(id)].flatMap(([release, recorded]) =>
    differences(recorded, now).map((difference) => ({ release, id, ...difference })),
  );
}

describe.for(SUITES)("%s", (suite) => {
  const recorded = new Set(RELEASES.flatMap((release) => Object.keys(recordingOf(release, suite))));

  test("every case is recorded", () => {
    // A new function brings metadata that no release had.
    expect(Object.keys(CASES[suite]).filter((id) => !recorded.has(id) && !id.endsWith(": metadata"))).toEqual([]);
  });

  test.concurrent.for([...recorded])("%s", async (id, { expect }) => {
    const changes = await changesIn(id);
    expect(changes.filter((change) => !CORRECTED_RESULTS.some((it) => covers(it, change)))).toEqual([]);
  });
});

test("every correction has a reason, and is needed for each release that it names", async () => {
  const idle = [];
  for (const correction of CORRECTED_RESULTS) {
    const ids = Object.keys(ALL_CASES).filter((id) => isFor(correction, id));
    const covered = (await Promise.all(ids.map(changesIn))).flat().filter((change) => covers(correction, change));
    const isNeeded = correction.releases.every((release) => covered.some((change) => change.release === release));
    if (!correction.reason || covered.length === 0 || !isNeeded) idle.push(correction);
  }
  expect(idle).toEqual([]);
});

test("a program written for the releases' types compiles", () => {
  const program = ts.createProgram([join(__dirname, "../../fixtures/library-user.ts")], {
    strict: true,
    module: ts.ModuleKind.Node16,
    types: [],
    skipDefaultLibCheck: true,
    paths: { opq: [distPath("lib/index.d.ts")] },
  });
  const errors = ts
    .getPreEmitDiagnostics(program)
    .map((error) => ts.formatDiagnostic(error, ts.createCompilerHost({})));
  expect(errors).toEqual([]);
});

const table = (...rows: unknown[][]) => ({ table: rows });
const report = (...rows: unknown[][]) => ({ report: rows });
const settings = (...rows: unknown[][]) => ({ "Settings used": report(...rows) });

test.for<[string, unknown, unknown, boolean]>([
  ["rounding", 100, 100 + 1e-8, true],
  ["a new key", { a: 1 }, { a: 1, b: 2 }, true],
  ["a last labelled row in a report", report(["A", 1]), report(["A", 1], ["B", 2]), true],
  ["a last column", table(["A", 1]), table(["A", 1, 2]), true],
  ["other words for a sentence", TEXT, "Fine", true],
  ["a new first setting", settings(["A", 1]), settings(["B", 2], ["A", 1]), true],
  ["another value of a setting", settings(["A", 1]), settings(["A", 2]), false],
  ["a number for a sentence", TEXT, 1, false],
  ["another number", 100, 100 + 1e-6, false],
  ["a number as text", 1, "1", false],
  ["NaN for null", null, NaN, false],
  ["a lost key", { a: null }, {}, false],
  ["a longer spill", [[1]], [[1], [2]], false],
  ["a typed array", [1], Float64Array.of(1), false],
  ["a first row in a report", report(["A", 1]), report(["B", 2], ["A", 1]), false],
  ["a row without a label", report(["A", 1]), report(["A", 1], ["", 2]), false],
  ["a lost row", report(["A", 1], ["B", 2]), report(["A", 1]), false],
  ["a last row in a table", table(["A", 1]), table(["A", 1], ["B", 2]), false],
])("the comparison judges %s", ([, recorded, now, passes]) => {
  expect(differences(recorded, now).length === 0).toBe(passes);
});
