import { LABEL, type Slot } from "../model/grammar.js";
import { allFreeIn, bindersOf, freeIn, MANY, scopesOf, variable, type Worker } from "./free.js";
import { mapOf } from "./map.js";
import { entriesOf, type FiniteMap, headOf, item, Node, type Term } from "./term.js";

/** The substitution that was asked for, or the renaming of a binder that would have captured. */
interface Replacement {
  readonly variable: string;
  readonly value: Term;
  /** The free variables of `value`. */
  readonly free: ReadonlySet<string>;
  /** A renaming also changes a name that does not stand as a term, such as the target of an assignment. */
  readonly renaming: boolean;
}

/** Replacements that are made at once, and the results so far, so that a shared part stays shared. */
interface Pending {
  readonly replacements: readonly Replacement[];
  done?: Map<Term, Term>;
}

interface Frame {
  readonly term: Node | FiniteMap;
  readonly pending: Pending;
  readonly scopes: ReturnType<typeof scopesOf>;
  /** By the binder's slot. */
  readonly renamed: ReadonlyMap<number, Replacement> | undefined;
  readonly results: Term[];
}

export interface Substitution {
  readonly space: number;
  /** Whether the body is replaced if it is itself the name. */
  readonly atRoot: boolean;
  /** What a new name must not be. */
  readonly reserved: ReadonlySet<string>;
}

const NO_VARIABLES: ReadonlySet<string> = new Set();
/** A substitution that has rebuilt this many nodes starts to remember them. */
const LONG_WALK = 256;

function touches({ replacements }: Pending, term: Node | FiniteMap): boolean {
  const free = freeIn(term);
  return replacements.some((each) => free === MANY || free.includes(each.variable));
}

/** New names for the binders of a node that would capture a free variable of a replacement. */
function renamings(
  term: Node,
  { replacements }: Pending,
  reserved: ReadonlySet<string>,
  worker?: Worker,
): Map<number, Replacement> | undefined {
  const { slots } = term.production;
  let renamed: Map<number, Replacement> | undefined;
  for (const [place, { binds, space }] of slots.entries()) {
    const name = item(term.args, place);
    const bound = variable(space, binds ? name : "");
    const threats = binds
      ? replacements.filter((each) => each.variable !== bound && each.free.has(bound))
      : [];
    if (threats.length === 0) continue;
    const inScope = slots.flatMap((slot, i) =>
      slot.boundBy.includes(place) ? [allFreeIn(item(term.args, i), slot.space, worker)] : [],
    );
    if (!threats.some((each) => inScope.some((free) => free.has(each.variable)))) continue;
    const taken = [...inScope, ...[...replacements, ...(renamed?.values() ?? [])].map(({ free }) => free)];
    const isFresh = (value: string): boolean =>
      !reserved.has(value) &&
      !term.args.includes(value) &&
      !taken.some((set) => set.has(variable(space, value)));
    const stem = `${name}`.replace(/\d+$/, "");
    let number = 1;
    while (!isFresh(stem + number)) number++;
    const value = stem + number;
    renamed ??= new Map();
    renamed.set(place, { variable: bound, value, free: new Set([variable(space, value)]), renaming: true });
  }
  return renamed;
}

/** What is still to be replaced in a slot, under the node's binders. */
function under({ term, pending, renamed }: Frame, slot: Slot): Pending {
  if (slot.boundBy.length === 0) return pending;
  const bound = bindersOf(term, slot);
  const kept = pending.replacements.filter((each) => !bound.includes(each.variable));
  // Where a node binds one name twice, the later binder hides the earlier, and so its renaming too.
  const applies = ({ variable: name }: Replacement): boolean =>
    renamed?.has(item(slot.boundBy, bound.lastIndexOf(name))) ?? false;
  const added = renamed
    ? slot.boundBy
        .flatMap((place) => renamed.get(place) ?? [])
        .filter(applies)
        .reverse()
    : [];
  return kept.length === pending.replacements.length && added.length === 0
    ? pending
    : { replacements: [...added, ...kept] };
}

function replaced(name: string, { space, sort }: Slot, { replacements }: Pending): Term {
  const key = variable(space, name);
  const found = space === LABEL ? undefined : replacements.find((each) => each.variable === key);
  if (!found) return name;
  return found.renaming || (sort.kind !== "name" && sort.carrier.has(headOf(found.value)))
    ? found.value
    : name;
}

function rebuilt({ term, scopes, results }: Frame): Term {
  if (results.every((result, place) => result === scopes.terms[place])) return term;
  if (term instanceof Node) return new Node(term.production, results, term.start, term.end);
  return mapOf(
    term.sort,
    entriesOf(term).map(([key], place) => [key, item(results, place)]),
  );
}

/** body[name := value]. It replaces the name where that stands free as a term, and never captures. */
export function substitute(
  body: Term,
  name: string,
  value: Term,
  { space, atRoot, reserved }: Substitution,
  worker?: Worker,
): Term {
  if (typeof body !== "object") return atRoot && body === name ? value : body;
  const closed = typeof value === "object" ? freeIn(value).length === 0 : typeof value !== "string";
  const free = closed ? NO_VARIABLES : allFreeIn(value, space, worker);
  const first: Pending = {
    replacements: [{ variable: variable(space, name), value, free, renaming: false }],
  };
  if (!touches(first, body)) return body;
  const enter = (term: Node | FiniteMap, pending: Pending): Frame => ({
    term,
    pending,
    scopes: scopesOf(term),
    renamed: !closed && term instanceof Node ? renamings(term, pending, reserved, worker) : undefined,
    results: [],
  });
  const waiting: Frame[] = [];
  let frame = enter(body, first);
  for (let walked = 0; ; ) {
    const { scopes, results } = frame;
    const place = results.length;
    const child = scopes.terms[place];
    if (child === undefined) {
      worker?.work();
      const result = rebuilt(frame);
      if (++walked > LONG_WALK)
        frame.pending.done = (frame.pending.done ?? new Map()).set(frame.term, result);
      const parent = waiting.pop();
      if (!parent) return result;
      parent.results.push(result);
      frame = parent;
      continue;
    }
    const slot = scopes.slot(place);
    const pending = under(frame, slot);
    if (slot.binds) results.push(frame.renamed?.get(place)?.value ?? child);
    else if (typeof child !== "object")
      results.push(typeof child === "string" ? replaced(child, slot, pending) : child);
    else {
      const known = touches(pending, child) ? pending.done?.get(child) : child;
      if (known !== undefined) results.push(known);
      else {
        waiting.push(frame);
        frame = enter(child, pending);
      }
    }
  }
}
