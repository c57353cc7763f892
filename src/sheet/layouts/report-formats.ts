import type { Earnings } from "../../engine/advise/reports";
import { perShoppers } from "../sentences/amounts";
import { moneyFormat, sizeOf, unitsFormat } from "./formats";
import { priceFormatOf, type Inputs } from "./product-columns";

/** The number formats of one market's figures. */
export type Formats = Readonly<Record<"price" | "money" | "units", string>>;

export function formatsFor({ products, settings }: Inputs, earnings: readonly Earnings[]): Formats {
  return {
    price: priceFormatOf(products),
    money: moneyFormat(sizeOf(earnings.map(({ revenue }) => revenue))),
    units: unitsFormat(settings.shoppers ?? 1),
  };
}

/** "Money and units are per shopper." */
export function basisSentence(shoppers = 1): string {
  return `Money and units are ${perShoppers(shoppers)}.`;
}
