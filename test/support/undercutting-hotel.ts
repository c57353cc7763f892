// The example's ten rooms under the paper's own rules, whose best plan is known from enumeration.
import type { RowPlan } from "../../src/pricing/plan-view";
import { HOTEL as EXAMPLE } from "../../src/sheets/examples/example-inputs";
import { modelLayout } from "../../src/sheets/model/model-sheet";

export const HOTEL = {
  products: EXAMPLE.products,
  settings: { ...EXAMPLE.settings, upgrades: false, honestPool: false, undercut: true, step: "none" },
} as const;

export const hotelSheet = (plan?: RowPlan) => modelLayout({ ...HOTEL, name: "Hotel", note: "Ten room types.", plan });
