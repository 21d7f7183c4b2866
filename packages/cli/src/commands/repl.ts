import { createInterface } from "node:readline";
import { ReadError } from "@coeval/core";
import type { Arguments } from "../arguments.js";
import type { Desk, Subject } from "../desk.js";
import { messageOf, Status } from "../errors.js";
import { HISTORY_SIZE, loadHistory, remember } from "../history.js";
import { say, stopIfUnread, terminal, write, writeError } from "../output.js";
import { preemptible } from "../preempt.js";
import { Session } from "../session.js";

const MORE = ".. ";

/** Does some work that Ctrl-C may stop, and reports any error. False if the input was unfinished and `more` may come. */
function attempt(work: () => void, more: boolean): boolean {
  // In raw mode Ctrl-C is only a key, which nothing reads while a term runs.
  const raw = process.stdin.isRaw;
  if (raw) process.stdin.setRawMode(false);
  try {
    preemptible(work, { breakOnSigint: true }, () => say("", "stopped"));
  } catch (error) {
    if (more && error instanceof ReadError && error.incomplete && error.location.file === "<input>")
      return false;
    writeError(`${error instanceof ReadError ? "" : "error: "}${messageOf(error)}\n`);
  } finally {
    if (raw) process.stdin.setRawMode(true);
  }
  return true;
}

export async function execute<P, S extends Subject<P>>(args: Arguments, desk: Desk<P, S>): Promise<Status> {
  const session = new Session(desk, args);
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
  let unfinished: string[] = [];
  let closed = false;
  const prompt = (): void => {
    lines.setPrompt(unfinished.length > 0 ? MORE : `${desk.prompt}> `);
    if (interactive && !closed) lines.prompt();
  };
  lines.on("close", () => {
    closed = true;
  });
  lines.on("SIGINT", () => {
    unfinished = [];
    lines.write(null, { ctrl: true, name: "e" });
    lines.write(null, { ctrl: true, name: "u" });
    say("^C (Ctrl-D or :quit leaves)");
    prompt();
  });
  prompt();
  for await (const line of lines) {
    stopIfUnread();
    if (interactive) remember(line);
    unfinished.push(line);
    if (attempt(() => session.enter(unfinished.join("\n")), line.trim() !== "")) unfinished = [];
    if (session.ended) return Status.answered;
    prompt();
  }
  if (interactive) write("\n");
  attempt(() => session.enter(unfinished.join("\n")), false);
  return Status.answered;
}
