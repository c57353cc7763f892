import { dirname } from "node:path";

export function playgroundInstructions(url: string, address: string): string {
  return `The OPQ playground is at ${url}playground/\nListening on ${address}. Press Ctrl-C to stop.\n`;
}

/** Trusting a certificate is the user's decision, so we print the command and never run it. */
export function trustInstructions(authorityFile: string): string {
  return `First trust the certificate for localhost. It was made on this computer, and lasts a year.
  Windows  certutil -user -addstore Root "${authorityFile}"
  Mac      security add-trusted-cert -r trustRoot -k ~/Library/Keychains/login.keychain-db "${authorityFile}"
  Linux    Import ${authorityFile} as an authority in the browser's certificate settings.
`;
}

export function sideloadInstructions(manifestFile: string): string {
  return `Sideload the manifest, ${manifestFile}
  Web      In a workbook: Home > Add-ins > More Settings (or Advanced) > Upload My Add-in.
  Windows  Share the folder ${dirname(manifestFile)} with yourself. In File > Options > Trust Center >
           Trust Center Settings > Trusted Add-in Catalogs, add its network path and tick Show in Menu.
           Restart Excel, then Home > Add-ins > Advanced > Shared Folder > OPQ.
  Mac      Copy the manifest into ~/Library/Containers/com.microsoft.Excel/Data/Documents/wef (make
           the folder if need be). Restart Excel, then Home > Add-ins > OPQ.
Then choose Opaque Pricing on the Home tab. The add-in works while this server runs.
`;
}
