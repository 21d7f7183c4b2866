import { type Budget, defaultBudget, type Host } from "@coeval/core";
import type { Arguments } from "./arguments.js";
import { oldSpaceLimit } from "./heap-limit.js";

/** The share of Node's old generation that runs may fill. The rest is room to notice in time, and to report. */
const HEAP_SHARE = 0.6;
/** Data this close to the limit counts as over it, or the collector would run without end. */
const CLOSE_ENOUGH = 0.8;

/** These modules load on first use, which a short run never reaches. */
const heap = (): { used_heap_size: number; heap_size_limit: number } =>
  process.getBuiltinModule("node:v8").getHeapStatistics();

function collectGarbage(): void {
  process.getBuiltinModule("node:v8").setFlagsFromString("--expose-gc");
  process.getBuiltinModule("node:vm").runInNewContext("gc()");
}

const machineMemory = (): number =>
  Math.min(process.getBuiltinModule("node:os").totalmem(), process.constrainedMemory() || Infinity);

let heapAllowance: number | undefined;

export const nodeHost: Host = {
  holdsMoreThan(bytes) {
    const { used_heap_size: used, heap_size_limit: limit } = heap();
    heapAllowance ??=
      HEAP_SHARE *
      oldSpaceLimit(limit, [process.env.NODE_OPTIONS, ...process.execArgv].join(" "), machineMemory);
    const allowed = Math.min(bytes, heapAllowance);
    if (used <= allowed) return false;
    collectGarbage();
    return heap().used_heap_size > allowed * CLOSE_ENOUGH;
  },
};

export const budgetOf = (args: Arguments, timeout = defaultBudget.timeout): Budget => ({
  fuel: args.whole("fuel") ?? defaultBudget.fuel,
  timeout:
    args.quantity("timeout", { "": 1, s: 1, ms: 0.001, m: 60, min: 60, h: 3600 }, "10 or 500ms") ?? timeout,
  memory:
    args.quantity("memory", { "": 1, m: 1, mb: 1, g: 1024, gb: 1024 }, "512 or 2GB") ?? defaultBudget.memory,
});
