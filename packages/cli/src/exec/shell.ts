import { existsSync } from "node:fs";
import { delimiter, resolve } from "node:path";

/** One word for a POSIX shell. */
export const shellWord = (word: string): string =>
  /^[\w./=:,@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** The command with a path in the place of each `{}`. */
export function withFile(command: string, path: string): string {
  const word = process.platform === "win32" ? `"${path}"` : shellWord(path);
  return command.replace(/(["']?)\{\}\1/g, (_, quote) => (word === path ? `${quote}${path}${quote}` : word));
}

/** Whether a `{}` in the command can only mean a file. One inside quotes may be code, and `xargs` has its own. */
export const surelyNamesFile = (command: string): boolean =>
  !/\b(xargs|parallel|find)\b/.test(command) &&
  command.replace(/'[^']*'|"[^"]*"/g, (quoted) => (quoted.slice(1, -1) === "{}" ? "{}" : "")).includes("{}");

/** Whether cmd.exe would find a program of this name. */
function isOnPath(name: string): boolean {
  const { PATH = "", PATHEXT = ".COM;.EXE;.BAT;.CMD" } = process.env;
  return [".", ...PATH.split(delimiter)].some((folder) =>
    ["", ...PATHEXT.split(";")].some((ending) => existsSync(resolve(folder, name + ending))),
  );
}

/**
 * Whether the shell ended because it could not run the command. A POSIX shell has statuses for that. cmd.exe mostly
 * gives 1, as any program may, with a message in the user's language. So there the program is looked for.
 */
export function wasNotRun(
  { command, status, errors }: { command: string; status: number | null; errors: string },
  platform: string = process.platform,
): boolean {
  if (platform !== "win32") return status === 126 || status === 127;
  const [, quoted, bare] = /^\s*(?:"([^"]+)"|([^\s&|<>]+))/.exec(command) ?? [];
  const name = quoted ?? bare ?? "";
  const blamed = /[\\/]/.test(name) ? errors.trim() !== "" : errors.includes(name);
  return status === 9009 || (status === 1 && blamed && !isOnPath(name));
}
