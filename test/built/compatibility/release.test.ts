// The build answers as release b7d3ec1 did. What it answers may be added to, and never changed.
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { distPath } from "../../support/dist";
import { type Difference, differences, readRecording } from "./answers";
import { commandCases } from "./command-cases";
import { CORRECTED_RESULTS, type Correction } from "./corrected-results";
import { formulaCases } from "./formula-cases";
import { libraryCases } from "./library-cases";

const SUITES = Object.entries({ formulas: formulaCases, commands: commandCases, library: libraryCases }).map(
  ([name, cases]) => ({ name, cases, recording: readRecording(name) }),
);

const isFor = ({ id: wanted }: Correction, id: string) =>
  typeof wanted === "string" ? wanted === id : wanted.test(id);
const covers = ({ paths, only }: Correction, { path, recorded, now }: Difference) =>
  paths.some((start) => `${path}.`.startsWith(`${start}.`)) && (only?.(recorded, now) ?? true);

const found = new Map<string, ReturnType<typeof differences>>();

async function differencesIn({ cases, recording }: (typeof SUITES)[number], id: string) {
  if (!cases[id]) throw new Error(`The release answered "${id}", and this build has no such case.`);
  const changes = found.get(id) ?? differences(recording[id], await cases[id]());
  found.set(id, changes);
  return changes;
}

describe.for(SUITES)("$name", (suite) => {
  test("every case is recorded", () => {
    // A new function brings metadata that the release never had.
    const unrecorded = Object.keys(suite.cases).filter((id) => !(id in suite.recording) && !id.endsWith(": metadata"));
    expect(unrecorded).toEqual([]);
  });

  test.concurrent.for(Object.keys(suite.recording))("%s", async (id, { expect }) => {
    const changes = (await differencesIn(suite, id)).filter(
      (change) => !CORRECTED_RESULTS.some((correction) => isFor(correction, id) && covers(correction, change)),
    );
    const inPart = (part: string) => changes.filter(({ path }) => path.startsWith(part));
    expect.soft(inPart("result"), "The result has changed").toEqual([]);
    expect.soft(inPart("wording"), "The wording has changed").toEqual([]);
  });
});

test("every corrected result has a reason, and does differ from the release", async () => {
  const idle = new Set(CORRECTED_RESULTS);
  for (const correction of CORRECTED_RESULTS.filter(({ reason }) => reason)) {
    for (const suite of SUITES) {
      for (const id of Object.keys(suite.recording).filter((id) => isFor(correction, id))) {
        if ((await differencesIn(suite, id)).some((change) => covers(correction, change))) idle.delete(correction);
      }
    }
  }
  expect([...idle]).toEqual([]);
});

test("a program written for the release's types compiles", () => {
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

test.for<[string, unknown, unknown, boolean]>([
  ["rounding", 100, 100 + 1e-8, true],
  ["a new key", { a: 1 }, { a: 1, b: 2 }, true],
  ["a last labelled row in a report", report(["A", 1]), report(["A", 1], ["B", 2]), true],
  ["a last column", table(["A", 1]), table(["A", 1, 2]), true],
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
  expect(differences({ result: recorded }, { result: now }).length === 0).toBe(passes);
});
