import type { Piece } from "./book.js";

/** What a formula's words and symbols mean in one language. */
export interface Spelling {
  readonly metavariables: ReadonlySet<string>;
  readonly terminals: ReadonlySet<string>;
  /** From another spelling to the terminal that it stands for. */
  readonly aliases: ReadonlyMap<string, string>;
  /** The terminals that open a production which binds a name. */
  readonly binders: ReadonlySet<string>;
}

const pairs = (text: string): Map<string, string> =>
  new Map(text.split(/\s+/).map((pair) => [pair.slice(0, -1), pair.slice(-1)]));

/** Each ASCII spelling, followed by its symbol. */
const SYMBOLS =
  pairs(String.raw`|-⊢ -|⊣ |=⊨ ||-⊩ ->→ -->⟶ <-← <--⟵ <->↔ =>⇒ ==>⟹ <=>⇔ |->↦ |-->⟼ ~>⇝ ~~>⇝ ->>↠ -o⊸
  <=≤ >=≥ !=≠ /=≠ =/=≠ /\∧ \/∨ \||/⇓ /||\⇑ <|◁ |>▷ _|_⊥ ...…`);

/** Anywhere else, these are a difference and a conjunction. */
const BINDERS = pairs("\\λ /\\Λ");

const GREEK =
  pairs(`alphaα betaβ gammaγ deltaδ epsilonε zetaζ etaη thetaθ iotaι kappaκ lambdaλ muμ nuν xiξ piπ rhoρ
  sigmaσ tauτ phiφ chiχ psiψ omegaω GammaΓ DeltaΔ ThetaΘ LambdaΛ XiΞ PiΠ SigmaΣ PhiΦ PsiΨ OmegaΩ`);

/** What a rule may hold in any language, besides single characters. */
const NOTATION = [":=", "<=", ">=", "!="];

const WORD = /(?![λΛ])[\p{L}_](?:(?![λΛ])[\p{L}\p{M}\p{N}_'’′″])*/uy;
const SUFFIX = /^([\d₀-₉]*|_[\p{L}\p{N}_]+|[\p{Lm}₀-₉]+)$/u;

const matchAt = (expression: RegExp, text: string, offset: number): string => {
  expression.lastIndex = offset;
  return expression.exec(text)?.[0] ?? "";
};

function wordPiece(word: string, { metavariables, terminals }: Spelling): Piece {
  const bare = word.replace(/['’′″]/g, "");
  const primes = word.replaceAll("″", "''").length - bare.length;
  for (let end = bare.length; end > 0 && !terminals.has(word); end--) {
    const [base, suffix] = [bare.slice(0, end), bare.slice(end)];
    if (!metavariables.has(base) || !SUFFIX.test(suffix)) continue;
    const subscript = suffix.normalize("NFKC").replace(/^_/, "");
    return { kind: "metavariable", text: GREEK.get(base) ?? base, subscript, primes };
  }
  return { kind: /^\p{Script=Greek}$/u.test(word) ? "symbol" : "keyword", text: word };
}

/** A terminal such as `->*` is an arrow with a mark after it. Any other run of symbols is left as it is. */
function properSymbol(terminal: string): string {
  const [, arrow = terminal, mark = ""] = /^(.+?)([*+]|_?[\p{L}\d]+)?$/u.exec(terminal) ?? [];
  return SYMBOLS.get(terminal) ?? (SYMBOLS.get(arrow) ?? arrow) + mark;
}

/** Splits a formula by longest match, as the reader of rules does. */
export function splitter(spelling: Spelling): (formula: string) => Piece[] {
  const { terminals, aliases, binders } = spelling;
  const known = [...terminals, ...aliases.keys(), ...NOTATION].sort((a, b) => b.length - a.length);
  const terminalPiece = (written: string): Piece => {
    const terminal = aliases.get(written) ?? written;
    const binder = binders.has(terminal) ? BINDERS.get(terminal) : undefined;
    if (binder) return { kind: "symbol", text: binder };
    const isWord = matchAt(WORD, terminal, 0) === terminal;
    return isWord ? wordPiece(terminal, spelling) : { kind: "symbol", text: properSymbol(terminal) };
  };
  const next = (formula: string, offset: number): [written: string, piece: Piece] => {
    // A rule for going wrong names the rule that fails, and a name is no formula.
    const label = matchAt(/(?<=✗.* by ).+/y, formula, offset);
    if (label) return [label, { kind: "keyword", text: label }];
    const space = matchAt(/\s+/y, formula, offset);
    if (space) return [space, { kind: "space", text: space.length < 3 ? " " : "   " }];
    const quotation = matchAt(/["“][^"“”\s]+["”]/y, formula, offset);
    if (quotation && terminals.has(quotation.slice(1, -1)))
      return [quotation, terminalPiece(quotation.slice(1, -1))];
    if (formula.startsWith("{}", offset) && !terminals.has("{")) return ["{}", { kind: "symbol", text: "∅" }];
    const terminal = known.find((each) => formula.startsWith(each, offset)) ?? "";
    const word = matchAt(WORD, formula, offset);
    const digits = matchAt(/\d+/y, formula, offset);
    if (terminal.length > Math.max(word.length, digits.length)) return [terminal, terminalPiece(terminal)];
    if (digits) return [digits, { kind: "number", text: digits }];
    const written = word || matchAt(/./suy, formula, offset);
    return [written, terminalPiece(written)];
  };
  return (formula) => {
    const pieces: Piece[] = [];
    for (let offset = 0; offset < formula.length; ) {
      const [written, piece] = next(formula, offset);
      pieces.push(piece);
      offset += written.length;
    }
    return pieces;
  };
}
