import { spawnSync } from "node:child_process";
import { setUpAll } from "./setup.js";
import { root } from "./workspace.js";

await setUpAll();
const vitest = ["node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)];
process.exit(spawnSync(process.execPath, vitest, { cwd: root, stdio: "inherit" }).status ?? 1);
