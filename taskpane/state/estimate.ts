import type { SheetLayout } from "../../src/cells/layout";
import { drive } from "../../src/jobs/drive";
import { estimateFromSales } from "../../src/pricing/from-sales";
import { formatMoney, formatPercent } from "../../src/pricing/wording/amounts";
import { fitLayout, productTableLayout } from "../../src/sheets/product-sheet";
import { locateFault } from "../../src/tables/fault-places";
import { locateHistoryFault, readHistory } from "../../src/tables/read-history";
import { type Answers, FieldError } from "./fields";
import { answersOf, type Form, placingFaults, searchSettingsOf, sheetSettingsOf } from "./form";
import { openNewSheet } from "./navigation";
import type { ValuationSource } from "./pane-state";
import { formOf, type Session } from "./session";
import { hasValuations, requireSound, type SoundSource, type SourceOf } from "./source";
import type { Task } from "./task-runner";

interface Estimated {
  readonly estimate: ValuationSource;
  readonly layout: SheetLayout;
}

/** The source as a product table. A history or sales are first turned into one, on a new sheet that the pane reads. */
export async function withValuations(
  session: Session,
  source: SoundSource,
  task: Task,
): Promise<SourceOf<"products" | "markets">> {
  if (hasValuations(source)) return source;
  const form = formOf(session.store.getState());
  const { estimate, layout } = await (source.kind === "history"
    ? fromHistory(session, source, form, task)
    : fromSales(source, form));
  task.begin("Writing the product table");
  const written = requireSound(await openNewSheet(session, layout, task));
  if (!hasValuations(written)) throw new Error("The new product table could not be read back");
  session.store.setState(({ estimates }) => ({ estimates: new Map(estimates).set(written.anchor.sheetId, estimate) }));
  return written;
}

/** Both halves of the question about a price rise. Throws a `FieldError` for one that is not answered. */
function requirePriceRise({ priceRise = 0, salesLost }: Answers): { priceRise: number; salesLost: number } {
  if (salesLost !== undefined) return { priceRise, salesLost };
  const [problem, cure] = ["This answer is needed first.", "If you would lose one sale in ten, enter 10."];
  throw new FieldError("salesLost", { code: "salesLostMissing", problem, cure });
}

async function fromHistory({ jobs }: Session, source: SourceOf<"history">, form: Form, task: Task): Promise<Estimated> {
  const { table, sheetName } = source;
  const sheet = sheetSettingsOf(source);
  const { buyRate, covariates } = answersOf(form, sheet, ["buyRate", "covariates"]);
  const settings = searchSettingsOf(form, sheet);
  const { signal } = task;
  task.begin("Learning from the history");
  const { history, productLabels } = covariates ? await drive(readHistory(table, covariates), { signal }) : source;
  const fit = await placingFaults({ source, form, locate: (fault) => locateHistoryFault(fault, table) }, () =>
    jobs.fit(history, { buyRate }, { signal, onProgress: ({ fraction }) => task.onProgress(fraction) }),
  );
  const layout = fitLayout(fit, { labels: productLabels, settings });
  return { estimate: { kind: "history", from: sheetName, fit }, layout };
}

async function fromSales(source: SourceOf<"sales">, form: Form): Promise<Estimated> {
  const { table, market, sheetName } = source;
  const sheet = sheetSettingsOf(source);
  const answers = answersOf(form, sheet, ["priceRise", "salesLost", "shoppers", "buyRate"]);
  const { priceRise, salesLost } = requirePriceRise(answers);
  const sales = await placingFaults(
    { source, form, locate: (fault) => locateFault(fault, table, market.products) },
    () =>
      estimateFromSales(market.products, table.columns.sold ? "units" : "shares", { ...answers, priceRise, salesLost }),
  );
  const given = searchSettingsOf(form, sheet);
  const settings = { ...given, scale: sales.scale, shoppers: sales.shoppers ?? given.shoppers };
  const note = `Estimated from the sales in ${sheetName}, taking it that ${formatPercent(sales.buyRate)} of shoppers buy and that raising all prices by ${formatMoney(priceRise)} would lose ${formatPercent(salesLost)} of sales.`;
  const layout = productTableLayout({ products: sales.products, settings, notes: [note] });
  return { estimate: { kind: "sales", from: sheetName, sales }, layout };
}
