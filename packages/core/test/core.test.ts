import { Call, createRegistry, LimitReached, Meter, RecurrenceWatch, recurse, settle } from "@coeval/core";
import { describe, expect, it } from "vitest";

const semantics = (name) => ({ name, run: () => ({ verdict: "value", value: 0 }) });

describe("a registry", () => {
  it("is not changed by later changes to its plugins", () => {
    const plugin = { name: "p", semantics: [semantics("a")] };
    const registry = createRegistry([plugin]);
    plugin.semantics.push(semantics("b"));
    expect(registry.all("semantics").map(({ name }) => name)).toEqual(["a"]);
    expect(() => registry.get("semantics", "b")).toThrow('no semantics named "b"; choose from a');
  });

  it.each([
    [[{ name: "p" }, { name: "p" }], 'two plugins are named "p"'],
    [
      [
        { name: "p", semantics: [semantics("a")] },
        { name: "q", semantics: [semantics("a")] },
      ],
      'by plugins "p" and "q"',
    ],
    [[{ name: "p", requires: ["q"] }], 'requires plugin "q"'],
    [[null], "must be an object"],
    [[{ semantics: [] }], "needs a `name`"],
    [[{ name: "p", semantic: [] }], "`semantic` is not a kind of part"],
    [[{ name: "p", semantics: semantics("a") }], "must be a list"],
    [[{ name: "p", semantics: [{ name: "a" }] }], "needs a function `run`"],
    [[{ name: "p", laws: [{ name: "l", test() {}, population: "all" }] }], "`population`"],
  ])("refuses %j", (plugins, message) => {
    expect(() => createRegistry(plugins)).toThrow(message);
  });
});

describe("a meter", () => {
  const forever = (meter) => () => {
    for (;;) meter.step();
  };

  it("allows exactly its fuel", () => {
    const meter = new Meter({ fuel: 3 });
    expect(settle(meter, forever(meter))).toEqual({ verdict: "unknown", reason: "fuel", steps: 3 });
  });

  it("stops at the time and memory limits", () => {
    const late = new Meter({ timeout: 0.01 });
    const full = new Meter({}, { holdsMoreThan: () => true });
    expect([late, full].map((meter) => settle(meter, forever(meter)).reason)).toEqual(["time", "memory"]);
    expect(() => new Meter({ memory: 1 }).reserve(2 ** 21)).toThrow(LimitReached);
  });
});

it("recursion runs on the heap", () => {
  function* sum(n) {
    return n === 0 ? 0 : n + (yield n - 1);
  }
  expect(recurse(sum, 200_000)).toBe(20_000_100_000);
});

describe("the watch on recurring calls", () => {
  const watched = (rule, goal, fuel) => {
    const meter = new Meter({ fuel });
    const watch = new RecurrenceWatch(meter, {
      same: (f, a, g, b) => f === g && a === b,
      program: (_, a) => a,
    });
    return settle(meter, () => recurse(rule, goal, watch));
  };

  it.each([
    [0, 1],
    [5, 1000],
    [9_500, 3],
  ])("finds a loop after %i steps, of length %i", (lead, period) => {
    function* next(n) {
      if (n < 0) return 0;
      yield -1;
      return new Call("f", n, n + 1 < lead + period ? n + 1 : lead);
    }
    expect(watched(next, 0, 10_000).verdict).toBe("diverges");
  });

  it("a call that is repeated after it returned is no loop", () => {
    function* often(goal) {
      if (goal === "call") return new Call("f", 0, "done");
      if (goal === "start") for (let i = 0; i < 500; i++) yield "call";
      return 1;
    }
    expect(watched(often, "start", 10_000)).toEqual({ verdict: "value", value: 1, steps: 500 });
  });
});
