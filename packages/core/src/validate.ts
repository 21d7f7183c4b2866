import type { Kind } from "./plugin.js";

interface Shape {
  readonly singular: string;
  readonly functions: readonly string[];
  readonly choices?: Readonly<Record<string, readonly unknown[]>>;
}

export const shapes: Readonly<Record<Kind, Shape>> = {
  semantics: { singular: "semantics", functions: ["run"] },
  provers: { singular: "prover", functions: ["prove"] },
  transformations: {
    singular: "transformation",
    functions: ["transform"],
    choices: { preserves: [undefined, "constants", "value"] },
  },
  analyses: { singular: "analysis", functions: ["analyse"], choices: { guarantees: [undefined, "safety"] } },
  proofSystems: {
    singular: "proof system",
    functions: ["find", "check", "draw", "save", "load"],
    choices: { subject: ["verdict", "property"] },
  },
  renderers: { singular: "renderer", functions: ["render"] },
  laws: {
    singular: "law",
    functions: ["test"],
    choices: { population: ["closed", "open", "typed", "cps", "once"] },
  },
};

// The keys of a record over Kind are the kinds.
export const kinds: readonly Kind[] = Object.keys(shapes) as Kind[];

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Names go in comma-separated flags and in tables. */
const isName = (value: unknown): value is string =>
  typeof value === "string" && /^[^\s,\p{Cc}]+$/u.test(value);

const NEEDS_NAME = "needs a `name` without spaces or commas";

function partFault(part: unknown, { singular, functions, choices = {} }: Shape): string | undefined {
  if (!isRecord(part) || !isName(part.name)) return `each ${singular} ${NEEDS_NAME}`;
  const missing = functions.find((key) => typeof part[key] !== "function");
  if (missing) return `${singular} "${part.name}" needs a function \`${missing}\``;
  for (const [key, allowed] of Object.entries(choices)) {
    if (allowed.includes(part[key])) continue;
    return `\`${key}\` of ${singular} "${part.name}" must be one of: ${allowed.filter(Boolean).join(", ")}`;
  }
  return undefined;
}

function fieldFault(key: string, value: unknown): string | undefined {
  if (value === undefined || ["name", "description", "version"].includes(key)) return undefined;
  if (key === "requires") {
    return Array.isArray(value) && value.every(isName) ? undefined : "`requires` must be a list of names";
  }
  const kind = kinds.find((known) => known === key);
  if (!kind) return `\`${key}\` is not a kind of part; the kinds are ${kinds.join(", ")}`;
  if (!Array.isArray(value)) return `\`${key}\` must be a list`;
  return value.map((part) => partFault(part, shapes[kind])).find(Boolean);
}

/** What is malformed about a plugin, if anything. */
export function pluginFault(plugin: unknown): string | undefined {
  if (!isRecord(plugin)) return "a plugin must be an object";
  if (!isName(plugin.name)) return `a plugin ${NEEDS_NAME}`;
  const fault = Object.entries(plugin)
    .map(([key, value]) => fieldFault(key, value))
    .find(Boolean);
  return fault && `plugin "${plugin.name}" is malformed: ${fault}`;
}
