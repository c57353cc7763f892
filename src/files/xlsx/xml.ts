import { Parser } from "htmlparser2";
import { evidentEncoding } from "../encoding";
import { unreadable } from "../file-checks";
import type { Archive } from "./archive";

export type XmlAttributes = Readonly<Partial<Record<string, string>>>;

/** Elements go by their local names, as some programs write "x:row" for "row". */
export interface XmlVisitor {
  open(name: string, attributes: XmlAttributes): void;
  /** `text` is what stood since the last tag. */
  close(name: string, text: string): void;
}

export interface XmlElement {
  readonly name: string;
  readonly attributes: XmlAttributes;
  readonly children: XmlElement[];
}

/** Far beyond any workbook, and well within what time and memory allow. */
const MOST = { depth: 64, bytesBetweenTags: 4_000_000, elementsInTree: 1_000_000 };

/** Walks through a part without keeping it. No entity is expanded but XML's own five, and nothing is fetched. */
export async function visitXml(archive: Archive, part: string, visitor: XmlVisitor): Promise<void> {
  let [text, depth, bytesSinceTag] = ["", 0, 0];
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (++depth > MOST.depth) throw unreadable("it is damaged");
        visitor.open(localName(name), attributes);
        text = "";
        bytesSinceTag = 0;
      },
      ontext: (more) => (text += more),
      onclosetag(name) {
        depth--;
        visitor.close(localName(name), text);
        text = "";
      },
    },
    { xmlMode: true },
  );
  let decoder: TextDecoder | undefined;
  await archive.unpack(part, (piece) => {
    if (bytesSinceTag > MOST.bytesBetweenTags) throw unreadable("it is damaged");
    bytesSinceTag += piece.length;
    decoder ??= new TextDecoder(evidentEncoding(piece));
    parser.write(decoder.decode(piece, { stream: true }));
  });
  if (depth > 0) throw unreadable("it is damaged or cut short");
}

/** The elements of a small part, without their text. */
export async function readXml(archive: Archive, part: string): Promise<XmlElement> {
  const path: XmlElement[] = [{ name: "", attributes: {}, children: [] }];
  let count = 0;
  await visitXml(archive, part, {
    open(name, attributes) {
      if (++count > MOST.elementsInTree) throw unreadable("it is damaged");
      const element = { name, attributes, children: [] };
      path[path.length - 1].children.push(element);
      path.push(element);
    },
    close: () => path.pop(),
  });
  return path[0];
}

/** The elements of a name, at any depth below another. */
export function allIn(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.children.flatMap((child) => (child.name === name ? [child] : allIn(child, name))) ?? [];
}

export function firstIn(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return allIn(parent, name)[0];
}

/** XML Schema's two ways to say yes. */
export function isOn(value: string | undefined): boolean {
  return value === "1" || value === "true";
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** What XML cannot hold, or would change, and an underscore that would itself read as an escape. */
const UNFIT = /[^\t\n\P{Cc}]|[\p{Cs}\ufffe\uffff]|_(?=x[\da-fA-F]{4})/gu;

/** Text for an element or an attribute. */
export function escapeText(text: string): string {
  const hex = (character: string): string => character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return text
    .replace(UNFIT, (character) => `_x${hex(character)}_`)
    .replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** Takes back Excel's own escapes, such as _x000D_. The XML parser has dealt with the entities. */
export function unescapeText(text: string): string {
  return text.replace(/\r\n?|_x([\da-fA-F]{4})_/g, (_, hex?: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : "\n",
  );
}
