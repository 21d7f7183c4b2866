import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundledLanguages } from "@coeval/languages";
import { latexOf, rulebookOf, textOf } from "@coeval/rulebook";
import { defineLanguage } from "@coeval/rules";
import { describe, expect, it } from "vitest";
import { scratch } from "#testing/cli";
import { needs } from "#testing/needs";

const ASCII = readFileSync(new URL("ascii.rules", import.meta.url), "utf8");
const sourceOf = (name) => bundledLanguages.get(name)?.text ?? ASCII;
const bookOf = (name, derived = true) => rulebookOf(defineLanguage(sourceOf(name)).definition, { derived });

const spelled = (book, formula) =>
  book
    .pieces(formula)
    .map(
      ({ text, subscript, primes = 0 }) => `${text}${subscript ? `[${subscript}]` : ""}${"′".repeat(primes)}`,
    )
    .join("");

it.each([
  ["Gamma |- exp_right : tau₂ -> nat", "Γ ⊢ exp[right] : τ[2] → nat"],
  ["{} |- \\x1'. exp''", "∅ ⊢ λx[1]′. exp′′"],
  ['lam x. n ==>* "#" x', "λ x. n ⟹* # x"],
  ["n1 <= n2 != 10", "n[1] ≤ n[2] ≠ 10"],
  ["exp ==>* ✗ by tau->n1", "exp ⟹* ✗ by tau->n1"],
])("%s is set as %s", (formula, expected) => {
  expect(spelled(bookOf("ascii"), formula)).toBe(expected);
});

it("a word is a keyword where the grammar says so, though it starts like a metavariable", () => {
  expect(
    bookOf("ml")
      .pieces("ref r")
      .map(({ kind }) => kind),
  ).toEqual(["keyword", "space", "metavariable"]);
});

it("braces that are terminals are not the empty map", () => {
  expect(spelled(bookOf("while"), "while (e) {}")).toBe("while (e) {}");
});

it("a subset's alternatives have the parentheses that they need", () => {
  const text = ASCII.replace("program exp", "v <: exp ::= (n && n) && n | n && (n && n)\nprogram exp");
  const { sorts } = rulebookOf(defineLanguage(text).definition);
  expect(sorts.find(({ kind }) => kind === "subset").alternatives).toEqual(["n && n && n", "n && (n && n)"]);
});

it("only the rules for divergence have a double line, and derived rules come only when asked for", () => {
  const kinds = (book) => [
    ...new Set(
      book.sections.flatMap(({ rules }) => rules.map(({ kind, coinductive }) => `${kind} ${coinductive}`)),
    ),
  ];
  expect(kinds(bookOf("lambda", false))).toEqual(["given false", "law false"]);
  expect(kinds(bookOf("lambda"))).toEqual(["given false", "law false", "diverges true", "wrong false"]);
});

it("the text of a definition is that definition, even with tabs between its premises", () => {
  const source = sourceOf("lambda")
    .replace(/(?<=\S) {5}(?=[a-z])/g, "\t")
    .replaceAll("\n", "\r\n");
  const { definition, language } = defineLanguage(source);
  expect(source).toContain("\t");
  expect(language.isDefinedBy(textOf(source, rulebookOf(definition)))).toBe(true);
});

describe.each(["ascii", ...bundledLanguages.keys()])("the LaTeX of %s", (name) => {
  it("has every rule, and a symbol for every character", () => {
    const book = bookOf(name);
    const latex = latexOf(book);
    expect(latex.match(/^\\coeval(Co)?Rule\{/gm)).toHaveLength(
      book.sections.flatMap(({ rules }) => rules).length,
    );
    expect(latex).not.toMatch(/U\+|[^\n -~]/);
  });
});

it.skipIf(!needs("pdflatex")).each(["ascii", "ml"])("the LaTeX of %s compiles, and fits the page", (name) => {
  const cwd = scratch();
  writeFileSync(join(cwd, "rules.tex"), latexOf(bookOf(name, name === "ascii")));
  const { status, stdout } = spawnSync("pdflatex", ["-interaction=nonstopmode", "-draftmode", "rules.tex"], {
    cwd,
    encoding: "utf8",
  });
  expect([status, stdout.match(/^!.*|Overfull.*/gm)]).toEqual([0, null]);
});
