import { Refusal } from "@coeval/core";
import { printable } from "@coeval/syntax";
import { type Document, documentsIn, versionFault } from "@coeval/workbench";
import * as Schema from "effect/Schema";
import { MAX_CENSUS_SIZE, SHARD_FORMAT, SHARD_VERSION, type Shard } from "./shard.js";

const Count = Schema.Natural;
/** As the census prints a term. A holdout goes into a file of terms, one on a line. */
const TermText = Schema.String.check(Schema.isPattern(/^[\w\\.() ]+$/));

const decode = Schema.decodeUnknownSync(
  Schema.Struct({
    format: Schema.Literal(SHARD_FORMAT),
    version: Schema.Literal(SHARD_VERSION),
    method: Schema.String,
    size: Count.check(Schema.isLessThanOrEqualTo(MAX_CENSUS_SIZE)),
    constants: Schema.Boolean,
    shard: Count,
    shards: Count,
    terms: Count,
    value: Count,
    wrong: Count,
    diverges: Count,
    unknown: Count,
    by: Schema.Record(Schema.String, Count),
    longest: Schema.NullOr(Schema.Struct({ steps: Count, term: TermText })),
    holdouts: Schema.Array(TermText),
  }),
);

function shardOf(json: unknown): Shard {
  const shard = decode(json);
  const { terms, value, wrong, diverges, unknown, by, holdouts } = shard;
  if (shard.shard < 1 || shard.shard > shard.shards)
    throw new Error(`there is no shard ${shard.shard}/${shard.shards}`);
  const decided = Object.values(by).reduce((total, count) => total + count, 0);
  if (value + wrong + diverges + unknown !== terms || decided !== diverges || holdouts.length !== unknown)
    throw new Error("its counts do not add up");
  return shard;
}

function shardIn(document: Document, name: string): Shard {
  const refusal = (cause: string): Refusal =>
    new Refusal(`${name} ${printable(cause.replace(/\s+/g, " ").slice(0, 300))}`);
  if ("fault" in document) throw refusal(`is not a census shard: ${document.fault}`);
  const where = document.line === undefined ? "" : `line ${document.line}: `;
  const { format, version }: { format?: unknown; version?: unknown } = Object(document.json);
  const newer = format === SHARD_FORMAT && versionFault(version, SHARD_VERSION);
  if (newer) throw refusal(`cannot be read: ${where}${newer}`);
  try {
    return shardOf(document.json);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw refusal(`is not a census shard of version ${SHARD_VERSION}: ${where}${cause}`);
  }
}

export const shardsIn = (text: string, name: string): Shard[] =>
  documentsIn(text).map((document) => shardIn(document, name));
