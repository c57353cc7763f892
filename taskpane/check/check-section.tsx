import { Button, Textarea } from "@fluentui/react-components";
import { type ReactElement, useRef, useState } from "react";
import { createStore, useStore } from "zustand";
import { browserWorker } from "../../src/jobs/worker-protocol";
import { describeExcel } from "../../src/workbook/excel/probe";
import { Actions, Disclosure, Hint } from "../parts/containers";
import { Message } from "../parts/messages";
import { useIsBusy, useSession } from "../session-context";
import { failuresAmong, type Finding, checkSummary, reportOf } from "./report";
import { runCheck } from "./run-check";

/** Outside the component, so that a visit to another step does not lose it. */
const lastCheck = createStore<{ readonly findings?: readonly Finding[] }>(() => ({}));

export function CheckSection({ workerUrl }: { workerUrl: URL }): ReactElement {
  const { workbook, runner } = useSession();
  const isBusy = useIsBusy();
  const { findings } = useStore(lastCheck);

  const start = (): Promise<void> =>
    runner.run("Checking this Excel", async (task) => {
      lastCheck.setState({ findings: undefined });
      const options = { ...task, startWorker: browserWorker(workerUrl), site: new URL(".", document.baseURI).href };
      lastCheck.setState({ findings: await runCheck(workbook, options) });
    });

  return (
    <div>
      <Disclosure title="Check this Excel">
        <Hint>
          Tries every OPQ function, a chart and more on a scratch sheet, and then removes that. Your cells are not
          touched, but Excel forgets its Undo history when a sheet is removed.
        </Hint>
        <Actions>
          <Button disabledFocusable={isBusy} onClick={start}>
            Run the check
          </Button>
        </Actions>
        <div role="status">
          {findings && (
            <Message intent={failuresAmong(findings).length > 0 ? "error" : "success"}>
              {checkSummary(findings)}
            </Message>
          )}
        </div>
        {findings && <Report text={reportOf(findings, [describeExcel(), navigator.userAgent])} />}
      </Disclosure>
    </div>
  );
}

function Report({ text }: { text: string }): ReactElement {
  const box = useRef<HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState("");

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied.");
    } catch {
      // Excel on the web may deny its frames the clipboard.
      box.current?.focus();
      box.current?.select();
      setOutcome("The report is selected. Press Ctrl+C, or ⌘C on a Mac.");
    }
  }

  return (
    <>
      <Textarea ref={box} aria-label="Report" readOnly value={text} rows={8} size="small" resize="vertical" />
      <Actions>
        <Button onClick={copy}>Copy the report</Button>
      </Actions>
      <div role="status">{outcome && <Hint>{outcome}</Hint>}</div>
    </>
  );
}
