import type { Worker } from "../../terms/free.js";
import { item } from "../../terms/term.js";
import type { Certificate, Lemma, Pattern } from "../certificate.js";
import { Impossible, Path } from "../checker/path.js";
import { type Outcome, SymbolicRun, type Use } from "../checker/run.js";
import { Values } from "../checker/values.js";
import { type Polynomial, Undecided } from "../polynomial.js";
import { holeTerm, type SymbolicGoal } from "../symbolic.js";
import type { Assumption } from "../tree.js";
import type { Bound, Reason } from "./bounds.js";
import { countsDown } from "./counting.js";
import { JoinWatch, LoopWatch, MOST_PATHS } from "./cuts.js";
import { type Cell, Guesses, type Listener, type Lore, type Style } from "./guesses.js";
import { plainValues, type Visit } from "./sample.js";
import { partsOf, solve, strongest } from "./solver.js";

/** The program's own goal, which has no pattern. */
const START = "start";
type Task = Cell | typeof START;

/** What the last run of a task found. */
interface Report {
  readonly uses: Set<Cell>;
  /** That a bound holds, or without one that the run goes as it did, rests on these. */
  readonly needs: [Bound | undefined, readonly Bound[]][];
  isSound: boolean;
}

/** A pattern as it stood when a run first used it, with the bounds behind each result's facts. */
interface Snapshot {
  readonly place: number;
  readonly pattern: Pattern;
  readonly bounds: readonly (readonly Bound[])[];
}

export type Draft = Pick<Certificate, "families" | "patterns" | "stem" | "longest">;

class Restart {}

const MOST_GOALS = 20_000;

export const keyOfGoal = ({ outlines }: Lore, { judgment, inputs }: SymbolicGoal, path: Path): string =>
  `${judgment.id} ${outlines.keyOf(inputs, path)}`;

/** Refutes a path's facts, of which only the newest few can be at fault. */
export function refuter(worker: Worker): (path: Path) => Lemma | undefined {
  const checked = new WeakMap<Path, number>();
  return (path) => {
    const facts = [...path.facts.values()];
    const fresh = facts.slice(Math.min(checked.get(path) ?? 0, facts.length - 1));
    checked.set(path, facts.length);
    return solve(
      facts,
      fresh.flatMap((fact) => partsOf(fact).holes),
      worker,
    ).lemma;
  };
}

/** Runs each guessed pattern, and weakens the guesses to cover what it reaches, until nothing changes. */
export class Analysis implements Listener {
  readonly #lore: Lore;
  readonly #root: Visit;
  readonly #entry: Visit;
  readonly #worker: Worker;
  readonly #guesses: Guesses;
  readonly #reports = new Map<Task, Report>();
  /** The last is run first. */
  #waiting: Task[] = [START];
  /** The outlines at which to cut, once a goal has one. */
  readonly #joins = new Set<string>();
  readonly #mostPaths: number;
  #mustRestart = false;
  /** Until the entry is found to return, what lies around it does not matter. */
  #isWhole = false;
  #longest = 0;

  /** `entry` is the pending goal from which the samples count. */
  constructor(lore: Lore, style: Style, root: Visit, entry: Visit, worker: Worker) {
    this.#lore = lore;
    this.#mostPaths = style.pairs ? MOST_PATHS.fine : MOST_PATHS.coarse;
    this.#root = root;
    this.#entry = entry;
    this.#worker = worker;
    this.#guesses = new Guesses(lore, style, entry.time, plainValues(worker), this);
  }

