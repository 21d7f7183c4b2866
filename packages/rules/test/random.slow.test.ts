import { Meter, Random } from "@coeval/core";
import { expect, it } from "vitest";
import { defined } from "./defined.js";

/**
 * Rules for `n ⇓ n'`, each a list of steps. They split on a remainder, at once or only after a call, so they overlap,
 * share premises or not, emit, make tail calls, and now and then loop, fail or disagree.
 */
function rulesFrom(random, steps = [], depth = 3) {
  const call = (by) => ({ call: by });
  const choice = depth === 0 ? 0 : random.below(5);
  if (choice === 0) {
    const last = random.chance(0.8) ? [call(random.chance(0.97) ? 1 : 0)] : [];
    const rule = () => ({ steps: [...steps, ...last], plus: random.chance(0.6) ? 0 : random.below(2) });
    return random.chance(0.05) ? [rule(), rule()] : [rule()];
  }
  if (choice === 1) return rulesFrom(random, [...steps, { emit: true }], depth - 1);
  const modulus = 2 + random.below(3);
  return [true, false].flatMap((divides) => {
    const early = choice === 2 ? [call(1e6 + random.below(3))] : [];
    const test = { modulus: random.chance(0.02) ? 97 : modulus, divides };
    return rulesFrom(random, [...steps, ...early, test], depth - 1);
  });
}

function textOf({ steps, plus }) {
  const premises = steps.map(({ call, emit, modulus, divides }, place) => {
    if (emit) return "emit n";
    if (modulus) return `where n % ${modulus} ${divides ? "=" : "≠"} 0`;
    return `where m${place} = n - ${call}   m${place} ⇓ n${place}`;
  });
  const place = steps.findLastIndex((step) => "call" in step);
  const result = place < 0 ? "n" : `n${place}`;
  const sum = plus > 0 ? [`where m = ${result} + ${plus}`] : [];
  return ["where n > 0", ...premises, ...sum, "---", `n ⇓ ${plus > 0 ? "m" : result}`].join("\n");
}

/** The fate of each goal up to `last`, by the definition alone. A goal asks only for itself and for smaller ones. */
function fateOf(rules, last) {
  const fates = [];
  const attempt = ({ steps, plus }, n) => {
    let [value, events] = [n, ""];
    for (const { call, emit, modulus, divides } of steps) {
      if (emit) events += `${n} `;
      else if (modulus) {
        if ((n % modulus === 0) !== divides) return [];
      } else {
        const fate = call === 0 ? "diverges" : n <= call ? { value: 0, events: "" } : fates[n - call];
        if (typeof fate === "string") return fate === "wrong" ? [] : [fate];
        [value, events] = [fate.value, events + fate.events];
      }
    }
    return [{ value: value + plus, events }];
  };
  for (let n = 1; n <= last; n++) {
    const [first = "wrong", ...others] = rules.flatMap((rule) => attempt(rule, n));
    const agrees = (other) =>
      typeof other === "string"
        ? other === first
        : other.value === first.value && other.events === first.events;
    fates[n] = others.every(agrees) ? first : "conflict";
  }
  return fates[last];
}

it("the engine gives random definitions the fates that a plain interpreter does", () => {
  const random = new Random(1);
  const seen = new Set();
  for (let count = 0; count < 100; count++) {
    const rules = rulesFrom(random);
    const { plugin, read, show } = defined(`n, m : integer
program n
semantics s: n ⇓ m
judgment n ⇓ m   @gives m

where n ≤ 0
---
n ⇓ 0

${rules.map(textOf).join("\n\n")}`);
    const run = (n) => {
      try {
        const { verdict, value, output } = plugin.semantics[0].run(read(`${n}`), new Meter({ timeout: 200 }));
        if (verdict !== "value") return verdict;
        return { value: value.term, events: output.events.map((event) => `${show(event)} `).join("") };
      } catch (error) {
        return error.message.startsWith("two rules disagree") ? "conflict" : error.stack;
      }
    };
    for (const n of [1 + random.below(20), 500 + random.below(5000)]) {
      const fate = fateOf(rules, n);
      seen.add(typeof fate === "string" ? fate : "value");
      expect(run(n), `${n} by\n${rules.map(textOf).join("\n\n")}`).toEqual(fate);
    }
  }
  expect([...seen].sort()).toEqual(["conflict", "diverges", "value", "wrong"]);
}, 120_000);
