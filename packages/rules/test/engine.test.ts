import { Meter } from "@coeval/core";
import { sample } from "@coeval/generate";
import { checkDerivation } from "@coeval/inference";
import { bundledLanguages } from "@coeval/languages";
import { bigStep } from "@coeval/semantics-big-step";
import { alphaEqual, print, readTerm } from "@coeval/syntax";
import { take } from "@coeval/trace";
import { describe, expect, it, vi } from "vitest";
import { sourceOf } from "../src/engine/compile.js";
import { derive } from "../src/engine/derive.js";
import { Engine, fateOf } from "../src/engine/engine.js";
import { Pending } from "../src/engine/pending.js";
import { startOf } from "../src/plugin/entry.js";
import { schemasOf } from "../src/proof/rules.js";
import { allEqual } from "../src/terms/alpha.js";
import { Syntax } from "../src/text/syntax.js";
import { defined, termsOf, thrownBy } from "./defined.js";

const loops = defined("while");

/** Tests are judgments of their own, so no two rules share a first premise. Errors pass up in any order. */
const UNSHARED = `n : integer
r ::= n | error
e ::= n | fail | spin | say n | down n | count n
    | e + e   @left 1
program e
semantics big-step: e ⇓ r
judgment e ⇓ r   @gives r
judgment n is zero
judgment n is positive

--- zero
0 is zero

where n > 0
--- positive
n is positive

--- number
n ⇓ n

--- fail
fail ⇓ error

emit n
--- say
say n ⇓ n

emit 1   emit 2   spin ⇓ r
--- spin
spin ⇓ r

n is positive   emit n   where n' = n - 1   down n' ⇓ r
--- down
down n ⇓ r

emit 99   n is zero
--- down-zero
down n ⇓ 0

n is zero
--- count-zero
count n ⇓ 0

n is positive   where n' = n - 1   count n' ⇓ n''
--- count
count n ⇓ n''

e1 ⇓ n1   e2 ⇓ n2   where n = n1 + n2
--- add
e1 + e2 ⇓ n

e2 ⇓ error
--- add-error
e1 + e2 ⇓ error
`;
const unshared = defined(UNSHARED);

/** The most frames that the heap held during some work. */
function mostFrames(work) {
  let most = 0;
  const { push } = Pending.prototype;
  const spy = vi.spyOn(Pending.prototype, "push").mockImplementation(function (frame) {
    most = Math.max(most, this.height);
    return push.call(this, frame);
  });
  work();
  spy.mockRestore();
  return most;
}

