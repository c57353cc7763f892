// Did it work: the dates or the sheet to review, and the outcome.
import { Button, Field, Input, Select, Text } from "@fluentui/react-components";
import { Fragment, type ReactElement, useEffect, useState } from "react";
import { type StatementLine, statementLines } from "../../src/pricing/pilot/statement";
import { formatMoney, formatMoneyChange } from "../../src/pricing/wording/amounts";
import { reviewWords } from "../../src/pricing/wording/review-words";
import { Actions, FactList, Hint } from "../parts/containers";
import { type FigureColumn, FigureTable } from "../parts/figure-table";
import { Message } from "../parts/messages";
import { useIsBusy, usePane, useSession } from "../session-context";
import type { ShownReview } from "../state/pane-state";
import { isCurrent, planAgain, review } from "../state/pilot-actions";

export function ListReader(): ReactElement {
  const session = useSession();
  const [dates, setDates] = useState({ firstDate: "", lastDate: "" });
  const field = (label: string, key: keyof typeof dates): ReactElement => (
    <Field label={label}>
      <Input type="date" value={dates[key]} onChange={(_, { value }) => setDates({ ...dates, [key]: value })} />
    </Field>
  );
  return (
    <>
      <Hint>
        OPQ finds the opaque bookings in your list by their rate code or type. Leave the dates blank for a recent pilot,
        or else for last month.
      </Hint>
      {field("First date to review", "firstDate")}
      {field("Last date to review", "lastDate")}
      <Actions>
        <Button disabledFocusable={useIsBusy()} onClick={() => review(session, dates)}>
          Review the sales
        </Button>
      </Actions>
    </>
  );
}

export function ActualsReader({
  names,
  suggested = "",
}: {
  names: readonly string[];
  suggested?: string;
}): ReactElement {
  const session = useSession();
  const [sheetName, setSheetName] = useState(suggested);
  return (
    <>
      <Field
        label="Sheet of actual sales"
        hint="The pilot's, with Sold filled in. Or your own, with Date, Product, Price, Sold and In pool, and a row called Opaque wherever it was open."
      >
        <Select select={{ style: { minWidth: 0 } }} value={sheetName} onChange={(_, { value }) => setSheetName(value)}>
          <option value="">Pick a sheet</option>
          {names.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </Select>
      </Field>
      <Actions>
        <Button disabledFocusable={useIsBusy() || sheetName === ""} onClick={() => review(session, { sheetName })}>
          Read the outcome
        </Button>
      </Actions>
    </>
  );
}

function useIsOutOfDate(shown: ShownReview): boolean {
  const session = useSession();
  const source = usePane((state) => state.source);
  const [stale, setStale] = useState<ShownReview>();
  useEffect(() => {
    // This check runs in the background, so a workbook that cannot be read just now is not reported.
    const check = (): void =>
      void isCurrent(session, shown).then(
        (holds) => setStale(holds ? undefined : shown),
        () => undefined,
      );
    check();
    return session.workbook.subscribe((event) => event === "change" && "sheetName" in shown.of && check());
  }, [session, shown, source]);
  return stale === shown;
}

const whole = (amount: number | null, format = formatMoney): string =>
  amount === null ? "" : format(amount, Infinity);
const promisedAs = (text: string): string => text && `of ${text}`;

const COLUMNS: readonly FigureColumn<StatementLine>[] = [
  { header: "When", cell: ({ title }) => title },
  { header: "Units", cell: ({ units }) => whole(units), detail: (line) => promisedAs(whole(line.promisedUnits)) },
  { header: "Revenue", cell: ({ revenue }) => whole(revenue) },
  {
    header: "Estimated gain",
    cell: ({ estimatedGain }) => whole(estimatedGain, formatMoneyChange),
    detail: (line) => promisedAs(whole(line.promisedGain, formatMoneyChange)),
  },
];

export function Outcome({ shown }: { shown: ShownReview }): ReactElement {
  const session = useSession();
  const isBusy = useIsBusy();
  if (useIsOutOfDate(shown))
    return (
      <Message intent="warning">Out of date: the sales have changed since they were read. Read them again.</Message>
    );
  const [{ count, verdict, parts }, lines] = [reviewWords(shown.review), statementLines(shown.review)];
  return (
    <>
      <Text>{count}</Text>
      <Text role="status" weight="semibold">
        {verdict}
      </Text>
      {parts.map(({ heading, facts }) => (
        <Fragment key={heading}>
          <Text weight="semibold">{heading}</Text>
          <FactList facts={facts} />
        </Fragment>
      ))}
      {lines.length > 2 && (
        <FigureTable label="The statement" columns={COLUMNS} rows={lines.slice(0, -1)} totals={lines.slice(-1)} />
      )}
      <Actions>
        <Button disabledFocusable={isBusy} onClick={() => review(session, shown.of, { isWritten: true })}>
          Write it to a sheet
        </Button>
        {shown.review.updated.length > 0 && !shown.isAdopted && (
          <Button disabledFocusable={isBusy} onClick={() => planAgain(session, shown)}>
            Use these answers and plan again
          </Button>
        )}
      </Actions>
      {shown.isAdopted && <Hint>These answers are now under Shoppers, and the plan above uses them.</Hint>}
    </>
  );
}
