import { defaultBudget } from "@coeval/core";
import type { Flags } from "./arguments.js";
import type { Needs } from "./bench.js";
import type { Operands } from "./choice.js";
import type { Command, LambdaCommand } from "./command.js";
import { execFlags } from "./exec/flags.js";

interface Description extends Needs {
  readonly summary: string;
  /** What follows the options. A command without this takes no operand. */
  readonly operands?: string;
  /** Programs, unless this says otherwise. Their extensions may choose the language. */
  readonly operandsAre?: Operands;
  readonly flags: Flags;
  readonly example: string;
}

/** Each command loads only when it is asked for. */
export type Entry = Description &
  ({ readonly load: () => Promise<Command> } | { readonly loadForLambda: () => Promise<LambdaCommand> });

/** Every command knows it, so that one which only λ-terms have can say so. */
export const languageFlag: Flags = {
  language: {
    value: "NAME|FILE.rules",
    help: "a bundled language, or your own (default: by the file's extension, else λ)",
  },
};
const json: Flags = { json: { help: "print one JSON object a line" } };
const plugin: Flags = {
  plugin: { value: "MODULE", help: "load a plugin from a file or a package; may be repeated" },
};
const reading: Flags = {
  prelude: { lambdaOnly: true, help: "define the paper's terms and the usual encodings" },
  numerals: {
    lambdaOnly: true,
    value: "church|scott",
    help: "read digits as numerals, and not as constants",
  },
  "single-letters": { lambdaOnly: true, help: "read \\xy.xy as \\x y. x y" },
};
const unfold: Flags = {
  unfold: { lambdaOnly: true, help: "show every step of a let rec, and not one for each unfolding" },
};
const maxLength: Flags = { "max-length": { value: "N", help: "cut a printed term after N characters" } };
const limits: Flags = {
  fuel: { value: "N", help: `β-steps, or goals, for each run (default ${defaultBudget.fuel})` },
  timeout: { value: "SECONDS", help: `time for each run (default ${defaultBudget.timeout})` },
  memory: { value: "MB", help: `live data for each run (default ${defaultBudget.memory})` },
};

const onTerms = (flags: Flags): Pick<Entry, "operands" | "flags"> => ({
  operands: "FILE… | - | -e TERM",
  flags: {
    ...flags,
    expression: { short: "e", value: "TERM", help: "read this text as a file; may be repeated" },
    term: { value: "N", help: "take only the N-th term of the input" },
    ...reading,
    ...json,
    ...maxLength,
    ...limits,
    ...plugin,
  },
});

