import { Random } from "@coeval/core";
import { emptyMap, entriesOf, lookup, Node, update } from "@coeval/rules";
import { describe, expect, it } from "vitest";
import { equal } from "../src/terms/alpha.js";
import { identical } from "../src/terms/order.js";
import { defined } from "./defined.js";

describe("a map", () => {
  const sort = defined("while").definition.grammar.sorts.find(({ kind }) => kind === "map");

  it("holds what was last put in it, in the order of its keys, and is never changed", () => {
    const random = new Random(1);
    const model = new Map();
    let map = emptyMap(sort);
    for (let n = 0; n < 3000; n++) {
      const key = random.between(-700, 700);
      const before = map;
      map = update(map, key, n);
      expect(lookup(before, key)).toBe(model.get(key));
      model.set(key, n);
    }
    expect(entriesOf(map)).toEqual([...model].sort(([a], [b]) => a - b));
    expect(map.size).toBe(model.size);
  });

  it("is the same whatever the order in which it was filled", () => {
    const keys = Array.from({ length: 300 }, (_, n) => `k${n}`);
    const [up, down] = [keys, keys.toReversed()].map((each) =>
      each.reduce((map, key) => update(map, key, key.length), emptyMap(sort)),
    );
    expect(identical(up, down)).toBe(true);
    expect(identical(up, update(down, "k7", 0))).toBe(false);
  });
});

describe("substitution", () => {
  const { run, read } = defined(`x, y : name
α : name
l : name
τ ::= α | int | ∀α. τ   @bind α in τ
e ::= x | e.l   @left 9
    | e e       @left 8
    | x := e
    | λx:τ. e   @bind x in e
    | Λα. e     @bind α in e
    | rec x y. e   @bind x in e   @bind y in e
    | fix x y = e1 in e2   @bind x in e1, e2   @bind y in e1
p ::= put e for x in e | put type τ for α in e | e
program p
semantics put: p ⇓ e
judgment p ⇓ e   @gives e

--- term
put e1 for x in e2 ⇓ e2[x := e1]

--- type
put type τ for α in e ⇓ e[α := τ]
`);

  it.each([
    ["put b for a in a (λa:int. a)", "b (λa:int. a)", "stops at a binder of the same name"],
    ["put b for a in λb:int. a b b1", "λb2:int. b b2 b1", "renames a binder that would capture"],
    ["put b for a in λb:int. b", "λb:int. b", "renames no binder without need"],
    ["put b c for a in rec b c. a b c", "rec b1 c1. b c b1 c1", "renames several binders of one node"],
    ["put b for a in fix b b = b in a b", "fix b1 b = b in b b1", "lets a later binder hide a renamed one"],
    ["put b for a in a := a.a", "a := b.a", "replaces a name only where it stands as a term"],
    [
      "put b for a in λb:int. b := a.b",
      "λb1:int. b1 := b.b",
      "renames the target of an assignment, but no label",
    ],
    ["put type b for a in λa:a. a", "λa:b. a", "keeps type variables and term variables apart"],
    ["put type b for a in a", "a", "even at the root"],
    [
      "put λc:b. c for a in Λb. λc:b. a",
      "Λb1. λc:b1. λc:b. c",
      "avoids the capture of a type variable in a term",
    ],
  ])("%s gives %s: it %s", (text, result) => expect(run(text)).toBe(result));

  it("is exact under more free names than a node keeps", () => {
    const names = Array.from({ length: 100 }, (_, n) => `v${n}`).join(" ");
    expect(run(`put ${names} for a in λv99:int. ${names} a`)).toBe(
      `λv100:int. ${names.replace("v99", "v100")} (${names})`,
    );
  });

  it.each([
    ["λa:int. λb:int. a", "λb:int. λa:int. b", true],
    ["λa:int. λb:int. a", "λa:int. λa:int. a", false],
    ["λa:int. b", "λb:int. b", false],
    ["λa:int. c.a", "λb:int. c.b", false],
    ["Λa. λa:a. a", "Λb. λc:b. c", true],
  ])("%s and %s are equal: %s", (a, b, same) => expect(equal(read(a).term, read(b).term)).toBe(same));

  it("and comparison keep sharing, on terms of 2^80 nodes", () => {
    const { run: evaluate, read: term } = defined("lambda");
    const { production } = term("a a").term;
    const doubled = (leaf) =>
      Array.from({ length: 80 }).reduce((each) => new Node(production, [each, each]), term(leaf).term);
    expect(identical(doubled("\\a. a"), doubled("\\a. a"))).toBe(true);
    expect(equal(doubled("\\a. a"), doubled("\\b. b"))).toBe(true);
    expect(evaluate(`(\\d. (\\v. 0) (${"d (".repeat(80)}0${")".repeat(80)})) (\\x. \\f. f x x)`)).toBe("0");
  });
});
