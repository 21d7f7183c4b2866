import { readFileSync } from "node:fs";
import { Meter, Random } from "@coeval/core";
import { defined } from "./defined.js";

/** A bundled language, or one of the folder beside this file. */
export const language = (name) =>
  defined(
    ["while", "ml", "lambda", "stlc"].includes(name)
      ? name
      : readFileSync(new URL(`languages/${name}.rules`, import.meta.url), "utf8"),
  );

/** What the prover makes of a program, without the run that it would be interrupting. */
export const evidenceOf = ({ plugin, read }, text, { semantics, effort = 800_000 } = {}) =>
  plugin.provers[0].prove(read(text), new Meter({ timeout: 600 }), effort, semantics);

export const systemOf = ({ plugin }) => plugin.proofSystems.find(({ name }) => name === "invariant");

/** Seeded programs of While, with nested loops, products and division. Many end late, or go wrong late. */
export function* whilePrograms(count, seed) {
  const random = new Random(seed);
  const variable = () => random.pick(["x", "y", "z"]);
  const number = () => random.pick([0, 1, 1, 2, 3, 5, -1, -2, 40, 300, -300, 2000]);
  const atom = () => (random.chance(0.65) ? variable() : `${number()}`);
  const sum = () => (random.chance(0.3) ? atom() : `${atom()} ${random.pick([..."++--*/%"])} ${atom()}`);
  const test = () => `${sum()} ${random.pick(["<", "<=", ">", ">=", "!=", "!=", "=="])} ${atom()}`;
  const step = (name) => `${name} = ${name} ${random.pick([..."+-"])} ${atom()};`;
  // No product of variables is assigned, since that makes integers too large to run on.
  const statement = (depth) => {
    if (depth > 0 && random.chance(0.2)) return `if (${test()}) { ${block(depth - 1)} } else { ${block(0)} }`;
    if (depth > 0 && random.chance(0.1)) return `while (${test()}) { ${block(0)} }`;
    return random.chance(0.65) ? step(variable()) : `${variable()} = ${sum().replace(/\* [xyz]/, "* 2")};`;
  };
  const far = () => random.pick([400, -400, 1500, -1500, 6000]);
  const trap = () =>
    random.pick([
      `if (${sum()} == ${far()}) { x = 1 / 0; }`,
      `print(1 / (${variable()} - ${far()}));`,
      `print(1 % (${variable()} / ${far()} - 1));`,
    ]);
  const block = (depth) => Array.from({ length: 1 + random.below(3) }, () => statement(depth)).join(" ");
  for (let n = 0; n < count; n++)
    yield `int x, y, z; x = ${number()}; y = ${number()}; z = ${number()}; while (${random.chance(0.5) ? test() : "true"}) { ${block(2)} ${trap()} }`;
}

/** Seeded programs of ml, over a counter, a list and a reference that are passed from call to call. */
export function* mlPrograms(count, seed) {
  const random = new Random(seed);
  const number = () => random.pick(["0", "1", "2", "3", "70", "(0 - 90)", "200"]);
  const atom = () => random.pick(["n", "n", "!r", "!c", "len l", "top l", "g n", number(), number()]);
  const sum = () => `(${atom()} ${random.pick(["+", "+", "-", "-", "/", "mod"])} ${atom()})`;
  const test = () =>
    `${random.chance(0.5) ? atom() : sum()} ${random.pick(["<", ">", "=", "="])} ${number()}`;
  const call = () =>
    `f ${random.pick(["(n + 1)", "(n - 1)", sum()])} ${random.pick(["l", "(n :: l)", "(1 :: l)", "(rest l)"])} ${random.pick(["r", "c", `(ref ${sum()})`])} ${random.pick(["g", "g", "(fun (x : int) -> g x + 1)"])}`;
  const effect = () => random.pick(["", "", `c := ${sum()}; `, "r := !r + 1; "]);
  const around = () => random.pick([call(), call(), `1 + ${call()}`, `try ${call()} with x -> x`]);
  for (let n = 0; n < count; n++)
    yield `let rec len (l : int list) : int = match l with [] -> 0 | x :: y -> 1 + len y in
      let top = fun (l : int list) -> match l with [] -> 0 | x :: y -> x in
      let rest = fun (l : int list) -> match l with [] -> l | x :: y -> y in
      let c = ref ${number()} in
      let rec f (n : int) : int = fun (l : int list) -> fun (r : int ref) -> fun (g : int -> int) ->
        if ${test()} then 0 else (${effect()}${around()}) in
      f ${number()} [] (ref 1) (fun (x : int) -> x)`;
}
