// The functions behind the dispatcher of the real Office.js. Excel's own conversion of cells is not part of it.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createContext, runInContext } from "node:vm";
import { expect, test, vi } from "vitest";
import { asExcelPasses, column } from "../../support/built-functions";
import { readDist } from "../../support/dist";
import { CARS, hardMarket, metadata } from "./formulas";

const LIBRARY = createRequire(import.meta.url).resolve("@microsoft/office-js/dist/excel-win32-16.01.js");
const [CALL, CANCEL, CANCELABLE] = [1000, 1001, 1];
const [NOT_AVAILABLE, INVALID_VALUE] = [1, 7];

function openHost() {
  const results = new Map<number, any>();
  const bridge: any = {
    sendMessageToHost(text: string) {
      const { id, message } = JSON.parse(text);
      const sent = message.body.Actions.filter((action: any) => /^SetInvocation/.test(action.Name));
      for (const [call, succeeded, value, errorCode] of sent.flatMap(
        (action: any) => action.ArgumentInfo.Arguments[0],
      )) {
        results.set(call, succeeded ? { value } : { message: value, errorCode });
      }
      const response = { statusCode: 200, headers: {}, body: { Results: [] } };
      setTimeout(() => bridge.onMessageFromHost(JSON.stringify({ id, type: 2, message: response })), 0);
    },
  };
  const window: any = createContext({
    setTimeout,
    clearTimeout,
    navigator: { userAgent: "" },
    CustomFunctionMappings: {},
  });
  Object.assign(window, { window, self: window, OSF: { InitializationHelper: () => undefined, ConstantNames: {} } });
  runInContext(readFileSync(LIBRARY, "utf8"), window);
  window.OfficeExtension.HostBridge.init(bridge);
  window.CustomFunctions.associate = (id: string, run: unknown) => (window.CustomFunctionMappings[id] = run);
  runInContext(readDist("functions.js"), window);

  const send = (messageType: number, message: object) =>
    bridge.onMessageFromHost(
      JSON.stringify({ type: 3, message: { entries: [{ messageCategory: 1, messageType, message }] } }),
    );
  return {
    call(invocationId: number, functionName: string, ...written: unknown[]) {
      const parameterValues = asExcelPasses(metadata.filter(({ id }) => id === functionName)[0], written);
      send(CALL, { invocationId, functionName, parameterValues, flags: CANCELABLE });
    },
    cancel: (invocationId: number) => send(CANCEL, { invocationId }),
    result: (invocationId: number) => vi.waitUntil(() => results.get(invocationId), 20_000),
  };
}

test("results, messages and cancels pass through Office.js", async () => {
  const host = openHost();
  host.call(1, "PLAN", ...hardMarket(24), null, 1, "search", "exhaustive");
  host.call(2, "REVENUE", ...CARS, null, 38.71, 20, "k", 1);
  host.call(3, "REVENUE", column(1, "call us"), column(1, 2));
  expect(await host.result(2)).toEqual({ value: [[expect.closeTo(25.511, 3)]] });
  expect(await host.result(3)).toEqual({
    errorCode: INVALID_VALUE,
    message: expect.stringMatching(/^prices, row 2: /),
  });
  host.cancel(1);
  expect(await host.result(1)).toMatchObject({ errorCode: NOT_AVAILABLE });
});
