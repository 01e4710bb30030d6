(** A transition is a step or leaves the term as it is, and each step comes after finitely many. *)

From Lozenge Require Export Contexts Contraction Coverage.

Definition control_is (c : control) (e : tm) (s : state) : Prop :=
  match c with
  | Focused found => found_in found [] e
  | Measuring search group body env k => exists redex, measures search group body env redex /\ plugged k redex e
  | Aborted t => step s e (Trap t)
  | Jammed => blocked s e
  end.

Inductive stands_for : machine -> tm -> state -> Prop :=
  standing c io m st e :
    remembers m st -> control_is c e (state_with st io) -> stands_for (Machine c io m) e (state_with st io).

Lemma stands_inversion c io m e s :
  stands_for (Machine c io m) e s -> exists st, s = state_with st io /\ remembers m st /\ control_is c e s.
Proof. inversion 1. eauto. Qed.

Definition stepped (m : machine) (e : tm) (s : state) : Prop :=
  exists e' s', step s e (Next e' s') /\ stands_for m e' s'.

(** How the machine stands to the term, once it has done [a]. *)
Notation after_action a := match a with Yield _ _ | Enter _ _ _ | Resume _ _ _ => stepped | _ => stands_for end.

Lemma enter_stands e env terms vs ts k whole io m st :
  closes env terms -> Forall2 denotes vs ts -> remembers m st ->
  plugged k (fold_left (fun f v => Apply f v) ts (fill_in env terms e)) whole ->
  stands_for (perform (Enter e env vs) k io m) whole (state_with st io).
Proof.
  intros. constructor; [trivial|].
  eapply ascend_finds; [eapply plugged_applying; eassumption|now apply descend_finds].
Qed.

Lemma perform_follows a io m st op ts bodies k whole (redex := Form op ts bodies) :
  Forall value ts -> builds_value op (length ts) = false -> plugged k redex whole -> remembers m st ->
  acts st a io redex -> (a = NoRule -> forall r, ~ reduces (state_with st io) redex r) ->
  (after_action a) (perform a k io m) whole (state_with st io).
