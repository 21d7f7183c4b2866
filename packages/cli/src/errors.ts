/** A mistake in the command line or in a file that it names. The message is all that the user sees. */
export class UsageError extends Error {
  readonly _tag = "UsageError";
  override readonly name = "UsageError";
}

/** The exit statuses. `cutShort` is what a shell reports for a program that a closed pipe has killed. */
export const Status = { answered: 0, rejected: 1, badInput: 2, unknown: 3, cutShort: 141 } as const;

export type Status = (typeof Status)[keyof typeof Status];

const SEVERITY: readonly Status[] = [Status.cutShort, Status.badInput, Status.rejected, Status.unknown];

/** The status of several terms together. */
export const worst = (statuses: readonly Status[]): Status =>
  SEVERITY.find((status) => statuses.includes(status)) ?? Status.answered;

export const codeOf = (error: unknown): unknown =>
  typeof error === "object" && error !== null && "code" in error ? error.code : undefined;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  EACCES: "permission denied",
  EROFS: "the disk is read-only",
  EEXIST: "a file of that name is in the way",
  ENOSPC: "the disk is full",
};

/** Does file work, and names the file and the cause if it fails. */
export function onFile<A>(verb: "read" | "write", path: string, work: () => A): A {
  try {
    return work();
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new UsageError(
      `cannot ${verb} ${path}: ${FILE_PROBLEMS[String(codeOf(error))] ?? messageOf(error)}`,
    );
  }
}
