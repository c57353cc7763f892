import { InputError } from "../../sheet/input-error";

const REASONS = new Map(
  Object.entries({
    ENOENT: "There is no such file or folder.",
    ENOTDIR: "There is no such folder.",
    EISDIR: "It is a folder.",
    EACCES: "You do not have permission to use it.",
    EPERM: "It is locked, or you do not have permission to use it.",
    EBUSY: "It is open in another program.",
    ENOSPC: "The disk is full.",
    EROFS: "The disk is read-only.",
  }),
);

/** An error of the file system, in the user's words. Any other error as it is. */
export function fileError(error: unknown, file: string, cure: string): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) return error;
  const problem = REASONS.get(code) ?? `The system refused it (${code}).`;
  return new InputError({ code: "file", place: file, problem, cure });
}
