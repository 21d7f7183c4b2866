// The build script of each library: compiles the package in the current folder.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { tsc } from "./workspace.js";

rmSync("dist", { recursive: true, force: true });
process.exit(spawnSync(process.execPath, [tsc, "-p", "."], { stdio: "inherit" }).status ?? 1);
