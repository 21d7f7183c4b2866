// Measures the tester: how soon, and with how small a term, default settings find each planted bug.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setUp } from "../setup.js";
import { bugs } from "./bugs.js";

await setUp();
const { hunt } = await import("./plant.js");
console.log("| Bug | Seconds | Cases | Nodes | Counterexample |\n|---|--:|--:|--:|---|");
for (const bug of bugs) {
  const folder = mkdtempSync(join(tmpdir(), "coeval-"));
  const { ok, seconds, cases, size = "", counterexample } = await hunt(bug, folder, process.argv.slice(2));
  rmSync(folder, { recursive: true });
  console.log(
    `| ${bug[0]} | ${seconds.toFixed(1)} | ${cases} | ${size} | ${ok ? "MISSED" : `\`${counterexample}\``} |`,
  );
  if (ok) process.exitCode = 1;
}
