import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import type { Grid } from "../../src/cells/cell";
import type { Answer } from "../../src/cells/input-error";
import { withColumnFlags, withFlagsToTry } from "../../src/cli/column-flags";
import { COLUMN_ROLES, UNUSED_COLUMN } from "../../src/tables/reshape/chosen-columns";
import { gridOf } from "../tables/support";

const HEADERS = ["Rooms", "Rate ($)", `Guest's "own" \`x\``, "Sold!", "B+B", "a=b", "Two\nlines", "C:\\d"];
const sheetOf = (sheet: string | undefined, headers: string[]): Grid =>
  gridOf(
    [
      ["Product", ...headers],
      ["Twin", ...headers.map(() => 1)],
    ],
    { sheet },
  );
const GRIDS = [sheetOf("list.csv", HEADERS), sheetOf("my rooms.csv", ["Rooms"])];

function cureWith(...answers: Answer[]): string {
  return withFlagsToTry({ code: "asked", problem: "Which?", cure: "Say.", answers }, GRIDS, new Map()).cure;
}

/** What the program is given when the flag of an answer is pasted into a shell. */
function pasted(answer: Omit<Answer, "label">): string[] {
  const flags = cureWith({ label: "This", ...answer }).replace(/^Say\. Add | \(This\)\.$/g, "");
  return execFileSync("sh", ["-c", `printf '%s\\0' ${flags}`], { encoding: "utf8" })
    .split("\0")
    .slice(0, -1);
}

const withShell = test.skipIf(process.platform === "win32");

withShell("a question lists each answer with its flag, and names a sheet only where the header is on several", () => {
  expect(
    cureWith(
      { label: "The stock", column: { sheet: "my rooms.csv", header: "Rooms", role: "Capacity" } },
      { label: "Nothing", column: { sheet: "list.csv", header: "B+B", role: "Not used" } },
      { label: "4 January", option: { name: "date_order", value: "dmy" } },
    ),
  ).toBe(
    // An interactive shell would look for "!Rooms" in its history, even within double quotes.
    `Say. Add --column 'capacity=my rooms.csv!Rooms' (The stock) or --column "not-used=B+B" (Nothing) or --date-order dmy (4 January).`,
  );
});

withShell.each(HEADERS)("the flag for the header %j works when pasted", (header) => {
  const [, flag] = pasted({ column: { sheet: "list.csv", header, role: "Sold" } });
  expect([...withColumnFlags(new Map(), [flag], GRIDS)]).toEqual([
    [header === "Rooms" ? "list.csv!Rooms" : header, "Sold"],
  ]);
});

withShell("so does the flag for every role, and for a list of words", () => {
  for (const role of [...COLUMN_ROLES.keys(), UNUSED_COLUMN]) {
    const [, flag] = pasted({ column: { header: "B+B", role } });
    expect(withColumnFlags(new Map(), [flag], GRIDS).get("B+B")).toBe(role);
  }
  expect(pasted({ option: { name: "covariates", value: "No show, it's $5" } })).toEqual([
    "--covariates",
    "No show, it's $5",
  ]);
});

test("a file that is read alone may be named, and a flag wins over a saved choice", () => {
  const alone = [sheetOf(undefined, ["Rooms"])];
  expect([...withColumnFlags(new Map(), ["sold=a.csv!Rooms"], alone, "a.csv")]).toEqual([["Rooms", "Sold"]]);
  expect([...withColumnFlags(new Map([["list.csv!B+B", "Cost"]]), ["sold=B+B"], GRIDS)]).toEqual([["B+B", "Sold"]]);
});
