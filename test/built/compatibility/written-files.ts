// The CSV and xlsx files that the command line writes, read with none of OPQ's own code.
import { inflateRawSync } from "node:zlib";
import { DOMParser, type Element } from "@xmldom/xmldom";
import Papa from "papaparse";
import type { Answer } from "./answers";

/** A sentence ends in a full stop, and a hint beside a figure is set off by spaces. */
const isProse = (cell: unknown) => typeof cell === "string" && /^ | .*\.$/.test(cell);

/** Moves a table's column of remarks into `wording`. */
function withoutRemarks(rows: unknown[][], wording: unknown[]): unknown[][] {
  const remarks = rows[0].indexOf("Remarks");
  return rows.map((row, at) => {
    if (at === 0 || remarks < 0) return row;
    wording.push(row[remarks] ?? "");
    return Array.from(rows[0], (_, place) => (place === remarks ? "(text)" : (row[place] ?? null)));
  });
}

export function fromCsv(text: string): Answer {
  const { data, meta } = Papa.parse<string[]>(text, { delimiter: ",", skipEmptyLines: true });
  // Only text that is exactly a number's own spelling, so that 007 stays text.
  const rows = data.map((row) => row.map((cell) => (String(Number(cell)) === cell ? Number(cell) : cell)));
  const wording: unknown[] = [];
  const table = withoutRemarks(rows, wording);
  return { result: { mark: text.startsWith("\ufeff"), lineEnd: meta.linebreak, table }, wording };
}

/**
 * Each sheet as its blocks of rows, by their first cells. Sentences go to the wording with the rows that they fill
 * alone, so that one more warning does not seem to move every figure below it.
 */
export function fromXlsx(bytes: Buffer): Answer {
  const wording: unknown[] = [];
  const sheets = sheetsOf(bytes).map(({ name, rows }) => {
    const blocks: unknown[][][] = [[]];
    for (const row of rows) {
      if (row.length === 0) blocks.push([]);
      else blocks[blocks.length - 1].push(row);
    }
    const reports = blocks.flatMap((block) => {
      const report = (block.length > 0 ? withoutRemarks(block, wording) : []).flatMap((row) => {
        wording.push(...row.filter(isProse));
        if (row.length === 1 && (isProse(row[0]) || row[0] === "Warnings")) return [];
        return [row.map((cell) => (isProse(cell) ? "(text)" : cell))];
      });
      return report.length > 0 ? [[report[0][0], { report }]] : [];
    });
    return [name, Object.fromEntries(reports)];
  });
  return { result: { firstSheet: sheets[0][0], sheets: Object.fromEntries(sheets) }, wording };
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
