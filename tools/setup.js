// Installs and builds when something has changed. It imports no dependency, since none may be there yet.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { exclusively } from "./lock.js";
import { describeRange, isInRange } from "./node-range.js";
import { filesIn, packages, root } from "./workspace.js";

const LOCK = join(root, ".setup-lock");
/** These record the Node that the dependencies were installed for, and the sources that were built. */
const STAMPS = { node: "node_modules/.coeval-node", built: "node_modules/.coeval-built" };
const THIS_NODE = `${process.version} ${process.platform} ${process.arch}`;

/** A reader that has left must not stop the set-up, nor change the command's status. */
function tell(message, before = "") {
  if (process.stderr.listenerCount("error") === 0) process.stderr.on("error", () => {});
  process.stderr.write(`${before}coeval: ${message}\n`);
}

const readIfThere = (path) =>
  existsSync(join(root, path)) ? readFileSync(join(root, path), "utf8") : undefined;

/** Gives a command's output if it fails, and otherwise nothing. */
const faultOf = ([command, args, options]) =>
  new Promise((resolve) => {
    const child = spawn(command, args, { cwd: root, stdio: ["ignore", "pipe", "pipe"], ...options });
    const output = [];
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => output.push(chunk));
    child.on("error", (error) => resolve(error.message));
    child.on("close", (status) => resolve(status === 0 ? undefined : String(Buffer.concat(output))));
  });

async function quietly(doing, command) {
  tell(`${doing}…`);
  const fault = await faultOf(command);
  if (fault !== undefined) throw Object.assign(new Error(`${doing} failed`), { output: `${fault}\n` });
}

const node = (...args) => [process.execPath, args];

/**
 * npm picks native packages for the Node that runs it, so that must be this one. On Windows `npm` is a batch
 * file, which needs a shell. The arguments are ours, and need no quotes.
 */
function npm(...args) {
  const beside = ["../lib/node_modules", "node_modules"].map((folder) =>
    join(dirname(process.execPath), folder, "npm/bin/npm-cli.js"),
  );
  const script = [process.env.npm_execpath ?? "", ...beside].find(
    (path) => basename(path) === "npm-cli.js" && existsSync(path),
  );
  return script ? node(script, ...args) : [["npm", ...args].join(" "), [], { shell: true }];
}

/** Does the work unless it is done. Commands that start together set up one at a time. */
async function ensure(done, work) {
  if (done()) return;
  await exclusively(
    LOCK,
    () => done() || work(),
    (pid) => tell(`waiting for the set-up in process ${pid}, which holds ${LOCK}…`),
  );
}

function checkNode() {
  const range = JSON.parse(readIfThere("package.json")).engines.node;
  if (!isInRange(process.versions.node, range))
    throw new Error(`this is Node ${process.versions.node}, and Coeval needs Node ${describeRange(range)}`);
}

/** npm records what it has installed, last of all, in a lock file of its own. A full disk may have cut that short. */
function installedPackages() {
  try {
    return JSON.parse(readIfThere("node_modules/.package-lock.json")).packages ?? {};
  } catch {
    return {};
  }
}

function hasDependencies() {
  const present = installedPackages();
  return Object.entries(JSON.parse(readIfThere("package-lock.json")).packages).every(
    ([path, { version, optional, link }]) =>
      !path.includes("node_modules/") ||
      optional ||
      (link ? path in present : present[path]?.version === version),
  );
}

/** The flags undo what a global install from git passes down, and any setting that leaves out native packages. */
const NPM_CI = [
  "ci",
  "--global=false",
  "--prefix=.",
  "--include=dev",
  "--include=optional",
  "--ignore-scripts",
  "--install-links=false",
  "--no-audit",
  "--no-fund",
  "--loglevel=error",
];

/** What someone installed by hand has no stamp. It is kept if the bundler, which is native code, loads. */
async function install() {
  const usable =
    readIfThere(STAMPS.node) === undefined &&
    hasDependencies() &&
    (await faultOf(node("--input-type=module", "--eval", 'import "rolldown"'))) === undefined;
  if (!usable) await quietly("installing dependencies", npm(...NPM_CI));
  writeFileSync(join(root, STAMPS.node), THIS_NODE);
}

const NOT_BUILT_FROM = /^(node_modules|dist|test|README\.md|CHANGELOG\.md|\..*)$/;

/** Every file that the build may read, whether code or data. */
const sources = () => [
  ...packages().flatMap(({ path }) =>
    readdirSync(path, { withFileTypes: true })
      .filter(({ name }) => !NOT_BUILT_FROM.test(name))
      .flatMap((entry) => (entry.isDirectory() ? filesIn(join(path, entry.name)) : join(path, entry.name))),
  ),
  ...["bundling", "examples"].flatMap((folder) => filesIn(join(root, folder))),
  ...["package-lock.json", "tsconfig.json", "tsconfig.base.json"].map((path) => join(root, path)),
];

/** The build saves bytecode for one Node, so that is part of the digest. */
function digestOfSources() {
  const hash = createHash("sha256").update(THIS_NODE);
  for (const file of sources()) {
    const { size, mtimeMs } = statSync(file, { throwIfNoEntry: false }) ?? {};
    hash.update(`\n${file.slice(root.length)} ${size} ${mtimeMs}`);
  }
  return hash.digest("hex");
}

async function build(digest) {
  // If the build fails, the dependencies may be to blame. Without their stamp, the next set-up looks at them again.
  for (const stamp of Object.values(STAMPS)) rmSync(join(root, stamp), { force: true });
  await quietly("building", node("packages/cli/build.js"));
  writeFileSync(join(root, STAMPS.node), THIS_NODE);
  writeFileSync(join(root, STAMPS.built), digest);
}

async function orExit(work) {
  try {
    await work();
  } catch (error) {
    tell(error.syscall ? `set-up failed: ${error.message}` : error.message, error.output);
    process.exit(2);
  }
}

/** Makes the command ready to run, or says why it cannot and exits. */
export const setUp = () =>
  orExit(async () => {
    checkNode();
    await ensure(() => readIfThere(STAMPS.node) === THIS_NODE && hasDependencies(), install);
    const digest = digestOfSources();
    await ensure(
      () => readIfThere(STAMPS.built) === digest && existsSync(join(root, "packages/cli/dist/main.cjs")),
      () => build(digest),
    );
  });

/** That, and the libraries too. nx skips those that have not changed. */
export async function setUpAll() {
  await setUp();
  await orExit(() => quietly("building the packages", npm("run", "build")));
}
