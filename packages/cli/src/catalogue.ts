import { defaultBudget } from "@coeval/core";
import type { Flags } from "./arguments.js";
import type { Needs } from "./bench.js";
import type { Operands } from "./choice.js";
import type { Command, LambdaCommand } from "./command.js";
import { execFlags } from "./exec/flags.js";

interface Description extends Needs {
  readonly summary: string;
  /** A line or two for the command's own help, which say what the summary's words mean. */
  readonly about: string;
  /** The page of the manual that covers it. */
  readonly page: string;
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
  prelude: { lambdaOnly: true, help: "predefine names such as omega, true, pair and plus" },
  numerals: {
    lambdaOnly: true,
    value: "church|scott",
    help: "read digits as numbers encoded by functions",
  },
  "single-letters": { lambdaOnly: true, help: "read \\xy.xy as \\x y. x y" },
};
const unfold: Flags = {
  unfold: { lambdaOnly: true, help: "show every step of a let rec, and not one for each unfolding" },
};
const maxLength: Flags = { "max-length": { value: "N", help: "cut a printed term after N characters" } };
const limits: Flags = {
  fuel: { value: "N", help: `the most steps for each run (default ${defaultBudget.fuel})` },
  timeout: { value: "SECONDS", help: `the most time for each run (default ${defaultBudget.timeout})` },
  memory: { value: "MB", help: `the most memory for each run (default ${defaultBudget.memory})` },
};

