import type { Samples } from "@coeval/core";
import { samplesFrom } from "./generate/samples.js";
import { Workshop } from "./generate/workshop.js";
import type { Definition } from "./model/definition.js";
import type { Phrase } from "./plugin/phrase.js";

/** What `check` needs of a language from rules. Add it to a copy of the language. */
export function testingOf(definition: Definition): { readonly samples: Samples<Phrase> } {
  return { samples: samplesFrom(new Workshop(definition)) };
}
