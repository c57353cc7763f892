const QUOTED = String.raw`"(?:[^"]|"")*"|'(?:[^']|'')*'|\[[^[\]]*\]`;
const WORD = String.raw`[\p{L}\p{N}_.$\\]+`;
const TOKEN = new RegExp(`${QUOTED}|${WORD}|[^]`, "gu");

/** A formula in pieces that join up to it again: texts, quoted sheet names, words, and single other characters. */
export function tokensOf(formula: string): string[] {
  return formula.match(TOKEN) ?? [];
}

/** Rewrites a formula token by token, so that nothing inside a text or a sheet's name is taken for a function. */
export function rewrite(formula: string, change: (token: string, before?: string, after?: string) => string): string {
  const tokens = tokensOf(formula);
  return tokens.map((token, index) => change(token, tokens[index - 1], tokens[index + 1])).join("");
}
