const LONGEST_NAME = 31;
/** Excel keeps this name for its log of tracked changes. */
const RESERVED = "history";

/** The nearest name that Excel allows and that no sheet has in any case: "Plan", then "Plan (2)". */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  const used = new Set([RESERVED, ...taken.map((name) => name.toLowerCase())]);
  const legal = wanted.replace(/[\\/?*[\]:\p{Cc}]/gu, " ");
  for (let copy = 1; ; copy++) {
    const ending = copy === 1 ? "" : ` (${copy})`;
    const name = shortened(legal, LONGEST_NAME - ending.length) + ending;
    if (!used.has(name.toLowerCase())) return name;
  }
}

/** Never ends on half an emoji, and neither starts nor ends with an apostrophe. */
function shortened(name: string, length: number): string {
  const start = name.replace(/^[\s']+/, "").slice(0, length);
  return start.replace(/[\s'\p{Cs}]+$/u, "") || "Sheet";
}
