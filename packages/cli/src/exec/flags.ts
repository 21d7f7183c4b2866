import type { Flags } from "../arguments.js";

/** The flags that say how a program departs from the plain protocol. Each is the setting of that name in `Manners`. */
export const mannerFlags = {
  preamble: { value: "LINE", help: "send this to each process before any term; may be repeated" },
  prompt: { value: "TEXT", help: "it prints this when it is ready for a term" },
  prefix: { value: "TEXT", help: "put this before each term" },
  terminator: { value: "TEXT", help: "put this after each term" },
  lambda: { lambdaOnly: true, value: "TEMPLATE", help: "how it spells \\x. a, such as 'fun x -> a'" },
  apply: { lambdaOnly: true, value: "TEMPLATE", help: "how it spells a b, such as '(a b)'" },
  "short-names": { lambdaOnly: true, help: "its names are single letters" },
  answer: { value: "PATTERN", help: "find the answer in its output, as with 'it = (.*)'" },
  function: { value: "PATTERN", help: "an answer that matches this is some function" },
  wrong: { value: "PATTERN", help: "output or errors that match this mean that the term goes wrong" },
  unknown: { value: "PATTERN", help: "output or errors that match this mean that it gave up" },
  stuck: { lambdaOnly: true, help: "it answers a term that goes wrong with the stuck term" },
  pure: { lambdaOnly: true, help: "leave out constants" },
  "max-integer": { value: "N", help: "leave out terms that meet an integer beyond N" },
  "any-order": { lambdaOnly: true, help: "leave out terms whose verdict depends on the order of evaluation" },
  "no-wrong": { help: "leave out terms that go wrong" },
} as const satisfies Flags;

/** The flags that mean nothing without `--exec`. */
export const execFlags: Flags = {
  adapt: { help: "with --exec, find how the program reads and answers, and print the flags for that" },
  jobs: {
    value: "N",
    help: "run so many at once, if each term needs its own process (default: twice the cores)",
  },
  ...mannerFlags,
};
