import { type CustomFunction, loadCustomFunctions } from "../formulas/custom-functions";

function runScript(src: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const onerror = (): void => reject(new Error(`${src} could not be loaded.`));
    document.head.append(Object.assign(document.createElement("script"), { src, onload: () => resolve(), onerror }));
  });
}

/** The worksheet functions, from the same two files of the site that Excel loads. */
export async function loadSiteFunctions(): Promise<CustomFunction[]> {
  const response = await fetch("../functions.json");
  if (!response.ok) throw new Error(`${response.url} could not be loaded.`);
  return loadCustomFunctions(await response.json(), () => runScript("../functions.js"));
}
