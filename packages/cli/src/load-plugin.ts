import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import * as core from "@coeval/core";
import { type Language, LimitReached, type Meter, type Plugin } from "@coeval/core";
import * as syntax from "@coeval/syntax";
import { messageOf, UsageError } from "./errors.js";
import { preemptible } from "./preempt.js";

/** How long past its time limit a part may go without asking its meter. */
const GRACE_MS = 250;

/** Stops work that never consults its meter. */
function preempted<A>(meter: Meter, work: () => A): A {
  const left = Math.ceil(Math.max(0, meter.budget.timeout - meter.elapsed) * 1000);
  return preemptible(work, { timeout: Math.min(2 ** 31 - 1, left + GRACE_MS) }, () => {
    throw new LimitReached("time");
  });
}

type Metered = (program: never, meter: Meter, ...rest: never[]) => unknown;

/** The parts, each with its method `key` held to the time limit. Malformed ones are left for the registry to refuse. */
function held<K extends string, Part extends Record<K, Metered>>(
  parts: readonly Part[] | undefined,
  key: K,
): readonly Part[] | undefined {
  if (!Array.isArray(parts)) return parts;
  return parts.map((part: Part) => {
    if (typeof part?.[key] !== "function") return part;
    const value: Metered = (program, meter, ...rest) =>
      preempted(meter, () => part[key](program, meter, ...rest));
    return Object.create(part, { [key]: { value } });
  });
}

function locateModule(specifier: string): string {
  const path = resolve(specifier);
  try {
    return createRequire(join(process.cwd(), "/")).resolve(existsSync(path) ? path : specifier);
  } catch {
    throw new Error("there is no such file or installed package");
  }
}

/** A module's default export is a plugin, or a function from `{ core, syntax, ...tools }` to one. */
async function loadPlugin<P>(specifier: string, tools: object): Promise<Plugin<P>> {
  try {
    const { default: exported } = await import(pathToFileURL(locateModule(specifier)).href);
    const plugin: Plugin<P> | undefined =
      typeof exported === "function" ? await exported({ core, syntax, ...tools }) : exported;
    if (typeof plugin !== "object" || plugin === null) {
      throw new Error("its default export must be a plugin object, or a function that returns one");
    }
    const checked = {
      ...plugin,
      semantics: held(plugin.semantics, "run"),
      provers: held(plugin.provers, "prove"),
      transformations: held(plugin.transformations, "transform"),
      analyses: held(plugin.analyses, "analyse"),
    };
    core.createRegistry([{ ...checked, requires: undefined }]);
    return checked;
  } catch (error) {
    // Node gives no line for a syntax error in an imported module.
    const advice = error instanceof SyntaxError ? "; `node --check` on the file shows where" : "";
    throw new UsageError(`cannot load the plugin ${specifier}: ${messageOf(error)}${advice}`);
  }
}

export const loadPlugins = <P>(
  specifiers: readonly string[],
  tools: { readonly language: Language<P> },
): Promise<Plugin<P>[]> => Promise.all(specifiers.map((specifier) => loadPlugin<P>(specifier, tools)));
