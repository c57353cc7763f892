import { CellAlertManagerService, CellAlertType, HoverManagerService } from "@univerjs/preset-sheets-core";
import type { ISheetLocationBase } from "@univerjs/sheets";
import { errorMessageIn } from "../formulas/results";
import type { Spreadsheet } from "../grid/spreadsheet";

const HOVER_KEY = "opq-hover";
const ALERT = { type: CellAlertType.ERROR, title: "Check this formula", width: 300, height: 110 };

/** Shows an OPQ function's message beside its cell, selected or hovered, where the grid says "Error in value". */
export function showErrorMessages({ book, changes, injector }: Spreadsheet): void {
  const alerts = injector.get(CellAlertManagerService);
  const messageAt = ({ subUnitId, row, col }: ISheetLocationBase): string | undefined =>
    errorMessageIn(book.getSheetBySheetId(subUnitId)?.getCellRaw(row, col));

  const showAlert = alerts.showAlert.bind(alerts);
  alerts.showAlert = (alert) => {
    alerts.removeAlert(HOVER_KEY);
    const message = messageAt(alert.location);
    showAlert(message ? { ...alert, ...ALERT, message } : alert);
  };

  injector.get(HoverManagerService).currentCell$.subscribe((cell) => {
    alerts.removeAlert(HOVER_KEY);
    if (!cell) return;
    const { location } = cell;
    const shown = [...alerts.currentAlert.values()].map(({ alert }) => alert.location);
    if (shown.some(({ row, col }) => row === location.row && col === location.col)) return;
    const message = messageAt(location);
    if (message) showAlert({ ...ALERT, key: HOVER_KEY, location, message });
  });
  changes.subscribe(() => alerts.removeAlert(HOVER_KEY));
}
