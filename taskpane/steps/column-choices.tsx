import { Button, Checkbox, Field, Select, Text } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import type { Grid } from "../../src/cells/cell";
import { isDate } from "../../src/cells/typed-dates";
import { anyProductHas } from "../../src/pricing/inputs";
import { COLUMN_ROLES, isSameText, UNUSED_COLUMN, valuesIn } from "../../src/tables/reshape/chosen-columns";
import { ABOUT_COLUMNS, type AskedColumn, columnsIn } from "../../src/tables/reshape/column-guesses";
import { Listing } from "../../src/tables/reshape/listing";
import { type ColumnChoice, columnChoicesOf, withColumnChoice } from "../../src/tables/reshape/sheet-choices";
import { figuresOf, figuresTakenFor, MEASURES } from "../../src/tables/reshape/wide-tables";
import { Actions, Disclosure, Hint } from "../parts/containers";
import { usePane, useSession } from "../session-context";
import { readAs } from "../state/commands";
import { formOf } from "../state/pane-state";
import type { Source } from "../state/source";

const NARROW = { style: { minWidth: 0 } };
/** What several columns can be together, as can the parts of a date. Any other choice takes the place of the last. */
const IN_SEVERAL = ["Market", "Occasion", "Nights", "Status"];

/** Workbooks store "Capacity", which a hotelier would read as all rooms and not those left. */
function wordsFor(choice: string): string {
  return choice === "Capacity" ? "Stock left to sell" : choice;
}

interface AskedSheet extends ReturnType<typeof askedOf> {
  readonly name?: string;
  /** By the headers of this sheet. */
  readonly chosen: ReadonlyMap<string, string>;
}

interface Asked {
  readonly sheets: readonly AskedSheet[];
  readonly isOffered: (guess?: string) => guess is string;
  readonly guesses: readonly ColumnChoice[];
}

/** A question has its own answers, which guesses at other columns would only distract from. */
function isUnread(source: Source): boolean {
  return source.kind === "faulty" && ABOUT_COLUMNS.includes(source.fault.code) && !source.fault.answers;
}

function useAsked(source: Source): Asked {
  const all = usePane(formOf).columns;
  const { grid, joined } = source;
  const sheets = useMemo(
    () =>
      [grid, ...joined].map((each, _, grids): AskedSheet => {
        const chosen = columnChoicesOf(each, grids, all);
        return { name: each.sheet, chosen, ...askedOf(each, chosen) };
      }),
    [grid, joined, all],
  );
  // A guess at the stock column is always offered, since a plan without it would sell what the seller does not have.
  const isOffered = (guess?: string): guess is string =>
    guess !== undefined &&
    (isUnread(source) ||
      (guess === "Capacity" &&
        source.kind === "markets" &&
        source.table?.kind === "forecast" &&
        !anyProductHas(source.markets, "capacity")));
  const guesses = sheets.flatMap(({ name, columns }) =>
    columns.flatMap(({ header, guess }) => (isOffered(guess) ? { sheet: name, header, role: guess } : [])),
  );
  return { sheets, isOffered, guesses };
}

/** The choices with one more, which takes its role from any other column of its sheet that had it. */
function withSoleChoice(
  all: ReadonlyMap<string, string>,
  grids: readonly Grid[],
  choice: ColumnChoice,
  { sample }: AskedColumn,
): ReadonlyMap<string, string> {
  const { sheet, role } = choice;
  const grid = grids.find((each) => each.sheet === sheet) ?? grids[0];
  const isPart = IN_SEVERAL.includes(role) || (role === "Date" && !isDate(sample[0] ?? null));
  const displaced = [...columnChoicesOf(grid, grids, all)].flatMap(([header, had]) =>
    had === role && !isPart ? { sheet, header, role: UNUSED_COLUMN } : [],
  );
  return [...displaced, choice].reduce((columns, each) => withColumnChoice(columns, grids, each), all);
}

/** A sheet that follows the first one already, as another month's list does, needs no choices of its own. */
function withGuesses(
  all: ReadonlyMap<string, string>,
  grids: readonly Grid[],
  guesses: readonly ColumnChoice[],
): ReadonlyMap<string, string> {
  return guesses.reduce((columns, guess) => {
    const grid = grids.find((each) => each.sheet === guess.sheet) ?? grids[0];
    const isTaken = columnChoicesOf(grid, grids, columns).get(guess.header) === guess.role;
    return isTaken ? columns : withColumnChoice(columns, grids, guess);
  }, all);
}

/** Whether the table may only need the user to confirm some headers, which should not be shown as an error. */
export function useAwaitsHeaders(source: Source): boolean {
  return useAsked(source).guesses.length > 0 && isUnread(source);
}

