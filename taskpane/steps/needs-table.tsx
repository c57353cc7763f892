import { Button, Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Actions, Section } from "../parts/section";
import { useSession } from "../session-context";

/** Stands in for a step that has nothing to ask until there is a sound table. */
export function NeedsTable({ title }: { title: string }): ReactElement {
  const { store } = useSession();
  return (
    <Section title={title}>
      <Text>This step needs a table that OPQ can read.</Text>
      <Actions>
        <Button onClick={() => store.setState({ step: "data" })}>Back to your data</Button>
      </Actions>
    </Section>
  );
}
