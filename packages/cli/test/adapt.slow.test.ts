import { execSync } from "node:child_process";
import { expect, it } from "vitest";
import { coeval } from "#testing/cli";

const command = (character) => `"${process.execPath}" tools/testing/mannered.js ${character}`;
const check = (character, ...flags) =>
  coeval(["check", "--json", "--timeout", "5", "--exec", command(character), ...flags]).json[0];

it.each([
  ["zoo", ["--preamble", ":eager"], "--prompt"],
  ["script {}", [], "--short-names"],
])(
  "%s passes with --adapt, and with the flags that it prints, but not without",
  (character, flags, found) => {
    const { ok, adapted } = check(character, "--adapt", "--cases", "25", ...flags);
    expect([ok, adapted.flags]).toEqual([true, expect.arrayContaining([found])]);
    expect(check(character, "--cases", "25", ...adapted.flags).ok).toBe(true);
    expect(check(character, ...flags).notes).toEqual([expect.stringContaining("--adapt")]);
  },
);

it("a REPL that changes a closure's environment fails, and the command that repeats that needs no --adapt", () => {
  const { counterexample, actual, command: again } = check("machine+mutates", "--adapt", "--cases", "100");
  expect([actual, again]).toEqual([expect.stringMatching(/^\d$/), expect.not.stringContaining("--adapt")]);
  const words = execSync(`coeval() { printf '%s\\n' "$@"; }; ${again}`, { encoding: "utf8" })
    .trimEnd()
    .split("\n");
  expect(coeval([...words, "--json"]).json[0].counterexample).toBe(counterexample);
});
