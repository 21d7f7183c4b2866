import type { Source } from "@coeval/core";
import type { Reader, Text } from "../desk.js";
import { UsageError } from "../errors.js";
import { readSource } from "../input.js";

/** A text that was read: a file, or an input that defined something. */
interface Past {
  readonly source: Source;
  readonly from?: number;
  readonly path?: string;
  readonly defined: readonly string[];
}

/** The definitions of a REPL, and the texts that they came from, so that they can be read again. */
export class Workspace<S> {
  readonly #open: (prelude: boolean) => Reader<S>;
  #reader: Reader<S>;
  #past: readonly Past[] = [];
  #prelude = false;

  constructor(open: (prelude: boolean) => Reader<S>) {
    this.#open = open;
    this.#reader = open(false);
  }

  get reader(): Reader<S> {
    return this.#reader;
  }

  /** The files that have been loaded. */
  get paths(): string[] {
    return this.#past.flatMap(({ path }) => path ?? []);
  }

  read(source: Source, from?: number): Text<S> {
    const text = this.#reader.read(source, { from, redefines: true });
    if (text.defined.length > 0) this.#past = [...this.#past, { source, from, defined: text.defined }];
    return text;
  }

  /** A file that cannot be read as a program is remembered too, since it is about to be mended and reloaded. */
  load(path: string): Text<S> {
    const source = readSource(path);
    const others = this.#past.filter((each) => each.path !== path);
    if (others.length === this.#past.length)
      this.#past = [...others, { source: { ...source, text: "" }, path, defined: [] }];
    const text = this.#reader.read(source, { redefines: true });
    this.#past = [...others, { source, path, defined: text.defined }];
    return text;
  }

  /**
   * Reads everything again, with the files as they are now. What was typed stays, unless a file that was loaded
   * before it defines the same names. On an error nothing changes.
   */
  reload(): { readonly files: readonly Text<S>[]; readonly dropped: readonly string[] } {
    if (this.paths.length === 0) throw new UsageError("no file has been loaded; see :load");
    const reader = this.#open(this.#prelude);
    const [files, dropped, past]: [Text<S>[], string[], Past[]] = [[], [], []];
    for (const each of this.#past) {
      const { path, from, defined } = each;
      if (path === undefined && defined.every((name) => files.some((file) => file.defined.includes(name)))) {
        dropped.push(...defined);
        continue;
      }
      const source = path === undefined ? each.source : readSource(path);
      const text = reader.read(source, { from, redefines: true });
      if (path !== undefined) files.push(text);
      past.push({ ...each, source, defined: text.defined });
    }
    [this.#reader, this.#past] = [reader, past];
    return { files, dropped: [...new Set(dropped)] };
  }

  /** Puts the prelude before all that has been read, so that the user's own definitions stand. */
  addPrelude(): void {
    const reader = this.#open(true);
    for (const { source, from } of this.#past) reader.read(source, { from, redefines: true });
    [this.#reader, this.#prelude] = [reader, true];
  }

  /** A function that brings everything back to how it is now. */
  save(): () => void {
    const [reader, past, prelude, restore] = [this.#reader, this.#past, this.#prelude, this.#reader.save?.()];
    return () => {
      [this.#reader, this.#past, this.#prelude] = [reader, past, prelude];
      restore?.();
    };
  }
}
