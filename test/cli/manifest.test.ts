import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { manifestFor } from "../../src/cli/manifest-command";
import { childNames, parseManifest } from "../support/manifest";

const XML = readFileSync("manifest.xml", "utf8");

describe("manifest.xml", () => {
  const { all, valueOf } = parseManifest(XML);
  const within = (parent: string, name: string) => [...all(parent)[0].getElementsByTagNameNS("*", name)];

  test("keeps the Id and the namespace that installations and workbooks depend on", () => {
    expect(all("Id")[0].textContent).toBe("146b45d1-d00c-4fea-88ea-2bb338a861ee");
    expect(valueOf(all("Namespace")[0])).toBe("OPQ");
  });

  // Office refuses a manifest whose elements are out of order.
  test.each([
    [
      "OfficeApp",
      "Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl " +
        "Hosts Requirements DefaultSettings Permissions VersionOverrides",
    ],
    ["VersionOverrides", "Hosts Resources"],
    ["ExtensionPoint", "Script Page Metadata Namespace"],
    ["DesktopFormFactor", "GetStarted FunctionFile ExtensionPoint"],
    ["Group", "Label Icon Control"],
    ["Control", "Label Supertip Icon Action"],
    ["Action", "SourceLocation"],
    ["Resources", "Images Urls ShortStrings LongStrings"],
  ])("%s has its children in the schema's order", (name, children) => {
    expect(childNames(all(name)[0]).join(" ")).toBe(children);
  });

  test("runs the functions and the pane in one long-lived runtime", () => {
    expect(childNames(within("VersionOverrides", "Host")[0])).toEqual([
      "Runtimes",
      "AllFormFactors",
      "DesktopFormFactor",
    ]);
    expect(all("Set").map((set) => set.getAttribute("Name"))).toContain("SharedRuntime");
    expect(all("Runtime").map((runtime) => runtime.getAttribute("lifetime"))).toEqual(["long"]);
    const pages = [all("Runtime"), all("FunctionFile"), within("Page", "*"), within("Action", "*")].flat();
    expect(pages.map((page) => page.getAttribute("resid"))).toEqual(Array(4).fill("Page.Url"));
    expect(valueOf(pages[0])).toBe(valueOf(within("DefaultSettings", "SourceLocation")[0]));
  });

  test("defines exactly the resources that it uses, within Office's lengths", () => {
    const used = new Set(all("*").flatMap((element) => element.getAttribute("resid") ?? []));
    const defined = within("Resources", "*").flatMap((element) => element.getAttribute("id") ?? []);
    expect(defined.sort()).toEqual([...used].sort());
    expect(defined.filter((id) => id.length > 32)).toEqual([]);
    expect(within("ShortStrings", "*").filter((text) => String(valueOf(text)).length > 125)).toEqual([]);
    expect(
      [...within("LongStrings", "*"), ...all("Description")].filter((text) => String(valueOf(text)).length > 250),
    ).toEqual([]);
  });

  test("gives each icon in the three sizes that Office needs", () => {
    expect(all("Icon")).toHaveLength(2);
    for (const icon of all("Icon")) {
      const sizes = [...icon.children].map((image) => [
        image.getAttribute("size"),
        /\d+(?=\.png)/.exec(String(valueOf(image)))?.[0],
      ]);
      expect(sizes).toEqual(expect.arrayContaining(["16", "32", "80"].map((size) => [size, size])));
    }
  });
});

describe("the manifest for a host", () => {
  const files = parseManifest(XML).urls.map((url) => url.replace("https://localhost:3000/", ""));

  test.each([
    ["https://example.com", "https://example.com/"],
    ["https://example.com:8443/tools/opq", "https://example.com:8443/tools/opq/"],
    ["https://example.com/opq/taskpane.html", "https://example.com/opq/"],
    ["https://example.com/R&D/$&'s/", "https://example.com/R&D/$&'s/"],
    ['https://example.com/a "b" <c>/é', "https://example.com/a%20%22b%22%20%3Cc%3E/%C3%A9/"],
  ])("%s has every file under %s", (address, folder) => {
    expect(parseManifest(manifestFor(address)).urls).toEqual(files.map((file) => folder + file));
  });

  test.each([
    ["example.com/opq", /not a web address/],
    ["http://example.com/", /HTTPS only/],
    ["https://me:secret@example.com/", /password/],
    ["https://example.com/?v=2", /after \? or #/],
  ])("%s is refused", (address, problem) => {
    expect(() => manifestFor(address)).toThrow(problem);
  });
});
