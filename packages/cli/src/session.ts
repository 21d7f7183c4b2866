import { readdirSync } from "node:fs";
import type { Source } from "@coeval/core";
import { encodings } from "@coeval/driver/internal";
import type { Arguments } from "./arguments.js";
import * as compare from "./commands/compare.js";
import * as prove from "./commands/prove.js";
import * as run from "./commands/run.js";
import * as trace from "./commands/trace.js";
import type { Answer, Desk, Reader, Subject } from "./desk.js";
import { UsageError } from "./errors.js";
import { readSource } from "./input.js";
import { say } from "./output.js";
import { maxLengthOf } from "./report.js";
import { table } from "./table.js";

const HELP: readonly (readonly [string, string])[] = [
  ["TERM", "run it"],
  ["NAME = TERM", "define a name"],
  [":type TERM", "its principal type"],
  [":trace TERM", "its reduction, step by step"],
  [":prove TERM", "the proof of its verdict"],
  [":compare TERM", "every semantics side by side"],
  [":decode ENCODING TERM", "run it, and read the result as church, scott or bool"],
  [":semantics [NAME]", "list the semantics, or choose one; `best` is the default"],
  [":load FILE", "read a file's definitions, and run its terms"],
  [":help", "this list"],
  [":quit", "leave; so does Ctrl-D"],
];

const COMMANDS = HELP.flatMap(([usage]) => /^:\w+/.exec(usage) ?? []);
/** What people type when they do not know of the colon. */
const BARE_WORDS = new Map([
  ["help", ":help"],
  ["quit", ":quit"],
  ["exit", ":quit"],
]);
const TRACE_LENGTH = 50;

/** Blanks take the place of the text's `start`, so that columns are those of what was typed. */
const blanked = (text: string, start: string): string => " ".repeat(start.length) + text.slice(start.length);

/** The state of a REPL: its definitions and its choice of semantics. */
export class Session<P, S extends Subject<P>> {
  readonly #desk: Desk<P, S>;
  readonly #args: Arguments;
  readonly #reader: Reader<S>;
  #semantics: string | undefined;
  ended = false;

  constructor(desk: Desk<P, S>, args: Arguments) {
    this.#desk = desk;
    this.#args = args;
    this.#reader = desk.reader();
  }

  /** Throws `ReadError` before it does anything, if the input is not whole. */
  enter(input: string): void {
    const bare = BARE_WORDS.get(input.trim());
    if (bare && !this.#reader.names().includes(input.trim())) {
      this.enter(bare);
      return;
    }
    const [word = ""] = /^\s*:\S*/.exec(input) ?? [];
    const matches = word === "" ? [""] : COMMANDS.filter((name) => name.startsWith(word.trim()));
    const source = { name: "<input>", text: blanked(input, word) };
    const operand = source.text.trim();
    const each = (answer: Answer<S>): void => {
      if (operand === "") throw new UsageError(`${matches[0]} needs a term`);
      this.#each(source, answer);
    };
    const semantics = this.#semantics;
    const { registry } = this.#desk.bench;
    switch (word.trim() === ":t" ? ":type" : matches.length === 1 ? matches[0] : undefined) {
      case "":
        this.#run(source);
        break;
      case ":type":
        each(this.#desk.typing());
        break;
      case ":trace": {
        const tracing = semantics && registry.get("semantics", semantics).trace ? semantics : undefined;
        each(trace.answer(this.#desk, { semantics: tracing, take: TRACE_LENGTH }));
        break;
      }
      case ":prove": {
        const system = registry.all("proofSystems").find(({ name }) => name === semantics)?.name;
        each(prove.answer(this.#desk, { system, format: "text" }));
        break;
      }
      case ":compare":
        each(compare.answer(this.#desk, {}));
        break;
      case ":decode":
        this.#decode(source);
        break;
      case ":semantics":
        this.choose(operand);
        break;
      case ":load":
        this.load(operand.replace(/^(["'])(.*)\1$/, "$2"));
        break;
      case ":help":
        say(
          table([], HELP),
          "",
          "Unfinished input goes on to the next line, and an empty line gives it up.",
          "Tab completes. Ctrl-C stops a term.",
        );
        break;
      case ":quit":
        this.ended = true;
        break;
      default:
        throw new UsageError(`there is no command ${word.trim()}; choose from ${COMMANDS.join(", ")}`);
    }
  }

  load(path: string): void {
    if (path === "" || path === "-") throw new UsageError(":load needs a file");
    this.#run(readSource(path));
  }

  choose(name: string): void {
    if (name !== "")
      this.#semantics = name === "best" ? undefined : this.#desk.bench.registry.get("semantics", name).name;
    say(
      this.#semanticsNames()
        .map((each) => (each === (this.#semantics ?? "best") ? `[${each}]` : each))
        .join(" "),
    );
  }

  /** The candidates for the end of a line, and that end. */
  complete(line: string): [string[], string] {
    const fitting = (names: readonly string[], end: string): [string[], string] => [
      names.filter((name) => name.startsWith(end)).sort(),
      end,
    ];
    const [, command = "", operand = ""] = /^\s*(:\w+)\s+(.*)$/.exec(line) ?? [];
    if (/^\s*:\w*$/.test(line)) return fitting(COMMANDS, line.trim());
    if (command.startsWith(":s")) return fitting(this.#semanticsNames(), operand);
    if (command.startsWith(":l")) return fitting(pathsBeside(operand), operand);
    return fitting(this.#reader.names(), /(?:(?!λ)[\p{L}\p{N}_'])*$/u.exec(line)?.[0] ?? "");
  }

  #semanticsNames(): string[] {
    return ["best", ...this.#desk.bench.registry.all("semantics").map(({ name }) => name)];
  }

  #run(source: Source): void {
    this.#each(source, run.answer(this.#desk, { semantics: this.#semantics }));
  }

  #decode({ name, text }: Source): void {
    const [word = ""] = /^\s*\w+(?=\s+\S)/.exec(text) ?? [];
    const encoding = encodings.find((each) => each === word.trim());
    if (!encoding) throw new UsageError(`:decode needs one of ${encodings.join(", ")}, and then a term`);
    this.#each(
      { name, text: blanked(text, word) },
      run.answer(this.#desk, { semantics: this.#semantics, encoding }),
    );
  }

  /** Definitions are kept before any term runs, so that stopping one loses none. */
  #each(source: Source, answer: Answer<S>): void {
    const { subjects, defined } = this.#reader.read(source);
    if (defined.length > 0) say(`defined ${defined.join(", ")}`);
    for (const subject of subjects)
      answer(subject, { json: false, maxLength: maxLengthOf(this.#args, subject.sourceLength) });
  }
}

function pathsBeside(partial: string): string[] {
  const folder = partial.slice(0, partial.lastIndexOf("/") + 1);
  try {
    return readdirSync(folder || ".", { withFileTypes: true }).map(
      (entry) => folder + entry.name + (entry.isDirectory() ? "/" : ""),
    );
  } catch {
    return [];
  }
}
