import type { Kind, Parts, Plugin } from "./plugin.js";
import { kinds, pluginFault, shapes } from "./validate.js";

/** A malformed plugin, a name clash, a missing requirement, or a name that is not registered. */
export class RegistryError extends Error {
  readonly _tag = "RegistryError";
  override readonly name = "RegistryError";
}

/** An immutable set of plugins. */
export interface Registry<P> {
  readonly plugins: readonly Plugin<P>[];
  /** The parts of one kind, in the order of their plugins. */
  all<K extends Kind>(kind: K): readonly Parts<P>[K][];
  /** Throws `RegistryError` for a name that is not registered. */
  get<K extends Kind>(kind: K, name: string): Parts<P>[K];
}

const partsOf = <P, K extends Kind>(plugin: Plugin<P>, kind: K): readonly Parts<P>[K][] => {
  const parts: { readonly [Key in Kind]?: readonly Parts<P>[Key][] } = plugin;
  return parts[kind] ?? [];
};

function validate<P>(plugins: readonly Plugin<P>[]): void {
  const owners = new Map<string, string>();
  const claim = (what: string, owner: string): void => {
    const earlier = owners.get(what);
    if (earlier) throw new RegistryError(`${what} is given twice, by plugins "${earlier}" and "${owner}"`);
    owners.set(what, owner);
  };
  const names = new Set<string>();
  for (const plugin of plugins) {
    const fault = pluginFault(plugin);
    if (fault) throw new RegistryError(fault);
    if (names.has(plugin.name)) throw new RegistryError(`two plugins are named "${plugin.name}"`);
    names.add(plugin.name);
    for (const kind of kinds) {
      for (const part of partsOf(plugin, kind)) claim(`${shapes[kind].singular} "${part.name}"`, plugin.name);
    }
  }
  for (const { name, requires = [] } of plugins) {
    const missing = requires.find((required) => !names.has(required));
    if (missing)
      throw new RegistryError(`plugin "${name}" requires plugin "${missing}", which is not loaded`);
  }
}

/** Throws `RegistryError` unless the plugins fit together. To extend a registry, build another. */
export function createRegistry<P>(given: readonly Plugin<P>[]): Registry<P> {
  validate(given);
  const plugins = Object.freeze(
    given.map((plugin): Plugin<P> => {
      const copies = kinds.map((kind) => [kind, Object.freeze([...partsOf(plugin, kind)])]);
      return Object.freeze({ ...plugin, ...Object.fromEntries(copies) });
    }),
  );
  const all = <K extends Kind>(kind: K): readonly Parts<P>[K][] =>
    plugins.flatMap((plugin) => partsOf(plugin, kind));
  const get = <K extends Kind>(kind: K, name: string): Parts<P>[K] => {
    const part = all(kind).find((candidate) => candidate.name === name);
    if (part) return part;
    const known = all(kind).map((candidate) => candidate.name);
    const choice = known.length > 0 ? `choose from ${known.join(", ")}` : "none is registered";
    throw new RegistryError(`there is no ${shapes[kind].singular} named "${name}"; ${choice}`);
  };
  return Object.freeze({ plugins, all, get });
}
