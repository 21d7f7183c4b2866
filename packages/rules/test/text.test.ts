import { bundledLanguages } from "@coeval/languages";
import { describe, expect, it } from "vitest";
import { identical } from "../src/terms/order.js";
import { Layout } from "../src/text/layout.js";
import { Syntax } from "../src/text/syntax.js";
import { defined, echo, termsOf, thrownBy } from "./defined.js";

const OPERATORS = `x : name
n : integer
e ::= x | n
    | e !        @left 10
    | e e        @left 9
    | e ^ e      @right 8
    | -e         @right 7
    | e * e      @left 6
    | e - e      @left 5
    | e < e      @none 4
    | e ?        @left 3
    | fn x => e`;
const DANGLING = "x : name\ne ::= x | if e then e\n | if e then e else e";
const MIXED = "x : name\ne ::= x\n | e + e   @left 1\n | e :: e   @right 1";

/** With every grouping shown. */
const grouped = ({ definition, read }, text) =>
  new Layout(definition.grammar).write(read(text).term, { enclose: () => true }).text;

describe("a printed term reads back as itself", () => {
  const languages = [
    ...[...bundledLanguages.keys()].map((name) => [name, () => defined(name)]),
    ["operators of every fixity", () => echo(OPERATORS)],
    ["a dangling else", () => echo(DANGLING)],
    ["left and right at one level", () => echo(MIXED)],
    [
      "tokens that could fuse",
      () => echo("comment --\nx : name\ne ::= x | -e | e+e | e++ | e.x | <e> | e<<e"),
    ],
  ];
  it.each(languages)("in %s, for every sort", (_, make) => {
    const { grammar } = make().definition;
    const syntax = new Syntax(grammar);
    for (const sort of grammar.sorts.filter(({ metavariables }) => metavariables.length > 0)) {
      for (const term of termsOf(sort, sort.kind === "syntax" ? 120 : 20)) {
        const { text } = syntax.print(term);
        expect(
          identical(syntax.read({ name: "printed", text }, term.production?.sort ?? sort), term),
          text,
        ).toBe(true);
      }
    }
  });

  it("with negative integers, where the grammar has no minus of its own", () => {
    const { definition, read, show } = defined("stlc");
    for (const term of termsOf(definition.program.sort, 100, { integers: [-1, -(10n ** 20n)] }))
      expect(identical(read(show({ term })).term, term)).toBe(true);
  });
});

describe("levels", () => {
  it.each([
    ["a - b - c * d", "(a - b) - (c * d)"],
    ["a ^ b ^ c", "a ^ (b ^ c)"],
    ["f a b!", "(f a) (b !)"],
    ["-2 ^ 2", "-(2 ^ 2)"],
    ["f -1", "f - 1"],
    ["a ^ -b * c", "(a ^ (-b)) * c"],
    ["f fn x => x y - z", "f (fn x => ((x y) - z))"],
    ["a - b ? * c", "((a - b) ?) * c"],
  ])("%s is %s", (text, meaning) => expect(grouped(echo(OPERATORS), text)).toBe(meaning));

  it("@none does not chain", () =>
    expect(thrownBy(() => echo(OPERATORS).read("a < b < c"))).toMatch(/1:7: .*found `<`.*parentheses/));

  it("leave out the parentheses that are not needed, and keep the production's spacing", () => {
    expect(echo(OPERATORS).run("((a-b))-((c*d))-(e-f)")).toBe("a - b - c * d - (e - f)");
    expect(echo(DANGLING).run("if (a) then (if b then (c)) else (d)")).toBe("if a then (if b then c) else d");
    const { read, show } = defined("while");
    expect(show(read("int a,b ;a=- ( b+1 ) ;if(a>0){}"))).toBe("int a, b; a = -(b + 1); if (a > 0) { }");
  });
});

