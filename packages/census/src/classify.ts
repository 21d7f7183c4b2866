import { type Limit, Meter, type Outcome, Refusal, RegistryError, type Semantics } from "@coeval/core";
import { Skeleton } from "@coeval/generate";
import { print, type Term, type Var } from "@coeval/syntax";
import type { Bench } from "@coeval/workbench";
import { byPriority, guarded, runGuarded } from "@coeval/workbench";
import { MAX_CENSUS_SIZE, SHARD_FORMAT, SHARD_VERSION, type Shard, type ShardName } from "./shard.js";
import { longer, NOTHING, sum, type Tally } from "./tally.js";

/** The steps of a skeleton's run. Nearly all end, or repeat a call, well within them. */
const FIRST_FUEL = 200;
/** For a term that does neither: more steps, then the provers, and so on. No limit is a time, so counts repeat. */
const ROUNDS = [
  { fuel: 400, effort: 4000 },
  { fuel: 5000, effort: 60_000 },
  { fuel: 200_000, effort: 0 },
];
/** Skeletons are dealt out to shards once they have been split this often, or cannot be split. */
const DEAL_DEPTH = 11;

const holeReached = (outcome: Outcome<Term>): Var | undefined =>
  outcome.verdict === "wrong" && outcome.stuck._tag === "Var" ? outcome.stuck : undefined;

/** A part may have a clock of its own, or be denied memory. No count is better than one that would not repeat. */
function requireRepeatable(limit: Limit, part: string, term: Term): undefined {
  if (limit === "time" || limit === "memory")
    throw new Refusal(`${part} ran out of ${limit} on ${print(term)}, and a census may not depend on that`);
}

function engineOf({ registry }: Bench<Term>): Semantics<Term> {
  const [engine] = byPriority(registry.all("semantics"));
  if (engine === undefined) throw new RegistryError("no semantics is registered");
  return engine;
}

/** The `method` of the shards that `census` would give. */
export function censusMethod({ registry, budget }: Bench<Term>): string {
  const rounds = ROUNDS.map(({ fuel, effort }) => `${Math.min(fuel, budget.fuel)}/${effort}`);
  return `skeletons ${DEAL_DEPTH}; provers ${registry.all("provers").map(({ name }) => name)}; rounds ${rounds}`;
}

class Census {
  readonly #bench: Bench<Term>;
  readonly #engine: Semantics<Term>;
  readonly #name: ShardName;
  readonly #counts = { value: 0, wrong: 0, diverges: 0, unknown: 0 };
  readonly #by = new Map<string, number>();
  readonly #holdouts: string[] = [];
  #longest: Tally["longest"] = null;
  #dealt = 0;

  constructor(bench: Bench<Term>, name: ShardName) {
    this.#bench = bench;
    this.#engine = engineOf(bench);
    this.#name = name;
  }

  tally(): Tally {
    const root = Skeleton.of(this.#name.size, this.#name);
    if (root.count > 0) this.#visit(root, 0);
    const terms = Object.values(this.#counts).reduce((total, count) => total + count);
    return sum([
      {
        ...NOTHING,
        terms,
        ...this.#counts,
        by: Object.fromEntries(this.#by),
        longest: this.#longest,
        holdouts: this.#holdouts,
      },
    ]);
  }

  #isMine(): boolean {
    return this.#dealt++ % this.#name.shards === this.#name.shard - 1;
  }

  /** A run that reaches a hole says which part of the term to choose next. */
  #visit(skeleton: Skeleton, depth: number): void {
    if (depth === DEAL_DEPTH && !this.#isMine()) return;
    const outcome = this.#run(skeleton.term, FIRST_FUEL);
    const hole = holeReached(outcome);
    if (hole) {
      for (const part of skeleton.split(hole)) this.#visit(part, depth + 1);
    } else if (depth >= DEAL_DEPTH || this.#isMine()) {
      if (outcome.verdict === "unknown") this.#persist(skeleton);
      else this.#record(skeleton, outcome);
    }
  }

  /** A proof that never reaches a hole serves all of a skeleton's terms. Failing that, they are taken apart. */
  #persist(skeleton: Skeleton): void {
    const hole = skeleton.firstHole;
    for (const { fuel, effort } of hole ? ROUNDS.slice(0, 1) : ROUNDS) {
      const outcome = this.#run(skeleton.term, fuel);
      if (holeReached(outcome)) break;
      const by =
        outcome.verdict === "unknown" && effort > 0 ? this.#prover(skeleton.term, effort) : undefined;
      if (by !== undefined) this.#diverging(skeleton.count, by);
      else if (outcome.verdict !== "unknown") this.#record(skeleton, outcome);
      else continue;
      return;
    }
    if (hole) for (const part of skeleton.split(hole)) this.#persist(part);
    else this.#counts.unknown = this.#holdouts.push(print(skeleton.term));
  }

  #run(term: Term, fuel: number): Outcome<Term> {
    const outcome = runGuarded(this.#bench.language, this.#engine, term, this.#meter(fuel));
    if (outcome.verdict === "unknown")
      requireRepeatable(outcome.reason, `semantics "${this.#engine.name}"`, term);
    return outcome;
  }

  #prover(term: Term, effort: number): string | undefined {
    return this.#bench.registry.all("provers").find((prover) =>
      guarded(
        `prover "${prover.name}"`,
        () => prover.prove(term, this.#meter(effort), effort),
        (limit) => requireRepeatable(limit, `prover "${prover.name}"`, term),
      ),
    )?.name;
  }

  #record(skeleton: Skeleton, outcome: Outcome<Term>): void {
    if (outcome.verdict === "diverges") {
      this.#diverging(
        skeleton.count,
        outcome.evidence.kind === "recurrence" ? "recurrence" : this.#engine.name,
      );
      return;
    }
    this.#counts[outcome.verdict] += skeleton.count;
    const { steps = 0 } = outcome;
    if (steps < (this.#longest?.steps ?? 0)) return;
    let example = skeleton;
    for (let hole = example.firstHole; hole; hole = example.firstHole)
      example = example.split(hole)[0] ?? example;
    this.#longest = longer(this.#longest, { steps, term: print(example.term) });
  }

  #diverging(count: number, by: string): void {
    this.#counts.diverges += count;
    this.#by.set(by, (this.#by.get(by) ?? 0) + count);
  }

  /** Fuel alone bounds a run: a limit on time or memory would make a count depend on the machine. */
  #meter(fuel: number): Meter {
    return new Meter({ fuel: Math.min(fuel, this.#bench.budget.fuel), timeout: Infinity, memory: Infinity });
  }
}

/** Classifies one shard of the closed terms of a size, on this thread. Shard i of n is the shards i, i + n, … of any multiple of n. */
export function census(bench: Bench<Term>, options: Pick<ShardName, "size"> & Partial<ShardName>): Shard {
  const { size, constants = false, shard = 1, shards = 1 } = options;
  if (!Number.isInteger(size) || size < 0 || size > MAX_CENSUS_SIZE)
    throw new Refusal(`a census has a size of at most ${MAX_CENSUS_SIZE}, not ${size}`);
  if (!Number.isInteger(shard) || shard < 1 || !(shard <= shards))
    throw new Refusal(`there is no shard ${shard}/${shards}`);
  const name = { size, constants, shard, shards };
  return {
    format: SHARD_FORMAT,
    version: SHARD_VERSION,
    method: censusMethod(bench),
    ...name,
    ...new Census(bench, name).tally(),
  };
}
