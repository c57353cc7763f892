import { unreadable } from "./unreadable";

const BYTES_SAMPLED = 4096;
/** What Windows-1252 has from 0x80 to 0x9F. Some releases of Node decode these as Latin-1 does, to control codes. */
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The text of a file in UTF-8, UTF-16 or Windows-1252, with or without a mark at its start. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = declaredEncoding(bytes);
  const text = strictly(bytes, encoding ?? "utf-8") ?? (encoding ? undefined : fromWindows(bytes));
  if (text === undefined) throw unreadable(`it is not whole ${encoding?.toUpperCase()} text`);
  if (text.includes("\0")) throw unreadable("it is neither CSV nor xlsx");
  return text;
}

/** The encoding that a mark names. UTF-16 also shows without one, by the zeros in every other byte. */
export function declaredEncoding(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | undefined {
  if (startsWith(bytes, [0xef, 0xbb, 0xbf])) return "utf-8";
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  const zeros = [0, 0];
  const sample = bytes.subarray(0, BYTES_SAMPLED);
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= sample.length / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

export function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function fromWindows(bytes: Uint8Array): string {
  const text = new TextDecoder("windows-1252").decode(bytes);
  return text.replace(/[\x80-\x9f]/g, (code) => WINDOWS_EXTRAS[code.charCodeAt(0) - 0x80]);
}
