// Dates in the grid as the user's locale writes them. Numbers keep their decimal point, as formulas need it.
import { InterceptorEffectEnum, numfmt } from "@univerjs/core";
import {
  AFTER_CELL_EDIT,
  BEFORE_CELL_EDIT,
  InterceptCellContentPriority,
  INTERCEPTOR_POINT,
  type ISheetLocation,
  SheetInterceptorService,
} from "@univerjs/sheets";
import { fromCellData } from "./cell-data";
import type { Spreadsheet } from "./spreadsheet";

/** The grid shows, reads and pastes in this locale, and has no setting for another that keeps its menus in English. */
const GRID_LOCALE = { locale: "en" };
/** How a file's short date is read. Excel shows that one format as the computer's region writes it. */
const SHORT_DATE = /^m\/d\/yyyy(?=( h:mm)?$)/;
const CODES: Readonly<Record<string, string>> = { day: "d", month: "m", year: "yyyy" };
const DAY_AND_MONTH = /^\d\d?([-/])\d\d?$/;

/** A locale's date in numbers, as a format: "d/m/yyyy" for en-GB. */
function shortDateOf(locale: string): string {
  const parts = new Intl.DateTimeFormat(locale, { calendar: "gregory" }).formatToParts(0);
  const separator = /[-./]/.exec(parts.map(({ value }) => value).join(""))?.[0] ?? "/";
  return parts.flatMap(({ type }) => CODES[type] ?? []).join(separator);
}

/** The date under a cell's format, if it holds one. */
function dateAt({ workbook, worksheet, row, col }: ISheetLocation): { serial: number; format: string } | undefined {
  const cell = worksheet.getCellRaw(row, col);
  const format = workbook.getStyles().getStyleByCell(cell)?.n?.pattern;
  const serial = cell?.v;
  if (!format || typeof serial !== "number") return undefined;
  return numfmt.getFormatInfo(format).type.startsWith("date") ? { serial, format } : undefined;
}

/** Sets the order of day and month, and their names, for every grid of the page. `locale` is a tag such as "en-GB". */
export function followDateLocale({ injector }: Spreadsheet, locale: string): void {
  const shortDate = shortDateOf(locale);
  const isDayFirst = shortDate.startsWith("d");
  const english = numfmt.getLocale("en-US");
  const { language } = new Intl.Locale(locale);
  const { mmmm, mmm, dddd, ddd } = (language !== GRID_LOCALE.locale && numfmt.getLocale(language)) || english || {};
  numfmt.addLocale({ ...english, mmmm, mmm, dddd, ddd, preferMDY: !isDayFirst }, GRID_LOCALE.locale);

  const interceptors = injector.get(SheetInterceptorService);
  if (!SHORT_DATE.test(shortDate)) showShortDates(interceptors, shortDate);
  editAsTyped(interceptors, shortDate);
  if (isDayFirst) addMissingYear(interceptors);
}

function showShortDates(interceptors: SheetInterceptorService, shortDate: string): void {
  interceptors.intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    displayOnly: true,
    effect: InterceptorEffectEnum.Value | InterceptorEffectEnum.Style,
    // Just before the grid's own formatting.
    priority: InterceptCellContentPriority.NUMFMT + 0.5,
    handler(cell, { workbook }, next) {
      const style = workbook.getStyles().get(cell?.s);
      const format = style?.n?.pattern;
      if (!format || !SHORT_DATE.test(format)) return next(cell);
      return next({ ...cell, s: { ...style, n: { pattern: format.replace(SHORT_DATE, shortDate) } } });
    },
  });
}

/** The editor would show a date in its format's order and read it back in the locale's, swapping day and month. */
function editAsTyped(interceptors: SheetInterceptorService, shortDate: string): void {
  interceptors.writeCellInterceptor.intercept(BEFORE_CELL_EDIT, {
    // Between the grid's own handler, at 0, and the one that ends the chain, at -1.
    priority: -0.5,
    handler(cell, location, next) {
      const date = dateAt(location);
      if (!date || cell?.f || /^yyyy/i.test(date.format)) return next(cell);
      const hasTime = numfmt.getFormatInfo(date.format).type === "datetime";
      return next({ ...cell, v: numfmt.format(hasTime ? `${shortDate} h:mm:ss` : shortDate, date.serial) });
    },
  });
}

/** Without a year, the grid reads the month first in every locale. */
function addMissingYear(interceptors: SheetInterceptorService): void {
  interceptors.writeCellInterceptor.intercept(AFTER_CELL_EDIT, {
    priority: 1,
    handler(cell, _location, next) {
      // An entry that must stay text has its type by now.
      const [typed, separator] = (!cell?.t && DAY_AND_MONTH.exec(String(fromCellData(cell)))) || [];
      const date = `${typed}${separator}${new Date().getFullYear()}`;
      return next(typed && numfmt.parseDate(date, GRID_LOCALE) ? { ...cell, p: null, v: date } : cell);
    },
  });
}
