import { defaultBudget } from "@coeval/core";
import type { Flags } from "./arguments.js";
import type { Command } from "./command.js";

export interface Entry {
  readonly summary: string;
  /** What follows the options. A command without this takes no operand. */
  readonly operands?: string;
  readonly flags: Flags;
  readonly example: string;
  /** Each command loads only when it is asked for. */
  readonly load: () => Promise<Command>;
}

const json: Flags = { json: { help: "print one JSON object a line" } };
const plugin: Flags = {
  plugin: { value: "MODULE", help: "load a plugin from a file or a package; may be repeated" },
};
const prelude: Flags = { prelude: { help: "define the paper's terms and the usual encodings" } };
const limits: Flags = {
  fuel: { value: "N", help: `β-steps for each run (default ${defaultBudget.fuel})` },
  timeout: { value: "SECONDS", help: `time for each run (default ${defaultBudget.timeout})` },
  memory: { value: "MB", help: `live data for each run (default ${defaultBudget.memory})` },
};

const onTerms = (flags: Flags): Pick<Entry, "operands" | "flags"> => ({
  operands: "FILE… | - | -e TERM",
  flags: {
    ...flags,
    expression: { short: "e", value: "TERM", help: "read this text as a file; may be repeated" },
    ...prelude,
    ...json,
    "max-length": { value: "N", help: "cut a printed term after N characters" },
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
        depth: { value: "N", help: "the denotational computation at recursion depth N" },
        decode: { value: "church|scott|bool", help: "show an encoded result as a number or a truth value" },
      }),
      example: "coeval run --prelude --decode church -e 'mul two three'",
      load: () => import("./commands/run.js"),
    },
    compare: {
      summary: "run every semantics side by side",
      ...onTerms({ semantics: { value: "A,B", help: "compare only these" } }),
      example: "coeval compare --prelude -e '(\\x. 0) omega'",
      load: () => import("./commands/compare.js"),
    },
    compile: {
      summary: "show a term's machine code, and its transitions",
      ...onTerms({
        run: { help: "run the code, and show each state" },
        nop: { help: "put Nop before each application (section 9.3)" },
        take: { value: "N", help: "show at most N states (default 1000, or 40 of a loop)" },
      }),
      example: "coeval compile --run -e '(\\x. x) 0'",
      load: () => import("./commands/compile.js"),
    },
    plugins: {
      summary: "list the plugins and what each gives",
      flags: { ...json, ...plugin },
      example: "coeval plugins --json",
      load: () => import("./commands/plugins.js"),
    },
  }),
);
