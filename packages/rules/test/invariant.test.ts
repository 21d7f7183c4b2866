import { readFileSync } from "node:fs";
import { Meter } from "@coeval/core";
import { compare, createBench, decide, exhibit, prove, saveProof, verify } from "@coeval/workbench";
import { describe, expect, it } from "vitest";
import { defined } from "./defined.js";
import { evidenceOf, language, whilePrograms } from "./invariants.js";

const While = language("while");
const NEVER = "this loop never stops: ";
const ALWAYS = "on entry and after every turn";

/** With so little fuel, the provers get their last turn at once. */
const hurried = ({ language, plugin }) =>
  createBench(language, [plugin], { budget: { fuel: 2000, timeout: 600 } });

describe("a loop of While", () => {
  it.each([
    ["int x; x = 1; while (x > 0) { x = x + 1; }", `x ≥ 1 holds ${ALWAYS}`],
    ["int x, y; x = 4; y = 3; while (x > 0) { x = x + y; }", `x ≥ 4 and y = 3 hold ${ALWAYS}`],
    ["int x; while (true) { x = x - 1; }", "each turn leads to another"],
    ["int a, b; b = 1; while (a < b) { a = a + 3; b = b + 3; }", `b > a holds ${ALWAYS}`],
    ["int x; x = 1; while (x != 0) { x = -3 * x; }", `x ≥ 1 or x ≤ -1 holds ${ALWAYS}`],
    ["int x; x = 1; while (x % 2 != 0) { x = x + 4; }", `x = 4·n + 1 holds ${ALWAYS}`],
    ["int x; x = 2; while (x > 1) { x = x * x; }", `x ≥ 2 holds ${ALWAYS}`],
    [
      "int x, y; x = -1; y = 2; while (x * y < 0) { x = x - 2; y = y + 1; }",
      `x ≤ -1 and y ≥ 2 hold ${ALWAYS}`,
    ],
    ["int x; x = 1; while (x > 0) { x = x + 1 + 100 / x; }", `x ≥ 1 holds ${ALWAYS}`],
    [
      "int x; x = 4; while (x != 0) { x = x - 3; }",
      "x ≤ -2 holds after some turn, and after every turn from then on",
    ],
  ])("%s never stops: %s", (text, why) => {
    expect(evidenceOf(While, text).summary).toBe(NEVER + why);
  });

  it("is pointed at, though the rules rebuild it and a twin stands before it", () => {
    const loop = "while (x > 0) { x = x + 1; }";
    const { at, invariants } = evidenceOf(While, `int x;\n${loop}\nx = 5;\n  ${loop}`);
    expect(While.language.locate(at)).toMatchObject({ line: 4, column: 3 });
    expect(invariants).toEqual([{ at, text: "x ≥ 5" }]);
  });

  it("has a summary for an inner loop, which says why that never divides by zero", () => {
    const { invariants } = evidenceOf(While, readFileSync("examples/primes.while", "utf8"));
    expect(invariants.map(({ at, text }) => [While.language.locate(at).line, text])).toEqual([
      [4, "true"],
      [6, "d ≥ 2"],
    ]);
  });

  it.each([
    [
      "needs the result of an inner loop",
      "int x, y; x = 1; while (x > 0) { y = 0; while (y < x) { y = y + 1; } x = y + 1; }",
    ],
    [
      "comes after one of 10^10 turns",
      "int x; while (x < 10000000000) { x = x + 1; } while (x > 0) { x = x + 1; }",
    ],
    [
      "has a branch that no sample takes",
      "int x, y; while (x >= 0) { x = x + 1; if (x > 10000000000) { y = y + 1; x = x + y; } }",
    ],
    [
      "has 64 paths",
      `int n, c; while (n >= 0) { ${[2, 3, 5, 7, 11, 13].map((k) => `if (n % ${k} == 0) { c = c + 1; }`).join(" ")} n = n + 1; }`,
    ],
  ])("is proved if it %s", (_, text) => {
    expect(evidenceOf(While, text).summary).toMatch(/^this loop never stops/);
  });

  it.each([
    "int x; while (x < 10000000000) { x = x + 1; }",
    "int x; while (x != 10000000000) { x = x + 2; }",
    "int x, y; while (true) { x = x + 1; y = 1 / (10000000000 - x); }",
    "int x, y; while (true) { x = x - 1; y = 1 % (x / 10000000000 + 1); }",
    "int x; x = 10000000000; while (x % 2 >= 0) { x = x - 1; }",
    "int x, y; while (true) { x = x + 1; if (x == 10000000000) { y = undeclared; } }",
    "int x, y; x = 1; while (x > 0) { y = 0; while (y < x) { y = y + 1; } x = (y + 1) % 10000000000; }",
  ])("%s ends late, and is not proved", (text) => {
    expect(evidenceOf(While, text, { effort: 60_000 })).toBeUndefined();
  });

  it("is never proved if it ends, among seeded ones", () => {
    const verdicts = [...whilePrograms(40, 1)].flatMap((text) =>
      evidenceOf(While, text, { effort: 25_000 }) ? [While.outcome(text, { fuel: 100_000 }).verdict] : [],
    );
    expect(verdicts.length).toBeGreaterThan(5);
    expect(verdicts.filter((verdict) => verdict === "value" || verdict === "wrong")).toEqual([]);
  });

  it("costs little if it counts towards its end", () => {
    let spent = 0;
    const meter = Object.assign(new Meter(), {
      work(units = 1) {
        spent += units;
      },
    });
    const program = While.read("int i, s; while (i < 3000000) { i = i + 1; s = s + i; }");
    for (const effort of [4000, 8000, 32_000, 128_000, 320_000])
      While.plugin.provers[0].prove(program, meter, effort);
    expect(spent).toBeLessThan(15_000);
  });
});

