/** Lemmas on determinism and on going wrong. */
export const PREMISES = `(** * Premises

    The rest of the file is proof: the theorem's statement needs nothing below but its terms. *)

Lemma eval_deterministic : forall a v, eval a v -> forall w, eval a w -> v = w.
Proof.
  induction 1 as [| |? ? ? ? ? _ IH1 _ IH2 _ IH3]; intros w W; inversion W as [| |? ? ? ? ? W1 W2 W3]; auto.
  apply IH1 in W1. apply IH2 in W2. injection W1 as ?. subst. auto.
Qed.

Ltac same_values := repeat match goal with
  | A : eval ?a ?v, B : eval ?a ?w |- _ =>
      let E := fresh in pose proof (eval_deterministic _ _ A _ B) as E; clear B;
      try discriminate E; try injection E as E; try subst
  end.

Lemma eval_not_evalinf : forall a v, eval a v -> ~ evalinf a.
Proof. induction 1; intro D; inversion D; subst; same_values; auto. Qed.

(** [premise a b]: the evaluation of a goes on to that of b. *)
Inductive premise : term -> term -> Prop :=
  | premise_l : forall a1 a2, premise (App a1 a2) a1
  | premise_r : forall a1 a2 v, eval a1 v -> premise (App a1 a2) a2
  | premise_f : forall a1 a2 b v, eval a1 (Fun b) -> eval a2 v -> premise (App a1 a2) (subst 0 v b).

Lemma premise_wrong : forall a b, premise a b -> goes_wrong b -> goes_wrong a.
Proof.
  intros a b P [V D]. split; [intros w H | intros H]; destruct P; inversion H; subst; same_values;
    solve [ eapply V; eauto | auto | eapply eval_not_evalinf; [| eassumption]; eassumption ].
Qed.

Lemma constant_wrong : forall a1 a2 v, (exists c, eval a1 (Const c)) -> eval a2 v -> goes_wrong (App a1 a2).
Proof.
  intros a1 a2 v [c E1] E2. split; [intros w H | intros H]; inversion H; subst; same_values;
    (eapply eval_not_evalinf; [| eassumption]; eassumption).
Qed.
`;
