// The real Office.js library, cut off from Excel and joined to a fake host. Its hooks are private, so its version is pinned.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const LIBRARY = createRequire(import.meta.url).resolve("@microsoft/office-js/dist/excel-win32-16.01.js");

export interface OfficeOptions {
  /** The highest minor version of ExcelApi 1 that the host claims. The library refuses any member above it. */
  readonly excelApi?: number;
  /** Null as in a browser tab, outside Office. */
  readonly host?: string | null;
  readonly officeTheme?: object;
}

/** Runs in the page, or in Node, as text: it may use nothing but its arguments. */
function connect(window: any, OfficeExtension: any, { excelApi = 9, host = "Excel", officeTheme }: OfficeOptions) {
  const executor = {
    executeAsync: async (_: unknown, flags: number, { Body }: any) => ({
      Body: JSON.parse(await window.askFakeHost(JSON.stringify(Body), flags)),
    }),
  };
  OfficeExtension.SessionBase._overrideSession = Object.assign(new OfficeExtension.SessionBase(), {
    _resolveRequestUrlAndHeaderInfo: async () => ({ url: "http://document.localhost/" }),
    _createRequestExecutorOrNull: () => executor,
  });

  const events = OfficeExtension.GenericEventRegistration;
  events._testReadyImpl = async () => undefined;
  window.tellOffice = (message: object) => events.getGenericEventRegistration()._handleRichApiMessage(message);

  const isSetSupported = (name: string, version = "1.1") =>
    name === "ExcelApi"
      ? Number(String(version).split(".")[1]) <= excelApi
      : name !== "ExcelApiOnline" || excelApi >= 17;
  window.Office = { onReady: async () => ({ host }), context: { requirements: { isSetSupported }, officeTheme } };

  window.associated = new Map();
  window.CustomFunctions.associate = (id: string, run: unknown) => window.associated.set(id, run);
}

/** A script to stand for office.js. It talks to `window.askFakeHost`, and hears events by `window.tellOffice`. */
export function officeScript(options: OfficeOptions = {}): string {
  return [
    "var OSF = { InitializationHelper: function () {}, ConstantNames: {} };",
    readFileSync(LIBRARY, "utf8"),
    `;(${connect})(window, OfficeExtension, ${JSON.stringify(options)});`,
  ].join("\n");
}
