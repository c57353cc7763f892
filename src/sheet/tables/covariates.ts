import type { Covariate } from "../../engine/estimate/history";
import type { Work } from "../../engine/numerics/work";
import { spellingOf } from "../options/names";
import { flagIn } from "../values/flag";
import { isBlank, quoted } from "../values/label";
import { refusal } from "../values/refusal";
import type { Amounts } from "./amounts";
import { cellAt, inSteps, placeOf } from "./cells";
import { plainName } from "./heading";
import type { Column, Table } from "./table";

const HEADERS_SUGGESTED = 3;

/** The further column of a history that has this header, with or without its unit. */
export function covariateColumn({ grid, area, otherColumns }: Table, name: string): Column {
  const alike = (spell: (text: string) => string): Column[] =>
    otherColumns.filter(({ header }) => spell(name) !== "" && spell(header) === spell(name));
  const [first, second] = alike(spellingOf).length > 0 ? alike(spellingOf) : alike(plainName);
  if (second) {
    const problem = `Two columns could be the covariate ${quoted(name)}.`;
    throw refusal(placeOf(grid, { row: area.row, column: second.column }), {
      code: "twoColumns",
      problem,
      cure: "Rename one.",
    });
  }
  if (first) return first;
  const headers = otherColumns.slice(0, HEADERS_SUGGESTED).map(({ header }) => quoted(header));
  throw refusal("covariates", {
    code: "unknownCovariate",
    problem: `The history has no further column called ${quoted(name)}.`,
    cure:
      headers.length > 0
        ? `Name one such as ${headers.join(" or ")}.`
        : "Add the column, or leave it out of covariates.",
  });
}

/** Numbers, or yes and no. Among flags a blank is no, but among other numbers it is a figure that is missing. */
export function* readCovariate({ grid, rows }: Table, amounts: Amounts, at: Column): Work<Covariate> {
  const values = new Float64Array(rows.length);
  let firstBlank: number | undefined;
  let isAllFlags = true;
  yield* inSteps(rows.length, (index) => {
    const cell = cellAt(grid, rows[index], at.column);
    const flag = flagIn(cell);
    if (isBlank(cell)) firstBlank ??= rows[index];
    isAllFlags &&= flag !== undefined;
    values[index] = Number(flag ?? amounts.read(rows[index], at, { signed: true }));
  });
  if (isAllFlags || firstBlank === undefined) return { name: at.header, values };
  throw refusal(placeOf(grid, { row: firstBlank, column: at.column }), {
    code: "blankCovariate",
    problem: `${quoted(at.header)} is blank in this row.`,
    cure: "Enter its value, or 0 if that is what the blank means.",
  });
}
