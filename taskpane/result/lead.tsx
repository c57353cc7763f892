import { Button, makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import { CheckmarkRegular, CopyRegular } from "@fluentui/react-icons";
import { type ReactElement, useRef, useState } from "react";
import type { Verdict } from "../../src/engine/advise/reports";

const useStyles = makeStyles({
  card: {
    display: "grid",
    padding: `${tokens.spacingVerticalM} ${tokens.spacingHorizontalM} ${tokens.spacingVerticalXS}`,
    border: `${tokens.strokeWidthThin} solid ${tokens.colorTransparentStroke}`,
    borderLeft: `${tokens.strokeWidthThickest} solid ${tokens.colorNeutralStrokeAccessible}`,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
  },
  goAhead: { borderLeftColor: tokens.colorCompoundBrandStroke },
  testFirst: { borderLeftColor: tokens.colorPaletteMarigoldBorderActive },
  notWorthIt: {},
  sentence: { ...typographyStyles.body2, margin: 0, overflowWrap: "anywhere" },
  copy: { justifySelf: "end" },
});

/** The one sentence to forward. What stands before its first colon is the verdict. */
export function Lead({ sentence, tone }: { sentence: string; tone: Verdict["kind"] }): ReactElement {
  const styles = useStyles();
  const text = useRef<HTMLParagraphElement>(null);
  const [copied, setCopied] = useState<string>();
  const colon = sentence.indexOf(":") + 1;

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
        <strong>{sentence.slice(0, colon)}</strong>
        {sentence.slice(colon)}
      </p>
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
