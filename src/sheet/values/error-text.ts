import type { ErrorCell } from "../cell";

const ERROR_TEXT = /^#(?:N\/A|NAME\?|(?:VALUE|REF|DIV\/0|NUM|NULL|SPILL|CALC|BUSY)!)$/;

/** For where an error value arrives as its text: in a CSV file, and in a formula's argument on some routes. */
export function textOrError(text: string): string | ErrorCell {
  return ERROR_TEXT.test(text) ? { kind: "error", text } : text;
}
