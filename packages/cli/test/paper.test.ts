import { once } from "node:events";
import { expect, it } from "vitest";
import { coeval, start } from "#testing/cli";

const ask = (...args) => {
  const { json, status } = coeval([...args.slice(0, -1), "--json", "--prelude", "-e", args.at(-1)]);
  return { ...json[0], status };
};

it.each([
  [["trace", "id (id 0)"], { trace: ["(\\x. x) ((\\x. x) 0)", "(\\x. x) 0"], complete: true, status: 0 }],
  [["trace", "--semantics", "small-step", "--take", "1", "id 0"], { trace: ["(\\x. x) 0"], complete: true }],
  [
    ["trace", "--take", "2", "omega"],
    { trace: Array(2).fill("(\\x. x x) (\\x. x x)"), complete: false, status: 0 },
  ],
  [["trace", "--fuel", "1", "omega"], { complete: false, reason: "fuel", status: 3 }],
  [
    ["reduce", "--to", "1", "(\\x. 0) omega"],
    { infinite: "yes", safe: "yes", reduces: "no", coreduces: "yes" },
  ],
  [["coevaluate", "(\\x y. x) omega"], { coevaluates: "yes", value: "\\y. ?a", status: 0 }],
  [["coevaluate", "--to", "1", "(\\x. 0) omega"], { coevaluates: "no", status: 0 }],
  [["type", "delta"], { typable: true, type: "mu a. a -> b", status: 0 }],
  [["type", "delta 0"], { typable: false, line: 1, column: 7, status: 1 }],
  [["type", "--check", "a -> b", "id"], { typable: true, holds: false, status: 1 }],
  [["cps", "0"], { term: "(\\k. k 0) (\\v. v)", wasCps: true }],
  [["run", "--depth", "0", "7"], { verdict: "unknown", reason: "depth", status: 3 }],
  [
    ["compare", "omega"],
    { traces: { answer: "bisimilar" }, analyses: { type: { type: "a" }, coevaluation: { value: "?a" } } },
  ],
  [["compare", "--via", "cps", "id 3"], { agree: true, value: "3", source: { value: "3", steps: 1 } }],
])("%j", (args, expected) => expect(ask(...args)).toMatchObject(expected));

it("a trace ends quietly when its reader does", async () => {
  const { child, ended } = start(["trace", "--prelude", "-e", "omega"]);
  const [chunk] = await once(child.stdout, "data");
  child.stdout.destroy();
  expect(String(chunk)).toContain("[omega]");
  expect(await ended).toMatchObject({ status: 0, stderr: "" });
});

it("a trace keeps nothing of the terms that it has printed", () => {
  const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=24" };
  expect(
    coeval(["trace", "--prelude", "--take", "300000", "-e", "omega"], { env, stdio: "ignore" }).status,
  ).toBe(0);
});

it("prove uses the user's names, and verify accepts what it saves", () => {
  expect(coeval(["prove", "examples/omega.lam"]).stdout).toContain("omega ⇒∞");
  const input = coeval(["prove", "--format", "json", "examples/paper.lam"]).stdout;
  expect(coeval(["verify", "--json", "-"], { input }).json.map(({ verdict }) => verdict)).toEqual([
    "wrong",
    "diverges",
    "diverges",
    "diverges",
    "value",
  ]);
  expect(coeval(["verify", "--json", "-"], { input: input.slice(0, 99) })).toMatchObject({
    status: 1,
    json: [{ valid: false }],
  });
});

it("a document holds one proof", () => {
  expect(coeval(["prove", "--format", "svg", "examples/paper.lam"])).toMatchObject({ status: 2, stdout: "" });
  expect(coeval(["prove", "--format", "svg", "--term", "2", "examples/paper.lam"]).stdout).toMatch(/^<svg/);
});
