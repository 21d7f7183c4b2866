import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync } from "node:fs";
import { describe, expect, it, onTestFinished } from "vitest";
import { coeval, file, start } from "#testing/cli";
import { needs } from "#testing/needs";
import { coeval as program } from "../../../tools/workspace.js";

const PROOFS = readFileSync("tools/test/fixtures/v1/proofs.jsonl", "utf8");

/** The status of a command whose two outputs are closed before it writes anything. */
async function unread(args, input = "") {
  const { child, ended } = start(args);
  child.stdout.destroy();
  child.stderr.destroy();
  child.stdin.end(input);
  return (await ended).status;
}

describe("a closed pipe", () => {
  it.each([
    [0, "run", "-e", "0"],
    [1, "check", "--exec", "echo 7"],
    [1, "type", "-e", "0 0"],
    [2, "run", "absent.lam"],
    [2, "trace", "absent.lam"],
    [3, "compile", "--run", "--fuel", "0", "-e", "(\\x. x) 0"],
  ])("keeps the status %i of %s %s", async (status, ...args) => expect(await unread(args)).toBe(status));

  it("keeps the status of a bad last proof", async () => {
    expect(await unread(["verify", "-"], `${PROOFS}{}\n`)).toBe(1);
  });

  it.each([
    [["type", "--json", "-e", "0; 0 0"], ""],
    [["verify", "-", "absent.json"], PROOFS],
    [["repl"], "0\n1\n"],
  ])("cuts %j short, with status 141", async (args, input) => expect(await unread(args, input)).toBe(141));

  it("is the way to end a trace, even of several terms", async () => {
    expect(await unread(["trace", "--prelude", "-e", "omega; omega"])).toBe(0);
  });
});

it.skipIf(!existsSync("/dev/full"))("a full disk fails the results, but not the remarks", () => {
  const full = openSync("/dev/full", "w");
  onTestFinished(() => closeSync(full));
  expect(coeval(["run", "-e", "0"], { stdio: ["pipe", full, full] }).status).toBe(2);
  expect(coeval(["trace", "--fuel", "0", "-e", "(\\x. x) 0"], { stdio: ["pipe", "pipe", full] }).status).toBe(
    3,
  );
});

it.each(["process.exit(0)", "await new Promise(() => {})"])("a plugin that does %s is no success", (text) => {
  expect(coeval(["run", "--plugin", file("plugin.mjs", text), "-e", "0"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("did not finish"),
  });
});

it.each(["run", "prove", "reduce", "coevaluate"])(
  "%s reports a plugin that threw, though it has an answer",
  (name) => {
    const plugin = file(
      "plugin.mjs",
      'export default { name: "p", semantics: [{ name: "bad", priority: 1000, run() { throw new Error("oops"); } }] };',
    );
    expect(coeval([name, "--plugin", plugin, "-e", "0"])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/\S/),
      stderr: expect.stringContaining("oops"),
    });
  },
);

it("a verdict without a proof is unknown, for the reason of the system that tried", () => {
  // Coq takes only small-step and flow proofs. This semantics counts no steps, so neither has one to give.
  const plugin = file(
    "plugin.mjs",
    `export default { name: "p", semantics: [
       { name: "quick", priority: 1000, run: (value) => ({ verdict: "value", value }) }] };`,
  );
  const { status, stdout, stderr } = coeval(["prove", "--plugin", plugin, "--format", "coq", "-e", "0"]);
  expect([status, stdout]).toEqual([3, ""]);
  expect(stderr).toMatch(/^coeval: no proof was found: by small-step, [^;]*$/);
});

it("a value that a limit kept from being decoded is told from one of another encoding", () => {
  const flags = ["--json", "--prelude", "--decode", "church", "--fuel", "1000"];
  const { status, json } = coeval(["run", ...flags, "-e", "pow five five; 7; two"]);
  expect([status, json.map(({ decoded, undecoded }) => [decoded, undecoded])]).toEqual([
    3,
    [
      [null, "unknown"],
      [null, "other"],
      [2, undefined],
    ],
  ]);
});

it("verify checks the whole lines of a cut file, and names the other", () => {
  const lines = PROOFS.split("\n");
  const input = `${lines[0]}\n${lines[1].replace('"version":1', '"version":3')}\n${lines[2].slice(0, 50)}`;
  expect(coeval(["verify", "--json", "-"], { input })).toMatchObject({
    status: 1,
    json: [
      { valid: true },
      { valid: false, line: 2, cause: expect.stringContaining("needs a newer Coeval") },
      { valid: false, line: 3, cause: "line 3 is cut off" },
    ],
  });
});

it.skipIf(!needs("python3"))("on Windows, a console gets its text through Node's stream", () => {
  const pretend = file(
    "windows.cjs",
    `Object.defineProperty(process, "platform", { value: "win32" });
     const write = process.stdout.write.bind(process.stdout);
     process.stdout.write = (text) => write("[stream]" + text);`,
  );
  const command = [process.execPath, "--require", pretend, program, "prove", "-e", "\\x. x"];
  const { stdout } = spawnSync("python3", ["-c", "import pty, sys; pty.spawn(sys.argv[1:])", ...command]);
  expect(String(stdout)).toMatch(/^\[stream\]λx\. x/);
});
