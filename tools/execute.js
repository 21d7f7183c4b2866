// On Windows, npm and the commands that it installs are batch files, which Node's own `spawn` cannot start.
// cross-spawn is loaded late, since the scripts that use this may first have to install it.
import { createRequire } from "node:module";

const crossSpawn = () => createRequire(import.meta.url)("cross-spawn");

export const spawn = (command, args, options) => crossSpawn()(command, args, options);

export const spawnSync = (command, args, options) =>
  crossSpawn().sync(command, args, { encoding: "utf8", maxBuffer: 2 ** 28, ...options });

/** What a command prints. Throws if it fails. */
export function outputOf(command, args, options) {
  const { status, signal, error, stdout } = spawnSync(command, args, {
    stdio: ["ignore", "pipe", "inherit"],
    ...options,
  });
  if (status === 0) return stdout;
  throw error ?? new Error(`${command} ${args.join(" ")} ended with ${signal ?? status}\n${stdout}`);
}
