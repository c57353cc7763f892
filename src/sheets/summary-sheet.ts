// One page for a manager: the decision, how sure it is, and what it rests on.
import { labelled, nameList, paragraph, type Row, section, title } from "../cells/blocks";
import { fitted } from "../cells/column-widths";
import type { SheetLayout } from "../cells/layout";
import { groupBy } from "../cells/maps";
import { moneyFormat } from "../cells/number-formats";
import { percentile } from "../engine/numerics/statistics";
import { areDates, dateSpanOf, listMarkets, placesAmong } from "../pricing/market-dates";
import type { Settings } from "../pricing/options";
import { type MarketOutcome, solvedAmong, type SolvedMarket } from "../pricing/outcomes";
import { PlanView } from "../pricing/plan-view";
import { formatChange, formatMoney, formatWholePercent, inCurrency, salvageSentence } from "../pricing/wording/amounts";
import { assumptionFacts } from "../pricing/wording/assumptions";
import { marketsFacts, marketsWarnings, MOST_PLACES, tallyOf } from "../pricing/wording/markets-summary";
import type { Caveat } from "../pricing/wording/outlook-words";
import { factsOf, type PlanFact, planFacts } from "../pricing/wording/plan-facts";
import { OF_WHOLE_PLAN, RESTS_ON, riskFacts } from "../pricing/wording/risk-facts";
import { fairGains, marketsSentence } from "../pricing/wording/run-verdict";
import { leversTable, originSentence } from "./input-blocks";
import { FIRST_CELLS } from "./output-sheets";

const COLUMNS = 5;
/** Column widths that together fit an upright page of A4 or Letter. */
const WIDTHS = [30, 14, 14, 14, 12];

const TERMS =
  "An opaque product is cheaper because the seller picks which product its buyer gets. Its pool is the products that the buyer may be given.";
const STILL_TO_COME = "All figures are for sales that are still to come, and leave out what is booked already.";

interface Origin {
  /** The name of the table's sheet. */
  readonly source?: string;
  readonly now?: Date;
  /** About the data that the plan rests on. */
  readonly warnings?: readonly Caveat[];
}

export function summaryLayout(
  outcomes: readonly MarketOutcome[],
  settings: Settings,
  { source, now, warnings = [] }: Origin,
): SheetLayout {
  const tally = tallyOf(outcomes, settings);
  const { solved, today, risk, aim } = tally;
  const alone = outcomes.length === 1 ? solved[0]?.view : undefined;
  const money = (amount: number): string => inCurrency(formatMoney(amount, today.profit), settings.currency);
  const rowsOf = (facts: readonly PlanFact[]): Row[] => facts.map(({ term, text }) => labelled(term, text, COLUMNS));
  const added = fairGains(tally).gain;
  const gain = {
    term: aim,
    text: `${money(today.profit + added)}, against ${money(today.profit)} today (${formatChange(added, today.profit)})`,
  };
  const caveats = [
    ...warnings.map(({ finding }) => finding),
    salvageSentence({ products: outcomes.flatMap(({ products }) => products) }),
  ].filter(Boolean);
  const rows = [
    title(FIRST_CELLS.summary[0]),
    paragraph(
      `${originSentence(source)}${now ? ` It was written on ${now.toLocaleDateString("en-GB", { dateStyle: "long" })}.` : ""}`,
      COLUMNS,
      "note",
    ),
    [],
    paragraph(alone?.verdict ?? marketsSentence(tally), COLUMNS, "lead"),
    paragraph(areDates(outcomes) ? `${TERMS} ${STILL_TO_COME}` : TERMS, COLUMNS, "note"),
    ...section("The decision", rowsOf(alone ? planFacts(alone) : decisionsOf(outcomes, settings))),
    ...section("What it should earn", [
      ...rowsOf([gain, ...marketsFacts(tally)]),
      ...caveats.map((caveat) => paragraph(caveat, COLUMNS, "note")),
    ]),
    ...section(
      "List prices, the opaque product, or both",
      leversTable(tally.levers, aim, moneyFormat(today.profit), tally.stock > 0),
    ),
    ...section(
      "How sure",
      risk
        ? [
            ...rowsOf([...riskFacts(risk, settings.currency, "our"), downside(risk.gains, money)]),
            paragraph(tally.repriced > 0 ? `${OF_WHOLE_PLAN} ${RESTS_ON}` : RESTS_ON, COLUMNS, "note"),
          ]
        : [],
    ),
    ...section(
      "Warnings",
      marketsWarnings(solved, alone !== undefined, "findings").map((warning) => paragraph(warning, COLUMNS, "warning")),
    ),
    ...section("What it assumes", rowsOf(assumptionFacts(outcomes, settings))),
  ];
  return fitted({ name: FIRST_CELLS.summary[0], rows, columnWidths: WIDTHS, hidesGridlines: true });
}

function decisionsOf(outcomes: readonly MarketOutcome[], { currency }: Settings): PlanFact[] {
  const open = solvedAmong(outcomes).filter(({ view }) => view.status === "Open");
  const band = (of: (view: PlanView) => number | null, format: (amount: number) => string): string => {
    const amounts = open.map(({ view }) => of(view) ?? 0).sort((a, b) => a - b);
    return [...new Set([amounts[0], amounts[amounts.length - 1]].map(format))].join(" to ");
  };
  const places = placesAmong(outcomes);
  const facts = {
    Dates: areDates(outcomes) && dateSpanOf(outcomes),
    Places: places.length > 1 && nameList(places),
    Open: open.length < outcomes.length && listMarkets(open),
    "Opaque price":
      open.length > 0 &&
      `${band(
        ({ opaquePrice }) => opaquePrice,
        (price) => inCurrency(formatMoney(price), currency),
      )}, which is ${band(({ discount }) => discount, formatWholePercent)} off the pool's lowest price`,
    "Its buyers may get": poolsByPlace(open),
    "Never in the pool":
      open.length > 0 &&
      nameList(
        [
          ...new Set(
            outcomes.flatMap(({ products }) => products.filter(({ pool }) => pool === false).map(({ name }) => name)),
          ),
        ].filter((name) => !open.some(({ view }) => view.pool.includes(name))),
      ),
  };
  return factsOf(facts);
}

/** A buyer never gets what is in another place's pool. */
function poolsByPlace(open: readonly SolvedMarket[]): string {
  const pools = [...groupBy(open, ({ key }) => key.place)].map(([place, own]) => ({
    place,
    members: nameList([...new Set(own.flatMap(({ view }) => view.pool))]),
  }));
  if (pools.every(({ members }) => members === pools[0].members)) return pools[0]?.members ?? "";
  return pools.length > MOST_PLACES
    ? `Only products of the ${areDates(open) ? "place that they buy at" : "market that they buy in"}`
    : pools.map(({ place, members }) => `${place}: ${members}`).join(". ");
}

function downside(gains: readonly number[], money: (amount: number) => string): PlanFact {
  const bad = percentile(gains, 0.05);
  return {
    term: "Downside",
    text:
      bad < 0 ? `1 time in 20, it loses ${money(-bad)} or more.` : `19 times in 20, it gains at least ${money(bad)}.`,
  };
}
