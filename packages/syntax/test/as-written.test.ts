import { readFileSync } from "node:fs";
import { hintFor, hintForLoop, isName, prelude, print, readProgram, readTerm, Scope } from "@coeval/syntax";
import { describe, expect, it } from "vitest";
import { t } from "#testing/terms";

const read = (text, scope = Scope.empty) => readProgram({ name: "f", text }, scope);
const items = (text, scope) => read(text, scope).items.map(({ term }) => print(term));
const warnings = (text) => read(text, prelude()).warnings.map(({ message }) => message);

it.each([
  ...[..."𝛌𝜆𝝀𝝺𝞴ƛ^\uf06c"].map((lambda) => `${lambda}x.${lambda}y.x`),
  "\\x\\y. x",
  "λxλy.x",
  "\\\\x. \\\\y. x",
  "\\x => \\y ⇒ x",
  "λx ↦ λy |-> x",
  "x ↦ y ↦ x",
  "(x => y => x)",
  "λx,y·x",
  "λ x y, x",
  "fn x => function y -> x",
  "lambda x: lambda y: x",
  "lambda x, y: x",
  "(lambda (x y) x)",
  "λx[λy[x]]",
  "\\lambda x. \\lambda y. x",
  "$\\lambda x.\\,\\left(\\lambda y \\mapsto\\ x\\right)$",
  "\\x. {- a {- b -} -} \\y. [x] // c",
])("%s is an abstraction", (text) => expect(items(text)).toEqual(["\\x. \\y. x"]));

it.each([
  ...["≡", "≜", "≔", "≝", "::=", "=="].map((sign) => [`k x ${sign} x\nk`, ["\\x. x"]]),
  ["let a = 1\nlet b x := a\nb", ["\\x. 1"]],
  ["let a = 1;;\nlet b = let c = a in c\nb", ["(\\c. c) 1"]],
  ["let a = 1\nlet b = a in b", ["(\\b. b) 1"]],
  ["let a = f\n1\nin a", ["(\\a. a) (f 1)"]],
  ["let\n  a = 1\n  b = \\x. a\nin b", ["(\\a. (\\b. b) (\\x. a)) 1"]],
  ["let a = 1, b = 2 in a", ["(\\a. (\\b. a) 2) 1"]],
  ["is-zero? set! a-1 a--b", ["is-zero? set! a-1 a"]],
  ["\\a-b->a-b", ["\\a-b. a-b"]],
  ["2 = \\x. x; 02 3", ["(\\x. x) 3"]],
  ["let 0 = \\x. x in 0 1", ["(\\_0. _0 1) (\\x. x)"]],
  ["  a\n  b\n    c", ["a", "b c"]],
  ["-- note\n\tk = 1\n\n\tk", ["1"]],
  ["  a\n  b\nc", ["a b", "c"]],
  ["𝜆 = 1; fn = 2; fn 𝜆", ["2 1"]],
  ["\\left right. left -- \\lambda", ["\\left. \\right. left"]],
])("the items of %j are %j", (text, expected) => expect(items(text)).toEqual(expected));

it("a top-level let rec defines what a let rec binds", () => {
  expect(items("let rec f x = f\nf")).toEqual([print(readTerm("let rec f x = f in 0").arg)]);
});

it("isName takes the names that the reader takes", () => {
  expect(["is-zero?", "a-", "-a", "a--b", "?"].map(isName)).toEqual([true, false, false, false, false]);
});

it("texts that the first release read keep their meaning", () => {
  const cases = JSON.parse(readFileSync(new URL("first-release.json", import.meta.url), "utf8"));
  expect(cases.map(([text]) => [text, items(text)])).toEqual(cases);
});

describe("options", () => {
  it.each([
    [{ numerals: "church" }, "2", "two"],
    [{ numerals: "scott" }, "1", "\\z s. s szero"],
    [{ numerals: "church" }, "2 = id; 2 0", "id zero"],
    [{ singleLetters: true }, "λxyz.xz(yz)", "S"],
    [{ singleLetters: true }, "SKK succ (λx1x'.x'x1)", "S K K succ (\\a b. b a)"],
    [{ singleLetters: true }, "twice fx = f(fx); λif.twice(if)", "\\i f. two (i f)"],
  ])("with %j, %s is %s", (options, text, meant) => {
    expect(readTerm(text, prelude().withOptions(options)).hash).toBe(t(meant).hash);
  });

  it("a huge numeral is refused at once", () => {
    expect(() => read("99999999999", Scope.empty.withOptions({ numerals: "church" }))).toThrow("too large");
  });
});

