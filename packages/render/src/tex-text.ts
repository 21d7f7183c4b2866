/** Turns plain Unicode into LaTeX that pdflatex sets with its own fonts. No input can become a command. */

const GREEK =
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon varphi chi psi omega".split(
    " ",
  );
const CAPITAL_GREEK =
  "- - Gamma Delta - - - Theta - - Lambda - - Xi - Pi - - Sigma - Upsilon Phi - Psi Omega".split(" ");

const letters = (names: readonly string[], first: number): [string, string][] =>
  names.flatMap((name, n) => (name === "-" ? [] : [[String.fromCharCode(first + n), `\\${name}`]]));

/** Each symbol, followed by the name of its command in plain LaTeX. */
const NAMED = `⇓Downarrow ⇑Uparrow ↓downarrow ↑uparrow ⇐Leftarrow ⇔Leftrightarrow ↔leftrightarrow ↦mapsto ⟼longmapsto
  ⟶longrightarrow ⟵longleftarrow ⟹Longrightarrow ↪hookrightarrow ⇀rightharpoonup ↘searrow ↗nearrow ⟨langle ⟩rangle
  ⌈lceil ⌉rceil ⌊lfloor ⌋rfloor ≠neq ≤leq ≥geq ≡equiv ≈approx ≃simeq ≅cong ∼sim ≺prec ≻succ ⪯preceq ∉notin ∋ni ⊂subset
  ⊃supset ⊆subseteq ⊇supseteq ⊑sqsubseteq ∪cup ∩cap ⊔sqcup ⊓sqcap ⊎uplus ∖setminus ∧wedge ∨vee ¬neg ∀forall ∃exists ⊤top
  ⊨models ⊣dashv ×times ÷div ±pm ·cdot ⋅cdot ∘circ •bullet ∗ast ⋆star ⊕oplus ⊗otimes ▷triangleright ◁triangleleft
  ⋄diamond ∥parallel ∣mid †dagger ℓell ϵepsilon ϕphi ϑvartheta ∂partial ∇nabla ♯sharp ♭flat ⋯cdots`;

const SUPERSCRIPTS = [..."⁰¹²³⁴⁵⁶⁷⁸⁹⁺ⁿ"];
const SUBSCRIPTS = [..."ₐₑᵢⱼₖₘₙₛₜᵥₓ"];

const MATH: ReadonlyMap<string, string> = new Map([
  ...letters(GREEK, 0x3b1),
  ...letters(CAPITAL_GREEK, 0x391),
  ...Array.from({ length: 10 }, (_, n): [string, string] => [String.fromCharCode(0x2080 + n), `{}_${n}`]),
  ...NAMED.split(/\s+/).map((entry): [string, string] => [entry.charAt(0), `\\${entry.slice(1)}`]),
  ...SUPERSCRIPTS.map((raised): [string, string] => [raised, `{}^${raised.normalize("NFKC")}`]),
  ...SUBSCRIPTS.map((lowered): [string, string] => [lowered, `{}_${lowered.normalize("NFKC")}`]),
  ...[..."ℕℤ𝔹"].map((set): [string, string] => [set, `\\mathbf{${set.normalize("NFKC")}}`]),
  ...Object.entries({
    "⇒∞": "\\stackrel{\\infty}{\\Rightarrow}",
    "⇒co": "\\stackrel{\\mathsf{co}}{\\Rightarrow}",
    "⇒": "\\Rightarrow",
    " * ": "\\ {*}\\ ",
    " - ": "\\ {-}\\ ",
    " -> ": "\\ {\\rightarrow}\\ ",
    "⇓∞": "\\Downarrow^\\infty",
    "✗": "\\times",
    "□": "\\mbox{\\fboxsep0pt\\fbox{\\phantom{x}}}",
    "⇝": "\\sim\\!\\!\\!\\rightarrow",
    "−": "-",
    "⟦": "[\\![",
    "⟧": "]\\!]",
    "↠": "\\rightarrow\\!\\!\\!\\!\\rightarrow",
    "↛": "\\not\\rightarrow",
    "⊬": "\\not\\vdash",
    "≔": ":=",
    "→": "\\rightarrow",
    "←": "\\leftarrow",
    "⊢": "\\vdash",
    "∅": "\\emptyset",
    "∞": "\\infty",
    "⊥": "\\bot",
    "…": "\\ldots",
    "⋮": "\\vdots",
    "∈": "\\in",
    "′": "'",
    "'": "'",
    "\\": "\\backslash",
    "{": "\\{",
    "}": "\\}",
    "<": "<",
    ">": ">",
    "|": "|",
    "~": "\\sim",
    "^": "\\hat{}",
    '"': "''",
  }),
]);

const TEXT: Readonly<Record<string, string>> = {
  _: "\\_",
  "#": "\\#",
  $: "\\$",
  "%": "\\%",
  "&": "\\&",
  "`": "{`}",
  "[": "{[}",
  "]": "{]}",
  "*": "{*}",
  "-": "-{}",
  "–": "--",
  "—": "---",
  "’": "'",
  ß: "\\ss{}",
  æ: "\\ae{}",
  Æ: "\\AE{}",
  ø: "\\o{}",
  Ø: "\\O{}",
  œ: "\\oe{}",
  ł: "\\l{}",
  Ł: "\\L{}",
};

const ACCENTS: Readonly<Record<string, string>> = {
  "\u0300": "`",
  "\u0301": "'",
  "\u0302": "^",
  "\u0303": "~",
  "\u0304": "=",
  "\u0306": "u",
  "\u0307": ".",
  "\u0308": '"',
  "\u030a": "r",
  "\u030b": "H",
  "\u030c": "v",
  "\u0327": "c",
};

function symbol(piece: string): string {
  const math = MATH.get(piece);
  if (math) return `\\ensuremath{${math}}`;
  const [base = "", mark = "", ...more] = piece.normalize("NFD");
  const accent = /[a-z]/i.test(base) && more.length === 0 ? ACCENTS[mark] : undefined;
  if (accent) return `\\${accent}{${base === "i" ? "\\i" : base}}`;
  return TEXT[piece] ?? `{\\scriptsize{[}U+${piece.codePointAt(0)?.toString(16).toUpperCase()}{]}}`;
}

/** For running text. A character that those fonts lack is set as its code point. */
export const texText = (text: string): string =>
  text.replace(/[⇒⇓]∞|⇒co| (?:[*-]|->) |-(?=-)|[^A-Za-z0-9 .,:;()?!=+/@-]/gu, symbol);

/** For a judgment: the same, with names in italics. */
export const texFormula = (text: string): string =>
  text
    .split(/(⇒co|(?:(?![λμε])\p{L})(?:(?!λ)[\p{L}\p{M}\d_])*)/u)
    .map((piece, n) => (n % 2 === 1 && piece !== "⇒co" ? `\\textit{${texText(piece)}}` : texText(piece)))
    .join("");
