import { openFakeExcel } from "../../support/fake-excel";
import { workbookContract } from "../contract";

workbookContract("Excel", openFakeExcel);
