import { makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useFirstFew } from "./show-more";

export interface BarRow {
  readonly label: string;
  /** The figure in words, so that nothing rests on colour or length alone. */
  readonly text: string;
  readonly value: number;
}

const SYSTEM_COLORS = "@media (forced-colors: active)";

const useStyles = makeStyles({
  list: { display: "grid", gap: tokens.spacingVerticalS, margin: 0, padding: 0, listStyleType: "none" },
  words: { ...typographyStyles.caption1, display: "flex", justifyContent: "space-between", gap: "12px" },
  label: { overflowWrap: "anywhere" },
  figure: { alignSelf: "end", fontWeight: tokens.fontWeightSemibold, whiteSpace: "nowrap" },
  plot: { display: "block", width: "100%", marginTop: "2px", overflow: "visible" },
  gain: { fill: tokens.colorCompoundBrandBackground, [SYSTEM_COLORS]: { fill: "Highlight" } },
  loss: { fill: tokens.colorStatusDangerForeground1, [SYSTEM_COLORS]: { fill: "CanvasText" } },
  quiet: { fill: tokens.colorNeutralStrokeAccessible, [SYSTEM_COLORS]: { fill: "CanvasText" } },
});

/** Level bars from a common zero, each under its own words, which in a narrow pane would not fit beside it. */
export function BarChart({ label, rows }: { label: string; rows: readonly BarRow[] }): ReactElement {
  const styles = useStyles();
  const [shown, showMore] = useFirstFew(rows, 12);
  const values = shown.map(({ value }) => value);
  const low = Math.min(0, ...values);
  const span = Math.max(0, ...values) - low || 1;
  const across = (amount: number): string => `${(100 * amount) / span}%`;
  const bar = (value: number): { x: string; width: string } => ({
    x: across(Math.min(0, value) - low),
    width: across(Math.abs(value)),
  });
  return (
    <>
      <ul className={styles.list} aria-label={label}>
        {shown.map(({ label, text, value }, index) => (
          <li key={index}>
            <div className={styles.words}>
              <span className={styles.label}>{label}</span> <span className={styles.figure}>{text}</span>
            </div>
            <svg className={styles.plot} height={8} aria-hidden>
              <rect {...bar(value)} height={8} rx={2} className={mergeClasses(styles.gain, value < 0 && styles.loss)} />
              {low < 0 && <rect x={across(-low)} y={-2} width={1} height={12} className={styles.quiet} />}
            </svg>
          </li>
        ))}
      </ul>
      {showMore}
    </>
  );
}
