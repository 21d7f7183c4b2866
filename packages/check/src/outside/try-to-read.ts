import { type Language, ReadError } from "@coeval/core";

/** Reads a program, or else a result of the same sort as `like`. */
export function tryToRead<P>(language: Language<P>, text: string, like?: P): P | undefined {
  const source = { name: "<answer>", text };
  try {
    return like !== undefined && language.answers
      ? language.answers.read(source, like)
      : language.read(source);
  } catch (error) {
    if (error instanceof ReadError) return undefined;
    throw error;
  }
}
