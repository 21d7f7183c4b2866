/** Section 3. This is all that a reader must trust, besides the terms and the theorem. */
export const LANGUAGE = String.raw`(* Rocq 9 prefers the prefix Stdlib, which Coq 8 does not know. *)
Local Set Warnings "-deprecated-from-Coq".
From Coq Require Import Arith NArith List Bool Lia.
Import ListNotations.

(** * The language (section 3)

    A variable is a de Bruijn index: [Var 0] is bound by the nearest [Fun]. *)

Inductive term : Type :=
  | Var (n : nat)
  | Const (c : N)
  | Fun (a : term)
  | App (a b : term).

(** [subst k v a] is a[x <- v], where x has index [k] and [v] is closed. *)
Fixpoint subst (k : nat) (v a : term) : term :=
  match a with
  | Var n => if n =? k then v else Var n
  | Const c => Const c
  | Fun b => Fun (subst (S k) v b)
  | App a1 a2 => App (subst k v a1) (subst k v a2)
  end.

(** a evaluates to v. *)
Inductive eval : term -> term -> Prop :=
  | eval_const : forall c, eval (Const c) (Const c)
  | eval_fun : forall a, eval (Fun a) (Fun a)
  | eval_app : forall a1 a2 b v2 v,
      eval a1 (Fun b) -> eval a2 v2 -> eval (subst 0 v2 b) v ->
      eval (App a1 a2) v.

(** a diverges. *)
CoInductive evalinf : term -> Prop :=
  | evalinf_app_l : forall a1 a2,
      evalinf a1 ->
      evalinf (App a1 a2)
  | evalinf_app_r : forall a1 a2 v,
      eval a1 v -> evalinf a2 ->
      evalinf (App a1 a2)
  | evalinf_app_f : forall a1 a2 b v,
      eval a1 (Fun b) -> eval a2 v -> evalinf (subst 0 v b) ->
      evalinf (App a1 a2).

(** a goes wrong: it does neither. *)
Definition goes_wrong (a : term) : Prop := (forall v, ~ eval a v) /\ ~ evalinf a.
`;
