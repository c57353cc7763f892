import {
  Accordion,
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  makeStyles,
  tokens,
} from "@fluentui/react-components";
import { type PropsWithChildren, type ReactElement, useState } from "react";

const useStyles = makeStyles({
  header: { paddingLeft: 0 },
  panel: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    gap: tokens.spacingVerticalM,
    margin: `0 0 ${tokens.spacingVerticalS} 9px`,
    paddingLeft: tokens.spacingHorizontalM,
    borderLeft: `${tokens.strokeWidthThin} solid ${tokens.colorNeutralStroke2}`,
  },
});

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
