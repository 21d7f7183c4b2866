import { Refusal } from "@coeval/core";
import { countTerms } from "@coeval/generate";
import { sum, type Tally } from "./tally.js";

export const SHARD_FORMAT = "coeval-census";
export const SHARD_VERSION = 1;
/** Counts are exact up to this size. */
export const MAX_CENSUS_SIZE = 25;

/** Part `shard` of `shards`, from 1, of the closed terms of one size. */
export interface ShardName {
  readonly size: number;
  readonly constants: boolean;
  readonly shard: number;
  readonly shards: number;
}

export interface Shard extends ShardName, Tally {
  readonly format: typeof SHARD_FORMAT;
  readonly version: typeof SHARD_VERSION;
  /** How terms were divided and classified. Only shards of one method fit together. */
  readonly method: string;
}

const SHOWN = 20;

/** The whole census, as shard 1 of 1. Throws `Refusal` if a shard is missing, doubled or of another census. */
export function mergeShards(parts: readonly Shard[]): Shard {
  const [first] = parts;
  if (first === undefined) throw new Refusal("there is no shard to merge");
  const seen = new Set<number>();
  for (const part of parts) {
    const key = (["size", "constants", "shards", "method"] as const).find(
      (each) => part[each] !== first[each],
    );
    if (key)
      throw new Refusal(
        `the shards are mismatched: "${key}" is ${JSON.stringify(first[key])} in one and ${JSON.stringify(part[key])} in another`,
      );
    if (seen.has(part.shard)) throw new Refusal(`shard ${part.shard}/${part.shards} is given twice`);
    seen.add(part.shard);
  }
  const missing: number[] = [];
  for (let shard = 1; shard <= first.shards && missing.length <= SHOWN; shard++)
    if (!seen.has(shard)) missing.push(shard);
  if (missing.length > 0) {
    throw new Refusal(
      `of ${first.shards} shards, these are missing: ${missing.slice(0, SHOWN).join(", ")}${missing.length > SHOWN ? ", …" : ""}`,
    );
  }
  const whole = { ...first, shard: 1, shards: 1, ...sum(parts) };
  const expected = countTerms(first.size, first);
  if (BigInt(whole.terms) !== expected)
    throw new Refusal(`the shards are mismatched: they hold ${whole.terms} terms, and there are ${expected}`);
  return whole;
}
