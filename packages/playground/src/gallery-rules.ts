/** A small language to start from. */
export const COUNTDOWN = `# Numbers, sums, and a loop that counts down.
language countdown

n : integer
e ::= n
    | e + e       @left 6
    | count e     @right 8

program e
semantics big-step: e ⇓ n
judgment e ⇓ n     @gives n

----- number
n ⇓ n

e1 ⇓ n1     e2 ⇓ n2     where n = n1 + n2
----------------------------------------- add
e1 + e2 ⇓ n

e ⇓ 0
----------- done
count e ⇓ 0

e ⇓ n1     where n1 ≠ 0     emit n1
where n2 = n1 - 1     count n2 ⇓ n
----------------------------------- again
count e ⇓ n
`;

/** Its rule t-if forgets that both branches need the same type. */
export const UNSOUND = `# One typing rule is wrong. Which?
language conditions

n : integer
t : boolean
τ ::= int | bool
v ::= n | t
e ::= v
    | e + e       @left 6
    | zero e      @right 8
    | if e then e else e

program e
semantics big-step: e ⇓ v
analysis type: ⊢ e : τ

# A program that has a type never goes wrong.
law safety
⊢ e : τ
-------
e ⇓ v

judgment ⊢ e : τ     @gives τ

--------- t-int
⊢ n : int

---------- t-bool
⊢ t : bool

⊢ e1 : int     ⊢ e2 : int
------------------------- t-add
⊢ e1 + e2 : int

⊢ e : int
--------------- t-zero
⊢ zero e : bool

⊢ e : bool     ⊢ e1 : τ1     ⊢ e2 : τ2
-------------------------------------- t-if
⊢ if e then e1 else e2 : τ1

judgment e ⇓ v     @gives v

----- value
v ⇓ v

e1 ⇓ n1     e2 ⇓ n2     where n = n1 + n2
----------------------------------------- add
e1 + e2 ⇓ n

e ⇓ n     where t = (n = 0)
--------------------------- zero
zero e ⇓ t

e ⇓ true     e1 ⇓ v
------------------------ if-true
if e then e1 else e2 ⇓ v

e ⇓ false     e2 ⇓ v
------------------------ if-false
if e then e1 else e2 ⇓ v
`;