describe("a text with two readings", () => {
  it("shows both, and the annotation that settles it", () => {
    const message = thrownBy(() => echo(MIXED).read("a :: b + c"));
    expect(message).toContain("    (a :: b) + c\n");
    expect(message).toContain("    a :: (b + c)\n");
    const [, annotation, production] = /with `(@.*?)` on `(.*?)`/.exec(message);
    const mended = MIXED.replace(
      new RegExp(`(${production.replace("+", "\\+")}) +@.*`),
      `$1   ${annotation}`,
    );
    expect(message).toContain(`readings:\n    ${grouped(echo(mended), "a :: b + c")}\n`);
  });

  it("is so for a dangling else, until the longer production has the higher level", () => {
    const text = "if a then if b then c else d";
    expect(thrownBy(() => echo(DANGLING).read(text))).toMatch(
      /two readings.*`@right 1` on `if e then e else e`/s,
    );
    expect(grouped(echo(`${DANGLING}   @right 1`), text)).toBe("if a then (if b then c else d)");
  });

  it("names both productions where they look alike", () =>
    expect(thrownBy(() => echo("n : integer\nv ::= n | (v, v)\ne ::= v | (e, e)").read("(1, 2)"))).toMatch(
      /by `\(v, v\)` of v.*subset/s,
    ));

  it("is reported at once, however many readings the whole text has", () =>
    expect(thrownBy(() => echo(MIXED).read(`${"a :: ".repeat(400)}${"a + ".repeat(400)}a`))).toContain(
      "two readings",
    ));
});

describe("tokens", () => {
  const { run, read } = defined("while");

  it("are split by longest match, and a keyword may begin a name", () =>
    expect(run("int iffy,whilst;iffy=1;whilst=--iffy;if(iffy<=whilst){iffy=-2;}")).toBe(
      "{iffy ↦ -2, whilst ↦ 1}",
    ));

  it("may be apart by comments, any line end, and any space", () =>
    expect(run("\ufeffint\u00a0x; // one\r\nx /* two\r */ = 1;\u2028\x1a")).toBe("{x ↦ 1}"));

  it("may be names that JavaScript treats specially", () =>
    expect(run("int __proto__, constructor; __proto__ = 1;")).toBe("{__proto__ ↦ 1, constructor ↦ 0}"));

  it.each([
    ["int while;", "1:5: expected a name"],
    ["int x; x = 1", "1:13: expected `;` or an operator, found the end"],
    ["int x;\n/* open", "2:1: this comment is never closed by `*/`"],
    ["int x; x = $;", "1:12: `$` is not a symbol of the language"],
    ["int caf\ufffd;", "1:8: this is not text in UTF-8 or UTF-16"],
    ["", "1:1: expected"],
  ])("%j is refused with its place", (text, message) =>
    expect(thrownBy(() => read(text))).toContain(message),
  );

  it("a place of a subset takes only its members", () =>
    expect(thrownBy(() => echo("n : integer\ne ::= n | e + e | [v]\nv ⊂ e ::= n").read("[1 + 2]"))).toContain(
      "1:2: expected a term of the sort v, found `1 + 2`",
    ));

  it("a numeral that is a terminal is still an integer elsewhere", () =>
    expect(echo("n : integer\ne ::= n | e.1 | e.2").run("2.1.2")).toBe("2.1.2"));
});

it("a result may have = or : for ↦, and its keys in any order", () => {
  const { grammar, judgments } = defined("while").definition;
  const syntax = new Syntax(grammar);
  const sorts = judgments[1].outputs.map(({ sort }) => sort);
  const read = (text) => syntax.print(syntax.readResult({ name: "answer", text }, sorts)).text;
  expect(read("{b=-2, a: 1, c ↦ 3}")).toBe("{a ↦ 1, b ↦ -2, c ↦ 3}");
  expect(thrownBy(() => read("{a = 1, a = 2}"))).toContain("a key twice");
});

describe("grammars unlike the bundled ones", () => {
  const SCHEME = "x : name\ne ::= x | 'x | (e es)\nes ::= e | e es";
  it.each([
    ["a production's parentheses come before a group", SCHEME, "(f (g a) (g (h a b)))"],
    ["a prime can start a production", SCHEME, "(f 'a)"],
    ["without names, a word is split", "e ::= S | K\n | e e   @left 1", "SK(KS)", "S K (K S)"],
    ["without integers, a numeral is split", "e ::= ε | 0e | 1e", "1011ε"],
    [
      "a weak -e still comes before a negative integer",
      "n : integer\ne ::= n | -e\n | e * e   @left 1",
      "2 * -1",
      "2 * (-1)",
    ],
    ["quotes can hold a quote, or several words", 'x : name\ne ::= """x""" | if e "end if"', 'if "a" end if'],
    ["a closed term is enclosed if it must be", "x : name\ne ::= x | e! | <e!", "(<a!)!"],
    ["a term reads back in the widest sort", "e ::= d | +d\nd ::= Z | e?", "(+Z)?"],
  ])("%s", (_, grammar, text, printed = text) => expect(echo(grammar).run(text)).toBe(printed));
});
