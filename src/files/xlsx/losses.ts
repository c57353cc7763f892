import type { Book } from "./read-book";

/** Each thing that a layout cannot hold, in words, with the part or the element that gives it away. */
const LOSSES = {
  looks: { words: "some fonts, colours and borders" },
  merges: { words: "cells merged over several rows" },
  hiddenLines: { words: "the hiding of rows and columns" },
  hiddenSheets: { words: "the hiding of sheets" },
  names: { words: "defined names, which formulas may need" },
  dataTables: { words: "what-if data tables, but for their values" },
  charts: { words: "some charts", part: "/chartsheets/" },
  shapes: { words: "pictures and shapes", part: "/media/" },
  tables: { words: "Excel tables, but for their cells", part: "/tables/" },
  pivots: { words: "pivot tables, but for their values", part: "/pivottables/" },
  comments: { words: "comments and notes", part: "comment" },
  macros: { words: "macros", part: "vbaproject" },
  links: { words: "links to other workbooks", part: "/externallinks/" },
  connections: { words: "data connections", part: "/connections" },
  conditions: { words: "conditional formats", element: "conditionalFormatting" },
  validation: { words: "data validation", element: "dataValidation" },
  hyperlinks: { words: "hyperlinks", element: "hyperlink" },
  filters: { words: "filters", element: "autoFilter" },
  protection: { words: "sheet protection", element: "sheetProtection" },
  sparklines: { words: "sparklines", element: "sparkline" },
  pageText: { words: "page headers and footers", element: "oddHeader" },
} satisfies Record<string, Sign>;

interface Sign {
  readonly words: string;
  readonly part?: string;
  readonly element?: string;
}

const SIGNS: readonly Sign[] = Object.values(LOSSES);
const BY_ELEMENT = new Map(SIGNS.map((sign) => [sign.element, sign]));

/** Collects what a workbook holds that will not be in a copy of it. */
export class Losses {
  private readonly found: Set<Sign | undefined>;

  constructor({ archive, sheets, hasNames }: Book) {
    const { names } = archive;
    this.found = new Set(SIGNS.filter(({ part }) => part && names.some((name) => name.includes(part))));
    if (hasNames) this.add("names");
    if (sheets.some(({ isHidden }) => isHidden)) this.add("hiddenSheets");
  }

  add(loss: keyof typeof LOSSES): void {
    this.found.add(LOSSES[loss]);
  }

  noticeElement(name: string): void {
    this.found.add(BY_ELEMENT.get(name));
  }

  list(): string[] {
    return SIGNS.filter((sign) => this.found.has(sign)).map(({ words }) => words);
  }
}
