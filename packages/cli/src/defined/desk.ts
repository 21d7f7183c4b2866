import type { Source } from "@coeval/core";
import { loadLanguage } from "@coeval/preset";
import type { Phrase } from "@coeval/rules";
import type { Arguments } from "../arguments.js";
import { type Needs, openBench } from "../bench.js";
import type { Desk, Subject } from "../desk.js";
import { programReader } from "./subject.js";
import { eventStyle } from "./trace.js";
import { TYPE, typing } from "./type.js";

/** The desk of the language that a `.rules` file defines. Throws `ReadError` if the file has errors. */
export async function definedDesk(
  source: Source,
  args: Arguments,
  needs: Needs,
): Promise<Desk<Phrase, Subject<Phrase>>> {
  const { definition, language, plugins } = await loadLanguage(source, needs);
  const tools = args.has("plugin") ? { rules: await import("./tools.js"), definition } : {};
  const bench = await openBench(language, plugins, args, needs, tools);
  return {
    bench,
    definition,
    prompt: language.name,
    hasDefinitions: false,
    typeSystem: TYPE,
    reader: () => programReader(language),
    traceStyle: ({ term }, maxLength, _, semantics) => eventStyle(bench, term, maxLength, semantics),
    typing: () => typing(bench),
    testing: async () => (await import("./testing.js")).testingOf(definition),
  };
}
