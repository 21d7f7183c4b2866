import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../workspace.js";

const example = (name) => readFileSync(join(root, "examples", name), "utf8");

/** Each ends in an integer. In While, that is the variable `answer`. */
export const PROGRAMS = {
  sum: ["while", "int n, answer; n = 3000000; while (n > 0) { answer = answer + n; n = n - 1; }"],
  collatz: [
    "while",
    `int start, n, answer;
     while (start < 10000) {
       start = start + 1; n = start;
       while (n != 1) { if (n % 2 == 0) { n = n / 2; } else { n = 3 * n + 1; } answer = answer + 1; }
     }`,
  ],
  fibonacci: ["ml", "let rec f (n : int) : int = if n < 2 then n else f (n - 1) + f (n - 2) in f 30"],
  queens: [
    "ml",
    `match (${example("queens.ml").replace("width = 6", "width = 14")}) with [] -> 0 | q :: rest -> q`,
  ],
  counter: [
    "ml",
    `let total = ref 0 in
     let rec go (n : int) : int = if n = 0 then !total else (total := !total + n; go (n - 1)) in go 1000000`,
  ],
};

/** Programs of size n, in three shapes. */
export const large = (n) => ({
  "While statements": ["while", `int x;\n${"x = x + 1;\n".repeat(n)}`],
  "nested While expression": ["while", `int x; x = ${"1 + (".repeat(n)}1${")".repeat(n)};`],
  "nested λ arguments": ["lambda", `${"(λx. x) (".repeat(n)}1${")".repeat(n)}`],
  "ml recursion": ["ml", `let rec f (n : int) : int = if n = 0 then 0 else n + f (n - 1) in f ${n}`],
});
