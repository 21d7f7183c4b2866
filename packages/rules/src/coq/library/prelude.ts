export const PRELUDE = `(* Rocq 9 prefers the prefix Stdlib, which Coq 8 does not know. *)
Local Set Warnings "-deprecated-from-Coq".
From Coq Require Import String ZArith List Bool.
Import ListNotations.
Local Open Scope string_scope.
Local Open Scope Z_scope.
Local Open Scope list_scope.`;

export const MAPS = `(** A finite map is the list of its entries, in the order of their keys. So equal maps are equal lists. *)
Module Map.
  Definition t (K V : Type) : Type := list (K * V).

  Section Keys.
    Context {K V : Type} (order : K -> K -> comparison).

    Fixpoint find (m : t K V) (k : K) : option V :=
      match m with
      | [] => None
      | (k1, v1) :: rest => match order k k1 with Eq => Some v1 | _ => find rest k end
      end.

    Fixpoint add (m : t K V) (k : K) (v : V) : t K V :=
      match m with
      | [] => [(k, v)]
      | (k1, v1) :: rest =>
          match order k k1 with Lt => (k, v) :: m | Eq => (k, v) :: rest | Gt => (k1, v1) :: add rest k v end
      end.

    Definition mem (m : t K V) (k : K) : bool := if find m k then true else false.

    Definition size (m : t K V) : Z := Z.of_nat (List.length m).

    Definition alike (same : V -> V -> bool) : t K V -> t K V -> bool :=
      fix alike m1 m2 :=
        match m1, m2 with
        | [], [] => true
        | (k1, v1) :: rest1, (k2, v2) :: rest2 =>
            match order k1 k2 with Eq => same v1 v2 && alike rest1 rest2 | _ => false end
        | _, _ => false
        end.

    Definition map (f : V -> V) : t K V -> t K V :=
      fix map m := match m with [] => [] | (k, v) :: rest => (k, f v) :: map rest end.

    Definition gather {A : Type} (f : V -> list A) : t K V -> list A :=
      fix gather m := match m with [] => [] | (_, v) :: rest => f v ++ gather rest end.
  End Keys.

  Definition compare_bool (a b : bool) : comparison := Z.compare (Z.b2z a) (Z.b2z b).
  Definition then_by (first second : comparison) : comparison := match first with Eq => second | _ => first end.
End Map.`;

export const BINDING = `From Coq Require DecimalString.

(** Variables have names. What follows is all that substitution and renaming need, whatever the grammar. *)
Module Bind.
  (** A namespace and a name. A variable for types and one for terms differ, even if they are spelt alike. *)
  Definition var : Type := Z * string.
  Definition eqb (x y : var) : bool := Z.eqb (fst x) (fst y) && String.eqb (snd x) (snd y).
  Definition mem (x : var) (xs : list var) : bool := existsb (eqb x) xs.
  Definition without (bound xs : list var) : list var := filter (fun x => negb (mem x bound)) xs.

  (** Whether x and y mean the same, under binders that are listed in pairs from the innermost. *)
  Fixpoint same (bound : list (var * var)) (x y : var) : bool :=
    match bound with
    | [] => eqb x y
    | (x1, y1) :: outer => if eqb x x1 || eqb y y1 then eqb x x1 && eqb y y1 else same outer x y
    end.

  (** [old] is to get a new name, or else the value. [brings] has the free variables of what it gets. *)
  Record replacement : Type := { old : var; new : option string; brings : list var }.

  Definition start (x : var) (free : list var) : list replacement := [{| old := x; new := None; brings := free |}].
  Definition target (todo : list replacement) (x : var) : option (option string) :=
    option_map new (find (fun r => eqb (old r) x) todo).
  Definition is_replaced todo x : bool := match target todo x with Some None => true | _ => false end.
  Definition renamed todo x : string := match target todo x with Some (Some y) => y | _ => snd x end.

  (** What is left to do under some binders, each of which comes with its new name. *)
  Definition under (binders : list (var * string)) (todo : list replacement) : list replacement :=
    let hidden x := match find (fun b => eqb (fst b) x) (rev binders) with
                    | Some (_, z) => String.eqb (snd x) z | None => false end in
    let renaming '(x, y) :=
      if String.eqb (snd x) y || hidden x then [] else [{| old := x; new := Some y; brings := [(fst x, y)] |}] in
    flat_map renaming (rev binders) ++ filter (fun r => negb (mem (old r) (map fst binders))) todo.

  (** A name without the digits at its end. *)
  Fixpoint stem (x : string) : string :=
    match x with
    | EmptyString => ""
    | String c rest =>
        let code := Z.of_N (Ascii.N_of_ascii c) in
        if String.eqb (stem rest) "" && Z.leb 48 code && Z.leb code 57 then "" else String c (stem rest)
    end.

  (** The first of x1, x2, x3 and so on that is not taken. *)
  Definition fresh (x : string) (taken : list string) : string :=
    let numbered n := String.append (stem x) (DecimalString.NilZero.string_of_uint (Nat.to_uint n)) in
    let candidates := map numbered (seq 1 (S (List.length taken))) in
    hd x (filter (fun y => negb (existsb (String.eqb y) taken)) candidates).

  (** The name for the binder x, whose scope has the free variables [inside]. It is new only if x would capture. *)
  Definition choose (todo : list replacement) (x : var) (inside : list var) (avoid : list string) : string :=
    if existsb (fun r => mem x (brings r) && negb (eqb (old r) x) && mem (old r) inside) todo
    then fresh (snd x) (avoid ++ map snd (filter (fun y => Z.eqb (fst y) (fst x)) (inside ++ flat_map brings todo)))
    else snd x.

  (** The same in a term with several binders, which is left alone if nothing to be replaced is [free] in it. *)
  Definition choose_if (free : list var) todo x inside avoid : string :=
    let y := choose todo x inside avoid in
    if String.eqb y (snd x) || existsb (fun r => mem (old r) free) todo then y else snd x.
End Bind.`;