it.each([
  ["def id = \\x. 7; id 1", "a function named `def`"],
  ["val twice = \\f x. f (f x)", "a function named `val`"],
  ["f x where f = id", "a parameter named `where`"],
  ["a = 1\na = 2", "`a` is defined twice, and from here on this replaces the definition at line 1"],
  ["T = \\a b. a; not T = T; not T = 0", "its parameter `T` hides a definition"],
  ["T = \\a b. a; neg T = 0", "is not a pattern"],
  ["S K K == I", "its parameter `K` hides a definition"],
  ["id 1\n\n  id 2", "line 3 is indented"],
  ["a = succ 0; 0 = zero", "`0` is a constant here"],
  ["const 1 #f", "`#f` starts a comment"],
  [";; the identity", "comments start with --"],
  ["i = \\x. x ; the identity function", "comments start with --"],
  ["k = \\x. x\n k 1", "line 2 is indented, so it continues line 1"],
  ["  a\n  b\nc", "line 2 is indented"],
  ["(λxyz.xz(yz)) 1 2", "`(\\x y z. x z (y z)) 1 2`, or use --single-letters"],
])("%j is read with a warning", (text, message) => {
  expect(warnings(text)).toEqual([expect.stringContaining(message)]);
});

it.each([
  "id = \\x. x; const x y = x; var x = \\v. v x",
  "def x = x; def 1",
  "f = \\x.\n  id x\n  x\nf 1 # 2 is next",
  "a = 1\n; b = 2\n; a",
  "let false = 0 in alu",
  "a; b c",
])("%j is read without a warning", (text) => expect(warnings(text)).toEqual([]));

it.each([
  ["(\\x:Nat. x) 1", "binders have no types here"],
  ["lambda x:Nat->Nat. x", "--language stlc"],
  ["\\(x : Nat). x", "--language stlc"],
  ["a = 1\n b = 2", "line 2 is indented, so it continues line 1"],
  ["a = 1 b = 2", "put `;` or a line break"],
  ["a =\nb = 2", "the item above is unfinished"],
  ["fact 0 = 1", "no patterns"],
  ["f (x) = 1", "no patterns"],
  ["letrec f x = x in f", "two words"],
  ["(a]", "expected `)`"],
  ["\\x f \\y. y", "expected `.`"],
  ["; it's 1 + 1", "comments start with --"],
  ["% note", "comments start with --"],
])("%j is refused: %s", (text, advice) => expect(() => read(text)).toThrow(advice));

it("a text without a term says what it has", () => {
  expect(read("id = \\x. x\n id 1").lack).toBe(
    "it defines 1 name and has no term (line 2 is indented, so it continues line 1)",
  );
});

describe("advice is true", () => {
  const advice = (text) => {
    const { items, scope } = read(text, prelude());
    return hintFor(items[0].term, items[0].term, scope);
  };

  it.each([
    ["a = \\u. b; b = 1; a", "move `b` above `a`"],
    ["\\u. b\nb = 1", "move its definition above this use"],
    ["a = \\u. b; b = \\u. a; a", "use each other"],
    ["\\u. let a = b; b = 1 in a", "does not reach this use"],
    ["\\n. n-1", "no subtraction"],
    ["\\𝑥. x", "did you mean `𝑥`"],
    ["\\f. 2 f", "--numerals church"],
  ])("%j: %s", (text, said) => {
    expect(advice(text)).toContain(said);
    expect(advice(text)).not.toMatch(/write `let rec/);
  });

  it("a plain application is not taken for a let", () => expect(advice("\\u. (\\w. w) w")).toBeUndefined());

  it.each([
    ["let rec f n = if (iszero n) one (f (pred n)) in f two", "`if` evaluates both branches"],
    ["fix (\\f n. iszero n one (mul n (f (pred n)))) two", "evaluates both branches"],
    ["let rec f n = if (iszero n) (\\u. one) (\\u. f n) 0 in f two", undefined],
    ["let rec f n = mul n (f n) in f two", undefined],
  ])("%s: %s", (text, said) => {
    const { items, scope } = read(text, prelude());
    expect(hintForLoop(undefined, items[0].term, scope)).toEqual(said && expect.stringContaining(said));
  });
});
