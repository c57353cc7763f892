import { Checkbox, Field, Select } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { counted, labelOf } from "../../src/cells/cell";
import { DayReader } from "../../src/cells/typed-dates";
import { marketTitle } from "../../src/pricing/market-dates";
import { readMarketName } from "../../src/pricing/market-key";
import { tradeIn } from "../../src/pricing/wording/trade";
import { hasNights } from "../../src/tables/lists/list-columns";
import { Listing } from "../../src/tables/reshape/listing";
import { isOnItsSheet } from "../../src/tables/table";
import { Disclosure, Hint, Section } from "../parts/containers";
import { usePane, useSession } from "../session-context";
import { readAs } from "../state/commands";
import { labelOfField } from "../state/fields";
import { formOf } from "../state/pane-state";
import type { Source } from "../state/source";
import { NumberField, useField } from "./number-field";

/** The names of the sheets that OPQ writes for itself. */
const OWN_SHEET = /^OPQ | (load|details|outlook)( \(\d+\))?$/;

const COUNTED_BY = {
  hotel: { arrival: "Arrival", night: "Night stayed" },
  cars: { arrival: "Pick-up", night: "Day on rent" },
};

/** The questions that only some tables raise. */
export function ReadingQuestions({ source }: { source: Source }): ReactElement {
  const { grid, joined, reading, choices } = source;
  const listings = useMemo(() => [grid, ...joined].flatMap((each) => Listing.in(each) ?? []), [grid, joined]);
  const days = useMemo(() => listings.map(daysIn).find(({ ambiguous }) => ambiguous), [listings]);
  const hidden = useField("hiddenRows");
  const { asOf, firstDate, lastDate, saleStatuses, cancelledStatuses, repeatedBookings } = choices.settings;
  const isPast =
    (reading?.history ?? reading?.outlook ?? asOf ?? firstDate ?? lastDate) !== undefined || listings.some(hasNights);
  const { name, unit, night } = tradeIn(reading?.settings ?? {});
  const isAsking = source.kind === "faulty" && source.fault.code === "dateOrder";
  return (
    <>
      {days?.ambiguous && !isAsking && (
        <ChoiceField
          name="dateOrder"
          label={`Which date is ${labelOf(days.ambiguous)}?`}
          words={{
            "": "Please choose",
            ...Object.fromEntries(days.readings.map(({ order, day }) => [order, marketTitle(readMarketName(day))])),
          }}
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
            Leave these blank, and each morning&apos;s list is planned for its next 90 {night}s. Past sales alone are
            planned for one usual date.
          </Hint>
          <NumberField name="firstDate" help="" />
          <NumberField name="lastDate" help="" />
          <NumberField name="asOf" help="To see how an earlier morning stood." />
          {listings.some(hasNights) && !reading?.outlook && (
            <ChoiceField
              name="countBy"
              words={{ "": "Whichever suits", ...COUNTED_BY[name === "cars" ? "cars" : "hotel"] }}
            />
          )}
        </Section>
      )}
      {(saleStatuses ?? cancelledStatuses ?? repeatedBookings) && (
        <Disclosure title="Your answers about the list">
          <NumberField name="saleStatuses" label={`Statuses that take a ${unit}`} help="" />
          <NumberField name="cancelledStatuses" label={`Statuses that take no ${unit}`} help="" />
          <ChoiceField
            name="repeatedBookings"
            words={{ "": "Ask me", latest: "Count the latest row", each: "Count each row" }}
          />
        </Disclosure>
      )}
    </>
  );
}

function daysIn(listing: Listing): DayReader {
  const dates = (["date", "departure", "bookedOn"] as const).map((role) => listing.column(role));
  return dates[0] ? listing.daysIn(dates) : new DayReader(listing.columns.map(({ name }) => name));
}

function ChoiceField({
  name,
  label,
  words,
}: {
  name: "dateOrder" | "countBy" | "repeatedBookings";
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

/** Lets the user take rates, stock or a history from other sheets of the workbook. */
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
    <Disclosure
      title="Join other sheets"
      needed={
        joined.length > 0 ||
        (source.reading ? !isOnItsSheet(source.table) : source.kind === "faulty" && source.fault.code === "noRooms")
      }
    >
      <Hint>
        Tick any that hold your rates, your {tradeIn(source.reading?.settings ?? {}).unit} counts, what is on the books,
        or your history. They are matched by product and date.
      </Hint>
      <div>
        {offered.map((name) => (
          <Checkbox key={name} label={name} checked={joined.includes(name)} onChange={() => toggle(name)} />
        ))}
      </div>
    </Disclosure>
  );
}
