import { census, mergeShards, readShards } from "@coeval/driver";
import { enumerate } from "@coeval/generate";
import { plugins } from "@coeval/preset";
import { run } from "@coeval/semantics-small-step";
import { readTerm } from "@coeval/syntax";
import { describe, expect, it } from "vitest";
import { using } from "#testing/bench";
import { cases } from "#testing/cases";
import { fuel } from "#testing/terms";

const count = (options) => using(plugins, {})(census(options));

it.each(cases("census"))("size $size (constants: $constants) has the table's counts", (row) => {
  const [terms, value, wrong, diverges, unknown] = ["terms", "value", "wrong", "diverges", "unknown"].map(
    (key) => Number(row[key]),
  );
  expect(count({ size: Number(row.size), constants: row.constants === "yes" })).toMatchObject({
    terms,
    value,
    wrong,
    diverges,
    unknown,
  });
});

it("the longest run is the longest of all terms, one by one", () => {
  let longest = 0;
  enumerate(12, {}, (term) => {
    const { verdict, steps } = run(term, fuel(300));
    if (verdict === "value") longest = Math.max(longest, steps);
  });
  const found = count({ size: 12 }).longest;
  expect([found.steps, run(readTerm(found.term), fuel()).steps]).toEqual([longest, longest]);
});

it("no limit on time or memory changes a count", () => {
  const starved = using(plugins, { timeout: -1, memory: 0 });
  expect(starved(census({ size: 12 }))).toEqual(count({ size: 12 }));
});

it("a prover that watches a clock of its own stops the census", () => {
  const hasty = { name: "hasty", prove: (_term, meter) => meter.fork({ timeout: -1 }).poll() };
  expect(() => using([{ name: "hasty", provers: [hasty] }, ...plugins], {})(census({ size: 12 }))).toThrow(
    'prover "hasty" ran out of time',
  );
});

describe("shards", () => {
  const shardsOf = (size, shards) =>
    Array.from({ length: shards }, (_, n) => count({ size, constants: true, shard: n + 1, shards }));
  const [a, b, c] = shardsOf(12, 3);

  it.each([
    [12, 3],
    [13, 7],
    [3, 10],
  ])("of size %i in %i parts add up to the whole", (size, shards) => {
    expect(mergeShards(shardsOf(size, shards).reverse())).toEqual(count({ size, constants: true }));
  });

  it.each([
    [[a, c], "missing: 2"],
    [[a, b, b, c], "2/3 is given twice"],
    [[a, b, { ...c, size: 11 }], 'mismatched: "size"'],
    [[a, b, { ...c, method: "other" }], 'mismatched: "method"'],
    [[a, b, { ...b, shard: 3 }], "mismatched: they hold"],
  ])("are refused if they do not fit: %#", (shards, message) => {
    expect(() => mergeShards(shards)).toThrow(message);
  });

  it.each([
    "",
    "{}",
    JSON.stringify(a).slice(0, 80),
    JSON.stringify({ ...a, value: 1 }),
    JSON.stringify({ ...a, version: 0 }),
  ])("are refused if they are damaged: %#", (text) =>
    expect(readShards(text, "f.json")).rejects.toThrow("f.json is not a census shard"),
  );

  const [one, two] = [a, b].map((shard) => JSON.stringify(shard));

  it.each([
    [`${one}\n\n${two.slice(0, 90)}`, "line 3 is cut off"],
    [`${one.slice(0, 90)}\r\n${two}\r\n`, "line 1 is cut off"],
    [`${one}\n${JSON.stringify({ ...b, value: 1 })}`, "line 2: its counts do not add up"],
    [JSON.stringify({ format: a.format, version: 2 }), "needs a newer Coeval"],
  ])("are refused with the place and the cause: %#", (text, message) =>
    expect(readShards(text, "f.json")).rejects.toThrow(message),
  );
});
