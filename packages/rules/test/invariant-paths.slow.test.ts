import { readFileSync } from "node:fs";
import { Random } from "@coeval/core";
import { expect, it } from "vitest";
import { apply } from "../src/engine/apply.js";
import { Path } from "../src/invariant/checker/path.js";
import { SymbolicRun } from "../src/invariant/checker/run.js";
import { Values } from "../src/invariant/checker/values.js";
import { Undecided } from "../src/invariant/polynomial.js";
import { valueAt } from "../src/invariant/search/bounds.js";
import { holeTerm, isGround, mapTerm, nodeTerm } from "../src/invariant/symbolic.js";
import { freeIn } from "../src/terms/free.js";
import { mapOf, update } from "../src/terms/map.js";
import { allIdentical } from "../src/terms/order.js";
import { belongs, entriesOf, integer, isInteger, Node } from "../src/terms/term.js";
import { defined, termsOf } from "./defined.js";

const worker = { work() {} };
const MOST_GOALS = 40;
const MOST_PATHS = 60;
const ROUNDS = 2500;

/** Each function and test of rules, on keys, subsets and binders that are easy to confuse. */
const CORNERS = `language corners
x, y : name
n : integer
t : boolean
e ::= x | n | t | pair(e, e) | lam(x, e)   @bind x in e
k ::= x | n | t
σ : map k to e
v ⊂ e ::= 0 | 1 | true | lam(x, e) | pair(v, v) | pair(x, 2)
program e
semantics all: e = e ⇓ e1

judgment e1 = e2 ⇓ e   @gives e

where t = (e1 = e2)
------------------- same
e1 = e2 ⇓ t

judgment value e ⇓ n   @gives n

----------- value
value v ⇓ 1

judgment twice e ⇓ e1   @gives e1

-------------------- twice
twice pair(e, e) ⇓ e

judgment put e1 for x in e2 ⇓ e   @gives e

----------------------------------- put
put e1 for x in e2 ⇓ e2[x := e1]

judgment capture x y n ⇓ e   @gives e

where e = lam(y, pair(x, n))
---------------------------------- capture
capture x y n ⇓ e[x := pair(y, n)]

judgment store σ k1 k2 k3 ⇓ e n   @gives e, n

where σ1 = σ[k1 := 5][k2 := 6]   where n = size(σ1)
--------------------------------------------------- store
store σ k1 k2 k3 ⇓ σ1(k3) n

judgment absent σ k ⇓ σ1   @gives σ1

where k ∉ σ
----------------------- absent
absent σ k ⇓ σ[k := k]

judgment alike σ1 σ2 k1 k2 ⇓ t   @gives t

where t = (σ1[k1 := 0] = σ2[k2 := 0])
------------------------------------- alike
alike σ1 σ2 k1 k2 ⇓ t

judgment divide n1 n2 n3 ⇓ n   @gives n

where n4 = (n1 * n3) / n2   where n4 ≠ n3   where n = (n4 - n1) % n3
-------------------------------------------------------------------- divide
divide n1 n2 n3 ⇓ n
`;

class TooLong {}

/** The outputs of a goal by the plain way to apply rules, or "wrong". */
function fateOf(goal, grammar, count = { goals: 0 }) {
  if (++count.goals > MOST_GOALS) throw new TooLong();
  for (const rule of goal.judgment.rules) {
    const run = apply(rule, goal, grammar, worker);
    let next = run.next();
    while (!next.done) next = run.next(fateOf(next.value, grammar, count));
    if (next.value?.kind === "result") return next.value.outputs;
  }
  return "wrong";
}

