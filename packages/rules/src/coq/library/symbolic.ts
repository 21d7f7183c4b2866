/** Tactics for terms with holes. */
export const SYMBOLIC = String.raw`From Coq Require Import Lia ZifyBool.

(** Tactics for the premises of rules, where some terms are unknown. Nothing here has to be trusted. *)
Module Open.
  Definition retype {P Q : Prop} (p : P) (e : P = Q) : Q := match e with eq_refl => p end.

  Lemma sign a : 0 <= a \/ a < 0.
  Proof. lia. Qed.

  Lemma remainder a b : Z.rem a b = a - b * Z.quot a b.
  Proof. pose proof (Z.quot_rem' a b). lia. Qed.

  Lemma quotient a b : exists q, q = Z.quot a b /\
    (0 <= a -> 0 < b -> 0 <= a - b * q < b /\ 0 <= q) /\ (0 <= a -> b < 0 -> 0 <= a - b * q < - b /\ q <= 0) /\
    (a <= 0 -> 0 < b -> - b < a - b * q <= 0 /\ q <= 0) /\ (a <= 0 -> b < 0 -> b < a - b * q <= 0 /\ 0 <= q).
  Proof. exists (Z.quot a b). split; [reflexivity|]. Z.quot_rem_to_equations. repeat split; nia. Qed.

  (** These are given a meaning below, if the proof needs them. *)
  Ltac on_maps := fail.
  Ltac on_free_variables := fail.
  Ltac on_substitutions := fail.

  Ltac numeral a := lazymatch a with Z0 => idtac | Zpos _ => idtac | Zneg _ => idtac end.

  Ltac arithmetic :=
    rewrite ?remainder;
    repeat match goal with
    | |- context [Z.quot ?a ?b] =>
        numeral a; numeral b; let q := eval cbv in (Z.quot a b) in change (Z.quot a b) with q
    | H : ?q = Z.quot _ _ |- context [Z.quot ?a ?b] =>
        replace (Z.quot a b) with q by (etransitivity; [exact H | apply (f_equal2 Z.quot); lia])
    end;
    lia.

  Ltac closed_holes := repeat match goal with H : _ = [] |- _ => rewrite H end.

  Ltac split_on_stuck := match goal with |- context [match ?h with _ => _ end] => is_var h; destruct h end.

  Ltac boolean :=
    first
      [ assumption | reflexivity | arithmetic
      | progress cbn -[Z.add Z.sub Z.mul Z.opp Z.quot Z.rem Z.eqb Z.ltb Z.leb Z.gtb Z.geb andb orb negb] in |- *; boolean
      | apply andb_true_intro; split; boolean
      | apply orb_true_intro; first [left; boolean | right; boolean]
      | match goal with |- context [String.eqb ?x ?y] =>
          let b := eval cbv in (String.eqb x y) in change (String.eqb x y) with b; boolean end
      | split_on_stuck; boolean ].

  (** Two terms are equal: one as a rule builds it, and the other in its simplest form. *)
  Ltac same :=
    lazymatch goal with
    | |- ?a = ?a => reflexivity
    | |- @eq Prop ?a ?b => let a := eval hnf in a in let b := eval hnf in b in change (a = b); progress f_equal; same
    | |- @eq Z _ _ => first [reflexivity | arithmetic | on_maps; same]
    | |- @eq bool _ _ => first [reflexivity | on_maps; same | boolean]
    | |- ?a = ?b =>
        first
          [ reflexivity | assumption | on_maps; same | on_free_variables; same | on_substitutions; same
          | let a := eval hnf in a in let b := eval hnf in b in
            change (a = b);
            lazymatch a with match _ with _ => _ end => split_on_stuck | _ => progress f_equal end; same ]
    end.

  (** Any premise that is no judgment. *)
  Ltac side :=
    lazymatch goal with
    | |- _ = _ => same
    | |- @eq Z _ _ -> False => arithmetic
    | |- _ <> _ => first [discriminate | arithmetic | let E := fresh in intro E; inversion E; lia]
    | _ => arithmetic
    end.

  Ltac fit H := refine (retype H _); same.
End Open.`;

