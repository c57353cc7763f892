import { Button, makeStyles, Text, tokens, typographyStyles } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { counted } from "../../src/cells/cell";
import { dayTitle } from "../../src/pricing/market-dates";
import { type Occupancy, occupancyOf } from "../../src/pricing/run-outlook";
import { formatUnits } from "../../src/pricing/wording/amounts";
import { trackRecordSentence } from "../../src/pricing/wording/outlook-words";
import { type Trade, tradeIn } from "../../src/pricing/wording/trade";
import type { Reading } from "../../src/tables/reading";
import { Actions, Hint, Section } from "../parts/containers";
import { FigureTable } from "../parts/figure-table";
import { useIsBusy, useSession } from "../session-context";
import { writeOutlook } from "../state/publish";
import type { SourceOf } from "../state/source";

const HEIGHT = 110;
const SYSTEM_COLORS = "@media (forced-colors: active)";

const useStyles = makeStyles({
  chart: { display: "grid", gap: "2px", margin: 0 },
  plot: { display: "block", width: "100%", height: `${HEIGHT}px`, overflow: "visible" },
  booked: { fill: tokens.colorCompoundBrandBackground, [SYSTEM_COLORS]: { fill: "Highlight" } },
  toCome: {
    fill: tokens.colorCompoundBrandBackground,
    opacity: 0.4,
    [SYSTEM_COLORS]: { fill: "GrayText", opacity: 1 },
  },
  lastYear: {
    fill: "none",
    stroke: tokens.colorNeutralForeground1,
    strokeWidth: "1px",
    [SYSTEM_COLORS]: { stroke: "CanvasText" },
  },
  full: { stroke: tokens.colorNeutralStrokeAccessible, strokeDasharray: "3 3" },
  words: {
    ...typographyStyles.caption1,
    color: tokens.colorNeutralForeground3,
    display: "flex",
    flexWrap: "wrap",
    justifyContent: "space-between",
    columnGap: "8px",
  },
  key: { marginRight: "4px" },
});

/** The coming nights as they stand, before anything is planned. */
export function OutlookView({
  source,
  outlook,
}: {
  source: SourceOf<"markets">;
  outlook: NonNullable<Reading["outlook"]>;
}): ReactElement {
  const session = useSession();
  const nights = useMemo(() => occupancyOf(outlook, source.markets), [outlook, source.markets]);
  const units = (amount: number | undefined): string => (amount === undefined ? "–" : formatUnits(Math.round(amount)));
  const trade = tradeIn(source.reading.settings);
  const overruled = source.overrules.size;
  return (
    <Section title={`The coming ${trade.night}s`}>
      <OccupancyChart nights={nights} trade={trade} />
      <Text>{trackRecordSentence(outlook, trade)}</Text>
      <FigureTable
        label="Outlook"
        rows={nights}
        few={5}
        columns={[
          { header: "Date", cell: ({ date }) => dayTitle(date) },
          { header: "Booked", cell: ({ onTheBooks }) => units(onTheBooks) },
          { header: "To cancel", cell: ({ cancellations }) => units(cancellations) },
          { header: "To come", cell: ({ toCome }) => units(toCome) },
          { header: "Last year", cell: ({ lastYear }) => units(lastYear) },
        ]}
      />
      <Actions>
        <Button disabledFocusable={useIsBusy()} onClick={() => writeOutlook(session)}>
          Write the outlook
        </Button>
      </Actions>
      <Hint>
        {overruled > 0 && `Your own figures are used in ${counted(overruled, "row")} of the outlook sheet. `}
        On that sheet, type over any forecast to overrule it. Yours stays until you clear the cell.
      </Hint>
    </Section>
  );
}

function OccupancyChart({
  nights,
  trade: { unit, occupancy },
}: {
  nights: readonly Occupancy[];
  trade: Trade;
}): ReactElement {
  const styles = useStyles();
  const keptOn = ({ onTheBooks, cancellations }: Occupancy): number => onTheBooks - cancellations;
  const rooms = Math.max(...nights.map((night) => night.rooms ?? 0));
  const top = Math.max(1, rooms, ...nights.map((night) => Math.max(keptOn(night) + night.toCome, night.lastYear ?? 0)));
  const [first, last] = [nights[0].date, nights[nights.length - 1].date];
  const lastYear = nights
    .map(({ date, lastYear: sold }, at) =>
      sold === undefined
        ? ""
        : `${nights[at - 1]?.lastYear === undefined ? "M" : "L"}${date - first + 0.5} ${top - sold}`,
    )
    .join("");
  const key = (className: string): ReactElement => (
    <svg className={styles.key} width={10} height={8} aria-hidden>
      {className === styles.lastYear ? (
        <path d="M0 4H10" className={className} />
      ) : (
        <rect width={10} height={8} className={className} />
      )}
    </svg>
  );
  return (
    <figure className={styles.chart}>
      <div className={styles.words}>
        {rooms > 0 ? `Full at ${counted(rooms, unit)}` : `Up to ${counted(Math.round(top), unit)}`}
      </div>
      <svg
        className={styles.plot}
        viewBox={`0 0 ${last - first + 1} ${top}`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`${occupancy} by date. The table below has the figures.`}
      >
        {nights.map((night) => (
          <g key={night.date} transform={`translate(${night.date - first + 0.08})`}>
            <title>{`${dayTitle(night.date)}: ${Math.round(keptOn(night))} booked and ${Math.round(night.toCome)} still to come`}</title>
            <rect y={top - keptOn(night)} width={0.84} height={keptOn(night)} className={styles.booked} />
            <rect y={top - keptOn(night) - night.toCome} width={0.84} height={night.toCome} className={styles.toCome} />
          </g>
        ))}
        {rooms > 0 && (
          <path d={`M0 ${top - rooms}H${last - first + 1}`} className={styles.full} vectorEffect="non-scaling-stroke" />
        )}
        <path d={lastYear} className={styles.lastYear} vectorEffect="non-scaling-stroke" />
      </svg>
      <div className={styles.words}>
        <span>{dayTitle(first)}</span>
        <span>{dayTitle(last)}</span>
      </div>
      <figcaption className={styles.words}>
        <span>{key(styles.booked)}Booked</span>
        <span>{key(styles.toCome)}Still to come</span>
        {lastYear && <span>{key(styles.lastYear)}Last year</span>}
      </figcaption>
    </figure>
  );
}
