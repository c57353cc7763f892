import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  Caption1,
  makeStyles,
  Subtitle2,
  tokens,
  typographyStyles,
} from "@fluentui/react-components";
import { type PropsWithChildren, type ReactElement, useState } from "react";

const useStyles = makeStyles({
  section: { display: "flex", flexDirection: "column", gap: tokens.spacingVerticalS, minWidth: 0 },
  title: { margin: 0 },
  hint: { margin: 0, color: tokens.colorNeutralForeground3 },
  actions: { display: "flex", flexWrap: "wrap", gap: tokens.spacingHorizontalS },
  header: { paddingLeft: 0 },
  panel: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    gap: tokens.spacingVerticalM,
    margin: `0 0 ${tokens.spacingVerticalS} 9px`,
    paddingLeft: tokens.spacingHorizontalM,
    borderLeft: `${tokens.strokeWidthThin} solid ${tokens.colorNeutralStroke2}`,
  },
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

/** A titled group of a step. */
export function Section({ title, children }: PropsWithChildren<{ title: string }>): ReactElement {
  const styles = useStyles();
  return (
    <section className={styles.section} aria-label={title}>
      <Subtitle2 as="h2" className={styles.title}>
        {title}
      </Subtitle2>
      {children}
    </section>
  );
}

/** A quiet line of explanation. */
export function Hint({ children }: PropsWithChildren): ReactElement {
  return (
    <Caption1 as="p" block className={useStyles().hint}>
      {children}
    </Caption1>
  );
}

/** A row of buttons that wraps in a narrow pane. */
export function Actions({ children }: PropsWithChildren): ReactElement {
  return <div className={useStyles().actions}>{children}</div>;
}

/** What most users can do without, folded away. It opens by itself when it becomes `needed`. */
export function Disclosure({
  title,
  needed = false,
  children,
}: PropsWithChildren<{ title: string; needed?: boolean }>): ReactElement {
  const styles = useStyles();
  const [isOpen, setOpen] = useState(needed);
  const [wasNeeded, setWasNeeded] = useState(needed);
  if (needed !== wasNeeded) {
    setWasNeeded(needed);
    setOpen(isOpen || needed);
  }
  return (
    <Accordion collapsible openItems={isOpen ? [title] : []} onToggle={() => setOpen(!isOpen)}>
      <AccordionItem value={title}>
        <AccordionHeader size="small" button={{ className: styles.header }}>
          {title}
        </AccordionHeader>
        <AccordionPanel collapseMotion={null} className={styles.panel}>
          {children}
        </AccordionPanel>
      </AccordionItem>
    </Accordion>
  );
}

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

export function FactList({ facts }: { facts: readonly { term: string; text: string }[] }): ReactElement {
  return (
    <Facts>
      {facts.map(({ term, text }) => (
        <Fact key={term} term={term}>
          {text}
        </Fact>
      ))}
    </Facts>
  );
}
