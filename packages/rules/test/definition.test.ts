import { bundledLanguages } from "@coeval/languages";
import { defineLanguage, derivedRules } from "@coeval/rules";
import { describe, expect, it } from "vitest";
import { defined, thrownBy } from "./defined.js";

const SUMS = `language sums
x : name
n : integer
σ : map x to n
e ::= n | x
    | e + e   @left 1
program e
semantics big-step: ∅ ⊢ e ⇓ n

judgment σ ⊢ e ⇓ n   @gives n

--------- number
σ ⊢ n ⇓ n

σ ⊢ e1 ⇓ n1   σ ⊢ e2 ⇓ n2   where n = n1 + n2
--------------------------------------------- add
σ ⊢ e1 + e2 ⇓ n
`;

function errorsIn(text) {
  try {
    defineLanguage({ name: "my.rules", text });
    return [];
  } catch ({ errors }) {
    return errors.map(({ location, problem }) => `${location.line}:${location.column}: ${problem}`);
  }
}

describe("a fault gets its line, its column and a remedy", () => {
  it.each([
    ["n = n1 + n2", "n = n1 + n3", /^15:44: `n3` has no value yet\n.*earlier premise/],
    [
      "σ ⊢ e2 ⇓ n2   where n = n1 + n2",
      "where n = n1 + n2   σ ⊢ e2 ⇓ n2",
      /^15:30: `n2` has no value yet\n.*put `σ ⊢ e2 ⇓ n2` before/,
    ],
    ["where n = n1 + n2", "where n1 + n2 = n", /^15:45: `n` has no value yet\n.*swap/],
    ["σ ⊢ n ⇓ n\n", "σ ⊢ n ⇓ n'\n", /^13:9: `n'` has no value yet/],
    [
      "e2 ⇓ n2 ",
      "e2 ⇓ σ(x)   where n2 = 0 ",
      /^15:26: `x` has no value yet, and a function cannot be matched/,
    ],
    ["σ ⊢ e1 ⇓ n1", "e1 ⇓ n1", /^15:1: this premise fits no judgment.*\n.*`σ ⊢ e ⇓ n`/],
    ["σ ⊢ e1 ⇓ n1", "σ ⊢ e1 → n1", /^15:8: this premise fits no judgment/],
    ["σ ⊢ e1 ⇓ n1", "σ ⊢ e1 ⇓ e2", /^15:10: .*`e2` is of the wrong sort for this place, which takes n/],
    ["n1   σ", "n1 σ", /^15:13: .*\n.*three spaces/],
    ["where n =", "n =", /^15:\d+: .*\n.*start it with `where`/],
    ["e1 + e2 ⇓ n\n", "e1 + e2 ⇓ n1 + n2\n", /^17:18: .*\n.*Arithmetic goes in a `where`/],
    ["σ ⊢ e1 ⇓ n1", "σ ⊢ e1[e2/x] ⇓ n1", /^15:10: .*\n.*is written `e\[x := v\]`/],
    ["σ ⊢ e1 ⇓ n1", "σ ⊢ e1[x ↦ e2] ⇓ n1", /^15:10: .*\n.*is written `e\[x := v\]`/],
    ["-- add", "-- add   where n1 > 0", /^16:53: .*move this condition above them/],
    ["-- add", "-- add   n1 ≠ 0", /^16:53: .*move this condition above them/],
    ["σ ⊢ n ⇓ n\n", "σ ⊢ n ⇓ size(σ)\n", /^13:9: .*\n.*`where n = size\(σ\)`/],
    ["n = n1 + n2", "n = n1 + n2 and n > 0", /^15:47: .*\n.*a `where` of its own/],
    ["σ ⊢ e1 ⇓ n1", "σ ⊢ e1   ⇓ n1", /^15:7: .*\n.*Three spaces, a tab or the end of the line end a premise/],
    ["σ ⊢ e1 ⇓ n1", "σ ⊢ e1 -> n1", /^15:\d+: .*\n {2}Write it in the form `σ ⊢ e ⇓ n`/],
    ["σ ⊢ n ⇓ n\n", "σ ⊢ n ⇓ n\n\nlaw l\n---\nσ ⊢ e ⇓ n or diverges\n", /three spaces on each side of `or`/],
    ["σ ⊢ e1 ⇓ n1", "σ ⊢ term ⇓ n1", /^15:5: `term` is neither a metavariable nor a terminal\n.*Declare/],
    ["where n = n1 + n2", "where n = e1 + σ", /^15:\d+: this `where` cannot be read/],
    ["map x to n", "map x to w", /^4:14: the sort `w` is not declared; add a line/],
    ["program e", "program q", /^7:9: the sort `q` is not declared/],
    ["program e", "program e\nv ⊂ q ::= n", /^8:5: the sort `q` is not declared/],
    ["program e", "program e\nv ⊂ v ::= n", /^8:5: a subset cannot be taken from itself/],
    ["program e", "program e\nl ::= n :: l", /^8:1: the sort l has no terms/],
    ["program e", "", /^1:1: nothing says what a program is/],
    ["x : name", "x : string", /^2:5: `string` is not a built-in sort/],
    ["x : name", "x, n : name\nm : boolean", /^4:1: the metavariable `n` is declared twice/],
    ["-- add", "-- number", /^16:47: the rule's name `number` is used twice; rename/],
    ["program e", "program e\nanalysis big-step: ∅ ⊢ e ⇓ n", /the name `big-step` is used twice/],
    ["program e", "program e\njudgment e ok", /^8:10: the judgment `e ok` has no rules; write one/],
    ["@gives n", "@gives x", /^10:29: `x` is not in the judgment/],
    ["@left 1", "@lfet 1", /^6:15: `@lfet` is not an annotation.*@left/],
    ["@left 1", "@left", /^6:16: @left takes a whole number/],
    ["@left 1", "@left 1\n | let x = e in e   @bind x in e", /^7:32: `e` stands twice.*e1 and e2/],
    ["n | x", "n | x | (e)", /^5:15: parentheses group in every sort/],
    ["n | x", "n | x |", /^5:13: an alternative is empty/],
    ["∅ ⊢ e", "σ ⊢ e", /^8:21: `σ` has no value yet\n.*Only the program/],
    ["n\n\n--------- number", "n\n--------- number", /^10:1: this declaration touches a rule/],
    ["σ ⊢ n ⇓ n\n\n", "σ ⊢ n ⇓ n\n", /^15:1: this paragraph has two lines of dashes/],
    ["language sums", "#sums", /^1:1: a comment starts with a # that stands alone/],
    ["language sums", "alias & for plus", /^1:13: no production or judgment has the terminal `plus`/],
  ])("%j as %j", (right, wrong, message) => {
    expect(SUMS).toContain(right);
    expect(errorsIn(SUMS.replace(right, wrong))).toContainEqual(expect.stringMatching(message));
  });

  it("for a rule with two readings, both", () => {
    const text = `${SUMS.replace("@left 1", "@left 1\n | e :: e   @right 1")}\n--- mixed\nσ ⊢ n :: n + n ⇓ n\n`;
    expect(errorsIn(text)).toEqual([
      expect.stringMatching(/^21:5: this has two readings.*\(n :: n\) \+ n.*@/s),
    ]);
  });

  it("and one run reports them all, but not what only follows from one", () => {
    const text = SUMS.replace("n1 + n2", "n1 + n3")
      .replace("-- add", "-- number")
      .replace("program e", "program e\njudgment e ok");
    expect(errorsIn(text).map((each) => each.split(":")[0])).toEqual(["8", "16", "17"]);
    expect(
      thrownBy(() => defineLanguage({ name: "my.rules", text })).match(/^my\.rules:\d+:\d+: .*\n.*\n.*\^$/gm),
    ).toHaveLength(3);
    expect(errorsIn(SUMS.replace("map x to n", "map x to w"))).toHaveLength(1);
    expect(errorsIn(SUMS.replaceAll("\n\n", "\n")).filter((each) => !each.includes("blank line"))).toEqual(
      [],
    );
  });

  it("whatever is cut out of a definition, it is read or refused with a located error", () => {
    const { text } = bundledLanguages.get("lambda");
    for (let at = 0; at < text.length; at += 7)
      expect(
        errorsIn(text.slice(0, at) + text.slice(at + 1 + (at % 5))).every((each) =>
          /^\d+:\d+: \S/.test(each),
        ),
      ).toBe(true);
  });
});

describe("past a limit, a definition is refused", () => {
  const many = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join("");
  it.each([
    ["262144 characters", " ".repeat(300_000)],
    ["500 productions", `p ::= k${many(501, (n) => `\n | k${n}`)}`],
    ["30 subsets", many(31, (n) => `v${n}v ⊂ e ::= n\n`)],
    ["1000 rules", many(1000, (n) => `--- r${n}\nσ ⊢ ${n} ⇓ 0\n\n`)],
    ["200 aliases", many(201, (n) => `alias plus${n} for +\n`)],
    ["20 comments", many(21, (n) => `comment rem${n}\n`)],
    ["40 premises", `${"where n = n   ".repeat(41)}\n--- long\nσ ⊢ n ⇓ n`],
    ["400 tokens", `--- long\nσ ⊢ ${"(".repeat(5000)}n${")".repeat(5000)} ⇓ n`],
  ])("%s", (limit, more) => expect(errorsIn(`${SUMS}\n${more}`).join()).toContain(`at most ${limit}`));
});

it("a file of very many lines that are no declarations gets its first errors", () =>
  expect(errorsIn("a\n".repeat(130_000))).toHaveLength(50));

describe("where the grammar has the symbols of a function", () => {
  const withRule = (rule) =>
    defined(`x : name
n : integer
σ : map x to v
e ::= x | n | [e] | λx. e   @bind x in e
    | e := e   @right 1
    | e + e    @left 2
    | e e      @left 3
v ⊂ e ::= n | λx. e
program e
semantics s: ∅["a" := 1] ⊢ e ⇓ e'
judgment σ ⊢ e ⇓ e'   @gives e'

${rule}`);

  it.each([
    ["a substitution is no application to a list", "---\nσ ⊢ (λx. e) v ⇓ e[x := v]", "(λb. b) 7", "7"],
    ["a sum of values is arithmetic", "where v = v1 + v2\n---\nσ ⊢ v1 + v2 ⇓ v", "3 + 4", "7"],
    ["also in an update", "where σ' = σ[x := σ(x) + 6]\n---\nσ ⊢ x ⇓ σ'(x)", "a", "7"],
    ["and in a test that fails", "where σ(x) + 1 ≠ 2\n---\nσ ⊢ x ⇓ 7", "a", "wrong"],
    ["and in one that holds", "where σ(x) + 1 = 2\n---\nσ ⊢ x ⇓ 7", "a", "7"],
    ["but a node where one can stand", "where e = σ(x) + 1\n---\nσ ⊢ x ⇓ e", "a", "1 + 1"],
    ["and dom(σ) is σ's keys", "where x ∉ dom(σ)\n---\nσ ⊢ x ⇓ 7", "b", "7"],
  ])("%s", (_, rule, program, result) => expect(withRule(rule).run(program)).toBe(result));
});

describe("the format", () => {
  it.each([
    ["any line ends and a byte-order mark", `\ufeff${SUMS.replaceAll("\n", "\r\n")}`],
    ["paragraphs in any order", SUMS.split("\n\n").reverse().join("\n\n")],
    ["indentation and comments", SUMS.replaceAll(/^(.+)$/gm, "  # above\n\t$1 # beside")],
    [
      "tabs, or a line each, between premises",
      SUMS.replace("n1   σ", "n1\tσ").replace("   where", "\nwhere"),
    ],
    [
      "subscripts, primes and words after a metavariable",
      SUMS.replaceAll("n1", "n₁′").replaceAll("n2", "n_right"),
    ],
    ["ASCII", SUMS.replaceAll("⊢", "|-").replaceAll("⇓", "=>").replaceAll("σ", "env").replace("∅", "{}")],
    ["a rule without a name", SUMS.replace(" add", "")],
  ])("takes %s", (_, text) => expect(defined(text).run("1 + 2 + 39")).toBe("42"));

  it("looks into a sort that only includes a map", () => {
    const text = `${SUMS.replace("judgment σ", "S ::= σ\njudgment S")}\nwhere n = S["a" := 7](x)\n---\nS ⊢ x ⇓ n`;
    expect(defined(text).run("a + 1")).toBe("8");
  });

  it("does arithmetic on a numeral that is also a terminal", () => {
    const text = `${SUMS.replace("n | x", "n | x | e * 2")}\nσ ⊢ e ⇓ n   where n' = n * 2\n---\nσ ⊢ e * 2 ⇓ n'`;
    expect(defined(text).run("21 * 2")).toBe("42");
  });

  it("lets # begin a program's comments, and quotes make a terminal", () =>
    expect(
      defined(`comment #\n${SUMS.replace("e + e", 'e "|" e').replace("e1 + e2", "e1 | e2")}`).run(
        "1 | 2 # | 3",
      ),
    ).toBe("3"));

  it("gives a law its inputs, and reads `diverges` as about the judgment before it", () => {
    const [law] = defined(`${SUMS}\nlaw total\nwhere x ∈ σ\n---\nσ ⊢ e ⇓ n   or   diverges\n`).definition
      .laws;
    expect(law.inputs.map(({ name }) => name)).toEqual(["x", "σ", "e"]);
    expect(law.claims.map(({ kind }) => kind)).toEqual(["judgment", "diverges"]);
    expect(law.claims[1].instance.inputs).toEqual(law.claims[0].inputs);
  });
});

describe("the derived rules", () => {
  const shown = (rules, kind, judgment = 0) =>
    derivedRules(defined(rules).definition)
      .filter((rule) => rule.kind === kind && rule.judgment.id === judgment)
      .map(({ premises, conclusion }) => `${premises.join("; ")} / ${conclusion}`);

  it("of lambda.rules are the paper's three for ⇒∞", () =>
    expect(shown("lambda", "diverges")).toEqual([
      "a1 ⇒∞ / a1 a2 ⇒∞",
      "a1 ⇒ v1; a2 ⇒∞ / a1 a2 ⇒∞",
      "a1 ⇒ v1; a2 ⇒ v2; where λx. b = v1; b[x := v2] ⇒∞ / a1 a2 ⇒∞",
    ]));

  it("of its →* are those of →∞, and of a step that never ends", () =>
    expect(shown("lambda", "diverges", 2)).toEqual(["a →∞ / a →*∞", "a → b; b →*∞ / a →*∞"]));

  it("say each way in which a rule can fail, and no way in which it cannot", () =>
    expect(shown("while", "wrong").filter((rule) => rule.endsWith("by divide"))).toEqual(
      [
        "σ ⊢ e1 ⇓ ✗",
        "σ ⊢ e1 ⇓ v; where v does not match n1",
        "σ ⊢ e1 ⇓ n1; σ ⊢ e2 ⇓ ✗",
        "σ ⊢ e1 ⇓ n1; σ ⊢ e2 ⇓ v; where v does not match n2",
        "σ ⊢ e1 ⇓ n1; σ ⊢ e2 ⇓ n2; where n2 = 0",
      ].map((premises) => `${premises} / σ ⊢ e1 / e2 ⇓ ✗ by divide`),
    ));
});