Proof.
  intros Vs B P M A None. pose proof (plugged_next _ _ _ P) as Lift. destruct a.
  - destruct A as (t & R & D). edestruct Lift as (e' & ? & ?); [now apply step_here, R|].
    exists e'. eexists. split; [eassumption|]. constructor; [trivial|].
    eapply ascend_finds; [eassumption|now apply recall_finds].
  - destruct A as (terms & us & ? & ? & R). edestruct Lift as (e' & ? & ?); [now apply step_here, R|].
    exists e'. eauto using enter_stands.
  - destruct A as (us & st' & Ds%values_bind & ? & R). edestruct Lift as (e' & ? & ?); [now apply step_here, R|].
    exists e', (state_with st' io). split; [trivial|]. now apply (enter_stands e (Bindings vs []) us [] []).
  - constructor; [trivial|]. now exists redex.
  - constructor; [trivial|]. now apply (plugged_trap _ _ _ P), step_here.
  - constructor; [trivial|]. apply (plugged_blocked _ _ _ _ P). split.
    + intros [? _]%value_inversion. congruence.
    + intros r ?%redex_steps; [eapply None|]; eauto.
Qed.

Lemma measuring_follows search group body env k io m whole s (a := keep_measuring search group body env) :
  stands_for (Machine (Measuring search group body env k) io m) whole s ->
  (after_action a) (perform a k io m) whole s.
Proof.
  intros (st & -> & M & redex & (signatures & terms & C & -> & Predicts) & P)%stands_inversion.
  setoid_rewrite search_on_predicts in Predicts.
  eapply perform_follows; try exact P; trivial; unfold a, keep_measuring; destruct search_on; try easy.
  - exists signatures, terms. auto.
  - assert (A : Forall2 arity signatures arities) by now apply Predicts.
    eapply enter_group; eauto. rewrite <- (Forall2_length _ _ _ A). now constructor.
  - intros _ r R. invert R. eapply Predicts. eassumption.
Qed.

Lemma redex_follows op vs bodies env k io m whole s (a := contract op vs bodies env io m) :
  stands_for (Machine (Focused (Redex op vs bodies env k)) io m) whole s ->
  (after_action a) (perform a k io m) whole s.
Proof.
  intros (st & -> & M & B & ts & terms & Ds & C & P)%stands_inversion.
  eapply perform_follows; [| |apply P, plugged_here|trivial| |].
  - eauto using denoted_are_values.
  - rewrite <- (Forall2_length _ _ _ Ds). now destruct op.
  - now apply contract_acts.
  - intros E r R. eapply (contract_has_a_rule (state_with st io)); eassumption.
Qed.

Theorem transition_follows m e s : stands_for m e s -> stepped (transition m) e s \/ stands_for (transition m) e s.
Proof.
  destruct m as [[[]| | |] io m]; intros S; try (now right); unfold transition; cbn [control_of effects_of memory_of].
  - apply redex_follows in S. destruct contract; auto.
  - apply measuring_follows in S. destruct keep_measuring; auto.
Qed.

Fixpoint after (n : nat) (m : machine) : machine :=
  match n with 0 => m | S n => after n (transition m) end.

Local Ltac one_transition := cbn [after]; unfold transition; cbn [control_of effects_of memory_of].

Lemma after_add a b m : after (a + b) m = after b (after a m).
Proof. revert m. induction a; cbn; auto. Qed.

Lemma after_halted n m : halted m = true -> after n m = m.
Proof. intros H. induction n; [trivial|]. now destruct m as [[[]| | |] io]. Qed.

(** The machine makes the next step, or halts where it is. *)
Definition catches_up (m : machine) (e : tm) (s : state) : Prop :=
  exists n (later := after n m), stepped later e s \/ stands_for later e s /\ halted later = true.

Lemma search_catches_up group body env k io m e s search : concludes search ->
  stands_for (Machine (Measuring search group body env k) io m) e s ->
  catches_up (Machine (Measuring search group body env k) io m) e s.
Proof.
  induction 1 as [search _ IH]. intros F%measuring_follows. revert F.
  unfold keep_measuring. destruct search_on as [next| |] eqn:E; intros F.
  - destruct (IH next eq_refl F) as [n Later]. exists (S n). one_transition. unfold keep_measuring. now rewrite E.
  - exists 1. left. one_transition. unfold keep_measuring. now rewrite E.
  - exists 1. right. one_transition. unfold keep_measuring. now rewrite E.
Qed.

(** Only a [let rec] that has no arities can keep the search going for ever. *)
Lemma measuring_catches_up search group body env k io m e s r :
  stands_for (Machine (Measuring search group body env k) io m) e s -> step s e r ->
  catches_up (Machine (Measuring search group body env k) io m) e s.
Proof.
  intros Stands Step. apply search_catches_up, Stands.
  apply stands_inversion in Stands as (st & -> & _ & ? & (signatures & ? & _ & -> & Predicts) & P).
  eapply plugged_inside in P as [_ Inside]; [|now intros []%value_inversion].
  apply Inside in Step as [? R%redex_steps]; [|trivial]. invert R.
  eapply search_concludes, Predicts. eassumption.
Qed.

Lemma machine_catches_up m e s r : stands_for m e s -> step s e r -> catches_up m e s.
Proof.
  destruct m as [[[|op vs bodies env k]| | |] io m]; intros Stands Step; try (now exists 0; right);
    [|eapply measuring_catches_up; eassumption].
  generalize (redex_follows _ _ _ _ _ _ _ _ _ Stands). destruct contract eqn:E; intros F;
    try (exists 1; one_transition; rewrite E; now auto).
  destruct (measuring_catches_up _ _ _ _ _ _ _ _ _ _ F Step) as [n Later]. exists (S n).
  one_transition. now rewrite E.
Qed.

Lemma halted_is_last m e s : stands_for m e s -> halted m = true -> is_last e s.
Proof.
  intros [[[]| | |] io ? st ? _ Stands]; try discriminate; intros _ e' s' Step.
  - eapply value_does_not_step, Step. eapply denoted_is_a_ground_value, Stands.
  - discriminate (step_deterministic _ _ _ _ Stands Step).
  - eapply Stands, Step.
Qed.

Theorem machine_follows e s e' s' : steps e s e' s' ->
  forall m, stands_for m e s -> exists n, stands_for (after n m) e' s'.
Proof.
  induction 1 as [|e s e1 s1 e2 s2 Step _ IH]; intros m Stands; [now exists 0|].
  destruct (machine_catches_up _ _ _ _ Stands Step) as [n [(? & ? & Step' & ?)|[? ?]]].
  - injection (step_deterministic _ _ _ _ Step Step') as -> ->.
    destruct (IH (after n m)) as [more ?]; [easy|]. exists (n + more). now rewrite after_add.
  - eapply halted_is_last in Step; [easy|eassumption..].
Qed.

Theorem machine_is_followed n : forall m e s, stands_for m e s ->
  exists e' s', steps e s e' s' /\ stands_for (after n m) e' s'.
Proof.
  induction n as [|n IH]; intros m e s Stands; [eauto using steps|]. cbn [after].
  destruct (transition_follows _ _ _ Stands) as [(? & ? & ? & (? & ? & ? & ?)%IH)|(? & ? & ? & ?)%IH];
    eauto using steps.
Qed.
