// Installs and builds when something has changed. It imports no dependency, since none may be there yet.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { filesIn, packages, root } from "./workspace.js";

const LOCK = join(root, ".setup-lock");

/** Runs a command, and shows its output only if it fails. */
export function quietly(doing, command, args) {
  process.stderr.write(`coeval: ${doing}…\n`);
  const shell = process.platform === "win32" && command === "npm";
  const result = spawnSync(command, args, {
    cwd: root,
    encoding: "utf8",
    shell,
    stdio: ["ignore", "pipe", "pipe"],
    maxBuffer: 2 ** 28,
  });
  if (result.status === 0) return;
  process.stderr.write(`${result.stdout ?? ""}${result.stderr ?? result.error}\ncoeval: ${doing} failed\n`);
  process.exit(2);
}

function lockIsStale() {
  try {
    process.kill(Number(readFileSync(LOCK, "utf8")) || process.pid, 0);
    return false;
  } catch (error) {
    return error.code === "ESRCH";
  }
}

/** Commands started together set up one at a time. */
async function exclusively(work) {
  for (;;) {
    try {
      writeFileSync(LOCK, String(process.pid), { flag: "wx" });
      break;
    } catch (error) {
      if (error.code !== "EEXIST") throw error;
      if (lockIsStale()) rmSync(LOCK, { force: true });
      await sleep(200);
    }
  }
  const release = () => rmSync(LOCK, { force: true });
  process.once("exit", release);
  work();
  process.off("exit", release);
  release();
}

/** Does the work unless it was done for the same inputs, and its product is still there. */
async function once(name, inputs, product, work) {
  const stamp = join(root, "node_modules/.cache/coeval", name);
  const digest = createHash("sha256").update(inputs).digest("hex");
  const done = () =>
    existsSync(join(root, product)) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest;
  if (done()) return;
  await exclusively(() => {
    if (done()) return;
    rmSync(stamp, { force: true });
    work();
    mkdirSync(dirname(stamp), { recursive: true });
    writeFileSync(stamp, digest);
  });
}

export const install = () =>
  once("installed", readFileSync(join(root, "package-lock.json")), "node_modules/rolldown", () =>
    // The flags undo what a global install from git passes down.
    quietly("installing dependencies", "npm", [
      "ci",
      "--global=false",
      "--prefix=.",
      "--include=dev",
      "--ignore-scripts",
      "--no-audit",
      "--no-fund",
      "--loglevel=error",
    ]),
  );

/** Makes the command ready to run. */
export async function setUp() {
  await install();
  const sources = packages()
    .flatMap(({ path }) => [
      ...filesIn(join(path, "src")),
      join(path, "package.json"),
      join(path, "build.js"),
      join(path, "bundle.js"),
    ])
    .filter((file) => existsSync(file))
    .map((file) => `${file.slice(root.length)} ${statSync(file).size} ${statSync(file).mtimeMs}`);
  await once("built", sources.join("\n"), "packages/cli/dist/main.cjs", () =>
    quietly("building", process.execPath, ["packages/cli/build.js"]),
  );
}
