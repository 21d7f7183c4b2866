import type { Worker } from "../../terms/free.js";
import { identical } from "../../terms/order.js";
import type { Case, Certificate } from "../certificate.js";
import type { Polynomial } from "../polynomial.js";
import { asInteger, isGround, isHole, type Range, type Symbolic } from "../symbolic.js";

/** What the rest of the checker takes for granted of a certificate, if that is not so. */
export function malformation({ families, patterns }: Certificate, worker: Worker): string | undefined {
  const faults: string[] = [];
  const require = (holds: boolean, fault: string): void => void (holds || faults.push(fault));

  /** `holes` and `met` go on from a pattern to its result. */
  const inspect = (each: Case, count: number, holes: readonly Range[], met: Map<number, boolean>): void => {
    const sum = (polynomial: Polynomial): void =>
      require(polynomial.holes.every(
        (id) => holes[id]?.kind === "integer",
      ), "arithmetic is done on what is not an integer hole");
    const visit = (term: Symbolic, isRest = false): void => {
      worker.work();
      if (isGround(term)) return;
      if (term.kind === "integer") sum(term.value);
      else if (term.kind === "node") for (const arg of term.args) visit(arg);
      else if (term.kind === "hole") {
        require(holes[term.id] === term.range, `hole ${term.id} is not declared as it is used`);
        require(!met.has(term.id) || !(isRest || met.get(term.id)), "the rest of a map occurs twice");
        met.set(term.id, isRest);
      } else {
        const { rest, sort, entries } = term;
        if (rest) visit(rest, true);
        require(!rest ||
          (rest.range.kind === "sort" && rest.range.sort === sort), "the rest of a map is not of its sort");
        for (const [place, [key, value]] of entries.entries()) {
          worker.work(place);
          const isNew =
            isGround(key) &&
            !entries.slice(0, place).some(([other]) => isGround(other) && identical(other, key));
          require(isNew ||
            (rest !== undefined &&
              !isGround(key) &&
              asInteger(key) !== undefined), "the keys of a map are not plainly distinct");
          visit(key);
          visit(value);
        }
      }
    };
    require(each.terms.length === count, `${each.terms.length} terms stand where ${count} are needed`);
    for (const range of each.holes)
      require(range.kind !== "family" ||
        families[range.family] !== undefined, "a hole ranges over no family");
    for (const term of each.terms) visit(term);
    each.facts.forEach(sum);
  };

  for (const family of families) {
    require(family.length > 0, "a family has no cases");
    for (const each of family) {
      require(!each.terms.some(isHole), "a case of a family is a bare hole");
      inspect(each, 1, each.holes, new Map());
    }
  }
  for (const pattern of patterns) {
    const { judgment, holes, results, fails } = pattern;
    const met = new Map<number, boolean>();
    inspect(pattern, judgment.inputs.length, holes, met);
    require(!fails || results.length === 0, "a pattern that fails has results");
    for (const result of results)
      inspect(result, judgment.outputs.length, [...holes, ...result.holes], new Map(met));
  }
  return faults[0];
}
