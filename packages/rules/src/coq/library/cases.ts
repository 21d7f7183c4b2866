/** How to show that a goal has at most one result and does not diverge, by going through all its rules. */
export const CASES = `(** A goal is a judgment with its inputs, and an answer has its outputs. *)
Module Type GOALS.
  Parameters (goal answer : Type) (gives : goal -> answer -> Prop) (diverges : goal -> Prop).
End GOALS.

(** To show that something has no derivation, we go through all the rules. Nothing here has to be trusted. *)
Module ByCases (G : GOALS).
  (** What one rule does with a goal. *)
  Inductive plan : Type :=
    | Fail
    | Give (a : G.answer)
    | Ask (g : G.goal) (next : G.answer -> plan)
    | Bind {A : Type} (v : A) (next : A -> plan)
    | Need (P : Prop) (next : plan).

  (** A plan can lead to an answer, or with [None] to a premise that diverges. *)
  Fixpoint leads (p : plan) (r : option G.answer) : Prop :=
    match p with
    | Fail => False
    | Give a => r = Some a
    | Ask g next => (exists a, G.gives g a /\\ leads (next a) r) \\/ (G.diverges g /\\ r = None)
    | Bind v next => exists w, w = v /\\ leads (next w) r
    | Need P next => P /\\ leads next r
    end.

  Definition covers (plans : list plan) (r : option G.answer) : Prop := exists n, leads (nth n plans Fail) r.

  (** The goal does not diverge, and has no answer but r. *)
  Definition only (g : G.goal) (r : option G.answer) : Prop :=
    (forall a, G.gives g a -> r = Some a) /\\ ~ G.diverges g.

  (** One hint settles each [Give], [Ask] and [Need] that is met. *)
  Inductive hint : Type := Agrees | Known g r (_ : only g r) | Passes | Refuted (P : Prop) (_ : ~ P).
  Inductive claim : Type := Gave (r : option G.answer) | Asked (g : G.goal) | Passed | Denied (P : Prop) | Lost.

  Definition offered (r : option G.answer) (h : hint) : claim :=
    match h with Agrees => Gave r | Known g _ _ => Asked g | Passes => Passed | Refuted P _ => Denied P end.

  Fixpoint wanted (p : plan) (rest : list hint -> list claim) (hints : list hint) : list claim :=
    match p, hints with
    | Fail, _ => rest hints
    | Bind v next, _ => wanted (next v) rest hints
    | Give a, Agrees :: more => Gave (Some a) :: rest more
    | Ask g next, Known _ (Some a) _ :: more => Asked g :: wanted (next a) rest more
    | Ask g _, Known _ None _ :: more => Asked g :: rest more
    | Need _ next, Passes :: more => Passed :: wanted next rest more
    | Need P _, Refuted _ _ :: more => Denied P :: rest more
    | _, _ => [Lost]
    end.

  Definition settles (plans : list plan) (r : option G.answer) (hints : list hint) : Prop :=
    fold_right wanted (fun _ => []) plans hints = map (offered r) hints.

  Lemma wanted_sound r rest p : forall hints, wanted p rest hints = map (offered r) hints ->
    (forall s, leads p s -> s = r /\\ s <> None) /\\ exists more, rest more = map (offered r) more.
  Proof.
    induction p as [|a|g next IH|A v next IH|P next IH]; intros hints E; simpl in *.
    - split; [tauto | eauto].
    - destruct hints as [|[] more]; try discriminate. injection E as E1 E2. split; [|eauto]. split; congruence.
    - destruct hints as [|[|g1 [a|] [Hone Hends]| |] more]; try discriminate; injection E as <- E.
      + destruct (IH _ _ E) as [Hnext Hrest]. split; [|exact Hrest].
        intros s [(b & Hb & Hs)|[Hd _]]; [|tauto]. apply Hone in Hb. injection Hb as <-. auto.
      + split; [|eauto]. intros s [(b & Hb & _)|[Hd _]]; [|tauto]. apply Hone in Hb. discriminate.
    - destruct (IH _ _ E) as [Hnext Hrest]. split; [|exact Hrest]. intros s (w & -> & Hs). auto.
    - destruct hints as [|[| | |Q HQ] more]; try discriminate.
      + injection E as E. destruct (IH _ E) as [Hnext Hrest]. split; [|exact Hrest]. intros s [_ Hs]. auto.
      + injection E as <- E. split; [tauto | eauto].
  Qed.

  Lemma settles_sound r s plans : forall hints, settles plans r hints -> covers plans s -> s = r /\\ s <> None.
  Proof.
    induction plans as [|p plans IH]; intros hints E [[|n] H]; try contradiction H;
      destruct (wanted_sound _ _ _ _ E) as [Hp [more Hmore]]; [auto | apply (IH more Hmore); exists n; exact H].
  Qed.

  Definition complete (plans : G.goal -> list plan) : Prop :=
    forall g, (forall a, G.gives g a -> covers (plans g) (Some a)) /\\ (G.diverges g -> covers (plans g) None).

  Lemma sound plans (C : complete plans) g r hints : settles (plans g) r hints -> only g r.
  Proof.
    intro E. destruct (C g) as [Hgives Hdiverges]. split.
    - intros a H. symmetry. apply (settles_sound _ _ _ _ E (Hgives a H)).
    - intro H. apply (settles_sound _ _ _ _ E (Hdiverges H)). reflexivity.
  Qed.

  Definition known plans C g r hints (E : settles (plans g) r hints) : hint := Known g r (sound plans C g r hints E).
End ByCases.`;
