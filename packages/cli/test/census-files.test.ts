import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { coeval, file, scratch } from "#testing/cli";

/** A plugin whose prover does something whenever the census asks it, and proves nothing. */
const prover = (action) =>
  file(
    "plugin.mjs",
    `import fs from "node:fs";
     export default { name: "spy", provers: [{ name: "spy", prove() { ${action} } }] };`,
  );

it.each([
  ["--out", "/proc"],
  ["--out", "/proc/absent/folder"],
  ["--out", "package.json"],
  ["--holdouts", "absent/holdouts.lam"],
  ["--holdouts", "docs"],
])("%s %s is refused before a census that would take days", (...flags) => {
  expect(coeval(["census", "--size", "25", "--shard", "1/2", ...flags], { timeout: 60_000 })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`cannot write ${flags[1]}`),
  });
});

it("a census that is refused leaves no file of holdouts, and harms none", () => {
  const [absent, present] = [join(scratch(), "new.lam"), file("old.lam", "0\n")];
  for (const path of [absent, present]) expect(coeval(["census", "--holdouts", path]).status).toBe(2);
  expect([existsSync(absent), readFileSync(present, "utf8")]).toEqual([false, "0\n"]);
});

it.skipIf(!existsSync("/dev/full"))("the result is printed though the holdouts meet a full disk", () => {
  expect(coeval(["census", "--json", "--size", "9", "--fuel", "0", "--holdouts", "/dev/full"])).toMatchObject(
    {
      status: 2,
      json: [{ terms: 1915 }],
      stderr: expect.stringContaining("the disk is full"),
    },
  );
});

it.each([[[]], [["--shard", "1/1"]]])(
  "the result is printed though --out vanishes meanwhile: %j",
  (flags) => {
    const folder = join(scratch(), "out");
    const plugin = prover(`fs.rmSync(${JSON.stringify(folder)}, { recursive: true, force: true });`);
    expect(
      coeval([
        "census",
        "--json",
        "--size",
        "6",
        "--fuel",
        "0",
        "--plugin",
        plugin,
        "--out",
        folder,
        ...flags,
      ]),
    ).toMatchObject({ status: 2, json: [{ terms: 42 }], stderr: expect.stringContaining("cannot write") });
  },
);

it("one shard has as many workers as --jobs says, and the same counts with any number", () => {
  const [threads, out] = [scratch(), scratch()];
  const plugin = file(
    "plugin.mjs",
    `import fs from "node:fs";
     import { threadId } from "node:worker_threads";
     if (threadId > 0) fs.writeFileSync(${JSON.stringify(threads)} + "/" + threadId, "");
     export default { name: "spy" };`,
  );
  const shard = (...flags) => coeval(["census", "--size", "14", "--shard", "1/32", ...flags]).stdout;
  const printed = shard("--jobs", "6", "--plugin", plugin, "--out", out);
  expect(readdirSync(threads).length).toBe(6);
  expect(readdirSync(out).map((name) => readFileSync(join(out, name), "utf8"))).toEqual([printed]);
  expect(shard("--jobs", "1", "--timeout", "1ms", "--memory", "1")).toBe(printed);
});
