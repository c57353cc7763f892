import { type ReactElement, useMemo } from "react";
import { counted } from "../../src/cells/cell";
import { hasCosts } from "../../src/pricing/inputs";
import { formatChange, formatMoney } from "../../src/pricing/wording/amounts";
import { verdictLabel } from "../../src/pricing/wording/labels";
import { marketsSentence, type MarketsTally, tallyOf } from "../../src/pricing/wording/markets-summary";
import { Fact, Facts, Hint, Section } from "../parts/containers";
import { type FigureColumn, FigureTable } from "../parts/figure-table";
import { FaultList } from "../parts/messages";
import type { MarketsResult } from "../state/result";
import { VerdictCard } from "./verdict-card";

const COLUMNS: FigureColumn<MarketsTally["solved"][number]>[] = [
  { header: "Market", cell: ({ name }) => name, detail: ({ report }) => verdictLabel(report.verdict) },
  {
    header: "Opaque price",
    cell: ({ report: { offer } }) => (offer.opaque ? formatMoney(offer.opaque.price) : "None"),
  },
  {
    header: "Uplift over today",
    cell: ({ report: { profit, today } }) => formatChange(profit - today.profit, today.profit),
  },
];

/** The result for a table of many markets: the whole, what failed, and then each market. */
export function MarketsView({ result }: { result: MarketsResult }): ReactElement {
  const tally = useMemo(() => tallyOf(result.outcomes), [result.outcomes]);
  const { solved, failed, verdicts } = tally;
  const tone = verdicts.testFirst > 0 ? "testFirst" : verdicts.goAhead > 0 ? "goAhead" : "notWorthIt";
  const isCosted = result.outcomes.some(({ products }) => hasCosts({ products, settings: result.settings }));
  return (
    <>
      <VerdictCard result={result} sentence={marketsSentence(tally)} tone={tone} />
      {failed.length > 0 && (
        <Section title={`${counted(failed.length, "market")} not solved`}>
          <FaultList faults={failed} />
        </Section>
      )}
      {solved.length > 0 && <SolvedMarkets tally={tally} aim={isCosted ? "Profit" : "Revenue"} />}
    </>
  );
}

function SolvedMarkets({ tally: { solved, today, planned }, aim }: { tally: MarketsTally; aim: string }): ReactElement {
  const unproven = solved.filter(({ report }) => !report.provenBest).length;
  const warned = solved.filter(({ report }) => report.warnings.length > 0).length;
  return (
    <Section title="Market by market">
      <Facts>
        <Fact term={`${aim} with the plans`} figure={formatMoney(planned)}>
          against {formatMoney(today)} today
        </Fact>
        <Fact term="Uplift over today" figure={formatChange(planned - today, today)} />
      </Facts>
      <FigureTable label="Plans by market" columns={COLUMNS} rows={solved} />
      <Hint>
        {unproven > 0
          ? `In ${counted(unproven, "market")} the plan is the best found, and not proven best.`
          : "Each plan is the best on your figures, which are estimates."}{" "}
        The results sheets give each market&apos;s pool and sales
        {warned > 0 && `, and warnings for ${counted(warned, "market")}`}.
      </Hint>
    </Section>
  );
}
