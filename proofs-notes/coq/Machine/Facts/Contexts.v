(** Focusing finds the redex that [step] does. *)

From Lozenge Require Export Meaning.

Lemma plugged_next k e whole : plugged k e whole -> forall s e' s', step s e (Next e' s') ->
  exists whole', plugged k e' whole' /\ step s whole (Next whole' s').
Proof.
  induction 1 as [|op ? ts ? ? ? ? ? ? ? Ds ? _ IH]; intros s e' s' S; [eauto using plugged|].
  edestruct IH as (? & ? & ?); [|eauto using plugged].
  apply (step_operand s _ ts _ _ _ _ (denoted_are_values _ _ Ds) S).
Qed.

Lemma plugged_trap k e whole : plugged k e whole -> forall s t, step s e (Trap t) -> step s whole (Trap t).
Proof.
  induction 1 as [|op ? ts ? ? ? ? ? ? ? Ds ? _ IH]; intros s t S; [trivial|].
  apply IH, (step_operand s _ ts _ _ _ _ (denoted_are_values _ _ Ds) S).
Qed.

Lemma plugged_inside k e whole s : plugged k e whole -> ~ value e ->
  ~ value whole /\ forall r, step s whole r -> exists r', step s e r'.
Proof.
  induction 1 as [|op ? ts ? ? ? ? ? ? ? Vs%denoted_are_values ? _ IH]; [eauto|].
  intros N. destruct IH as [? Outer]; [now intros [_ ?%Forall_elt]%value_inversion|]. split; [trivial|].
  intros r [? S]%Outer. inversion S as [? ? ? ? All|? vs e' es ? ? Vs' S' [O E]];
    [now apply Forall_elt in All|].
  assert (N' : ~ value e') by (intros V; eapply value_does_not_step; eassumption).
  destruct (first_non_value vs e' es Vs' N' _ _ _ Vs N E) as (_ & -> & _). eauto.
Qed.

(** No value, and no step. *)
Definition blocked (s : state) (e : tm) : Prop := ~ value e /\ forall r, ~ step s e r.

Lemma plugged_blocked k e whole s : plugged k e whole -> blocked s e -> blocked s whole.
Proof.
  intros P [N B]. destruct (plugged_inside _ _ _ s P N) as [? Inside]. split; [trivial|].
  now intros r [? ?%B]%Inside.
Qed.

Lemma redex_steps s op ts bodies r :
  Forall value ts -> step s (Form op ts bodies) r -> reduces s (Form op ts bodies) r.
Proof.
  intros Vs S. invert S; [trivial|]. apply Forall_elt in Vs. now edestruct value_does_not_step; eauto.
Qed.

(** [found] came of focusing on [e], in the hole of [k]. *)
Definition found_in (found : focus) (k : list frame) (e : tm) : Prop :=
  match found with
  | Evaluated v => denotes v e
  | Redex op vs bodies env k' =>
      builds_value op (length vs) = false /\
      exists ts terms, Forall2 denotes vs ts /\ closes env terms /\
        forall whole, plugged k e whole -> plugged k' (form_in env terms op ts bodies) whole
  end.

Lemma recall_finds v t k : binds_to v t -> found_in (recall v k) k t.
Proof.
  destruct 1 as [v t _ D|arities i vs]; [inversion D as [? ? ? ? ? ? B| | |]; subst; cbn; now rewrite ?B|].
  cbn [recall]. destruct builds_value eqn:B; [now constructor|]. split; eauto.
Qed.

Definition descends (e : tm) : Prop :=
  forall env terms k, closes env terms -> found_in (descend e env k) k (fill_in env terms e).

Lemma gather_finds op bodies env terms k after : closes env terms -> Forall descends after ->
  forall before ts, Forall2 denotes (rev before) ts ->
  found_in (gather descend op before after bodies env k) k
    (form_in env terms op (ts ++ map (fill_in env terms) after) bodies).
Proof.
  intros C. induction 1 as [|e after D _ IH]; intros before ts Ds; cbn [gather map].
  - rewrite <- rev_alt, app_nil_r. destruct builds_value eqn:B; [|split; eauto].
    unfold form_in. rewrite (values_name_no_type _ _ _ B). now apply denotes_build.
  - specialize (D env terms (Frame op before after bodies env :: k) C). destruct descend as [v|].
    + specialize (IH (v :: before) (ts ++ [fill_in env terms e])). rewrite <- app_assoc in IH.
      apply IH, Forall2_app; auto.
    + destruct D as (? & us & others & ? & ? & ?). split; [trivial|]. exists us, others.
      eauto 6 using plugged.
Qed.

Lemma descend_finds e : descends e.
Proof.
  induction e as [n|op es bodies IH _] using term_induction; intros env terms k C.
  - cbn. rewrite Nat.sub_0_r. now apply recall_finds, term_at_binds.
  - apply (gather_finds op bodies env terms k es C IH [] []). constructor.
Qed.

Lemma ascend_finds k e whole : plugged k e whole ->
  forall found, found_in found k e -> found_in (ascend found k) [] whole.
Proof.
  intros P. induction P as [|op before ts after bodies env terms k e whole Ds C P IH]; [now intros []|].
  intros [v|] F.
  - apply IH. change (e :: ?rest) with ([e] ++ rest). rewrite app_assoc.
    apply gather_finds; [trivial|apply Forall_forall; auto using descend_finds|apply Forall2_app; auto].
  - destruct F as (? & us & others & ? & ? & ?). split; [trivial|]. exists us, others.
    repeat split; trivial. intros ? E. invert E. eauto using plugged.
Qed.

Lemma plugged_applying k whole vs ts : Forall2 denotes vs ts ->
  forall e, plugged k (fold_left (fun f v => Apply f v) ts e) whole -> plugged (applying vs k) e whole.
Proof.
  induction 1 as [|v t vs ts D _ IH]; intros e P; [trivial|].
  apply plugged_frame with (ts := []) (terms := [t]); cbn; auto using value_binds.
Qed.
