import { existsSync, readdirSync } from "node:fs";
import { type Language, printable } from "@coeval/core";
import { encodings } from "@coeval/driver/internal";
import type { Arguments } from "../arguments.js";
import * as compare from "../commands/compare.js";
import * as prove from "../commands/prove.js";
import * as run from "../commands/run.js";
import * as trace from "../commands/trace.js";
import type { Answer, Desk, Subject, Text } from "../desk.js";
import { UsageError } from "../errors.js";
import { showWarnings } from "../input.js";
import { say } from "../output.js";
import { maxLengthOf } from "../report.js";
import { table } from "../table.js";
import { Workspace } from "./workspace.js";

/** What messages call a typed input. */
export const INPUT = "<input>";

const HELP: readonly (readonly [string, string])[] = [
  ["TERM", "run it"],
  ["NAME = TERM", "define a name"],
  [":type TERM", "its principal type"],
  [":trace TERM", "its reduction, step by step"],
  [":prove TERM", "the proof of its verdict"],
  [":compare TERM", "every semantics side by side"],
  [":normalise TERM", "its β-normal form"],
  [":coevaluate TERM", "what it coevaluates to"],
  [":compile TERM", "its machine code"],
  [":decode ENCODING TERM", "run it, and read the result as church, scott or bool"],
  [":semantics [NAME]", "list the semantics, or choose one; `best` is the default"],
  [":load FILE", "read a file's definitions, and run its terms"],
  [":reload", "read the loaded files again"],
  [":prelude", "define the paper's terms and the usual encodings"],
  [":definitions [NAME]", "list the definitions, or show one"],
  [":language [NAME]", "list the languages, or change to one, or to a .rules file"],
  [":help", "this list"],
  [":quit", "leave; so does Ctrl-D"],
];

/** In a language from rules, each input is a whole program, and a trace is its events. */
const HELP_FOR_PROGRAMS: typeof HELP = [
  ["PROGRAM", "run it"],
  [":type PROGRAM", "its type, if the language has types"],
  [":trace PROGRAM", "the events that it emits"],
  [":prove PROGRAM", "the proof of its verdict"],
  [":compare PROGRAM", "every semantics side by side"],
  [":load FILE", "run the program in a file"],
  ...HELP.filter(([usage]) => /^:(semantics|reload|language|help|quit)/.test(usage)),
];

const COMMANDS = HELP.flatMap(([usage]) => /^:\w+/.exec(usage) ?? []);
/** Other spellings, and the commands that a shared beginning stands for. */
const SHORT_FORMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ":type": ":t",
    ":prove": ":p :pr",
    ":compare": ":c :co :com :comp",
    ":decode": ":d :de",
    ":load": ":l",
    ":normalise": ":normalize :nf",
    ":definitions": ":defs :list :env :browse :names",
  }).flatMap(([command, forms]) => forms.split(" ").map((form) => [form, command])),
);

