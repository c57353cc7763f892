// A long history may name the chosen product on every row of its occasion, in place of marking that product's row.
import { labelOf, quoted, roughName } from "../cells/cell";
import { cellAt, inSteps, placeOf } from "../cells/grid";
import { refusal } from "../cells/input-error";
import type { Work } from "../engine/numerics/work";
import { isNobody } from "./row-reader";
import type { Table, TableColumn } from "./table";

const CHOICE_HEADER = /choice|chosen|select|purchase$|bought/i;
/** Unless the header says so, it takes this many occasions to be sure that a column holds choices and not units. */
const FEWEST_OCCASIONS = 10;

/** 1 for each row that was chosen and 0 for the others. Undefined where the column holds units, or yes and no. */
export function* chosenRows(table: Table): Work<Uint8Array | undefined> {
  const { grid, area, rows, groups, columns, otherColumns } = table;
  if (!columns.sold || rows.length < 1.5 * groups.labels.length) return undefined;
  const saysChoice = CHOICE_HEADER.test(columns.sold.header);
  const choices =
    saysChoice || groups.labels.length >= FEWEST_OCCASIONS ? yield* choicesIn(table, columns.sold) : undefined;
  if (!choices || new Set(choices).size < 2) return undefined;

  // The choice may be a code, which then stands in a column beside the product's name.
  for (const at of [columns.product, ...otherColumns]) {
    const [chosen, matches] = [new Uint8Array(rows.length), new Int32Array(choices.length)];
    yield* inSteps(rows.length, (index) => {
      const choice = choices[groups.ofRow[index]];
      chosen[index] = Number(choice !== "" && choice === textIn(table, index, at));
      matches[groups.ofRow[index]] += chosen[index];
    });
    if (matches.some((count) => count > 1)) continue;
    const lost = [...choices.keys()].filter((group) => matches[group] === 0 && !isNoChoice(choices[group]));
    if (lost.length >= matches.filter(Boolean).length) continue;
    if (lost.length === 0) return chosen;
    const row = rows[groups.ofRow.indexOf(lost[0])];
    throw refusal(placeOf(grid, { row, column: columns.sold.column }), {
      code: "unknownChoice",
      problem: `${quoted(cellAt(grid, row, columns.sold.column))} was chosen, but has no row at this occasion.`,
      cure: "Add its row, or leave the choice blank if nothing was bought.",
    });
  }
  if (!saysChoice) return undefined;
  throw refusal(placeOf(grid, { row: area.row, column: columns.sold.column }), {
    code: "unknownChoice",
    problem: `${quoted(columns.sold.header)} is the same on all rows of each occasion, so it seems to name the chosen product, but no column has those names.`,
    cure: "Add one, or put 1 on the chosen row and 0 on the others.",
  });
}

/** What each occasion has on all of its rows. Undefined as soon as two rows of one occasion differ. */
function* choicesIn(table: Table, at: TableColumn): Work<string[] | undefined> {
  const choices: string[] = [];
  let agree = true;
  yield* inSteps(table.rows.length, (index) => {
    const text = textIn(table, index, at);
    agree = (choices[table.groups.ofRow[index]] ??= text) === text;
    return agree || "stop";
  });
  return agree ? choices : undefined;
}

function textIn({ grid, rows }: Table, index: number, { column }: TableColumn): string {
  return roughName(labelOf(cellAt(grid, rows[index], column)));
}

function isNoChoice(choice: string): boolean {
  return ["", "0", "-1", "-"].includes(choice) || isNobody(choice);
}
