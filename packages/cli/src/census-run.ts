import { availableParallelism } from "node:os";
import { census, type Shard, type ShardName, Workbench } from "@coeval/driver";
import { sumTallies } from "@coeval/driver/internal";
import * as Effect from "effect/Effect";
import type { Arguments } from "./arguments.js";
import { censusPool } from "./census-pool.js";
import type { Action } from "./command.js";
import { progressLine } from "./progress.js";

/** A smaller census is done before a thread would have started. */
const LEAST_FOR_THREADS = 14;

/** The shards of a finer division that together are this one. */
export const divide = (name: ShardName, count: number): ShardName[] =>
  Array.from({ length: count }, (_, n) => ({
    ...name,
    shard: name.shard + n * name.shards,
    shards: count * name.shards,
  }));

const clock = (seconds: number): string =>
  seconds < 120 ? `${Math.ceil(seconds)} s` : `${Math.ceil(seconds / 60)} min`;

/** Classifies the shards, and hands over each as it is finished. They are divided until every core has a part. */
export const classifyAll = (
  args: Arguments,
  names: readonly ShardName[],
  finished: (shard: Shard) => void,
): Action<Shard[]> =>
  Effect.gen(function* () {
    const jobs = args.whole("jobs", 1, 1024) ?? availableParallelism();
    const { budget } = yield* Workbench;
    const threaded = (names[0]?.size ?? 0) >= LEAST_FOR_THREADS;
    const classify = threaded ? yield* censusPool(jobs, { budget, specifiers: args.all("plugin") }) : census;
    const count = threaded ? Math.ceil(jobs / names.length) : 1;
    const tasks = names.flatMap((name) => {
      const parts: Shard[] = [];
      return divide(name, count).map((part) => ({ name, part, parts }));
    });
    const [progress, started] = [progressLine(), Date.now()];
    const shards: Shard[] = [];
    let done = 0;
    const record = ({ name, parts }: (typeof tasks)[number], part: Shard): void => {
      if (parts.push(part) === count) {
        const shard = { ...part, ...name, ...sumTallies(parts) };
        shards.push(shard);
        finished(shard);
      }
      const left = (((Date.now() - started) / 1000) * (tasks.length - ++done)) / done;
      progress.show(() => `census: ${done} of ${tasks.length} parts, about ${clock(left)} left`);
    };
    progress.show(() => `census: 0 of ${tasks.length} parts`);
    yield* Effect.forEach(
      tasks,
      (task): Action<void> => Effect.map(classify(task.part), (part) => record(task, part)),
      { concurrency: jobs },
    ).pipe(Effect.ensuring(Effect.sync(progress.clear)));
    return shards;
  }).pipe(Effect.scoped);
