import { spawnSync } from "node:child_process";
import { setUpAll } from "./setup.js";
import { root } from "./workspace.js";

await setUpAll();
const [suite, ...args] = process.argv.slice(2);
const namesSlowFile = args.some((argument) => argument.includes(".slow"));
const mode = suite === "quick" && namesSlowFile ? "test" : suite;
const vitest = ["node_modules/vitest/vitest.mjs", "run", "--mode", mode, ...args];
process.exit(spawnSync(process.execPath, vitest, { cwd: root, stdio: "inherit" }).status ?? 1);
