(** Evaluation is deterministic, whether or not the term is well typed. *)

From Lozenge Require Export Evaluation Substitution.

Lemma head_reduces_unique A B : head_reduces A B -> forall C, head_reduces A C -> B = C.
Proof.
  induction 1 as [|F G A H IH]; intros C H'; invert H'; try easy.
  f_equal. auto.
Qed.

Lemma arity_unique A n : arity A n -> forall m, arity A m -> n = m.
Proof.
  induction 1 as [| |A B n R _ IH]; intros k H'; invert H'; try easy; auto.
  apply IH. now rewrite (head_reduces_unique _ _ R B0).
Qed.

Lemma arities_unique As ns : Forall2 arity As ns -> forall ms, Forall2 arity As ms -> ns = ms.
Proof. induction 1; inversion 1; f_equal; eauto using arity_unique. Qed.

Lemma primitive_deterministic s p vs r1 r2 : primitive s p vs r1 -> primitive s p vs r2 -> r1 = r2.
Proof. destruct 1; now inversion 1. Qed.

Lemma in_place_deterministic s p vs r1 r2 : in_place s p vs r1 -> in_place s p vs r2 -> r1 = r2.
Proof. destruct 1; now inversion 1. Qed.

Lemma in_arena_deterministic s p vs r1 r2 : in_arena s p vs r1 -> in_arena s p vs r2 -> r1 = r2.
Proof.
  destruct 1; inversion 1; subst; try congruence;
    match goal with A : _ = Some (Elements ?a), B : _ = Some (Elements ?b) |- _ => now replace a with b by congruence end.
Qed.

Lemma reduces_deterministic s e r1 r2 : reduces s e r1 -> reduces s e r2 -> r1 = r2.
Proof.
  destruct 1 as [| | | | | | | |? ? ? ? ? ? A| | | | | |]; intros R; invert R; try congruence.
  - now rewrite (arities_unique _ _ A arities0).
  - eauto using primitive_deterministic.
  - eauto using in_place_deterministic.
  - eauto using in_arena_deterministic.
Qed.

Lemma value_inversion op vs bodies :
  value (Form op vs bodies) <-> builds_value op (length vs) = true /\ Forall value vs.
Proof. rewrite Forall_forall. split; [now inversion 1|now constructor]. Qed.

Lemma redex_is_no_value s op vs bodies r :
  reduces s (Form op vs bodies) r -> builds_value op (length vs) = false.
Proof.
  intros R. invert R; trivial. apply Nat.ltb_ge. now erewrite nth_error_nth by eassumption.
Qed.

Lemma value_does_not_step s v r : value v -> ~ step s v r.
Proof.
  intros V S. induction S as [op vs bodies r _ R|op vs e es bodies r _ _ IH];
    apply value_inversion in V as [B Vs].
  - apply redex_is_no_value in R. congruence.
  - eapply IH, Forall_elt, Vs.
Qed.

(** A term is [E[r]] in only one way. *)
Lemma first_non_value vs e es : Forall value vs -> ~ value e ->
  forall vs' e' es', Forall value vs' -> ~ value e' ->
  vs ++ e :: es = vs' ++ e' :: es' -> vs = vs' /\ e = e' /\ es = es'.
Proof.
  intros Vs N. induction Vs as [|v vs V _ IH]; intros ? e' es' [|v' vs' V' Vs'] N' E; invert E; try easy.
  now destruct (IH vs' e' es') as (-> & -> & ->).
Qed.

Theorem step_deterministic s e r1 r2 : step s e r1 -> step s e r2 -> r1 = r2.
Proof.
  intros S. revert r2.
  induction S as [op vs bodies r Vs R|op vs e es bodies r Vs S IH]; intros r2 S'; invert S'.
  - eauto using reduces_deterministic.
  - exfalso. eapply value_does_not_step; [eapply Forall_elt|]; eassumption.
  - exfalso. eapply value_does_not_step; [eapply Forall_elt|]; eassumption.
  - destruct (first_non_value vs e es) with vs0 e0 es0 as (<- & <- & <-); auto;
      try (intros V; eapply value_does_not_step; eassumption).
    f_equal. auto.
Qed.

Lemma steps_trans e s e1 s1 e2 s2 : steps e s e1 s1 -> steps e1 s1 e2 s2 -> steps e s e2 s2.
Proof. induction 1; eauto using steps. Qed.

(** Of two states that a run comes to, one leads to the other. *)
Lemma steps_in_line e s e1 s1 : steps e s e1 s1 ->
  forall e2 s2, steps e s e2 s2 -> steps e1 s1 e2 s2 \/ steps e2 s2 e1 s1.
Proof.
  induction 1 as [|e s e' s' e1 s1 S Ss IH]; [auto|]. intros e2 s2 Ss'. invert Ss'; [eauto using steps|].
  injection (step_deterministic _ _ _ _ S H) as <- <-. auto.
Qed.

Definition is_last (e : tm) (s : state) : Prop := forall e' s', ~ step s e (Next e' s').

Lemma last_unique program input e1 s1 e2 s2 :
  reaches program input e1 s1 -> reaches program input e2 s2 -> is_last e1 s1 -> is_last e2 s2 ->
  e1 = e2 /\ s1 = s2.
Proof.
  intros R1 R2 L1 L2. destruct (steps_in_line _ _ _ _ R1 _ _ R2) as [S|S]; invert S; auto.
  - edestruct L1; eassumption.
  - edestruct L2; eassumption.
Qed.

Lemma world_does_not_step s r : ~ step s World r.
Proof. now apply value_does_not_step. Qed.

Theorem ends_deterministic program input o1 output1 o2 output2 :
  ends program input o1 output1 -> ends program input o2 output2 -> o1 = o2 /\ output1 = output2.
Proof.
  assert (exits : forall s, is_last World s) by (intros s ? ?; apply world_does_not_step).
  assert (traps : forall s e t, step s e (Trap t) -> is_last e s).
  { intros s e t S e' s' S'. discriminate (step_deterministic _ _ _ _ S S'). }
  intros [s1 R1|e1 s1 t1 R1 S1] [s2 R2|e2 s2 t2 R2 S2];
    destruct (last_unique _ _ _ _ _ _ R1 R2) as [E <-]; eauto; subst;
    try (edestruct world_does_not_step; eassumption).
  now injection (step_deterministic _ _ _ _ S1 S2) as ->.
Qed.
