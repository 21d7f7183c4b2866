import { execSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { coeval, scratch, start } from "#testing/cli";
import { needs } from "#testing/needs";
import { coeval as program } from "../../../tools/workspace.js";

const SIZE_14 = { size: 14, terms: 2_624_545, value: 2_624_203, wrong: 0, diverges: 342, unknown: 0 };

it("the undecided terms go to a file that run reads", () => {
  const path = join(scratch(), "holdouts.lam");
  expect(coeval(["census", "--json", "--size", "17", "--holdouts", path])).toMatchObject({
    status: 3,
    json: [{ unknown: 4 }],
  });
  expect(coeval(["run", "--json", "--semantics", "fast", "--fuel", "100", path]).json).toMatchObject(
    Array(4).fill({ verdict: "unknown" }),
  );
});

it.skipIf(!needs("parallel"))("shards run under GNU parallel, and merge", () => {
  const cwd = scratch();
  execSync(
    `parallel --will-cite '"${process.execPath}" "${program}" census --size 14 --shard {}/3' ::: 1 2 3 > shards.json`,
    { cwd },
  );
  expect(coeval(["census", "--json", "--merge", "shards.json"], { cwd }).json).toMatchObject([SIZE_14]);
  expect(coeval(["census", "--merge", "shards.json", "shards.json"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("twice"),
  });
});

it("a killed run resumes, keeps its finished shards, and ends with the same counts", async () => {
  const folder = scratch();
  const args = ["census", "--json", "--size", "17", "--out", folder];
  const finished = () =>
    readdirSync(folder)
      .filter((name) => name.startsWith("shard-"))
      .map((name) => join(folder, name));
  const { child, ended } = start([...args, "--jobs", "1"]);
  await vi.waitUntil(() => finished().length > 0, { timeout: 100_000, interval: 5 });
  child.kill("SIGKILL");
  await ended;
  const before = finished().map((path) => [path, statSync(path).ino, readFileSync(path, "utf8")]);
  const { json } = coeval(args);
  expect(json).toMatchObject([{ terms: 283_346_273, value: 283_320_627, diverges: 25_642, unknown: 4 }]);
  expect(before.map(([path]) => [path, statSync(path).ino, readFileSync(path, "utf8")])).toEqual(before);
  expect(coeval(["census", "--json", "--merge", folder]).json).toEqual(json);
  expect(coeval(["census", "--size", "16", "--out", folder])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("another census"),
  });
});

it.each([
  ["--size", "26"],
  ["--size", "9", "--shard", "0/4"],
  ["--size", "9", "--shard", "5/4"],
  ["--merge"],
  [],
])("census %s %s is refused", (...args) => {
  expect(coeval(["census", ...args]).status).toBe(2);
});
