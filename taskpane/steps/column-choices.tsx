import { Field, Select, Text } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { COLUMN_CHOICES, columnsIn, UNUSED_COLUMN } from "../../src/tables/chosen-columns";
import { Disclosure } from "../parts/containers";
import { usePane, useSession } from "../session-context";
import { chooseColumn } from "../state/commands";
import { formOf } from "../state/pane-state";
import type { Source } from "../state/source";

/** Asks which column is which, for a table whose headers OPQ does not know or takes for something else. */
export function ColumnChoices({ source }: { source: Source }): ReactElement | null {
  const session = useSession();
  const chosen = usePane(formOf).columns;
  const columns = useMemo(() => columnsIn(source.grid), [source.grid]);
  if (columns.length === 0) return null;
  return (
    <Disclosure title="Which column is which?" needed={source.kind === "faulty" && !source.table}>
      <Text>
        OPQ needs a Product, a Price, and a Forecast, Sold or Valuation. Capacity is your stock, and Market a date or a
        place.
      </Text>
      {columns.map(({ header, sample, guess = UNUSED_COLUMN }, at) => (
        <Field key={at} label={header} hint={sample.filter(Boolean).join(", ")}>
          <Select
            select={{ style: { minWidth: 0 } }}
            value={chosen.get(header) ?? guess}
            onChange={(_, { value }) => chooseColumn(session, header, value)}
          >
            {[UNUSED_COLUMN, ...COLUMN_CHOICES].map((choice) => (
              <option key={choice}>{choice}</option>
            ))}
          </Select>
        </Field>
      ))}
    </Disclosure>
  );
}
