import { readProgram } from "./read.js";
import { Scope } from "./scope.js";

const TEXT = String.raw`-- The paper's terms
delta = \x. x x
omega = delta delta
Omega = \x. omega
δ = delta
ω = omega
Ω = Omega
Y = \f. (\x. f (x x)) (\x. f (\y. x x y))
F = \f x. (\g y. g y) (f x)
filinski = Y F 0

-- Combinators
id x = x
const x y = x
compose f g x = f (g x)
fix = \f. (\x. f (\y. x x y)) (\x. f (\y. x x y))
Z = fix
I = id
K = const
S x y z = x z (y z)

-- Truth values. Under call by value, "if" evaluates both branches.
true t f = t
false t f = f
not b = b false true
and a b = a b false
or a b = a true b
if b t f = b t f

-- Pairs and Church lists
pair a b p = p a b
fst p = p true
snd p = p false
nil c n = n
cons h t c n = c h (t c n)

-- Church numerals
zero f x = x
one f x = f x
two f x = f (f x)
three f x = f (f (f x))
four f x = f (f (f (f x)))
five f x = f (f (f (f (f x))))
succ n f x = f (n f x)
pred n f x = n (\g h. h (g f)) (\u. x) (\u. u)
add m n f x = m f (n f x)
plus = add
sub m n = n pred m
mul m n f = m (n f)
pow m n = n (mul m) one
iszero n = n (\u. false) true

-- Scott numerals. The case for zero takes a dummy argument, which delays it.
szero z s = z 0
ssucc n z s = s n
`;

/** The paper's terms and the usual encodings. A print uses only those that a program goes on to mention. */
export function prelude(): Scope {
  const { sources, definitions } = readProgram({ name: "<prelude>", text: TEXT }).scope;
  return new Scope(sources, definitions, new Set());
}
