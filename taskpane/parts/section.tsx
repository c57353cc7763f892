import { Caption1, Subtitle2, makeStyles, tokens } from "@fluentui/react-components";
import type { PropsWithChildren, ReactElement } from "react";

const useStyles = makeStyles({
  section: { display: "flex", flexDirection: "column", gap: tokens.spacingVerticalS, minWidth: 0 },
  title: { margin: 0 },
  hint: { margin: 0, color: tokens.colorNeutralForeground3 },
  actions: { display: "flex", flexWrap: "wrap", gap: tokens.spacingHorizontalS },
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