/** Puts holes for random parts of terms, and remembers what each stood for. */
function withHoles(inputs, { sorts }, others, random) {
  const [holes, actual, families] = [[], [], []];
  const hole = (range, term) => holeTerm(actual.push(term) - 1, holes[holes.push(range) - 1]);
  const anyOf = (sort, term) => {
    const closed = typeof term === "object" ? freeIn(term).length === 0 : typeof term !== "string";
    return hole({ kind: "sort", sort, closed }, term);
  };
  function open(term, sort) {
    if (isInteger(term) && random.chance(0.7)) return hole({ kind: "integer" }, term);
    if (random.chance(0.05)) return anyOf(random.pick(sorts.filter((each) => belongs(term, each))), term);
    if (random.chance(0.15)) {
      const members = [random.pick(others(sort))].toSpliced(random.below(2), 0, term);
      const family = families.push(members.map((each) => ({ holes: [], terms: [each], facts: [] }))) - 1;
      return hole({ kind: "family", family }, term);
    }
    if (typeof term !== "object") return term;
    if (term instanceof Node)
      return nodeTerm(
        term.production,
        term.args.map((arg, place) => open(arg, term.production.slots[place].sort)),
      );
    const rest = random.chance(0.3) ? anyOf(term.sort, term) : undefined;
    const entries = entriesOf(term)
      .filter(() => !rest || random.chance(0.7))
      .map(([key, value]) => [
        rest && isInteger(key) ? hole({ kind: "integer" }, key) : key,
        open(value, term.sort.value.sort),
      ]);
    return mapTerm(term.sort, entries, rest);
  }
  const terms = inputs.map(([term, sort]) => open(term, sort));
  return { pattern: { holes, terms, facts: [] }, actual, families };
}

/** The fate that a path foretells where the holes are `actual`, or nothing if those take another path. */
function foretold(path, outcome, actual) {
  const values = [...actual];
  const at = (polynomial) => valueAt(polynomial, (hole) => BigInt(values[hole]));
  function filled(term) {
    if (isGround(term)) return term;
    if (term.kind === "hole") return values[term.id];
    if (term.kind === "integer") return integer(at(term.value));
    if (term.kind === "node") return new Node(term.production, term.args.map(filled));
    const start = term.rest ? filled(term.rest) : mapOf(term.sort, []);
    return term.entries.reduce((map, [key, value]) => update(map, filled(key), filled(value)), start);
  }
  for (const { move, assumption } of path.taken) {
    if (move.kind === "quotient") values.push(at(move.dividend) / at(move.divisor));
    if (move.kind === "size") values.push(filled(move.map).size);
    if (move.kind === "cases" && !allIdentical(assumption.terms, [filled(move.hole)])) return undefined;
    if (assumption.facts.some((fact) => at(fact) < 0n)) return undefined;
  }
  return outcome === "wrong" || outcome === "undecided" ? outcome : outcome.outputs.map(filled);
}

function* fatesOnPaths(judgment, grammar, { pattern, actual, families }) {
  let paths = 0;
  for (const path of Path.all({ families, worker, refute: () => undefined })) {
    if (++paths > MOST_PATHS) throw new TooLong();
    const meet = (_, count) => {
      if (count > MOST_GOALS) throw new Undecided("too many goals");
    };
    let outcome = "undecided";
    try {
      const run = new SymbolicRun(new Values(path), grammar, { meet, records: false });
      outcome = run.solve({ judgment, inputs: path.assume(pattern, []).terms });
    } catch (thrown) {
      if (!(thrown instanceof Undecided)) throw thrown;
    }
    const fate = foretold(path, outcome, actual);
    if (fate) yield fate;
  }
}

const file = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

it.each([
  ["corners", CORNERS],
  ["while", "while"],
  ["ml", "ml"],
  ["pcf", file("languages/pcf.rules")],
  ["system F", file("languages/system-f.rules")],
])("in %s, each instance of a goal with holes has a path, which foretells its fate", (_, rules) => {
  const { grammar, judgments } = defined(rules).definition;
  const random = new Random(7);
  const pools = new Map();
  const others = (sort) => {
    if (!pools.has(sort)) pools.set(sort, [...termsOf(sort, 150, { depth: 3, integers: [0, 1, 2, -3, 7] })]);
    return pools.get(sort);
  };
  let results = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const judgment = random.pick(judgments);
    const inputs = judgment.inputs.map(({ sort }) => [random.pick(others(sort)), sort]);
    try {
      const fate = fateOf({ judgment, inputs: inputs.map(([term]) => term) }, grammar);
      const fates = [...fatesOnPaths(judgment, grammar, withHoles(inputs, grammar, others, random))];
      const isRight = (each) =>
        typeof each === "string"
          ? [fate, "undecided"].includes(each)
          : fate !== "wrong" && allIdentical(each, fate);
      expect(fates.length > 0 && fates.every(isRight), `round ${round}`).toBe(true);
      if (fates.some((each) => typeof each !== "string")) results++;
    } catch (thrown) {
      if (!(thrown instanceof TooLong)) throw thrown;
    }
  }
  expect(results).toBeGreaterThan(ROUNDS / 20);
});
