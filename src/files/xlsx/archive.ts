import {
  configure,
  ERR_INVALID_UNCOMPRESSED_SIZE,
  type FileEntry,
  Uint8ArrayReader,
  Uint8ArrayWriter,
  ZipReader,
  ZipWriter,
} from "@zip.js/zip.js";
import type { Progress, Work } from "../../engine/numerics/work";
import { drive, type Driving } from "../../jobs/drive";
import { MOST_MEGABYTES, requireFileSize, unreadable } from "../file-checks";

configure({ useWebWorkers: false });

/** Parsing this much XML takes a few milliseconds. */
const BYTES_A_STEP = 16_384;
const MOST_PARTS = 0xffff;
const [STORED, DEFLATED] = [0, 8];
/** Programs differ in how they fill in a zip file's headers. Only the checksum tells a flipped bit from a price. */
const READING = { strictness: "tolerant", checkCrc32: true } as const;
/** The date is in local time, as a zip file keeps it, so that the bytes depend on neither the day nor the place. */
const WRITING = { lastModDate: new Date(2000, 0, 1), extendedTimestamp: false, zip64: false } as const;
const CHARACTERS_A_WRITE = 1 << 18;

/** The parts of a zip file, unpacked piece by piece, within the limit on size. */
export class Archive {
  private readonly entries: ReadonlyMap<string, FileEntry>;
  private readonly size: number;
  private unpacked = 0;

  private constructor(
    entries: readonly FileEntry[],
    private readonly driving: Driving<Progress>,
  ) {
    this.size = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
    requireFileSize(this.size);
    if (entries.length > MOST_PARTS) throw unreadable("it has too many parts");
    if (entries.some((entry) => entry.encrypted || ![STORED, DEFLATED].includes(entry.compressionMethod))) {
      throw unreadable("it is packed in a way that Excel does not use");
    }
    this.entries = new Map(entries.map((entry) => [keyOf(entry.filename), entry]));
  }

  /** `driving` cancels any unpacking, and hears the progress through the whole archive. */
  static async open(bytes: Uint8Array, driving: Driving<Progress>): Promise<Archive> {
    const entries: FileEntry[] = [];
    try {
      for await (const entry of new ZipReader(new Uint8ArrayReader(bytes), READING).getEntriesGenerator()) {
        if (!entry.directory && entries.push(entry) > MOST_PARTS) break;
      }
    } catch {
      throw unreadable("it is damaged or cut short");
    }
    return new Archive(entries, driving);
  }

  /** In lower case, as the format does not tell the cases apart. */
  get names(): string[] {
    return [...this.entries.keys()];
  }

  has(name: string): boolean {
    return this.entries.has(keyOf(name));
  }

  /** Hands a part to `receive` in pieces, with pauses between them. */
  async unpack(name: string, receive: (piece: Uint8Array) => void): Promise<void> {
    const entry = this.entries.get(keyOf(name));
    if (!entry) throw unreadable("a part of it is missing");
    // Many sheets may name one part.
    requireFileSize(this.unpacked + entry.uncompressedSize);
    let stop: { reason: unknown } | undefined;
    const write = (chunk: Uint8Array): Promise<void> =>
      drive(this.inSteps(chunk, receive), this.driving).catch((reason: unknown) => {
        stop = { reason };
        throw reason;
      });
    await entry.getData(new WritableStream({ write })).catch(({ message }: Error) => {
      if (stop) throw stop.reason;
      if (message !== ERR_INVALID_UNCOMPRESSED_SIZE) throw unreadable("it is damaged");
      throw unreadable(`it unpacks to more than it says, and the limit is ${MOST_MEGABYTES} MB`);
    });
  }

  private *inSteps(chunk: Uint8Array, receive: (piece: Uint8Array) => void): Work<void> {
    for (let start = 0; start < chunk.length; start += BYTES_A_STEP) {
      const piece = chunk.subarray(start, start + BYTES_A_STEP);
      receive(piece);
      this.unpacked += piece.length;
      yield { fraction: Math.min(1, this.unpacked / (this.size || 1)) };
    }
  }
}

function keyOf(name: string): string {
  return name.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();
}

/** A zip file of texts. Each is asked for only as it is packed, after those before it. */
export async function writeArchive(files: Iterable<[name: string, text: Iterable<string>]>): Promise<Uint8Array> {
  const zip = new ZipWriter(new Uint8ArrayWriter(), WRITING);
  for (const [name, text] of files) {
    const chunks = encoded(text);
    const pull = (stream: ReadableStreamDefaultController<Uint8Array>): void => {
      const { done, value } = chunks.next();
      if (done) stream.close();
      else stream.enqueue(value);
    };
    await zip.add(name, new ReadableStream({ pull }));
  }
  return zip.close();
}

function* encoded(text: Iterable<string>): Generator<Uint8Array, void> {
  const encoder = new TextEncoder();
  let pending = "";
  for (const piece of text) {
    pending += piece;
    if (pending.length < CHARACTERS_A_WRITE) continue;
    yield encoder.encode(pending);
    pending = "";
  }
  yield encoder.encode(pending);
}
