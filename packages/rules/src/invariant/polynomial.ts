/** The checker cannot follow a run further. This proves nothing either way. */
export class Undecided {
  readonly cause: string;
  /** The hole about which too little is known, if that is the cause. */
  readonly hole: number | undefined;

  constructor(cause: string, hole?: number) {
    this.cause = cause;
    this.hole = hole;
  }
}

/** The numbers of the holes that are multiplied, in order, joined by `*`. The constant term has the empty one. */
export type Monomial = string;

export const factorsOf = (monomial: Monomial): number[] => (monomial ? monomial.split("*").map(Number) : []);

export const monomialOf = (factors: readonly number[]): Monomial =>
  factors.toSorted((a, b) => a - b).join("*");

export const MOST_DEGREE = 16;
const MOST_PRODUCTS = 4096;
const LARGEST = 1n << 65536n;

export function gcd(first: bigint, second: bigint): bigint {
  let [a, b] = [first, second];
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** Rounds down. The divisor is positive. */
export const floorOf = (a: bigint, b: bigint): bigint => (a >= 0n ? a / b : -((b - 1n - a) / b));

/** A polynomial over integer holes, with exact coefficients. As a *fact*, it says that its value is at least 0. */
export class Polynomial {
  /** No coefficient is 0. */
  readonly terms: ReadonlyMap<Monomial, bigint>;
  #key: string | undefined;

  constructor(terms: Iterable<readonly [Monomial, bigint]>) {
    const sum = new Map<Monomial, bigint>();
    for (const [monomial, coefficient] of terms) {
      const total = (sum.get(monomial) ?? 0n) + coefficient;
      if (total > LARGEST || -total > LARGEST) throw new Undecided("an integer is too large");
      if (total === 0n) sum.delete(monomial);
      else sum.set(monomial, total);
    }
    this.terms = sum;
  }

  static of(constant: bigint | number): Polynomial {
    return new Polynomial([["", BigInt(constant)]]);
  }

  static hole(id: number): Polynomial {
    return new Polynomial([[`${id}`, 1n]]);
  }

  /** The same for two polynomials exactly if they are equal. */
  get key(): string {
    this.#key ??= [...this.terms]
      .map(([monomial, coefficient]) => `${monomial}:${coefficient}`)
      .sort()
      .join(" ");
    return this.#key;
  }

  get constant(): bigint {
    return this.terms.get("") ?? 0n;
  }

  get isConstant(): boolean {
    return this.terms.size === (this.terms.has("") ? 1 : 0);
  }

  get holes(): number[] {
    return [...new Set([...this.terms.keys()].flatMap(factorsOf))];
  }

  plus(other: Polynomial | bigint): Polynomial {
    return new Polynomial([
      ...this.terms,
      ...(typeof other === "bigint" ? Polynomial.of(other) : other).terms,
    ]);
  }

  minus(other: Polynomial): Polynomial {
    return this.plus(other.scaled(-1n));
  }

  scaled(factor: bigint): Polynomial {
    return new Polynomial([...this.terms].map(([monomial, coefficient]) => [monomial, coefficient * factor]));
  }

  times(other: Polynomial): Polynomial {
    if (this.terms.size * other.terms.size > MOST_PRODUCTS)
      throw new Undecided("a product has too many terms");
    const products: [Monomial, bigint][] = [];
    for (const [left, a] of this.terms)
      for (const [right, b] of other.terms) {
        const factors = left && right ? factorsOf(`${left}*${right}`) : undefined;
        if (factors && factors.length > MOST_DEGREE) throw new Undecided("a product has too many factors");
        products.push([factors ? monomialOf(factors) : left + right, a * b]);
      }
    return new Polynomial(products);
  }

  /** With each hole replaced. */
  at(value: (hole: number) => Polynomial): Polynomial {
    const sum: [Monomial, bigint][] = [];
    for (const [monomial, coefficient] of this.terms) {
      const [first, ...others] = factorsOf(monomial).map(value);
      const product = first && others.reduce((all, factor) => all.times(factor), first);
      for (const [each, times] of product?.terms ?? [["", 1n]]) sum.push([each, times * coefficient]);
    }
    return new Polynomial(sum);
  }

  /** The fact that holds exactly where this one does not. */
  get negation(): Polynomial {
    return this.scaled(-1n).plus(-1n);
  }

  /** The same fact about integers, in lowest terms: 2x − 1 ≥ 0 is x − 1 ≥ 0. */
  get rounded(): Polynomial {
    let divisor = 0n;
    for (const [monomial, coefficient] of this.terms) if (monomial) divisor = gcd(divisor, coefficient);
    if (divisor <= 1n) return this;
    return new Polynomial([...this.terms].map(([monomial, each]) => [monomial, floorOf(each, divisor)]));
  }
}
