import type { Language } from "@coeval/core";
import { samplesFrom } from "./generate/samples.js";
import { Workshop } from "./generate/workshop.js";
import { suiteOf } from "./laws/suite.js";
import type { Definition } from "./model/definition.js";
import type { Phrase } from "./plugin/phrase.js";

/** What `check` needs of a language from rules. Add it to a copy of the language. */
export function testingOf(definition: Definition): Required<Pick<Language<Phrase>, "samples" | "suite">> {
  const workshop = new Workshop(definition);
  return { samples: samplesFrom(workshop), suite: (seed) => suiteOf(workshop, seed) };
}
