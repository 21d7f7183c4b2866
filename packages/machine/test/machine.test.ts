import {
  compile,
  initialState,
  layOutCode,
  leftApplicationHeight,
  printCode,
  printState,
  run,
  states,
} from "@coeval/machine";
import fc from "fast-check";
import { expect, it } from "vitest";
import { fuel, gist, openTerms, t } from "#testing/terms";

const codeOf = (text, options) => printCode(compile(t(text), options)).text;

it("indices count from 1", () => {
  expect(codeOf("(\\x. x) 0")).toBe("Clos(Var(1), Ret), Const(0), App");
  expect(codeOf("\\x y. x z")).toBe("Clos(Clos(Var(2), Free(z), App, Ret), Ret)");
});

it("the Nop scheme keeps the final App, and changes no outcome", () => {
  expect(codeOf("0 1", { nop: true })).toBe("Nop, Const(0), Const(1), App");
  fc.assert(
    fc.property(openTerms, (term) => {
      expect(gist(run(term, fuel(200), { nop: true }))).toEqual(gist(run(term, fuel(200))));
    }),
  );
});

it("the left application height counts only the left spine", () => {
  expect(["x", "\\x. x x", "a (b c d)", "a b c"].map((text) => leftApplicationHeight(t(text)))).toEqual([
    0, 0, 1, 2,
  ]);
});

it("the transitions are those of the table", () => {
  const rows = [...states(initialState(compile(t("(\\x. x) 0"))))].map((state) =>
    Object.values(printState(state, 80)),
  );
  expect(rows).toEqual([
    ["Clos(Var(1), Ret), Const(0), App", "ε", "ε"],
    ["Const(0), App", "(Var(1), Ret)[ε].ε", "ε"],
    ["App", "0.(Var(1), Ret)[ε].ε", "ε"],
    ["Var(1), Ret", "(ε; ε).ε", "0.ε"],
    ["Ret", "0.(ε; ε).ε", "0.ε"],
    ["ε", "0.ε", "ε"],
  ]);
});

it("code over lines is the same code, and fits the width", () => {
  const code = compile(t("let rec f n = iszero n one (mul n (f (pred n))) in f two"));
  const { text } = layOutCode(code, 70);
  expect(text.replace(/\s/g, "")).toBe(printCode(code).text.replace(/\s/g, ""));
  expect(Math.max(...text.split("\n").map((line) => line.length))).toBeLessThanOrEqual(70);
});
