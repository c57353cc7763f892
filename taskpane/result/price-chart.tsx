import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import {
  CartesianGrid,
  getNiceTickValues,
  Line,
  LineChart,
  ReferenceDot,
  ReferenceLine,
  Tooltip,
  XAxis,
  YAxis,
} from "recharts";
import { counted } from "../../src/cells/cell";
import type { Advice, PricePoint } from "../../src/engine/advise/reports";
import { formatMoney } from "../../src/pricing/wording/amounts";
import { Hint, Section } from "../parts/containers";

const AXIS_NUMBER = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });
const TEXT = { fill: "var(--ink)", fontSize: 12 };
const AXIS = {
  type: "number",
  stroke: "var(--ink)",
  tick: { ...TEXT, fontSize: 11 },
  tickFormatter: AXIS_NUMBER.format,
  allowDataOverflow: true,
} as const;
const TOOLTIP = { background: tokens.colorNeutralBackground1, fontSize: 12, padding: "4px 8px" };

const useStyles = makeStyles({
  chart: {
    "--ink": tokens.colorNeutralForeground2,
    "--curve": tokens.colorCompoundBrandStroke,
    "@media (forced-colors: active)": { "--ink": "CanvasText", "--curve": "Highlight" },
  },
});

/** Earnings against the opaque price, with today's level and the best point. */
export function PriceChart({
  advice,
  aim,
  basis,
}: {
  advice: Advice;
  aim: string;
  basis: string;
}): ReactElement | null {
  const styles = useStyles();
  const { curve, today, profit, offer, curvePoolSize } = advice;
  if (curve.length < 2) return null;
  const { prices, profits } = chartWindow(curve, today.profit, profit);
  const title = `${aim} at each opaque price`;
  const best = offer.opaque?.price ?? null;
  return (
    <Section title={title}>
      <Hint>
        {best === null
          ? `What an opaque product out of ${counted(curvePoolSize, "product")} would bring, ${basis}.`
          : `With this plan's products and pool, ${basis}.`}
      </Hint>
      <LineChart
        responsive
        className={styles.chart}
        style={{ width: "100%", height: 210 }}
        margin={{ top: 20, right: 14, bottom: 14, left: 0 }}
        data={curve}
        aria-label={`${title}. The arrow keys move along the line.`}
      >
        <CartesianGrid vertical={false} stroke="var(--ink)" strokeOpacity={0.15} />
        <XAxis
          {...AXIS}
          {...prices}
          dataKey="opaquePrice"
          label={{ ...TEXT, value: "Opaque price", position: "insideBottom", offset: -10 }}
        />
        <YAxis {...AXIS} {...profits} width={48} axisLine={false} tickLine={false} />
        <Tooltip
          contentStyle={TOOLTIP}
          itemStyle={{ color: "inherit", padding: 0 }}
          isAnimationActive={false}
          labelFormatter={(price) => `At ${formatMoney(Number(price))}`}
          formatter={(value) => [formatMoney(Number(value)), aim]}
          separator=" "
        />
        <ReferenceLine
          y={today.profit}
          stroke="var(--ink)"
          strokeDasharray="4 3"
          label={{ ...TEXT, value: `Today ${formatMoney(today.profit)}`, position: "insideTopRight" }}
        />
        {best === null && formatMoney(profit) !== formatMoney(today.profit) && (
          <ReferenceLine
            y={profit}
            stroke="var(--ink)"
            label={{ ...TEXT, value: `The plan, without one: ${formatMoney(profit)}`, position: "insideBottomLeft" }}
          />
        )}
        <Line dataKey="profit" stroke="var(--curve)" strokeWidth={2} dot={false} isAnimationActive={false} />
        {best !== null && (
          <ReferenceDot
            x={best}
            y={profit}
            r={5}
            fill="var(--curve)"
            stroke="none"
            label={{
              ...TEXT,
              fontWeight: 600,
              value: `${advice.verdict.kind === "overruled" ? "Yours" : "Best"} ${formatMoney(best)}`,
              position: "top",
            }}
          />
        )}
      </LineChart>
    </Section>
  );
}

interface Axis {
  readonly domain: [number, number];
  readonly ticks: number[];
}

/**
 * The part of the curve that is worth drawing. At low prices it falls so far that a gain of a few percent would look
 * flat, so the window reaches below today's level only about as far as the gain rises above it.
 */
export function chartWindow(
  curve: readonly PricePoint[],
  today: number,
  plan: number,
): { prices: Axis; profits: Axis } {
  const levels = curve.map(({ profit }) => profit);
  const peak = Math.max(plan, ...levels);
  const [lower, upper] = [Math.min(peak, today), Math.max(peak, today)];
  const depth = Math.max(1.5 * (upper - lower), 0.02 * Math.abs(upper));
  const profits = axisOver(Math.max(lower - depth, Math.min(today, ...levels)), upper);
  const firstInView = levels.findIndex((level) => level >= profits.domain[0]);
  const first = curve[Math.max(0, firstInView - 1)];
  return { prices: axisOver(first.opaquePrice, curve[curve.length - 1].opaquePrice), profits };
}

function axisOver(low: number, high: number): Axis {
  const ticks = getNiceTickValues([low, high], 5, true, "snap125");
  return { domain: [ticks[0], ticks[ticks.length - 1]], ticks };
}
