import { Meter } from "@coeval/core";
import { expect, it } from "vitest";
import { Automaton } from "../src/text/automaton.js";
import { form } from "../src/text/form.js";
import { parse } from "../src/text/parse.js";
import { Scanner } from "../src/text/scanner.js";
import { END, INTEGER, Vocabulary } from "../src/text/vocabulary.js";
import { defined, thrownBy } from "./defined.js";

const many = (count, text) => Array.from({ length: count }, (_, n) => text(n)).join("");

const withRules = (rules) =>
  defined(`n : integer
e ::= n | S e | [e, e]
program e
semantics s: e ⇓ e'
judgment e ⇓ e'   @gives e'

${rules}`);

it("hundreds of rules that share a premise recurse deeply", () => {
  const rule = (n) =>
    `where n > 0   where n1 = n - 1   n1 ⇓ n2   where n3 = n2 + ${n}   where n3 = n2\n---\nn ⇓ n3\n\n`;
  expect(withRules(`${many(600, rule)}---\n0 ⇓ 7`).run("1000")).toBe("7");
});

it("a limit is looked at while one goal compares large terms", () => {
  const { plugin, read } = withRules("---\n[e, e] ⇓ 0");
  const side = `${"S ".repeat(5000)}0`;
  const meter = new Meter({}, {}, () => {
    throw new Error("polled");
  });
  expect(thrownBy(() => plugin.semantics[0].run(read(`[${side}, ${side}]`), meter))).toBe("polled");
});

it("two rules that diverge disagree if their traces do", () => {
  const rules = (second) => `0 ⇓ e\n--- loop\n0 ⇓ e

emit 1   0 ⇓ e\n--- one\nS n ⇓ e

emit ${second}   0 ⇓ e\n--- other\nS n ⇓ e`;
  expect(withRules(rules("n")).run("S 1")).toBe("diverges");
  expect(thrownBy(() => withRules(rules("n")).run("S 2"))).toMatch(
    /by one it diverges, and emits 1\n {2}by other it diverges, and emits 2/,
  );
});

it("texts that share an allowance are refused once it is spent", () => {
  const vocabulary = new Vocabulary();
  const root = form([INTEGER, END], ([value]) => value);
  const lexis = { vocabulary, integer: (value) => value };
  const allowance = { work: 100 };
  const kinds = Array.from(
    { length: 100 },
    () => parse(new Automaton(root, 3), new Scanner(lexis, "7"), Object.is, allowance).kind,
  );
  expect([kinds[0], kinds.at(-1)]).toEqual(["read", "laborious"]);
});

it("a trace gives the events that come before two rules disagree", () => {
  const { plugin, read, show } = withRules("---\n0 ⇓ 1\n\n---\n0 ⇓ 2\n\nemit 7   0 ⇓ e\n---\n1 ⇓ e");
  const trace = plugin.semantics[0].trace(read("1"), new Meter());
  expect(show(trace.next().value)).toBe("7");
  expect(thrownBy(() => trace.next())).toContain("two rules disagree");
});

it("a name that has no rule is to blame, though an included sort has it", () => {
  const { outcome, show } = defined(`x : name
a ::= x | Z
e ::= a | S e
program e
semantics s: e ⇓ a
judgment e ⇓ a   @gives a

e ⇓ a
---
S e ⇓ a`);
  expect(show(outcome("S b").stuck)).toBe("b ⇓ ?");
});

it.each(["-e", "- e"])("beside %s, a negative argument does not print as a difference", (negation) => {
  const { run } = defined(`n : integer
e ::= n | f | ${negation}
    | e - e   @left 1
    | e e     @left 2
program e
semantics s: e ⇓ e'
judgment e ⇓ e'   @gives e'

where n' = 0 - n
---
n ⇓ f n'`);
  expect(run("2")).toBe("f (-2)");
});
