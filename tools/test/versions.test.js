import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratch } from "#testing/cli";
import { outputOf } from "../execute.js";
import { packages, root } from "../workspace.js";

it.each(["semantics-big-step", "semantics-coevaluation", "machine"])(
  "a patch to %s leaves every other package's version alone",
  (patched) => {
    const copy = scratch();
    const manifests = packages().map(({ name }) => `packages/${name}/package.json`);
    for (const path of ["package.json", ...manifests]) cpSync(join(root, path), join(copy, path));
    // The copy has no node_modules from which to load a changelog writer.
    const config = {
      ...JSON.parse(readFileSync(join(root, ".changeset/config.json"), "utf8")),
      changelog: false,
    };
    cpSync(join(root, ".changeset/config.json"), join(copy, ".changeset/config.json"));
    writeFileSync(join(copy, ".changeset/config.json"), JSON.stringify(config));
    writeFileSync(join(copy, ".changeset/fix.md"), `---\n"@coeval/${patched}": patch\n---\n\nA fix.\n`);
    outputOf(join(root, "node_modules/.bin/changeset"), ["version"], { cwd: copy });
    const versionIn = (folder, path) => JSON.parse(readFileSync(join(folder, path), "utf8")).version;
    expect(manifests.filter((path) => versionIn(copy, path) !== versionIn(root, path))).toEqual([
      `packages/${patched}/package.json`,
    ]);
  },
);
