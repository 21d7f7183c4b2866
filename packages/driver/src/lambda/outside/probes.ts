import type { Manners, Probes } from "@coeval/check";
import { app, constant, readTerm, type Term } from "@coeval/syntax";

const OMEGA = "((\\x. x x) (\\x. x x))";

const terms = (...texts: readonly string[]): Term[] => texts.map((text) => readTerm(text));

/** The commonest first. Each is tried with each terminator. */
const FORMS: readonly Manners[] = [
  {},
  { lambda: "λx. a" },
  { lambda: "lambda x. a" },
  { lambda: "\\x -> a" },
  { lambda: "^x. a" },
  { lambda: "fun x -> a" },
  { lambda: "fn x => a" },
  { lambda: "(lambda (x) a)", apply: "(a b)" },
  { lambda: "(\\x. a)", apply: "(a b)" },
  { lambda: "(λx. a)", apply: "(a b)" },
  { lambda: "\\x.a" },
  { lambda: "λx.a" },
  { lambda: "\\x.a", apply: "ab" },
  { lambda: "λx.a", apply: "ab" },
  { lambda: "(lambda x. a)", apply: "(a b)" },
  { lambda: "(lambda x a)", apply: "(a b)" },
  { lambda: "(λ (x) a)", apply: "(a b)" },
  { lambda: "(λ x . a)", apply: "(a b)" },
  { lambda: "\\x a" },
  { lambda: "\\x => a" },
  { lambda: "λx -> a" },
  { lambda: "x => a", apply: "a(b)" },
  { lambda: "x -> a" },
  { lambda: "lambda x: a", apply: "a(b)" },
  { lambda: "fun x => a" },
  { lambda: "lam x. a" },
  { lambda: "/x. a" },
  { lambda: "%x. a" },
  { lambda: "Lx. a" },
];

/** So many forms are common enough to be tried with a terminator before the rest are tried without. */
const COMMON = 7;

const ended = (forms: readonly Manners[], terminator: string): Manners[] =>
  forms.map((form) => ({ ...form, terminator }));

export const spellings: readonly Manners[] = [
  ...FORMS.slice(0, COMMON),
  ...ended(FORMS.slice(0, COMMON), ";"),
  ...FORMS.slice(COMMON),
  ...ended(FORMS.slice(0, COMMON), ";;"),
  ...ended(FORMS.slice(COMMON), ";"),
  ...ended(FORMS.slice(0, COMMON), "."),
];

/** `one` and `other` are two values that the program has. */
function shared(one: string, other: string): Pick<Probes<Term>, "harder" | "functions" | "loop" | "syntax"> {
  return {
    // The last two are too long for a line of a pretty-printer.
    harder: terms(
      "(\\x. x) (\\y. y)",
      `\\y. ${"y ".repeat(60)}`,
      `\\y. y ${"(\\z. z) (\\z. z y) ".repeat(6)}`,
    ),
    functions: {
      programs: terms(`(\\x. \\y. x) ${one}`, "\\z. z", "(\\f. f) (\\g. \\h. g h)"),
      code: readTerm("\\y. x"),
    },
    loop: readTerm(OMEGA),
    syntax: [
      { program: readTerm(`(\\x. \\y. y) ${one} ${other}`), remedies: [{ apply: "(a b)" }] },
      { program: readTerm(`(\\f. f ${one}) (\\y. y)`), remedies: [{ apply: "(a b)" }] },
      { program: readTerm(`(\\x1. \\x2. x2) ${one} ${other}`), remedies: [{ shortNames: true }] },
      { program: readTerm("\\x1. \\x2. x1 x2"), remedies: [{ shortNames: true }] },
    ],
  };
}

export const probes = (open: boolean): Probes<Term>[] => [
  {
    manners: {},
    // An error message may quote the first constant or the last, so the result is neither.
    values: terms("(\\x. \\y. y) 12 ((\\z. 58) 47)", "(\\x. x) 31", "96"),
    ...shared("47", "58"),
    wrong: terms("47 58", "(\\x. x 31) 62", "(\\f. 96 f) (\\z. z)", ...(open ? ["(\\x. x) y"] : [])),
    choices: terms("(\\x. 31) (47 58)", `${OMEGA} (47 58)`, `47 58 ${OMEGA}`, `47 ${OMEGA}`),
    withInteger: (n) => app(readTerm("\\x. x"), constant(n)),
  },
  {
    manners: { pure: true },
    values: terms("(\\x. \\y. y) (\\z. z z)", "(\\x. x) (\\y. \\z. y)", "\\x. x x"),
    ...shared("(\\z. z)", "(\\u. \\v. u)"),
    wrong: open ? terms("y (\\x. x)", "(\\x. x x) z") : [],
    choices: open ? terms("(\\x. \\z. z) y", `${OMEGA} y`, `y ${OMEGA}`) : [],
  },
];