const onTerms = (flags: Flags): Pick<Entry, "operands" | "flags"> => ({
  operands: "FILE… | - | -e TERM",
  flags: {
    ...flags,
    expression: { short: "e", value: "TERM", help: "take the program from this text; may be repeated" },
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
      summary: "say whether a program gives a value, goes wrong or diverges",
      about: `A program goes wrong if it gets stuck, and diverges if it is proved to run for ever.
If the run reaches a limit first, the answer is unknown.`,
      page: "commands.md",
      ...onTerms({
        semantics: {
          value: "NAME",
          help: "run only this semantics, with no other search for a proof of divergence",
        },
        depth: {
          lambdaOnly: true,
          value: "N",
          help: "use the denotational semantics, and give up at recursion depth N",
        },
        decode: {
          lambdaOnly: true,
          value: "church|scott|bool",
          help: "show an encoded result as a number or a truth value",
        },
      }),
      example: "coeval run --language while -e 'int x; x = 6 * 7;'",
      load: () => import("./commands/run.js"),
    },
    compare: {
      summary: "run a program under every semantics, and say whether they agree",
      about: `A semantics is one way to run a language's programs. \`coeval plugins\` lists them.`,
      page: "commands.md",
      ...onTerms({
        semantics: { value: "A,B", help: "compare only these semantics" },
        via: {
          value: "A,B",
          help: "first apply these transformations, such as cps, and compare with the original too",
        },
      }),
      example: "coeval compare --prelude -e '(\\x. 0) omega'",
      load: () => import("./commands/compare.js"),
    },
    trace: {
      summary: "show a run as it goes",
      about: `For a λ-term, this lists the terms that it passes through, and marks the call that is made next.
In a language from rules, it lists the program's output.`,
      page: "commands.md",
      ...onTerms({
        semantics: { value: "NAME", help: "big-step (the default) or small-step" },
        take: {
          value: "N",
          help: "stop after N terms or events (default: 200 on a terminal, 10000 in JSON, else all)",
        },
        parentheses: { lambdaOnly: true, help: "show all parentheses" },
        ...unfold,
      }),
      example: "coeval trace --take 3 -e '(\\x. x x x) (\\x. x x x)'",
      load: () => import("./commands/trace.js"),
    },
    normalise: {
      summary: "simplify a λ-term as far as possible, inside functions too",
      about: `It makes the leftmost, outermost call until none is left. The result is the β-normal form.`,
      page: "commands.md",
      ...onTerms({ to: { value: "TERM", help: "ask whether this term has the same normal form" } }),
      example: "coeval normalise --prelude -e 'plus two three'",
      loadForLambda: () => import("./commands/normalise.js"),
    },
    reduce: {
      summary: "say whether a λ-term's steps go on for ever, get stuck, or reach a given term",
      about: `A term is safe if it never gets stuck. It coreduces to a term if it reaches that term or goes on for ever.`,
      page: "commands.md",
      ...onTerms({ to: { value: "TERM", help: "ask whether it reduces, and coreduces, to this term" } }),
      example: "coeval reduce --prelude --to 1 -e '(\\x. 0) omega'",
      loadForLambda: () => import("./commands/reduce.js"),
    },
    coevaluate: {
      summary: "find a λ-term's values if derivations may be infinite",
      about: `A term that diverges may coevaluate to many values, or to none. In an answer, ?a stands for any term.`,
      page: "commands.md",
      ...onTerms({
        to: { value: "TERM", help: "ask about this one value" },
        semantics: { value: "closures", help: "use the rules with environments, and not substitution" },
      }),
      example: "coeval coevaluate --prelude -e '(\\x y. x) omega'",
      loadForLambda: () => import("./commands/coevaluate.js"),
    },
    type: {
      summary: "give a program's type",
      about: `A λ-term gets its most general type, in which \`mu a. T\` is a recursive type.
A language from rules uses the line \`analysis type\` of its file.`,
      page: "commands.md",
      ...onTerms({
        check: {
          lambdaOnly: true,
          value: "TYPE",
          help: "ask whether the term has this type, for every choice of its variables",
        },
      }),
      example: "coeval type --check 'mu a. a -> int' -e '\\x. x x'",
      load: () => import("./commands/type.js"),
    },
    cps: {
      summary: "rewrite a λ-term in continuation-passing style",
      about: `In this style a function never returns. It takes one more argument, k, and calls that with its result.`,
      page: "commands.md",
      ...onTerms({}),
      example: "coeval cps -e '(\\x. x) 0'",
      loadForLambda: () => import("./commands/cps.js"),
    },
    compile: {
      summary: "translate a λ-term to code for a stack machine",
      about: `The machine is that of Leroy and Grall's section 9.2.`,
      page: "commands.md",
      ...onTerms({
        run: { help: "run the code, and show each state" },
        nop: { help: "put Nop, which does nothing, before each application" },
        take: { value: "N", help: "show at most N states (default 1000, or 40 of a loop)" },
      }),
      example: "coeval compile --run -e '(\\x. x) 0'",
      loadForLambda: () => import("./commands/compile.js"),
    },
    prove: {
      summary: "show or save the proof that a program gives a value, goes wrong or diverges",
      about: `Most proofs are derivations: trees of rules, with the conclusion at the bottom.`,
      page: "proofs.md",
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
          help: "the kind of proof, such as big-step, small-step or types; `coeval plugins` lists them",
        },
      }),
      example: "coeval prove --prelude --format svg -e omega",
      extras: true,
      load: () => import("./commands/prove.js"),
    },
    verify: {
      summary: "check a proof that was saved as JSON",
      about: `It reads what \`coeval prove --format json\` writes, and says what that proves, or which step is wrong.`,
      page: "proofs.md",
      operands: "FILE… | -",
      operandsAre: "saved files",
      flags: { ...json, ...maxLength, ...limits, ...plugin },
      example: "coeval prove --format json -e '0 0' | coeval verify -",
      load: () => import("./commands/verify.js"),
    },
    check: {
      summary: "look for bugs in a language's rules, or in your interpreter",
      about: `It tries sample programs, and shows a small one that fails. A law is a claim that it tests: one from
your .rules file, or for λ-terms a theorem of Leroy and Grall. With --exec, it tests your interpreter instead.`,
      page: "testing.md",
      operands: "[FILE… | -e TERM]",
      flags: {
        exec: {
          value: "COMMAND",
          help: "test this interpreter: it reads one program a line, or the file {}, and prints each answer",
        },
        open: { lambdaOnly: true, help: "with --exec, send terms with free variables too" },
        law: { value: "A,B", help: "test only these laws; the part of a name before / picks a group" },
        list: { help: "list the laws" },
        seed: { value: "N", help: "a different number gives different samples (default 1)" },
        cases: { value: "N", help: "try exactly N cases, however long that takes" },
        seconds: { value: "N", help: "without --cases, stop after this time at the latest (default 8)" },
        "keep-going": { help: "go on after a law has failed" },
        junit: { value: "FILE", help: "also write the result as JUnit XML" },
        expression: { short: "e", value: "TERM", help: "try this term, and no samples; may be repeated" },
        ...reading,
        ...json,
        ...limits,
        timeout: { value: "SECONDS", help: "the most time for each run or answer (default 1.5)" },
        ...plugin,
        ...execFlags,
      },
      example: "coeval check --exec 'python3 examples/interpreter.py'",
      extras: true,
      timeout: 1.5,
      load: () => import("./commands/check.js"),
    },
    census: {
      summary: "run every λ-term of a given size, and count the verdicts",
      about: `It takes the terms that have no free variable. Each variable, constant, function and call is one node.`,
      page: "census.md",
      operands: "--size N | --merge FILE…",
      operandsAre: "saved files",
      flags: {
        size: { value: "N", help: "the number of nodes" },
        constants: { help: "allow the constant 0" },
        holdouts: { value: "FILE", help: "write the terms that stay unknown to this file" },
        shard: {
          value: "I/N",
          help: "do only one shard, which is part I of N, from 1, and print it as JSON",
        },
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
      about: `To start a language of your own from a bundled one, save this text as a .rules file and change it.`,
      page: "rules.md",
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
      summary: "type programs and get answers, one at a time",
      about: `Type :help there to list its commands.`,
      page: "commands.md",
      operands: "[FILE…]",
      flags: { ...reading, ...maxLength, ...limits, ...plugin },
      example: "coeval repl --prelude",
      extras: true,
      load: () => import("./commands/repl.js"),
    },
    playground: {
      summary: "use Coeval in your browser",
      about: `It prints an address on this machine, and serves the page until you press Ctrl-C.`,
      page: "playground.md",
      flags: { port: { value: "N", help: "the port; 0 takes any free one (default 2009, if it is free)" } },
      example: "coeval playground --port 8080",
      load: () => import("./commands/playground.js"),
    },
    plugins: {
      extras: true,
      summary: "list the semantics, provers and formats that are loaded",
      about: `Each comes from a plugin. These are the names that --semantics, --via and --format take.`,
      page: "plugins.md",
      flags: { ...json, ...plugin },
      example: "coeval plugins --json",
      load: () => import("./commands/plugins.js"),
    },
  }),
);
