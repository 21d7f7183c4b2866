import { fileURLToPath } from "node:url";
import type { Shard, ShardName } from "@coeval/driver";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { pool } from "workerpool";
import type { WorkerSettings } from "./census-worker.js";
import { messageOf } from "./errors.js";

export type Classify = (name: ShardName) => Effect.Effect<Shard, Error>;

/** Classifies shards on up to `jobs` threads, which end with the scope. */
export const censusPool = (
  jobs: number,
  workerData: WorkerSettings,
): Effect.Effect<Classify, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.sync(() =>
      pool(fileURLToPath(new URL("census-worker.cjs", import.meta.url)), {
        maxWorkers: jobs,
        workerType: "thread",
        workerThreadOpts: { workerData },
      }),
    ),
    (threads) => Effect.promise(async () => threads.terminate(true)),
  ).pipe(
    Effect.map(
      (threads): Classify =>
        (name) =>
          Effect.tryPromise({
            try: async () => threads.exec("classify", [name]),
            catch: (error) => new Error(messageOf(error)),
          }),
    ),
  );
