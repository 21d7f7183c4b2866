import type { Source } from "@coeval/core";
import { texts } from "./texts.js";

/** The definition of each bundled language, by the language's name, which is also its programs' file extension. */
export const bundledLanguages: ReadonlyMap<string, Source> = new Map(
  Object.entries(texts).map(([file, text]) => [file.replace(/\.rules$/, ""), { name: file, text }]),
);
