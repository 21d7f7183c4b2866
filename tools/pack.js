import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { outputOf } from "./execute.js";
import { setUpAll } from "./setup.js";
import { root } from "./workspace.js";

/** A folder outside the checkout, which is removed at exit. */
export function outside() {
  const folder = mkdtempSync(join(tmpdir(), "coeval-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Builds and packs every package. Gives each one's name, tarball and list of files. */
export async function pack() {
  await setUpAll();
  const folder = outside();
  const args = ["pack", "--workspaces", "--json", "--ignore-scripts", "--pack-destination", folder];
  return JSON.parse(outputOf("npm", args, { cwd: root })).map(({ name, filename, files }) => ({
    name,
    tarball: join(folder, filename),
    files: files.map(({ path }) => path),
  }));
}
