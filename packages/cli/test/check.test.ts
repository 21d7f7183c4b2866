import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { coeval, scratch, start } from "#testing/cli";
import { needs } from "#testing/needs";
import { isRunning } from "#testing/processes";

const exec = (command, ...flags) => coeval(["check", "--json", "--exec", command, ...flags]);

it("a failure has its proof, a JUnit file, and a command that repeats it", () => {
  const path = join(scratch(), "report.xml");
  const { json, status } = coeval([
    "check",
    "--json",
    "--plugin",
    "examples/plugins/call-by-name.js",
    "--junit",
    path,
  ]);
  const [{ counterexample, command, proof }] = json;
  expect([status, proof]).toEqual([1, expect.stringContaining("⇒")]);
  expect(readFileSync(path, "utf8")).toMatch(/name="call-by-name\/agrees"><failure/);
  expect(coeval([...command.split(" ").slice(1), "--json"]).json[0].counterexample).toBe(counterexample);
});

it.skipIf(!needs("python3"))("the While interpreter passes, with its output", () => {
  expect(exec("python3 examples/while.py", "--language", "while", "--cases", "120")).toMatchObject({
    status: 0,
    json: [{ ok: true }],
  });
});

it.each([
  ["yes", "more output than one line"],
  ["cat /dev/zero", "more output than one line"],
  ["echo 'it broke' >&2; exit 7", "status 7, saying: it broke"],
])("%s is reported", (command, actual) => {
  expect(exec(command)).toMatchObject({
    status: 1,
    json: [{ ok: false, actual: expect.stringContaining(actual) }],
  });
});

it("a command that cannot be run is bad usage, and no counterexample", () => {
  expect(exec("no-such-program")).toMatchObject({ status: 2, stderr: expect.stringContaining("not found") });
});

it("a failure that needs earlier terms says so", () => {
  const tiring = 'n=0; while read term; do n=$((n+1)); [ $n -le 3 ] && echo "$term" || echo unknown; done';
  expect(exec(tiring, "-e", "1; 2; 3; 4").json).toMatchObject([
    { ok: false, notes: [expect.stringContaining("earlier terms")] },
  ]);
});

it("the command that repeats a failure quotes the user's text", () => {
  const { command } = exec("echo 'a b' $0").json[0];
  expect(execSync(`coeval() { printf '%s\\n' "$3"; }; ${command}`, { encoding: "utf8" })).toBe(
    "echo 'a b' $0\n",
  );
});

it.each(["its time limit", "Ctrl-C"])(
  "a hung program is stopped, with its children, by %s",
  async (cause) => {
    const pidFile = join(scratch(), "pid");
    const timeout = cause === "Ctrl-C" ? "100" : "0.1";
    const { child, ended } = start([
      "check",
      "--timeout",
      timeout,
      "--exec",
      `sleep 500 & echo $! > ${pidFile}; wait`,
    ]);
    await vi.waitUntil(() => existsSync(pidFile) && readFileSync(pidFile, "utf8"), 30_000);
    if (cause === "Ctrl-C") child.kill("SIGINT");
    expect(await ended).toMatchObject(cause === "Ctrl-C" ? { signal: "SIGINT" } : { status: 1 });
    await vi.waitUntil(() => !isRunning(readFileSync(pidFile, "utf8").trim()), 30_000);
  },
);
