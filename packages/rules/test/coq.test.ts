import { createBench, prove, render } from "@coeval/workbench";
import { describe, expect, it } from "vitest";
import { Identifiers, identifier } from "../src/coq/identifiers.js";
import { inComment } from "../src/coq/quoting.js";
import { coqOf, coqOfInvariant, exportOf, languageOf } from "./coq-files.js";

const withGrammar = (grammar) =>
  `language mine\nn : integer\n${grammar}\nprogram n\nsemantics run: n ⇓ σ\njudgment n ⇓ σ   @gives σ\n\n`;

describe("rules in Coq", () => {
  it("lambda.rules has the paper's three rules for evaluation, and its three for divergence", () => {
    const text = exportOf("lambda").rules();
    const constructors = (head) =>
      [...new RegExp(`^${head} :[^]*?\\.$`, "m").exec(text)[0].matchAll(/^ {2}\| (\S+)/gm)].map(
        ([, name]) => name,
      );
    expect(constructors("Inductive eval")).toEqual(["const", "fun_", "app"]);
    expect(constructors("CoInductive eval_diverges")).toEqual(["app_inf1", "app_inf2", "app_inf3"]);
  });

  it("a repeated metavariable is repeated in Coq, unless its terms may have binders", () => {
    expect(exportOf("stlc").rules()).toContain("has_type Γ e1 (τ_arrow τ1 τ2) -> has_type Γ e2 τ1 ->");
    expect(exportOf("system-f").rules()).toContain("equal_τ [] τ1' τ1 = true");
  });

  it("only the judgments that can emit have events", () => {
    const text = exportOf("while").rules();
    expect(text).toMatch(/^Inductive eval_e : .* -> sort_v -> Prop :=$/m);
    expect(text).toMatch(/^Inductive eval_s : .* -> list Z -> Prop :=$/m);
  });

  it("a rule that is an identifier already keeps its name, and the others give way", () => {
    const text = exportOf("clashes").rules();
    expect(text).toMatch(/\| a_b : .*\n.*Qed/);
    expect(text).toContain("| a_b_ :");
    expect(text).toContain("(* a.b *)\n  | a_b_2 :");
  });

  it.each([
    ["σ : map n to σ", "∅", "holds maps of its own sort"],
    ["ρ : map n to n\nσ : map ρ to n", "∅[∅ := n]", "keys of a map hold maps"],
  ])("%j is beyond the export, which says why without being given a proof", (grammar, result, why) => {
    const rules = `${withGrammar(grammar)}--- only\nn ⇓ ${result}\n`;
    expect(exportOf(rules).refusal()).toContain(why);
    expect(exportOf(rules).plugin.renderers[0].refusal()).toContain(why);
    expect(() => exportOf(rules).rules()).toThrow(why);
    expect(() => coqOf(rules, "run", "1")).toThrow(why);
  });

  it.each(["lambda", "while", "stlc", "ml"])("%s is within it", (name) => {
    expect(exportOf(name).refusal()).toBeUndefined();
  });
});

describe("users' text", () => {
  it.each([
    ["if-true", "if_true"],
    ["β", "β"],
    ["T-App'", "T_App'"],
    ["1", "r1"],
    ["*). Axiom a : False. (*", "times_Axiom_a_False_times"],
    ["𝔸", "u1d538"],
    ['"', "r"],
  ])("%s is the identifier %s", (text, expected) => {
    expect(identifier(text)).toBe(expected);
  });

  it("takes no keyword, no name twice, and none of an induction principle", () => {
    const names = new Identifiers();
    const taken = [names.take("fun"), names.take("fun"), names.take("a_ind"), names.takeForType("a")];
    expect(taken).toEqual(["fun_", "fun_2", "a_ind", "a_"]);
  });

  it.each(["*)", "(*", "(*)", "((**))", '"', "a\n*\u0000)"])(
    "%j neither opens nor closes anything in a comment",
    (text) => {
      expect(inComment(text)).not.toMatch(/\(\*|\*\)|"|\n/);
    },
  );
});

describe("proofs in Coq", () => {
  it("are under the semantics that was asked for, and state the events", () => {
    const text = coqOf("while", "small-step", "print(1); print(2);");
    expect(text).toContain("Definition events : list Z := [1; 2].");
    expect(text).toContain("Theorem program_evaluates : small_step program result events.");
  });

  it("use nothing that Rocq 9 deprecates and Coq 8.16 can do without", () => {
    const text = coqOfInvariant(
      "ml",
      "machine",
      "let rec f (r : int ref) : int = f (ref (!r + 1)) in f (ref 0)",
    );
    expect(text).toMatch(/Set Warnings "-deprecated-from-Coq".\nFrom Coq Require/);
    expect(text).not.toMatch(/^\s*(Require|Notation \w|Admitted|Axiom)/m);
  });

  it("are the same each time that they are written", () => {
    const { language, plugin, read } = languageOf("stlc");
    const bench = createBench(language, [plugin, exportOf("stlc").plugin]);
    const proved = prove(bench, read("1 2"));
    expect(render(bench, proved, "coq")).toBe(render(bench, proved, "coq"));
  });

  it("refuse an integer that Coq would be too slow to read", () => {
    expect(() => coqOf("while", "big-step", `print(${"9".repeat(3001)});`)).toThrow("over 3000 digits");
  });

  it("refuse a term whose sharing Coq would lose in a substitution", () => {
    const doubled = `${"d (".repeat(30)}0${")".repeat(30)}`;
    expect(() => coqOf("lambda", "big-step", `(\\d. ${doubled}) (\\x. \\k. k x x)`)).toThrow("as trees");
  });
});
