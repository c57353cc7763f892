// Parses --column and --where, and suggests such flags after an error.
import { closest } from "fastest-levenshtein";
import { type Grid, quoted } from "../cells/cell";
import { type Answer, type InputFault, refusal } from "../cells/input-error";
import type { RowFilter } from "../pricing/choices";
import { spellingOf } from "../pricing/option-values";
import { choiceFor, COLUMN_ROLES, isSameText, UNUSED_COLUMN } from "../tables/reshape/chosen-columns";
import { ABOUT_COLUMNS, columnsIn } from "../tables/reshape/column-guesses";
import {
  type ColumnChoice,
  columnChoicesOf,
  haveSameHeaders,
  headersOf,
  sheetKey,
  sheetsWith,
} from "../tables/reshape/sheet-choices";
import { figuresOf } from "../tables/reshape/wide-tables";
import { flagName } from "./option-flags";

/** The saved choices with those of the flags, which win. `soleFile` is the name of a CSV file that is read alone. */
export function withColumnFlags(
  saved: ReadonlyMap<string, string>,
  flags: readonly string[],
  grids: readonly Grid[],
  soleFile?: string,
): Map<string, string> {
  const given = flags.flatMap((flag) => columnsOfFlag(flag, grids, soleFile));
  const overruled = given.map(([key]) => sheetKey(sheetsWith(key, grids)[0]?.sheet, key));
  return new Map([...[...saved].filter(([key]) => !overruled.some((each) => isSameText(each, key))), ...given]);
}

/** The columns that one flag names, each with what it is. */
function columnsOfFlag(flag: string, grids: readonly Grid[], soleFile?: string): [key: string, choice: string][] {
  const [, role = "", headers = ""] = /^(.*?)=(.+)$/s.exec(flag) ?? [];
  const choices = [...COLUMN_ROLES.keys(), UNUSED_COLUMN];
  const choice = choices.find((each) => spellingOf(each) === spellingOf(role)) ?? choiceFor(role);
  if (!choice) {
    const cure = `Give it as ROLE=HEADER, where the role is one of ${choices.map(roleName).join(", ")}.`;
    throw refusal("--column", { code: "unknownRole", problem: `${quoted(flag)} does not start with a role.`, cure });
  }
  const prefixOf = ({ sheet = soleFile }: Grid): string => sheetKey(sheet, "").toLowerCase();
  const namesOn = (sheets: readonly Grid[]): string[] => [...headersIn(sheets), ...sheets.map(figuresOf)];
  const isName = (text: string, among: readonly Grid[]): boolean =>
    namesOn(among).some((name) => isSameText(name, text));
  // A header may itself hold a "!" or a "+".
  const named = isName(headers, grids)
    ? undefined
    : grids.find((grid) => prefixOf(grid) !== "" && headers.toLowerCase().startsWith(prefixOf(grid)));
  const [sheets, rest] = named ? [[named], headers.slice(prefixOf(named).length)] : [grids, headers];
  const parts = isName(rest, sheets) ? [rest] : rest.split("+");
  return parts.map((part) => [sheetKey(named?.sheet, requireHeader(part, namesOn(sheets), "--column")), choice]);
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
  return choice.toLowerCase().replaceAll(" ", "-");
}

function headersIn(grids: readonly Grid[]): string[] {
  return grids.flatMap(headersOf);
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

/** Adds to a fault the flags that would answer its question, or OPQ's guesses at a missing column as flags. */
export function withFlagsToTry(
  fault: InputFault,
  grids: readonly Grid[],
  chosen: ReadonlyMap<string, string>,
): InputFault {
  const advice = fault.answers?.length
    ? `Add ${fault.answers.map((answer) => `${flagsOfAnswer(answer, grids)} (${answer.label})`).join(" or ")}.`
    : adviceOnColumns(fault, grids, chosen);
  return advice === undefined ? fault : { ...fault, cure: `${fault.cure} ${advice}` };
}

function flagsOfAnswer({ column, option }: Answer, grids: readonly Grid[]): string {
  const isShared = column !== undefined && sheetsWith(column.header, grids).length > 1;
  return [
    ...(column ? [columnFlag(isShared ? column : { ...column, sheet: undefined })] : []),
    ...(option ? [`${flagName(option)} ${shellWord(option.value)}`] : []),
  ].join(" ");
}

function adviceOnColumns(
  { code, cure }: InputFault,
  grids: readonly Grid[],
  chosen: ReadonlyMap<string, string>,
): string | undefined {
  if (!ABOUT_COLUMNS.includes(code) || cure.includes("opq plan") || headersIn(grids).length === 0) return undefined;
  const flags = grids.flatMap((grid) => {
    const columns = columnsIn(grid, columnChoicesOf(grid, grids, chosen));
    return [...COLUMN_ROLES.keys()].flatMap((role) => {
      const headers = columns.filter(({ guess }) => guess === role).map(({ header }) => header);
      // One bare header serves all the files of one export, such as a file for each month.
      const isShared = headers.some((header) =>
        sheetsWith(header, grids).some((other) => !haveSameHeaders(grid, other)),
      );
      return headers.length > 0
        ? columnFlag({ sheet: isShared ? grid.sheet : undefined, header: headers.join("+"), role })
        : [];
    });
  });
  return flags.length > 0
    ? `Or try ${[...new Set(flags)].join(" ")}`
    : 'Or say which column is which, as in --column "price=HEADER".';
}

function columnFlag({ sheet, header, role }: ColumnChoice): string {
  return `--column ${shellWord(`${roleName(role)}=${sheetKey(sheet, header)}`)}`;
}

/** Text as one word of a command. Within double quotes, bash and zsh would still act on "!" and "$". */
function shellWord(text: string): string {
  if (/^\w+$/.test(text)) return text;
  // The Windows command prompt knows no single quotes.
  if (process.platform === "win32") return `"${text.replaceAll('"', '""')}"`;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}
