// The CSV and xlsx files that the command line writes, read with none of OPQ's own code.
import { inflateRawSync } from "node:zlib";
import { DOMParser, type Element } from "@xmldom/xmldom";
import Papa from "papaparse";
import { TEXT } from "./answers";

/** A sentence ends in a full stop, and a hint beside a figure is set off by spaces. */
const isProse = (cell: unknown) => typeof cell === "string" && /^ | .*\.$/.test(cell);

/** Such as "Likely gain" and "+513 to +1,440, in 8 cases of 10". The JSON has those figures. */
const isPhrasedFact = (row: unknown[]) => row.length === 2 && /\d/.test(`${row[1]}`) && / [a-z(]/.test(`${row[1]}`);

const SENTENCE_COLUMNS: unknown[] = ["Remarks", "Advice"];

function withoutSentenceColumns([header, ...rows]: unknown[][]): unknown[][] {
  if (!header.some((cell) => SENTENCE_COLUMNS.includes(cell))) return [header, ...rows];
  const masked = (row: unknown[]) =>
    header.map((cell, place) => (SENTENCE_COLUMNS.includes(cell) ? TEXT : (row[place] ?? null)));
  return [header, ...rows.map(masked)];
}

/** A sentence that fills a row alone is left out, so that one more warning does not seem to move every figure below. */
function withoutSentences(rows: unknown[][]): unknown[][] {
  return withoutSentenceColumns(rows)
    .filter((row) => row.length > 1 || !(isProse(row[0]) || row[0] === "Warnings"))
    .map((row) => (isPhrasedFact(row) ? [row[0], TEXT] : row.map((cell) => (isProse(cell) ? TEXT : cell))));
}

export function fromCsv(text: string) {
  const { data, meta } = Papa.parse<string[]>(text, { delimiter: ",", skipEmptyLines: true });
  // Only text that is exactly a number's own spelling, so that 007 stays text.
  const rows = data.map((row) => row.map((cell) => (String(Number(cell)) === cell ? Number(cell) : cell)));
  return { mark: text.startsWith("\ufeff"), lineEnd: meta.linebreak, table: withoutSentences(rows) };
}

/** Each sheet as its blocks of rows, by their first cells. */
export function fromXlsx(bytes: Buffer) {
  const sheets = sheetsOf(bytes).map(({ name, rows }) => {
    const blocks: unknown[][][] = [[]];
    for (const row of rows) {
      if (row.length === 0) blocks.push([]);
      else blocks[blocks.length - 1].push(row);
    }
    const reports = blocks.flatMap((block) => {
      const report = block.length > 0 ? withoutSentences(block) : [];
      return report.length > 0 ? [[report[0][0], { report }]] : [];
    });
    return [name, Object.fromEntries(reports)];
  });
  return { firstSheet: sheets[0][0], sheets: Object.fromEntries(sheets) };
}

function sheetsOf(bytes: Buffer) {
  const parts = unzip(bytes);
  const within = (parent: Pick<Element, "getElementsByTagName">, tag: string) =>
    Array.from(parent.getElementsByTagName(tag));
  const elements = (part: string, tag: string) =>
    parts.has(part) ? within(new DOMParser().parseFromString(`${parts.get(part)}`, "text/xml"), tag) : [];
  const strings = elements("xl/sharedStrings.xml", "si").map(({ textContent }) => textContent);
  const links = elements("xl/_rels/workbook.xml.rels", "Relationship");

  function valueOf(cell: Element) {
    const [type, text] = [cell.getAttribute("t") ?? "n", (within(cell, "v")[0] ?? cell).textContent];
    if (!text) return null;
    if (type === "s") return strings[Number(text)];
    if (type === "b") return text === "1";
    return type === "n" ? Number(text) : text;
  }

  return elements("xl/workbook.xml", "sheet").map((sheet) => {
    const link = links.find((it) => it.getAttribute("Id") === sheet.getAttribute("r:id"));
    const rows: unknown[][] = [];
    for (const cell of elements(`xl/${link?.getAttribute("Target")}`, "c")) {
      const [letters, number] = `${cell.getAttribute("r")}`.split(/(?<=[A-Z])(?=\d)/);
      const column = [...letters].reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0);
      const value = valueOf(cell);
      if (value !== null) (rows[Number(number) - 1] ??= [])[column - 1] = value;
    }
    return { name: sheet.getAttribute("name"), rows: Array.from(rows, (row = []) => Array.from(row)) };
  });
}

/** By the zip format's central directory. The numbers are the offsets of its fields. */
function unzip(bytes: Buffer): Map<string, Buffer> {
  const parts = new Map<string, Buffer>();
  const end = bytes.lastIndexOf("PK\x05\x06");
  let entry = bytes.readUInt32LE(end + 16);
  for (let left = bytes.readUInt16LE(end + 10); left > 0; left--) {
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) => bytes.readUInt16LE(entry + field));
    const header = bytes.readUInt32LE(entry + 42);
    const start = header + 30 + bytes.readUInt16LE(header + 26) + bytes.readUInt16LE(header + 28);
    const data = bytes.subarray(start, start + bytes.readUInt32LE(entry + 20));
    const name = bytes.toString("utf8", entry + 46, entry + 46 + nameLength);
    parts.set(name, bytes.readUInt16LE(entry + 10) === 0 ? data : inflateRawSync(data));
    entry += 46 + nameLength + extraLength + commentLength;
  }
  return parts;
}
