import { figureHeaders, type Row } from "./blocks";
import { live } from "./formulas";
import { WORKINGS, type ModelCells } from "./model-cells";

interface Working {
  readonly header: string;
  /** The column of rules that it applies. */
  readonly needs: "Offer" | "Pool";
  readonly formula: (cell: (header: string) => string) => string;
}

const ALL: readonly Working[] = [
  { header: WORKINGS.today, needs: "Offer", formula: (cell) => `IF(TRIM(${cell("Offer")})="never",0,1)` },
  {
    header: WORKINGS.must,
    needs: "Offer",
    formula: (cell) => `IF(OR(TRIM(${cell("Offer")})="must",TRIM(${cell("Offer")})="always"),1,0)`,
  },
  {
    header: WORKINGS.planned,
    needs: "Offer",
    formula: (cell) => `IF(${cell(WORKINGS.today)}=0,0,IF(${cell(WORKINGS.must)}=1,1,${cell("Include")}))`,
  },
  {
    header: WORKINGS.members,
    needs: "Pool",
    formula: (cell) => {
      const isNo = ["0", "FALSE", '""', '"no"', '"n"'].map((no) => `${cell("Pool")}=${no}`);
      return `IF(OR(${isNo.join(",")}),0,${cell("In pool")})`;
    },
  },
];

export interface Workings {
  readonly headers: readonly string[];
  rows(cells: ModelCells, productCount: number): Row[];
}

/** The helper columns that a table with these headers needs, so that its rules overrule the plan on the sheet. */
export function workingsOf(tableHeaders: readonly string[]): Workings {
  const needed = ALL.filter(({ needs }) => tableHeaders.includes(needs));
  const names = needed.map(({ header }) => header);
  return {
    headers: names,
    rows: (cells, productCount) => [
      figureHeaders(...names),
      ...Array.from({ length: productCount }, (_, product) =>
        needed.map(({ formula }) =>
          live(
            formula((header) => cells.cell(header, product)),
            { style: "note" },
          ),
        ),
      ),
    ],
  };
}
