import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { scratch } from "#testing/cli";
import { exclusively } from "../lock.js";

it("a lock whose owner's number has gone to another process is taken over", async () => {
  const path = join(scratch(), "lock");
  writeFileSync(path, String(process.ppid));
  const [work, onWait] = [vi.fn(), vi.fn()];
  await exclusively(path, work, onWait);
  expect([onWait.mock.calls, work.mock.calls]).toEqual([[[process.ppid]], [[]]]);
});
