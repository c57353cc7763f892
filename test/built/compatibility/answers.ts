// What a case answers, and when a later answer still counts as the same.

/** Each case gives plain data: names, shapes and figures. A sentence is replaced by a mark of its kind. */
export type Cases = Record<string, () => unknown>;

/** Stands for a cell's sentence. Any text matches it, and so does a blank. */
export const TEXT = "(text)";

export interface Difference {
  /** Such as "json.markets.0.profit". */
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
export function serialize(value: unknown): string {
  return JSON.stringify(value, (_, part) => {
    if (typeof part === "number") return Number.isFinite(part) ? Number(part.toPrecision(DIGITS_STORED)) : `${part}`;
    return ArrayBuffer.isView(part) ? `${part.constructor.name}(${part})` : part;
  });
}

/** Replaces the values under these keys, at any depth, by their kinds. */
export function withoutWording(value: unknown, keys: string[]): unknown {
  if (Array.isArray(value)) return value.map((item) => withoutWording(item, keys));
  if (!isObject(value)) return value;
  const kindOf = (part: unknown) => (Array.isArray(part) ? "(list)" : `(${typeof part})`);
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, keys.includes(key) ? kindOf(item) : withoutWording(item, keys)]),
  );
}

/**
 * Where an answer departs from the recorded one. An object may gain keys. Rows under the key `table` may gain columns
 * at the end, and rows under `report` labelled rows at the end too. Every other list keeps its length.
 */
export const differences = (recorded: unknown, now: unknown) => compare(recorded, JSON.parse(serialize(now)), []);

function compare(recorded: unknown, now: unknown, path: string[]): Difference[] {
  if (Array.isArray(recorded) && Array.isArray(now)) {
    // A new option may be listed anywhere among the settings.
    if (path.at(-2) === "Settings used") return compare(Object.fromEntries(recorded), Object.fromEntries(now), path);
    const added = now.slice(recorded.length);
    if (now.length === recorded.length || (added.length > 0 && mayAppend(path, added))) {
      return recorded.flatMap((item, at) => compare(item, now[at], [...path, `${at}`]));
    }
  } else if (isObject(recorded) && isObject(now)) {
    return Object.keys(recorded).flatMap((key) => compare(recorded[key], now[key], [...path, key]));
  } else if (typeof recorded === "number" && typeof now === "number") {
    if (Math.abs(now - recorded) <= TOLERANCE.absolute + TOLERANCE.relative * Math.abs(recorded)) return [];
  } else if (recorded === now || (recorded === TEXT && (typeof now === "string" || now === null))) return [];
  return [{ path: path.join("."), recorded, now }];
}

function mayAppend(path: string[], added: any[]): boolean {
  if (path.at(-1) === "report") return added.every(([label]) => typeof label === "string" && label !== "");
  return path.at(-2) === "report" || path.at(-2) === "table";
}
