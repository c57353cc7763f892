import { Parser } from "htmlparser2";
import type { Work } from "../../engine/numerics/work";
import { declaredEncoding } from "../text";
import { unreadable } from "../unreadable";
import type { Archive } from "./archive";

export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Elements go by their local names, as some programs write "x:row" for "row". */
export interface Visitor {
  open(name: string, attributes: Attributes): void;
  /** `text` is what stood since the last tag. */
  close(name: string, text: string): void;
}

export interface XmlElement {
  readonly name: string;
  readonly attributes: Attributes;
  readonly children: XmlElement[];
  text: string;
}

/** Far beyond any workbook, and well within what time and memory allow. */
const MOST = { depth: 64, bytesBetweenTags: 4_000_000, elementsInTree: 1_000_000 };

/** Walks through a part without keeping it. No entity is expanded but XML's own five, and nothing is fetched. */
export function* visitXml(archive: Archive, part: string, visitor: Visitor): Work<void> {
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
  yield* archive.unpack(part, (piece) => {
    if (bytesSinceTag > MOST.bytesBetweenTags) throw unreadable("it is damaged");
    bytesSinceTag += piece.length;
    decoder ??= new TextDecoder(declaredEncoding(piece));
    parser.write(decoder.decode(piece, { stream: true }));
  });
  if (depth > 0) throw unreadable("it is damaged or cut short");
}

/** A small part, whole. */
export function* readXml(archive: Archive, part: string): Work<XmlElement> {
  const path: XmlElement[] = [{ name: "", attributes: {}, children: [], text: "" }];
  let count = 0;
  yield* visitXml(archive, part, {
    open(name, attributes) {
      if (++count > MOST.elementsInTree) throw unreadable("it is damaged");
      const element = { name, attributes, children: [], text: "" };
      path[path.length - 1].children.push(element);
      path.push(element);
    },
    close(_, text) {
      path[path.length - 1].text = text;
      path.pop();
    },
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
