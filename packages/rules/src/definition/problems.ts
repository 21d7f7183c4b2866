import { describeAt, locate, ReadError, type Source } from "@coeval/core";
import { Problem } from "../text/problem.js";
import { MOST_PROBLEMS } from "./limits.js";

/** Thrown where a fault only follows from one that has been reported. */
export class Consequence {}

/** Gathers the faults of a definition, so that one run can report them all. */
export class Problems {
  readonly found: Problem[] = [];

  add(message: string, at: number): void {
    this.found.push(new Problem(message, at));
  }

  /** The result of some work, or nothing if it throws a `Problem`, which is kept. */
  attempt<A>(work: () => A): A | undefined {
    if (this.found.length > MOST_PROBLEMS) return undefined;
    try {
      return work();
    } catch (thrown) {
      if (thrown instanceof Problem) this.found.push(thrown);
      else if (!(thrown instanceof Consequence)) throw thrown;
      return undefined;
    }
  }

  /** The results for the items that have no fault. */
  each<A, B>(items: readonly A[], work: (item: A) => B): B[] {
    return items.flatMap((item) => {
      const result = this.attempt(() => work(item));
      return result === undefined ? [] : [result];
    });
  }
}

/** The faults in a definition. Its own `problem` and `location` are those of the first, and its message has all. */
export class DefinitionError extends ReadError {
  readonly errors: readonly ReadError[];

  constructor(source: Source, problems: readonly Problem[]) {
    const errors = problems
      .toSorted((a, b) => a.at - b.at)
      .slice(0, MOST_PROBLEMS)
      .map(({ message, at }) => new ReadError(message, locate(source, at)));
    super(errors[0]?.problem ?? "", errors[0]?.location ?? locate(source, 0));
    this.errors = errors;
    const more = problems.length > MOST_PROBLEMS ? [`These are the first ${MOST_PROBLEMS} errors.`] : [];
    const blocks = errors.map(({ location, problem }) => {
      const [headline = "", ...advice] = problem.split("\n");
      return [describeAt(location, headline), ...advice].join("\n");
    });
    this.message = [...blocks, ...more].join("\n\n");
  }
}