export const catalogue: ReadonlyMap<string, Entry> = new Map(
  Object.entries<Entry>({
    run: {
      summary: "say whether a term evaluates, diverges or goes wrong",
      ...onTerms({
        semantics: { value: "NAME", help: "use this semantics alone, without the provers" },
        depth: { lambdaOnly: true, value: "N", help: "the denotational computation at recursion depth N" },
        decode: {
          lambdaOnly: true,
          value: "church|scott|bool",
          help: "show an encoded result as a number or a truth value",
        },
      }),
      example: "coeval run --prelude --decode church -e 'mul two three'",
      load: () => import("./commands/run.js"),
    },
    compare: {
      summary: "run every semantics side by side",
      ...onTerms({
        semantics: { value: "A,B", help: "compare only these" },
        via: { value: "A,B", help: "transform the term first, as with cps, and compare with the source too" },
      }),
      example: "coeval compare --prelude -e '(\\x. 0) omega'",
      load: () => import("./commands/compare.js"),
    },
    trace: {
      summary: "list the terms of a reduction, or the events that a program emits",
      ...onTerms({
        semantics: { value: "NAME", help: "big-step (the default) or small-step" },
        take: {
          value: "N",
          help: "stop after N terms (default: 200 on a terminal, 10000 in JSON, else all)",
        },
        parentheses: { lambdaOnly: true, help: "show all parentheses" },
        ...unfold,
      }),
      example: "coeval trace --take 3 -e '(\\x. x x x) (\\x. x x x)'",
      load: () => import("./commands/trace.js"),
    },
    normalise: {
      summary: "give the β-normal form, by normal order",
      ...onTerms({ to: { value: "TERM", help: "ask whether this term has the same normal form" } }),
      example: "coeval normalise --prelude -e 'plus two three'",
      loadForLambda: () => import("./commands/normalise.js"),
    },
    reduce: {
      summary: "answer for infinite, safe, finite and co-reduction",
      ...onTerms({ to: { value: "TERM", help: "ask whether it reduces, and coreduces, to this term" } }),
      example: "coeval reduce --prelude --to 1 -e '(\\x. 0) omega'",
      loadForLambda: () => import("./commands/reduce.js"),
    },
    coevaluate: {
      summary: "say to what a term coevaluates",
      ...onTerms({
        to: { value: "TERM", help: "ask about this one value" },
        semantics: { value: "closures", help: "use the rules with environments (section 9.1)" },
      }),
      example: "coeval coevaluate --prelude -e '(\\x y. x) omega'",
      loadForLambda: () => import("./commands/coevaluate.js"),
    },
    type: {
      summary: "infer the principal type, with recursive types",
      ...onTerms({
        check: {
          lambdaOnly: true,
          value: "TYPE",
          help: "ask whether the term has this type, whose variables are rigid",
        },
      }),
      example: "coeval type --check 'mu a. a -> int' -e '\\x. x x'",
      load: () => import("./commands/type.js"),
    },
    cps: {
      summary: "transform a term to continuation-passing style",
      ...onTerms({}),
      example: "coeval cps -e '(\\x. x) 0'",
      loadForLambda: () => import("./commands/cps.js"),
    },
    compile: {
      summary: "show a term's machine code, and its transitions",
      ...onTerms({
        run: { help: "run the code, and show each state" },
        nop: { help: "put Nop before each application (section 9.3)" },
        take: { value: "N", help: "show at most N states (default 1000, or 40 of a loop)" },
      }),
      example: "coeval compile --run -e '(\\x. x) 0'",
      loadForLambda: () => import("./commands/compile.js"),
    },
    prove: {
      summary: "show or save the proof of a term's verdict",
      ...onTerms({
        format: {
          value: "FORMAT",
          help: "text (the default), svg, dot, json, coq, latex, beamer, latex-fragment, ebproof or mathpartir",
        },
        ...unfold,
        width: { value: "N", help: "the page's width in characters; a wider page is split less" },
        slide: { help: "draw the derivation in one piece, folded to fit a slide" },
        depth: { value: "N", help: "draw N levels of rules, and fold the premises above them" },
        "no-captions": { help: "leave out the title and the sentences around the picture" },
        "no-rule-names": { help: "leave out the name beside each rule" },
        semantics: {
          value: "NAME",
          help: "a proof system, such as big-step, small-step or types; `coeval plugins` lists them",
        },
      }),
      example: "coeval prove --prelude --format svg -e omega",
      extras: true,
      load: () => import("./commands/prove.js"),
    },
    verify: {
      summary: "check a proof that was saved as JSON",
      operands: "FILE… | -",
      operandsAre: "saved files",
      flags: { ...json, ...maxLength, ...limits, ...plugin },
      example: "coeval prove --format json -e '0 0' | coeval verify -",
      load: () => import("./commands/verify.js"),
    },
    check: {
      summary: "test the paper's laws on all plugins, or test another implementation",
      operands: "[FILE… | -e TERM]",
      flags: {
        exec: {
          value: "COMMAND",
          help: "test this program, which answers one term a line; {} stands for a file with the term",
        },
        open: { lambdaOnly: true, help: "with --exec, send terms with free variables too" },
        law: { value: "A,B", help: "test only these laws, or the laws of these parts" },
        list: { help: "list the laws" },
        seed: { value: "N", help: "the seed of the samples (default 1)" },
        cases: { value: "N", help: "try exactly N cases, however long that takes" },
        seconds: { value: "N", help: "otherwise, stop after this time at the latest (default 8)" },
        "keep-going": { help: "go on after a law has failed" },
        junit: { value: "FILE", help: "also write the result as JUnit XML" },
        expression: { short: "e", value: "TERM", help: "try this term, and no samples; may be repeated" },
        ...reading,
        ...json,
        ...limits,
        timeout: { value: "SECONDS", help: "time for each run or answer (default 1.5)" },
        ...plugin,
        ...execFlags,
      },
      example: "coeval check --exec 'python3 examples/interpreter.py'",
      extras: true,
      timeout: 1.5,
      load: () => import("./commands/check.js"),
    },
    census: {
      summary: "classify every closed term of a size",
      operands: "--size N | --merge FILE…",
      operandsAre: "saved files",
      flags: {
        size: { value: "N", help: "the number of nodes" },
        constants: { help: "allow the constant 0" },
        holdouts: { value: "FILE", help: "write the undecided terms to this file" },
        shard: { value: "I/N", help: "do only part I of N, from 1, and print it as JSON" },
        merge: { help: "add up the shards in these files or folders" },
        out: { value: "DIR", help: "keep finished shards here, and resume from them" },
        jobs: { value: "N", help: "threads (default: all cores)" },
        ...json,
        ...limits,
        ...plugin,
      },
      example: "coeval census --size 12 --constants",
      loadForLambda: () => import("./commands/census.js"),
    },
    rules: {
      summary: "show a language's rules, as text, LaTeX or Coq",
      operands: "[NAME | FILE.rules]",
      operandsAre: "a language",
      flags: {
        derived: { help: "add the rules for divergence and for going wrong" },
        format: { value: "FORMAT", help: "text (the default), latex or coq" },
      },
      example: "coeval rules --language lambda --derived",
      load: () => import("./commands/rules.js"),
    },
    repl: {
      summary: "work with terms and definitions, one input at a time",
      operands: "[FILE…]",
      flags: { ...reading, ...maxLength, ...limits, ...plugin },
      example: "coeval repl --prelude",
      extras: true,
      load: () => import("./commands/repl.js"),
    },
    playground: {
      summary: "serve the playground to this machine's browser",
      flags: { port: { value: "N", help: "the port; 0 takes any free one (default 2009, if it is free)" } },
      example: "coeval playground --port 8080",
      load: () => import("./commands/playground.js"),
    },
    plugins: {
      extras: true,
      summary: "list the plugins and what each gives",
      flags: { ...json, ...plugin },
      example: "coeval plugins --json",
      load: () => import("./commands/plugins.js"),
    },
  }),
);
