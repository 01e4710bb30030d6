(** A transition is a step or leaves the term as it is, and each step comes after finitely many. *)

From Lozenge Require Export Contexts Contraction Coverage.

Definition state_in (m : machine) : state := state_of (effects_of m).

Definition stands_for (m : machine) (e : tm) : Prop :=
  match control_of m with
  | Focused found => found_in found [] e
  | Measuring s group body env k => exists redex, measures s group body env redex /\ plugged k redex e
  | Aborted t => step (state_in m) e (Trap t)
  | Jammed => blocked (state_in m) e
  end.

Definition stepped (s : state) (e : tm) (m : machine) : Prop :=
  exists e', step s e (Next e' (state_in m)) /\ stands_for m e'.

Definition stayed (s : state) (e : tm) (m : machine) : Prop := state_in m = s /\ stands_for m e.

Lemma enter_stands e env terms vs ts k whole io :
  closes env terms -> Forall2 denotes vs ts ->
  plugged k (fold_left (fun f v => Apply f v) ts (fill_in env terms e)) whole ->
  stands_for (perform (Enter e env vs) k io) whole.
Proof. intros. eapply ascend_finds; [eapply plugged_applying; eassumption|now apply descend_finds]. Qed.

Lemma perform_follows a io op ts bodies k whole (redex := Form op ts bodies) :
  Forall value ts -> builds_value op (length ts) = false -> plugged k redex whole ->
  acts a io redex -> (a = NoRule -> forall r, ~ reduces (state_of io) redex r) ->
  match a with Yield _ _ | Enter _ _ _ => stepped | _ => stayed end (state_of io) whole (perform a k io).
