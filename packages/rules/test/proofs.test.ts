import { readdirSync, readFileSync } from "node:fs";
import { Random } from "@coeval/core";
import { bundledLanguages } from "@coeval/languages";
import { describeStatement, prove, saveProof, verify } from "@coeval/workbench";
import { describe, expect, it } from "vitest";
import { defined } from "./defined.js";

function saved(rules, text, system) {
  const { bench, read } = defined(rules);
  return JSON.parse(saveProof(bench, prove(bench, read(text), { system })));
}

async function verdictOn(rules, proof) {
  const { bench, show } = defined(rules);
  const [result] = await verify(bench, JSON.stringify(proof));
  return result.valid ? describeStatement(result.statement, show) : `rejected: ${result.cause}`;
}

const CASES = [
  ["while", "int x; while (x < 2) { x = x + 1; }", "big-step", "evaluates to {x ↦ 2}"],
  ["while", "int x; while (true) { x = 1 - x; print(x); }", "big-step", "diverges"],
  ["while", "int x; while (true) { x = 1 - x; }", "small-step", "diverges"],
  ["while", "int x; if (x == 0) { x = 1 / x; } else { }", "big-step", "goes wrong"],
  ["lambda", "(λx. x x) (λx. x x)", "big-step", "diverges"],
  ["lambda", "(λf. f 1) 0", "small-step", "goes wrong"],
  ["stlc", "hd (cons 1 nil)", "small-step", "evaluates to 1"],
  ["ml", "let r = ref 1 in r := !r + 1; try raise !r with n -> n", "big-step", "evaluates to 2"],
];

it.each(CASES)("in %s, %s has a proof by %s that it %s", async (rules, text, system, claim) =>
  expect(await verdictOn(rules, saved(rules, text, system))).toBe(`${text} ${claim}`),
);

it("an analysis has a proof if it gives a result", async () => {
  expect(await verdictOn("stlc", saved("stlc", "λx:list. hd x", "type"))).toBe(
    "ε ⊢ λx:list. hd x : list → int",
  );
  const { bench, read } = defined("stlc");
  expect(prove(bench, read("hd 0"), { system: "type" })).toMatchObject({ found: false, answer: "no" });
});

describe("a tampered proof", () => {
  /** Changes one number, string or list anywhere in the steps or the terms. */
  function mutate(proof, random) {
    const copy = structuredClone(proof);
    const places = [];
    const visit = (parent) => {
      for (const [key, value] of Object.entries(parent)) {
        places.push([parent, key]);
        if (typeof value === "object") visit(value);
      }
    };
    visit(copy.proof);
    visit(copy.terms);
    const [parent, key] = random.pick(places);
    const alike = places.filter(
      ([other, name]) => typeof other[name] === typeof parent[key] && (name === key || Array.isArray(parent)),
    );
    const [other, name] = random.pick(alike);
    parent[key] =
      Array.isArray(parent[key]) && random.chance(0.5) ? parent[key].slice(1) : structuredClone(other[name]);
    return copy;
  }

  it.each(CASES)("in %s, of %s, is rejected or still proves something true", async (rules, text, system) => {
    const { bench, show, run } = defined(rules);
    const [proof, random] = [saved(rules, text, system), new Random(text.length)];
    let rejected = 0;
    for (let n = 0; n < 150; n++) {
      const [{ valid, statement }] = await verify(bench, JSON.stringify(mutate(proof, random)));
      if (!valid) rejected++;
      else
        expect(run(show(statement.program), { semantics: system })).toBe(
          statement.value ? show(statement.value) : statement.claim,
        );
    }
    expect(rejected).toBeGreaterThan(60);
  });

  const omega = () => saved("lambda", "(λx. x x) (λx. x x)", "big-step");

  it("that closes a cycle by an inductive rule is rejected", async () => {
    const proof = omega();
    const [root] = proof.proof.steps;
    Object.assign(root, {
      rule: "app",
      conclusion: { judgment: 0, inputs: root.conclusion.inputs, outputs: ["0"] },
    });
    expect(await verdictOn("lambda", proof)).toMatch(
      /rejected: it depends on itself, but the rule app is inductive/,
    );
  });

  it("that says that a loop goes wrong, because it does, is rejected", async () => {
    const proof = omega();
    Object.assign(proof.proof.steps[0], { rule: "✗" }).conclusion.is = "wrong";
    expect(await verdictOn("lambda", proof)).toMatch(/rejected: it depends on itself/);
  });

  it("that takes one failing rule for going wrong is rejected", async () => {
    const proof = saved("while", "if (false) { } else { }", "big-step");
    const [root] = proof.proof.steps;
    Object.assign(root, {
      rule: "✗ no rule",
      premises: root.premises.slice(0, 1),
      conclusion: { judgment: 1, inputs: root.conclusion.inputs, is: "wrong" },
    });
    expect(await verdictOn("while", proof)).toMatch(/rejected: .*if-false is not shown to fail/);
  });

  it("that starts from another store is rejected", async () => {
    const proof = saved("while", "int x; x = 1;", "big-step");
    proof.proof.root = proof.proof.steps.find(({ rule }) => rule === "assign").id;
    expect(await verdictOn("while", proof)).toMatch(/rejected: the root must be the goal of big-step/);
  });

  it("whose names are other text is rejected", async () => {
    const text = JSON.stringify(saved("lambda", "λqq. qq", "big-step")).replaceAll('"qq"', '"x. 0 diverges"');
    expect(await verdictOn("lambda", JSON.parse(text))).toMatch(/rejected: .*is not a name/);
  });
});

it("a proof about other rules is rejected, but other comments and line ends make no other rules", async () => {
  const { text } = bundledLanguages.get("while");
  const program = "int x; x = 2 + 2;";
  const other = text.replace("n = n1 + n2", "n = n1 * n2");
  expect(await verdictOn("while", saved(other, program))).toMatch(/rejected: it is about other rules/);
  expect(await verdictOn("while", saved(`# mine\n${text.replaceAll("\n", "\r\n")}`, program))).toMatch(
    /evaluates to/,
  );
});

it("the check of a rule instance shares only the model and terms with the engine", () => {
  const folder = new URL("../src/proof/", import.meta.url);
  const imports = readdirSync(folder).flatMap((name) => [
    ...readFileSync(new URL(name, folder), "utf8").matchAll(/from "\.\.\/(\w+)/g),
  ]);
  expect(new Set(imports.map(([, from]) => from))).toEqual(new Set(["model", "terms"]));
});
