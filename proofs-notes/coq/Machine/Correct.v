(** [run] is sound and complete for Definition/Evaluation.v. The program need only be closed. *)

From Lozenge Require Export Run.
From Lozenge Require Import Simulation.

Lemma transitions_after n : forall m, transitions n m = after (Pos.to_nat n) m.
Proof.
  induction n as [n IH|n IH|]; intros m; cbn [transitions]; destruct (halted m) eqn:H;
    try (now rewrite after_halted); trivial.
  - rewrite Pos2Nat.inj_xI. cbn [after Nat.mul]. now rewrite !IH, !after_add.
  - rewrite Pos2Nat.inj_xO. cbn [Nat.mul]. now rewrite !IH, !after_add.
Qed.

Lemma run_after fuel p input : run fuel p input = verdict_of (after (N.to_nat fuel) (load p input)).
Proof. destruct fuel; [trivial|]. unfold run. now rewrite transitions_after. Qed.

Lemma load_stands p input : closed p -> stands_for (load p input) (Apply p World) (starting input).
Proof.
  intros C. apply (enter_stands p no_bindings [] _ [World] _ _ (Effects input [] 0) _ empty_store);
    [constructor| |apply remembers_nothing|].
  - constructor; [now apply denotes_plain|trivial].
  - rewrite fill_closed by trivial. constructor.
Qed.

(** What a verdict says of the term and the state that the run has come to. *)
Definition describes (v : verdict) (e : tm) (s : state) : Prop :=
  output_of v = written s /\
  match v with
  | Ended Exit _ => e = World
  | Ended (Trapped t) _ => step s e (Trap t)
  | Stuck _ => stuck e s
  | OutOfFuel _ => True
  end.

Lemma verdict_describes m e s : stands_for m e s -> describes (verdict_of m) e s.
Proof.
  intros [c io memory st e' _ Is]. clear e. rename e' into e. revert Is. unfold verdict_of. rewrite <- rev_alt.
  destruct c as [[v|]| | |]; try easy; cbn [control_of effects_of].
  - intros D. assert (Last : e <> World -> describes (Stuck (rev (emitted io))) e (state_with st io)).
    { repeat split; trivial. intros r. eapply value_does_not_step, denoted_is_a_ground_value, D. }
    destruct D as [op vs ts bodies ? ? _ _ Ds| | |]; try now apply Last.
    destruct op; try now apply Last. destruct Ds, bodies; try now apply Last. easy.
  - intros [N B]. repeat split; trivial. intros ->. now apply N.
Qed.

Lemma run_describes fuel p input :
  closed p -> exists e s, reaches p input e s /\ describes (run fuel p input) e s.
Proof.
  intros Stands%(load_stands _ input). rewrite run_after.
  destruct (machine_is_followed (N.to_nat fuel) _ _ _ Stands) as (e & s & ? & ?). eauto using verdict_describes.
Qed.

Theorem run_sound fuel p input o output :
  closed p -> run fuel p input = Ended o output -> ends p input o output.
Proof.
  intros (e & s & R & D)%(run_describes fuel _ input) E. rewrite E in D. destruct D as [O D]. cbn in O.
  destruct o; subst; eauto using ends.
Qed.

Theorem run_stuck fuel p input output :
  closed p -> run fuel p input = Stuck output -> exists e s, reaches p input e s /\ stuck e s.
Proof. intros (e & s & R & D)%(run_describes fuel _ input) E. rewrite E in D. destruct D. eauto. Qed.

Theorem run_writes p input output : closed p ->
  (exists fuel, output_of (run fuel p input) = output) <->
  exists e s, reaches p input e s /\ written s = output.
Proof.
  intros C. split.
  - intros [fuel <-]. destruct (run_describes fuel p input C) as (e & s & ? & ? & _). eauto.
  - intros (e & s & R & <-). destruct (machine_follows _ _ _ _ R _ (load_stands _ _ C)) as (n & Stands).
    exists (N.of_nat n). rewrite run_after, Nnat.Nat2N.id. apply (verdict_describes _ _ _ Stands).
Qed.

Lemma world_halts m s : stands_for m World s -> halted m = true.
Proof.
  assert (V : value World) by now constructor.
  assert (Hole : forall k e, plugged k e World -> e = World).
  { intros k. induction k; intros e P; invert P; [trivial|].
    match goal with P : plugged _ _ _ |- _ => apply IHk in P; injection P as _ E _ end. now destruct ts. }
  inversion 1 as [c ? ? ? ? _ Is]; subst. revert Is. destruct c as [[|op vs]| | |]; trivial.
  - intros (B & ? & ? & _ & _ & P). injection (Hole _ _ (P _ (plugged_here _))) as E _ _. now destruct op.
  - intros (? & (? & ? & _ & -> & _) & P%Hole). discriminate.
Qed.

Lemma ends_halts p input o output : closed p -> ends p input o output ->
  exists n e s, halted (after n (load p input)) = true /\ stands_for (after n (load p input)) e s /\
    ~ stuck e s.
Proof.
  intros C [s R|e s t R Step];
    destruct (machine_follows _ _ _ _ R _ (load_stands _ _ C)) as (n & Stands).
  - exists n, World, s. repeat split; eauto using world_halts. now intros [].
  - destruct (machine_catches_up _ _ _ _ Stands Step) as [more [(? & ? & Step' & _)|[]]].
    + discriminate (step_deterministic _ _ _ _ Step Step').
    + exists (n + more), e. eexists. rewrite after_add. split; [trivial|]. split; [eassumption|].
      intros [_ B]. eapply B, Step.
Qed.

Theorem run_complete p input o output : closed p -> ends p input o output ->
  exists enough, forall fuel, (enough <= fuel)%N -> run fuel p input = Ended o output.
Proof.
  intros C Ends. destruct (ends_halts _ _ _ _ C Ends) as (n & e & s & Halted & Stands & Goes).
  exists (N.of_nat n). intros fuel Enough.
  assert (E : run fuel p input = verdict_of (after n (load p input))).
  { rewrite run_after. replace (N.to_nat fuel) with (n + (N.to_nat fuel - n)) by lia.
    now rewrite after_add, after_halted. }
  apply verdict_describes in Stands as [_ D]. rewrite <- E in D.
  destruct (run fuel p input) as [o' output'| |] eqn:V; [| |easy].
  - apply (run_sound _ _ _ _ _ C) in V. now destruct (ends_deterministic _ _ _ _ _ _ Ends V) as [-> ->].
  - destruct (after n _) as [[[[[] [|] [|]| | |]|]| | |] io]; discriminate.
Qed.
