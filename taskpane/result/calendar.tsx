import {
  Field,
  makeStyles,
  mergeClasses,
  Select,
  tokens,
  typographyStyles,
  useArrowNavigationGroup,
} from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { isoDateOf } from "../../src/pricing/market-key";
import type { MarketLine } from "../../src/pricing/wording/market-lines";
import { useFirstFew } from "../parts/show-more";

const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const MONTH = new Intl.DateTimeFormat("en-GB", { month: "long", year: "numeric", timeZone: "UTC" });
/** The gains, as shares of today, from which a date is drawn darker. */
const SHADES = { good: 0.02, best: 0.05 };

const useStyles = makeStyles({
  month: {
    ...typographyStyles.caption1,
    width: "100%",
    tableLayout: "fixed",
    borderSpacing: "2px",
    "& td": { padding: 0 },
  },
  caption: { ...typographyStyles.body1Strong, textAlign: "left", paddingLeft: "2px" },
  weekday: { fontWeight: tokens.fontWeightRegular, color: tokens.colorNeutralForeground3 },
  day: {
    ...typographyStyles.caption1,
    display: "grid",
    width: "100%",
    minHeight: "38px",
    padding: "2px 0",
    border: `${tokens.strokeWidthThin} solid transparent`,
    borderRadius: tokens.borderRadiusMedium,
    background: "none",
    color: tokens.colorNeutralForeground2,
    cursor: "pointer",
    ":hover": { textDecorationLine: "underline" },
    "@media (forced-colors: active)": { border: "none" },
  },
  open: {
    border: `${tokens.strokeWidthThin} solid ${tokens.colorCompoundBrandStroke}`,
    color: tokens.colorNeutralForeground1,
    fontWeight: tokens.fontWeightSemibold,
    "@media (forced-colors: active)": { border: "1px solid ButtonText" },
  },
  good: { backgroundColor: tokens.colorBrandBackground2Hover },
  best: { backgroundColor: tokens.colorBrandBackground, color: tokens.colorNeutralForegroundOnBrand },
  figure: { ...typographyStyles.caption2, whiteSpace: "nowrap" },
});

interface CalendarProps {
  /** Every line is for a date. */
  readonly lines: readonly MarketLine[];
  /** Absent while the plans are still coming in. */
  readonly onOpen?: (name: string) => void;
}

/** Dates by weekday. An open one has a frame and its gain in figures, so that nothing rests on its shade. */
export function Calendar({ lines, onOpen }: CalendarProps): ReactElement {
  const places = useMemo(() => [...new Set(lines.map(({ key }) => key.place ?? ""))], [lines]);
  const [chosen, choose] = useState<string>();
  const place = chosen !== undefined && places.includes(chosen) ? chosen : places[0];
  const byDate = useMemo(
    () =>
      new Map(
        lines.flatMap((line) => {
          const date = isoDateOf(line.key);
          return date && (line.key.place ?? "") === place ? [[date, line]] : [];
        }),
      ),
    [lines, place],
  );
  const months = useMemo(() => [...new Set([...byDate.keys()].map((date) => date.slice(0, 7)))].sort(), [byDate]);
  const [shown, showMore] = useFirstFew(months, 13);
  return (
    <>
      {places.length > 1 && (
        <Field label="Calendar of">
          <Select select={{ style: { minWidth: 0 } }} value={place} onChange={(_, { value }) => choose(value)}>
            {places.map((each) => (
              <option key={each}>{each}</option>
            ))}
          </Select>
        </Field>
      )}
      {shown.map((month) => (
        <Month key={month} month={month} byDate={byDate} onOpen={onOpen} />
      ))}
      {showMore}
    </>
  );
}

function Month({
  month,
  byDate,
  onOpen,
}: {
  month: string;
  byDate: ReadonlyMap<string, MarketLine>;
  onOpen: CalendarProps["onOpen"];
}): ReactElement {
  const styles = useStyles();
  const arrowKeys = useArrowNavigationGroup({ axis: "grid", memorizeCurrent: true });
  const first = new Date(`${month}-01`);
  const blanks = (first.getUTCDay() + 6) % 7;
  const weeks = Array.from({ length: 6 }, (_, week) =>
    WEEKDAYS.map((_, weekday) => byDate.get(`${month}-${String(7 * week + weekday + 1 - blanks).padStart(2, "0")}`)),
  );
  return (
    <table className={styles.month} {...arrowKeys}>
      <caption className={styles.caption}>{MONTH.format(first)}</caption>
      <thead>
        <tr>
          {WEEKDAYS.map((weekday) => (
            <th key={weekday} scope="col" abbr={weekday} className={styles.weekday}>
              {weekday.slice(0, 2)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {weeks
          .filter((days) => days.some(Boolean))
          .map((days, week) => (
            <tr key={week}>
              {days.map((line, weekday) => (
                <td key={weekday}>{line && <Day line={line} onOpen={onOpen} />}</td>
              ))}
            </tr>
          ))}
      </tbody>
    </table>
  );
}

function Day({ line, onOpen }: { line: MarketLine; onOpen: CalendarProps["onOpen"] }): ReactElement {
  const styles = useStyles();
  const { name, title, key, isOpen, gain, figure, words, change } = line;
  // By the figure that it shows, so that two dates at +5% look alike.
  const shown = Math.round(100 * gain) / 100;
  const shade = shown >= SHADES.best ? styles.best : shown >= SHADES.good && styles.good;
  const day = `${Number(isoDateOf(key)?.slice(8))}${change ? "•" : ""}`;
  return (
    <button
      type="button"
      className={mergeClasses(styles.day, isOpen && styles.open, isOpen && shade)}
      aria-label={`${day} ${figure}, ${title}: ${words}`}
      aria-disabled={!onOpen}
      data-market={name}
      onClick={() => onOpen?.(name)}
    >
      <span>{day}</span> <span className={styles.figure}>{figure}</span>
    </button>
  );
}
