/** A variable of a rule. It gets its identifier only when all the global ones are known. */
export interface Variable {
  /** Its key among a rule's bindings: a metavariable, or a number if it stands for some other part of the rule. */
  readonly key: string;
  /** What to call it. */
  readonly hint: string;
}

/** A term of Coq. A string needs no parentheses. An array is its items side by side, in parentheses. */
export type Code = string | Variable | readonly Code[];

/** What stands for each variable. */
export type Valuation = (variable: Variable) => Code;

const isSequence = (code: Code): code is readonly Code[] => Array.isArray(code);

const byHint: Valuation = ({ hint }) => hint;

/** The items of a term, for a place where it needs no parentheses. */
export const items = (code: Code): readonly Code[] => (isSequence(code) ? code : [code]);

export const call = (head: string, ...args: readonly Code[]): Code =>
  args.length === 0 ? head : [head, ...args];

/** For an operator that binds less tightly than those of its operands. */
export const infix = (left: Code, operator: string, right: Code): Code => [
  ...items(left),
  operator,
  ...items(right),
];

/** As an argument. */
export function atom(code: Code, valuation = byHint): string {
  if (typeof code === "string") return code;
  return isSequence(code) ? `(${bare(code, valuation)})` : atom(valuation(code), valuation);
}

/** Without parentheses around the whole. */
export function bare(code: Code, valuation = byHint): string {
  if (typeof code === "string") return code;
  if (!isSequence(code)) return bare(valuation(code), valuation);
  return code.map((each) => atom(each, valuation)).join(" ");
}

export const list = (all: readonly Code[]): string => `[${all.map((each) => bare(each)).join("; ")}]`;

/** Operands joined by an associative operator, of which `unit` is the unit. */
export function joined(operands: readonly Code[], operator: string, unit: string): Code {
  const [first = unit, ...rest] = operands.filter((each) => each !== unit);
  return rest.reduce((all, each) => infix(all, operator, each), first);
}

export type Branch = readonly [pattern: string, body: Code];

/** A `match` with a line for each branch, as the body of a definition. */
export const cases = (subject: string, branches: readonly Branch[]): string =>
  [
    `match ${subject} with`,
    ...branches.map(([pattern, body]) => `| ${pattern} => ${bare(body)}`),
    "end",
  ].join("\n  ");

/** `a1`, `a2` and so on. */
export const numbered = (stem: string, count: number): string[] =>
  Array.from({ length: count }, (_, place) => `${stem}${place + 1}`);

const WIDTH = 110;

/** Pieces with spaces between them, on as few lines as will hold them. */
export function filled(pieces: readonly string[], indent: string): string {
  const lines: string[] = [];
  for (const piece of pieces) {
    const last = lines.at(-1);
    if (last !== undefined && indent.length + last.length + piece.length < WIDTH)
      lines[lines.length - 1] = `${last} ${piece}`;
    else lines.push(piece);
  }
  return lines.map((line) => indent + line).join("\n");
}
