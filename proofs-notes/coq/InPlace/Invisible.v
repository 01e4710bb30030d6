(** Hofmann's theorem: no well-typed program can tell that its cells and arrays are overwritten. *)

From Lozenge Require Import Linearity Closed.
From Lozenge Require Export Writes.

(** * The other rules do not look at the memory *)

Lemma substitution_points o m vs vs' e e' : all_point o m vs vs' -> points o m e e' -> points o m (substitute vs e) (substitute vs' e').
Proof. intros all P. now apply (substitute_points _ _ _ _ all). Qed.

Lemma tie_points o m arities group group' e e' :
  bodies_point o m group group' -> points o m e e' -> points o m (tie arities group e) (tie arities group' e').
Proof. intros G. apply substitution_points. induction (seq _ _); cbn; auto with pointing. Qed.

Lemma choose_points o m label v v' arms arms' : points o m v v' -> bodies_point o m arms arms' ->
  forall labels e, choose label v labels arms = Some e -> exists e', choose label v' labels arms' = Some e' /\ points o m e e'.
Proof.
  intros V. induction 1 as [|[[|[|]]|] ? ? ? ? ? rest]; intros [|known labels] chosen; cbn; try easy.
  - destruct rest; intros [= <-]. eauto.
  - destruct String.eqb; [intros [= <-]|]; eauto 6 using substitution_points with pointing.
Qed.

Lemma member_points o m group group' : bodies_point o m group group' ->
  forall i b e, nth_error group i = Some (b, e) -> exists e', nth_error group' i = Some (b, e') /\ points o m e e'.
Proof. induction 1; intros [|i] ? ? [=]; subst; cbn; eauto. Qed.

Lemma reduces_agrees o m s op vs vs' bodies bodies' r :
  reduces s (Form op vs bodies) r -> is_plain op = true -> is_in_place op = false ->
  all_point o m vs vs' -> bodies_point o m bodies bodies' -> exists r', reduces s (Form op vs' bodies') r' /\ results_point o m r r'.
Proof.
  intros R ? ? all B. inversion R as [| | | | | | |? ? ? ? ? chosen| | |? ? ? ? ? count member|? ? ? does| | |]; subst; try easy; clear R.
  12: { exists r. assert (vs' = vs /\ bodies' = []) as [-> ->] by (destruct does; operands; auto). split; [now constructor|].
        destruct does; unfold on_success; try match goal with |- context [match ?a with Gives _ => _ | _ => _ end] => destruct a end;
          cbn; auto using text_points. }
  all: operands.
  all: try match goal with chosen : choose _ _ _ _ = _ |- _ => edestruct choose_points as (arm & ? & ?); [| |exact chosen|]; [eassumption..|]; eexists; split; [eapply E_Case; eassumption|easy] end.
  10: { destruct (member_points _ _ _ _ B _ _ _ member) as (e' & ? & P). rewrite <- (all_point_length _ _ _ _ all) in count.
        eexists. split; [eapply E_RecCall; eassumption|]. split; [trivial|]. apply (tie_points _ _ arities _ _ _ _ B) in P.
        clear - all P. revert P. generalize (tie arities bodies e), (tie arities bodies' e'). induction all; cbn; auto 7 with pointing. }
  all: eexists; (split; [econstructor; eauto using all_point_length|]); cbn; try (split; [trivial|]);
    auto using tie_points, substitution_points, all_point_app with pointing; now apply subst_types_points.
Qed.

(** * One step *)

Lemma closed_operands op es bodies : closed (Form op es bodies) -> Forall closed es.
Proof.
  intros [terms types]. apply Forall_forall. intros e I. split; [intros vs; injection (terms vs) as E _|intros s; injection (types s) as _ E _];
    exact (map_fixes _ _ E _ I).
Qed.

Lemma closed_is_ground e : closed e -> Filling.ground e.
Proof. intros C. rewrite <- (fill_closed e (types_of []) C). now apply fill_is_ground. Qed.

Lemma step_agrees s e r : step s e r -> forall o m e',
  points o m e e' -> pool_is_free o m -> closed e -> (forall p, held p e <= 1) -> (forall p, made s <= p -> held p e = 0) ->
  exists r' m', step_in_place s m e' r' m' /\ go_on o m s (fun p => held p e) r r' m'.
Proof.
  intros next. pose proof next as whole.
  induction next as [op vs bodies r V R|op vs e es bodies r V next IH]; intros o m e' P free C%closed_operands linear fresh;
    pose proof (stepping_is_plain _ _ _ _ _ _ _ _ P whole) as plain;
    destruct (plain_points _ _ _ _ _ _ P plain) as (es' & bodies' & -> & all & B).
  - pose proof (all_values_point _ _ _ _ all V). destruct (is_in_place op) eqn:E.
    + destruct op; try easy. inversion R as [| | | | | | | | | | | |? ? ? does| |]; subst. invert B.
      destruct (overwriting_agrees _ _ _ _ _ _ _ does all) as (r' & m' & ? & o' & ? & ? & same); trivial.
      * apply Forall_and; [trivial|]. revert C. apply Forall_impl, closed_is_ground.
      * intros q. generalize (linear q). counting. lia.
      * generalize (fresh _ (le_n _)). counting. lia.
      * exists r', m'. split; [now apply in_memory|]. exists o'. do 2 (split; [trivial|]). intros q. counting. intros. apply same; lia.
    + destruct (reduces_agrees _ _ _ _ _ _ _ _ _ R plain E all B) as (r' & ? & ?). eauto 6 using as_before, go_on_unchanged.
  - apply all_point_pairs, Forall2_app_inv_l in all as (vs' & rest & before%all_point_pairs & after%all_point_pairs & ->).
    inversion after as [|? inner ? others own later]; subst. apply Forall_elt in C.
    destruct (IH next _ _ _ own free C) as (r' & m' & next' & o' & results & free' & same);
      [intros q; generalize (linear q); counting; lia|intros q L; generalize (fresh q L); counting; lia|].
    do 2 eexists. split; [apply in_an_operand; [exact (all_values_point _ _ _ _ before V)|exact next']|].
    exists o'. split; [|split; [trivial|]; intros q; counting; intros; apply same; lia].
    destruct r, r'; trivial. destruct results as [<- ?]. split; [trivial|].
    assert (apart : forall q, 0 < all_held q vs + all_held q es + list_max (map (fun b => held q (snd b)) bodies) -> is_unchanged o m o' m' q).
    { intros q. generalize (linear q), (fresh q), (max_within_sum (map (fun b => held q (snd b)) bodies)). counting.
      intros. apply same; destruct branches; lia. }
    constructor; [trivial|apply all_point_app; [|constructor; [trivial|]]|];
      (eapply (framing o m o' m'); [eassumption|]); intros q ?; apply apart; lia.
Qed.

Lemma value_stays s m v r m' : step_in_place s m v r m' -> ~ value v.
Proof.
  induction 1 as [? ? ? ? _ _ R%redex_is_no_value| |]; intros [? all]%value_inversion; [congruence|easy|]. apply Forall_elt in all. auto.
Qed.

Lemma in_place_is_deterministic s m e r1 m1 : step_in_place s m e r1 m1 -> forall r2 m2, step_in_place s m e r2 m2 -> r1 = r2 /\ m1 = m2.
Proof.
  induction 1 as [? ? ? ? ? V R|? ? ? ? V|op vs e es ? ? ? V first IH]; inversion 1 as [? ? ? ? ? V' R'|? ? ? ? V'|? vs2 e2 es2 ? ? ? V' second]; subst;
    try easy; try (apply Forall_elt in V; now apply value_stays in second); try (apply Forall_elt in V'; now apply value_stays in first).
  - eauto using reduces_deterministic.
  - split; congruence.
  - edestruct (first_non_value vs e es V (value_stays _ _ _ _ _ first) vs2 e2 es2 V' (value_stays _ _ _ _ _ second)) as (-> & -> & ->); [congruence|].
    now destruct (IH _ _ second) as [-> ->].
Qed.

Theorem only_new_dia_takes_a_cell s m e r m' : step_in_place s m e r m' -> part_of (InPlace InPlace.NewDia [World]) e \/ takes_no_cell m m'.
Proof.
  induction 1 as [|p vs r m' _ E|? ? ? ? ? ? ? _ _ [|]]; [now right| |left; eauto using in_operand, in_elt|now right].
  assert (joins : forall a b m, takes_no_cell m (snd (link_queues a b m))).
  { intros. unfold link_queues. now repeat match goal with |- context [match ?x with _ => _ end] => destruct x end. }
  destruct p; cbn [overwriting] in E; revert E;
    repeat match goal with
    | |- context [link_queues ?a ?b ?m] => generalize (joins a b m); destruct (link_queues a b m); intros ?
    | |- match ?x with _ => _ end = _ -> _ => destruct x; try discriminate
    end; intros [= <- <-]; try (left; constructor; fail); right; trivial; split; cbn; auto with datatypes.
Qed.

(** * A whole run *)

Section Run.
  Variables (p : tm) (input : bytes).
  Hypotheses (typed : program p) (text : has_no_arena p = true).

  Definition are_together (e e' : tm) (s : state) (m : heap) : Prop :=
    reaches p input e s /\ reaches_in_place p input e' s m /\ exists o, points o m e e' /\ pool_is_free o m.

  Lemma start_together : are_together (Apply p World) (Apply p World) (starting input) empty_heap.
  Proof.
    do 2 (split; [constructor|]). exists (fun _ => None). split; [apply text_points; cbn; now rewrite text|].
    split; [constructor|easy..].
  Qed.

  Lemma step_together e e' s m r : are_together e e' s m -> step s e r -> exists r' m', step_in_place s m e' r' m' /\
    match r, r' with Next e s, Next e' s' => s = s' /\ are_together e e' s m' | Trap t, Trap t' => t = t' | _, _ => False end.
  Proof.
    intros (R & R' & o & P & free) next. destruct (step_agrees _ _ _ next _ _ _ P free) as (r' & m' & next' & o' & results & ? & _).
    - destruct (reached_is_typed _ _ _ _ typed R) as (? & ? & T & _). exact (typed_closed _ _ _ T).
    - apply (never_duplicated _ _ _ _ typed R).
    - intros. now apply (places_are_fresh _ _ _ _ _ typed R).
    - exists r', m'. split; [trivial|]. destruct r, r'; trivial. destruct results as [<- ?]. repeat split; eauto using one_step_on.
      apply (steps_trans _ _ _ _ _ _ R). eauto using steps.
  Qed.

  Lemma values_lead e s : reaches p input e s -> exists e' m, are_together e e' s m.
  Proof.
    unfold reaches. generalize start_together. generalize (Apply p World) at 2. generalize (Apply p World), (starting input), empty_heap.
    intros e0 s0 m e' T R. revert e' m T. induction R as [|? ? ? ? ? ? next _ IH]; intros e' m T; [eauto|].
    destruct (step_together _ _ _ _ _ T next) as ([] & ? & _ & rest); [destruct rest; eauto|easy].
  Qed.

  Lemma memory_step_is_followed e e' s m r' m' : are_together e e' s m -> step_in_place s m e' r' m' -> exists r, step s e r /\
    match r, r' with Next e s, Next e' s' => s = s' /\ are_together e e' s m' | Trap t, Trap t' => t = t' | _, _ => False end.
  Proof.
    intros T next'. destruct (reached_goes_on _ _ _ _ typed (proj1 T)) as [->|[r next]].
    - destruct T as (_ & _ & o & P & _). operands. destruct (value_stays _ _ _ _ _ next'). now apply form_is_value.
    - destruct (step_together _ _ _ _ _ T next) as (? & ? & other & ?), (in_place_is_deterministic _ _ _ _ _ next' _ _ other) as [-> ->]. eauto.
  Qed.

  Lemma memory_leads e' s m : reaches_in_place p input e' s m -> exists e, are_together e e' s m.
  Proof.
    induction 1 as [|? ? ? ? ? ? _ [before T] next]; [eauto using start_together|].
    destruct (memory_step_is_followed _ _ _ _ _ _ T next) as ([] & _ & rest); [destruct rest as [-> ?]; eauto|easy].
  Qed.

  Theorem same_states s : (exists e, reaches p input e s) <-> exists e m, reaches_in_place p input e s m.
  Proof. split; [intros [? (? & ? & _ & ? & _)%values_lead]|intros (? & ? & (? & ? & _)%memory_leads)]; eauto. Qed.

  Theorem same_ends o output : ends p input o output <-> ends_in_place p input o output.
  Proof.
    split.
    - intros [s (e' & m & T)%values_lead|e s t (e' & m & T)%values_lead next].
      + destruct T as (_ & R & ? & P & _). operands. exact (exits_in_place _ _ _ _ R).
      + destruct (step_together _ _ _ _ _ T next) as ([] & ? & next' & same); [easy|subst]. exact (traps_in_place _ _ _ _ _ _ _ (proj1 (proj2 T)) next').
    - intros [s m [e T]%memory_leads|e' s m t m' [e T]%memory_leads next'].
      + destruct T as (R & _ & ? & P & _). inversion P as [|? ? ? ? ? _ all B| | | | | |]; subst. invert all. invert B. now constructor.
      + destruct (memory_step_is_followed _ _ _ _ _ _ T next') as ([] & next & same); [easy|subst]. exact (by_trap _ _ _ _ _ (proj1 T) next).
  Qed.
End Run.
