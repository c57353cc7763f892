import type { ReactElement } from "react";
import { Section } from "../parts/section";
import { usePane } from "../session-context";
import { type SourceOf, isSound } from "../state/source";
import { EstimateReport } from "./estimate-report";
import { HistoryQuestions, SalesQuestions } from "./estimate-questions";
import { NeedsTable } from "./needs-table";
import { NumberField } from "./number-field";
import { ScaleHelper } from "./scale-helper";

/** The second step: how shoppers choose, whether the user knows that or it has to be estimated. */
export function ShoppersStep(): ReactElement {
  const source = usePane((state) => state.source);
  if (!isSound(source)) return <NeedsTable title="Your shoppers" />;
  if (source.kind === "history") return <HistoryQuestions table={source.table} />;
  if (source.kind === "sales") return <SalesQuestions table={source.table} />;
  return <KnownShoppers source={source} />;
}

function KnownShoppers({ source }: { source: SourceOf<"products" | "markets"> }): ReactElement {
  const estimate = usePane(({ estimates }) => estimates.get(source.anchor.sheetId));
  const blank = (role: "scale" | "shoppers"): string | undefined =>
    source.kind === "markets" && source.table.columns[role] ? "Each market's own" : undefined;
  return (
    <>
      {estimate && <EstimateReport estimate={estimate} sheetName={source.sheetName} />}
      <Section title="Your shoppers">
        <NumberField name="scale" blank={blank("scale")} />
        {!estimate && <ScaleHelper />}
        <NumberField name="k" />
        <NumberField name="shoppers" blank={blank("shoppers")} />
      </Section>
    </>
  );
}
