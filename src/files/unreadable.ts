import { InputError } from "../cells/input-error";

/** The error for a file that is not what it should be. `reason` goes on from "This file cannot be read:". */
export function unreadable(reason: string, cure = "Open it in Excel, and save it again as xlsx or CSV."): InputError {
  return new InputError({ code: "unreadableFile", problem: `This file cannot be read: ${reason}.`, cure });
}
