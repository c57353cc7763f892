import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readNumber } from "../../src/cells/number";
import { SYNONYMS } from "../../src/tables/synonyms";
import { HEADER, tableOf } from "./support";

/** The cells of the first table under a heading of docs/data.md, without its header. */
function tableUnder(heading: string): string[][] {
  const [, section] = readFileSync("docs/data.md", "utf8").split(`## ${heading}\n`);
  const [lines] = /(^\|.*\n)+/m.exec(section) ?? [""];
  const cellsOf = (line: string) => line.split("|").slice(1, -1);
  return lines
    .trim()
    .split("\n")
    .slice(2)
    .map((line) => cellsOf(line).map((cell) => cell.replaceAll("`", "").trim()));
}

test("the manual lists every header, in its rank", () => {
  const listed = tableUnder("Headers").map((cells) =>
    cells
      .filter(Boolean)
      .join(", ")
      .toLowerCase()
      .split(/[,;] then /),
  );
  expect(listed).toEqual(Object.values(SYNONYMS));
});

test.each(tableUnder("Numbers"))("the manual's %s is %s", (text, number) => {
  expect(readNumber(text, "B2")).toBe(Number(number));
});

test("the manual's settings block is read", () => {
  const { settings } = tableOf([...tableUnder("Settings"), [], HEADER, ["King", 2, 1]]);
  expect(settings).toMatchObject({
    values: { scale: 67.33, minPool: 2, decide: "pool" },
    opaquePrice: { row: 3, column: 1 },
  });
});