const rec = (type, body, argument) => `let rec f (a : ${type}) : int = ${body} in f ${argument}`;
const LENGTH = "let rec len (l : int list) : int = match l with [] -> 0 | x :: y -> 1 + len y in ";

describe.each(["big-step", "machine"])("ml, by %s,", (semantics) => {
  it.each([
    ["counts the wrong way", rec("int", "if a = 0 then 1 else a * f (a + 1)", "1")],
    ["conses for ever", rec("int list", "f (1 :: a)", "[]")],
    ["allocates for ever", rec("int ref", "if !a > 0 then f (ref (!a + 1)) else 0", "(ref 1)")],
    [
      "wraps a function for ever",
      rec("int -> int", "f (fun (x : int) -> a (x + 1))", "(fun (x : int) -> x)"),
    ],
    [
      "allocates, and reads that after a call",
      `let rec down (n : int) : int = if n <= 0 then 0 else down (n - 1) in ${rec("int", "let r = ref a in print (down a); if !r > 0 then f (!r + 1) else 0", "1")}`,
    ],
    [
      "keeps each list in a closure",
      rec("int -> int", "fun (l : int list) -> f (fun (x : int) -> a x) (1 :: l)", "(fun (x : int) -> x) []"),
    ],
    ["measures a list that grows", LENGTH + rec("int list", "if len a < 0 then 0 else f (1 :: a)", "[]")],
  ])("%s", (_, text) => {
    expect(evidenceOf(language("ml"), text, { semantics }).proof.data.semantics.name).toBe(semantics);
  });

  it.each([
    ["a list gets long", LENGTH + rec("int list", "if len a > 5000 then 0 else f (1 :: a)", "[]")],
    [
      "two references are one",
      `let c = ref 0 in ${rec("int ref", "a := !a + 1; if !c > 100000 then 0 else f a", "c")}`,
    ],
    ["a division raises", rec("int", "f (a + 1 + 0 / (100000 - a))", "0")],
  ])("is not proved where it ends once %s", (_, text) => {
    expect(evidenceOf(language("ml"), text, { semantics, effort: 60_000 })).toBeUndefined();
  });
});

