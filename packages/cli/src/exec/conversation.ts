import { stripVTControlCharacters } from "node:util";
import { crashOf, type Framing, type Reply } from "@coeval/check";
import { caughtUp, type Subprocess } from "./subprocess.js";

/** Cuts what one process writes into replies. */
export class Conversation {
  readonly process: Subprocess;
  answers = 0;
  readonly #framing: Framing;
  /** The term's file, whose name changes from run to run and so must not show in a reply. */
  readonly #file: string | undefined;
  /** The prompts that come before the first answer: one at the start, and one after each line of the preamble. */
  #promptsToSkip: number;

  constructor(process: Subprocess, framing: Framing, file?: string) {
    this.process = process;
    this.#framing = framing;
    this.#file = file;
    this.#promptsToSkip = 1 + (framing.preamble?.split("\n").length ?? 0);
  }

  /** Sends a line to a process that stays for more. */
  ask(line: string, ms: number): Promise<Reply> {
    if (this.#framing.prompt === undefined && this.process.output.trim() !== "")
      return Promise.resolve(this.#flood());
    if (this.answers > 0) [this.process.output, this.process.errors] = ["", ""];
    this.process.write(`${line}\n`);
    return this.reply(ms);
  }

  async reply(ms: number): Promise<Reply> {
    const { process } = this;
    const { prompt, whole } = this.#framing;
    const found = await process.until(ms, () => {
      if (process.flooded) return this.#flood();
      const text = prompt !== undefined ? this.#upTo(prompt) : whole ? undefined : this.#line();
      return text ?? (process.ending === undefined ? undefined : this.#last(process.ending));
    });
    if (found === undefined)
      return { kind: "silence", text: this.#clean(process.output), errors: this.#clean(process.errors) };
    if (typeof found !== "string") return found;
    this.answers++;
    if (prompt === undefined) return { kind: "line", text: found };
    // What it wrote to standard error before the prompt belongs to this answer.
    await caughtUp();
    return { kind: "line", text: this.#clean(found), errors: this.#clean(process.errors) };
  }

  #line(): string | Reply | undefined {
    const { output } = this.process;
    const end = output.indexOf("\n");
    if (end < 0) return undefined;
    if (output.slice(end).trim() !== "") return this.#flood();
    this.process.output = "";
    return output.slice(0, end);
  }

  /** A prompt counts only at the start of a line, or right after the one before. */
  #upTo(prompt: string): string | undefined {
    for (;;) {
      const output = withoutColour(this.process.output);
      const start = `\n${output}`.indexOf(`\n${prompt}`);
      if (start < 0) return undefined;
      this.process.output = output.slice(start + prompt.length);
      if (this.#promptsToSkip === 0) return output.slice(0, start);
      this.#promptsToSkip--;
    }
  }

  /** The reply of a process that has ended. */
  #last(ending: string): Reply {
    const { status, output } = this.process;
    const { whole, prompt } = this.#framing;
    const errors = this.#clean(this.process.errors);
    if (whole || prompt !== undefined ? output.trim() === "" : output === "") return crashOf(ending, errors);
    return { kind: "line", text: this.#clean(output), errors, ending: status === 0 ? undefined : ending };
  }

  #flood(): Reply {
    const { output, errors } = this.process;
    const { whole, prompt } = this.#framing;
    // The JSON of a long run is long, and to be cut off in it is to give no answer.
    if (/^\{\s*"[^\n]*$/.test(output))
      return crashOf("it was stopped in a line of JSON that was too long", "");
    const what =
      whole || prompt !== undefined ? "output without end" : "more output than one line for a term";
    return {
      kind: "flood",
      detail: `${what}, so it was stopped: ${JSON.stringify(output.slice(0, 80))}`,
      text: this.#clean(output.slice(0, 4000)),
      errors: this.#clean(errors),
    };
  }

  #clean(text: string): string {
    const plain = withoutColour(text).replaceAll("\r\n", "\n");
    return this.#file === undefined ? plain : plain.replaceAll(this.#file, "{}");
  }
}

/** A colour code that has only partly arrived is kept until it is whole. */
function withoutColour(text: string): string {
  const last = text.lastIndexOf("\x1b");
  if (last < 0) return text;
  const whole = /^\[?[\d;]*$/.test(text.slice(last + 1)) ? last : text.length;
  return stripVTControlCharacters(text.slice(0, whole)) + text.slice(whole);
}
