import type { Language, Plugin, Source } from "@coeval/core";
import { type Definition, defineLanguage, loadCoq, type Phrase } from "@coeval/rules";

export interface LoadedLanguage {
  readonly definition: Definition;
  readonly language: Language<Phrase>;
  /** The plugin that its rules give, and then those that serve any such language. */
  readonly plugins: readonly Plugin<Phrase>[];
}

export async function load(source: Source, extras: boolean): Promise<LoadedLanguage> {
  const { definition, language, plugin } = defineLanguage(source);
  const more = extras ? [(await import("@coeval/render")).render, (await loadCoq(definition)).plugin] : [];
  return { definition, language, plugins: [plugin, ...more] };
}
