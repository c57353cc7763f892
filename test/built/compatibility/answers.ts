// What a case answers, how that is stored, and when a later answer still counts as the same.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const RELEASE_FOLDER = join(__dirname, "../../fixtures/release-b7d3ec1");

/** Programs depend on `result`. `wording` is what only people read: messages, sentences and text output. */
export interface Answer {
  result: unknown;
  wording?: unknown;
}

export type Cases = Record<string, () => Answer | Promise<Answer>>;

export interface Difference {
  /** Such as "result.json.markets.0.profit". */
  path: string;
  recorded: unknown;
  now: unknown;
}

/** Room for another order of arithmetic, and no more. The absolute part is for figures that are 0 but for rounding. */
const TOLERANCE = { relative: 1e-9, absolute: 1e-12 };
const DIGITS_STORED = 12;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** As JSON, without losing what JSON would: NaN is not null, and a typed array is neither an array nor an object. */
function serialize(value: unknown): string {
  return JSON.stringify(value, (_, part) => {
    if (typeof part === "number") return Number.isFinite(part) ? Number(part.toPrecision(DIGITS_STORED)) : `${part}`;
    return ArrayBuffer.isView(part) ? `${part.constructor.name}(${part})` : part;
  });
}

export const readRecording = (name: string): Record<string, Answer> =>
  JSON.parse(readFileSync(join(RELEASE_FOLDER, `${name}.json`), "utf8"));

/** A line for each result and one for its wording, so that a diff shows which of the two changed. */
export function writeRecording(name: string, answers: Record<string, Answer>) {
  const entries = Object.entries(answers).map(([id, { result, wording }]) => {
    const words = wording === undefined ? "" : `,\n  "wording": ${serialize(wording)}`;
    return `${JSON.stringify(id)}: {"result": ${serialize(result)}${words}}`;
  });
  writeFileSync(join(RELEASE_FOLDER, `${name}.json`), `{\n${entries.join(",\n")}\n}\n`);
}

/** Takes the values under these keys, at any depth, out of the result and into the wording. */
export function splitWording(value: unknown, keys: string[]): Answer {
  const wording: Record<string, unknown> = {};
  const kindOf = (part: unknown) => (Array.isArray(part) ? "(list)" : `(${typeof part})`);
  function walk(part: unknown, path: string): unknown {
    if (Array.isArray(part)) return part.map((item, at) => walk(item, `${path}${at}.`));
    if (!isObject(part)) return part;
    const entries = Object.entries(part).map(([key, item]) => {
      if (!keys.includes(key)) return [key, walk(item, `${path}${key}.`)];
      wording[path + key] = item;
      return [key, kindOf(item)];
    });
    return Object.fromEntries(entries);
  }
  return { result: walk(value, ""), wording };
}

/**
 * Where an answer departs from the recorded one. An object may gain keys. Rows under the key `table` may gain columns
 * at the end, and rows under `report` labelled rows at the end too. Every other list keeps its length.
 */
export const differences = (recorded: Answer, now: Answer) => compare(recorded, JSON.parse(serialize(now)), []);

function compare(recorded: unknown, now: unknown, path: string[]): Difference[] {
  if (Array.isArray(recorded) && Array.isArray(now)) {
    const added = now.slice(recorded.length);
    if (now.length === recorded.length || (added.length > 0 && mayAppend(path, added))) {
      return recorded.flatMap((item, at) => compare(item, now[at], [...path, `${at}`]));
    }
  } else if (isObject(recorded) && isObject(now)) {
    return Object.keys(recorded).flatMap((key) => compare(recorded[key], now[key], [...path, key]));
  } else if (typeof recorded === "number" && typeof now === "number") {
    if (Math.abs(now - recorded) <= TOLERANCE.absolute + TOLERANCE.relative * Math.abs(recorded)) return [];
  } else if (recorded === now) return [];
  return [{ path: path.join("."), recorded, now }];
}

function mayAppend(path: string[], added: any[]): boolean {
  if (path.at(-1) === "report") return added.every(([label]) => typeof label === "string" && label !== "");
  return path.at(-2) === "report" || path.at(-2) === "table";
}
