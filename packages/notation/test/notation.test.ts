import { readFileSync } from "node:fs";
import {
  describeReadings,
  foldTrace,
  Names,
  nearRedex,
  presentation,
  readingsOf,
  tellOutcome,
} from "@coeval/notation";
import { bigStep, run, trace } from "@coeval/semantics-big-step";
import { alphaEqual, prelude, readProgram, readTerm, replaceFree } from "@coeval/syntax";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuel, t } from "#testing/terms";

function program(text) {
  const { items, scope } = readProgram({ name: "f", text }, prelude());
  const { term } = items.at(-1);
  return { term, names: new Names(term, scope) };
}

function first(count, items) {
  const taken = [];
  for (const item of items) if (taken.push(item) === count) break;
  return taken;
}

const LOOP = "let rec loop n = loop n in loop 0";
const SORT = readFileSync(new URL("../../../examples/sort.lam", import.meta.url), "utf8");
const markRedex = ["[", "]"];

describe("names", () => {
  it.each([
    LOOP,
    "let a = 1 in let a = id a in a",
    "let f x y = x in f (let g = \\x. x in g)",
    "(let rec f = \\x. f in f) 0",
    "\\x. let rec f y = f x in f",
  ])("%s prints as it was written", (text) => {
    const { term, names } = program(text);
    expect(names.show(term)).toBe(text);
  });

  const name = fc.constantFrom("f", "x", "id");
  const { text } = fc.letrec((tie) => ({
    text: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      fc.constantFrom("f", "x", "id", "two", "0", "(\\x. x)"),
      fc.tuple(name, tie("text")).map(([x, a]) => `(\\${x}. ${a})`),
      fc.tuple(tie("text"), tie("text")).map(([a, b]) => `(${a} ${b})`),
      fc
        .tuple(
          fc.constantFrom("let", "let rec"),
          name,
          fc.array(name, { maxLength: 2 }),
          tie("text"),
          tie("text"),
        )
        .map(([word, f, xs, a, b]) => `(${word} ${f} ${xs.join(" ")} = ${a} in ${b})`),
    ),
  }));

  it("are true: with each name's one term put back, every print of a run is the term that was printed", () => {
    fc.assert(
      fc.property(text, (source) => {
        const { term, names } = program(source);
        const terms = [term, ...first(15, trace(term, fuel()))];
        const prints = terms.map((each) => names.show(each));
        const meanings = names.meanings();
        prints.forEach((written, place) => {
          const back = replaceFree(readTerm(written), (free) => meanings.get(free.name) ?? free);
          expect(alphaEqual(back, terms[place]), written).toBe(true);
        });
      }),
      { numRuns: 300 },
    );
  });

  it("differ for two values of one name, and the legend has both", () => {
    const { term, names } = program("let f = \\a. 1 in let g = \\b. f in let f = \\c. 2 in \\p. p g f");
    expect(tellOutcome(run(term, fuel()), names, 100).headline).toContain("as a pair");
    expect(names.legend()).toEqual(["g = \\b. f₂", "f = \\c. 2", "f₂ = \\a. 1"]);
  });
});

it.each([
  [LOOP, "loop 0"],
  ["spin = let rec spin x = spin x in spin; spin 0", "spin 0"],
  ["let rec f x y = iszero x (\\u. f x y) (\\u. 1) 0 in f zero 1", "f zero 1"],
  ["let go = fix (\\self n. self n) in go 0", "go 0"],
  ["(\\k. let rec f x = f k in f 1) 2", "f 2"],
])("the recurring call of %s is %s", (text, call) => {
  const { term, names } = program(text);
  expect(tellOutcome(run(term, fuel()), names, 100).headline).toContain(call);
});

it.each([
  ["plus two three", "5 as a Church numeral"],
  ["pow (mul two five) four", "10000 as a Church numeral"],
  ["let rec f x = x f in f", ""],
  ["iszero zero", "true as a truth value, 0 as a Scott numeral, or [] as a Scott list"],
  ["iszero one", "false as a truth value, 0 as a Church numeral, or [] as a Church list"],
  ["pred one", "0 as a Church numeral, false as a truth value, or [] as a Church list"],
  ["ssucc (ssucc szero)", "2 as a Scott numeral"],
  ["pair 7 (cons two (cons zero nil))", "(7, [2, 0]) as a pair"],
  ["\\t f. (\\u. t) omega", ""],
  ["Omega", ""],
  ["id", ""],
  ["\\f x. f y", ""],
])("%s reads as: %s", (text, readings) => {
  expect(describeReadings(readingsOf(run(t(text), fuel()).value))).toBe(readings);
});

describe("a trace", () => {
  const lines = (text, count, width) => {
    const { term, names } = program(text);
    return first(count, foldTrace(trace(term, fuel()), names)).map(
      (step) => `${step.place + 1} ${nearRedex(step.term, names, { width, markRedex })}`,
    );
  };

  it("takes the unfolding of let rec as one step, and keeps the true numbers", () => {
    expect(lines(LOOP, 4, 80)).toEqual([
      "1 let rec [loop n = loop n] in loop 0",
      "5 [loop 0]",
      "6 [loop' 0]",
      "9 [loop 0]",
    ]);
  });

  it("tells a recursive definition from its value, and from what that calls", () => {
    expect(lines("let rec f x = f x\nf 0", 4, 80)).toEqual(["1 [f] 0", "4 [f' 0]", "5 [f'' 0]", "8 [f' 0]"]);
  });

  it.each([40, 100])("of a large program shows each redex within %i characters", (width) => {
    for (const line of lines(SORT, 400, width)) {
      expect(line.replace(/^\d+ /, "").length, line).toBeLessThanOrEqual(width + 10);
      expect(line).toMatch(/^[^[\]]*\[[^[\]]+\][^[\]]*$/);
    }
  });
});

it("a derivation folds let rec in the picture alone", () => {
  const { term, names } = program(LOOP);
  const [system] = bigStep.proofSystems;
  const { data } = system.find(term, fuel(), () => run(term, fuel()));
  const drawn = (fold) => {
    const { notation, redraw } = presentation(names, { fold });
    const { tree } = redraw(system.draw(data, notation), { system: system.name, data });
    const places = new Set([tree.root]);
    for (const place of places) for (const premise of tree.step(place).premises) places.add(premise);
    return [...places].map((place) => tree.step(place).conclusion);
  };
  expect(drawn(true)).toEqual([`${LOOP} ⇒∞`, "loop 0 ⇒∞", "loop ⇒ loop", "0 ⇒ 0", "loop' 0 ⇒∞"]);
  expect(drawn(false)).toHaveLength(data.steps.length);
  expect(system.check(data, fuel()).valid).toBe(true);
});
