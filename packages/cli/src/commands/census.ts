import { writeFileSync } from "node:fs";
import { mergeShards, type Shard, type ShardName } from "@coeval/driver";
import { censusMethod, counted, grouped, MAX_CENSUS_SIZE, sumTallies } from "@coeval/driver/internal";
import * as Effect from "effect/Effect";
import type { Arguments } from "../arguments.js";
import { classifyAll, divide } from "../census-run.js";
import type { Action } from "../command.js";
import { messageOf, onFile, Status, UsageError } from "../errors.js";
import { say, sayJson, warn } from "../output.js";
import { finishedIn, hasShard, saveShard, shardsAt } from "../shard-files.js";
import { table } from "../table.js";
import { probeFile } from "../writable.js";

const MOST_SHARDS = 100_000;

/** How many pieces a census is done in. It depends on the size alone, so that a run resumes on any machine. */
const piecesFor = (size: number): number => 2 ** Math.min(10, Math.max(3, size - 13));

function nameOf(args: Arguments): ShardName {
  const size = args.whole("size", 1, MAX_CENSUS_SIZE);
  if (size === undefined) throw new UsageError("census needs --size N, or --merge FILE…");
  if (args.operands.length > 0) throw new UsageError("census takes files only with --merge");
  const text = args.text("shard") ?? "1/1";
  const [shard = 0, shards = 0] = /^\d+\/\d+$/.test(text) ? text.split("/").map(Number) : [];
  if (shard < 1 || shard > shards || shards > MOST_SHARDS)
    throw new UsageError(`--shard takes I/N with 1 ≤ I ≤ N ≤ ${MOST_SHARDS}, not "${text}"`);
  return { size, constants: args.has("constants"), shard, shards };
}

/** Writes something. A failure is reported and the command goes on, so that the result is not lost with it. */
type Saver = (save: () => void) => void;

/** One shard is done in pieces too, but is saved only whole. A whole census saves each piece as a shard. */
const classified = (args: Arguments, saving: Saver): Action<Shard> =>
  Effect.gen(function* () {
    const name = nameOf(args);
    const [folder, single] = [args.text("out"), args.has("shard")];
    const count = Math.ceil(piecesFor(name.size) / name.shards);
    const wanted = { ...name, shards: single ? name.shards : count, method: yield* censusMethod };
    const kept = folder === undefined ? [] : yield* Effect.promise(() => finishedIn(folder, wanted));
    if (single) {
      const earlier = kept.find(({ shard }) => shard === name.shard);
      if (earlier) return earlier;
      const parts = yield* classifyAll(args, divide(name, Math.max(4, count)), () => {});
      return parts.reduce((whole, part) => Object.assign(whole, name, sumTallies([whole, part])));
    }
    if (kept.length > 0) warn(`${kept.length} of ${count} shards are finished already`);
    const left = divide(name, count).filter((piece) => !kept.some(({ shard }) => shard === piece.shard));
    const save = (shard: Shard): void => saving(() => folder !== undefined && saveShard(folder, shard));
    return mergeShards([...kept, ...(yield* classifyAll(args, left, save))]);
  });

function merged(args: Arguments): Action<Shard> {
  const stray = ["size", "shard", "out", "constants"].find((flag) => args.has(flag));
  if (stray) throw new UsageError(`--${stray} does not go with --merge, which reads it from the shards`);
  if (args.operands.length === 0) throw new UsageError("--merge needs the shards' files, or their folder");
  return Effect.promise(async () => mergeShards(await shardsAt(args.operands)));
}

function summary({ size, constants, terms, value, wrong, diverges, unknown, by, longest }: Shard): string {
  const deciders = Object.entries(by).map(([name, count]) => `${grouped(count)} by ${name}`);
  const rows = Object.entries({ value, wrong, diverges, unknown }).map(([verdict, count]) => [
    verdict,
    grouped(count),
    verdict === "diverges" ? deciders.join(", ") : "",
  ]);
  return [
    `${counted(terms, "closed term")} of size ${size}${constants ? ", with the constant 0" : ""}`,
    table([], rows, [1]),
    ...(longest
      ? [`The longest run that ends takes ${counted(longest.steps, "step")}: ${longest.term}`]
      : []),
  ].join("\n");
}

export const execute = (args: Arguments): Action =>
  Effect.gen(function* () {
    const [holdouts, folder, single] = [args.text("holdouts"), args.text("out"), args.has("shard")];
    for (const flag of ["timeout", "memory"].filter((each) => args.has(each)))
      warn(`--${flag} has no effect on a census, whose counts must be the same on every machine`);
    if (holdouts !== undefined) probeFile(holdouts);
    let allSaved = true;
    const saving: Saver = (save) => {
      try {
        save();
      } catch (error) {
        warn(messageOf(error));
        allSaved = false;
      }
    };
    const result = yield* args.has("merge") ? merged(args) : classified(args, saving);
    saving(() => (args.has("json") || single ? sayJson(result) : say(summary(result))));
    if (single && folder !== undefined && !hasShard(folder, result)) saving(() => saveShard(folder, result));
    if (holdouts !== undefined) {
      const text = result.holdouts.map((term) => `${term}\n`).join("");
      saving(() => onFile("write", holdouts, () => writeFileSync(holdouts, text)));
    }
    if (!allSaved) return Status.badInput;
    return result.unknown > 0 && !single ? Status.unknown : Status.answered;
  });
