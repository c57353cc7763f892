import { Button, Field, Input, Select, Text } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { isPilotLength, PILOT_LENGTH, PILOT_LENGTH_CURE, type PilotReview } from "../../src/pricing/pilot";
import { explainsSales, pilotPlanWords, type PilotWords, reviewWords } from "../../src/pricing/wording/pilot-words";
import { Actions, Disclosure, FactList, Hint, Section } from "../parts/containers";
import { useIsBusy, usePane, useSession } from "../session-context";
import { planAgain, readPilot, writePilot, writeReview } from "../state/pilot-actions";
import { dataOf, isSound } from "../state/source";

export const PILOT_SECTION = "Try it first";

/** Plans a pilot, and reads one. The reading comes weeks later, so it does not wait for a result. */
export function PilotView(): ReactElement | null {
  const source = usePane((state) => state.source);
  const pilot = usePane((state) => (state.pilot?.sheetId === source?.anchor.sheetId ? state.pilot : undefined));
  const names = usePane((state) => state.sheetNames) ?? [];
  if (!isSound(source) || source.kind === "history") return null;
  const ownSheet = names.findLast((name) => /actuals|pilot sales/i.test(name));
  return (
    <Section title={PILOT_SECTION}>
      <div>
        <Disclosure title="Plan a pilot">
          <PilotPlanner isOneMarket={dataOf(source).markets.length === 1} />
          {pilot?.plan && <Words {...pilotPlanWords(pilot.plan)} />}
        </Disclosure>
        <Disclosure title="Did it work?" needed={ownSheet !== undefined}>
          <PilotReader key={ownSheet} names={names.filter((name) => name !== source.sheetName)} suggested={ownSheet} />
          {pilot?.review && <Outcome review={pilot.review} isAdopted={pilot.isAdopted} />}
        </Disclosure>
      </div>
    </Section>
  );
}

function PilotPlanner({ isOneMarket }: { isOneMarket: boolean }): ReactElement {
  const session = useSession();
  const [text, setText] = useState("");
  const length = text.trim() === "" ? undefined : Number(text);
  const isValid = length === undefined || isPilotLength(length);
  return (
    <>
      <Hint>
        Half of the time the offer is open, and half closed. OPQ writes what to load and a sheet for the sales, and says
        what they can settle.
      </Hint>
      <Field
        label={isOneMarket ? "Periods in the pilot" : "Dates in the pilot"}
        validationMessage={isValid ? undefined : PILOT_LENGTH_CURE}
      >
        <Input
          value={text}
          inputMode="numeric"
          placeholder={String(isOneMarket ? PILOT_LENGTH.periods : PILOT_LENGTH.dates)}
          onChange={(_, { value }) => setText(value)}
        />
      </Field>
      <Actions>
        <Button disabledFocusable={useIsBusy() || !isValid} onClick={() => writePilot(session, length)}>
          Write the pilot
        </Button>
      </Actions>
    </>
  );
}

function PilotReader({ names, suggested = "" }: { names: readonly string[]; suggested?: string }): ReactElement {
  const session = useSession();
  const [sheet, setSheet] = useState(suggested);
  return (
    <>
      <Field
        label="Sheet of actual sales"
        hint="The pilot's, with Sold filled in. Or your own, with Date, Product, Price, Sold and In pool, and a row called Opaque wherever it was open."
      >
        <Select select={{ style: { minWidth: 0 } }} value={sheet} onChange={(_, { value }) => setSheet(value)}>
          <option value="">Pick a sheet</option>
          {names.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </Select>
      </Field>
      <Actions>
        <Button disabledFocusable={useIsBusy() || sheet === ""} onClick={() => readPilot(session, sheet)}>
          Read the outcome
        </Button>
      </Actions>
    </>
  );
}

function Outcome({ review, isAdopted }: { review: PilotReview; isAdopted?: boolean }): ReactElement {
  const session = useSession();
  const isBusy = useIsBusy();
  return (
    <>
      <Words {...reviewWords(review)} />
      <Actions>
        {explainsSales(review) && !isAdopted && (
          <Button disabledFocusable={isBusy} onClick={() => planAgain(session, review)}>
            Use these answers and plan again
          </Button>
        )}
        <Button disabledFocusable={isBusy} onClick={() => writeReview(session, review)}>
          Write it to a sheet
        </Button>
      </Actions>
      {isAdopted && <Hint>These answers are now under Shoppers, and the plan above uses them.</Hint>}
    </>
  );
}

function Words({ sentence, facts }: PilotWords): ReactElement {
  return (
    <>
      <Text role="status" weight="semibold">
        {sentence}
      </Text>
      <FactList facts={facts} />
    </>
  );
}
