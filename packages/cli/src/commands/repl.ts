import { createInterface } from "node:readline";
import { ReadError } from "@coeval/core";
import type { Arguments } from "../arguments.js";
import type { Desk, Subject } from "../desk.js";
import { messageOf, Status } from "../errors.js";
import { HISTORY_SIZE, loadHistory, remember } from "../history.js";
import { say, stopIfUnread, terminal, write, writeError } from "../output.js";
import { preemptible } from "../preempt.js";
import { Inputs, type Listener, withNext } from "../repl/inputs.js";
import { type AnySession, listLanguages, sessionAt, sessionIn } from "../repl/languages.js";
import { INPUT } from "../repl/session.js";

const MORE = ".. ";

const complain = (error: unknown): void =>
  writeError(`${error instanceof ReadError ? "" : "error: "}${messageOf(error)}\n`);

/** Does some work that Ctrl-C may stop, and reports any error. An unfinished input is none, if `more` may come. */
function attempt(work: () => void, more: boolean): ReturnType<Listener["enter"]> {
  // In raw mode Ctrl-C is only a key, which nothing reads while a term runs.
  const raw = process.stdin.isRaw;
  if (raw) process.stdin.setRawMode(false);
  try {
    preemptible(work, { breakOnSigint: true }, () => say("", "stopped"));
  } catch (error) {
    if (more && error instanceof ReadError && error.incomplete && error.location.file === INPUT)
      return "unfinished";
    complain(error);
    return "failed";
  } finally {
    if (raw) process.stdin.setRawMode(true);
  }
  return "entered";
}

export async function execute<P, S extends Subject<P>>(args: Arguments, desk: Desk<P, S>): Promise<Status> {
  let session = await sessionAt(desk, args);
  /** Only λ-terms have definitions, which wait while another language is in use. */
  let lambda: AnySession | undefined;
  const changeLanguage = async (name: string): Promise<void> => {
    session.wantedLanguage = undefined;
    try {
      const left = session;
      if (left.language.rules === undefined) lambda = left;
      const opened = name === "" ? left : await sessionIn(name, args, desk.definition?.source.name);
      session = opened.language.rules === undefined ? (lambda ?? opened) : opened;
      say(await listLanguages(session));
      if (name === left.rulesFile) for (const path of left.paths) attempt(() => session.load(path), false);
    } catch (error) {
      complain(error);
    }
  };
  const interactive = process.stdin.isTTY && terminal(1) !== undefined;
  process.on("SIGINT", () => {});
  if (interactive)
    say(
      `Coeval. Enter a ${desk.hasDefinitions ? "term or a definition" : "program"}; :help lists the commands.`,
    );
  for (const path of args.operands) attempt(() => session.load(path), false);
  const lines = createInterface({
    input: process.stdin,
    output: interactive ? process.stdout : undefined,
    terminal: interactive,
    history: interactive ? loadHistory() : [],
    historySize: HISTORY_SIZE,
    completer: (line: string) => session.complete(line),
  });
  const inputs = new Inputs({
    enter: (text, more) => attempt(() => session.enter(text), more),
    isComment: (line) => session.language.rules === undefined && /^\s*(?:--|#|\/\/)/.test(line),
    save: () => session.save(),
  });
  let closed = false;
  const prompt = (): void => {
    lines.setPrompt(inputs.isUnfinished ? MORE : session.prompt);
    if (interactive && !closed) lines.prompt();
  };
  lines.on("close", () => {
    closed = true;
  });
  lines.on("SIGINT", () => {
    inputs.giveUp();
    lines.write(null, { ctrl: true, name: "e" });
    lines.write(null, { ctrl: true, name: "u" });
    say("^C (Ctrl-D or :quit leaves)");
    prompt();
  });
  prompt();
  for await (const [line, next] of withNext(lines)) {
    stopIfUnread();
    if (interactive) remember(line);
    inputs.add(line, next);
    if (session.wantedLanguage !== undefined) await changeLanguage(session.wantedLanguage);
    if (session.ended) return Status.answered;
    prompt();
  }
  if (interactive) write("\n");
  inputs.enter(false);
  return Status.answered;
}
