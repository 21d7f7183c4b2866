import { check, describeFailure } from "@coeval/check";
import { Meter } from "@coeval/core";
import { defineLanguage, testingOf } from "@coeval/rules";
import { createBench } from "@coeval/workbench";
import { describe, expect, it } from "vitest";
import { planted, ruleBugs, textOf } from "../../../tools/bugs/rule-bugs.js";

function tested(text) {
  const { definition, language: plain, plugin } = defineLanguage(text);
  const language = { ...plain, ...testingOf(definition) };
  const read = (program) => language.read({ name: "test", text: program });
  return {
    language,
    read,
    run: (program) => plugin.semantics[0].run(program, new Meter({ fuel: 20_000 })),
    check(options) {
      const report = check(createBench(language, [plugin]), options);
      const failed = report.laws.find(({ status }) => status === "failed");
      const term = failed && language.print(failed.counterexample.term).text;
      const law = (name) => report.laws.find((each) => each.name === name);
      return { ...report, failed, term, law, text: failed && describeFailure(language, failed) };
    },
  };
}

const bug = (name) => planted(ruleBugs.find((each) => each[1].includes(name)));

const SUMS = `
language sums
n : integer
e ::= n | loop | climb n | e + e   @left 1
program e
semantics big-step: e ⇓ n
judgment e ⇓ n   @gives n

----- number
n ⇓ n

loop ⇓ n
-------- loop
loop ⇓ n

where n1 = n + 1   climb n1 ⇓ n2
-------------------------------- climb
climb n ⇓ n2

e1 ⇓ n1   e2 ⇓ n2   where n = n1 + n2
------------------------------------- add
e1 + e2 ⇓ n
`;
const withLaw = (premises, claim) =>
  tested(`${SUMS}\nlaw it\n${premises}\n-----\n${claim}\n`.replace("it\n\n", "it\n"));

describe("a law", () => {
  it("fails on a small program, with the derivation of its premises and the reason", () => {
    const { ok, failed, term, text } = tested(bug("tl gives the head")).check({ cases: 2000 });
    expect([ok, failed.name, term]).toEqual([false, "preservation", "tl (cons 0 nil)"]);
    expect(text).toMatch(/ε ⊢ tl : list → list +\[t-tl\]/);
    expect(text).toContain("gives int, while τ = list");
  });

  it("about several programs shows each of them", () => {
    const { failed, term } = withLaw("e1 ⇓ n   e2 ⇓ n", "where e1 = e2").check({ cases: 200 });
    expect(failed.counterexample.witness.isProgram).toBe(false);
    expect(term).toMatch(/^e1 = (0 \+ 0, e2 = 0|0, e2 = 0 \+ 0)$/);
  });

  it("about no program is tested on what it does range over", () => {
    const { failed } = withLaw("where n > 3", "where n < 5").check({ cases: 200 });
    expect(failed.counterexample.witness.inputs).toEqual({ n: "5" });
  });

  it("about nothing at all has one case", () => {
    expect(withLaw("", "1 + 1 ⇓ 2").check({ cases: 20 }).law("it")).toMatchObject({
      status: "passed",
      held: 1,
    });
    expect(withLaw("", "1 + 1 ⇓ 3").check({ cases: 20 }).law("it").status).toBe("failed");
  });

  it("does not pass if no case meets its premises", () => {
    const report = withLaw("e ⇓ n   where n < n", "e ⇓ n").check({ cases: 30 });
    expect([report.ok, report.law("it").status]).toEqual([false, "untested"]);
  });

  it("is undecided, and not false, where a run reaches its limit", () => {
    const law = withLaw("", "e ⇓ n   or   e ⇓ n diverges").check({ cases: 40 }).law("it");
    expect(law.status).toBe("passed");
    expect(law.undecided).toBeGreaterThan(0);
  });

  it("that promises a result fails on a loop", () => {
    const { term, text } = withLaw("", "e ⇓ n").check({ cases: 40 });
    expect(term).toBe("loop");
    expect(text).toContain("recurs inside itself");
  });

  it("is tested on given programs", () => {
    const { check, read } = tested(bug("tl gives the head"));
    expect(check({ terms: [read("hd (cons 1 nil)")] }).ok).toBe(true);
    expect(check({ terms: [read("tl (cons 7 (cons 8 nil))")] }).term).toBe("tl (cons 0 nil)");
  });
});

describe("the check of a language", () => {
  it("blames two rules that disagree, whichever law met them", () => {
    const { check } = tested(`${SUMS}\n----- again\n1 + 1 ⇓ 3\n\nlaw it\n-----\nn + n ⇓ n1\n`);
    const { failed, text } = check({ cases: 50 });
    expect([failed.name, failed.counterexample.foundBy]).toEqual(["deterministic", "it"]);
    expect(text).toMatch(/by add it gives 2/);
    expect(check({ cases: 50, laws: ["it"] }).failed.name).toBe("it");
  });

  it("compares the output of the semantics", () => {
    const { failed, term } = tested(bug("the machine prints twice")).check({ cases: 300 });
    expect([failed.name, term]).toEqual(["machine/agrees", "print 0"]);
    expect(failed.counterexample.actual).toContain("[0, 0]");
  });

  it("names the rules that no case used", () => {
    const { ok, coverage } = tested(`${SUMS}\nwhere n < n\n----- never\nn ⇓ n\n`).check({ cases: 40 });
    expect(ok).toBe(true);
    expect(coverage).toEqual({ rules: 5, unused: ["never"] });
  });

  it("finds the same counterexample again from its law, seed and number of cases", () => {
    const { check } = tested(bug("arguments never reduce"));
    const first = check({ seed: 5, cases: 2000 });
    const again = check({ seed: 5, cases: first.failed.counterexample.cases, laws: [first.failed.name] });
    expect(again.failed.counterexample).toEqual(first.failed.counterexample);
  });
});

describe("samples", () => {
  const draw = ({ language }, population, count) =>
    Array.from({ length: count }, (_, index) => language.samples.sample(population, 1, index));

  it("read back as themselves, do not depend on the order of asking, and have every verdict", () => {
    const imperative = tested(textOf("while"));
    const { language, read, run } = imperative;
    const samples = draw(imperative, "closed", 60);
    for (const sample of samples)
      expect(language.equal(read(language.print(sample).text), sample)).toBe(true);
    expect(language.print(tested(textOf("while")).language.samples.sample("closed", 1, 12))).toEqual(
      language.print(samples[12]),
    );
    expect(samples.map((sample) => run(sample).verdict)).toEqual(
      expect.arrayContaining(["value", "wrong", "diverges"]),
    );
  });

  it("of the typed population do not go wrong", () => {
    const stlc = tested(textOf("stlc"));
    expect(new Set(draw(stlc, "typed", 30).map((sample) => stlc.run(sample).verdict))).toEqual(
      new Set(["value"]),
    );
  });
});
