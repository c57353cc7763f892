import { Button, Field, Input, makeStyles, tokens } from "@fluentui/react-components";
import { type FormEvent, type ReactElement, useState } from "react";
import { labelOf } from "../../src/sheet/values/label";
import { Actions } from "../parts/section";

interface NameFormProps {
  readonly label: string;
  readonly action: string;
  readonly initial?: string;
  readonly disabled: boolean;
  /** Resolves to whether the name was used, which clears the field. */
  readonly onSubmit: (name: string) => Promise<boolean>;
  /** Given for a form that was opened on request, which then takes the focus. */
  readonly onCancel?: () => void;
}

const LONGEST_NAME = 80;

const useStyles = makeStyles({
  form: { display: "flex", flexDirection: "column", gap: tokens.spacingVerticalS },
});

export function NameForm({ label, action, initial = "", disabled, onSubmit, onCancel }: NameFormProps): ReactElement {
  const [text, setText] = useState(initial);
  const [isMissing, setMissing] = useState(false);
  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    const name = labelOf(text);
    setMissing(name === "");
    if (name !== "" && !disabled && (await onSubmit(name))) setText("");
  };
  return (
    <form className={useStyles().form} onSubmit={submit} onKeyDown={({ key }) => key === "Escape" && onCancel?.()}>
      <Field label={label} validationMessage={isMissing ? "Give the scenario a name, such as High season." : undefined}>
        <Input
          value={text}
          maxLength={LONGEST_NAME}
          autoFocus={Boolean(onCancel)}
          onChange={(_, { value }) => setText(value)}
        />
      </Field>
      <Actions>
        <Button type="submit" disabledFocusable={disabled}>
          {action}
        </Button>
        {onCancel && (
          <Button appearance="subtle" onClick={onCancel}>
            Keep the name
          </Button>
        )}
      </Actions>
    </form>
  );
}
