import { LABEL, type Slot } from "../model/grammar.js";
import { entriesOf, type FiniteMap, item, Node, type Term } from "./term.js";

/** Told of each small piece of work, so that a limit can end a long walk. */
export interface Worker {
  work(units?: number): void;
}

/** A name in its namespace. */
export const variable = (space: number, name: Term): string => (space === 0 ? `${name}` : `${space} ${name}`);

/** The subterms in which a variable can occur, each with its slot. A map's keys are labels. */
export const scopesOf = (term: Node | FiniteMap): { terms: readonly Term[]; slot(place: number): Slot } =>
  term instanceof Node
    ? { terms: term.args, slot: (place) => item(term.production.slots, place) }
    : { terms: entriesOf(term).map(([, value]) => value), slot: () => term.sort.value };

/** The variables that a node binds in one of its slots. */
export const bindersOf = (term: Node | FiniteMap, { boundBy }: Slot): string[] =>
  term instanceof Node
    ? boundBy.map((place) => variable(item(term.production.slots, place).space, item(term.args, place)))
    : [];

const CLOSED: readonly string[] = [];
/** Stands for any set of more than `MOST_KEPT` variables. To keep those could take quadratic space. */
export const MANY: readonly string[] = ["many variables"];
const MOST_KEPT = 64;

function union(some: readonly string[], others: readonly string[]): readonly string[] {
  if (some === MANY || others === MANY) return MANY;
  if (some.length < others.length) return union(others, some);
  const extra = others.filter((each) => !some.includes(each));
  if (extra.length === 0) return some;
  return some.length + extra.length > MOST_KEPT ? MANY : [...some, ...extra];
}

function gather(term: Node | FiniteMap, { terms, slot }: ReturnType<typeof scopesOf>): readonly string[] {
  let all = CLOSED;
  for (const [place, child] of terms.entries()) {
    const here = slot(place);
    const named = typeof child === "string" && here.space !== LABEL && !here.binds;
    let free =
      typeof child === "object" ? (child.free ?? MANY) : named ? [variable(here.space, child)] : CLOSED;
    if (free !== MANY && free.length > 0 && here.boundBy.length > 0) {
      const bound = bindersOf(term, here);
      free = free.filter((each) => !bound.includes(each));
    }
    if (free.length > 0) all = union(all, free);
  }
  return all;
}

/** The free variables of a term, or `MANY`. Each part keeps its answer. */
export function freeIn(root: Node | FiniteMap): readonly string[] {
  if (root.free) return root.free;
  const waiting = [root];
  for (let term = waiting.at(-1); term; term = waiting.at(-1)) {
    if (!term.free) {
      const scopes = scopesOf(term);
      const height = waiting.length;
      for (const child of scopes.terms) if (typeof child === "object" && !child.free) waiting.push(child);
      if (waiting.length > height) continue;
      term.free = gather(term, scopes);
    }
    waiting.pop();
  }
  return root.free ?? MANY;
}

/** All the free variables of a term that stands in a place of this namespace. */
export function allFreeIn(root: Term, space: number, worker?: Worker): Set<string> {
  const found = new Set<string>();
  const bound = new Map<string, number>();
  const note = (name: string): void => void (bound.get(name) || found.add(name));
  type Task = { term: Term; space: number } | { names: readonly string[]; change: number };
  const tasks: Task[] = [{ term: root, space }];
  for (let task = tasks.pop(); task; task = tasks.pop()) {
    worker?.work();
    if ("names" in task) {
      for (const name of task.names) bound.set(name, (bound.get(name) ?? 0) + task.change);
      continue;
    }
    const { term } = task;
    if (typeof term !== "object") {
      if (typeof term === "string" && task.space !== LABEL) note(variable(task.space, term));
    } else if (freeIn(term) !== MANY) freeIn(term).forEach(note);
    else {
      const { terms, slot } = scopesOf(term);
      for (const [place, child] of terms.entries()) {
        const here = slot(place);
        const names = bindersOf(term, here);
        if (!here.binds)
          tasks.push({ names, change: -1 }, { term: child, space: here.space }, { names, change: 1 });
      }
    }
  }
  return found;
}
