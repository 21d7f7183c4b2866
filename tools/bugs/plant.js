import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "../../packages/cli/bundle.js";
import { coeval, root } from "../workspace.js";

function mutated(file, right, wrong) {
  return [right].flat().reduce(
    (text, part, n) => {
      if (!text.includes(part)) throw new Error(`${file} no longer holds: ${part}`);
      return text.replace(part, () => [wrong].flat()[n]);
    },
    readFileSync(join(root, file), "utf8"),
  );
}

/** Plants a bug in a copy under `folder`, and runs `check` on it. Gives the report, and the seconds taken. */
export async function hunt([, file, right, wrong, own = []], folder, flags = []) {
  const code = mutated(file, right, wrong);
  const script = join(folder, "bug.py");
  const inPython = file.endsWith(".py");
  if (inPython) writeFileSync(script, code);
  else await bundle(folder, [{ name: "bug", load: (id) => (id === join(root, file) ? code : null) }]);
  const args = inPython ? [coeval, "check", "--exec", "python3 bug.py"] : ["main.cjs", "check"];
  const started = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, [...args, ...own, "--json", ...flags], {
    cwd: folder,
    encoding: "utf8",
  });
  if (stdout === "") throw new Error(stderr);
  return { ...JSON.parse(stdout), seconds: (performance.now() - started) / 1000 };
}