/** A map that is only partly known is a chain of updates, which ends in a variable. */
export const OPEN_MAPS = String.raw`From Coq Require OrderedTypeEx.

Module OpenMap.
  Record lawful {K : Type} (order : K -> K -> comparison) : Prop := {
    order_eq : forall a b, order a b = Eq <-> a = b;
    order_flip : forall a b, order a b = CompOpp (order b a);
    order_trans : forall a b c, order a b = Lt -> order b c = Lt -> order a c = Lt }.

  Lemma integers : lawful Z.compare.
  Proof. split; [exact Z.compare_eq_iff | intros; apply Z.compare_antisym | exact Z.lt_trans]. Qed.

  Lemma names : lawful String.compare.
  Proof.
    split; [exact OrderedTypeEx.String_as_OT.cmp_eq | exact String.compare_antisym |].
    intros a b c H1 H2. apply OrderedTypeEx.String_as_OT.cmp_lt in H1, H2.
    apply OrderedTypeEx.String_as_OT.cmp_lt. exact (OrderedTypeEx.String_as_OT.lt_trans _ _ _ H1 H2).
  Qed.

  Section Laws.
    Context {K V : Type} {order : K -> K -> comparison} (L : lawful order).
    Implicit Type m : Map.t K V.

    Lemma order_refl k : order k k = Eq.
    Proof. apply L. reflexivity. Qed.

    Lemma find_same m k j v : j = k -> Map.find order (Map.add order m k v) j = Some v.
    Proof.
      intros ->. induction m as [|[i w] m IH]; simpl; [|destruct (order k i) eqn:E; simpl; rewrite ?E];
        rewrite ?order_refl; auto.
    Qed.

    Lemma find_other m k j v : j <> k -> Map.find order (Map.add order m k v) j = Map.find order m j.
    Proof.
      intro N. assert (D : forall a b : option V, match order j k with Eq => a | _ => b end = b).
      { intros a b. destruct (order j k) eqn:E; auto. apply L in E. contradiction. }
      induction m as [|[i w] m IH]; simpl; [apply D|].
      destruct (order k i) eqn:E; simpl; rewrite ?D, ?IH; auto. apply L in E. subst. rewrite D. reflexivity.
    Qed.

    Lemma add_over m k j v w : j = k -> Map.add order (Map.add order m k v) j w = Map.add order m k w.
    Proof.
      intros ->. induction m as [|[i u] m IH]; simpl; [|destruct (order k i) eqn:E; simpl; rewrite ?E, ?IH];
        rewrite ?order_refl; auto.
    Qed.

    Lemma add_swap m k j v w : order k j = Lt ->
      Map.add order (Map.add order m k v) j w = Map.add order (Map.add order m j w) k v.
    Proof.
      intro Hkj. assert (Hjk : order j k = Gt) by (rewrite (order_flip _ L), Hkj; reflexivity).
      induction m as [|[i u] m IH]; simpl; [rewrite Hkj, Hjk; reflexivity|].
      destruct (order j i) eqn:Hji.
      - apply L in Hji. subst. rewrite Hkj. simpl. rewrite Hkj, Hjk, order_refl. reflexivity.
      - rewrite (order_trans _ L _ _ _ Hkj Hji). simpl. rewrite Hkj, Hjk, Hji. reflexivity.
      - destruct (order k i) eqn:Hki; simpl; rewrite ?Hki, ?Hjk, ?Hji, ?IH; reflexivity.
    Qed.

    Lemma add_under m n k j v w : j <> k -> Map.add order m j w = n ->
      Map.add order (Map.add order m k v) j w = Map.add order n k v.
    Proof.
      intros N <-. destruct (order k j) eqn:E.
      - apply L in E. congruence.
      - apply add_swap, E.
      - symmetry. apply add_swap. rewrite (order_flip _ L), E. reflexivity.
    Qed.

    Lemma find_first m k j v : j = k -> Map.find order ((k, v) :: m) j = Some v.
    Proof. intros ->. simpl. rewrite order_refl. reflexivity. Qed.

    Lemma find_later m k j v : j <> k -> Map.find order ((k, v) :: m) j = Map.find order m j.
    Proof. intro N. simpl. destruct (order j k) eqn:E; auto. apply L in E. contradiction. Qed.

    Lemma add_first m k j v w : j = k -> Map.add order ((k, v) :: m) j w = (k, w) :: m.
    Proof. intros ->. simpl. rewrite order_refl. reflexivity. Qed.

    Lemma add_later m n k j v w : order j k = Gt -> Map.add order m j w = n ->
      Map.add order ((k, v) :: m) j w = (k, v) :: n.
    Proof. intros E <-. simpl. rewrite E. reflexivity. Qed.

    Lemma size_new m k v : Map.find order m k = None -> Map.size (Map.add order m k v) = Map.size m + 1.
    Proof.
      unfold Map.size. induction m as [|[i u] m IH]; cbn [Map.find Map.add]; [reflexivity|].
      destruct (order k i); cbn [List.length]; intro H; [discriminate | | apply IH in H]; lia.
    Qed.

    Lemma mem_add m k j v : j = k \/ Map.mem order m j = true -> Map.mem order (Map.add order m k v) j = true.
    Proof.
      unfold Map.mem. intro H. destruct (order j k) eqn:E; [apply L in E; rewrite find_same; auto | |];
        (assert (N : j <> k) by (intros ->; rewrite order_refl in E; discriminate)); rewrite find_other; tauto.
    Qed.

    Lemma size_least m keys : NoDup keys -> Forall (fun k => Map.mem order m k = true) keys ->
      exists n, n = Map.size m /\ Z.of_nat (List.length keys) <= n.
    Proof.
      intros D F. exists (Map.size m). split; [reflexivity|].
      apply inj_le. transitivity (List.length (map fst m)); [|clear; induction m; simpl; lia].
      apply (NoDup_incl_length D). intros k H. rewrite Forall_forall in F. apply F in H. clear D F.
      unfold Map.mem in H. induction m as [|[i u] m IH]; simpl in *; [discriminate|].
      destruct (order k i) eqn:E; auto. apply L in E. auto.
    Qed.

    Lemma gather_add {A} (f : V -> list A) m k v :
      Map.gather f m = [] -> f v = [] -> Map.gather f (Map.add order m k v) = [].
    Proof.
      intros H Hv. induction m as [|[i u] m IH]; simpl in *; [rewrite Hv; reflexivity|].
      apply app_eq_nil in H as [Hu Hm]. destruct (order k i); simpl; rewrite ?Hv, ?Hu, ?Hm, ?IH; auto.
    Qed.
  End Laws.

  Ltac keys := first [reflexivity | discriminate | lia].
  Ltac laws order := lazymatch order with Z.compare => integers | _ => names end.
  Ltac overwrite L :=
    first [ apply (add_first L); keys
          | eapply add_later; [first [reflexivity | apply Z.compare_gt_iff; lia] | overwrite L] ].
  Ltac sink L := first [apply (add_over L); keys | apply (add_under L); [keys | sink L] | overwrite L].
  Ltac known_size m := lazymatch m with Map.add _ ?n _ _ => known_size n | _ => tryif is_var m then fail else idtac end.

  (** One step towards a chain with distinct keys, or towards the value of a key. *)
  Ltac step :=
    match goal with
    | |- context [Map.mem] => unfold Map.mem
    | |- context [Map.gather ?f (Map.add ?order ?m ?k ?v)] => rewrite (gather_add (order := order) f m k v) by Open.same
    | |- context [Map.find ?order (Map.add _ ?m ?k ?v) ?j] =>
        let L := laws order in first [rewrite (find_same L m k j v) by keys | rewrite (find_other L m k j v) by keys]
    | |- context [Map.add ?order (Map.add _ ?m ?k ?v) ?j ?w] =>
        let L := laws order in let E := fresh in
        eassert (E : Map.add order (Map.add order m k v) j w = _) by sink L; rewrite E; clear E
    | |- context [Map.find ?order ((?k, ?v) :: ?m) ?j] =>
        let L := laws order in first [rewrite (find_first L m k j v) by keys | rewrite (find_later L m k j v) by keys]
    | |- context [Map.add ?order (?entry :: ?m) ?j ?w] =>
        let L := laws order in let E := fresh in
        eassert (E : Map.add order (entry :: m) j w = _) by overwrite L; rewrite E; clear E
    | |- context [Map.size (Map.add ?order ?m ?k ?v)] =>
        known_size m; rewrite (size_new (order := order) m k v) by Open.same
    | |- context [@Map.size ?K ?V []] => change (@Map.size K V []) with 0
    | |- context [Map.find _ ?m _] => is_const m; unfold m
    | |- context [Map.add _ ?m _ _] => is_const m; unfold m
    | |- Map.add ?order _ _ _ = Map.add _ _ _ _ => apply (f_equal3 (Map.add order))
    end.

  Ltac has L := apply (mem_add L); first [left; reflexivity | right; has L].
  Ltac distinct := repeat (constructor; [simpl; intuition discriminate|]); constructor.
  Ltac all_in L := repeat (constructor; [has L|]); constructor.
End OpenMap.

Ltac Open.on_maps ::= OpenMap.step.`;

