/** What inputs are entered into. */
export interface Listener {
  /** Says `unfinished` if more lines could complete the text and `more` may come. */
  enter(text: string, more: boolean): "entered" | "failed" | "unfinished";
  /** Whether a line is certainly nothing but a comment. */
  isComment(line: string): boolean;
  /** A function that undoes whatever is entered after now. */
  save(): () => void;
}

interface Entered {
  readonly text: string;
  readonly undo: () => void;
}

const MOST_REMEMBERED = 50;

const indentOf = (text: string): number =>
  /^[^\S\n]*/.exec(text)?.[0].replaceAll("\t", "        ").length ?? 0;
const isCommand = (text: string): boolean => /^\s*:\w/.test(text);
const opensLet = (text: string): boolean => /^\s*let\b/.test(text);
const closesLet = (line: string): boolean => /^\s*in(?![\p{L}\p{N}_'?!-])/u.test(line);

/** Whether a file would take this line as more of the text before it, even if that is complete. */
function continues(text: string, line: string): boolean {
  if (line.trim() === "" || isCommand(line) || isCommand(text)) return false;
  return indentOf(line) > indentOf(text) || closesLet(line) || /^\s*:?=/.test(line);
}

/**
 * Joins lines into inputs as a file joins them into items. An input is entered as soon as it is complete, so a
 * line that then turns out to continue it undoes it, and the two are entered as one.
 */
export class Inputs {
  readonly #listener: Listener;
  #lines: string[] = [];
  /** The inputs since the last empty line or command. */
  #recent: Entered[] = [];
  /** The place among them from which `#lines` begins, if it repeats any. */
  #repeats: number | undefined;

  constructor(listener: Listener) {
    this.#listener = listener;
  }

  get isUnfinished(): boolean {
    return this.#lines.length > 0;
  }

  giveUp(): void {
    [this.#lines, this.#recent, this.#repeats] = [[], [], undefined];
  }

  /** `next` is the line after it, if that has come already. */
  add(line: string, next?: string): void {
    if (!this.isUnfinished && this.#listener.isComment(line)) return;
    if (!this.isUnfinished) this.#reopen(line);
    this.#lines.push(line);
    const [first = ""] = this.#lines;
    // An `in` may belong to an earlier input, which `#reopen` will find.
    const waits = next !== undefined && continues(first, next) && (opensLet(first) || !closesLet(next));
    if (line.trim() === "" || !waits) this.enter(line.trim() !== "");
  }

  /** Enters the lines so far, unless they are unfinished and `more` may come. */
  enter(more: boolean): void {
    const text = this.#lines.join("\n");
    const replaced = this.#repeats === undefined ? undefined : this.#recent[this.#repeats];
    const redo = this.#listener.save();
    replaced?.undo();
    const undo = this.#listener.save();
    const result = text.trim() === "" ? "entered" : this.#listener.enter(text, more);
    if (result !== "entered" && replaced) redo();
    if (result === "unfinished") return;
    const kept = this.#recent.slice(0, this.#repeats).slice(-MOST_REMEMBERED);
    this.giveUp();
    if (result === "entered" && more && !isCommand(text)) this.#recent = [...kept, { text, undo }];
  }

  #reopen(line: string): void {
    const last = this.#recent.at(-1);
    if (last === undefined || !continues(last.text, line)) return;
    const opener = closesLet(line) ? this.#recent.findLastIndex(({ text }) => opensLet(text)) : -1;
    this.#repeats = opener < 0 ? this.#recent.length - 1 : opener;
    this.#lines = this.#recent.slice(this.#repeats).map(({ text }) => text);
  }
}

/** Each line, with the next if that is there already, as it is in a paste or a pipe. */
export async function* withNext(
  lines: AsyncIterable<string>,
): AsyncGenerator<readonly [line: string, next?: string]> {
  const iterator = lines[Symbol.asyncIterator]();
  for (let current = await iterator.next(); !current.done; ) {
    const coming = iterator.next();
    const next = await Promise.race([
      coming,
      new Promise<undefined>((resolve) => setImmediate(resolve, undefined)),
    ]);
    yield [current.value, next && !next.done ? next.value : undefined];
    current = await coming;
  }
}
