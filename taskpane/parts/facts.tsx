import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import type { PropsWithChildren, ReactElement } from "react";

const useStyles = makeStyles({
  facts: {
    display: "flex",
    flexWrap: "wrap",
    gap: `${tokens.spacingVerticalM} ${tokens.spacingHorizontalM}`,
    margin: 0,
  },
  line: { flexBasis: "100%", minWidth: 0 },
  figure: { flex: "1 1 40%" },
  term: { ...typographyStyles.caption1, color: tokens.colorNeutralForeground3 },
  value: { margin: 0, overflowWrap: "anywhere" },
  large: { ...typographyStyles.title3, display: "block" },
});

export function Facts({ children }: PropsWithChildren): ReactElement {
  return <dl className={useStyles().facts}>{children}</dl>;
}

/** A labelled line. With a `figure`, that stands large above the line, and two facts share a row. */
export function Fact({ term, figure, children }: PropsWithChildren<{ term: string; figure?: string }>): ReactElement {
  const styles = useStyles();
  return (
    <div className={figure ? styles.figure : styles.line}>
      <dt className={styles.term}>{term}</dt>
      <dd className={styles.value}>
        {figure && <span className={styles.large}>{figure} </span>}
        {figure ? <span className={styles.term}>{children}</span> : children}
      </dd>
    </div>
  );
}
