import { type Cell, type Grid, quoted } from "./cell";
import { type Place, refusal } from "./input-error";

const CODES =
  "AED ARS AUD BGN BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR ISK JPY KES KRW MAD MXN MYR NGN " +
  "NOK NZD PEN PHP PKR PLN QAR RMB RON RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR";
const SHORT_NAMES = "kr zł Kč Ft Fr lei Rs Rp RM руб грн 円 元 원";
const SIGN_OF_CODE = new Map(Object.entries({ USD: "$", EUR: "€", GBP: "£", JPY: "¥", INR: "₹" }));

/** A pattern, for the flags "iu": a sign such as € or US$, a code such as EUR, or a short name such as kr. */
export const CURRENCY = `(?:(?:US|[ACNHRS]|AU|CA|NZ|HK|MX|NT)?\\p{Sc}|(?:${`${CODES} ${SHORT_NAMES}`.replaceAll(" ", "|")})\\.?)`;

const CURRENCY_IN_TEXT = new RegExp(`(?<!\\p{L})${CURRENCY}(?!\\p{L})`, "iu");

/** The currency that a text names, in one spelling. Dollars count as one, since a bare $ may be any of them. */
export function currencyIn(text: string): string | undefined {
  const name = CURRENCY_IN_TEXT.exec(text)?.[0].toUpperCase().replace(".", "");
  if (name === undefined) return undefined;
  if (name.endsWith("$") || /^(AU|CA|HK|NZ|SG|TW)D$/.test(name)) return "$";
  return SIGN_OF_CODE.get(name) ?? name;
}

/** The part of a grid that tells the currency of these number formats. "[$€-2]" is the euro, and "[$-409]" a locale. */
export function currencyShownBy(formats: Iterable<string | undefined>): Pick<Grid, "currency"> {
  const shown = [...formats].map((format = "") => currencyIn(format.replace(/\[\$([^\]-]*)[^\]]*\]|_./g, " $1 ")));
  const currency = shown.find(Boolean);
  return currency ? { currency } : {};
}

/** A check for amounts that are to be compared: it refuses the first that is in another currency than those before. */
export function currencyGuard(): (cell: Cell, place: Place) => void {
  let first: { currency: string; cell: Cell } | undefined;
  return (cell, place) => {
    const currency = typeof cell === "string" && /[^\d.,\s-]/.test(cell) ? currencyIn(cell) : undefined;
    if (currency === undefined) return;
    first ??= { currency, cell };
    if (currency === first.currency) return;
    const problem = `${quoted(cell)} is in another currency than ${quoted(first.cell)}.`;
    throw refusal(place, { code: "mixedCurrencies", problem, cure: "Give all amounts in one currency." });
  };
}
