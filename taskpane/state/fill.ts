import { dequal } from "dequal";
import { addressOf } from "../../src/cells/address";
import { counted, type Grid, isBlank } from "../../src/cells/cell";
import { cellAt } from "../../src/cells/grid";
import { InputError } from "../../src/cells/input-error";
import { solvedAmong } from "../../src/pricing/outcomes";
import { singleMarket } from "../../src/pricing/run";
import { planEdits, priceEdits } from "../../src/sheets/fill-plan";
import { modelFaultIn } from "../../src/sheets/model/model-check";
import { isOnItsSheet } from "../../src/tables/table";
import { areaOf, type Edit, type Workbook } from "../../src/workbook/workbook";
import { goToArea } from "./navigation";
import { hasSameRows, type Result } from "./result";
import type { Session } from "./session";
import type { Question, Task } from "./task-runner";

interface Filling {
  readonly sheetName: string;
  readonly edits: readonly Edit[];
  /** What new prices mean for the forecast beside them, if there is one. */
  readonly onForecast?: string;
  /** The cells whose content would be lost. */
  readonly replaced: readonly { readonly address: string; readonly isFormula: boolean }[];
}

const ADDRESSES_NAMED = 6;

const NEW_DEMAND = "A forecast is for the prices beside it, so bring yours up to date before you plan again.";
const SAME_DEMAND =
  "Leave your forecast as it is: while the load sheet stays, OPQ takes it to be for the earlier prices.";

/**
 * Fills a plan into its own table, so that live formulas follow it, or of many markets their new list prices. Asks before
 * it replaces anything.
 */
export function fillTable(session: Session, result: Result): Promise<void> {
  const { workbook, runner } = session;
  return runner.run("Filling in the table", async (task) => {
    let filling = await prepare(session, result, task);
    let agreed: Filling["replaced"] = [];
    // The sheet stays open to edits while the question waits, so an answer holds only for the cells that it was about.
    while (filling.replaced.length > 0 && !dequal(filling.replaced, agreed)) {
      if (!(await runner.confirm(questionOn(filling)))) return;
      agreed = filling.replaced;
      filling = await prepare(session, result, task);
    }
    task.signal.throwIfAborted();
    if (filling.edits.length === 0)
      return runner.tell({ intent: "success", text: `${filling.sheetName} has the plan's prices already.` });
    await workbook.write(filling.edits);
    const fault = filling.onForecast ?? modelFaultIn(session.store.getState().source?.table?.grid);
    const text = `The plan is filled in on ${filling.sheetName}.${fault ? ` ${fault}` : ""}`;
    runner.tell({ intent: fault ? "warning" : "success", text });
    await goToArea(session, areaOf(filling.edits[filling.edits.length - 1]));
  });
}

async function prepare({ workbook, tables }: Session, result: Result, task: Task): Promise<Filling> {
  const { anchor } = result.source;
  const source = await tables.reread(task, anchor);
  if (source?.kind !== "markets" || source.anchor.sheetId !== anchor.sheetId || !hasSameRows(result.source, source)) {
    throw new InputError({
      code: "tableChanged",
      problem: "The table has changed or gone since this plan was made, so nothing was filled in.",
      cure: "Optimize it again first.",
    });
  }
  const { table, sheetName } = source;
  if (!isOnItsSheet(table)) {
    const problem =
      "This plan is for a table that OPQ put together, so your sheet has no row for each of its products.";
    throw new InputError({ code: "reshaped", problem, cure: "Take the plan from the sheets that OPQ wrote." });
  }
  const views = solvedAmong(result.outcomes).map(({ view }) => view);
  const single = singleMarket(source);
  const plan = single && !table.columns.shopperType ? planEdits(table, single.products, views[0].plan) : [];
  const prices = plan.length > 0 && table.columns.newPrice ? [] : priceEdits(table, views);
  const edits = [...prices, ...plan].map((edit) => ({ ...edit, sheetId: anchor.sheetId }));
  const replaced = await Promise.all(edits.map((edit) => replacedBy(edit, table.grid, workbook)));
  return {
    sheetName,
    edits,
    replaced: replaced.flat(),
    onForecast: prices.length > 0 && table.kind === "forecast" ? (single ? NEW_DEMAND : SAME_DEMAND) : undefined,
  };
}

async function replacedBy(edit: Edit, grid: Grid, workbook: Workbook): Promise<Filling["replaced"]> {
  const formulas = await workbook.formulas(areaOf(edit));
  return edit.values.flatMap((values, down) =>
    values.flatMap((value, across) => {
      const [row, column] = [edit.row + down, edit.column + across];
      const present = cellAt(grid, row, column);
      const isFormula = Boolean(formulas[down]?.[across]);
      return isFormula || (!isBlank(present) && present !== value)
        ? { address: addressOf({ row, column }), isFormula }
        : [];
    }),
  );
}

function questionOn({ sheetName, replaced, onForecast }: Filling): Question {
  const named = replaced.slice(0, ADDRESSES_NAMED).map(({ address }) => address);
  const more = replaced.length > named.length ? ` and ${replaced.length - named.length} more` : "";
  const formulas = replaced.filter(({ isFormula }) => isFormula).length;
  const loss = formulas > 0 ? ` That includes ${counted(formulas, "formula")}.` : "";
  return {
    title: `Replace ${counted(replaced.length, "cell")}?`,
    body: `On ${sheetName}, the plan replaces what is in ${named.join(", ")}${more}.${loss}${onForecast ? ` ${onForecast}` : ""}`,
    action: "Replace",
  };
}
