import type { Flags } from "../arguments.js";

/** The flags that say how a program departs from the plain protocol. Each is the setting of that name in `Manners`. */
export const mannerFlags = {
  preamble: { value: "LINE", help: "send this to the interpreter each time that it starts; may be repeated" },
  prompt: { value: "TEXT", help: "the interpreter prints this when it is ready for a term" },
  prefix: { value: "TEXT", help: "put this before each term" },
  terminator: { value: "TEXT", help: "put this after each term" },
  lambda: {
    lambdaOnly: true,
    value: "TEMPLATE",
    help: "how the interpreter spells \\x. a, such as 'fun x -> a'",
  },
  apply: { lambdaOnly: true, value: "TEMPLATE", help: "how the interpreter spells a b, such as '(a b)'" },
  "short-names": { lambdaOnly: true, help: "the interpreter's names are single letters" },
  answer: {
    value: "PATTERN",
    help: "find the answer in the output by this regular expression, such as 'it = (.*)'",
  },
  function: { value: "PATTERN", help: "an answer that matches this is some function" },
  wrong: { value: "PATTERN", help: "output or errors that match this mean that the term goes wrong" },
  unknown: { value: "PATTERN", help: "output or errors that match this mean that the interpreter gave up" },
  stuck: { lambdaOnly: true, help: "accept the stuck term as the answer for one that goes wrong" },
  pure: { lambdaOnly: true, help: "leave out constants" },
  "max-integer": { value: "N", help: "leave out terms that meet an integer beyond N" },
  "any-order": { lambdaOnly: true, help: "leave out terms whose verdict depends on the order of evaluation" },
  "no-wrong": { help: "leave out terms that go wrong" },
} as const satisfies Flags;

/** The flags that mean nothing without `--exec`. */
export const execFlags: Flags = {
  adapt: { help: "with --exec, find out which of the flags below the interpreter needs" },
  jobs: {
    value: "N",
    help: "processes to run at once, if each term needs its own (default: twice the cores)",
  },
  ...mannerFlags,
};
