import { bundledLanguages } from "@coeval/languages";

/** The text of each bundled language, by name. */
export const bundled: ReadonlyMap<string, string> = new Map(
  [...bundledLanguages].map(([name, { text }]) => [name, text]),
);
