import { flow } from "@coeval/prover-flow";
import { run } from "@coeval/semantics-closures";
import { print } from "@coeval/syntax";
import { describe, expect, it } from "vitest";
import { cases } from "#testing/cases";
import { selfApplied } from "#testing/self-applied";
import { deep, fuel, t } from "#testing/terms";

const [plain, parametric] = flow.provers;
const system = flow.proofSystems.find(({ name }) => name === "parametric-flow");

/** With no fuel the prover cannot run first, so the analysis alone must get it right. */
const prove = (term, steps = 0, effort = 60_000) => parametric.prove(term, fuel(steps), effort);
const ends = ({ verdict }) => verdict === "value" || verdict === "wrong";

const LOOP = "(\\a. a a) (\\a. a (\\b. a (a (\\c. b))))";

it.each(cases("needs-parameters"))("$term $why", ({ term }) => {
  expect(plain.prove(t(term), fuel(1000), 20_000)).toBeUndefined();
  expect(prove(t(term))).toMatchObject({ kind: "argument", proof: { system: "parametric-flow" } });
});

it("starts from a pending call, where what comes before is too hard to analyse", () => {
  const term = t(`iszero (pred (pred (pred three))) (\\u. ${LOOP}) (\\u. 0) 0`);
  const late = t(`iszero (five pred (five pred (mul two five))) (\\u. ${LOOP}) (\\u. 0) 0`);
  expect(prove(term, 100_000)).toBeDefined();
  expect(prove(late, 100_000).proof.data.after).toBeGreaterThan(0);
});

it("takes a term of any depth", () => {
  const nested = `(\\u. ${LOOP}) (${deep(20_000).arguments})`;
  const chain = `let k = \\x y. x in let a = 0 in ${"let a = k a in ".repeat(5000)}(\\u. ${LOOP}) a`;
  for (const text of [nested, chain]) expect(prove(t(text), 100_000, 3_000_000)).toBeDefined();
});

describe("the explanation", () => {
  const show = (term) => print(term);

  it("defines its names, and then gives the row that needs a parameter, and the loop", () => {
    expect(prove(t(LOOP)).explain(show).slice(1, -1)).toEqual([
      "F2 = \\a. a (\\b. a (a (\\c. b)))",
      "F3[a] = \\b. a (a (\\c. b))",
      "F4[b] = \\c. b",
      "V3 ::= F3[F2] | F3[V3]",
      "For every x in V3 and every y, x applied to F4[y] gives only y.",
      "For every x in V3 and every y in V3, x applied to F3[y] never returns.",
    ]);
  });

  it("calls a function by the user's name, unless that looks like one of its own", () => {
    const { explain } = prove(t(LOOP));
    const calling = (name) => (term) =>
      term.reach === 0 && print(term) === print(t(LOOP).arg) ? name : print(term);
    expect(explain(calling("start"))).toContain("V3 ::= F2[start] | F2[V3]");
    expect(explain(calling("F1"))).toContain("V3 ::= F3[F2] | F3[V3]");
  });

  it.each([
    ...cases("needs-parameters").map(({ term }) => term),
    "let rec f n = mul n (f (succ n)) in f two",
  ])("of %s uses no name in the table before its definition", (text) => {
    const { data } = prove(t(text), 100_000, 1_000_000).proof;
    const { explanation, table } = system.draw(data, show);
    const rows = Array.from({ length: table.size }, (_, n) => table.row(n).join(" "));
    const defined = new Set();
    let calls = 0;
    for (const line of [...explanation, ...rows]) {
      const [, name] = /^([FV]\d+)\S*(?: \w+[,\]])* (?:=|::=) /.exec(line) ?? [];
      if (name) defined.add(name);
      else if (line.includes(" applied to ")) {
        calls++;
        expect(line.match(/[FV]\d+/g).filter((used) => !defined.has(used))).toEqual([]);
      }
    }
    expect(calls).toBe(data.table.length);
  });
});

describe("claims nothing of a term that ends", () => {
  it.each([
    ["(\\a. a a a) (\\a. \\b. b (b (\\c. a) a) a)", 5863],
    ["(\\a. a a) (\\a. a (\\b. a (a (a (\\c. c) (a (a (\\c. b)))))))", 24_375],
    ["(\\a. a a) (\\a. a (a (a (\\b. \\c. a (\\d. b) (a (a b))))))", 43_265],
    ["(\\a. a a a) (\\a. a (a (a (a (a (\\b. \\c. a (a (\\d. b))))))))", 47_345],
  ])("%s, after %i steps", (text, steps) => {
    expect(run(t(text), fuel())).toMatchObject({ verdict: "value", steps });
    expect([prove(t(text)), prove(t(text), 1000)]).toEqual([undefined, undefined]);
  });

  it.each([
    "two two two two two (\\x. x) 0",
    "two two two two two (\\x. x) 0 0",
    "two two two two two (\\x y. x) 0",
    "let rec f n = n (\\u. y) (\\p. f p) in f (five five ssucc szero)",
  ])("%s, too late to wait for", (text) => {
    expect([prove(t(text)), prove(t(text), 1000)]).toEqual([undefined, undefined]);
  });

  it("among seeded functions applied to themselves", () => {
    const seen = { ended: 0, long: 0, proved: 0 };
    for (let index = 0; index < 800; index++) {
      const term = selfApplied(1, index);
      const outcome = run(term, fuel(2000));
      const proved = prove(term, 0, 6000) !== undefined;
      expect(proved && ends(outcome), print(term)).toBe(false);
      seen.ended += ends(outcome);
      seen.long += ends(outcome) && outcome.steps > 100;
      seen.proved += proved;
    }
    expect(seen.ended).toBeGreaterThan(200);
    expect(seen.long).toBeGreaterThan(2);
    expect(seen.proved).toBeGreaterThan(200);
  });
});
