import { expect, it } from "vitest";
import { coeval } from "#testing/cli";
import { oldSpaceLimit } from "../src/heap-limit.js";

const MB = 2 ** 20;

it.each([
  ["", 4288, 4288],
  ["--max-old-space-size=200", 392, 200],
  ["--max_old_space_size=900 --max-old-space-size=200", 392, 200],
  ["--max-old-space-size-percentage=2", 392, 200],
  ["--max-semi-space-size=1000", 4096, 1024],
])("with the options %j, a heap of %i MB has %i for old data", (options, heap, old) => {
  expect(oldSpaceLimit(heap * MB, options, () => 10_000 * MB)).toBe(old * MB);
});

it("a young generation as large as Node 24's does not turn a memory limit into a crash", () => {
  const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=64 --max-semi-space-size=64" };
  const term = "(\\x. x x 0) (\\x n. (x x) (\\y. n) n)";
  expect(coeval(["run", "--json", "--semantics", "closures", "-e", term], { env })).toMatchObject({
    status: 3,
    json: [{ verdict: "unknown", reason: "memory" }],
  });
});
