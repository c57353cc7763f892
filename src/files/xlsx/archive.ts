import { Inflate } from "fflate";
import type { Work } from "../../engine/numerics/work";
import { MOST_MEGABYTES, requireFileSize } from "../limits";
import { unreadable } from "../unreadable";
import { checksum } from "./checksum";
import { readDirectory, type Entry } from "./zip-directory";

/** Deflate packs by a factor of 1,032 at most, so that one step unpacks 4 MB at worst and 40 kB as a rule. */
const BYTES_A_STEP = 4096;
/** A block that deflate stores as it is comes out only once it is whole, and has 64 kB at most. */
const MOST_HELD = 2 * 65_536;

/**
 * The parts of a zip file, unpacked piece by piece. fflate's own reader unpacks a part in one go, and cuts it short in
 * silence where it is larger than it claims.
 */
export class Archive {
  private readonly entries: ReadonlyMap<string, Entry>;
  private readonly size: number;
  private unpacked = 0;

  constructor(bytes: Uint8Array) {
    const entries = readDirectory(bytes);
    this.size = entries.reduce((sum, entry) => sum + entry.size, 0);
    requireFileSize(this.size);
    this.entries = new Map(entries.map((entry) => [keyOf(entry.name), entry]));
  }

  /** In lower case, as the format does not tell the cases apart. */
  get names(): string[] {
    return [...this.entries.keys()];
  }

  has(name: string): boolean {
    return this.entries.has(keyOf(name));
  }

  /** Hands a part to `receive` in pieces. Its progress is that of the whole archive. */
  *unpack(name: string, receive: (piece: Uint8Array) => void): Work<void> {
    const entry = this.entries.get(keyOf(name));
    if (!entry) throw unreadable("a part of it is missing");
    // Many sheets may name one part.
    requireFileSize(this.unpacked + entry.size);
    let [size, sum] = [0, 0];
    for (const piece of piecesOf(entry)) {
      size += piece.length;
      if (size > entry.size) throw unreadable(`it unpacks to more than it says, and the limit is ${MOST_MEGABYTES} MB`);
      sum = checksum(piece, sum);
      receive(piece);
      this.unpacked += piece.length;
      yield { fraction: Math.min(1, this.unpacked / (this.size || 1)) };
    }
    if (size !== entry.size || sum !== entry.checksum) throw unreadable("it is damaged");
  }
}

function* piecesOf({ packed, isDeflated }: Entry): Iterable<Uint8Array> {
  let piece: Uint8Array = new Uint8Array();
  let held = 0;
  const inflater = new Inflate((unpacked) => (piece = unpacked));
  for (let start = 0; start < packed.length; start += BYTES_A_STEP) {
    const step = packed.subarray(start, start + BYTES_A_STEP);
    try {
      if (isDeflated) inflater.push(step, start + BYTES_A_STEP >= packed.length);
    } catch {
      throw unreadable("it is damaged");
    }
    // Past the end of its stream, the inflater would hoard whatever follows.
    held = isDeflated && piece.length === 0 ? held + step.length : 0;
    if (held > MOST_HELD) throw unreadable("it is damaged");
    yield isDeflated ? piece : step;
  }
}

function keyOf(name: string): string {
  return name.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();
}
