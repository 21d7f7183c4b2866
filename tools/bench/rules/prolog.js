// The rules as Prolog clauses, tuned: the term comes first, for indexing; rules that share a premise are one clause;
// arithmetic is compiled; no choice point is left; and ml's exceptions are Prolog's own.

const OPERATORS = { "+": "+", "-": "-", "*": "*", "/": "//", "%": "rem" };
const TESTS = { "<": "<", ">": ">", "=": "=:=", "==": "=:=", "!=": "=\\=" };

/** A clause for each operator. `clause` is given its functor, and the goal that works out V from A and B. */
const operators = (clause) =>
  [
    ...Object.entries(OPERATORS).map(([name, own]) => clause(`'${name}'`, `V is A ${own} B`)),
    ...Object.entries(TESTS).map(([name, own]) =>
      clause(`'${name}'`, `(A ${own} B -> V = true ; V = false)`),
    ),
  ].join("\n");

const MAPS = `
get([K-V|Rest], X, R) :- (K == X -> R = V ; get(Rest, X, R)).
set([K-W|Rest], X, V, R) :- (K == X -> R = [K-V|Rest] ; R = [K-W|R1], set(Rest, X, V, R1)).`;

const CLAUSES = {
  while: `${MAPS}
eval(constant(V), _, V).
eval(name(X), S, V) :- get(S, X, V).
${operators((name, goal) => `eval(${name}(E1, E2), S, V) :- eval(E1, S, A), eval(E2, S, B), ${goal}.`)}
exec(declare(Xs), S, T) :- exec(Xs, S, T).
exec(name(X), S, [X-0|S]).
exec(names(X, Xs), S, T) :- exec(Xs, [X-0|S], T).
exec(assign(X, E), S, T) :- eval(E, S, V), set(S, X, V, T).
exec(block(B), S, T) :- exec(B, S, T).
exec(sequence(A, B), S, U) :- exec(A, S, T), exec(B, T, U).
exec(if(E, A, B), S, T) :- eval(E, S, V), (V == true -> exec(A, S, T) ; exec(B, S, T)).
exec(while(E, B), S, U) :- eval(E, S, V), (V == true -> exec(B, S, T), exec(while(E, B), T, U) ; U = S).
run(P, V) :- exec(P, [], S), get(S, answer, V).`,
  ml: `${MAPS}
eval(constant(V), _, H, V, H).
eval(nil, _, H, nil, H).
eval(ref, _, H, ref, H).
eval(raise, _, H, raise, H).
eval(name(X), R, H, V, H) :- get(R, X, V).
eval(annotated(E), R, H, V, I) :- eval(E, R, H, V, I).
eval(fun(X, E), R, H, closure(R, X, E), H).
eval(apply(E1, E2), R, H, V, K) :- eval(E1, R, H, F, I), eval(E2, R, I, A, J), enter(F, A, J, V, K).
${operators((name, goal) => `eval(${name}(E1, E2), R, H, V, J) :- eval(E1, R, H, A, I), eval(E2, R, I, B, J), ${goal}.`)}
eval(cons(E1, E2), R, H, cons(A, B), J) :- eval(E1, R, H, A, I), eval(E2, R, I, B, J).
eval(bang(E), R, H, V, I) :- eval(E, R, H, loc(N), I), get(I, N, V).
eval(store(E1, E2), R, H, unit, K) :- eval(E1, R, H, loc(N), I), eval(E2, R, I, V, J), set(J, N, V, K).
eval(if(E, A, B), R, H, V, J) :- eval(E, R, H, T, I), (T == true -> eval(A, R, I, V, J) ; eval(B, R, I, V, J)).
eval(sequence(A, B), R, H, V, J) :- eval(A, R, H, _, I), eval(B, R, I, V, J).
eval(let(X, A, B), R, H, V, J) :- eval(A, R, H, W, I), eval(B, [X-W|R], I, V, J).
eval(letrec(F, X, A, B), R, H, V, I) :- eval(B, [F-closure(R, F, X, A)|R], H, V, I).
eval(match(E, A, X, Y, B), R, H, V, J) :-
  eval(E, R, H, L, I), (L = cons(P, Q) -> eval(B, [Y-Q, X-P|R], I, V, J) ; eval(A, R, I, V, J)).
eval(try(A, X, B), R, H, V, J) :-
  catch(eval(A, R, H, W, K), raised(N, I), true), (var(N) -> V = W, J = K ; eval(B, [X-N|R], I, V, J)).
enter(closure(R, X, E), A, H, V, I) :- eval(E, [X-A|R], H, V, I).
enter(closure(R, F, X, E), A, H, V, I) :- eval(E, [X-A, F-closure(R, F, X, E)|R], H, V, I).
enter(ref, A, H, loc(N), [N-A|H]) :- length(H, N).
enter(raise, N, H, _, _) :- throw(raised(N, H)).
run(P, V) :- eval(P, [], [], V, _).`,
};

function termOf(tree) {
  if (typeof tree !== "object") return typeof tree === "string" ? `'${tree}'` : `${tree}`;
  const { kind, ...parts } = tree;
  const args = Object.values(parts).filter((part) => part !== undefined);
  return args.length === 0 ? kind : `'${kind}'(${args.map(termOf).join(", ")})`;
}

/** A script for `swipl`. It prints the value and the milliseconds as JSON. */
export const prologScript = (language, tree) => `:- set_prolog_flag(optimise, true).
:- initialization(main, main).
${CLAUSES[language]}
main :- get_time(T0), run(${termOf(tree)}, V), get_time(T1), Ms is 1000 * (T1 - T0),
  format('{"value":"~w","ms":~3f}~n', [V, Ms]).
`;
