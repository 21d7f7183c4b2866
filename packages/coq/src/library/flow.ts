/** The checker of flow proofs, proved sound. It needs `FAMILIES`. */
export const FLOW = String.raw`(** * Flow proofs

    A table bounds the results of calls of one family on another. *)

Fixpoint same_captured (l m : list (nat * family)) : bool :=
  match l, m with
  | [], [] => true
  | (i, p) :: l, (j, q) :: m => if Pos.eqb p q && (i =? j) then same_captured l m else false
  | _, _ => false
  end.

Lemma same_captured_eq : forall l m, same_captured l m = true -> l = m.
Proof.
  induction l as [| [i p] l]; destruct m as [| [j q] m]; simpl; try discriminate; auto.
  destruct (Pos.eqb_spec p q), (Nat.eqb_spec i j); try discriminate. simpl. intro. subst. f_equal. auto.
Qed.

Definition union (l m : list family) : list family := fold_right (fun q r => if mem q r then r else q :: r) m l.

Lemma union_in : forall q l m, In q l \/ In q m -> In q (union l m).
Proof.
  induction l as [| p l]; simpl; [tauto |]. intros m H. destruct (mem p (union l m)) eqn:M.
  - apply mem_in in M. destruct H as [[H | H] | H]; subst; auto.
  - simpl. destruct H as [[H | H] | H]; auto.
Qed.

(** All the results of [f] on a list, unless one fails. *)
Fixpoint gather (f : family -> option (list family)) (l : list family) : option (list family) :=
  match l with
  | [] => Some []
  | q :: l => match f q, gather f l with Some r, Some s => Some (union r s) | _, _ => None end
  end.

Lemma gather_in : forall f l all q, gather f l = Some all -> In q l -> exists r, f q = Some r /\ incl r all.
Proof.
  induction l as [| p l IH]; simpl; [tauto |]. intros all q G I.
  destruct (f p) as [r |] eqn:F, (gather f l) as [s |]; try discriminate. injection G as <-. destruct I as [<- | I].
  - exists r. split; auto. intros x X. apply union_in. auto.
  - destruct (IH s q eq_refl I) as (r' & F' & S). exists r'. split; auto. intros x X. apply union_in. auto.
Qed.

Definition key (captured : list (nat * family)) : positive := match captured with [] => any | (_, q) :: _ => q end.
Definition keyed (grammar : list (family * production)) := group (map (fun p => (key (snd (snd p)), p)) grammar).

Section Flow.

Variable grammar : list (family * production).
Variable table : list (family * (family * list family)).

(** Both again, grouped for speed. They are variables so that a computation builds them once. *)
Variable by_key : PositiveMap.t (list (family * production)).
Variable members : PositiveMap.t (list production).
Variable rows : PositiveMap.t (list (family * list family)).
Hypothesis by_key_is : by_key = keyed grammar.
Hypothesis members_is : members = group grammar.
Hypothesis rows_is : rows = group table.

Definition fits (r : nat -> family) (e : env) : Prop := forall n, holds grammar (r n) (lookup e n).

(** The family of a closure whose environment fits [r]. *)
Definition make (b : term) (r : nat -> family) : family :=
  let captured := map (fun n => (n, r n)) (uses 1 b []) in
  let is_it (p : family * production) := if same_captured (snd (snd p)) captured then same (fst (snd p)) b else false in
  match find is_it (listed by_key (key captured)) with Some p => fst p | None => any end.

Lemma make_holds : forall b r e, fits r e -> holds grammar (make b r) (Clo b e).
Proof.
  intros b r e F. unfold make. destruct (find _ _) as [[q [b' captured]] |] eqn:E; [| constructor].
  apply find_some in E. destruct E as [I E]. simpl in *.
  destruct (same_captured _ _) eqn:C; [| discriminate]. apply same_captured_eq in C. apply same_eq in E. subst b'.
  rewrite by_key_is in I. apply -> group_in in I. apply in_map_iff in I. destruct I as (p & P & I). injection P as _ ->.
  apply holds_closure with captured; auto. intro n. rewrite C. clear - F.
  induction (uses 1 b []) as [| m l]; simpl; [constructor |]. destruct (Nat.eqb_spec n m); subst; auto.
Qed.

Fixpoint family_of (v : value) : family :=
  match v with Num _ => any | Clo b e => make b (family_in e) end
with family_in (e : env) (n : nat) : family :=
  match e with Empty => any | Bind v e => match n with 0 => family_of v | S n => family_in e n end end.

Lemma family_in_fits : forall e, fits (family_in e) e.
Proof.
  apply (env_mutual (fun v => holds grammar (family_of v) v) (fun e => fits (family_in e) e)).
  - constructor.
  - intros b e F. apply make_holds, F.
  - intro n. constructor.
  - intros v V e F [| n]; [apply V | apply F].
Qed.

Definition call (f a : family) : option (list family) :=
  if Pos.eqb f any then None else option_map snd (find (fun row => Pos.eqb (fst row) a) (listed rows f)).

(** The families that a term's value may be in, or [None] if it may go wrong. *)
Fixpoint results (r : nat -> family) (a : term) : option (list family) :=
  match a with
  | Var n => Some [r n]
  | Const _ => Some [any]
  | Fun b => Some [make b r]
  | App a1 a2 =>
      match results r a1 with
      | Some (f :: fs) =>
          match results r a2 with
          | Some args => gather (fun f => gather (call f) args) (f :: fs)
          | None => None
          end
      | other => other
      end
  end.

Definition row_is_closed (row : family * (family * list family)) : bool :=
  let '(f, (a, bound)) := row in
  forallb (fun p : production =>
    match results (bind a (family_at (snd p))) (fst p) with
    | Some found => forallb (fun q => mem q bound) found
    | None => false
    end) (listed members f).

Definition table_is_closed : bool := forallb row_is_closed table.

Lemma results_app : forall r a1 a2 all, results r (App a1 a2) = Some all ->
  exists fs, results r a1 = Some fs /\ forall f, In f fs ->
  exists args, results r a2 = Some args /\ forall a, In a args ->
  exists bound, call f a = Some bound /\ incl bound all.
Proof.
  intros r a1 a2 all R. cbn [results] in R. destruct (results r a1) as [fs |]; [| discriminate].
  exists fs. split; auto. intros f F. destruct fs; [contradiction |].
  destruct (results r a2) as [args |]; [| discriminate]. exists args. split; auto. intros a A.
  destruct (gather_in _ _ _ _ R F) as (some & G & S). destruct (gather_in _ _ _ _ G A) as (bound & C & B).
  exists bound. split; auto. eapply incl_tran; eauto.
Qed.

(** The term is within the analysis, and [all] bounds its value. *)
Definition covered (t : term) (all : list family) : Prop :=
  exists r e a found, t = close e a /\ fits r e /\ results r a = Some found /\ incl found all.

Definition among (all : list family) (t : term) : Prop := exists q v, In q all /\ holds grammar q v /\ t = term_of v.

Hypothesis closed_table : table_is_closed = true.

Lemma call_covered : forall f a bound u v, call f a = Some bound -> holds grammar f u -> holds grammar a v ->
  exists b, term_of u = Fun b /\ forall all, incl bound all -> covered (subst 0 (term_of v) b) all.
Proof.
  intros f a bound u v C U V. unfold call in C. destruct (Pos.eqb_spec f any); [discriminate |].
  destruct (find _ _) as [[a' bound'] |] eqn:E; [| discriminate]. injection C as ->.
  apply find_some in E. destruct E as [I E]. apply Pos.eqb_eq in E. simpl in E. subst a'.
  rewrite rows_is in I. apply -> group_in in I.
  destruct U as [| f b captured e G F]; [congruence |].
  apply (proj1 (forallb_forall _ _) closed_table) in I.
  apply (proj2 (group_in production _ _ _)) in G. rewrite <- members_is in G.
  apply (proj1 (forallb_forall _ _) I) in G. cbn [fst snd] in G.
  destruct (results _ b) as [found |] eqn:R; [| discriminate].
  eexists. split; [reflexivity |]. intros all A. exists (bind a (family_at captured)), (Bind v e), b, found.
  repeat split; [apply subst_fill | intros [| i]; simpl; auto | exact R |].
  intros q Q. apply A, mem_in, (proj1 (forallb_forall _ _) G), Q.
Qed.

Lemma covered_cases : forall t all, covered t all ->
  among all t \/
  exists t1 t2 fs, t = App t1 t2 /\ covered t1 fs /\ forall v1, among fs v1 ->
  exists args, covered t2 args /\ forall v2, among args v2 ->
  exists b, v1 = Fun b /\ covered (subst 0 v2 b) all.
Proof.
  intros t all (r & e & a & found & -> & F & R & A). destruct a as [n | c | b | a1 a2].
  - left. injection R as <-. exists (r n), (lookup e n). auto using close_var, in_eq.
  - left. injection R as <-. exists any, (Num c). auto using holds_any, in_eq.
  - left. injection R as <-. exists (make b r), (Clo b e). auto using make_holds, in_eq.
  - right. destruct (results_app _ _ _ _ R) as (fs & R1 & K). exists (close e a1), (close e a2), fs.
    repeat split; [exists r, e, a1, fs; auto using incl_refl |]. intros v1 (f & u & If & U & ->).
    destruct (K f If) as (args & R2 & K2). exists args.
    split; [exists r, e, a2, args; auto using incl_refl |]. intros v2 (q & v & Iq & V & ->).
    destruct (K2 q Iq) as (bound & C & B). destruct (call_covered _ _ _ _ _ C U V) as (b & E & Cov).
    exists b. split; auto. apply Cov. eapply incl_tran; eauto.
Qed.

End Flow.

Definition flows grammar table (e : env) (a : term) : bool :=
  let by_key := keyed grammar in
  let rows := group table in
  table_is_closed table by_key (group grammar) rows &&
  match results by_key rows (family_in by_key e) a with Some [] => true | _ => false end.

Lemma flows_sound : forall grammar table e a, flows grammar table e a = true -> evalinf (close e a).
Proof.
  intros grammar table e a H. apply andb_prop in H. destruct H as [T R].
  destruct (results _ _ _ _) as [[|] |] eqn:E; try discriminate.
  assert (C : covered grammar (keyed grammar) (group table) (close e a) []).
  { exists (family_in (keyed grammar) e), e, a, []. auto using family_in_fits, incl_refl. }
  refine (no_value_diverges _ _ _ _ (covered_cases _ _ _ _ _ eq_refl eq_refl eq_refl T) _ _ C _).
  - intros all t (q & v & _ & _ & ->). eauto.
  - intros w (q & _ & [] & _).
Qed.
`;
