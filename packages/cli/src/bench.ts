import type { Language, Plugin } from "@coeval/core";
import { type Bench, createBench } from "@coeval/workbench";
import type { Arguments } from "./arguments.js";
import { budgetOf, nodeHost } from "./host.js";

/** What a command asks of its bench. */
export interface Needs {
  /** Whether it needs the renderers or the laws. */
  readonly extras?: boolean;
  /** Its default for --timeout, if it has its own. */
  readonly timeout?: number;
}

/** A language's own plugins and those of `--plugin`, with the command line's limits. Each module is handed `tools` too. */
export async function openBench<P>(
  language: Language<P>,
  plugins: readonly Plugin<P>[],
  args: Arguments,
  { timeout }: Needs,
  tools: object = {},
): Promise<Bench<P>> {
  const added = args.has("plugin")
    ? await (await import("./load-plugin.js")).loadPlugins<P>(args.all("plugin"), { ...tools, language })
    : [];
  return createBench(language, [...plugins, ...added], { budget: budgetOf(args, timeout), host: nodeHost });
}
