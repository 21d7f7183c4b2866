import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, it } from "vitest";
import { file } from "#testing/cli";
import { needs } from "#testing/needs";
import { atom } from "../src/coq/code.js";
import { areEqual } from "../src/coq/comparison.js";
import { TermWriter } from "../src/coq/terms.js";
import { Theory } from "../src/coq/theory.js";
import { usualPlace } from "../src/coq/variables.js";
import { writeTheory } from "../src/coq/write-theory.js";
import { equal } from "../src/terms/alpha.js";
import { substitute } from "../src/terms/substitute.js";
import { fold } from "../src/terms/term.js";
import { coqOf, coqOfInvariant, exportOf, languageOf } from "./coq-files.js";
import { termsOf } from "./defined.js";

function coqc(source, ...options) {
  const path = file("Proof.v", source);
  return spawnSync("coqc", [...options, path], { cwd: dirname(path), encoding: "utf8", timeout: 300_000 });
}

const withAssumptions = (source) => `${source}Print Assumptions ${/^Theorem (\S+)/m.exec(source)[1]}.\n`;

/** Several files in one run, which spares the time that Coq takes to start. */
const together = (sources) =>
  coqc(
    sources.map((source, n) => `Module File${n}.\n${source}End File${n}.\n`).join(""),
    "-w",
    "-require-in-module",
  );

const CLOSED = "Closed under the global context\n";
const CLASSICAL = "Axioms:\nClassical_Prop.classic : forall P : Prop, P \\/ ~ P\n";

const example = (name) => readFileSync(new URL(`../../../examples/${name}`, import.meta.url), "utf8");

const namesIn = (term) => fold(term, (each, inside) => (typeof each === "string" ? [each] : inside.flat()));

const COUNT_DOWN = "let rec f (x : int) : int = if x = 0 then 1 2 else f (x - 1) in f 2";
const STACK = "push 1; push a; push 2; join; put; push 3; push -1; put; push 7; push true; put;";

const PROOFS = {
  results: [
    ["lambda", "big-step", "(\\x. \\y. x) (\\z. y y1)"],
    ["while", "small-step", "int x; while (x < 3) { print(x / 2); x = x + 1; }"],
    ["stlc", "small-step", "hd (tl (cons 1 nil))"],
    ["ml", "big-step", example("counters.ml")],
    ["ml", "machine", example("counters.ml")],
    [
      "stack",
      "run",
      `${STACK} push 2; loop { show; push -1; add; halt }; push pair(2, a); get; dup; same; halt`,
    ],
    ["clashes", "match", "é forall (𝐱 forall (ｚ forall Qed.))"],
    ["overlaps", "big-step", "(pack a (rec f(x) = x in f)) == (pack a (rec g(y) = y in g))"],
  ],
  analyses: [
    ["stlc", "type", "\\x:int. \\y:list. cons x y"],
    ["system-f", "type", "Λβ. (λf:∀γ. ∀δ. γ → δ → γ. f [β]) (Λα. Λβ. λx:α. λy:β. x)"],
    ["overlaps", "plain", "1 == unit"],
  ],
  "runs that go wrong": [
    ["lambda", "small-step", "(\\x. x) 1 2"],
    ["while", "big-step", "int x; x = 2; while (true) { print(6 / x); x = x - 1; }"],
    ["ml", "machine", COUNT_DOWN],
    ["stack", "run", "push 1; push 1; put; push 2; push 1; put; halt"],
    ["clashes", "match", "(fix a. a) ⊕ (fix b. c)"],
    ["overlaps", "boxed", "1"],
  ],
  cycles: [
    ["lambda", "small-step", "(\\x. x x) (\\x. x x)"],
    ["while", "big-step", "int x; while (true) { x = (x + 1) % 45; }"],
    ["ml", "big-step", example("knot.ml")],
    ["stack", "run", "push 1; loop { show; halt }; halt"],
  ],
};

const INVARIANTS = [
  ["while", "small-step", "int x; x = 1; while (x > 0) { print(x); x = x + 1; }"],
  ["while", "big-step", "int x, y; x = 2; y = 3; while (x * y > 0) { x = x * x; y = y + x / 2 % 3; }"],
  ["while", "big-step", example("primes.while")],
  ["ml", "big-step", "let rec f (x : int) : int = if x = 0 then 1 else f (x + 1) in f 3"],
  ["ml", "machine", "let rec f (l : int list) : int = f (1 :: l) in f []"],
  ["ml", "machine", "let rec f (r : int ref) : int = f (ref (!r + 1)) in f (ref 0)"],
  ["lambda", "big-step", "(\\f. f f (\\x. x)) (\\f. \\g. g f f (\\z. g z))"],
  ["tables", "run", "go 0"],
  ["tables", "run", "grow 4"],
];

