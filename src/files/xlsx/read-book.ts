import type { Work } from "../../engine/numerics/work";
import { BlankBudget } from "../limits";
import { unreadable } from "../unreadable";
import { Archive } from "./archive";
import { unescapeText } from "./escapes";
import { looksIn, type Look } from "./read-styles";
import { partOfType, readRelationships, relationshipId } from "./relationships";
import { RichText } from "./rich-text";
import { allIn, firstIn, isOn, readXml, visitXml } from "./xml-reader";

export interface SheetEntry {
  readonly name: string;
  readonly part: string;
  readonly isHidden: boolean;
}

/** What the sheets of a workbook have in common. */
export interface Book {
  readonly archive: Archive;
  readonly sheets: readonly SheetEntry[];
  readonly strings: readonly string[];
  readonly looks: readonly Look[];
  /** Whether days are counted from 1904, as on early Macs. */
  readonly isFrom1904: boolean;
  readonly hasNames: boolean;
  readonly blanks: BlankBudget;
}

const MOST_SHEETS = 10_000;

export function* readBook(bytes: Uint8Array): Work<Book> {
  const archive = new Archive(bytes);
  const part = partOfType(yield* readRelationships(archive, ""), "officeDocument") ?? "xl/workbook.xml";
  const workbook =
    archive.has(part) && !part.endsWith(".bin") ? firstIn(yield* readXml(archive, part), "workbook") : undefined;
  if (!workbook) throw unreadable("it is not an xlsx workbook");
  const related = yield* readRelationships(archive, part);
  const sheets = allIn(workbook, "sheet").flatMap(({ attributes }) => {
    const target = related.get(relationshipId(attributes));
    if (!target) throw unreadable("a sheet of it is missing");
    const { name = "Sheet", state = "visible" } = attributes;
    return target.type === "worksheet"
      ? [{ name: unescapeText(name), part: target.part, isHidden: state !== "visible" }]
      : [];
  });
  if (sheets.length === 0 || sheets.length > MOST_SHEETS) throw unreadable(`it has ${sheets.length} worksheets`);

  const [stringsPart, stylesPart] = ["sharedStrings", "styles"].map((type) => partOfType(related, type));
  return {
    archive,
    sheets,
    strings: stringsPart && archive.has(stringsPart) ? yield* readStrings(archive, stringsPart) : [],
    looks: stylesPart ? looksIn(yield* readXml(archive, stylesPart)) : [],
    isFrom1904: isOn(firstIn(workbook, "workbookPr")?.attributes.date1904),
    hasNames: allIn(workbook, "definedName").some(({ attributes }) => !attributes.name?.startsWith("_xl")),
    blanks: new BlankBudget(),
  };
}

function* readStrings(archive: Archive, part: string): Work<string[]> {
  const strings: string[] = [];
  const text = new RichText();
  yield* visitXml(archive, part, {
    open: (name) => text.open(name),
    close: (name, content) => (name === "si" ? strings.push(text.take()) : text.close(name, content)),
  });
  return strings;
}
