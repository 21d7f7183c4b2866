import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { codeOf, onFile, UsageError } from "./errors.js";

/** One byte is written, since even a full disk may have room for an empty file. */
function createAndRemove(path: string): void {
  try {
    writeFileSync(path, "\n");
  } finally {
    if (existsSync(path)) rmSync(realpathSync(path));
  }
}

/** Refuses a file that cannot be written, before the work that would fill it. The file stays as it was. */
export const probeFile = (path: string): void =>
  onFile("write", path, () => {
    if (!existsSync(path)) createAndRemove(path);
    else if (statSync(path).isDirectory()) throw new UsageError(`cannot write ${path}: it is a folder`);
    else accessSync(path, constants.W_OK);
  });

/** Node's own `recursive` never ends where a folder that exists refuses new ones, as `/proc` does. */
function makeFolder(path: string): void {
  if (existsSync(path) || dirname(path) === path) return;
  makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    // Another shard of the same census may have been quicker.
    if (codeOf(error) !== "EEXIST") throw error;
  }
}

/** Makes a folder if need be, and refuses one in which no file can be written. */
export const probeFolder = (path: string): void =>
  onFile("write", path, () => {
    makeFolder(resolve(path));
    createAndRemove(join(path, `.probe-${crypto.randomUUID()}`));
  });
