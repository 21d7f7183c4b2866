import { COUNTDOWN, UNSOUND } from "./gallery-rules.js";
import { BLANK, type Saved } from "./saved.js";
import { languageOf } from "./state.js";

export interface Example {
  readonly title: string;
  readonly note: string;
  readonly saved: Partial<Saved>;
}

const OMEGA = "delta = λx. x x\nomega = delta delta\n\n";
const Y = "Y = λf. (λx. f (x x)) (λx. f (λy. x x y))\n";

/** The page opens on the first. */
export const gallery: readonly [Example, ...Example[]] = [
  {
    title: "ω, the simplest loop",
    note: "Section 3: the derivation of its divergence is its own third premise.",
    saved: { program: `${OMEGA}omega\n` },
  },
  {
    title: "A term that evaluates",
    note: "Section 3: a finite derivation, with three premises for each call.",
    saved: { program: "(λx y. x) 1 2\n" },
  },
  {
    title: "Going wrong",
    note: "Section 3: no rule applies a constant, so this neither evaluates nor diverges.",
    saved: { program: "(λf. f 1) 0\n" },
  },
  {
    title: "An unused argument",
    note: "Section 7.1: it diverges, since arguments run first, and it coevaluates to 0 alone.",
    saved: { program: `${OMEGA}(λx. 0) omega\n` },
  },
  {
    title: "A loop hides an error",
    note: "Section 7.1: it diverges before it reaches 0 0, yet it coevaluates to nothing.",
    saved: { program: `${OMEGA}omega (0 0)\n` },
  },
  {
    title: "A context that grows",
    note: "Section 6: no term of the trace repeats, but one call does.",
    saved: { program: "triple = λx. x x x\n\ntriple triple\n" },
  },
  {
    title: "An open CPS term",
    note: "Section 7.3: only closed CPS terms are sure to coevaluate when they diverge.",
    saved: { program: `${OMEGA}omega x\n` },
  },
  {
    title: "The fixed point Y",
    note: "Section 8: with recursive types, even a fixed-point operator has a type.",
    saved: { program: `${Y}\nY\n` },
  },
  {
    title: "Filinski's term",
    note: "Section 8.2: it has a type but no value to coevaluate to, which refutes the paper's conjecture.",
    saved: {
      program: `${Y}F = λf x. (λg y. g y) (f x)\n\n-- These names only shorten what is shown.\nG = λg y. g y; W = λx. F (λy. x x y); H = λy. W W y\n\nY F 0\n`,
    },
  },
  {
    title: "On the machine",
    note: "Section 9.2: open the Machine tab, and watch a closure keep its environment.",
    saved: { program: "(λf. f 2) ((λx y. x) 1)\n" },
  },
  {
    title: "A recursion that works",
    note: "Is two even? Each number here is a function that picks the case for zero, or the case for a successor.",
    saved: {
      program: `true t f = t; false t f = f; not b = b false true
zero z s = z 0; one z s = s zero; two z s = s one

let rec even n = n (λu. true) (λp. not (even p)) in
even two
`,
    },
  },
  {
    title: "Counting for ever",
    note: "Beyond the paper: no call repeats, so the proof is by flow analysis.",
    saved: {
      program:
        "zero = λf x. x\nsucc = λn f x. f (n f x)\n\nlet rec count n = count (succ n) in\ncount zero\n",
    },
  },
  {
    title: "While: a loop that ends",
    note: "Euclid's algorithm. The language is the rules beside it, and nothing more.",
    saved: {
      language: "while",
      program:
        "int a, b;\na = 18;\nb = 12;\nwhile (a != b) {\n  if (a > b) { a = a - b; } else { b = b - a; }\n}\nprint(a);\n",
    },
  },
  {
    title: "While: a loop's invariant",
    note: "No state repeats, so the proof needs an invariant: a fact that holds each time the loop comes round.",
    saved: { language: "while", program: "int x;\nx = 1;\nwhile (x > 0) {\n  print(x);\n  x = x + 2;\n}\n" },
  },
  {
    title: "While: going wrong",
    note: "No rule divides by zero. The dashed line is over the premise that fails.",
    saved: { language: "while", program: "int x;\nprint(10 / x);\n" },
  },
  {
    title: "Simple types",
    note: "A small-step semantics and a type system. Its laws are progress and preservation.",
    saved: { language: "stlc", program: "(λx:int. plus x x) 21\n" },
  },
  {
    title: "ML: Landin's knot",
    note: "A loop with no let rec: the function calls whatever the reference holds, which is itself.",
    saved: {
      language: "ml",
      program:
        "let self = ref (fun (n : int) -> n) in\nself := (fun (n : int) -> print n; !self n);\n!self 7\n",
    },
  },
  {
    title: "ω, from rules",
    note: "The paper's rules for evaluation, as a file. Those for divergence are derived: see the Rules tab.",
    saved: { language: "lambda", program: "(λx. x x) (λx. x x)\n" },
  },
  {
    title: "A language to change",
    note: "Four rules. Add one for e * e, or make the count go up.",
    saved: { rules: COUNTDOWN, program: "count (1 + 2) + 40\n" },
  },
  {
    title: "A type system with a bug",
    note: "Some program has a type and yet goes wrong. Look for it, or press “Check the laws”. Then mend the rule.",
    saved: { rules: UNSOUND, program: "(if zero 0 then 1 else 2) + 3\n" },
  },
];

/** The first example in a language. */
export const startIn = (language: string): Saved =>
  gallery.map(({ saved }) => ({ ...BLANK, ...saved })).find((saved) => languageOf(saved) === language) ?? {
    ...BLANK,
    language,
  };
