import { LABEL, type Slot } from "../../model/grammar.js";
import { freeIn, MANY, variable } from "../../terms/free.js";
import { type Substitution, substitute } from "../../terms/substitute.js";
import { item } from "../../terms/term.js";
import { Undecided } from "../polynomial.js";
import {
  asMap,
  asNode,
  isGround,
  isHole,
  MOST_DEPTH,
  mapTerm,
  nodeTerm,
  type Symbolic,
} from "../symbolic.js";
import type { Values } from "./values.js";

/** body[name := value]. It passes over a hole only if that is closed, and gives up wherever a binder might be renamed. */
export function substituteOpen(
  { path, sorts }: Values,
  body: Symbolic,
  name: string,
  given: Symbolic,
  how: Substitution,
): Symbolic {
  const [root, value] = [path.resolve(body), path.resolve(given)];
  const { worker } = path.setting;
  if (isGround(root) && isGround(value)) return substitute(root, name, value, how, worker);
  if (typeof root !== "object") return how.atRoot && root === name ? value : root;
  const replaced = variable(how.space, name);
  const free = sorts.free(value, how.space);

  const inSlot = (part: Symbolic, { space, sort }: Slot, depth: number): Symbolic => {
    const term = path.resolve(part);
    if (typeof term !== "string") return within(term, depth + 1);
    if (space === LABEL || sort.kind === "name" || variable(space, term) !== replaced) return term;
    const fits = (): boolean[] => sorts.heads(value).map((head) => sort.carrier.has(head));
    if (fits().includes(true) && fits().includes(false)) path.expose(value);
    return fits().includes(true) ? value : term;
  };

  const within = (term: Symbolic, depth: number): Symbolic => {
    worker.work();
    if (typeof term !== "object") return term;
    if (isGround(term) && freeIn(term) !== MANY && !freeIn(term).includes(replaced)) return term;
    if (depth > MOST_DEPTH) throw new Undecided(`a hole would lie more than ${MOST_DEPTH} levels deep`);
    const [node, map] = [asNode(term), asMap(term)];
    const hidden = isHole(term) ? term : map?.rest;
    if (hidden && !sorts.isClosed(hidden))
      throw new Undecided("a substitution reaches a hole that may have free variables", hidden.id);
    if (isHole(term)) return term;
    if (map) {
      const entries = map.entries.map(([key, each]) => [key, inSlot(each, map.sort.value, depth)] as const);
      return mapTerm(map.sort, entries, map.rest);
    }
    if (!node) return term;
    const { slots } = node.production;
    const binders = slots.map(({ binds, space }, place) => {
      if (!binds) return undefined;
      const binder = item(node.args, place);
      if (typeof binder !== "string" || !free || free.has(variable(space, binder)))
        throw new Undecided("a substitution might capture a variable", isHole(value) ? value.id : undefined);
      return variable(space, binder);
    });
    const args = node.args.map((arg, place) => {
      const slot = item(slots, place);
      return slot.binds || slot.boundBy.some((each) => binders[each] === replaced)
        ? arg
        : inSlot(arg, slot, depth);
    });
    return nodeTerm(node.production, args);
  };
  return within(root, 0);
}
