import { fileURLToPath } from "node:url";
import { build } from "rolldown";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Bundles the command from the workspace's sources. A bundle starts far sooner than its modules would. */
export const bundle = (dir, plugins = []) =>
  build({
    input: { main: here("src/main.ts"), "census-worker": here("src/census-worker.ts") },
    platform: "node",
    tsconfig: here("../../tsconfig.json"),
    plugins,
    output: { dir, format: "esm", minify: !process.env.NOMIN },
  });
