import type { Manners } from "@coeval/check";
import type { Outcome } from "@coeval/core";
import { purified, sample, smallTerms } from "@coeval/generate";
import { app, readTerm, type Term } from "@coeval/syntax";

const OMEGA = "(\\x. x x) (\\x. x x)";

/** The smallest terms that tell the usual mistakes, with environments and with unused arguments, from the truth. */
const CLASSICS = [
  "(\\x. \\y. x) 0 1",
  "(\\x. \\x. x) 0 1",
  "(\\x. (\\y. x) ((\\x. x) 1)) 0",
  "(\\x. (\\f. (\\x. f 2) 1) (\\y. x)) 0",
  "(\\z. (\\f. (\\g. (\\h. g 3) (f 2)) (f 1)) (\\x. \\y. x)) 0",
  "(\\x. 1) (0 0)",
  `(\\x. 0) (${OMEGA})`,
];

/** Without constants, results are often functions built by a long run. Pretty-printers cut off those deeper than this. */
const DEEPEST_RESULT = 12;

interface Opening {
  /** These come first of all. */
  readonly first: readonly Term[];
  /** These take turns with the themes, so that a short run meets both. */
  readonly second: readonly Term[];
}

const openingOf = (constants: boolean): Opening => ({
  first: [...[1, 2, 3, 4].flatMap((size) => smallTerms(size, { constants })), readTerm(OMEGA)],
  second: [5, 6].flatMap((size) => smallTerms(size)),
});

/**
 * A program with no constants that does not print its functions shows only whether it ends. So the constant that a
 * term should give becomes a function that returns, any other becomes one that loops, and the result is called.
 */
function observable(term: Term, expected: Outcome<Term>): Term {
  if (expected.verdict !== "value" || expected.value._tag !== "Const") return purified(term);
  const [right, returns, loops] = [expected.value.value, readTerm("\\x. x"), readTerm(`\\x. ${OMEGA}`)];
  return app(
    purified(term, (n) => (n === right ? returns : loops)),
    returns,
  );
}

/** The samples for an outside program: every tiny term, and then the themes. */
export function outsideSamples(
  manners: Manners,
  open: boolean,
): (seed: number, index: number, expected: (term: Term) => Outcome<Term>) => Term {
  let opening: Opening | undefined;
  return (seed, index, expected) => {
    opening ??= openingOf(!manners.pure);
    const { first, second } = opening;
    const turn = index - first.length;
    const small = turn < 0 ? first[index] : turn % 2 === 0 ? second[turn / 2] : undefined;
    if (small) return small;
    const themed = turn - Math.min(second.length, Math.ceil(turn / 2));
    const classic = CLASSICS[themed];
    const term = classic
      ? readTerm(classic)
      : sample(open ? "open" : "closed", seed, themed - CLASSICS.length);
    if (!manners.pure) return term;
    // Even without the flag, a program may answer only `function`.
    const pure =
      manners.function === undefined && themed % 2 === 0 ? purified(term) : observable(term, expected(term));
    const outcome = expected(pure);
    const isTooDeep = outcome.verdict === "value" && outcome.value.height > DEEPEST_RESULT;
    return isTooDeep ? app(readTerm("\\x. \\y. y"), pure) : pure;
  };
}
