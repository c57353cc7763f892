const CODES =
  "AED ARS AUD BGN BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR ISK JPY KES KRW MAD MXN MYR NGN " +
  "NOK NZD PEN PHP PKR PLN QAR RMB RON RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR";
const SHORT_NAMES = "kr zł Kč Ft Fr lei Rs Rp RM руб грн 円 元 원";
const SIGN_OF_CODE = new Map(Object.entries({ USD: "$", EUR: "€", GBP: "£", JPY: "¥", INR: "₹" }));

/** A pattern, for the flags "iu": a sign such as € or US$, a code such as EUR, or a short name such as kr. */
export const CURRENCY = `(?:(?:US|[ACNHRS]|AU|CA|NZ|HK|MX|NT)?\\p{Sc}|(?:${`${CODES} ${SHORT_NAMES}`.replaceAll(" ", "|")})\\.?)`;

/** The same for two ways to write one currency. Dollars count as one, since a bare $ may be any of them. */
export function currencyKey(currency: string): string {
  const name = currency.toUpperCase().replace(".", "");
  if (name.endsWith("$") || /^(AU|CA|HK|NZ|SG|TW)D$/.test(name)) return "$";
  return SIGN_OF_CODE.get(name) ?? name;
}
