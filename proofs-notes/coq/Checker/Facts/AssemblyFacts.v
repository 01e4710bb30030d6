(** Typed parts that fit a row of [rule] assemble to a typed term. *)

From Lozenge Require Export Assembly HoldingFacts.

Definition set_of (indices : list nat) : usage :=
  fun r => match r with Variable_ n => In n indices | _ => False end.

Definition derivable (G : context) (e : elaborated) : Prop := typed G (term e) (type e) (set_of (uses e)).

Definition operands_derivable (G : context) : list operand -> Prop := Forall (fun o => derivable G (snd o)).

Definition body_derivable (G : context) '(Body _ b e) : Prop := derivable (enter b G) e.

Definition demand_of '(Body m b e) : demand := Demand m b (type e).

Lemma scale_allowed m U V : scale m U = Found V -> V = U /\ forall i, In i U -> m = One.
Proof. unfold scale. intros H. now retrace. Qed.

Lemma join_disjoint_splits U V W : join_disjoint U V = Found W -> splits (set_of W) (set_of U) (set_of V).
Proof.
  unfold join_disjoint. destruct forallb eqn:D; [|easy]. intros [= <-] [i| |]; cbn; [|tauto..].
  rewrite in_app_iff. repeat split; [auto..|]. intros [IU IV%occurs_in].
  rewrite forallb_forall in D. apply D in IU. now rewrite IV in IU.
Qed.

Lemma in_join U V i : In i U \/ In i V -> In i (join U V).
Proof.
  unfold join. rewrite in_app_iff, filter_In, <- (occurs_in i V). destruct (occurs i V); cbn; intuition.
Qed.

Lemma operands_typed G operands : operands_derivable G operands ->
  forall U, operands_use operands = Found U ->
  typed_operands G (map (fun o => term (snd o)) operands) (map field_of operands) (set_of U).
Proof.
  induction 1 as [|[m e] operands T _ IH]; cbn; intros W H; [constructor|].
  apply and_then_found in H as (U & [-> once]%scale_allowed & (V & H & J)%and_then_found).
  eapply more_operands; [|eauto..|eauto using join_disjoint_splits].
  apply (typed_more _ _ _ _ _ T). intros [i| |] I; [split; eauto|easy..].
Qed.

Lemma bodies_typed G bodies : Forall (body_derivable G) bodies -> forall V, bodies_use bodies = Found V ->
  typed_bodies G (map (fun '(Body _ b e) => (scope_of b, term e)) bodies) (map demand_of bodies) (set_of V).
Proof.
  induction 1 as [|[m b e] bodies T _ IH]; cbn; intros W H; [constructor|].
  apply and_then_found in H as (U & [-> once]%scale_allowed & (V & H & [= <-])%and_then_found). constructor.
  - apply (typed_more _ _ _ _ _ T). set (n := names (scope_of b)) in *. intros [i| |] I; [cbn|easy..].
    destruct (le_lt_dec n i); [right|now left].
    assert (In (i - n) (outside n (uses e))) by (apply in_outside; now replace (n + (i - n)) with i by lia).
    repeat split; [|eapply once|apply in_join]; eauto.
  - eapply bodies_more; [eauto|]. intros [i| |] I; [apply in_join; now right|easy..].
Qed.

Lemma assemble_sound G op operands bodies A e :
  assemble op operands bodies A = Found e -> owns op = None ->
  operands_derivable G operands -> Forall (body_derivable G) bodies ->
  rule (types G) op (map field_of operands) (map demand_of bodies) A -> derivable G e.
Proof.
  unfold assemble. intros H O Os Bs R. retrace.
  eapply by_rule; eauto using operands_typed, bodies_typed, join_disjoint_splits. congruence.
Qed.
