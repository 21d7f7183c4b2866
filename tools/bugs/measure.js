// Measures the tester: how soon, and with how small a term, default settings find each planted bug.
// npm run bugs -- [--only PATTERN] [--redex SECONDS] [FLAGS FOR CHECK]
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setUp } from "../setup.js";
import { bugs } from "./bugs.js";
import { GENERATORS, hasRedex, timeRedex } from "./redex.js";
import { isHard, ruleBugs } from "./rule-bugs.js";

const flags = process.argv.slice(2);
const take = (flag, otherwise) =>
  flags.includes(flag) ? flags.splice(flags.indexOf(flag), 2)[1] : otherwise;
const only = new RegExp(take("--only", ""));
const redexSeconds = Number(take("--redex", 30));

await setUp();
const { hunt, huntInRules } = await import("./plant.js");

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

async function measure(name, run) {
  if (!only.test(name)) return;
  const folder = mkdtempSync(join(tmpdir(), "coeval-"));
  const { seconds, cases, size = "", counterexample, limit = Infinity } = await run(folder);
  rmSync(folder, { recursive: true });
  const shown = counterexample ? `\`${counterexample.replaceAll("|", "\\|")}\`` : "MISSED";
  row(name, seconds.toFixed(1), cases, size, size > limit ? `TOO LARGE: ${shown}` : shown);
  if (!counterexample || size > limit) process.exitCode = 1;
}

console.log("| Bug | Seconds | Cases | Nodes | Counterexample |\n|---|--:|--:|--:|---|");
for (const bug of bugs) await measure(bug[0], (folder) => hunt(bug, folder, flags));
for (const bug of ruleBugs)
  await measure(`${bug[0]}: ${bug[1]}`, (folder) =>
    huntInRules(bug, folder, isHard(bug) && flags.length === 0 ? ["--cases", "20000"] : flags),
  );

const stlc = ruleBugs.filter(([language, name]) => language === "stlc" && only.test(`${language}: ${name}`));
if (stlc.length > 0 && redexSeconds > 0 && hasRedex()) {
  console.log(`\n| Seconds in Redex | ${GENERATORS.join(" | ")} |\n|---|--:|--:|--:|`);
  for (const [, name] of stlc) {
    const times = GENERATORS.map((generator) =>
      timeRedex(Number.parseInt(name, 10), generator, redexSeconds),
    );
    row(`stlc: ${name}`, ...times.map((time) => time?.toFixed(1) ?? `over ${redexSeconds}`));
  }
}
