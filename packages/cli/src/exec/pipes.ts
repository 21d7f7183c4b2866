import { spawnSync } from "node:child_process";
import { constants, openSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const BATCH = 64;

export interface Pipe {
  readonly name: string;
  readonly reader: number;
  readonly writer: number;
}

/**
 * True pipes. What Node calls a pipe is a socket, and on Linux a program cannot open that as /dev/stdin or
 * /dev/stdout. Elsewhere it can, and these are not used.
 */
export class Pipes {
  readonly #folder: string;
  #spare: string[] = [];
  #made = 0;
  #possible = process.platform === "linux";

  constructor(folder: string) {
    this.#folder = folder;
  }

  open(): Pipe | undefined {
    if (this.#possible && this.#spare.length === 0) {
      const names = Array.from({ length: BATCH }, () => `${this.#made++}.held`);
      this.#possible = spawnSync("mkfifo", names, { cwd: this.#folder, stdio: "ignore" }).status === 0;
      this.#spare = this.#possible ? names : [];
    }
    const name = this.#spare.pop();
    if (name === undefined) return undefined;
    const path = join(this.#folder, name);
    // Node makes a child's standard streams blocking again.
    const reader = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const writer = openSync(path, constants.O_WRONLY);
    unlinkSync(path);
    return { name, reader, writer };
  }
}
