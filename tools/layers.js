// Checks the boundaries that docs/architecture.md describes.
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { cyclesIn, importGraph, importsOf } from "./cycles.js";
import { filesIn, packages, root } from "./workspace.js";

const FOUNDATION = ["core", "syntax", "inference", "trace", "languages"];
const SEMANTICS = [
  "semantics-big-step",
  "semantics-small-step",
  "semantics-denotational",
  "semantics-coevaluation",
  "semantics-closures",
  "machine",
];
const PLUGINS = [
  ...SEMANTICS,
  "types",
  "cps",
  "prover-flow",
  "semantics-fast",
  "laws",
  "rules",
  "render",
  "rulebook",
  "coq",
];
const APPLICATIONS = ["preset", "playground", "cli"];
const ORDER = [
  ...FOUNDATION,
  ...PLUGINS,
  "generate",
  "workbench",
  "check",
  "census",
  "driver",
  "normalise",
  "notation",
  ...APPLICATIONS,
];
const GENERIC = ["core", "inference", "trace", "render", "workbench", "check"];
const COMPOSITION = ["workbench", "check", "census", "driver"];

const isSemantics = (name) => SEMANTICS.includes(name) || name === "semantics-fast";

function workspaceFault(from, to) {
  if (!ORDER.includes(to) || ORDER.indexOf(to) >= ORDER.indexOf(from))
    return "imports point only up the table of layers";
  if (COMPOSITION.includes(from) && PLUGINS.includes(to)) return `${from} finds plugins in the registry`;
  if (GENERIC.includes(from) && !GENERIC.includes(to))
    return `${from} knows no language: neither λ-terms nor rules`;
  // The search for coevaluations gives no verdict, and is generic in its goals.
  return isSemantics(from) && isSemantics(to) && to !== "semantics-coevaluation"
    ? "each semantics is its own implementation"
    : undefined;
}

/** Why package `from`, which declares `declared`, may not import `specifier`. */
export function importFault(from, specifier, declared) {
  if (!ORDER.includes(from)) return `${from} has no place in tools/layers.js`;
  if (isBuiltin(specifier)) return from === "cli" ? undefined : "only the command line touches Node";
  if (specifier.endsWith("/internal") && !["cli", "playground"].includes(from))
    return "only a bundled application may";
  const [name] = /^(@[^/]+\/)?[^/]+/.exec(specifier);
  const fault = name.startsWith("@coeval/") ? workspaceFault(from, name.slice("@coeval/".length)) : undefined;
  return fault ?? (declared.includes(name) ? undefined : `${name} is not in its package.json`);
}

function faultsOf({ name, path, manifest }) {
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  const imports = filesIn(join(path, "src"))
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) => importsOf(readFileSync(file, "utf8")).map((specifier) => ({ file, specifier })));
  const faults = imports.flatMap(({ file, specifier }) => {
    const leaves = relative(path, resolve(dirname(file), specifier)).startsWith("..");
    const fault = specifier.startsWith(".")
      ? leaves && "it leaves the package"
      : importFault(name, specifier, declared);
    return fault ? [`${relative(root, file)} may not import ${specifier}: ${fault}`] : [];
  });
  const unused = Object.keys(manifest.dependencies ?? {}).filter(
    (dependency) => !imports.some(({ specifier }) => `${specifier}/`.startsWith(`${dependency}/`)),
  );
  return [...faults, ...unused.map((dependency) => `${name} declares ${dependency} but never imports it`)];
}

const isCode = (file) => /\.(ts|c?js)$/.test(file);
const topOf = (file) => relative(root, file).split(sep)[0];

/** All the code but the tests: sources, build scripts and tools. */
const codeFiles = () =>
  [
    ...packages().flatMap(({ path }) => [
      ...readdirSync(path).map((name) => join(path, name)),
      ...["src", "bin"].flatMap((folder) => filesIn(join(path, folder))),
    ]),
    ...["bundling", "tools"].flatMap((folder) => filesIn(join(root, folder))),
  ].filter(isCode);

/** The top folders, each of which may import only those before it. */
const FOLDERS = ["bundling", "packages", "tools"];

/** `graph` leads from each file to those that it imports. */
export function cycleFaults(graph) {
  const name = (file) => relative(root, file);
  const backwards = [...graph].flatMap(([file, imported]) =>
    imported
      .filter((other) => FOLDERS.indexOf(topOf(other)) > FOLDERS.indexOf(topOf(file)))
      .map(
        (other) => `${name(file)} may not import ${name(other)}: ${topOf(other)}/ imports ${topOf(file)}/`,
      ),
  );
  const cycles = cyclesIn(graph).map(
    (cycle) => `these files import each other: ${cycle.map(name).join(" → ")}`,
  );
  return [...backwards, ...cycles];
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const faults = [...packages().flatMap(faultsOf), ...cycleFaults(importGraph(codeFiles()))];
  console.log(
    faults.join("\n") || `The layers of ${packages().length} packages hold, and no imports form a cycle.`,
  );
  process.exitCode = faults.length > 0 ? 1 : 0;
}
