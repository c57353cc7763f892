// The real Office.js library, cut off from Excel and joined to a fake host. Its hooks are private, so its version is pinned.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import type { FakeHost } from "./host";

const LIBRARY = createRequire(import.meta.url).resolve("@microsoft/office-js/dist/excel-win32-16.01.js");

export interface OfficeOptions {
  /** The highest minor version of ExcelApi 1 that the host claims. The library refuses any member above it. */
  readonly excelApi?: number;
  /** Null as in a browser tab, outside Office. */
  readonly host?: string | null;
  readonly officeTheme?: object;
  /** As when a formula starts the page. */
  readonly startsHidden?: boolean;
  /** As when one of Office's own files is blocked. `window.letOfficeStart` ends the wait. */
  readonly stalls?: boolean;
}

/** Runs in the page, or in Node, as text: it may use nothing but its arguments. */
function connect(window: any, OfficeExtension: any, options: OfficeOptions) {
  const { excelApi = 9, host = "Excel", officeTheme, startsHidden, stalls } = options;
  const onSelection: ((event: object) => void)[] = [];
  const onVisibility: ((event: object) => void)[] = [];
  const executor = {
    executeAsync: async (data: any, flags: number, { Body }: any) => ({
      Body: JSON.parse(await window.askFakeHost(JSON.stringify(Body), flags, data?.undoGroup)),
    }),
  };
  OfficeExtension.SessionBase._overrideSession = Object.assign(new OfficeExtension.SessionBase(), {
    _resolveRequestUrlAndHeaderInfo: async () => ({ url: "http://document.localhost/" }),
    _createRequestExecutorOrNull: () => executor,
    // The workbook's selection is the one event of OPQ's that comes by Office's older, common API.
    getEventRegistration: () => ({
      register: async (_: number, __: string, handler: any) => onSelection.push(handler),
    }),
  });

  // This build of the library is older than undo groups, so the host is told of them here.
  const { run } = window.Excel;
  let undoGroups = 0;
  window.Excel.run = (...given: any[]) => {
    const [options, batch] = given;
    if (!options.mergeUndoGroup) return run(...given);
    if (excelApi < 20) throw new Error("mergeUndoGroup needs ExcelApi 1.20.");
    return run(options, (context: any) => batch(Object.assign(context, { _customData: { undoGroup: ++undoGroups } })));
  };

  const events = OfficeExtension.GenericEventRegistration;
  events._testReadyImpl = async () => undefined;
  window.tellOffice = (message: any) => {
    if (message.entries) events.getGenericEventRegistration()._handleRichApiMessage(message);
    else for (const handler of message.visibilityMode ? onVisibility : onSelection) handler(message);
  };

  const isSetSupported = (name: string, version = "1.1") =>
    name === "ExcelApi"
      ? Number(String(version).split(".")[1]) <= excelApi
      : name !== "ExcelApiOnline" || excelApi >= 17;
  const started = new Promise((resolve) => (stalls ? (window.letOfficeStart = resolve) : resolve(undefined)));
  window.Office = {
    onReady: () => started.then(() => ({ host, addin: { visibilityMode: startsHidden ? "Hidden" : "Taskpane" } })),
    addin: { onVisibilityModeChanged: async (handler: any) => onVisibility.push(handler) },
    context: { requirements: { isSetSupported }, officeTheme, diagnostics: { platform: "PC", version: "16.0.0.0" } },
  };

  window.associated = new Map();
  window.CustomFunctions.associate = (id: string, run: unknown) => window.associated.set(id, run);
  window.callFunction = ([id, passed]: [string, unknown[]]) =>
    window.associated
      .get(id)(...passed, {})
      .then(
        (value: unknown) => ({ value }),
        ({ code }: any) => ({ error: code }),
      );
}

/** A script to stand for office.js. It talks to `window.askFakeHost`, and hears events by `window.tellOffice`. */
export function officeScript(options: OfficeOptions = {}): string {
  return [
    "var OSF = { InitializationHelper: function () {}, ConstantNames: {} };",
    // Under tsx, the text of a function calls this helper.
    "var __name = (named) => named;",
    readFileSync(LIBRARY, "utf8"),
    `;(${connect})(window, OfficeExtension, ${JSON.stringify(options)});`,
  ].join("\n");
}

export const OFFICE_GLOBALS = ["Excel", "Office", "OfficeExtension"];

/** Runs that script in Node, joined to a host, and returns its window. */
export function startOffice(host: FakeHost, options: OfficeOptions = {}) {
  const window: any = { askFakeHost: host.answer.bind(host), setTimeout, clearTimeout, navigator: { userAgent: "" } };
  runInNewContext(officeScript(options), Object.assign(window, { window, self: window }));
  host.deliver = window.tellOffice;
  return window;
}
