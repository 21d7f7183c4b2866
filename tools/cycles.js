// Finds files that import each other, directly or through others. An import of types counts too.
import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

export const importsOf = (code) =>
  [
    ...code.matchAll(/^(?:import|export)\s[^;]*?\bfrom "([^"]+)"|^import "([^"]+)"|\bimport\("([^"]+)"\)/gm),
  ].map((found) => found[1] ?? found[2] ?? found[3]);

/** The source file that a relative specifier names. TypeScript calls `a.ts` by the name of its output. */
function fileOf(importer, specifier) {
  const path = resolve(dirname(importer), specifier);
  const candidates = [path.replace(/\.js$/, ".ts"), `${path}/index.ts`, `${path}/index.js`];
  return candidates.find(existsSync) ?? path;
}

/** From each file to those that it imports by a relative path. */
export const importGraph = (files) =>
  new Map(
    files.map((file) => [
      file,
      importsOf(readFileSync(file, "utf8"))
        .filter((specifier) => specifier.startsWith("."))
        .map((specifier) => fileOf(file, specifier)),
    ]),
  );

/** Paths that come back to their start. There is at least one in each tangle of the graph. */
export function cyclesIn(graph) {
  const cycles = [];
  const finished = new Set();
  const visit = (node, path) => {
    if (path.includes(node)) cycles.push([...path.slice(path.indexOf(node)), node]);
    else if (!finished.has(node)) {
      for (const next of new Set(graph.get(node))) visit(next, [...path, node]);
      finished.add(node);
    }
  };
  for (const node of graph.keys()) visit(node, []);
  return cycles;
}
