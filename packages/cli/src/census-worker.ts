import { workerData } from "node:worker_threads";
import type { Budget } from "@coeval/core";
import { census, lambdaCalculus, type Shard, type ShardName, workbenchLayer } from "@coeval/driver";
import { plugins } from "@coeval/preset";
import * as Effect from "effect/Effect";
import { worker } from "workerpool";
import { nodeHost } from "./host.js";
import { loadPlugins } from "./load-plugin.js";

export interface WorkerSettings {
  readonly budget: Budget;
  readonly specifiers: readonly string[];
}

const { budget, specifiers }: WorkerSettings = workerData;
const layer = loadPlugins(specifiers, { language: lambdaCalculus }).then((loaded) =>
  workbenchLayer([...plugins, ...loaded], { budget, host: nodeHost }),
);

worker({
  classify: async (name: ShardName): Promise<Shard> =>
    Effect.runPromise(Effect.provide(census(name), await layer)),
});
