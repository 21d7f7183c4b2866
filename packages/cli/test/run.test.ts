import { once } from "node:events";
import { truncateSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { coeval, file, start } from "#testing/cli";
import { DOUBLING } from "#testing/terms";

const GROWS = "let rec up n = (\\r. r) (up (\\z s. s n)) in up 0";

it("answers for each term, from files, standard input and -e, and definitions carry over", () => {
  const { json, status } = coeval(["run", "--json", file("a.lam", "i = \\x. x\ni 1"), "-", "-e", "i i"], {
    input: "0 0",
  });
  expect(json).toMatchObject([
    { verdict: "value", value: "1", steps: 1 },
    { verdict: "wrong", stuck: "0 0", steps: 0 },
    { verdict: "value", value: "\\x. x" },
  ]);
  expect(status).toBe(0);
});

it("decodes a result", () => {
  expect(
    coeval(["run", "--prelude", "--decode", "church", "--json", "-e", "pow two five"]).json[0].decoded,
  ).toBe(32);
});

it("points at an unbound name, with a hint", () => {
  expect(coeval(["run", "-e", "(\\x. x) omega"]).stdout).toMatch(/<term>:1:9.*--prelude/s);
});

it("compares a value of 2^60 nodes, and cuts its print", () => {
  expect(coeval(["compare", "--json", "-e", DOUBLING]).json).toMatchObject([
    { agree: true, truncated: true, steps: 61 },
  ]);
});

it.each([
  ["fuel", "--fuel", "1000"],
  ["time", "--timeout", "200ms"],
  ["memory", "--memory", "64"],
])("a term that only grows is unknown at the %s limit", (reason, ...limit) => {
  const { json, status } = coeval(["run", "--json", "--semantics", "machine", ...limit, "-e", GROWS]);
  expect([json[0].verdict, json[0].reason, status]).toEqual(["unknown", reason, 3]);
});

it("a small Node heap is a memory limit, not a crash", () => {
  const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=128" };
  expect(coeval(["run", "--json", "--semantics", "big-step", "-e", GROWS], { env }).json[0].reason).toBe(
    "memory",
  );
});

it("Ctrl-C stops a run", async () => {
  const { child, ended } = start(["run", "--semantics", "big-step", "-e", "0", "-e", GROWS]);
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ signal: "SIGINT", stderr: "" });
});

it("compile --run shows the paper's three columns", () => {
  expect(coeval(["compile", "--run", "-e", "(\\x. x) 0"]).stdout).toMatch(/Code +Stack +Env\..*value: 0/s);
});

describe("bad input gets exit 2 and its cause", () => {
  it.each([
    [["run", "-e", "0\n(\\x."], "<term>:2:5: expected a term"],
    [["run", "missing.lam"], "cannot read missing.lam: no such file"],
    [["run", "examples"], "it is a folder"],
    [["run"], "no input"],
    [["run", "-e", "x = 1"], "expected a term"],
    [["run", "--fuel", "lots", "-e", "0"], "--fuel takes a whole number"],
    [["run", "--timeout", "0", "-e", "0"], "--timeout takes a positive number"],
    [["run", "--fule", "1"], "no option --fule"],
    [["run", "--semantics", "lazy", "-e", "0"], "choose from big-step"],
    [["run", "--semantics", "machine", "--depth", "1", "-e", "0"], "denotational"],
    [["walk"], 'no command "walk"'],
    [["plugins", "--plugin", "nowhere.js"], "cannot load the plugin nowhere.js"],
  ])("%j", (args, message) => {
    const { status, stdout, stderr } = coeval(args);
    expect({ status, stdout, stderr }).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it("a file over 32 MB", () => {
    const path = file("big.lam", "");
    truncateSync(path, 2 ** 25 + 1);
    expect(coeval(["run", path])).toMatchObject({ status: 2, stderr: expect.stringContaining("32 MB") });
  });
});

describe("a stranger's plugin", () => {
  const plugin = (run) =>
    file("p.mjs", `export default { name: "p", semantics: [{ name: "p", run() { ${run} } }] };`);

  it("call by name disagrees on (λx. 0) ω", () => {
    const args = [
      "--json",
      "--prelude",
      "--plugin",
      "examples/plugins/call-by-name.js",
      "-e",
      "(\\x. 0) omega",
    ];
    const { json, status } = coeval(["compare", ...args]);
    expect([json[0].agree, status]).toEqual([false, 1]);
    expect(json[0].results.at(-1)).toMatchObject({ semantics: "call-by-name", verdict: "value", value: "0" });
  });

  it("that throws is reported, and the others answer", () => {
    const { json, status, stderr } = coeval([
      "compare",
      "--json",
      "--plugin",
      plugin("throw new Error('oops')"),
      "-e",
      "0",
    ]);
    expect([json[0].verdict, json[0].results.at(-1).verdict, status]).toEqual(["value", "error", 1]);
    expect(stderr).toContain("threw: oops");
  });

  it("that ignores its meter is stopped at the time limit", () => {
    const args = [
      "--json",
      "--plugin",
      plugin("for (;;);"),
      "--semantics",
      "p",
      "--timeout",
      "0.1",
      "-e",
      "0",
    ];
    expect(coeval(["run", ...args]).json[0].reason).toBe("time");
  });
});
