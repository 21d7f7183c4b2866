import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "../../packages/cli/bundle.js";
import { coeval, root } from "../workspace.js";
import { planted } from "./rule-bugs.js";

function mutated(file, right, wrong) {
  return [right].flat().reduce(
    (text, part, n) => {
      if (!text.includes(part)) throw new Error(`${file} no longer holds: ${part}`);
      return text.replace(part, () => [wrong].flat()[n]);
    },
    readFileSync(join(root, file), "utf8"),
  );
}

function timed(args, cwd) {
  const started = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  if (stdout === "") throw new Error(stderr);
  return { ...JSON.parse(stdout), seconds: (performance.now() - started) / 1000 };
}

/** Plants a bug in a copy under `folder`, and runs `check` on it. Gives the report, and the seconds taken. */
export async function hunt([, file, right, wrong, own = []], folder, flags = []) {
  const code = mutated(file, right, wrong);
  const script = join(folder, "bug.py");
  const inPython = file.endsWith(".py");
  if (inPython) writeFileSync(script, code);
  else await bundle(folder, [{ name: "bug", load: (id) => (id === join(root, file) ? code : null) }]);
  const args = inPython ? [coeval, "check", "--exec", "python3 bug.py"] : ["main.cjs", "check"];
  return timed([...args, ...own, "--json", ...flags], folder);
}

/** The same for a bug in a definition. `limit` is twice the size of its known counterexample, if it has one. */
export function huntInRules(bug, folder, flags = []) {
  const [, , , , known] = bug;
  writeFileSync(join(folder, "bug.rules"), planted(bug));
  const args = [coeval, "check", "--language", "bug.rules", "--json"];
  return { ...timed([...args, ...flags], folder), limit: known && 2 * known };
}
