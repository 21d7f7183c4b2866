import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Each package's folder name, path and manifest. */
export const packages = () =>
  readdirSync(join(root, "packages"))
    .map((name) => ({ name, path: join(root, "packages", name) }))
    .filter(({ path }) => existsSync(join(path, "package.json")))
    .map((found) => ({
      ...found,
      manifest: JSON.parse(readFileSync(join(found.path, "package.json"), "utf8")),
    }));

/** Every file below a folder, in a fixed order. */
export const filesIn = (folder) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => join(entry.parentPath, entry.name))
        .sort()
    : [];

/** TypeScript 7, installed under an alias because nx refuses it as a peer. */
export const tsc = join(root, "node_modules/typescript-native/bin/tsc");

export const coeval = join(root, "packages/cli/bin/coeval.js");
