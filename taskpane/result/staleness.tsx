import { type ReactElement, useMemo } from "react";
import { Message } from "../parts/message";
import { usePane } from "../session-context";
import { type Result, freshnessOf } from "../state/result";
import { formOf } from "../state/session";

/** Says so when the result on show is not the one that Optimize would give now. */
export function Staleness({ result }: { result: Result }): ReactElement | null {
  const [source, form] = [usePane((state) => state.source), usePane(formOf)];
  const freshness = useMemo(() => freshnessOf(result, source, form), [result, source, form]);
  if (freshness === "fresh") return null;
  const { sheetName } = result.source;
  const words = {
    tableChanged: "This result is older than its table. Optimize again to bring it up to date.",
    settingsChanged: "The settings have changed since this result. Optimize again to bring it up to date.",
    otherTable: `This result is for ${sheetName}. Optimize to get one for ${source?.sheetName}.`,
    tableGone: `This result is for a table on ${sheetName} that is no longer there.`,
  };
  return <Message intent={freshness === "otherTable" ? "info" : "warning"}>{words[freshness]}</Message>;
}
