import { Meter } from "@coeval/core";
import { normalise } from "@coeval/normalise";
import { run } from "@coeval/semantics-big-step";
import { apply, bound, type Fun, fun, print, type Term } from "@coeval/syntax";

/** What a term means in one of the usual encodings. */
export interface Reading {
  readonly encoding:
    | "truth value"
    | "Church numeral"
    | "Scott numeral"
    | "pair"
    | "Church list"
    | "Scott list";
  /** Such as `true`, `5` or `[1, 2]`. */
  readonly text: string;
}

/** Nobody asked for the readings, so they must not hold up the answer. */
const LIMITS = {
  first: { fuel: 3000, timeout: 1 },
  longer: { fuel: 200_000, timeout: 1 },
  probing: { fuel: 5000, timeout: 1 },
};
const MOST = { nesting: 3, items: 30, item: 30, height: 2_000_000, valueHeight: 100_000, binders: 16 };

const isIndex = (term: Term, index: number): boolean => term._tag === "Var" && term.index === index;

/** The argument, if the term is that variable applied to one. */
const argumentOf = (term: Term, index: number): Term | undefined =>
  term._tag === "App" && isIndex(term.fn, index) ? term.arg : undefined;

/** The two arguments, if the term is that variable applied to two. */
function argumentsOf(term: Term, index: number): readonly [Term, Term] | undefined {
  const first = term._tag === "App" ? argumentOf(term.fn, index) : undefined;
  return first && term._tag === "App" ? [first, term.arg] : undefined;
}

/** The body of a function of two parameters that stands alone. */
const bodyOf = (term: Term): Term | undefined =>
  term._tag === "Fun" && term.reach === 0 && term.body._tag === "Fun" ? term.body.body : undefined;

const isDummy = (term: Term | undefined): boolean =>
  term?._tag === "Const" || (term?._tag === "Fun" && isIndex(term.body, 1));

/** A Scott case without fields returns its branch, or applies it to a dummy. */
const isEmptyCase = (body: Term, index: number): boolean =>
  isIndex(body, index) || isDummy(argumentOf(body, index));

function churchNumeral(body: Term): string | undefined {
  let [rest, count] = [body, 0];
  for (let inner = argumentOf(rest, 2); inner; inner = argumentOf(rest, 2))
    [rest, count] = [inner, count + 1];
  return isIndex(rest, 1) ? String(count) : undefined;
}

/** The case for zero is the parameter `zero`, and the other parameter is the case for a successor. */
function scottNumeral(start: Term, zero: 1 | 2): string | undefined {
  let count = 0;
  for (let body: Term | undefined = start; body; count++) {
    if (isEmptyCase(body, zero)) return String(count);
    const inner = argumentOf(body, 3 - zero);
    body = inner && bodyOf(inner);
  }
  return undefined;
}

function churchList(body: Term): Term[] | undefined {
  const items: Term[] = [];
  let rest = body;
  for (let cell = argumentsOf(rest, 2); cell; cell = argumentsOf(rest, 2)) {
    items.push(cell[0]);
    rest = cell[1];
  }
  return isIndex(rest, 1) && items.every(({ reach }) => reach === 0) ? items : undefined;
}

function scottList(start: Term): Term[] | undefined {
  const items: Term[] = [];
  for (let body: Term | undefined = start; body; ) {
    if (isEmptyCase(body, 2)) return items;
    const cell = argumentsOf(body, 1);
    if (cell?.[0].reach !== 0) return undefined;
    items.push(cell[0]);
    body = bodyOf(cell[1]);
  }
  return undefined;
}

/** The parts of a pair or a list, each in an encoding that all of them have if there is one. */
function partsText(parts: readonly Term[], nesting: number): string {
  const shown = parts
    .slice(0, MOST.items)
    .map((part) => ({ part, all: nesting > 0 ? read(part, nesting - 1) : [] }));
  const common = shown[0]?.all.find(({ encoding }) =>
    shown.every(({ all }) => all.some((each) => each.encoding === encoding)),
  );
  const texts = shown.map(
    ({ part, all }) =>
      (all.find(({ encoding }) => encoding === common?.encoding) ?? all[0])?.text ??
      print(part, { maxLength: MOST.item }),
  );
  return [...texts, ...(parts.length > MOST.items ? [`… ${parts.length} in all`] : [])].join(", ");
}

/** The first parameter's usual names, which put the likeliest reading first. */
const USUAL_PARAMETER: Record<Reading["encoding"], readonly string[]> = {
  "truth value": [],
  "Church numeral": ["f", "s"],
  "Scott numeral": ["z"],
  pair: [],
  "Church list": ["c"],
  "Scott list": ["e", "n"],
};

function read(normal: Term, nesting: number): Reading[] {
  if (normal._tag !== "Fun" || normal.reach > 0) return [];
  const body = bodyOf(normal);
  const pair = argumentsOf(normal.body, 1);
  const list = (items: Term[] | undefined): string | undefined => items && `[${partsText(items, nesting)}]`;
  const found: [Reading["encoding"], string | false | undefined][] = body
    ? [
        ["truth value", body._tag === "Var" && body.index > 0 && String(body.index === 2)],
        ["Church numeral", churchNumeral(body)],
        // With the successor's case first, zero is the Church zero.
        ["Scott numeral", scottNumeral(body, 2) ?? (body._tag === "App" && scottNumeral(body, 1))],
        ["Church list", list(churchList(body))],
        ["Scott list", list(scottList(body))],
      ]
    : [["pair", pair?.every(({ reach }) => reach === 0) && `(${partsText(pair, nesting)})`]];
  const isTruth = normal.body._tag === "Fun" && normal.body.param === "t";
  const isUsual = ({ encoding }: Reading): number =>
    Number(!isTruth && USUAL_PARAMETER[encoding].includes(normal.param));
  return found
    .flatMap(([encoding, text]) => (text ? [{ encoding, text }] : []))
    .sort((a, b) => isUsual(b) - isUsual(a));
}

/** All the readings of a normal form, the likeliest first. */
export const readingsOfNormalForm = (normal: Term): Reading[] =>
  normal.height > MOST.height ? [] : read(normal, MOST.nesting);

/** Stands for whatever an encoding is applied to: a branch, a successor or a cons. */
const SINK: Fun = fun("a", fun("b", fun("c", bound(1))));

/**
 * All the readings of a value, the likeliest first. They are those of its normal form. A value that loops when it is
 * used has none, even if normal order skips the loop.
 */
export function readingsOf(value: Term): Reading[] {
  if (value._tag !== "Fun" || value.height > MOST.valueHeight) return [];
  const first = normalise(value, new Meter(LIMITS.first));
  // A Church numeral may take many steps. A recursive function takes all there are, and nests ever more binders.
  const result = first.verdict === "value" ? first : normalise(value, new Meter(LIMITS.longer), MOST.binders);
  const readings = result.verdict === "value" ? readingsOfNormalForm(result.value) : [];
  if (readings.length === 0 || result.verdict !== "value" || result.steps === 0) return readings;
  const { verdict } = run(apply(value, SINK, SINK), new Meter(LIMITS.probing));
  return verdict === "diverges" || verdict === "wrong" ? [] : readings;
}

/** `false as a truth value, or 0 as a Church numeral` */
export function describeReadings(readings: readonly Reading[]): string {
  const texts = readings.map(({ encoding, text }) => `${text} as a ${encoding}`);
  return texts.length > 1 ? `${texts.slice(0, -1).join(", ")}, or ${texts.at(-1)}` : texts.join("");
}
