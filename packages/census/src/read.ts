import type { Shard } from "./shard.js";

/** The shards in a text: one JSON document, or one on each line. Rejects with `Refusal`. */
export const readShards = async (text: string, name: string): Promise<Shard[]> =>
  (await import("./saved.js")).shardsIn(text, name);
