import { Button, Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { tradeIn } from "../../src/pricing/wording/trade";
import { useIsBusy, usePane, useSession } from "../session-context";
import { canAssign, writeAssignment } from "../state/assign";
import type { Source } from "../state/source";
import { Actions, Hint, Section } from "./containers";
import { Message } from "./messages";

/** The way to the sheet of products to give, and what the last one said. */
export function WhatToGive({ source }: { source: Source }): ReactElement | null {
  const session = useSession();
  const isBusy = useIsBusy();
  const assigned = usePane((state) => (state.assigned?.sheetId === source.anchor.sheetId ? state.assigned : undefined));
  if (!canAssign(source)) return null;
  const { unit } = tradeIn(source.reading?.settings ?? {});
  return (
    <Section title="Opaque bookings to arrive">
      <Actions>
        <Button disabledFocusable={isBusy} onClick={() => writeAssignment(session, source)}>
          {unit === "unit" ? "What to give" : `Which ${unit} to give`}
        </Button>
      </Actions>
      <Text aria-live="polite">{assigned?.headline}</Text>
      {assigned?.warnings.map((warning) => (
        <Message key={warning} intent="warning">
          {warning}
        </Message>
      ))}
      {assigned && (
        <Hint>
          {assigned.notes.join(" ")}
          {assigned.sheetName && ` See the sheet '${assigned.sheetName}'.`}
        </Hint>
      )}
    </Section>
  );
}
