import stringWidth from "string-width";

export type TextRow = readonly (string | null)[];

/** Text that cannot break a line or send the terminal a command. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, " ");
}

/** Lines with their cells in columns. `alignment` has an "l" or an "r" for each column. */
export function textTable(rows: readonly TextRow[], alignment: string): string[] {
  const cells = rows.map((row) => row.map((cell) => printable(cell ?? "")));
  const widths = [...alignment].map((_, at) => cells.reduce((most, row) => Math.max(most, widthOf(row[at] ?? "")), 0));
  return cells.map((row) => {
    const padded = row.map((cell, at) => {
      const padding = " ".repeat(widths[at] - widthOf(cell));
      return alignment[at] === "r" ? padding + cell : cell + padding;
    });
    return padded.join("  ").trimEnd();
  });
}

function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}
