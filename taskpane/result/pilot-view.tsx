import { Button, Field, Input, Text } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { isPilotLength, PILOT_LENGTH, PILOT_LENGTH_CURE, type PilotPlan } from "../../src/pricing/pilot/plan-pilot";
import { pilotPlanWords } from "../../src/pricing/wording/pilot-words";
import { morningOfList } from "../../src/tables/reading";
import { Actions, Disclosure, FactList, Hint, Section } from "../parts/containers";
import { useIsBusy, usePane, useSession } from "../session-context";
import { startPilot, writePilot } from "../state/pilot-actions";
import { dataOf, isSound } from "../state/source";
import { ActualsReader, ListReader, Outcome } from "./review-view";

export const PILOT_SECTION = "Try it, and see if it worked";

/** Plans a pilot, and reviews past dates. A review comes weeks later, so it does not wait for a result. */
export function PilotView(): ReactElement | null {
  const source = usePane((state) => state.source);
  const pilot = usePane((state) => (state.pilot?.sheetId === source?.anchor.sheetId ? state.pilot : undefined));
  const names = usePane((state) => state.sheetNames) ?? [];
  if (!isSound(source) || source.kind === "history") return null;
  const ownSheet = names.findLast((name) => /actuals|pilot sales/i.test(name));
  const morning = morningOfList(source.reading);
  return (
    <Section title={PILOT_SECTION}>
      <div>
        <Disclosure title="Plan a pilot">
          <PilotPlanner isOneMarket={dataOf(source).markets.length === 1} />
          {pilot?.plan && <Prospects plan={pilot.plan} isStarted={pilot.isStarted} />}
        </Disclosure>
        <Disclosure title="Did it work?" needed={ownSheet !== undefined}>
          {morning !== undefined && <ListReader />}
          {(morning === undefined || ownSheet !== undefined) && (
            <ActualsReader
              key={ownSheet}
              names={names.filter((name) => name !== source.sheetName)}
              suggested={ownSheet}
            />
          )}
          {pilot?.shown && <Outcome shown={pilot.shown} />}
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
        Half of the time the offer is open, and half closed. OPQ writes what to load, and says what the sales can
        settle.
      </Hint>
      <Field
        label={isOneMarket ? "Periods in the pilot" : "Dates in the pilot"}
        validationMessage={isValid ? undefined : PILOT_LENGTH_CURE}
      >
        <Input
          value={text}
          inputMode="numeric"
          placeholder={
            isOneMarket
              ? String(PILOT_LENGTH.periods)
              : `${PILOT_LENGTH.dates}, or ${PILOT_LENGTH.weeks} weeks with stays`
          }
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

function Prospects({ plan, isStarted }: { plan: PilotPlan; isStarted?: boolean }): ReactElement {
  const session = useSession();
  const isBusy = useIsBusy();
  const { sentence, facts } = pilotPlanWords(plan);
  return (
    <>
      <Text role="status" weight="semibold">
        {sentence}
      </Text>
      <FactList facts={facts} />
      {plan.noun !== "period" && !isStarted && (
        <Actions>
          <Button disabledFocusable={isBusy} onClick={() => startPilot(session, plan)}>
            Start the pilot
          </Button>
        </Actions>
      )}
      {plan.noun !== "period" && (
        <Hint>
          {isStarted
            ? `The control ${plan.noun}s are closed on the load sheet, and stay so each morning. Load its changes.`
            : `This closes the control ${plan.noun}s on the load sheet.`}
        </Hint>
      )}
    </>
  );
}