  widened(task: Task): void {
    if (!this.#waiting.includes(task)) this.#waiting.push(task);
  }

  yields(cell: Cell): void {
    for (const [task, { uses }] of this.#reports)
      if (uses.has(cell) && !this.#waiting.includes(task)) this.#waiting.unshift(task);
  }

  changed(shapes: boolean): void {
    this.#mustRestart ||= shapes;
    this.#waiting = [...new Set([...this.#reports.keys(), ...this.#waiting])];
  }

  /** Of the loop at the entry, once that has been run. */
  get isCounting(): boolean {
    const [site] = this.#guesses.sites.values();
    return site !== undefined && countsDown(site, this.#lore.tests.get(site.name)?.values() ?? []);
  }

  /** A draft with the bounds that were needed, and one with all. There are none if the program may end. */
  run(): Draft[] {
    for (let task = this.#waiting.pop(); task; task = this.#waiting.pop()) {
      if (task !== START && ![...task.site.cells.values()].includes(task)) this.#reports.delete(task);
      else if (!this.#explore(task)) return [];
    }
    const tasks = new Set<Task>([START]);
    for (const task of tasks) for (const cell of this.#reports.get(task)?.uses ?? []) tasks.add(cell);
    const reports = [...tasks].map((task) => this.#reports.get(task));
    if (!reports.every((report) => report?.isSound)) return [];
    const cells = [...tasks].filter((task) => task !== START);
    const needed = new Set<Bound | undefined>([undefined]);
    for (const { results, fails, signs } of cells)
      if (fails || results.size > 0) for (const sign of signs) needed.add(sign);
    const needs = reports.flatMap((report) => report?.needs ?? []);
    for (const bound of needed)
      for (const [each, more] of needs) if (each === bound) for (const one of more) needed.add(one);
    return [(bound: Bound) => needed.has(bound), () => true].map((kept) => ({
      families: this.#guesses.familiesOf(kept),
      patterns: cells
        .map((cell) => this.#guesses.patternOf(cell, kept))
        .map((pattern) => ({ ...pattern, facts: [...strongest(pattern.facts).values()] })),
      stem: this.#entry.time + Number(!this.#isWhole),
      longest: this.#entry.time + 2 * this.#longest + 100,
    }));
  }

  /** False if the program may end. */
  #explore(task: Task): boolean {
    const guesses = this.#guesses;
    const report: Report = { uses: new Set(), needs: [], isSound: true };
    this.#reports.set(task, report);
    this.#mustRestart = false;
    const own =
      task === START
        ? undefined
        : { pattern: guesses.patternOf(task), bounds: [...task.signs, ...task.bounds] };
    const families = guesses.familiesOf();
    const cases = families.map((_, family) =>
      [...(guesses.families[family]?.values() ?? [])].map(({ bounds }) => [...bounds]),
    );
    const snapshots = new Map<Cell, Snapshot>();
    const joins = new JoinWatch();
    let paths = 0;
    for (const path of Path.all({ families, worker: this.#worker, refute: refuter(this.#worker) })) {
      const values = new Values(path);
      let assumed: Assumption | undefined;
      guesses.reasons = [];
      try {
        assumed = own && path.assume(own.pattern, []);
        const root = own && assumed ? { judgment: own.pattern.judgment, inputs: assumed.terms } : undefined;
        const outcome = this.#follow(root, values, report, snapshots, joins);
        if (task === START && outcome !== "diverges") return false;
        if (task !== START) this.#conclude(task, outcome, values);
        const join = ++paths > this.#mostPaths ? joins.first : undefined;
        if (join !== undefined) this.#joins.add(join);
        if (join !== undefined || this.#mustRestart) throw new Restart();
      } catch (thrown) {
        if (task !== START) guesses.noteTests(task, path.asked.values());
        if (thrown instanceof Impossible)
          guesses.reasons.push({ keys: thrown.lemma.facts.map(({ key }) => key) });
        else if (thrown instanceof Restart) {
          if (!this.#waiting.includes(task)) this.#waiting.splice(-1, 0, task);
          return true;
        } else if (thrown instanceof Undecided) {
          const holes = [assumed, ...path.taken.map(({ assumption }) => assumption)].flatMap(
            (each) => each?.holes ?? [],
          );
          for (const { id, range } of holes) if (id === thrown.hole) guesses.gaps.inspect(range);
          report.isSound = false;
          return true;
        } else throw thrown;
      }
      const sources = path.taken.map(({ move, branch, assumption }) => ({
        facts: assumption.facts,
        bounds:
          move.kind === "use"
            ? item([...snapshots.values()], move.pattern).bounds[branch]
            : move.kind === "cases" && move.hole.range.kind === "family"
              ? item(cases, move.hole.range.family)[branch]
              : undefined,
      }));
      // A pattern that is impossible from the start needs all its bounds to be so.
      if (own && !assumed) report.needs.push([undefined, own.bounds]);
      report.needs.push(
        ...needsOf(path, guesses.reasons, [{ facts: assumed?.facts ?? [], bounds: own?.bounds }, ...sources]),
      );
    }
    return true;
  }

  /** Runs a pattern's goal, or without one the program's, along one path. */
  #follow(
    root: SymbolicGoal | undefined,
    values: Values,
    report: Report,
    snapshots: Map<Cell, Snapshot>,
    joins: JoinWatch,
  ): Outcome {
    const { path } = values;
    const guesses = this.#guesses;
    const loops = new LoopWatch(path);
    const stem = root ? 0 : this.#entry.time;
    const meet = (goal: SymbolicGoal, time: number): Use | undefined => {
      if (time < stem) return void loops.enter("");
      const length = time - stem;
      this.#longest = Math.max(this.#longest, length);
      if (length > MOST_GOALS) throw new Undecided("a path is too long");
      if (length >= 64 && (length & (length - 1)) === 0) this.#lore.outlines.learn(goal.inputs, path);
      const key = keyOfGoal(this.#lore, goal, path);
      const isCut = goal === this.#entry || this.#joins.has(key);
      const site =
        guesses.sites.get(key) ??
        (isCut || loops.enter(key) ? guesses.addSite(key, goal, values) : undefined);
      if (!site) return void (path.isNew && joins.meet(key, time, path));
      const { cell, witnesses } = guesses.coverGoal(site, goal.inputs, values);
      if (this.#mustRestart) throw new Restart();
      report.uses.add(cell);
      const snapshot = snapshots.get(cell) ?? {
        place: snapshots.size,
        pattern: guesses.patternOf(cell),
        bounds: [...cell.results.values()].map(({ bounds }) => [...bounds]),
      };
      snapshots.set(cell, snapshot);
      return { place: snapshot.place, pattern: snapshot.pattern, witnesses };
    };
    if (!root && !this.#isWhole) {
      const pattern = meet(this.#entry, stem)?.pattern;
      if (pattern?.results.length === 0 && !pattern.fails) return "diverges";
      this.#isWhole = true;
    }
    loops.enter("");
    const guide = { meet, leave: () => loops.leave(), records: false, isHasty: true };
    return new SymbolicRun(values, this.#lore.grammar, guide).solve(root ?? this.#root);
  }

  #conclude(cell: Cell, outcome: Outcome, values: Values): void {
    this.#guesses.noteTests(cell, values.path.asked.values());
    if (outcome === "wrong" && !cell.fails) {
      cell.fails = true;
      this.yields(cell);
    }
    if (typeof outcome === "object" && [...cell.site.cells.values()].includes(cell)) {
      const outer = cell.group.template.holes.map((range, id) => holeTerm(id, range));
      this.#guesses.coverResult(cell, { terms: outcome.outputs, outer }, values);
    }
    if (cell.fails && cell.results.size > 0)
      throw new Undecided("some of these goals go wrong, and others return");
  }
}

/** Traces the facts that a path relied on to the bounds that they came from. */
function needsOf(
  path: Path,
  reasons: readonly Reason[],
  sources: readonly { facts: readonly Polynomial[]; bounds: readonly Bound[] | undefined }[],
): Report["needs"] {
  const origins = new Map<string, Bound>();
  for (const { facts, bounds } of sources)
    for (const [place, bound] of bounds?.entries() ?? []) {
      const { key } = item(facts, place).rounded;
      if (!origins.has(key)) origins.set(key, bound);
    }
  const always = [
    ...path.taken.flatMap(({ lemma }) => lemma?.facts ?? []),
    ...[...path.asked.values()].flatMap((test) => [test, test.negation]),
  ];
  const all: Reason[] = [...reasons, { keys: always.map(({ key }) => key) }];
  return all.map(({ bound, keys }) => [bound, keys.flatMap((key) => origins.get(key) ?? [])]);
}
