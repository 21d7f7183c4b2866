import { item } from "../terms/term.js";
import { type Category, type Form, leftDemand, rightDemand, strength, UNBOUNDED } from "./form.js";
import { type Lookahead, Lookaheads } from "./lookahead.js";
import { END } from "./vocabulary.js";

interface Item<V> {
  readonly form: Form<V>;
  readonly dot: number;
  readonly lookahead: Lookahead;
}

/** What a state does on one token. There may be several things. */
export interface Actions<V> {
  readonly shift: State<V> | undefined;
  readonly reduce: readonly Form<V>[];
}

export interface State<V> {
  readonly items: readonly Item<V>[];
  readonly actions: (Actions<V> | undefined)[];
  readonly after: Map<Form<V>, State<V>>;
}

/**
 * The LR(1) automaton of a grammar. Only the states that a text reaches are ever built. Lookaheads know of levels,
 * so operators leave no choice open, and a long chain of them is read in linear time.
 */
export class Automaton<V> {
  /** A form that ends in the token `END`. */
  readonly root: Form<V>;
  readonly initial: State<V>;
  /** The tokens that can continue a term as an operator. */
  readonly infixes = new Set<number>();
  readonly #lookaheads: Lookaheads;
  readonly #states = new Map<string, State<V>>();
  readonly #ids = new Map<Form<V>, number>();
  readonly #following = new Map<Form<V>, Lookahead[]>();
  #work = 0;

  constructor(root: Form<V>, tokens: number) {
    this.root = root;
    this.#lookaheads = new Lookaheads(tokens);
    this.#ids.set(root, 0);
    for (const [{ symbols, leftOpen }] of this.#ids) {
      if (leftOpen && typeof symbols[1] === "number") this.infixes.add(symbols[1]);
      for (const symbol of symbols)
        for (const form of typeof symbol === "number" ? [] : symbol.forms)
          if (!this.#ids.has(form)) this.#ids.set(form, this.#ids.size);
    }
    this.initial = this.#state([{ form: root, dot: 0, lookahead: this.#lookaheads.of(new Set([END]), 0) }]);
  }

  /** Grows with the time that has been spent on building states. */
  get work(): number {
    return this.#work + this.#lookaheads.work;
  }

  actions(state: State<V>, token: number): Actions<V> {
    const known = state.actions[token];
    if (known) return known;
    const moved = this.#advance(state, (symbol) => symbol === token);
    const complete = state.items.filter(
      ({ form, dot, lookahead }) => dot === form.symbols.length && item(lookahead.demands, token) < UNBOUNDED,
    );
    const actions = {
      shift: moved.length > 0 ? this.#state(moved) : undefined,
      reduce: complete.map(({ form }) => form),
    };
    state.actions[token] = actions;
    return actions;
  }

  /** The state after a whole form has been read. */
  after(state: State<V>, form: Form<V>): State<V> {
    const known = state.after.get(form);
    if (known) return known;
    const next = this.#state(
      this.#advance(state, (symbol) => typeof symbol !== "number" && symbol.forms.includes(form)),
    );
    state.after.set(form, next);
    return next;
  }

  /** The tokens that could come next. */
  expected({ items }: State<V>): number[] {
    return items.flatMap(({ form, dot, lookahead }) => {
      const symbol = form.symbols[dot];
      if (symbol !== undefined) return typeof symbol === "number" ? [symbol] : [];
      return lookahead.demands.flatMap((demand, token) => (demand < UNBOUNDED ? [token] : []));
    });
  }

  #advance({ items }: State<V>, over: (symbol: number | Category<V>) => boolean): Item<V>[] {
    this.#work += items.length;
    return items
      .filter(({ form, dot }) => dot < form.symbols.length && over(item(form.symbols, dot)))
      .map(({ form, dot, lookahead }) => ({ form, dot: dot + 1, lookahead }));
  }

  #state(kernel: readonly Item<V>[]): State<V> {
    const key = kernel
      .map(({ form, dot, lookahead }) => `${this.#ids.get(form)}.${dot}.${lookahead.id}`)
      .sort()
      .join();
    const state = this.#states.get(key) ?? { items: this.#closure(kernel), actions: [], after: new Map() };
    this.#states.set(key, state);
    return state;
  }

  /** What may follow the category at `dot`, which is not a form's last symbol. */
  #follow(form: Form<V>, dot: number): Lookahead {
    const known = this.#following.get(form) ?? [];
    this.#following.set(form, known);
    if (known[dot]) return known[dot];
    const starts = new Set([item(form.symbols, dot + 1)]);
    for (const symbol of starts)
      for (const { symbols } of typeof symbol === "number" ? [] : symbol.forms) starts.add(item(symbols, 0));
    const tokens = new Set([...starts].filter((symbol) => typeof symbol === "number"));
    known[dot] = this.#lookaheads.of(tokens, dot === 0 ? leftDemand(form) : 0);
    return known[dot];
  }

  #closure(kernel: readonly Item<V>[]): Item<V>[] {
    const lookaheads = this.#lookaheads;
    interface Wanted {
      readonly forms: readonly Form<V>[];
      lookahead: Lookahead;
    }
    const wanted = new Map<Category<V>, Map<number, Wanted>>();
    /** `least` is the demand on the left edge. `juxtaposed` if that edge touches another term, as in `f -x`. */
    const want = (category: Category<V>, least: number, juxtaposed: boolean, lookahead: Lookahead): void => {
      const byDemand = wanted.get(category) ?? new Map<number, Wanted>();
      const key = 2 * least + Number(juxtaposed);
      const known = byDemand.get(key);
      if (known) {
        known.lookahead = lookaheads.union(known.lookahead, lookahead);
        return;
      }
      this.#work += category.forms.length;
      const forms = category.forms.filter((form) => {
        const [first] = form.symbols;
        const alsoInfix =
          juxtaposed && form.rightOpen && typeof first === "number" && this.infixes.has(first);
        return strength(form) >= least || !(form.leftOpen || alsoInfix);
      });
      wanted.set(category, byDemand.set(key, { forms, lookahead }));
      for (const form of forms) {
        const first = item(form.symbols, 0);
        if (typeof first !== "number")
          want(first, form.leftOpen ? least : 0, form.leftOpen && juxtaposed, this.#follow(form, 0));
      }
    };
    for (const { form, dot, lookahead } of kernel) {
      const symbol = form.symbols[dot];
      if (symbol === undefined || typeof symbol === "number") continue;
      if (dot < form.symbols.length - 1) want(symbol, 0, false, this.#follow(form, dot));
      else if (!form.rightOpen) want(symbol, 0, false, lookaheads.relaxed(lookahead));
      else want(symbol, rightDemand(form), typeof form.symbols[dot - 1] !== "number", lookahead);
    }
    const begun = new Map<Form<V>, Lookahead>();
    for (const { forms, lookahead } of [...wanted.values()].flatMap((each) => [...each.values()])) {
      const relaxed = lookaheads.relaxed(lookahead);
      for (const form of forms) {
        const allowed = form.rightOpen ? lookaheads.allowing(lookahead, strength(form)) : relaxed;
        begun.set(form, lookaheads.union(begun.get(form), allowed));
      }
    }
    return [...kernel, ...[...begun].map(([form, lookahead]) => ({ form, dot: 0, lookahead }))];
  }
}
