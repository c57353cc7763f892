import { usePane, useSession } from "../session-context";
import { type Answers, FieldError, type FieldKey, fieldText } from "../state/fields";
import { answersOf, shownText, typedText, withText } from "../state/form";
import { sheetSettingsOf } from "../state/inputs";
import { editForm, formOf } from "../state/session";

export interface FieldState<Key extends FieldKey> {
  readonly text: string;
  /** Undefined while the text is blank or at fault. */
  readonly value: Answers[Key];
  readonly fault?: FieldError;
  /** The fault that stopped the last task, where it is this field's. */
  readonly flagged?: FieldError;
  /** What the sheet says, where the field says otherwise. */
  readonly sheetText?: string;
  /** Undefined goes back to the sheet's value. */
  setText(text: string | undefined): void;
}

/** One of the pane's fields, for the table that the pane is on. */
export function useField<Key extends FieldKey>(key: Key): FieldState<Key> {
  const session = useSession();
  const form = usePane(formOf);
  const sheet: Answers = sheetSettingsOf(usePane(({ source }) => source));
  const flagged = usePane((state) =>
    state.flagged instanceof FieldError && state.flagged.key === key ? state.flagged : undefined,
  );
  const [typed, given] = [typedText(form, sheet, key), fieldText(key, sheet[key])];
  const field = {
    text: shownText(form, sheet, key),
    flagged,
    sheetText: given !== "" && typed !== undefined && typed !== given ? given : undefined,
    setText: (text: string | undefined) => editForm(session, (present) => withText(present, sheet, key, text)),
  };
  try {
    return { ...field, value: answersOf(form, sheet, [key])[key] };
  } catch (error) {
    if (error instanceof FieldError) return { ...field, value: undefined, fault: error };
    throw error;
  }
}
