export { census, censusMethod } from "./classify.js";
export { readShards } from "./read.js";
export { MAX_CENSUS_SIZE, mergeShards, type Shard, type ShardName } from "./shard.js";
export { sum as sumTallies, type Tally } from "./tally.js";
