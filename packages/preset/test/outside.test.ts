import { checkOutside } from "@coeval/check";
import { bundledLanguages } from "@coeval/languages";
import { defineLanguage } from "@coeval/rules";
import { createBench } from "@coeval/workbench";
import { expect, it } from "vitest";

const defined = Object.fromEntries(
  ["while", "lambda"].map((name) => [name, defineLanguage(bundledLanguages.get(name))]),
);

/** How a program that always gives this answer fares on one text. */
async function status(name, text, answer, manners = {}) {
  const { language, plugin } = defined[name];
  const program = language.read({ name: "<term>", text });
  const samples = { trivial: program, *shrinking() {} };
  const connect = async () => ({ ask: async () => ({ kind: "line", text: answer }) });
  const bench = createBench({ ...language, samples }, [plugin]);
  return (await checkOutside(bench, { connect, terms: [program], manners })).laws[0].status;
}

const json = (verdict, value, output, more) => JSON.stringify({ verdict, value, output, ...more });

it.each([
  [
    "while",
    "int b, a; b = 0 - 2;",
    ["{a ↦ 0, b ↦ -2}", "{b=-2,a=0}", "{ a: 0, b: -2 }", '{"verdict":"value","value":{"b":-2,"a":0}}'],
    [
      "{a = 0}",
      "{a = -2, b = 0}",
      "{a = 0, b = 2}",
      "{a = 0, b = -2, c = 0}",
      "{a = 0, b = 1, b = -2}",
      "wrong",
      "unknown",
      "",
    ],
  ],
  ["while", "{ }", ["{}", "∅", "{ }"], ["0", "function"]],
  [
    "while",
    "print(1); print(18446744073709551617);",
    [
      "{}",
      json("value", "{}", ["1", "18446744073709551617"]),
      '{"verdict": "value", "value": "{}", "output": [1, 18446744073709551617]}',
      json("value", "{}", ["1"], { outputComplete: false }),
    ],
    [
      json("value", "{}", ["1"]),
      json("value", "{}", ["18446744073709551617", "1"]),
      json("value", "{}", ["1", "18446744073709551617", "1"]),
      '{"verdict": "value", "value": "{}", "output": [1, 18446744073709551616]}',
      json("wrong", undefined, ["1", "18446744073709551617"]),
    ],
  ],
  [
    "while",
    "print(1); print(1 / 0);",
    ["wrong", json("wrong", undefined, ["1"])],
    [json("wrong", undefined, []), "{}"],
  ],
  [
    "while",
    "while (true) { print(-1); }",
    [
      "diverges",
      "unknown",
      json("unknown", undefined, ["-1", "-1"]),
      json("diverges", undefined, Array(99).fill("-1")),
    ],
    [json("unknown", undefined, ["-1", "1"]), "{}"],
  ],
  [
    "while",
    "print(1); while (true) { }",
    [json("unknown", undefined, ["1"])],
    [json("diverges", undefined, ["1", "1"])],
  ],
  ["lambda", "(λx. λy. x) 1", ["λy. 1", "(\\z. 1)"], ["λy. x", "λy. 2", "1"]],
])("in %s, the answers that pass and fail on %s", async (name, text, passing, failing) => {
  for (const answer of passing)
    expect([answer, await status(name, text, answer)]).toEqual([answer, "passed"]);
  for (const answer of failing)
    expect([answer, await status(name, text, answer)]).toEqual([answer, "failed"]);
});

it("--max-integer sees an integer that only the middle of a run has", async () => {
  const text = "int a; a = 65536 * 65536 / 65536;";
  const limited = (maxInteger) => status("while", text, "{a = 0}", { maxInteger });
  expect([await limited(2n ** 32n - 1n), await limited(2n ** 32n)]).toEqual(["untested", "failed"]);
});

it("--function stands for a result that binds a name, and for no other", async () => {
  const opaque = (text) => status("lambda", text, "<closure>", { function: "closure" });
  expect([await opaque("λx. x"), await opaque("1")]).toEqual(["passed", "failed"]);
});
