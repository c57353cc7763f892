import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { useFirstFew } from "./show-more";

export interface FigureColumn<Row> {
  readonly header: string;
  readonly cell: (row: Row) => ReactNode;
  /** A quieter second line. */
  readonly detail?: (row: Row) => ReactNode;
}

interface FigureTableProps<Row> {
  readonly label: string;
  /** The first names the row, and the others hold figures. */
  readonly columns: readonly FigureColumn<Row>[];
  readonly rows: readonly Row[];
  /** Rows that stay in view below the others, in bold. */
  readonly totals?: readonly Row[];
  /** How many rows to show at first. */
  readonly few?: number;
}

const useStyles = makeStyles({
  table: {
    ...typographyStyles.caption1,
    width: "100%",
    borderCollapse: "collapse",
    fontVariantNumeric: "tabular-nums",
    "& th, & td": {
      padding: `${tokens.spacingVerticalXS} 0 ${tokens.spacingVerticalXS} ${tokens.spacingHorizontalS}`,
      borderBottom: `${tokens.strokeWidthThin} solid ${tokens.colorNeutralStroke2}`,
      textAlign: "right",
      verticalAlign: "top",
      fontWeight: "inherit",
    },
    "& tr > :first-child": { paddingLeft: 0, textAlign: "left", overflowWrap: "anywhere" },
    "& thead": { color: tokens.colorNeutralForeground3 },
    "& thead th": { verticalAlign: "bottom" },
    "& tfoot": { fontWeight: tokens.fontWeightSemibold },
  },
  detail: { color: tokens.colorNeutralForeground3, fontWeight: tokens.fontWeightRegular },
});

/** A narrow table of names and figures. However many rows it is given, it draws only the first few. */
export function FigureTable<Row>({ label, columns, rows, totals, few = 12 }: FigureTableProps<Row>): ReactElement {
  const styles = useStyles();
  const [shown, showMore] = useFirstFew(rows, few);
  const draw = (row: Row, index: number): ReactElement => (
    <tr key={index}>
      {columns.map(({ header, cell, detail }, place) => {
        const Cell = place === 0 ? "th" : "td";
        return (
          <Cell key={header} scope={place === 0 ? "row" : undefined}>
            {cell(row)}
            {detail && <div className={styles.detail}>{detail(row)}</div>}
          </Cell>
        );
      })}
    </tr>
  );
  return (
    <>
      <table className={styles.table} aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ header }) => (
              <th key={header} scope="col">
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{shown.map(draw)}</tbody>
        {totals && <tfoot>{totals.map(draw)}</tfoot>}
      </table>
      {showMore}
    </>
  );
}
