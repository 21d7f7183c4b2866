// Checks each package's tarball: its contents, publint, and for a library its types.
import { join } from "node:path";
import { spawnSync } from "./execute.js";
import { pack } from "./pack.js";
import { root } from "./workspace.js";

function faultOf(tool, ...args) {
  const { status, stdout, stderr } = spawnSync(join(root, "node_modules/.bin", tool), args);
  return status === 0 ? [] : [`${tool}: ${stdout}${stderr}`];
}

for (const { name, tarball, files } of await pack()) {
  const isApplication = ["@coeval/cli", "@coeval/playground"].includes(name);
  const faults = [
    ...["README.md", ...(isApplication ? [] : ["dist/index.d.ts"])]
      .filter((path) => !files.includes(path))
      .map((path) => `it lacks ${path}`),
    ...files
      .filter((path) => !/^(dist\/|bin\/|rules\/\w+\.rules$|package\.json$|README\.md$)/.test(path))
      .map((path) => `it need not hold ${path}`),
    ...faultOf("publint", "run", tarball, "--strict"),
    ...(isApplication ? [] : faultOf("attw", tarball, "--profile", "esm-only", "--no-definitely-typed")),
  ];
  console.log(faults.length > 0 ? `${name}:\n${faults.join("\n")}` : `${name} packs well`);
  if (faults.length > 0) process.exitCode = 1;
}
