import type { Work } from "../../engine/numerics/work";
import type { Archive } from "./archive";
import { allIn, readXml, type Attributes } from "./xml-reader";

interface Relationship {
  /** The last word of its type: "worksheet", "styles". */
  readonly type: string;
  /** The name of the part that it leads to. */
  readonly part: string;
}

/** Where the relationships of a part are kept. "" is the package itself. */
export function relationshipsPart(part: string): string {
  const nameStart = part.lastIndexOf("/") + 1;
  return `${part.slice(0, nameStart)}_rels/${part.slice(nameStart)}.rels`;
}

/** A part's relationships by id. */
export function* readRelationships(archive: Archive, part: string): Work<Map<string | undefined, Relationship>> {
  if (!archive.has(relationshipsPart(part))) return new Map();
  const elements = allIn(yield* readXml(archive, relationshipsPart(part)), "Relationship");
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
export function relationshipId(attributes: Attributes): string | undefined {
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
