/** An interpreter that is proved sound, for runs too long to spell out. */
export const INTERPRETER = String.raw`(** * An interpreter with closures, and its soundness *)

Inductive value : Type := Num (c : N) | Clo (body : term) (e : env)
with env : Type := Empty | Bind (v : value) (e : env).

Fixpoint lookup (e : env) (n : nat) : value :=
  match e with Empty => Num 0 | Bind v e => match n with 0 => v | S n => lookup e n end end.

(** Replaces the indices from [k] on. *)
Fixpoint fill (k : nat) (s : nat -> term) (a : term) : term :=
  match a with
  | Var n => if n <? k then Var n else s (n - k)
  | Const c => Const c
  | Fun b => Fun (fill (S k) s b)
  | App a1 a2 => App (fill k s a1) (fill k s a2)
  end.

(** The term that a value stands for. Only the bindings that its code uses are read. *)
Fixpoint term_of (v : value) : term :=
  match v with Num c => Const c | Clo b e => Fun (fill 1 (term_at e) b) end
with term_at (e : env) (n : nat) : term :=
  match e with Empty => Const 0 | Bind v e => match n with 0 => term_of v | S n => term_at e n end end.

Definition close (e : env) (a : term) : term := fill 0 (term_at e) a.

Definition closed (a : term) : Prop := forall k v, subst k v a = a.

Lemma fill_closed : forall s, (forall n, closed (s n)) ->
  forall a k j v, k <= j -> subst j v (fill k s a) = fill k s a.
Proof.
  intros s C. induction a; intros k j v L; simpl; auto.
  - destruct (Nat.ltb_spec n k); [simpl | apply C]. destruct (Nat.eqb_spec n j); [lia | auto].
  - rewrite IHa by lia. auto.
  - rewrite IHa1, IHa2; auto.
Qed.

Scheme value_mutual := Induction for value Sort Prop with env_mutual := Induction for env Sort Prop.

Lemma term_at_closed : forall e n, closed (term_at e n).
Proof.
  apply (env_mutual (fun v => closed (term_of v)) (fun e => forall n, closed (term_at e n))).
  - intros c k v. auto.
  - intros b e C k v. simpl. rewrite fill_closed; auto. lia.
  - intros n k v. auto.
  - intros v V e E [|n]; simpl; auto.
Qed.

Lemma subst_fill : forall v e a k, subst k (term_of v) (fill (S k) (term_at e) a) = fill k (term_at (Bind v e)) a.
Proof.
  induction a; intro k; cbn [fill subst]; try congruence.
  destruct (Nat.ltb_spec n (S k)), (Nat.ltb_spec n k); cbn [subst]; try lia.
  - destruct (Nat.eqb_spec n k); [lia | auto].
  - replace n with k by lia. rewrite Nat.eqb_refl, Nat.sub_diag. auto.
  - replace (n - k) with (S (n - S k)) by lia. apply (term_at_closed e).
Qed.

Lemma close_var : forall e n, close e (Var n) = term_of (lookup e n).
Proof.
  intros e n. unfold close. simpl. rewrite Nat.sub_0_r. revert n.
  induction e; intros [|n]; simpl; auto.
Qed.

Lemma eval_value : forall v, eval (term_of v) (term_of v).
Proof. destruct v; constructor. Qed.

(** One premise after another. *)
Inductive leads : term -> term -> Prop :=
  | leads_one : forall a b, premise a b -> leads a b
  | leads_more : forall a b c, premise a b -> leads b c -> leads a c.

Lemma leads_evalinf : forall a b, leads a b -> evalinf b -> evalinf a.
Proof.
  assert (forall a b, premise a b -> evalinf b -> evalinf a).
  { destruct 1; eauto using evalinf_app_l, evalinf_app_r, evalinf_app_f. }
  induction 1; eauto.
Qed.

(** A run may make so many calls. At the next, it stops before that call's body. *)
Inductive result : Type := Done (v : value) (calls : N) | Stuck | Stopped (e : env) (body : term) | TooDeep.

Definition interpreter : Type := N -> env -> term -> result.

Fixpoint level (call : interpreter) (calls : N) (e : env) (a : term) : result :=
  match a with
  | Var n => Done (lookup e n) calls
  | Const c => Done (Num c) calls
  | Fun b => Done (Clo b e) calls
  | App a1 a2 =>
      match level call calls e a1 with
      | Done f calls =>
          match level call calls e a2 with
          | Done v calls =>
              match f, calls with
              | Num _, _ => Stuck
              | Clo b e', N0 => Stopped (Bind v e') b
              | Clo b e', Npos p => call (Pos.pred_N p) (Bind v e') b
              end
          | other => other
          end
      | other => other
      end
  end.

(** Allows calls to nest 2^n deep. *)
Fixpoint tower (n : nat) (call : interpreter) : interpreter :=
  match n with 0 => level call | S n => fun calls e a => tower n (tower n call) calls e a end.

Definition run : interpreter := tower 40 (fun _ _ _ => TooDeep).

Definition describes (r : result) (a : term) : Prop :=
  match r with
  | Done v _ => eval a (term_of v)
  | Stuck => goes_wrong a
  | Stopped e b => leads a (close e b)
  | TooDeep => True
  end.

Definition sound (i : interpreter) : Prop := forall calls e a, describes (i calls e a) (close e a).

Lemma level_sound : forall call, sound call -> sound (level call).
Proof.
  intros call C calls e a. revert calls. induction a; intro calls.
  - rewrite close_var. apply eval_value.
  - constructor.
  - constructor.
  - change (close e (App a1 a2)) with (App (close e a1) (close e a2)). cbn [level].
    specialize (IHa1 calls). destruct (level call calls e a1) as [f calls1| | |]; simpl in *;
      eauto using premise_wrong, leads_more, premise_l.
    specialize (IHa2 calls1). destruct (level call calls1 e a2) as [v calls2| | |]; simpl in *;
      eauto using premise_wrong, leads_more, premise_r.
    destruct f as [c | b e']; [eapply constant_wrong; eauto |].
    pose proof (premise_f _ _ _ _ IHa1 IHa2) as P. rewrite subst_fill in P.
    destruct calls2 as [| p]; [apply leads_one, P |].
    specialize (C (Pos.pred_N p) (Bind v e') b). destruct (call _ _ _); simpl in *;
      eauto using premise_wrong, leads_more.
    eapply eval_app; [exact IHa1 | exact IHa2 |]. rewrite subst_fill. exact C.
Qed.

Lemma run_sound : sound run.
Proof.
  assert (T : forall n call, sound call -> sound (tower n call)).
  { induction n; intros call C; [apply level_sound, C | apply (IHn _ (IHn _ C))]. }
  apply T. intros calls e a. exact I.
Qed.

Fixpoint same (a b : term) : bool :=
  match a, b with
  | Var n, Var m => n =? m
  | Const c, Const d => N.eqb c d
  | Fun a, Fun b => same a b
  | App a1 a2, App b1 b2 => if same a1 b1 then same a2 b2 else false
  | _, _ => false
  end.

Lemma same_eq : forall a b, same a b = true -> a = b.
Proof.
  induction a; destruct b; simpl; intro H; try discriminate.
  - apply Nat.eqb_eq in H. congruence.
  - apply N.eqb_eq in H. congruence.
  - f_equal. auto.
  - destruct (same a1 b1) eqn:E; [f_equal; auto | discriminate].
Qed.

(** Runs a term, which must be closed. *)
Definition start (calls : N) (a : term) : result := if same (close Empty a) a then run calls Empty a else TooDeep.

Lemma start_sound : forall calls a, describes (start calls a) a.
Proof.
  intros calls a. unfold start. destruct (same _ a) eqn:E; [| exact I].
  apply same_eq in E. rewrite <- E at 2. apply run_sound.
Qed.

Lemma by_running : forall calls a v,
  match start calls a with Done w _ => same (term_of w) v | _ => false end = true -> eval a v.
Proof.
  intros calls a v. pose proof (start_sound calls a) as S. destruct (start calls a); try discriminate.
  intro E. apply same_eq in E. subst v. exact S.
Qed.

Lemma by_getting_stuck : forall calls a, match start calls a with Stuck => true | _ => false end = true -> goes_wrong a.
Proof. intros calls a. pose proof (start_sound calls a). destruct (start calls a); try discriminate. auto. Qed.

(** A term diverges if the body that it reaches after so many calls passes a test for divergence. *)
Lemma by_reaching : forall test : env -> term -> bool,
  (forall e b, test e b = true -> evalinf (close e b)) ->
  forall calls a, match start calls a with Stopped e b => test e b | _ => false end = true -> evalinf a.
Proof.
  intros test T calls a. pose proof (start_sound calls a) as S. destruct (start calls a); try discriminate.
  intro E. eapply leads_evalinf; [exact S | auto].
Qed.

Definition recurs (calls : N) (e : env) (a : term) : bool :=
  match run calls e a with Stopped e' b => same (close e' b) (close e a) | _ => false end.

Lemma recurs_sound : forall calls e a, recurs calls e a = true -> evalinf (close e a).
Proof.
  intros calls e a. unfold recurs. pose proof (run_sound calls e a) as L. destruct (run calls e a); try discriminate.
  intro E. apply same_eq in E. unfold describes in L. rewrite E in L. revert L. generalize (close e a). intros loop L.
  assert (D : forall b, leads b loop -> evalinf b); [| auto].
  cofix D. intros b B.
  assert (N : exists c, premise b c /\ leads c loop) by (clear D; destruct B; eauto).
  destruct N as (c & P & C). destruct P.
  - apply evalinf_app_l, D, C.
  - eapply evalinf_app_r; [eassumption | apply D, C].
  - eapply evalinf_app_f; [eassumption | eassumption | apply D, C].
Qed.
`;
