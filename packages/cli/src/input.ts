import { closeSync, existsSync, fstatSync, openSync, readSync } from "node:fs";
import { decodeText, describeAt, MAX_SOURCE_BYTES, type Source } from "@coeval/core";
import type { Arguments } from "./arguments.js";
import type { Reader, Text } from "./desk.js";
import { codeOf, onFile, UsageError } from "./errors.js";
import { pause, writeError } from "./output.js";

function readChunk(fd: number): Buffer {
  const buffer = Buffer.allocUnsafe(2 ** 16);
  for (;;) {
    try {
      return buffer.subarray(0, readSync(fd, buffer));
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      pause(10);
    }
  }
}

/** The text of a file, or of standard input for `-`. No more than `limit` bytes are ever read. */
export function readSource(path: string, limit = MAX_SOURCE_BYTES): Source {
  const name = path === "-" ? "<stdin>" : path;
  const tooLarge = (): UsageError =>
    new UsageError(`${name} is too large: the limit is ${limit / 2 ** 20} MB`);
  return onFile("read", name, () => {
    const fd = path === "-" ? 0 : openSync(path, "r");
    try {
      if (fstatSync(fd).size > limit) throw tooLarge();
      const chunks: Buffer[] = [];
      let total = 0;
      for (let chunk = readChunk(fd); chunk.length > 0; chunk = readChunk(fd)) {
        total += chunk.length;
        if (total > limit) throw tooLarge();
        chunks.push(Buffer.from(chunk));
      }
      return { name, text: decodeText(Buffer.concat(chunks)) };
    } finally {
      if (fd !== 0) closeSync(fd);
    }
  });
}

export function showWarnings({ warnings = [] }: Text<unknown>): void {
  for (const { message, location } of warnings)
    writeError(`${describeAt(location, `warning: ${message}`)}\n`);
}

/** Reads all the input before anything runs. Definitions carry from one file to the next. */
export function readSubjects<S>(args: Arguments, reader: Reader<S>): S[] {
  const sources = args.given.flatMap(({ name, value }): Source[] => {
    if (name === "expression") return [{ name: "<term>", text: value }];
    if (name === "" && /^[\\λ(]/.test(value) && !existsSync(value))
      throw new UsageError(`there is no file ${value}; to give a term, put -e before it`);
    return name === "" ? [readSource(value)] : [];
  });
  if (sources.length === 0) throw new UsageError("no input: give a FILE, - for standard input, or -e TERM");
  const texts = sources.map((source) => {
    const text = reader.read(source);
    showWarnings(text);
    return text;
  });
  const subjects = texts.flatMap((text) => text.subjects);
  if (subjects.length > 0) {
    const chosen = args.whole("term", 1, subjects.length);
    return chosen === undefined ? subjects : subjects.slice(chosen - 1, chosen);
  }
  const lacks = sources.map(
    ({ name }, place) => `${name}:1:1: expected a term, found none: ${texts[place]?.lack ?? "it is empty"}`,
  );
  throw new UsageError(`${lacks.join("\n")}; add one, or give one with -e`);
}