/** Asks which column is which, for a table whose headers OPQ does not know or takes for something else. */
export function ColumnChoices({ source }: { source: Source }): ReactElement | null {
  const session = useSession();
  const { sheets, isOffered, guesses } = useAsked(source);
  const grids = [source.grid, ...source.joined];
  // The user agrees to what is on screen, so changing one column also accepts the guesses shown for the others.
  const choose = (change?: { choice: ColumnChoice; column: AskedColumn }): void =>
    void readAs(session, (form) => {
      const columns = withGuesses(form.columns, grids, guesses);
      return { ...form, columns: change ? withSoleChoice(columns, grids, change.choice, change.column) : columns };
    });
  if (sheets.every(({ columns }) => columns.length === 0)) return null;
  return (
    <Disclosure title="Which column is which?" needed={isUnread(source) || guesses.length > 0}>
      {guesses.length > 0 && (
        <>
          <Text>
            OPQ has filled in its guesses:{" "}
            {guesses.map(({ header, role }) => `${header} as ${wordsFor(role)}`).join(", ")}.
          </Text>
          <Actions>
            <Button appearance="primary" onClick={() => choose()}>
              Use these
            </Button>
          </Actions>
        </>
      )}
      <Hint>
        OPQ needs a Product and a Price, and a Forecast, Sold or Valuation. A list of bookings needs a Date instead,
        which may be in several columns. Market is a place.
      </Hint>
      {sheets.flatMap(({ name, chosen, columns, choices }, sheet) =>
        columns.map(({ header, sample, known, guess }, at) => (
          <Field
            key={`${sheet} ${at}`}
            label={sheet > 0 && header !== name ? `${header} (${name})` : header}
            hint={sample.join(", ")}
          >
            <Select
              select={NARROW}
              value={chosen.get(header) ?? known ?? (isOffered(guess) ? guess : undefined) ?? choices[0]}
              onChange={(_, { value }) => choose({ choice: { sheet: name, header, role: value }, column: columns[at] })}
            >
              {choices.map((choice) => (
                <option key={choice} value={choice}>
                  {wordsFor(choice)}
                </option>
              ))}
            </Select>
          </Field>
        )),
      )}
    </Disclosure>
  );
}

/** A grid that does not say what its figures are gets one question, and not one for each of its columns. */
function askedOf(
  grid: Grid,
  chosen: ReadonlyMap<string, string>,
): { columns: AskedColumn[]; choices: readonly string[] } {
  const listing = Listing.in(grid);
  const known = listing?.columns.every(({ header }) => !chosen.has(header)) ? figuresTakenFor(listing) : undefined;
  if (!known) return { columns: columnsIn(grid, chosen), choices: [UNUSED_COLUMN, ...COLUMN_ROLES.keys()] };
  return { columns: [{ header: figuresOf(grid), sample: ["The figures of this grid"], known }], choices: MEASURES };
}

const MOST_VALUES = 30;

/** Lets the user keep only the rows that have some values in a column, such as one station's. */
export function RowChoices({ source: { grid } }: { source: Source }): ReactElement | null {
  const session = useSession();
  const { filters } = usePane(formOf);
  const listing = useMemo(() => Listing.in(grid), [grid]);
  const [header, setHeader] = useState(filters[0]?.header ?? "");
  const values = useMemo(() => {
    const column = listing?.columns.find((at) => at.header === header);
    return listing && column ? valuesIn(listing, column, MOST_VALUES + 1) : [];
  }, [listing, header]);
  if (!listing) return null;
  const own = filters.filter((filter) => filter.header === header);
  const isKept = (value: string): boolean =>
    own.find((filter) => isSameText(filter.value, value))?.keeps ?? own.every(({ keeps }) => !keeps);

  function toggle(changed: string): void {
    const dropped = values.filter((value) => isKept(value) === (value === changed));
    const others = filters.filter((filter) => filter.header !== header);
    void readAs(session, (form) => ({
      ...form,
      filters: [...others, ...dropped.map((value) => ({ header, value, keeps: false }))],
    }));
  }
  return (
    <Disclosure title="Which rows to keep" needed={filters.length > 0}>
      <Field label="Choose rows by">
        <Select select={NARROW} value={header} onChange={(_, { value }) => setHeader(value)}>
          <option value="">Pick a column</option>
          {listing.columns.map((at) => (
            <option key={at.column}>{at.header}</option>
          ))}
        </Select>
      </Field>
      {values.length > MOST_VALUES ? (
        <Hint>
          This column has more than {MOST_VALUES} values. Filter it on the sheet, and leave out the hidden rows.
        </Hint>
      ) : (
        <div>
          {values.map((value) => (
            <Checkbox key={value} label={value} checked={isKept(value)} onChange={() => toggle(value)} />
          ))}
        </div>
      )}
    </Disclosure>
  );
}
