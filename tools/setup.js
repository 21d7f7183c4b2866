// Installs and builds when something has changed. It imports no dependency, since none may be there yet.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { filesIn, packages, root } from "./workspace.js";

const STAMP = "node_modules/.coeval-built";
const LOCK = join(root, ".setup-lock");

/** Runs a command, and shows its output only if it fails. */
function quietly(doing, command, args) {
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

/** Does the work unless it is done. */
async function ensure(done, work) {
  if (!done()) await exclusively(() => done() || work());
}

const readIfThere = (path) =>
  existsSync(join(root, path)) ? readFileSync(join(root, path), "utf8") : undefined;

/** npm records what it has installed, last of all, in a lock file of its own. */
function isInstalled() {
  const { packages: present = {} } = JSON.parse(readIfThere("node_modules/.package-lock.json") ?? "{}");
  const wanted = Object.entries(JSON.parse(readIfThere("package-lock.json")).packages);
  return wanted.every(
    ([path, { version, optional, link }]) =>
      !path.includes("node_modules/") ||
      optional ||
      (link ? path in present : present[path]?.version === version),
  );
}

/** The flags undo what a global install from git passes down. */
const NPM_CI = [
  "ci",
  "--global=false",
  "--prefix=.",
  "--include=dev",
  "--ignore-scripts",
  "--install-links=false",
  "--no-audit",
  "--no-fund",
  "--loglevel=error",
];

/** Makes the command ready to run. */
export async function setUp() {
  await ensure(isInstalled, () => quietly("installing dependencies", "npm", NPM_CI));
  const sources = packages()
    .flatMap(({ path }) => [
      ...filesIn(join(path, "src")),
      ...["package.json", "build.js", "bundle.js"].map((name) => join(path, name)),
    ])
    .concat(join(root, "package-lock.json"))
    .filter((file) => existsSync(file))
    .map((file) => `${file.slice(root.length)} ${statSync(file).size} ${statSync(file).mtimeMs}`);
  const digest = createHash("sha256").update(sources.join("\n")).digest("hex");
  await ensure(
    () => readIfThere(STAMP) === digest && existsSync(join(root, "packages/cli/dist/main.cjs")),
    () => {
      rmSync(join(root, STAMP), { force: true });
      quietly("building", process.execPath, ["packages/cli/build.js"]);
      writeFileSync(join(root, STAMP), digest);
    },
  );
}

/** That, and the libraries too. nx skips those that have not changed. */
export async function setUpAll() {
  await setUp();
  quietly("building the packages", "npm", ["run", "build"]);
}
