// Bundles the command from the workspace's sources. One bundle starts far sooner than its modules would.
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

rmSync(here("dist"), { recursive: true, force: true });
await build({
  input: { main: here("src/main.ts") },
  platform: "node",
  tsconfig: here("../../tsconfig.json"),
  output: { dir: here("dist"), format: "esm", minify: !process.env.NOMIN },
});
