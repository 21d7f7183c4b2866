/** What both kinds of flow proof rest on. It needs `INTERPRETER`. */
export const FAMILIES = String.raw`(** * Families

    A family is a set of values, given by a tree grammar of closures. Family 1 holds every value. *)

From Coq Require Import FMapPositive Classical_Prop.

Definition family : Set := positive.
Bind Scope positive_scope with family.
Definition any : family := xH.

(** A closure's body, and the family of each index that it uses. *)
Definition production : Type := term * list (nat * family).

Fixpoint family_at (captured : list (nat * family)) (n : nat) : family :=
  match captured with [] => any | (m, q) :: rest => if n =? m then q else family_at rest n end.

Definition bind (q : family) (r : nat -> family) (n : nat) : family := match n with 0 => q | S n => r n end.

Fixpoint insert (n : nat) (l : list nat) : list nat :=
  match l with [] => [n] | m :: rest => match n ?= m with Lt => n :: l | Eq => l | Gt => m :: insert n rest end end.

(** The indices from [k] on that a term uses, in order. Soundness does not rest on it. *)
Fixpoint uses (k : nat) (a : term) (found : list nat) : list nat :=
  match a with
  | Var n => if n <? k then found else insert (n - k) found
  | Const _ => found
  | Fun b => uses (S k) b found
  | App a1 a2 => uses k a1 (uses k a2 found)
  end.

Inductive holds (grammar : list (family * production)) : family -> value -> Prop :=
  | holds_any : forall v, holds grammar any v
  | holds_closure : forall q b captured e,
      In (q, (b, captured)) grammar -> (forall n, holds grammar (family_at captured n) (lookup e n)) ->
      holds grammar q (Clo b e).

Definition mem (q : family) (l : list family) : bool := existsb (Pos.eqb q) l.

Lemma mem_in : forall q l, mem q l = true -> In q l.
Proof. intros q l H. apply existsb_exists in H. destruct H as (p & I & E). apply Pos.eqb_eq in E. subst. auto. Qed.

Definition listed {A} (m : PositiveMap.t (list A)) (k : positive) : list A :=
  match PositiveMap.find k m with Some l => l | None => [] end.

Definition group {A} (l : list (positive * A)) : PositiveMap.t (list A) :=
  fold_right (fun '(k, x) m => PositiveMap.add k (x :: listed m k) m) (PositiveMap.empty _) l.

Lemma group_in : forall A (l : list (positive * A)) k x, In x (listed (group l) k) <-> In (k, x) l.
Proof.
  induction l as [| [j y] l IH]; intros k x; simpl; unfold listed at 1.
  - rewrite PositiveMap.gempty. tauto.
  - destruct (Pos.eq_dec k j) as [-> | N].
    + rewrite PositiveMap.gss. simpl. rewrite IH. intuition congruence.
    + rewrite PositiveMap.gso by auto. fold (listed (group l) k). rewrite IH. intuition congruence.
Qed.

(** * From bounds to divergence

    [covered t all] says that an analysis has the bound [all] for the term t, and [among all t] that t is a value
    within that bound. *)

Section Progress.

Variable bound : Type.
Variable covered : term -> bound -> Prop.
Variable among : bound -> term -> Prop.

Hypothesis among_values : forall all t, among all t -> exists v, t = term_of v.

(** A covered term is a value within its bound, or an application whose premises are covered in turn. *)
Hypothesis covered_cases : forall t all, covered t all ->
  among all t \/
  exists t1 t2 fs, t = App t1 t2 /\ covered t1 fs /\ forall v1, among fs v1 ->
  exists args, covered t2 args /\ forall v2, among args v2 ->
  exists b, v1 = Fun b /\ covered (subst 0 v2 b) all.

Lemma preservation : forall t w, eval t w -> forall all, covered t all -> among all w.
Proof.
  induction 1 as [| | ? ? ? ? ? _ IH1 _ IH2 _ IH3]; intros all C;
    destruct (covered_cases _ _ C) as [A | (t1 & t2 & fs & E & C1 & K)]; auto; try discriminate.
  - destruct (among_values _ _ A) as [[] E]; discriminate.
  - injection E as <- <-. destruct (K _ (IH1 _ C1)) as (args & C2 & K2).
    destruct (K2 _ (IH2 _ C2)) as (b' & E & C3). injection E as <-. auto.
Qed.

(** Big-step progress, as in section 8.2. This is the one use of excluded middle. *)
Lemma progress : forall t all, covered t all -> (forall v, ~ eval t v) -> evalinf t.
Proof.
  cofix D. intros t all C N. destruct (covered_cases _ _ C) as [A | (t1 & t2 & fs & -> & C1 & K)].
  - destruct (among_values _ _ A) as [v ->]. destruct (N _ (eval_value v)).
  - destruct (classic (exists v, eval t1 v)) as [[v1 E1] | N1]; [| apply evalinf_app_l, (D _ _ C1); eauto].
    destruct (K _ (preservation _ _ E1 _ C1)) as (args & C2 & K2).
    destruct (classic (exists v, eval t2 v)) as [[v2 E2] | N2]; [| apply (evalinf_app_r _ _ _ E1), (D _ _ C2); eauto].
    destruct (K2 _ (preservation _ _ E2 _ C2)) as (b & -> & C3).
    apply (evalinf_app_f _ _ _ _ E1 E2), (D _ _ C3). intros v E3. apply (N v). econstructor; eauto.
Qed.

Lemma no_value_diverges : forall t none, covered t none -> (forall w, ~ among none w) -> evalinf t.
Proof. intros t none C N. apply (progress _ _ C). intros v V. exact (N _ (preservation _ _ V _ C)). Qed.

End Progress.

(** A closed term diverges if it passes a test for divergence as it stands. *)
Lemma by_flow : forall test : env -> term -> bool,
  (forall e b, test e b = true -> evalinf (close e b)) ->
  forall a, same (close Empty a) a && test Empty a = true -> evalinf a.
Proof.
  intros test T a H. apply andb_prop in H. destruct H as [E F].
  apply same_eq in E. rewrite <- E. exact (T _ _ F).
Qed.
`;