describe.skipIf(!needs("coqc"))("Coq", { timeout: 300_000 }, () => {
  it("accepts each language's rules, and a proof by induction that builds on them", () => {
    const own = "Goal forall a v, eval a v -> is_v v = true. Proof. induction 1; auto. Qed.\n";
    const names = ["while", "stlc", "ml", "system-f", "stack", "clashes", "overlaps"];
    const sources = [exportOf("lambda").rules() + own, ...names.map((name) => exportOf(name).rules())];
    expect(together(sources)).toMatchObject({ status: 0, stderr: "" });
  });

  it.each(Object.entries(PROOFS))("accepts %s, with no axiom", (_, rows) => {
    const result = together(rows.map((row) => withAssumptions(coqOf(...row))));
    expect(result).toMatchObject({ status: 0, stdout: CLOSED.repeat(rows.length), stderr: "" });
  });

  it("accepts invariants, with no axiom but the one that a file states", () => {
    const sources = INVARIANTS.map((row) => withAssumptions(coqOfInvariant(...row)));
    const stated = sources.map((source) => (source.includes("has one axiom") ? CLASSICAL : CLOSED));
    expect(stated[0]).toBe(CLOSED);
    expect(stated).toContain(CLASSICAL);
    expect(together(sources)).toMatchObject({ status: 0, stdout: stated.join(""), stderr: "" });
  });

  it.each([
    ["another result", "int x; x = 41;", /(Definition result .*)41/, "$1 42"],
    ["other events", "print(41);", /(Definition events .*)41/, "$1 42"],
    ["that a division by 2 goes wrong", "print(1 / 0);", /v_n 0/g, "v_n 2"],
    ["a cycle in a loop that is never entered", "while (1 < 2) { }", /v_n 2/g, "v_n 1"],
    ["an invariant of a loop that ends", "int x; x = 5; while (x > 0) { x = x + 7; }", /v_n 7/g, "v_n (-7)"],
    [
      "an invariant that does not hold on entry",
      "int x; x = 77; while (x > 0) { x = x + 1; }",
      /\b77\b/g,
      "(-77)",
    ],
  ])("refuses %s", (_, text, part, replacement) => {
    const source = coqOf("while", "big-step", text);
    const changed = source.replace(part, replacement);
    const { status, stderr } = coqc(changed);
    const start = source.split("\n").indexOf("(** * The proof *)");
    expect(changed).not.toBe(source);
    expect(status).toBe(1);
    expect(Number(/line (\d+)/.exec(stderr)[1])).toBeGreaterThan(start);
  });

  it("substitutes and compares as the engine does, down to the new names of binders", () => {
    const sources = ["lambda", "system-f", "overlaps", "clashes"].map((name) => {
      const { definition } = languageOf(name);
      const { sorts, reserved } = definition.grammar;
      const theory = new Theory(definition);
      const writer = new TermWriter(theory.types, theory.names);
      const samples = (type, count) => [
        ...termsOf(
          sorts.find((sort) => sort.name === type.label),
          count,
        ),
      ];
      let renamed = 0;
      const claims = theory.functions.ofKind("substitute").flatMap(({ name: subst, key }) => {
        const [, type, own, values, space] = key;
        const write = (term, as = type) => atom(writer.write(term, as));
        const given = samples(values, 1501);
        return samples(type, 1500).flatMap((body, n) => {
          const by = (value) => substitute(body, "a", value, { space, atRoot: own === space, reserved });
          const result = by(given[n]);
          const known = new Set([...namesIn(body), ...namesIn(given[n])]);
          const renames = namesIn(result).some((each) => !known.has(each));
          if (renames) renamed++;
          if (result === body || !(renames || n % 20 === 0)) return [];
          const other = by(given[n + 1]);
          const same = areEqual(
            theory.functions,
            write(result),
            write(other),
            usualPlace(theory.functions, type),
          );
          return [
            `${subst} ${write(body)} "a" ${write(given[n], values)} = ${write(result)}`,
            `${atom(same)} = ${equal(result, other)}`,
          ];
        });
      });
      expect(renamed).toBeGreaterThan(0);
      const goals = claims.map((claim) => `Goal ${claim}. Proof. reflexivity. Qed.`);
      return `${[...writeTheory(theory, []), ...writer.takeDefinitions(), ...goals].join("\n")}\n`;
    });
    expect(together(sources)).toMatchObject({ status: 0, stderr: "" });
  });
});