describe("other styles of semantics", () => {
  it.each([
    ["lambda", "small-step", "(λx. x x x) (λx. x x x)"],
    ["lambda", "big-step", "(λf. λy. f f (λz. y z)) (λf. λy. f f (λz. y z)) (λz. z)"],
    ["stlc", "small-step", "(λf:int. λl:int. f f (cons 1 l)) (λf:int. λl:int. f f (cons 1 l)) nil"],
    [
      "imp-steps",
      "steps",
      "proc skip main x := 1; while 0 < x do y := 0; while y < x do y := y + 1 end; x := y + 1 end",
    ],
    ["imp-steps", "steps", "proc if 0 < x then x := x + 1; call; x := 0 else skip end main x := 1; call"],
    ["pcf", "by-value", "(fix f. λn. if n then 1 + f (n + 1) else 0) 1"],
    ["pcf", "by-name", "(fix f. λn. if n then 1 + f (n + 1) else 0) 1"],
    ["pcf", "machine", "(fix f. λn. if n then f (n + 1) else 0) 1"],
  ])("in %s, by %s, %s has a proof that is saved and verified", async (name, semantics, text) => {
    const made = language(name);
    const { proof } = evidenceOf(made, text, { semantics });
    const [verification] = await verify(made.bench, saveProof(made.bench, { proof }));
    expect(verification).toMatchObject({
      valid: true,
      system: "invariant",
      statement: { claim: "diverges" },
    });
    expect(made.language.equal(verification.statement.program, made.read(text))).toBe(true);
  });

  it("points at the second of two loops, though in small steps the first diverges too", () => {
    const made = language("imp-steps");
    const text =
      "proc skip main x := 0;\nwhile x < 10000000000 do x := x + 1 end;\nwhile 0 < x do x := x + 1 end";
    const { at, summary } = evidenceOf(made, text, { effort: 600_000 });
    expect(made.language.locate(at).line).toBe(3);
    expect(summary).toMatch(/^the run stays for ever in this loop or in another/);
  });

  it("gives a verdict about the semantics that is run", () => {
    const pcf = language("pcf");
    const text = "(λx. 0) ((fix f. λn. f (n + 1)) 0)";
    expect(decide(hurried(pcf), pcf.read(text))).toMatchObject({
      outcome: { verdict: "diverges" },
      by: "invariant",
    });
    expect(evidenceOf(pcf, text, { semantics: "by-name" })).toBeUndefined();
    const slow = `(λx. (fix g. λn. if n then g (n - 1) else 0) 5000) ((fix f. λn. f (n + 1)) 0)`;
    const { decision } = compare(hurried(pcf), pcf.read(slow), { semantics: ["by-name"] });
    expect(decision.outcome.verdict).toBe("unknown");
  });

  const counter = (more, semantics = "up") =>
    defined(`language counter\nn : integer\nprogram n\nsemantics ${semantics}: n ⇓ n1\njudgment n ⇓ n1   @gives n1\n
where n1 = n + 1     n1 ⇓ n2\n--- next\nn ⇓ n2\n\n${more}`);

  it("finds an invariant that holds of the program's own goal", () => {
    const stops = counter("where n < 0\n--- stop\nn ⇓ n");
    expect(evidenceOf(stops, "5").summary).toBe(`${NEVER}n ≥ 5 holds ${ALWAYS}`);
  });

  it("proves nothing where a second rule gives a result, however late", () => {
    expect(evidenceOf(counter("where n = 10000000000\n--- stop\nn ⇓ n"), "0")).toBeUndefined();
  });

  it("leaves its name to a semantics that has it", () => {
    const named = counter("", "invariant");
    expect(prove(hurried(named), named.read("0")).proof.system).toBe("invariant-proof");
  });
});

it("draws a loop's proof as a cycle, with the invariant under the pattern", () => {
  const bench = hurried(While);
  const { tree } = exhibit(bench, prove(bench, While.read("int x; while (x >= 0) { x = x + 1; }"))).drawing;
  const spine = [];
  for (let place = tree.root; !spine.includes(place); place = tree.step(place).premises.at(-1))
    spine.push(place);
  const loop = "while (x >= 0) { x = x + 1; }";
  expect(spine.map(tree.step).map(({ rule, conclusion, note }) => [rule, conclusion, note])).toEqual([
    ["sequence-∞2", `⟨int x; ${loop}, {}⟩ ⇓∞`, undefined],
    ["invariant", `⟨${loop}, {x ↦ 0}⟩ ⇓∞`, undefined],
    ["while-true-∞3", `⟨${loop}, {x ↦ x}⟩ ⇓∞`, "whenever x ≥ 0"],
    ["invariant", `⟨${loop}, {x ↦ x + 1}⟩ ⇓∞`, undefined],
  ]);
});
