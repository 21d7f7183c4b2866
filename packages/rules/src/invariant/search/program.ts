import type { Worker } from "../../terms/free.js";
import { identical } from "../../terms/order.js";
import { Node, type Term } from "../../terms/term.js";
import type { Symbolic } from "../symbolic.js";

/** The nodes of a program. A rule may build one of them again, and it is then still code, and not data. */
export class ProgramText {
  readonly #byHash = new Map<number, { readonly node: Node; readonly id: number }[]>();
  readonly #ids = new Map<Node, number>();

  constructor(program: Term, worker: Worker) {
    const waiting = [program];
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      if (!(node instanceof Node) || this.#ids.has(node)) continue;
      worker.work();
      const known = this.idOf(node);
      const id = known ?? this.#ids.size;
      if (known === undefined)
        this.#byHash.set(node.hash, [...(this.#byHash.get(node.hash) ?? []), { node, id }]);
      this.#ids.set(node, id);
      waiting.push(...node.args);
    }
  }

  /** The same for identical nodes of the program, and nothing for any other term. */
  idOf(term: Symbolic): number | undefined {
    if (!(term instanceof Node)) return undefined;
    return this.#ids.get(term) ?? this.#byHash.get(term.hash)?.find(({ node }) => identical(node, term))?.id;
  }
}
