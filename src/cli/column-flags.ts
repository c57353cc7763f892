// --column and --where, and the ones to try after a refusal.
import { closest } from "fastest-levenshtein";
import { type Grid, quoted } from "../cells/cell";
import { type InputFault, refusal } from "../cells/input-error";
import type { RowFilter } from "../pricing/choices";
import { spellingOf } from "../pricing/option-values";
import { choiceFor, COLUMN_ROLES, isSameText, UNUSED_COLUMN } from "../tables/reshape/chosen-columns";
import { columnsIn } from "../tables/reshape/column-guesses";
import { Listing } from "../tables/reshape/listing";
import { figuresOf } from "../tables/reshape/wide-tables";

/** The headers that one flag names, each with what it is. */
export function columnsOfFlag(flag: string, grids: readonly Grid[]): [header: string, choice: string][] {
  const [, role = "", headers = ""] = /^(.*?)=(.+)$/.exec(flag) ?? [];
  const choices = [...COLUMN_ROLES.keys(), UNUSED_COLUMN];
  const choice = choices.find((each) => spellingOf(each) === spellingOf(role)) ?? choiceFor(role);
  if (!choice) {
    const cure = `Give it as ROLE=HEADER, where the role is one of ${choices.map(roleName).join(", ")}.`;
    throw refusal("--column", { code: "unknownRole", problem: `${quoted(flag)} does not start with a role.`, cure });
  }
  const known = [...headersIn(grids), ...grids.map(figuresOf)];
  const parts = known.some((header) => isSameText(header, headers.trim())) ? [headers] : headers.split("+");
  return parts.map((part) => [requireHeader(part, known, "--column"), choice]);
}

export function filterOfFlag(flag: string, grids: readonly Grid[]): RowFilter {
  const [, header, not, value] = /^(.+?)(!?)=(.*)$/.exec(flag) ?? [];
  if (header === undefined) {
    throw refusal("--where", {
      code: "badFilter",
      problem: `${quoted(flag)} has no header and value.`,
      cure: "Give it as in Station=Airport.",
    });
  }
  return { header: requireHeader(header, headersIn(grids), "--where"), value: value.trim(), keeps: not === "" };
}

function roleName(choice: string): string {
  return choice.toLowerCase().replace(" ", "-");
}

function headersIn(grids: readonly Grid[]): string[] {
  return grids.flatMap((grid) => Listing.in(grid)?.columns.map(({ header }) => header) ?? []);
}

function requireHeader(wanted: string, known: readonly string[], place: string): string {
  const header = known.find((each) => isSameText(each, wanted.trim()));
  if (header !== undefined) return header;
  const cure =
    known.length > 0
      ? `Did you mean ${quoted(closest(wanted, [...known]))}?`
      : "Put the headers in one row, with the data under them.";
  throw refusal(place, { code: "noSuchColumn", problem: `No column is called ${quoted(wanted)}.`, cure });
}

const ABOUT_COLUMNS = ["noTable", "missingColumn", "twoColumns"];

/** A refusal for want of a column, with OPQ's guesses as flags that can be pasted into a shell. */
export function withFlagsToTry(
  fault: InputFault,
  grids: readonly Grid[],
  chosen: ReadonlyMap<string, string>,
): InputFault {
  const columns = ABOUT_COLUMNS.includes(fault.code) ? grids.flatMap((grid) => columnsIn(grid, chosen)) : [];
  if (columns.length === 0 || fault.cure.includes("opq plan")) return fault;
  const flags = [...COLUMN_ROLES.keys()].flatMap((choice) => {
    const headers = columns.filter(({ guess }) => guess === choice).map(({ header }) => header);
    return headers.length > 0 ? `--column "${roleName(choice)}=${headers.join("+").replace(/["$`\\]/g, "\\$&")}"` : [];
  });
  const advice =
    flags.length > 0 ? `Or try ${flags.join(" ")}` : 'Or say which column is which, as in --column "price=HEADER".';
  return { ...fault, cure: `${fault.cure} ${advice}` };
}