it("lambda.rules gives the verdicts and values of the built-in big-step semantics", () => {
  const { outcome, show } = defined("lambda");
  const seen = { value: 0, wrong: 0, diverges: 0 };
  for (let n = 0; n < 600; n++) {
    const term = sample("open", 5, n);
    const expected = bigStep.semantics[0].run(term, new Meter({ fuel: 300 }));
    if (expected.verdict === "unknown") continue;
    const actual = outcome(print(term), { fuel: 100_000 });
    expect(actual.verdict, print(term)).toBe(expected.verdict);
    if (actual.verdict === "value" && print(expected.value).length < 2000)
      expect(alphaEqual(readTerm(show(actual.value)), expected.value), print(term)).toBe(true);
    seen[actual.verdict]++;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
});

it.each([...bundledLanguages.keys(), UNSHARED].map((rules) => [rules.slice(0, 11), rules]))(
  "generated code gives the fate that the plain rules derive and the checker accepts: %j",
  (_, rules) => {
    const { definition } = defined(rules);
    const engine = new Engine(definition, new Syntax(definition.grammar));
    const schemas = schemasOf(definition);
    const fates = new Set();
    for (const term of termsOf(definition.program.sort, 150, { integers: [0, 1, 3] })) {
      for (const entry of [...definition.semantics, ...definition.analyses]) {
        const { goal } = startOf(definition, entry, term, new Meter());
        let fate = "wrong";
        try {
          fate = fateOf(engine.solve(goal, new Meter({ fuel: 3000 })));
        } catch (error) {
          if (["LimitReached", "ConflictingRules"].includes(error.name)) continue;
          throw error;
        }
        const { valid, conclusion } = checkDerivation(schemas, derive(goal, definition.grammar, new Meter()));
        expect(
          valid && (typeof fate === "string" ? conclusion.fate === fate : allEqual(conclusion.fate, fate)),
        ).toBe(true);
        fates.add(typeof fate);
      }
    }
    expect(fates.has("object") && fates.has("string")).toBe(true);
  },
);

describe("integers", () => {
  it.each([
    ["-7 / 2", "-3"],
    ["7 / -2", "-3"],
    ["-7 % 2", "-1"],
    ["-1 / 2", "0"],
    ["0 * -1", "0"],
    ["9007199254740991 + 2", "9007199254740993"],
    ["94906267 * 94906267", "9007199515875289"],
    ["-100000000000000000001 % 10", "-1"],
  ])("%s is %s", (text, result) => expect(loops.run(`int x; x = ${text};`)).toBe(`{x ↦ ${result}}`));

  it("are equal whether or not they were ever large", () =>
    expect(loops.output("if (100000000000000000000 / 100000000000000000000 == 1) { print(1); }")).toBe("1"));

  it("that square for ever meet the memory limit", () =>
    expect(loops.outcome("int x; x = 3; while (true) { x = x * x; }")).toMatchObject({
      verdict: "unknown",
      reason: "memory",
    }));
});

describe("sharing", () => {
  it("runs the test of an if once, so its events are not doubled", () =>
    expect(defined("ml").output("if (print 1; false) then print 2 else print 3")).toBe("1 3"));

  it("makes forty nested tests cost linear time", () => {
    const text = `${"if ".repeat(40)}true${" then false else true".repeat(40)}`;
    expect(defined("ml").outcome(text).steps).toBeLessThan(200);
  });

  it("runs no goal twice, even for rules that begin differently", () =>
    expect(unshared.outcome(`${"1 + (".repeat(40)}1${")".repeat(40)}`).steps).toBeLessThanOrEqual(81));

  it("drops the events of a rule that fails", () => {
    expect(unshared.output("down 3")).toBe("3 2 1 99");
    expect(unshared.output("say 1 + say 2")).toBe("1 2");
    expect(unshared.output("say 1 + fail")).toBe("");
  });

  it("keeps the events that came before going wrong", () =>
    expect(loops.output("print(1); print(1 / 0); print(2);")).toBe("1"));
});

describe("a loop takes constant space", () => {
  it.each([
    ["in While", () => loops.run("int n; while (n < 20000) { n = n + 1; }"), "{n ↦ 20000}"],
    [
      "by small steps",
      () => loops.run("int n; while (n < 5000) { n = n + 1; }", { semantics: "small-step" }),
      "{n ↦ 5000}",
    ],
    [
      "where rules begin differently, and the result's sort is tested",
      () => unshared.run("count 20000"),
      "0",
    ],
    [
      "where two rules pass on different results of one last premise",
      () =>
        defined(
          `${UNSHARED}\nn is positive   where n' = n - 1   count n' ⇓ error\n--- pass\ncount n ⇓ error`,
        ).run("count 20000"),
      "0",
    ],
    [
      "in ml",
      () => defined("ml").run("let rec f (n : int) : int = if n = 0 then 0 else f (n - 1) in f 20000"),
      "0",
    ],
  ])("%s", (_, work, result) => expect(mostFrames(() => expect(work()).toBe(result))).toBeLessThan(20));

  it("and recursion that is no tail call does not", () =>
    expect(
      mostFrames(() =>
        defined("ml").run("let rec f (n : int) : int = if n = 0 then 0 else 1 + f (n - 1) in f 5000"),
      ),
    ).toBeGreaterThan(4000));
});

describe("a goal that recurs inside itself diverges", () => {
  it("silently, after its last event", () =>
    expect(
      loops.outcome("int x; while (true) { if (x < 3000) { x = x + 1; if (x > 2998) { print(x); } } }"),
    ).toMatchObject({
      verdict: "diverges",
      behaviour: "silent",
      output: { events: [{ term: 2999 }, { term: 3000 }], complete: true },
    }));

  it("or with events for ever, which the trace gives lazily", () => {
    const text = "int x; print(7); while (true) { print(x); x = (x + 1) % 3; }";
    expect(loops.outcome(text)).toMatchObject({ behaviour: "reacts", output: { complete: false } });
    for (const semantics of loops.plugin.semantics)
      expect(take(semantics.trace(loops.read(text), new Meter()), 1000).map(({ term }) => term)).toEqual([
        7,
        ...Array.from({ length: 999 }, (_, n) => n % 3),
      ]);
  });

  it("however long its cycle is, and however late it begins", () =>
    expect(loops.run("int x; x = -30000; while (true) { x = (x + 1) % 20011; }")).toBe("diverges"));

  it("also beneath rules that begin differently", () => {
    expect(unshared.outcome("1 + (1 + spin)")).toMatchObject({ verdict: "diverges", behaviour: "reacts" });
    expect(unshared.output("1 + spin")).toMatch(/^(1 2 )+1 2$/);
  });

  it("but not a goal that is only repeated, nor a loop that ends late", () => {
    expect(loops.run("int i, j; while (i < 300) { j = 0; while (j < 300) { j = j + 1; } i = i + 1; }")).toBe(
      "{i ↦ 300, j ↦ 300}",
    );
    expect(
      defined("ml").run("let rec f (n : int) : int = if n = 0 then 1 else f (n - 1) + f (n - 1) in f 13"),
    ).toBe("8192");
  });
});

it("a run that needs exactly its fuel ends within it", () => {
  const text = "int n; while (n < 1000) { n = n + 1; }";
  const { steps } = loops.outcome(text);
  expect(loops.run(text, { fuel: steps })).toBe("{n ↦ 1000}");
  expect(loops.outcome(text, { fuel: steps - 1 })).toMatchObject({
    verdict: "unknown",
    reason: "fuel",
    steps: steps - 1,
  });
});

describe("two rules that disagree are reported, with the goal", () => {
  const faulty = (rule, text) => thrownBy(() => defined(`${UNSHARED}\n${rule}\n`).run(text));

  it("on the result", () =>
    expect(faulty("--- seven\n7 ⇓ 8", "1 + 7")).toMatch(
      /goal 7 ⇓ \?\n {2}by number it gives 7\n {2}by seven it gives 8/,
    ));

  it("on the trace", () =>
    expect(faulty("--- mute\nsay n ⇓ n", "say 3")).toMatch(/by mute it gives 3, and emits nothing/));

  it("on whether it diverges", () => {
    expect(faulty("--- stop\nspin ⇓ 0", "spin")).toMatch(
      /goal spin ⇓ \?.*by stop it gives 0.*by spin it diverges/s,
    );
    expect(thrownBy(() => unshared.run("spin + fail"))).toMatch(
      /by add it diverges.*by add-error it gives error/s,
    );
  });

  it("deep in a run", () =>
    expect(faulty("--- early\ncount 5 ⇓ 1", "count 5000")).toContain("goal count 5 ⇓ ?"));

  it("but two that agree are no fault", () =>
    expect(defined(`${UNSHARED}\n--- seven\n7 ⇓ 7\n`).run("7")).toBe("7"));
});

describe("going wrong is explained", () => {
  const place = ({ language, outcome }, text) => {
    const { line, column } = language.locate(outcome(text).at);
    return `${line}:${column}`;
  };

  it("by the innermost goal, and the values at the premise that fails", () => {
    const text = "int x; x = 3000;\nwhile (true) { x = x - 1 + 0 * (6 / x); }";
    expect(loops.explain(text).split("\n")).toEqual([
      "no rule gives this goal: {x ↦ 0} ⊢ 6 / x ⇓ ?",
      "divide fails at its premise where n = n1 / n2",
      "  n1 / n2 divides by zero, with n1 = 6 and n2 = 0",
    ]);
    expect(place(loops, text)).toBe("2:33");
  });

  it("for each rule that came near", () =>
    expect(loops.explain("if (1 + 1) { } else { }")).toMatch(
      /if-true fails.*gives 2, which does not match true\nif-false fails.*not match false/s,
    ));

  it("at the very name that is unbound", () =>
    expect(place(loops, "int x;\nx = (x + x) * y + y;")).toBe("2:15"));

  it("by the stuck term in a small-step semantics, and not by a value in it", () => {
    expect(defined("stlc").explain("cons 1 (plus nil ((λx:int. x) 2))")).toMatch(
      /^no rule gives this goal: plus nil 2 ⟶ \?/,
    );
    expect(place(defined("stlc"), "cons 1 (plus nil ((λx:int. x) 2))")).toBe("1:9");
  });

  it("by the rule that tests a tail call's result", () => {
    const text = UNSHARED.replace("count n ⇓ 0", "count n ⇓ error");
    expect(defined(text).explain("count 5000")).toMatch(
      /^no rule gives this goal: count 1 ⇓ \?.*gives error, but n'' must be an integer/s,
    );
  });

  it("where the result is not what the semantics asks for", () =>
    expect(defined(UNSHARED.replace("big-step: e ⇓ r", "big-step: e ⇓ n")).explain("fail")).toContain(
      "not of the form that is asked for: error",
    ));
});

it("a metavariable that occurs twice matches terms that are equal up to renaming", () => {
  const { text } = bundledLanguages.get("lambda");
  const { run } = defined(
    `${text.replace("semantics big-step: a ⇒ v", "semantics same: a ≡ c")}\njudgment a ≡ c   @gives c\n\n--- same\na a ≡ 1\n`,
  );
  expect([run("(λx. x) (λy. y)"), run("(λx. x) (λy. x)")]).toEqual(["1", "wrong"]);
});

it("no text of the user's is in the generated code", () => {
  const text = UNSHARED.replaceAll("spin", "EVIL")
    .replaceAll("positive", '"`;EVIL()//"')
    .replace("emit 99", 'emit "EVIL2"');
  expect(sourceOf(defined(text.replace("count n ⇓ 0", "count n ⇓ 1234567")).definition).text).not.toMatch(
    /EVIL|1234567/,
  );
});