/** A substitution leaves a term alone if nothing to be replaced is free in it. */
export const CLOSED_TERMS = String.raw`Module Closed.
  Definition misses (todo : list Bind.replacement) (xs : list Bind.var) : Prop :=
    forall r, In r todo -> Bind.mem (Bind.old r) xs = false.

  Lemma misses_closed todo xs : xs = [] \/ todo = [] -> misses todo xs.
  Proof. intros [-> | ->] r H; [reflexivity | destruct H]. Qed.

  Lemma misses_app todo xs ys : misses todo (xs ++ ys) <-> misses todo xs /\ misses todo ys.
  Proof.
    unfold misses, Bind.mem. split.
    - intro H. split; intros r I; apply H in I; rewrite existsb_app in I; apply orb_false_elim in I; tauto.
    - intros [H1 H2] r I. rewrite existsb_app, H1, H2; auto.
  Qed.

  Lemma without_app bound xs ys : Bind.without bound (xs ++ ys) = Bind.without bound xs ++ Bind.without bound ys.
  Proof. apply filter_app. Qed.

  Lemma mem_without x bound xs :
    Bind.mem x (Bind.without bound xs) = false -> Bind.mem x bound = false -> Bind.mem x xs = false.
  Proof.
    intros H B. induction xs as [|y xs IH]; [reflexivity|]. simpl in *. destruct (Bind.eqb x y) eqn:E.
    - assert (x = y) as <-.
      { destruct x, y. apply andb_prop in E as [E1 E2]. apply Z.eqb_eq in E1. apply String.eqb_eq in E2. simpl in *. congruence. }
      rewrite B in H. simpl in H. rewrite E in H. discriminate.
    - apply IH. destruct (Bind.mem y bound); simpl in H; rewrite ?E in H; exact H.
  Qed.

  Lemma none {A} (f : A -> bool) l : (forall a, In a l -> f a = false) -> existsb f l = false.
  Proof. induction l; simpl; intro H; [|rewrite H, IHl]; auto. Qed.

  Lemma target_none todo x : misses todo [x] -> Bind.target todo x = None.
  Proof.
    intro H. unfold Bind.target. destruct (find _ todo) as [r|] eqn:E; [|reflexivity].
    apply find_some in E as [I E]. apply H in I. simpl in I. rewrite E in I. discriminate.
  Qed.

  Lemma not_replaced todo x : misses todo [x] -> Bind.is_replaced todo x = false.
  Proof. intro H. unfold Bind.is_replaced. rewrite target_none; auto. Qed.

  Lemma not_renamed todo n x : misses todo [(n, x)] -> Bind.renamed todo (n, x) = x.
  Proof. intro H. unfold Bind.renamed. rewrite target_none; auto. Qed.

  Lemma choose_same todo n x inside avoid :
    misses todo (Bind.without [(n, x)] inside) -> Bind.choose todo (n, x) inside avoid = x.
  Proof.
    intro H. unfold Bind.choose. rewrite none; [reflexivity|]. intros r I.
    destruct (Bind.eqb (Bind.old r) (n, x)) eqn:E; [rewrite andb_false_r; reflexivity|].
    rewrite (mem_without _ _ _ (H r I)); [apply andb_false_r | simpl; rewrite E; reflexivity].
  Qed.

  Lemma choose_if_same free todo n x inside avoid :
    misses todo free -> Bind.choose_if free todo (n, x) inside avoid = x.
  Proof.
    intro H. unfold Bind.choose_if. rewrite (none _ todo H), orb_false_r.
    destruct (String.eqb _ _) eqn:E; [apply String.eqb_eq, E | reflexivity].
  Qed.

  Lemma misses_under binders todo xs : Forall (fun b => snd (fst b) = snd b) binders ->
    misses todo (Bind.without (map fst binders) xs) -> misses (Bind.under binders todo) xs.
  Proof.
    intros F H r I. apply in_app_or in I as [I|I].
    - apply in_flat_map in I as ([x y] & B & I). apply in_rev in B. rewrite Forall_forall in F. apply F in B.
      simpl in B. rewrite B, String.eqb_refl in I. destruct I.
    - apply filter_In in I as [I N]. apply negb_true_iff in N. exact (mem_without _ _ _ (H r I) N).
  Qed.

  Ltac part :=
    first [ assumption | apply misses_under; [repeat constructor | part]
          | rewrite without_app; apply misses_app; split; part | apply misses_closed; left; reflexivity ].

  (** Once the outermost constructor is known, and the functions are unfolded. *)
  Ltac node :=
    rewrite ?choose_if_same by assumption;
    repeat match goal with H : misses _ (_ ++ _) |- _ => apply misses_app in H as [? ?] end;
    rewrite ?choose_same by part; rewrite ?not_replaced by part; rewrite ?not_renamed by part.

  Ltac parts lemma :=
    lazymatch goal with
    | |- ?a = ?a => reflexivity
    | |- _ = ?a => tryif is_var a then (lemma; part) else (progress f_equal; parts lemma)
    end.

  Ltac hole := apply misses_closed; first [left; assumption | right; reflexivity].
End Closed.`;
