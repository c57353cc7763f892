import { Zip, ZipDeflate } from "fflate";
import { relationshipsPart } from "./relationships";

const SCHEMAS = "http://schemas.openxmlformats.org";
export const NAMESPACES = {
  sheet: `${SCHEMAS}/spreadsheetml/2006/main`,
  relationships: `${SCHEMAS}/officeDocument/2006/relationships`,
  drawing: `${SCHEMAS}/drawingml/2006/main`,
  sheetDrawing: `${SCHEMAS}/drawingml/2006/spreadsheetDrawing`,
  chart: `${SCHEMAS}/drawingml/2006/chart`,
} as const;

/** The kinds of part, by the type of the relationship that leads to them, with the end of their content type. */
const CONTENT_TYPES = {
  officeDocument: "spreadsheetml.sheet.main",
  worksheet: "spreadsheetml.worksheet",
  styles: "spreadsheetml.styles",
  sharedStrings: "spreadsheetml.sharedStrings",
  sheetMetadata: "spreadsheetml.sheetMetadata",
  drawing: "drawing",
  chart: "drawingml.chart",
} as const;

export interface Part {
  readonly name: string;
  readonly type: keyof typeof CONTENT_TYPES;
  /** Its XML in pieces. These are asked for only as the part is packed, after the parts before it. */
  readonly xml: Iterable<string>;
  /** The parts that it refers to: the first by `idOf(0)`, and so on. */
  readonly related?: readonly Part[];
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
/** In local time, as a zip file keeps it, so that the same sheets give the same bytes anywhere. */
const MODIFIED = new Date(2000, 0, 1);
const CHARACTERS_A_PUSH = 1 << 18;

export function idOf(relatedIndex: number): string {
  return `rId${relatedIndex + 1}`;
}

/** A workbook and all the parts that it leads to, as a zip file. */
export function writePackage(workbook: Part): Uint8Array {
  const parts = withRelated(workbook);
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  pack(zip, "[Content_Types].xml", [contentTypesXml(parts)]);
  pack(zip, relationshipsPart(""), [relationshipsXml("", [workbook])]);
  for (const { name, xml, related = [] } of parts) {
    pack(zip, name, xml);
    if (related.length > 0) pack(zip, relationshipsPart(name), [relationshipsXml(name, related)]);
  }
  zip.end();
  return joined(chunks);
}

function withRelated(part: Part): Part[] {
  return [part, ...(part.related ?? []).flatMap(withRelated)];
}

function pack(zip: Zip, name: string, xml: Iterable<string>): void {
  const file = Object.assign(new ZipDeflate(name, { level: 4 }), { mtime: MODIFIED });
  const encoder = new TextEncoder();
  zip.add(file);
  let pending = DECLARATION;
  for (const piece of xml) {
    pending += piece;
    if (pending.length < CHARACTERS_A_PUSH) continue;
    file.push(encoder.encode(pending));
    pending = "";
  }
  file.push(encoder.encode(pending), true);
}

function contentTypesXml(parts: readonly Part[]): string {
  const vendor = "application/vnd.openxmlformats";
  const overrides = parts.map(
    ({ name, type }) =>
      `<Override PartName="/${name}" ContentType="${vendor}-officedocument.${CONTENT_TYPES[type]}+xml"/>`,
  );
  return (
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    `<Default Extension="rels" ContentType="${vendor}-package.relationships+xml"/>` +
    `<Default Extension="xml" ContentType="application/xml"/>${overrides.join("")}</Types>`
  );
}

/** Targets are relative, as Excel writes them and as some readers need them. All but the workbook lie under xl/. */
function relationshipsXml(from: string, related: readonly Part[]): string {
  const toXl = from === "" ? "xl/" : "../".repeat(from.split("/").length - 2);
  const links = related.map(
    ({ name, type }, index) =>
      `<Relationship Id="${idOf(index)}" Type="${NAMESPACES.relationships}/${type}" Target="${name.replace("xl/", toXl)}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join("")}</Relationships>`;
}

function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let end = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, end);
    end += chunk.length;
  }
  return bytes;
}
