// Every way in which a history cannot give an answer, in the user's words.
import { ModelError } from "../model/model-error";

/** Names are the user's, and a message must fit in a cell's 255 characters. */
const LONGEST_NAME = 30;

function quoted(name: string): string {
  const letters = Array.from(name);
  return `'${letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME).join("")}…` : name}'`;
}

function listed(names: readonly string[]): string {
  const others = names.length - 1;
  return others === 0 ? quoted(names[0]) : `${quoted(names[0])} or ${others} other product${others === 1 ? "" : "s"}`;
}

function refusal(code: string, problem: string, cure: string, place?: { field?: string; index?: number }): ModelError {
  return new ModelError({ code, field: "history", ...place, problem, cure });
}

export const refuse = {
  tooManyProducts: (count: number, most: number): ModelError =>
    refusal(
      "limit",
      `A fit takes up to ${most} products, and this has ${count}.`,
      "Group similar ones, or fit each market apart.",
    ),

  tooManyCovariates: (count: number, most: number): ModelError =>
    refusal("limit", `A fit takes up to ${most} covariates, and this has ${count}.`, "Keep those that matter most.", {
      field: "covariates",
    }),

  noSales: (): ModelError => refusal("noSales", "The history has no sales.", "Check its Sold column."),

  twice: (product: string, index: number): ModelError =>
    refusal(
      "productTwice",
      `${quoted(product)} is listed twice for one occasion.`,
      "Keep one row for it, or give each occasion its own label.",
      { index },
    ),

  oversold: (index: number): ModelError =>
    refusal(
      "moreSalesThanShoppers",
      "This occasion has more sales than shoppers.",
      "Count all who looked, whether they bought or not.",
      { index },
    ),

  noBuyRate: (): ModelError =>
    refusal(
      "buyRateNeeded",
      "The history has only purchases, so it cannot tell how many shoppers left.",
      "Give the buy rate: the share of shoppers who buy, such as 20%.",
      { field: "buy_rate" },
    ),

  oneProduct: (): ModelError =>
    refusal(
      "oneProduct",
      "Purchases of a single product cannot show how shoppers react to its price.",
      "Add a Shoppers column, or the other products that were on offer.",
    ),

  neverSold: (product: string, index: number): ModelError =>
    refusal(
      "neverSold",
      `${quoted(product)} was never sold, so the history cannot tell what it is worth.`,
      "Remove its rows, or use a longer history.",
      { index },
    ),

  neverMeet: (some: readonly string[], index: number): ModelError =>
    refusal(
      "neverMeet",
      `No buyer had ${listed(some)} on offer beside the rest, so they cannot be compared.`,
      "List every product on offer at each occasion, sold or not, or fit the groups apart.",
      { index },
    ),

  alwaysWins: (winners: readonly string[], index: number): ModelError =>
    refusal(
      "alwaysWins",
      `Every shopper who was offered ${listed(winners)} took ${winners.length === 1 ? "it" : "one"}, so no price looks too high.`,
      "Add occasions where it was on offer and not chosen, or remove its rows.",
      { index },
    ),

  alwaysLoses: (losers: readonly string[], index: number): ModelError =>
    refusal(
      "alwaysLoses",
      `Nobody took ${listed(losers)} while any of the rest was on offer, so the history cannot tell what it is worth.`,
      "Remove its rows, or use a longer history.",
      { index },
    ),

  wildPrice: (product: string, price: number, usual: number, index: number): ModelError =>
    refusal(
      "wildPrice",
      `${quoted(product)} has a price of ${price} here, against its usual ${Number(usual.toPrecision(6))}, and the whole fit hangs on it.`,
      "Enter the price of one unit that shoppers saw, or delete this occasion's rows.",
      { field: "prices", index },
    ),

  fixedPrices: (): ModelError =>
    refusal(
      "pricesNeverVary",
      "No product's price ever changes, so the history cannot show how shoppers react to price.",
      "Use a history with price changes, or start from one period's sales.",
    ),

  pricesMoveTogether: (): ModelError =>
    refusal(
      "pricesMoveTogether",
      "The gaps between prices never change where shoppers choose, so the history cannot show how they react to price.",
      "Plan from these sales and say what a price rise would lose, or use a history in which the gaps change.",
    ),

  salesRiseWithPrice: (): ModelError =>
    refusal(
      "salesRiseWithPrice",
      "In this history sales rise with price, or do not fall, as when prices go up on busy days.",
      "Add a covariate that marks those days, or start from one period's sales.",
    ),

  priceDecidesAll: (): ModelError =>
    refusal(
      "priceDecidesAll",
      "Price explains these choices without a single exception, so the scale cannot be measured.",
      "Use a longer history.",
    ),

  idleCovariate: (name: string): ModelError =>
    refusal(
      "idleCovariate",
      `${quoted(name)} explains nothing apart: it is the same for all that a shopper chose among, or follows from the product, price or other covariates.`,
      "Leave it out.",
      { field: "covariates" },
    ),

  covariateDecidesAll: (name: string): ModelError =>
    refusal(
      "covariateDecidesAll",
      `${quoted(name)} settles choices without a single exception, so its worth cannot be measured.`,
      "Leave it out, or use a longer history.",
      { field: "covariates" },
    ),
};
