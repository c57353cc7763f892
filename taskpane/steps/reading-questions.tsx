import { Checkbox, Field, Select } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { type Cell, counted, labelOf } from "../../src/cells/cell";
import { type DateOrder, DayReader } from "../../src/cells/typed-dates";
import { marketTitle } from "../../src/pricing/market-dates";
import { Listing } from "../../src/tables/reshape/listing";
import { hasNights } from "../../src/tables/reshape/reservations";
import { Disclosure, Hint, Section } from "../parts/containers";
import { usePane, useSession } from "../session-context";
import { readAs } from "../state/commands";
import { labelOfField } from "../state/fields";
import { formOf } from "../state/pane-state";
import type { Source } from "../state/source";
import { NumberField, useField } from "./number-field";

/** The names of the sheets that OPQ writes for itself. */
const OWN_SHEET = /^OPQ | (load|details)( \(\d+\))?$/;

/** The questions that only some tables raise. */
export function ReadingQuestions({ source }: { source: Source }): ReactElement {
  const { grid, joined, table } = source;
  const listings = useMemo(() => [grid, ...joined].flatMap((each) => Listing.in(each) ?? []), [grid, joined]);
  const ambiguous = useMemo(() => listings.map(ambiguousDateIn).find(Boolean), [listings]);
  const hidden = useField("hiddenRows");
  const isPast = table
    ? table.kind === "history" || table.history !== undefined
    : (source.choices.settings.firstDate ?? source.choices.settings.lastDate) !== undefined;
  return (
    <>
      {ambiguous && (
        <ChoiceField
          name="dateOrder"
          label={`Which date is ${labelOf(ambiguous)}?`}
          words={{ "": "Please choose", dmy: dateAs(ambiguous, "dmy"), mdy: dateAs(ambiguous, "mdy") }}
        />
      )}
      {grid.hiddenRows && (
        <Checkbox
          label={`Leave out the ${counted(grid.hiddenRows.size, "hidden row")}`}
          checked={hidden.value === "skip"}
          onChange={(_, { checked }) => hidden.setText(checked ? "skip" : undefined)}
        />
      )}
      {isPast && (
        <Section title="Dates to plan">
          <Hint>
            Last year&apos;s sales stand in for a forecast, weekday for weekday. Leave these blank to plan for a usual
            date.
          </Hint>
          <NumberField name="firstDate" help="" />
          <NumberField name="lastDate" help="" />
          {listings.some(hasNights) && (
            <ChoiceField name="countBy" words={{ "": "Whichever suits", arrival: "Arrival", night: "Night stayed" }} />
          )}
        </Section>
      )}
    </>
  );
}

function ambiguousDateIn(listing: Listing): Cell | undefined {
  const date = listing.column("date");
  return (date ? listing.daysIn(date) : new DayReader(listing.columns.map(({ name }) => name))).ambiguous;
}

function dateAs(cell: Cell, order: DateOrder): string {
  return marketTitle(new DayReader([], order).day(cell) ?? cell);
}

function ChoiceField({
  name,
  label,
  words,
}: {
  name: "dateOrder" | "countBy";
  label?: string;
  words: Record<string, string>;
}): ReactElement {
  const { text, setText } = useField(name);
  return (
    <Field label={label ?? labelOfField(name)}>
      <Select select={{ style: { minWidth: 0 } }} value={text} onChange={(_, { value }) => setText(value)}>
        {Object.entries(words).map(([value, word]) => (
          <option key={value} value={value}>
            {word}
          </option>
        ))}
      </Select>
    </Field>
  );
}

/** Lets her take rates, stock or a history from other sheets of the workbook. */
export function JoinedSheets({ source }: { source: Source }): ReactElement | null {
  const session = useSession();
  const { joined } = usePane(formOf);
  const names = usePane((state) => state.sheetNames) ?? [];
  const offered = [
    ...new Set([...joined, ...names.filter((name) => name !== source.sheetName && !OWN_SHEET.test(name))]),
  ];
  if (offered.length === 0) return null;
  const toggle = (name: string): void =>
    void readAs(session, (form) => ({
      ...form,
      joined: offered.filter((other) => form.joined.includes(other) !== (other === name)),
    }));
  return (
    <Disclosure title="Join other sheets" needed={joined.length > 0 || source.table?.reshapedFrom !== undefined}>
      <Hint>
        Tick any that hold your rates, your stock or room counts, or your history. They are matched by product and date.
      </Hint>
      <div>
        {offered.map((name) => (
          <Checkbox key={name} label={name} checked={joined.includes(name)} onChange={() => toggle(name)} />
        ))}
      </div>
    </Disclosure>
  );
}
