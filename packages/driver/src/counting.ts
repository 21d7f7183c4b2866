import * as terms from "@coeval/census";
import { type Operation, operation } from "./workbench.js";

/** The `method` of the shards that `census` would give. */
export const censusMethod: Operation<string> = operation(terms.censusMethod);

/** Classifies one shard of the closed terms of a size, on this thread. Shard i of n is the shards i, i + n, … of any multiple of n. */
export const census = (
  options: Pick<terms.ShardName, "size"> & Partial<terms.ShardName>,
): Operation<terms.Shard> => operation((bench) => terms.census(bench, options));