function commandFor(word: string): string | undefined {
  const [only, ...others] = COMMANDS.filter((name) => name.startsWith(word));
  return SHORT_FORMS.get(word) ?? (others.length === 0 ? only : undefined);
}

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
  readonly #workspace: Workspace<S>;
  readonly #extras: ReadonlyMap<string, Answer<S>>;
  #semantics: string | undefined;
  ended = false;
  /** What `:language` was last given, until whoever runs the session has seen to it. */
  wantedLanguage: string | undefined;

  constructor(desk: Desk<P, S>, args: Arguments, extras: ReadonlyMap<string, Answer<S>> = new Map()) {
    this.#desk = desk;
    this.#args = args;
    this.#extras = extras;
    this.#workspace = new Workspace((prelude) => desk.reader(prelude));
  }

  /** The files that have been loaded. */
  get paths(): readonly string[] {
    return this.#workspace.paths;
  }

  /** The user's own file that defines the language, if one does. */
  get rulesFile(): string | undefined {
    const name = this.#desk.definition?.source.name;
    return name !== undefined && existsSync(name) ? name : undefined;
  }

  get language(): Pick<Language<P>, "name" | "rules"> {
    return this.#desk.bench.language;
  }

  get prompt(): string {
    return `${this.#desk.prompt}> `;
  }

  /** A function that brings back the definitions as they are now. */
  save(): () => void {
    return this.#workspace.save();
  }

  /** Throws `ReadError` before it does anything, if the input is not whole. */
  enter(input: string): void {
    const bare = BARE_WORDS.get(input.trim());
    if (bare && !this.#workspace.reader.names().includes(input.trim())) {
      this.enter(bare);
      return;
    }
    const [word = ""] = /^\s*:\S*/.exec(input) ?? [];
    const command = word === "" ? "" : commandFor(word.trim());
    const operand = input.slice(word.length).trim();
    const each = (answer: Answer<S>): void => {
      if (operand === "") throw new UsageError(`${command} needs a term`);
      this.#answer(answer, this.#read(input, word));
    };
    const semantics = this.#semantics;
    const { registry } = this.#desk.bench;
    switch (command) {
      case "":
        this.#run(this.#read(input, word));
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
        this.#decode(input);
        break;
      case ":normalise":
      case ":coevaluate":
      case ":compile": {
        const answer = this.#extras.get(command);
        if (!answer) throw this.#lacks(command);
        each(answer);
        break;
      }
      case ":reload":
        if (this.rulesFile === undefined) this.#reload();
        else this.wantedLanguage = this.rulesFile;
        break;
      case ":prelude":
        if (!this.#desk.hasDefinitions) throw this.#lacks(command);
        this.#workspace.addPrelude();
        say("the prelude is defined; :definitions lists its names");
        break;
      case ":definitions":
        this.#list(operand);
        break;
      case ":language":
        this.wantedLanguage = operand.replace(/^(["'])(.*)\1$/, "$2");
        break;
      case ":semantics":
        this.choose(operand);
        break;
      case ":load":
        this.load(operand.replace(/^(["'])(.*)\1$/, "$2"));
        break;
      case ":help":
        say(
          table([], this.#desk.hasDefinitions ? HELP : HELP_FOR_PROGRAMS),
          "",
          "Unfinished input goes on to the next line, and an empty line gives it up.",
          "An indented line continues the input above it, as in a file.",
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
    this.#run(this.#workspace.load(path));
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
    return fitting(this.#workspace.reader.names(), /(?:(?!λ)[\p{L}\p{N}_'?!-])*$/u.exec(line)?.[0] ?? "");
  }

  #semanticsNames(): string[] {
    return ["best", ...this.#desk.bench.registry.all("semantics").map(({ name }) => name)];
  }

  #answer(answer: Answer<S>, text: Text<S>): void {
    showWarnings(text);
    if (text.defined.length > 0) say(`defined ${text.defined.join(", ")}`);
    for (const subject of text.subjects)
      answer(subject, { json: false, maxLength: maxLengthOf(this.#args, subject.sourceLength) });
  }

  #run(text: Text<S>): void {
    this.#answer(run.answer(this.#desk, { semantics: this.#semantics }), text);
  }

  /** Reads an input from after its `start`. Definitions are kept before any term runs, so that stopping one loses none. */
  #read(input: string, start: string): Text<S> {
    return this.#workspace.read({ name: INPUT, text: blanked(input, start) }, start.length);
  }

  #decode(input: string): void {
    const [start = "", word] = /^\s*:\S*\s+(\w+)(?=\s+\S)/.exec(input) ?? [];
    const encoding = encodings.find((each) => each === word);
    if (!this.#desk.decode) throw this.#lacks(":decode");
    if (!encoding) throw new UsageError(`:decode needs one of ${encodings.join(", ")}, and then a term`);
    this.#answer(run.answer(this.#desk, { semantics: this.#semantics, encoding }), this.#read(input, start));
  }

  #reload(): void {
    const { files, dropped } = this.#workspace.reload();
    if (dropped.length > 0) say(`the file's ${dropped.join(", ")} replaces what you typed`);
    for (const text of files) this.#run(text);
  }

  /** The user's definitions as they were written, and then the prelude's names. */
  #list(wanted: string): void {
    const { reader } = this.#workspace;
    const names = reader.names().filter((name) => wanted === "" || name === wanted);
    const own = names.flatMap(
      (name) =>
        reader
          .textOf?.(name)
          ?.split(/\r\n?|\n/)
          .map(printable) ?? [],
    );
    const given = names.filter((name) => reader.textOf?.(name) === undefined);
    if (names.length === 0)
      say(wanted === "" ? "nothing is defined yet" : `${printable(wanted)} is not defined`);
    else say(...own, ...(given.length > 0 ? [`from the prelude: ${given.join(" ")}`] : []));
  }

  #lacks(command: string): UsageError {
    return new UsageError(
      `${command} is for λ-terms, and the language here is ${this.#desk.bench.language.name}`,
    );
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
