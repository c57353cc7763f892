// The list of parts at the end of a zip file. The offsets are those of PKWARE's APPNOTE, section 4.3.
import { unreadable } from "../unreadable";

export interface Entry {
  readonly name: string;
  readonly packed: Uint8Array;
  readonly isDeflated: boolean;
  /** Unpacked, as the file claims. */
  readonly size: number;
  readonly checksum: number;
}

const SIGNATURES = { entry: 0x02014b50, end: 0x06054b50, wideLocator: 0x07064b50 };
const [END_LENGTH, LONGEST_COMMENT, MOST_ENTRIES] = [22, 0xffff, 0xffff];
/** Stands for a number that is kept in 64 bits elsewhere. */
const WIDE = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

export function readDirectory(bytes: Uint8Array): Entry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  try {
    const entries: Entry[] = [];
    for (let at = directoryStart(view); view.getUint32(at, true) === SIGNATURES.entry;) {
      const [nameLength, extraLength, commentLength] = [28, 30, 32].map((offset) => view.getUint16(at + offset, true));
      if (entries.push(entryAt(view, bytes, at)) > MOST_ENTRIES) throw unreadable("it has too many parts");
      at += 46 + nameLength + extraLength + commentLength;
    }
    return entries;
  } catch (error) {
    // The view throws wherever an offset points out of the file.
    throw error instanceof RangeError ? unreadable("it is damaged or cut short") : error;
  }
}

function directoryStart(view: DataView): number {
  let end = view.byteLength - END_LENGTH;
  while (view.getUint32(end, true) !== SIGNATURES.end) {
    if (view.byteLength - end-- > END_LENGTH + LONGEST_COMMENT) throw unreadable("it is damaged or cut short");
  }
  const isWide = view.getUint32(end - 20, true) === SIGNATURES.wideLocator;
  return isWide ? wideAt(view, wideAt(view, end - 12) + 48) : view.getUint32(end + 16, true);
}

function entryAt(view: DataView, bytes: Uint8Array, at: number): Entry {
  const [flags, method] = [8, 10].map((offset) => view.getUint16(at + offset, true));
  if (flags & 1 || (method !== STORED && method !== DEFLATED))
    throw unreadable("it is packed in a way that Excel does not use");
  const nameEnd = at + 46 + view.getUint16(at + 28, true);
  let wide: number | undefined;
  const [size, packedSize, local] = [24, 20, 42].map((offset) => {
    const narrow = view.getUint32(at + offset, true);
    if (narrow !== WIDE) return narrow;
    wide = wide === undefined ? wideFields(view, nameEnd) : wide + 8;
    return wideAt(view, wide);
  });
  const start = local + 30 + view.getUint16(local + 26, true) + view.getUint16(local + 28, true);
  return {
    name: new TextDecoder().decode(bytes.subarray(at + 46, nameEnd)),
    packed: bytes.subarray(start, start + packedSize),
    isDeflated: method === DEFLATED,
    size,
    checksum: view.getUint32(at + 16, true),
  };
}

/** Where the 64-bit numbers begin, among an entry's extra fields. */
function wideFields(view: DataView, extras: number): number {
  for (let at = extras; at < extras + LONGEST_COMMENT; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) === 1) return at + 4;
  }
  throw unreadable("it is damaged");
}

function wideAt(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}
