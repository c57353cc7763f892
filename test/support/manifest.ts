import { DOMParser, type Element, onWarningStopParsing } from "@xmldom/xmldom";

/** Parses a manifest, and throws on the least flaw in its XML. */
export function parseManifest(xml: string) {
  const document = new DOMParser({ onError: onWarningStopParsing }).parseFromString(xml, "text/xml");
  const all = (name: string) => [...document.getElementsByTagNameNS("*", name)];
  const resource = (id: string | null) => all("*").find((node) => node.getAttribute("id") === id);
  const valueOf = (element: Element) => {
    const holder = element.hasAttribute("resid") ? resource(element.getAttribute("resid")) : element;
    return holder?.getAttribute("DefaultValue") ?? undefined;
  };
  const urls = all("*").flatMap((element) => valueOf(element)?.match(/^\w+:\/\/.*/) ?? []);
  return { all, valueOf, urls: [...new Set(urls)] };
}

export const childNames = (element: Element) => [...element.children].map(({ localName }) => localName);
