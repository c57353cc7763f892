import { Button, Checkbox, Field, Select, Text } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import type { Grid } from "../../src/cells/cell";
import { isDate } from "../../src/cells/typed-dates";
import { COLUMN_ROLES, isSameText, UNUSED_COLUMN, valuesIn } from "../../src/tables/reshape/chosen-columns";
import { type AskedColumn, columnsIn } from "../../src/tables/reshape/column-guesses";
import { Listing } from "../../src/tables/reshape/listing";
import { figuresOf, figuresTakenFor, MEASURES } from "../../src/tables/reshape/wide-tables";
import { Actions, Disclosure, Hint } from "../parts/containers";
import { usePane, useSession } from "../session-context";
import { readAs } from "../state/commands";
import { formOf } from "../state/pane-state";
import type { Source } from "../state/source";

const NARROW = { style: { minWidth: 0 } };
/** What several columns can be together, as can the parts of a date. Any other choice takes the place of the last. */
const IN_SEVERAL = ["Market", "Occasion", "Nights", "Status"];

/** Workbooks store "Capacity", which a hotelier would take for all her rooms. */
function wordsFor(choice: string): string {
  return choice === "Capacity" ? "Stock left to sell" : choice;
}

interface Asked {
  readonly sheets: readonly (ReturnType<typeof askedOf> & { readonly name?: string })[];
  readonly isOffered: (guess?: string) => guess is string;
  readonly guesses: readonly (readonly [header: string, role: string])[];
}

function isUnread(source: Source): boolean {
  return source.kind === "faulty" && !source.table;
}

function useAsked(source: Source): Asked {
  const chosen = usePane(formOf).columns;
  const { grid, joined } = source;
  const sheets = useMemo(
    () => [grid, ...joined].map((each) => ({ name: each.sheet, ...askedOf(each, chosen) })),
    [grid, joined, chosen],
  );
  // A plan without her stock would sell what she does not have.
  const isOffered = (guess?: string): guess is string =>
    guess !== undefined &&
    (isUnread(source) || (guess === "Capacity" && source.table?.kind === "forecast" && !source.table.columns.capacity));
  const guesses = sheets.flatMap(({ columns }) =>
    columns.flatMap(({ header, guess }) => (isOffered(guess) ? [[header, guess] as const] : [])),
  );
  return { sheets, isOffered, guesses };
}

/** Whether all that a table may lack is her word on some headers, which is no error of hers. */
export function useAwaitsHeaders(source: Source): boolean {
  return useAsked(source).guesses.length > 0 && isUnread(source);
}

/** Asks which column is which, for a table whose headers OPQ does not know or takes for something else. */
export function ColumnChoices({ source }: { source: Source }): ReactElement | null {
  const session = useSession();
  const chosen = usePane(formOf).columns;
  const { sheets, isOffered, guesses } = useAsked(source);
  // What she sees is what she agrees to, so a change to one column takes the guesses at the others along.
  const choose = (...choices: (readonly [string, string])[]): void =>
    void readAs(session, (form) => {
      const columns = new Map([...form.columns, ...guesses]);
      for (const [header, choice] of choices) {
        const own = sheets.find((sheet) => sheet.columns.some((column) => column.header === header))?.columns ?? [];
        const isPart =
          IN_SEVERAL.includes(choice) ||
          (choice === "Date" && own.some((column) => column.header === header && !isDate(column.sample[0] ?? null)));
        for (const other of isPart ? [] : own)
          if (columns.get(other.header) === choice) columns.set(other.header, UNUSED_COLUMN);
        columns.set(header, choice);
      }
      return { ...form, columns };
    });
  if (sheets.every(({ columns }) => columns.length === 0)) return null;
  return (
    <Disclosure title="Which column is which?" needed={isUnread(source) || guesses.length > 0}>
      {guesses.length > 0 && (
        <>
          <Text>
            OPQ has filled in its guesses:{" "}
            {guesses.map(([header, guess]) => `${header} as ${wordsFor(guess)}`).join(", ")}.
          </Text>
          <Actions>
            <Button appearance="primary" onClick={() => choose()}>
              Use these
            </Button>
          </Actions>
        </>
      )}
      <Hint>
        OPQ needs a Product and a Price, and a Forecast, Sold or Valuation. A list of reservations needs a Date instead,
        which may be in several columns. Market is a place.
      </Hint>
      {sheets.flatMap(({ name, columns, choices }, sheet) =>
        columns.map(({ header, sample, known, guess }, at) => (
          <Field
            key={`${sheet} ${at}`}
            label={sheet > 0 && header !== name ? `${header} (${name})` : header}
            hint={sample.join(", ")}
          >
            <Select
              select={NARROW}
              value={chosen.get(header) ?? known ?? (isOffered(guess) ? guess : undefined) ?? choices[0]}
              onChange={(_, { value }) => choose([header, value])}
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

/** Lets her keep only the rows that have some values in a column, such as one station's. */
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
