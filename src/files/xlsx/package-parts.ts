// An xlsx file is a zip file of XML parts, which refer to each other through relationships.
import { type Archive, writeArchive } from "./archive";
import { allIn, type XmlAttributes, readXml } from "./xml";

interface Relationship {
  /** The last word of its type: "worksheet", "styles". */
  readonly type: string;
  /** The name of the part that it leads to. */
  readonly part: string;
}

/** Where the relationships of a part are kept. "" is the package itself. */
function relationshipsPart(part: string): string {
  const nameStart = part.lastIndexOf("/") + 1;
  return `${part.slice(0, nameStart)}_rels/${part.slice(nameStart)}.rels`;
}

/** A part's relationships by id. */
export async function readRelationships(
  archive: Archive,
  part: string,
): Promise<Map<string | undefined, Relationship>> {
  if (!archive.has(relationshipsPart(part))) return new Map();
  const elements = allIn(await readXml(archive, relationshipsPart(part)), "Relationship");
  return new Map(
    elements.map(({ attributes: { Id, Type = "", Target = "" } }) => [
      Id,
      { type: Type.slice(Type.lastIndexOf("/") + 1), part: resolve(part, Target) },
    ]),
  );
}

export function partOfType(relationships: ReadonlyMap<unknown, Relationship>, type: string): string | undefined {
  return [...relationships.values()].find((relationship) => relationship.type === type)?.part;
}

/** The value of r:id, whatever its prefix. */
export function relationshipId(attributes: XmlAttributes): string | undefined {
  return Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1];
}

function resolve(from: string, target: string): string {
  const path = target.startsWith("/") ? [] : from.split("/").slice(0, -1);
  for (const step of target.split("/")) {
    if (step === "..") path.pop();
    else if (step !== "." && step !== "") path.push(step);
  }
  return path.join("/");
}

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

export interface PackagePart {
  readonly name: string;
  readonly type: keyof typeof CONTENT_TYPES;
  /** Its XML in pieces. These are asked for only as the part is packed, after the parts before it. */
  readonly xml: Iterable<string>;
  /** The parts that it refers to: the first by `idOf(0)`, and so on. */
  readonly related?: readonly PackagePart[];
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

export function idOf(relatedIndex: number): string {
  return `rId${relatedIndex + 1}`;
}

/** A workbook and all the parts that it leads to, as a zip file. */
export function writePackage(workbook: PackagePart): Promise<Uint8Array> {
  const parts = withRelated(workbook);
  const files = new Map([
    ["[Content_Types].xml", declared([contentTypesXml(parts)])],
    [relationshipsPart(""), declared([relationshipsXml("", [workbook])])],
  ]);
  for (const { name, xml, related = [] } of parts) {
    files.set(name, declared(xml));
    if (related.length > 0) files.set(relationshipsPart(name), declared([relationshipsXml(name, related)]));
  }
  return writeArchive(files);
}

function withRelated(part: PackagePart): PackagePart[] {
  return [part, ...(part.related ?? []).flatMap(withRelated)];
}

function* declared(xml: Iterable<string>): Iterable<string> {
  yield DECLARATION;
  yield* xml;
}

function contentTypesXml(parts: readonly PackagePart[]): string {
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
function relationshipsXml(from: string, related: readonly PackagePart[]): string {
  const toXl = from === "" ? "xl/" : "../".repeat(from.split("/").length - 2);
  const links = related.map(
    ({ name, type }, index) =>
      `<Relationship Id="${idOf(index)}" Type="${NAMESPACES.relationships}/${type}" Target="${name.replace("xl/", toXl)}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join("")}</Relationships>`;
}
