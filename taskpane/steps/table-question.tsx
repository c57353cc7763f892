import { Button, makeStyles, Text, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Actions, Hint, Section } from "../parts/containers";
import { GoToCell } from "../parts/messages";
import { useSession } from "../session-context";
import { readAs } from "../state/commands";
import { withAnswer } from "../state/form";
import { isCell } from "../state/navigation";
import type { SourceOf } from "../state/source";

const useStyles = makeStyles({
  question: { overflowWrap: "anywhere" },
  answers: { display: "grid", gap: tokens.spacingVerticalS },
  answer: { justifyContent: "start", textAlign: "start", overflowWrap: "anywhere" },
});

/** What only the seller can say about a table, with a button for each answer. It is no error of theirs. */
export function TableQuestion({ source, isFlagged }: { source: SourceOf<"faulty">; isFlagged: boolean }): ReactElement {
  const [session, styles] = [useSession(), useStyles()];
  const { place, problem, cure, answers = [] } = source.fault;
  return (
    <Section title="A question about your data">
      <Text role="status" className={styles.question}>
        {isFlagged && <strong>Answer this first. </strong>}
        {problem} {cure}
      </Text>
      <div role="group" aria-label="Answers" className={styles.answers}>
        {answers.map((answer) => (
          <Button
            key={answer.label}
            className={styles.answer}
            onClick={() => readAs(session, (form) => withAnswer(form, source, answer))}
          >
            {answer.label}
          </Button>
        ))}
      </div>
      <Hint>Your answer is saved with the workbook, and you can change it later.</Hint>
      {isCell(place) && (
        <Actions>
          <GoToCell place={place} />
        </Actions>
      )}
    </Section>
  );
}
