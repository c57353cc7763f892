import { closest, distance } from "fastest-levenshtein";
import type { Cell } from "../cell";
import { labelOf, quoted } from "../values/label";
import { refusal, refuseErrorCell, type Place } from "../values/refusal";
import type { Option } from "./option";
import { ALL_OPTIONS } from "./options";

const BY_SPELLING = new Map(ALL_OPTIONS.map((option) => [spellingOf(option.name), option]));

/** No name is near this long, and the cost of comparing grows with the length. */
const LONGEST_COMPARED = 40;

/** A name or a choice without what does not matter in it: case, spaces, underscores and hyphens. */
export function spellingOf(text: string): string {
  return text.toLowerCase().replace(/[\s_-]/g, "");
}

export function findOption(name: Cell): Option | undefined {
  if (typeof name !== "string") return undefined;
  return BY_SPELLING.get(name) ?? BY_SPELLING.get(spellingOf(name));
}

/** The option that a name is most like, and how many letters would have to change to make it that one's. */
export function nearestOption(name: Cell): { option: Option; edits: number } {
  const spelling = spellingOf(labelOf(name)).slice(0, LONGEST_COMPARED);
  const spellings = [...BY_SPELLING.keys()];
  // By edits alone, a name cut short, such as "max" or "cap", would be nearest to "k".
  const begun = spelling.length > 2 ? spellings.filter((known) => known.startsWith(spelling)) : [];
  const nearest = closest(spelling, begun.length > 0 ? begun : spellings);
  return { option: ALL_OPTIONS[spellings.indexOf(nearest)], edits: distance(spelling, nearest) };
}

export function requireOption(name: Cell, place: Place): Option {
  const option = findOption(name);
  if (option) return option;
  refuseErrorCell(name, place);
  throw refusal(place, {
    code: "unknownOption",
    problem: `${quoted(name)} is not the name of an option.`,
    cure:
      typeof name === "string"
        ? `Did you mean "${nearestOption(name).option.name}"?`
        : 'Give each option as a name and then its value, such as "k", 2.',
  });
}
