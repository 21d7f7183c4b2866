import type { Json, Reference } from "@coeval/core";
import type { Encoder } from "@coeval/inference";
import type { Term } from "@coeval/syntax";
import type { Judgment } from "./rules.js";
import type { Type } from "./type.js";

/** Types and environments are saved as places in two tables. Only that of types may have cycles. */
export function encoder(refer: (term: Term) => Reference): Encoder<Judgment> {
  const types = new Map<Type, number>();
  const places = new Map<Judgment["env"], number>();
  const environments: Json[] = [];
  const typeAt = (type: Type): number => {
    if (!types.has(type)) types.set(type, types.size);
    return types.get(type) ?? 0;
  };
  const environmentAt = (env: Judgment["env"]): number | null => {
    const unsaved = [];
    for (let binding = env; binding && !places.has(binding); binding = binding.rest) unsaved.push(binding);
    for (const binding of unsaved.reverse()) {
      const { name, type } = binding.value;
      places.set(
        binding,
        environments.push({ name, type: typeAt(type), rest: places.get(binding.rest) ?? null }) - 1,
      );
    }
    return places.get(env) ?? null;
  };
  return {
    judgment: ({ env, term, type }) => ({ env: environmentAt(env), term: refer(term), type: typeAt(type) }),
    tables() {
      const table: Json[] = [];
      for (const type of types.keys())
        table.push(type._tag === "Arrow" ? [typeAt(type.from), typeAt(type.to)] : type._tag.toLowerCase());
      return { types: table, environments };
    },
  };
}
