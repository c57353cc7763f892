import { Button, Link, makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import { CheckmarkRegular, CopyRegular } from "@fluentui/react-icons";
import { type ReactElement, useRef, useState } from "react";
import type { Verdict } from "../../src/engine/advise/reports";
import { usePane } from "../session-context";
import type { Result } from "../state/result";
import { PILOT_SECTION } from "./pilot-view";
import { WrittenTo } from "./result-location";

const useStyles = makeStyles({
  card: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) auto",
    alignItems: "center",
    rowGap: tokens.spacingVerticalXS,
    padding: `${tokens.spacingVerticalM} ${tokens.spacingHorizontalM} ${tokens.spacingVerticalS}`,
    border: `${tokens.strokeWidthThin} solid ${tokens.colorTransparentStroke}`,
    borderLeft: `${tokens.strokeWidthThickest} solid ${tokens.colorNeutralStrokeAccessible}`,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
  },
  goAhead: { borderLeftColor: tokens.colorCompoundBrandStroke },
  testFirst: { borderLeftColor: tokens.colorPaletteMarigoldBorderActive },
  notWorthIt: {},
  overruled: {},
  cancelled: {},
  sentence: { ...typographyStyles.body2, gridColumn: "1 / -1", margin: 0, overflowWrap: "anywhere" },
  next: { gridColumn: "1 / -1", justifySelf: "start" },
  copy: { gridColumn: "2" },
});

/** The one sentence to forward. What stands before its first colon is the verdict. */
export function VerdictCard({
  product,
  sentence: verdict,
  tone,
  result,
}: {
  /** Where the verdict does not describe it. */
  product?: string;
  sentence: string;
  tone: Verdict["kind"];
  result: Result;
}): ReactElement {
  const styles = useStyles();
  const offersPilot = usePane(({ openMarket }) => openMarket === undefined || result.single !== undefined);
  const text = useRef<HTMLParagraphElement>(null);
  const [copied, setCopied] = useState<string>();
  const parts = product ? [product, verdict] : [verdict];
  const sentence = parts.join(" ");

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(sentence);
      setCopied(sentence);
    } catch {
      // Excel on the web keeps the clipboard from its add-ins. If the older way fails too, the text is left selected.
      if (text.current) getSelection()?.selectAllChildren(text.current);
      if (document.execCommand("copy")) setCopied(sentence);
    }
  }

  return (
    <section aria-label="Verdict" className={mergeClasses(styles.card, styles[tone])}>
      <p ref={text} className={styles.sentence}>
        {parts.map((part, at) => (
          <span key={part} style={{ display: "block", marginTop: at > 0 ? "8px" : 0 }}>
            <strong>{part.slice(0, part.indexOf(":") + 1)}</strong>
            {part.slice(part.indexOf(":") + 1)}
            {at < parts.length - 1 && " "}
          </span>
        ))}
      </p>
      {tone === "testFirst" && offersPilot && (
        <Link
          className={styles.next}
          onClick={() => document.querySelector(`[aria-label="${PILOT_SECTION}"]`)?.scrollIntoView()}
        >
          How to test it
        </Link>
      )}
      <WrittenTo result={result} />
      <Button
        appearance="subtle"
        size="small"
        className={styles.copy}
        icon={copied === sentence ? <CheckmarkRegular /> : <CopyRegular />}
        onClick={copy}
      >
        {copied === sentence ? "Copied" : "Copy"}
      </Button>
    </section>
  );
}
