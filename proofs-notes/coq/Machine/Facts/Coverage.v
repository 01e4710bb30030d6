(** [contract] finds no rule only where [reduces] has none. *)

From Lozenge Require Export ArenaRows.

Lemma primitive_has_a_rule s p ts r vs io :
  primitive s p ts r -> Forall2 denotes vs ts -> do_primitive p vs io <> NoRule.
Proof.
  destruct 1; intros; match_up; cbn [do_primitive]; unfold yield_number, yield_read;
    repeat match goal with |- match ?x with _ => _ end <> _ => destruct x end; easy.
Qed.

Lemma in_place_has_a_rule s p ts r vs io :
  in_place s p ts r -> Forall2 denotes vs ts -> do_in_place p vs io <> NoRule.
Proof.
  destruct 1; intros; match_up; cbn [do_in_place];
    try (repeat match goal with |- match ?x with _ => _ end <> _ => destruct x end; discriminate).
  all: unfold dequeue; rewrite contents_front in *; destruct rope_front as [[]|]; try discriminate;
    match goal with H : Forall2 _ (_ :: _) _ |- _ => invert H end; now match_up.
Qed.

Lemma arm_has_a_rule label t v terms s env e labels : forall arms,
  choose label t labels (fill_bodies terms s arms) = Some e -> enter_arm label v labels arms env <> NoRule.
Proof.
  induction labels as [|known labels IH]; intros [|[[[|[|]]|] body] arms]; cbn; try easy.
  - now destruct arms.
  - destruct String.eqb; [easy|apply IH].
Qed.

Theorem contract_has_a_rule s op vs ts bodies env terms io m r :
  Forall2 denotes vs ts -> remembers m (stored s) -> reduces s (form_in env terms op ts bodies) r ->
  contract op vs bodies env io m <> NoRule.
Proof.
  unfold form_in. intros Ds M R.
  invert R; (destruct op; try discriminate); match_up;
    repeat match goal with H : _ = subst_op _ _ |- _ => injection H; clear H; intros; subst end;
    cbn [contract]; try easy;
    eauto using primitive_has_a_rule, in_place_has_a_rule, arena_has_a_rule, arm_has_a_rule.
  - erewrite Forall2_length, Nat.eqb_refl by eassumption. easy.
  - now rewrite map_length, Nat.eqb_refl.
  - match goal with H : nth_error (fill_bodies _ _ _) _ = _ |- _ =>
      apply nth_error_map_some in H as ([] & G & [= <- _]) end.
    unfold call_member. rewrite G, (Forall2_length _ _ _ Ds).
    match goal with H : nth_error _ _ = Some (length _) |- _ => now rewrite H, !Nat.eqb_refl end.
Qed.
