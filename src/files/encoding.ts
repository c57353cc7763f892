import { analyse } from "chardet";
import { unreadable } from "./file-checks";

const BYTES_SAMPLED = 4096;
/** chardet gives this much or more to UTF-8 that is valid throughout, and to a byte order mark. */
const SURE = 80;

/** The text of a file in UTF-8, UTF-16 or Windows-1252, with or without a mark at its start. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = utf16In(bytes) ?? detectedEncoding(bytes);
  let text: string;
  try {
    // Unless it streams, Node 20 decodes Windows-1252 as Latin-1, which has no €.
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: encoding === "windows-1252" });
  } catch {
    throw unreadable(`it is not whole ${encoding} text`);
  }
  if (text.includes("\0")) throw unreadable("it is neither CSV nor xlsx");
  return text;
}

/** UTF-16 needs no mark: it shows by the zeros in every other byte, which chardet does not look for. */
export function utf16In(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, BYTES_SAMPLED);
  const zeros = (side: number): number => start.filter((byte, at) => byte === 0 && at % 2 === side).length;
  return ["UTF-16BE", "UTF-16LE"].find((_, side) => zeros(side) > start.length / 8);
}

/** chardet is slow, so it sees only the place of a mark, and the text from the first byte that is not ASCII. */
function detectedEncoding(bytes: Uint8Array): string {
  let first = 0;
  while (first < bytes.length && bytes[first] < 0x80) first++;
  if (first === bytes.length) return "UTF-8";
  const matches = [bytes.subarray(0, 3), bytes.subarray(first, first + BYTES_SAMPLED)].flatMap(analyse);
  // Its guesses among the other encodings are often wrong for a table, which has few words.
  return matches.find(({ name, confidence }) => /^UTF-(8|16)/.test(name) && confidence >= SURE)?.name ?? "windows-1252";
}
