import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { coeval as program, root } from "../workspace.js";

/** Runs the built command. `json` holds its lines, parsed. */
export function coeval(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...args], {
    cwd: root,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 200_000,
    ...options,
  });
  return {
    status,
    stdout,
    stderr,
    get json() {
      return stdout
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line));
    },
  };
}

/** Starts the built command. `ended` gives how it ended, and what it wrote to standard error. */
export function start(args, options = {}) {
  const child = spawn(process.execPath, [program, ...args], { cwd: root, ...options });
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  const ended = new Promise((resolve) =>
    child.on("close", (status, signal) => resolve({ status, signal, stderr })),
  );
  return { child, ended };
}

/** A folder that lasts as long as the test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "coeval-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function file(name, content) {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}
