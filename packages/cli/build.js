import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundle as bundlePlayground } from "../playground/bundle.js";
import { bundle } from "./bundle.js";

const dist = fileURLToPath(new URL("dist", import.meta.url));

rmSync(dist, { recursive: true, force: true });
await bundlePlayground(join(dist, "playground"));
await bundle(dist);
for (const command of ["run", "compare"]) {
  const terms = ["-e", "(\\x y. x) 0", "-e", "(\\x. x x) (\\x. x x)"];
  execFileSync(process.execPath, [join(dist, "../save-bytecode.cjs"), command, ...terms]);
}
