import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { census, mergeShards, type Shard, type ShardName, Workbench } from "@coeval/driver";
import { censusMethod, counted, grouped, MAX_CENSUS_SIZE, sumTallies } from "@coeval/driver/internal";
import * as Effect from "effect/Effect";
import type { Arguments } from "../arguments.js";
import { censusPool } from "../census-pool.js";
import type { Action } from "../command.js";
import { onFile, Status, UsageError } from "../errors.js";
import { say, sayJson, warn } from "../output.js";
import { progressLine } from "../progress.js";
import { finishedIn, saveShard, shardsAt } from "../shard-files.js";
import { table } from "../table.js";

const MOST_SHARDS = 100_000;
/** A smaller census is done before a thread would have started. */
const LEAST_FOR_THREADS = 14;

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

const clock = (seconds: number): string =>
  seconds < 120 ? `${Math.ceil(seconds)} s` : `${Math.ceil(seconds / 60)} min`;

/** Classifies the pieces on all cores, and hands over each as it is finished. */
const classifyAll = (
  args: Arguments,
  pieces: readonly ShardName[],
  finished: (shard: Shard) => void,
): Action<Shard[]> =>
  Effect.gen(function* () {
    const jobs = args.whole("jobs", 1, 1024) ?? availableParallelism();
    const { budget } = yield* Workbench;
    const threaded = (pieces[0]?.size ?? 0) >= LEAST_FOR_THREADS;
    const classify = threaded ? yield* censusPool(jobs, { budget, specifiers: args.all("plugin") }) : census;
    const [progress, started] = [progressLine(), Date.now()];
    let done = 0;
    const report = (shard: Shard): Shard => {
      finished(shard);
      const left = (((Date.now() - started) / 1000) * (pieces.length - ++done)) / done;
      progress.show(() => `census: ${done} of ${pieces.length} parts, about ${clock(left)} left`);
      return shard;
    };
    progress.show(() => `census: 0 of ${pieces.length} parts`);
    const shards = yield* Effect.forEach(
      pieces,
      (piece): Action<Shard> => Effect.map(classify(piece), report),
      { concurrency: jobs },
    );
    progress.clear();
    return shards;
  }).pipe(Effect.scoped);

/** One shard is done in pieces too, but is saved only whole. A whole census saves each piece as a shard. */
const classified = (args: Arguments): Action<Shard> =>
  Effect.gen(function* () {
    const name = nameOf(args);
    const [folder, single] = [args.text("out"), args.has("shard")];
    const count = Math.max(4, Math.ceil(piecesFor(name.size) / name.shards));
    const pieces = Array.from({ length: count }, (_, n) => ({
      ...name,
      shard: name.shard + n * name.shards,
      shards: count * name.shards,
    }));
    const wanted = { ...name, shards: single ? name.shards : count, method: yield* censusMethod };
    const kept = folder === undefined ? [] : yield* Effect.promise(() => finishedIn(folder, wanted));
    const save = (shard: Shard): void => void (folder !== undefined && saveShard(folder, shard));
    if (!single) {
      if (kept.length > 0) warn(`${kept.length} of ${count} shards are finished already`);
      const left = pieces.filter((piece) => !kept.some(({ shard }) => shard === piece.shard));
      return mergeShards([...kept, ...(yield* classifyAll(args, left, save))]);
    }
    const earlier = kept.find(({ shard }) => shard === name.shard);
    if (earlier) return earlier;
    const parts = yield* classifyAll(args, pieces, () => {});
    const shard = parts.reduce((whole, part) => Object.assign(whole, name, sumTallies([whole, part])));
    save(shard);
    return shard;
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
    const path = args.text("holdouts");
    const write = (text: string, flag: string): void =>
      void (path !== undefined && onFile("write", path, () => writeFileSync(path, text, { flag })));
    // A path that cannot be written is refused before the work.
    write("", "a");
    const result = yield* args.has("merge") ? merged(args) : classified(args);
    write(result.holdouts.map((term) => `${term}\n`).join(""), "w");
    if (args.has("json") || args.has("shard")) sayJson(result);
    else say(summary(result));
    return result.unknown > 0 && !args.has("shard") ? Status.unknown : Status.answered;
  });
