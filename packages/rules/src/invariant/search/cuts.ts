import type { Path } from "../checker/path.js";

/** A loop whose tests are all settled is unrolled up to so many turns, or so many goals of one outline. */
const MOST_TURNS = 20;
const MOST_MEETINGS = 80;

/** Watches one path for a goal that lies within another of its outline. Runs must be cut there. */
export class LoopWatch {
  readonly #path: Path;
  readonly #pending: string[] = [];
  /** For each outline, the forks that the path had taken when each of its pending goals began. */
  readonly #open = new Map<string, number[]>();
  readonly #meetings = new Map<string, number>();
  #forks = 0;
  #seen = 0;

  constructor(path: Path) {
    this.#path = path;
  }

  /** Whether to cut at this goal. */
  enter(key: string): boolean {
    for (const { move, lemma } of this.#path.taken.slice(this.#seen))
      if (!lemma && move.kind !== "quotient" && move.kind !== "size") this.#forks++;
    this.#seen = this.#path.taken.length;
    const open = this.#open.get(key) ?? [];
    const meetings = (this.#meetings.get(key) ?? 0) + 1;
    const last = open.at(-1);
    this.#meetings.set(key, meetings);
    this.#open.set(key, open);
    this.#pending.push(key);
    open.push(this.#forks);
    return (
      key !== "" &&
      last !== undefined &&
      (last < this.#forks || open.length > MOST_TURNS || meetings > MOST_MEETINGS)
    );
  }

  leave(): void {
    this.#open.get(this.#pending.pop() ?? "")?.pop();
  }
}

/** A run with more paths is cut where so many of them have come together. */
export const MOST_PATHS = { coarse: 12, fine: 48 };
const JOINED = 4;

/** Watches the paths of one run for the first goal that many of them reach, as after a row of conditionals. */
export class JoinWatch {
  readonly #joins = new Map<string, { paths: number; last: Path; time: number; isRepeated: boolean }>();

  meet(key: string, time: number, path: Path): void {
    const join = this.#joins.get(key);
    if (!join) this.#joins.set(key, { paths: 1, last: path, time, isRepeated: false });
    else if (join.last === path) join.isRepeated = true;
    else Object.assign(join, { paths: join.paths + 1, last: path });
  }

  /** One that a path meets twice, such as the reading of a variable, is no point of the program. */
  get first(): string | undefined {
    const joins = [...this.#joins].filter(([, { paths, isRepeated }]) => paths >= JOINED && !isRepeated);
    return joins.sort(([, a], [, b]) => a.time - b.time)[0]?.[0];
  }
}
