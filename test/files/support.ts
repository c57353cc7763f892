// Files made without the writers under test.
import { strToU8, zipSync, type Zippable } from "fflate";
import type { Cell } from "../../src/cells/cell";
import { finish } from "../../src/engine/numerics/work";
import { readGrids } from "../../src/files/read-file";
import { findTableAmong } from "../../src/tables/find-table";
import { faultOf } from "../tables/support";

export const tableIn = async (bytes: Uint8Array) => finish(findTableAmong(await readGrids(bytes)));
export const utf8 = (text: string) => new TextEncoder().encode(text);

/** Waits for a promise, and gives a function that returns or throws as it did. */
export function settled<Result>(promise: Promise<Result>): Promise<() => Result> {
  return promise.then(
    (result) => () => result,
    (thrown) => () => {
      throw thrown;
    },
  );
}

export const refusalOf = async (promise: Promise<unknown>) => faultOf(await settled(promise));

export function csvOf(rows: Cell[][], separator = ",", lineEnd = "\n"): string {
  const field = (cell: Cell) => {
    const text = String(typeof cell === "object" ? (cell?.text ?? "") : cell);
    return /["\n]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return rows.map((row) => row.map(field).join(separator) + lineEnd).join("");
}

const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
/** Style 1 is a date, 2 shows three digits, 3 is money, and 4 is in a font of its own. */
const STYLES =
  '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><fonts><font/><font><u/></font></fonts>' +
  '<cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/>' +
  '<xf numFmtId="4"/><xf fontId="1"/></cellXfs></styleSheet>';

export const worksheet = (rows: string, before = "", after = "") =>
  `<worksheet>${before}<sheetData>${rows}</sheetData>${after}</worksheet>`;

/** The parts of a workbook. A sheet whose name starts with "hidden" is hidden. */
export function xlsxParts(sheets: Record<string, string>, { strings = "", workbook = "" } = {}): Zippable {
  const link = (id: string, type: string) =>
    `<Relationship Id="${id}" Type="${RELATIONSHIPS}/${type}" Target="/xl/${id}.xml"/>`;
  const names = Object.keys(sheets);
  const listed = names.map(
    (name, index) => `<sheet name="${name}" r:id="s${index}"${name.startsWith("hidden") ? ' state="hidden"' : ""}/>`,
  );
  const links = [
    link("styles", "styles"),
    link("strings", "sharedStrings"),
    ...names.map((_, index) => link(`s${index}`, "worksheet")),
  ];
  const parts = {
    "_rels/.rels": `<Relationships>${link("book", "officeDocument")}</Relationships>`,
    "xl/book.xml": `<workbook xmlns:r="${RELATIONSHIPS}">${workbook}<sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/book.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
    "xl/styles.xml": STYLES,
    "xl/strings.xml": `<sst>${strings}</sst>`,
    ...Object.fromEntries(names.map((name, index) => [`xl/s${index}.xml`, sheets[name]])),
  };
  return Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]));
}

export const xlsxOf = (...parts: Parameters<typeof xlsxParts>) => zipSync(xlsxParts(...parts), { mtime: "2020-01-01" });

/** A workbook of one sheet that was deflated elsewhere, with the size and checksum that it is to claim. */
export function xlsxOfDeflated(packed: Uint8Array, size: number, checksum = 0): Uint8Array {
  const zip = Buffer.from(zipSync({ ...xlsxParts({ A: "" }), "xl/s0.xml": [packed, { level: 0 }] }));
  const entry = zip.lastIndexOf("xl/s0.xml") - 46;
  zip.writeUInt16LE(8, entry + 10);
  zip.writeUInt32LE(checksum, entry + 16);
  zip.writeUInt32LE(size, entry + 24);
  return zip;
}

export function sheetOf(rows: Cell[][]): string {
  return worksheet(rows.map((row) => `<row>${row.map(cellXml).join("")}</row>`).join(""));
}

function cellXml(cell: Cell): string {
  if (cell === null) return "<c/>";
  if (typeof cell === "number") return `<c><v>${cell}</v></c>`;
  if (typeof cell === "boolean") return `<c t="b"><v>${Number(cell)}</v></c>`;
  if (typeof cell === "object")
    return cell.kind === "error" ? `<c t="e"><v>${cell.text}</v></c>` : `<c s="1"><v>${cell.value}</v></c>`;
  return `<c t="inlineStr"><is><t>${cell.replace(/[^\w ]/gu, (other) => `&#${other.codePointAt(0)};`)}</t></is></c>`;
}