Proof.
  intros Vs B P A None. pose proof (plugged_next _ _ _ P) as Lift. destruct a.
  - destruct A as (t & R & D). edestruct Lift as (e' & ? & ?); [now apply step_here, R|].
    exists e'. split; [trivial|]. eapply ascend_finds; [eassumption|now apply recall_finds].
  - destruct A as (terms & us & ? & ? & R). edestruct Lift as (e' & ? & ?); [now apply step_here, R|].
    exists e'. eauto using enter_stands.
  - split; [trivial|]. now exists redex.
  - split; [trivial|]. now apply (plugged_trap _ _ _ P), step_here.
  - split; [trivial|]. apply (plugged_blocked _ _ _ _ P). split.
    + intros [? _]%value_inversion. congruence.
    + intros r ?%redex_steps; [eapply None|]; eauto.
Qed.

Lemma measuring_follows s group body env k io redex whole (a := keep_measuring s group body env) :
  measures s group body env redex -> plugged k redex whole ->
  match a with Yield _ _ | Enter _ _ _ => stepped | _ => stayed end (state_of io) whole (perform a k io).
Proof.
  intros (signatures & terms & C & -> & Predicts) P. setoid_rewrite search_on_predicts in Predicts.
  eapply perform_follows; try exact P; trivial; unfold a, keep_measuring; destruct search_on; try easy.
  - exists signatures, terms. auto.
  - assert (A : Forall2 arity signatures arities) by now apply Predicts.
    eapply enter_group; eauto. rewrite <- (Forall2_length _ _ _ A). now constructor.
  - intros _ r R. invert R. eapply Predicts. eassumption.
Qed.

Lemma redex_follows op vs bodies env k io whole (a := contract op vs bodies env io) :
  found_in (Redex op vs bodies env k) [] whole ->
  match a with Yield _ _ | Enter _ _ _ => stepped | _ => stayed end (state_of io) whole (perform a k io).
Proof.
  intros (B & ts & terms & Ds & C & P). eapply perform_follows; [| |apply P, plugged_here| |].
  - eauto using denoted_are_values.
  - rewrite <- (Forall2_length _ _ _ Ds). now destruct op.
  - now apply contract_acts.
  - intros E r R. eapply contract_has_a_rule; eassumption.
Qed.

Theorem transition_follows m e :
  stands_for m e -> stepped (state_in m) e (transition m) \/ stayed (state_in m) e (transition m).
Proof.
  destruct m as [[[]| | |] io]; intros S; try now right.
  - generalize (redex_follows _ _ _ _ _ io _ S). unfold transition. cbn [control_of effects_of].
    destruct contract; auto.
  - destruct S as (redex & M & P). generalize (measuring_follows _ _ _ _ _ io _ _ M P).
    unfold transition. cbn [control_of effects_of]. destruct keep_measuring; auto.
Qed.

Fixpoint after (n : nat) (m : machine) : machine :=
  match n with 0 => m | S n => after n (transition m) end.

Lemma after_add a b m : after (a + b) m = after b (after a m).
Proof. revert m. induction a; cbn; auto. Qed.

Lemma after_halted n m : halted m = true -> after n m = m.
Proof. intros H. induction n; [trivial|]. now destruct m as [[[]| | |] io]. Qed.

(** The machine makes the next step, or halts where it is. *)
Definition catches_up (m : machine) (e : tm) : Prop :=
  exists n (later := after n m),
    stepped (state_in m) e later \/ stayed (state_in m) e later /\ halted later = true.

Lemma search_catches_up group body env k io e s : concludes s ->
  stands_for (Machine (Measuring s group body env k) io) e ->
  catches_up (Machine (Measuring s group body env k) io) e.
Proof.
  induction 1 as [s _ IH]. intros (redex & M & P). generalize (measuring_follows _ _ _ _ _ io _ _ M P).
  unfold keep_measuring. destruct search_on as [next| |] eqn:E; intros F.
  - destruct (IH next eq_refl (proj2 F)) as [n Later]. exists (S n).
    cbn [after]. unfold transition, keep_measuring. cbn [control_of]. now rewrite E.
  - exists 1. left. cbn [after]. unfold transition, keep_measuring. cbn [control_of]. now rewrite E.
  - exists 1. right. cbn [after]. unfold transition, keep_measuring. cbn [control_of]. now rewrite E.
Qed.

(** Only a [let rec] that has no arities can keep the search going for ever. *)
Lemma measuring_catches_up s group body env k io e r (m := Machine (Measuring s group body env k) io) :
  stands_for m e -> step (state_of io) e r -> catches_up m e.
Proof.
  intros Stands Step. apply search_catches_up, Stands.
  destruct Stands as (? & (signatures & ? & _ & -> & Predicts) & P).
  eapply plugged_inside in P as [_ Inside]; [|now intros []%value_inversion].
  apply Inside in Step as [? R%redex_steps]; [|trivial]. invert R.
  eapply search_concludes, Predicts. eassumption.
Qed.

Lemma machine_catches_up m e r : stands_for m e -> step (state_in m) e r -> catches_up m e.
Proof.
  destruct m as [[[|op vs bodies env k]| | |] io]; intros Stands Step; try (now exists 0; right);
    [|eapply measuring_catches_up; eassumption].
  generalize (redex_follows _ _ _ _ _ io _ Stands). destruct contract eqn:E; intros F;
    try (exists 1; cbn [after]; unfold transition; cbn [control_of effects_of]; rewrite E; now auto).
  destruct (measuring_catches_up _ _ _ _ _ _ _ _ (proj2 F) Step) as [n Later]. exists (S n).
  cbn [after]. unfold transition. cbn [control_of effects_of]. now rewrite E.
Qed.

Lemma halted_is_last m e : stands_for m e -> halted m = true -> is_last e (state_in m).
Proof.
  destruct m as [[[]| | |] io]; try discriminate; intros Stands _ e' s' Step.
  - eapply value_does_not_step, Step. eapply denoted_is_a_ground_value, Stands.
  - discriminate (step_deterministic _ _ _ _ Stands Step).
  - eapply Stands, Step.
Qed.

Theorem machine_follows e s e' s' : steps e s e' s' ->
  forall m, stayed s e m -> exists n, stayed s' e' (after n m).
Proof.
  induction 1 as [|e s e1 s1 e2 s2 Step _ IH]; intros m Here; [now exists 0|]. destruct Here as [<- Stands].
  destruct (machine_catches_up _ _ _ Stands Step) as [n [(? & Step' & ?)|[[E ?] ?]]].
  - injection (step_deterministic _ _ _ _ Step Step') as -> ->.
    destruct (IH (after n m)) as [more ?]; [easy|].
    exists (n + more). now rewrite after_add.
  - rewrite <- E in Step. eapply halted_is_last in Step; [easy|trivial..].
Qed.

Theorem machine_is_followed n : forall m e, stands_for m e ->
  exists e', steps e (state_in m) e' (state_in (after n m)) /\ stands_for (after n m) e'.
Proof.
  induction n as [|n IH]; intros m e Stands; [eauto using steps|]. cbn [after].
  destruct (transition_follows _ _ Stands) as [(? & ? & (? & ? & ?)%IH)|[<- (? & ? & ?)%IH]];
    eauto using steps.
Qed.
