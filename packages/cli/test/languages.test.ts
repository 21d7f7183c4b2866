import { once } from "node:events";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { coeval, file, start } from "#testing/cli";

const WHILE = readFileSync("packages/languages/rules/while.rules", "utf8");

const COIN = `language coin
e ::= flip | heads | tails
program e
semantics toss: e ⇓ e'
judgment e ⇓ e'   @gives e'

--- up
flip ⇓ heads
`;

it("run gives the value, the output and where a program goes wrong", () => {
  const programs = ["-e", "int x; x = 2; print(x * x);", "-e", "print(1); print(y);"];
  expect(coeval(["run", "--json", "--language", "while", ...programs])).toMatchObject({
    status: 0,
    json: [
      { verdict: "value", value: "{x ↦ 2}", output: ["4"], outputComplete: true, by: "big-step" },
      {
        verdict: "wrong",
        output: ["1"],
        explanation: expect.arrayContaining([expect.stringContaining("variable")]),
      },
    ],
  });
  const path = file("slip.WHILE", "int x;\nx = 1 / x;\n");
  expect(coeval(["run", path]).stdout).toContain(`at ${path}:2:5\n`);
});

it.each(["lambda", "txt"])("a file with the extension .%s still holds λ-terms", (extension) => {
  expect(coeval(["run", "--json", file(`a.${extension}`, "id x = x\nid 1")]).json).toMatchObject([
    { value: "1", steps: 1 },
  ]);
});

it("trace gives the events of an endless run, as they come", () => {
  expect(coeval(["trace", "--json", "--take", "4", "examples/primes.while"])).toMatchObject({
    status: 0,
    json: [{ trace: ["2", "3", "5", "7"], complete: false }],
  });
});

it("type answers with the analysis of that name", () => {
  expect(
    coeval(["type", "--json", "--language", "stlc", "-e", "\\x:int. x", "-e", "plus (hd 1)"]),
  ).toMatchObject({
    status: 1,
    json: [
      { typable: true, type: "int → int" },
      { typable: false, line: 1, column: 7 },
    ],
  });
});

it("a plugin adds a semantics to a language, and is compared with its rules", () => {
  const plugin = ["--plugin", "examples/plugins/while-walker.js"];
  const rounding = file("while.rules", WHILE.replace("where n = n1 / n2", "where n = (n1 + 1) / n2"));
  const ask = (language) =>
    coeval(["compare", "--json", "--language", language, ...plugin, "-e", "print(7 / 2);"]);
  expect(ask("while")).toMatchObject({
    status: 0,
    json: [{ results: [{}, {}, { semantics: "walker", output: ["3"] }] }],
  });
  expect(ask(rounding)).toMatchObject({
    status: 1,
    json: [{ disagreements: [expect.stringContaining("outputs differ")] }],
  });
});

it("two rules that disagree give the status 1, and are named", () => {
  const language = file("coin.rules", `${COIN}\n--- down\nflip ⇓ tails\n`);
  const { status, stdout, stderr } = coeval(["run", "--language", language, "-e", "flip"]);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/\bup\b[\s\S]*\bdown\b/);
});

it("an error in the rules gives the status 2, and its line", () => {
  const language = file("coin.rules", COIN.replace("⇓ heads", "⇓ edge"));
  expect(coeval(["run", "--language", language, "-e", "flip"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${language}:8:8: `),
  });
});

it.each([
  [["cps", "examples/gcd.while"], "cps is only for the built-in λ-calculus"],
  [["census", "--size", "3", "--language", "ml"], "census is only for the built-in λ-calculus"],
  [["run", "--prelude", "examples/gcd.while"], "--prelude is only for"],
  [["run", "--language", "cobol", "-e", "1"], "choose from lambda, ml, stlc, while"],
  [["run", "examples/gcd.while", "examples/omega.lam"], "different languages"],
  [["run", "packages/languages/rules/ml.rules"], "put --language before it"],
  [["type", "examples/gcd.while"], "has no types"],
  [["run", "examples/interpreter.py"], "name that with --language"],
  [["rules"], "give --language"],
])("%j is refused", (args, message) => {
  expect(coeval(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

describe("verify", () => {
  const proofIn = (language) =>
    coeval(["prove", "--json", "--language", language, "-e", "while (true) { }"]).stdout;
  const verify = (input, ...args) => coeval(["verify", "--json", ...args, "-"], { input });

  it("takes each proof's language from the proof, and says whether it is a bundled one", () => {
    const own = proofIn(file("mine.rules", WHILE.replace("n1 + n2", "n1 - n2")));
    const broken = own.replace("program s", "program nothing");
    const lambda = readFileSync("tools/test/fixtures/v1/proofs.jsonl", "utf8").split("\n")[0];
    const { status, json } = verify(`${proofIn("while")}${own}${broken}${lambda}\n`);
    expect([status, ...json]).toMatchObject([
      1,
      { valid: true, verdict: "diverges", language: "while", bundled: true },
      { valid: true, language: "while", bundled: false },
      { valid: false, line: 3, cause: expect.stringContaining("the rules that it carries have an error") },
      { valid: true },
    ]);
    expect(verify(own, "--language", "while")).toMatchObject({
      status: 1,
      json: [{ cause: expect.stringContaining("other rules") }],
    });
  });

  it("with --language accepts rules that differ only in a comment", () => {
    const commented = file("mine.rules", `# Mine.\n${WHILE}`);
    expect(verify(proofIn("while"), "--language", commented)).toMatchObject({
      status: 0,
      json: [{ valid: true }],
    });
  });
});

it("rules prints a definition that can be saved and used", () => {
  expect(coeval(["rules", "while"])).toMatchObject({ status: 0, stdout: WHILE });
});

it("the REPL takes a program over several lines, and changes language", () => {
  const input = "let x = 20 in\nx + 1\n:language while\nprint(2);\n:language λ\n(\\x. x) 3\n";
  const { stdout, stderr } = coeval(["repl", "--language", "ml"], { input });
  expect([stdout.match(/value: .*|output: .*|\[.*\]/g), stderr]).toEqual([
    ["value: 21", "[while]", "value: {}", "output: 2", "[λ]", "value: 3"],
    "",
  ]);
});

it.each([
  ["a bundled language by its name", () => "ml", { language: "ml" }],
  ["any other with its rules", () => file("coin.rules", COIN), { rules: COIN }],
])("the playground's address opens %s", async (_, language, fields) => {
  const { child, ended } = start(["playground", "--port", "0", "--language", language()]);
  const [line] = await once(child.stdout, "data");
  child.kill();
  await ended;
  const { hash } = new URL(String(line));
  expect(Object.fromEntries(new URLSearchParams(hash.slice(1)))).toEqual({ v: "2", program: "", ...fields });
});
