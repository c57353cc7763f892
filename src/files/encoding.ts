// Not the platform's decoder: Node 20's reads Windows-1252 as Latin-1, which has no €.
import { getBOMEncoding, TextDecoder } from "@exodus/bytes/encoding-lite.js";
import { unreadable } from "./file-checks";

const BYTES_SAMPLED = 4096;

/** The text of a file in UTF-8, UTF-16 or Windows-1252, with or without a mark at its start. */
export function decodeText(bytes: Uint8Array): string {
  const evident = evidentEncoding(bytes);
  const text = evident ? decode(bytes, evident) : (decode(bytes, "utf-8") ?? decode(bytes, "windows-1252"));
  if (text === undefined) throw unreadable(`it is not whole ${evident?.toUpperCase()} text`);
  if (text.includes("\0")) throw unreadable("it is neither CSV nor xlsx");
  return text;
}

/** The encoding that a mark names. UTF-16 also shows without one, by the zeros in every other byte. */
export function evidentEncoding(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, BYTES_SAMPLED);
  const [even, odd] = [0, 1].map((side) => start.filter((byte, at) => byte === 0 && at % 2 === side).length);
  const unmarked = odd > even ? "utf-16le" : "utf-16be";
  return getBOMEncoding(bytes) ?? (Math.max(even, odd) > start.length / 8 ? unmarked : undefined);
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
