import {
  alphaEqual,
  app,
  apply,
  bound,
  freeNames,
  fun,
  lambda,
  readTerm,
  type Term,
  variable,
} from "@coeval/syntax";
import { type Bench, decide } from "@coeval/workbench";

export const encodings = ["church", "scott", "bool"] as const;

export type Encoding = (typeof encodings)[number];

/** `unknown` if a limit was reached. `other` if the value is not of the encoding. */
export type Decoded = number | boolean | "other" | "unknown";

/** A value that no program can write, and that goes wrong if it is applied. */
const token = (name: string): Term => fun("u", variable(`<${name}>`));

const [ZERO, TRUE, FALSE] = [token("zero"), token("true"), token("false")];
/** Wraps its argument in a layer that `unwrap` can take off. */
const wrapper = (name: string): Term => fun("n", fun("u", app(variable(`<${name}>`), bound(2))));

const unwrap = (name: string, term: Term): Term | undefined =>
  term._tag === "Fun" && term.body._tag === "App" && alphaEqual(term.body.fn, variable(`<${name}>`))
    ? term.body.arg
    : undefined;

const SUCCESSOR = wrapper("successor");
const DELAYED_ZERO = wrapper("zero");

/** A Scott zero returns its first argument, or applies it to a dummy: itself, or a value of its own. */
function isScottZero(term: Term): boolean {
  const dummy = unwrap("zero", term) ?? term;
  return (
    alphaEqual(dummy, DELAYED_ZERO) ||
    (dummy !== term && !freeNames(dummy).some((name) => name.startsWith("<")))
  );
}

function count(value: Term, isZero: (term: Term) => boolean): Decoded {
  let rest = value;
  let layers = 0;
  for (let inner = unwrap("successor", rest); inner; inner = unwrap("successor", rest)) {
    rest = inner;
    layers++;
  }
  return isZero(rest) ? layers : "other";
}

const scottToChurch = (): Term =>
  lambda("s", lambda("z", readTerm("let rec go n = n z (\\p. s (go p)) in go")));

/** Each encoding's probe, and how to read what the probe returns. */
const probes: Record<Encoding, { probe(value: Term): Term; read(result: Term): Decoded }> = {
  church: {
    probe: (value) => apply(value, SUCCESSOR, ZERO),
    read: (result) => count(result, (rest) => alphaEqual(rest, ZERO)),
  },
  scott: {
    probe: (value) => apply(scottToChurch(), SUCCESSOR, DELAYED_ZERO, value),
    read: (result) => count(result, isScottZero),
  },
  bool: {
    probe: (value) => apply(value, TRUE, FALSE),
    read: (result) => alphaEqual(result, TRUE) || (alphaEqual(result, FALSE) ? false : "other"),
  },
};

/** Reads a value as a number or a truth value. Nothing reduces under a binder, so it is read by applying it. */
export function decodeOn(bench: Bench<Term>, value: Term, encoding: Encoding): Decoded {
  const { probe, read } = probes[encoding];
  const { outcome } = decide(bench, probe(value));
  if (outcome.verdict === "value") return read(outcome.value);
  return outcome.verdict === "unknown" ? "unknown" : "other";
}
