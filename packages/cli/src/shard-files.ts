import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { readShards, type Shard, type ShardName } from "@coeval/driver";
import { onFile, UsageError } from "./errors.js";
import { readSource } from "./input.js";
import { probeFolder } from "./writable.js";

const SHARD_FILE = /^shard-\d+-of-\d+\.json$/;

const filesIn = (folder: string): string[] =>
  onFile("read", folder, () => readdirSync(folder))
    .filter((name) => SHARD_FILE.test(name))
    .map((name) => join(folder, name));

/** The shards in these files, and in the shard files of these folders. */
export async function shardsAt(paths: readonly string[]): Promise<Shard[]> {
  const files = paths.flatMap((path) =>
    existsSync(path) && statSync(path).isDirectory() ? filesIn(path) : [path],
  );
  const shards: Shard[] = [];
  for (const { text, name } of files.map((file) => readSource(file)))
    shards.push(...(await readShards(text, name)));
  return shards;
}

/** The finished shards in a folder, which is made if need be. It must be writable, and hold no other census. */
export async function finishedIn(
  folder: string,
  wanted: Omit<ShardName, "shard"> & { readonly method: string },
): Promise<Shard[]> {
  probeFolder(folder);
  const shards = await shardsAt([folder]);
  const key = (["size", "constants", "shards", "method"] as const).find((each) =>
    shards.some((shard) => shard[each] !== wanted[each]),
  );
  if (key)
    throw new UsageError(`${folder} holds shards of another census ("${key}" differs); give an empty folder`);
  return shards;
}

const pathOf = (folder: string, { shard, shards }: ShardName): string =>
  join(folder, `shard-${shard}-of-${shards}.json`);

export const hasShard = (folder: string, name: ShardName): boolean => existsSync(pathOf(folder, name));

/** A file appears whole or not at all, whenever the run is killed. */
export function saveShard(folder: string, shard: Shard): void {
  const path = pathOf(folder, shard);
  const draft = join(folder, `.draft-${shard.shard}-${process.pid}`);
  onFile("write", path, () => {
    const fd = openSync(draft, "w");
    try {
      try {
        writeFileSync(fd, `${JSON.stringify(shard)}\n`);
        fsyncSync(fd);
      } finally {
        closeSync(fd);
      }
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
