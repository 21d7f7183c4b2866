/** The checker of flow proofs with parameters, proved sound. It needs `FAMILIES`. */
export const PARAMETRIC_FLOW = String.raw`(** * Flow proofs with parameters

    A shape is a value that is known in part. A row of the table bounds the results of a call of one shape on
    another, whatever the parameters in them are. *)

Inductive shape : Type := Param (n : nat) | Member (q : family) | Closure (body : term) (p : parts)
with parts : Type := NoParts | Part (index : nat) (s : shape) (rest : parts).

Scheme shape_mutual := Induction for shape Sort Prop with parts_mutual := Induction for parts Sort Prop.

(** [ranges] has the family of each parameter. *)
Record row : Type := Row { ranges : list family; callee : shape; argument : shape; answers : list shape }.

Fixpoint part_at (p : parts) (n : nat) : shape :=
  match p with NoParts => Member any | Part m s rest => if n =? m then s else part_at rest n end.

Fixpoint parts_for (r : nat -> shape) (l : list nat) : parts :=
  match l with [] => NoParts | n :: l => Part n (r n) (parts_for r l) end.

Definition push (s : shape) (r : nat -> shape) (n : nat) : shape := match n with 0 => s | S n => r n end.

(** Replaces the parameters. *)
Fixpoint instance (r : nat -> shape) (s : shape) : shape :=
  match s with Param n => r n | Member q => Member q | Closure b p => Closure b (instances r p) end
with instances (r : nat -> shape) (p : parts) : parts :=
  match p with NoParts => NoParts | Part n s rest => Part n (instance r s) (instances r rest) end.

(** What stands in [s] where [pattern] has parameters. Soundness does not rest on it. *)
Fixpoint binding (pattern s : shape) (found : parts) : parts :=
  match pattern, s with
  | Param n, _ => Part n s found
  | Closure _ p, Closure _ p' => bindings p p' found
  | _, _ => found
  end
with bindings (patterns p : parts) (found : parts) : parts :=
  match patterns with NoParts => found | Part n s rest => binding s (part_at p n) (bindings rest p found) end.

Fixpoint same_shape (s t : shape) : bool :=
  match s, t with
  | Param n, Param m => n =? m
  | Member p, Member q => Pos.eqb p q
  | Closure a p, Closure b q => if same a b then same_parts p q else false
  | _, _ => false
  end
with same_parts (p q : parts) : bool :=
  match p, q with
  | NoParts, NoParts => true
  | Part n s p, Part m t q => if n =? m then if same_shape s t then same_parts p q else false else false
  | _, _ => false
  end.

Lemma both : forall a b : bool, (if a then b else false) = true -> a = true /\ b = true.
Proof. intros [|] b H; [auto | discriminate]. Qed.

Lemma same_shape_eq : forall s t, same_shape s t = true -> s = t.
Proof.
  apply (shape_mutual (fun s => forall t, same_shape s t = true -> s = t) (fun p => forall q, same_parts p q = true -> p = q)).
  - intros n [] H; try discriminate. apply Nat.eqb_eq in H. congruence.
  - intros p [] H; try discriminate. apply Pos.eqb_eq in H. congruence.
  - intros a p IH [] H; try discriminate. apply both in H. destruct H. f_equal; auto using same_eq.
  - intros [] H; [auto | discriminate].
  - intros n s IHs p IHp [] H; try discriminate. apply both in H. destruct H as [N H]. apply both in H. destruct H.
    apply Nat.eqb_eq in N. f_equal; auto.
Qed.

Definition join (l m : list shape) : list shape :=
  fold_right (fun s r => if existsb (same_shape s) r then r else s :: r) m l.

Lemma join_in : forall s l m, In s l \/ In s m -> In s (join l m).
Proof.
  induction l as [| t l]; simpl; [tauto |]. intros m H. destruct (existsb _ _) eqn:M.
  - apply existsb_exists in M. destruct M as (u & U & E). apply same_shape_eq in E. destruct H as [[H | H] | H]; subst; auto.
  - simpl. destruct H as [[H | H] | H]; auto.
Qed.

(** All the results of [f] on a list, unless one fails. *)
Fixpoint collect (f : shape -> option (list shape)) (l : list shape) : option (list shape) :=
  match l with
  | [] => Some []
  | s :: l => match f s, collect f l with Some r, Some all => Some (join r all) | _, _ => None end
  end.

Lemma collect_in : forall f l all s, collect f l = Some all -> In s l -> exists r, f s = Some r /\ incl r all.
Proof.
  induction l as [| t l IH]; simpl; [tauto |]. intros all s G I.
  destruct (f t) as [r |] eqn:F, (collect f l) as [others |]; try discriminate. injection G as <-. destruct I as [<- | I].
  - exists r. split; auto. intros x X. apply join_in. auto.
  - destruct (IH _ s eq_refl I) as (r' & F' & S). exists r'. split; auto. intros x X. apply join_in. auto.
Qed.

Fixpoint shape_of (v : value) : shape :=
  match v with Num _ => Member any | Clo b e => Closure b (parts_for (shape_in e) (uses 1 b [])) end
with shape_in (e : env) (n : nat) : shape :=
  match e with Empty => Member any | Bind v e => match n with 0 => shape_of v | S n => shape_in e n end end.

Section Parametric.

Variable grammar : list (family * production).
Variable table : list row.

(** Each parameter stands for a set of values. *)
Definition meaning : Type := nat -> value -> Prop.

Definition in_ranges (g : list family) (m : meaning) : Prop := forall n v, m n v -> holds grammar (nth n g any) v.

(** The value has the shape. *)
Fixpoint has (m : meaning) (s : shape) (v : value) : Prop :=
  match s with
  | Param n => m n v
  | Member q => holds grammar q v
  | Closure b p => exists e, v = Clo b e /\ have m p e
  end
with have (m : meaning) (p : parts) (e : env) : Prop :=
  match p with NoParts => True | Part n s rest => has m s (lookup e n) /\ have m rest e end.

Definition shaped (m : meaning) (r : nat -> shape) (e : env) : Prop := forall n, has m (r n) (lookup e n).

Lemma have_shaped : forall m p e, have m p e -> shaped m (part_at p) e.
Proof.
  induction p as [| i s rest IH]; intros e H n; simpl; [constructor |].
  destruct H as [S R]. destruct (Nat.eqb_spec n i); [subst; exact S | exact (IH _ R n)].
Qed.

Lemma shaped_closure : forall m r e b l, shaped m r e -> has m (Closure b (parts_for r l)) (Clo b e).
Proof. intros m r e b l S. exists e. split; auto. induction l; simpl; auto. Qed.

Lemma shape_in_shaped : forall m e, shaped m (shape_in e) e.
Proof.
  intro m. apply (env_mutual (fun v => has m (shape_of v) v) (fun e => shaped m (shape_in e) e)).
  - constructor.
  - intros b e S. exact (shaped_closure _ _ _ _ _ S).
  - intro n. constructor.
  - intros v V e S [| n]; [apply V | apply S].
Qed.

Lemma has_instance : forall m r s v, has m (instance r s) v <-> has (fun n => has m (r n)) s v.
Proof.
  intros m r. set (m' := fun n => has m (r n)).
  apply (shape_mutual (fun s => forall v, has m (instance r s) v <-> has m' s v)
                      (fun p => forall e, have m (instances r p) e <-> have m' p e)); simpl; try tauto.
  - intros b p IH v. split; intros (e & E & H); exists e; split; auto; apply IH, H.
  - intros n s IHs p IHp e. rewrite IHs, IHp. tauto.
Qed.

Definition families_at (l : list (nat * list family)) (n : nat) : list family :=
  match find (fun x => fst x =? n) l with Some x => snd x | None => [any] end.

(** The families that are sure to hold all the values of a shape. *)
Fixpoint families (g : list family) (s : shape) : list family :=
  match s with
  | Param n => [nth n g any; any]
  | Member q => [q; any]
  | Closure b p =>
      let held := families_of_parts g p in
      let fitting (x : family * production) :=
        if same (fst (snd x)) b then forallb (fun c => mem (snd c) (families_at held (fst c))) (snd (snd x)) else false in
      any :: map fst (filter fitting grammar)
  end
with families_of_parts (g : list family) (p : parts) : list (nat * list family) :=
  match p with NoParts => [] | Part n s rest => (n, families g s) :: families_of_parts g rest end.

Lemma families_hold : forall g m, in_ranges g m -> forall s v q, has m s v -> In q (families g s) -> holds grammar q v.
Proof.
  intros g m G.
  apply (shape_mutual (fun s => forall v q, has m s v -> In q (families g s) -> holds grammar q v)
    (fun p => forall e n q, have m p e -> In q (families_at (families_of_parts g p) n) -> holds grammar q (lookup e n))).
  - intros n v q H [<- | [<- | []]]; [apply G, H | constructor].
  - intros p v q H [<- | [<- | []]]; [exact H | constructor].
  - intros b p IH v q (e & -> & H) [<- | I]; [constructor |].
    apply in_map_iff in I. destruct I as ([q' [b' captured]] & <- & I). apply filter_In in I. destruct I as [I F].
    apply both in F. destruct F as [B F]. apply same_eq in B. simpl in *. subst b'.
    apply holds_closure with captured; auto. intro n. clear I.
    induction captured as [| [i q] rest IHc]; simpl in *; [constructor |]. apply andb_prop in F. destruct F as [Q F].
    destruct (Nat.eqb_spec n i); [subst; apply (IH _ _ _ H), mem_in, Q | auto].
  - intros e n q _ [<- | []]. constructor.
  - intros i s IHs p IHp e n q [S P]. unfold families_at. simpl.
    destruct (Nat.eqb_spec i n); [subst; apply IHs, S | apply IHp, P].
Qed.

(** Each value of [s] has the shape [t]. *)
Fixpoint within (g : list family) (t s : shape) : bool :=
  if same_shape s t then true else
  match t, s with
  | Member q, _ => if Pos.eqb q any then true else mem q (families g s)
  | Closure b p, Closure b' p' => if same b' b then all_within g p p' else false
  | _, _ => false
  end
with all_within (g : list family) (t p : parts) : bool :=
  match t with NoParts => true | Part n s rest => if within g s (part_at p n) then all_within g rest p else false end.

Lemma within_has : forall g m, in_ranges g m -> forall t s v, within g t s = true -> has m s v -> has m t v.
Proof.
  intros g m G.
  apply (shape_mutual (fun t => forall s v, within g t s = true -> has m s v -> has m t v)
                      (fun t => forall p e, all_within g t p = true -> have m p e -> have m t e));
    cbn [within all_within].
  - intros n s v W H. destruct (same_shape _ _) eqn:E; [apply same_shape_eq in E; subst; exact H | discriminate].
  - intros q s v W H. destruct (same_shape _ _) eqn:E; [apply same_shape_eq in E; subst; exact H |].
    destruct (Pos.eqb_spec q any); [subst; constructor | exact (families_hold _ _ G _ _ _ H (mem_in _ _ W))].
  - intros b t IH s v W H. destruct (same_shape _ _) eqn:E; [apply same_shape_eq in E; subst; exact H |].
    destruct s as [| | b' p]; try discriminate. apply both in W. destruct W as [B W]. apply same_eq in B. subst b'.
    destruct H as (e & -> & H). exists e. eauto.
  - simpl. auto.
  - intros n s IHs t IHt p e W H. apply both in W. destruct W as [S T].
    split; [exact (IHs _ _ S (have_shaped _ _ _ H n)) | eauto].
Qed.

Definition given (w : row) (f a : shape) : nat -> shape :=
  part_at (binding (callee w) f (binding (argument w) a NoParts)).

(** The call is an instance of the row's, with each parameter in its range. *)
Definition row_fits (g : list family) (f a : shape) (w : row) : bool :=
  let r := given w f a in
  if within g (instance r (callee w)) f then
    if within g (instance r (argument w)) a then
      forallb (fun n => within g (Member (nth n (ranges w) any)) (r n)) (seq 0 (length (ranges w)))
    else false
  else false.

Definition call (g : list family) (f a : shape) : option (list shape) :=
  option_map (fun w => map (instance (given w f a)) (answers w)) (find (row_fits g f a) table).

(** The shapes that a term's value may have, or [None] if it may go wrong. *)
Fixpoint results (g : list family) (r : nat -> shape) (a : term) : option (list shape) :=
  match a with
  | Var n => Some [r n]
  | Const _ => Some [Member any]
  | Fun b => Some [Closure b (parts_for r (uses 1 b []))]
  | App a1 a2 =>
      match results g r a1 with
      | Some (f :: fs) =>
          match results g r a2 with
          | Some args => collect (fun f => collect (call g f) args) (f :: fs)
          | None => None
          end
      | other => other
      end
  end.

(** [test] passes for each closure that a function may be: itself, or one for each production of its family. *)
Definition in_each_case (g : list family) (f : shape) (test : term -> (nat -> shape) -> bool) : bool :=
  let members (q : family) :=
    if Pos.eqb q any then false else
    forallb (fun x : family * production =>
      if Pos.eqb (fst x) q then test (fst (snd x)) (fun n => Member (family_at (snd (snd x)) n)) else true) grammar in
  match f with Closure b p => test b (part_at p) | Member q => members q | Param n => members (nth n g any) end.

Lemma each_case : forall g m f test u, in_ranges g m -> in_each_case g f test = true -> has m f u ->
  exists b e r, u = Clo b e /\ shaped m r e /\ test b r = true.
Proof.
  intros g m f test u G.
  assert (M : forall q, in_each_case g (Member q) test = true -> holds grammar q u ->
    exists b e r, u = Clo b e /\ shaped m r e /\ test b r = true).
  { intros q T H. cbn [in_each_case] in T. destruct (Pos.eqb_spec q any); [discriminate |].
    destruct H as [| q b captured e I F]; [congruence |].
    apply (proj1 (forallb_forall _ _) T) in I. simpl in I. rewrite Pos.eqb_refl in I.
    exists b, e, (fun n => Member (family_at captured n)). auto. }
  destruct f as [n | q | b p]; intros T H; [exact (M _ T (G _ _ H)) | exact (M _ T H) |].
  destruct H as (e & -> & H). exists b, e, (part_at p). auto using have_shaped.
Qed.

Definition row_is_closed (w : row) : bool :=
  in_each_case (ranges w) (callee w) (fun b r =>
    match results (ranges w) (push (argument w) r) b with
    | Some found => forallb (fun s => existsb (fun t => within (ranges w) t s) (answers w)) found
    | None => false
    end).

Definition one_of (m : meaning) (l : list shape) (v : value) : Prop := exists s, In s l /\ has m s v.

(** The term is within the analysis, and [all] holds of its value. *)
Definition covered (t : term) (all : value -> Prop) : Prop :=
  exists g m r e a found, t = close e a /\ in_ranges g m /\ shaped m r e /\ results g r a = Some found /\
  forall v, one_of m found v -> all v.

Definition among (all : value -> Prop) (t : term) : Prop := exists v, all v /\ t = term_of v.

Hypothesis closed_table : forallb row_is_closed table = true.

Lemma call_covered : forall g m f a bound u v, in_ranges g m -> call g f a = Some bound -> has m f u -> has m a v ->
  exists b, term_of u = Fun b /\
  forall all : value -> Prop, (forall x, one_of m bound x -> all x) -> covered (subst 0 (term_of v) b) all.
Proof.
  intros g m f a bound u v G C U V. unfold call in C. destruct (find _ _) as [w |] eqn:E; [| discriminate].
  injection C as <-. apply find_some in E. destruct E as [I E].
  apply both in E. destruct E as [F E]. apply both in E. destruct E as [A R].
  set (m' := fun n => has m (given w f a n)).
  assert (G' : in_ranges (ranges w) m').
  { intros n x X. destruct (Nat.lt_ge_cases n (length (ranges w))); [| rewrite nth_overflow by assumption; constructor].
    refine (within_has _ _ G (Member _) _ _ (proj1 (forallb_forall _ _) R n _) X). apply in_seq. lia. }
  apply (within_has _ _ G _ _ _ F), has_instance in U. apply (within_has _ _ G _ _ _ A), has_instance in V.
  apply (proj1 (forallb_forall _ _) closed_table) in I.
  destruct (each_case _ _ _ _ _ G' I U) as (b & e & r & -> & S & T).
  destruct (results _ _ b) as [found |] eqn:B; [| discriminate].
  eexists. split; [reflexivity |]. intros all All. exists (ranges w), m', (push (argument w) r), (Bind v e), b, found.
  repeat split; [apply subst_fill | exact G' | intros [| n]; [exact V | apply S] | exact B |].
  intros x (s & Is & X). apply (proj1 (forallb_forall _ _) T), existsb_exists in Is. destruct Is as (t & It & W).
  apply All. exists (instance (given w f a) t). split; [apply in_map, It |].
  apply has_instance. exact (within_has _ _ G' _ _ _ W X).
Qed.

Lemma covered_cases : forall t all, covered t all ->
  among all t \/
  exists t1 t2 fs, t = App t1 t2 /\ covered t1 fs /\ forall v1, among fs v1 ->
  exists args, covered t2 args /\ forall v2, among args v2 ->
  exists b, v1 = Fun b /\ covered (subst 0 v2 b) all.
Proof.
  intros t all (g & m & r & e & a & found & -> & G & S & R & A).
  assert (One : forall s v, found = [s] -> has m s v -> all v).
  { intros s v -> H. apply A. exists s. auto using in_eq. }
  destruct a as [n | c | b | a1 a2]; cbn [results] in R.
  - left. injection R as <-. exists (lookup e n). split; [exact (One _ _ eq_refl (S n)) | apply close_var].
  - left. injection R as <-. exists (Num c). split; [apply (One _ _ eq_refl); constructor | reflexivity].
  - left. injection R as <-. exists (Clo b e). split; [apply (One _ _ eq_refl), shaped_closure, S | reflexivity].
  - right. destruct (results g r a1) as [fs |] eqn:R1; [| discriminate]. exists (close e a1), (close e a2), (one_of m fs).
    repeat split; [exists g, m, r, e, a1, fs; auto |]. intros v1 (u & (f & If & U) & ->).
    destruct fs; [contradiction |]. destruct (results g r a2) as [args |] eqn:R2; [| discriminate].
    exists (one_of m args). split; [exists g, m, r, e, a2, args; auto |]. intros v2 (v & (x & Ix & V) & ->).
    destruct (collect_in _ _ _ _ R If) as (some & K & Some). destruct (collect_in _ _ _ _ K Ix) as (bound & C & Bound).
    destruct (call_covered _ _ _ _ _ _ _ G C U V) as (b & E & Cov). exists b. split; auto.
    apply Cov. intros y (z & Iz & Y). apply A. exists z. auto.
Qed.

End Parametric.

Definition flows grammar table (e : env) (a : term) : bool :=
  forallb (row_is_closed grammar table) table &&
  match results grammar table [] (shape_in e) a with Some [] => true | _ => false end.

Lemma flows_sound : forall grammar table e a, flows grammar table e a = true -> evalinf (close e a).
Proof.
  intros grammar table e a H. apply andb_prop in H. destruct H as [T R].
  destruct (results _ _ _ _ _) as [[|] |] eqn:E; try discriminate.
  apply (no_value_diverges _ (covered grammar table) among) with (none := fun _ => False).
  - intros all t (v & _ & ->). eauto.
  - exact (covered_cases _ _ T).
  - exists [], (fun _ _ => False), (shape_in e), e, a, [].
    repeat split; [intros n v [] | apply shape_in_shaped | exact E | intros v (s & [] & _)].
  - intros w (v & [] & _).
Qed.
`;
