import { item } from "../../terms/term.js";
import { evaluate } from "../checker/path.js";
import type { Values } from "../checker/values.js";
import {
  asInteger,
  asMap,
  asNode,
  type Hole,
  integerTerm,
  isGround,
  isOpen,
  mapTerm,
  nodeTerm,
  type OpenMap,
  type Symbolic,
} from "../symbolic.js";
import { entryAt, inverse, type Template } from "./generalise.js";

/** The values of a template's holes, if terms are written as an instance of it. Ranges are not looked at. */
export function fit(
  values: Values,
  template: Template,
  terms: readonly Symbolic[],
  outer: readonly Symbolic[],
): Symbolic[] | undefined {
  const witnesses = [...outer];
  const later: [OpenMap, Symbolic][] = [];
  const fill = (id: number, value: Symbolic | undefined): boolean => {
    if (value === undefined) return false;
    witnesses[id] ??= value;
    return values.areAlike(item(witnesses, id), value);
  };
  const hasEntries = ({ entries }: OpenMap, map: Symbolic): boolean =>
    entries.every(([key, wanted]) => {
      const sum = asInteger(key);
      if (sum?.holes.some((hole) => witnesses[hole] === undefined)) return false;
      const found = entryAt(values, map, sum ? integerTerm(evaluate(sum, witnesses)) : key);
      return found !== undefined && match(wanted, found);
    });
  const match = (wanted: Symbolic, given: Symbolic): boolean => {
    values.path.setting.worker.work();
    const found = values.path.resolve(given);
    if (isGround(wanted)) return values.areAlike(wanted, found);
    if (wanted.kind === "hole") return fill(wanted.id, found);
    if (wanted.kind === "integer") {
      const [id, sum] = [item(wanted.value.holes, 0), asInteger(found)];
      return fill(id, sum && inverse(sum, wanted.value.terms.get(`${id}`) ?? 1n, wanted.value.constant));
    }
    if (wanted.kind === "node") {
      const node = asNode(found);
      return (
        node?.production === wanted.production &&
        wanted.args.every((arg, i) => match(arg, item(node.args, i)))
      );
    }
    const map = asMap(found);
    if (map?.sort !== wanted.sort) return false;
    if (wanted.rest) return later.push([wanted, found]) > 0 && fill(wanted.rest.id, found);
    return !map.rest && map.entries.length === wanted.entries.length && hasEntries(wanted, found);
  };
  if (!template.terms.every((term, i) => match(term, item(terms, i)))) return undefined;
  for (const [wanted, found] of later) if (!hasEntries(wanted, found)) return undefined;
  return template.holes.every((_, id) => witnesses[id] !== undefined) ? witnesses : undefined;
}

/** A term that means the same away from its path: split holes are replaced, and the others are only themselves. */
export function detached(values: Values, given: Symbolic): Symbolic {
  const term = values.path.resolve(given);
  values.path.setting.worker.work();
  if (!isOpen(term) || term.kind === "integer" || term.kind === "hole") return term;
  const part = (each: Symbolic): Symbolic => detached(values, each);
  if (term.kind === "node") return nodeTerm(term.production, term.args.map(part));
  const rest: Hole | undefined = term.rest;
  return mapTerm(
    term.sort,
    term.entries.map(([key, value]) => [part(key), part(value)]),
    rest,
  );
}
