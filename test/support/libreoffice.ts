import { findLibreOffice } from "../../scripts/find-program";

/** The path of LibreOffice, for `test.skipIf(!LIBREOFFICE)`. Without it `npm test` ends on a warning, and CI fails. */
export const LIBREOFFICE: string | undefined = findLibreOffice();

if (!LIBREOFFICE && process.env.OPQ_REQUIRE_LIBREOFFICE) {
  throw new Error("This run must test with LibreOffice. Install it, or set OPQ_LIBREOFFICE to its program.");
}
