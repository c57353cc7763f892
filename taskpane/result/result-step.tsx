import { Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Section } from "../parts/section";
import { usePane } from "../session-context";
import { MarketsView } from "./markets-view";
import { PlanView } from "./plan-view";
import { Staleness } from "./staleness";
import { UnderwayView } from "./underway-view";
import { NotWritten } from "./whereabouts";

export function ResultStep(): ReactElement {
  const result = usePane((state) => state.result);
  const isUnderway = usePane(({ underway }) => underway !== undefined);
  if (isUnderway) return <UnderwayView />;
  if (!result) {
    return (
      <Section title="No result yet">
        <Text>
          Optimize finds the best plan, shows it here and writes it to a new sheet. Your own cells stay as they are.
        </Text>
      </Section>
    );
  }
  return (
    <>
      <Staleness result={result} />
      <NotWritten result={result} />
      {result.kind === "plan" ? <PlanView result={result} /> : <MarketsView result={result} />}
    </>
  );
}
