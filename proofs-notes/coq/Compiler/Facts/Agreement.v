(** A run of the core and a run of the IR that stay together, and why that is all that is asked. *)

From Lozenge Require Export Behaviour Determinism.

Inductive counted : nat -> tm -> state -> tm -> state -> Prop :=
| none_counted e s : counted 0 e s e s
| more_counted n e s e1 s1 e2 s2 : step s e (Next e1 s1) -> counted n e1 s1 e2 s2 -> counted (S n) e s e2 s2.

Definition is_end (e : tm) (s : state) (o : outcome) : Prop :=
  match o with Exit => e = World | Trapped t => step s e (Trap t) end.

Lemma counted_steps e s e' s' : steps e s e' s' <-> exists n, counted n e s e' s'.
Proof.
  split; [induction 1 as [|? ? ? ? ? ? ? _ []]|intros [n C]; induction C]; eauto using counted, steps.
Qed.

Lemma counted_split i e s e1 s1 : counted i e s e1 s1 ->
  forall j e2 s2, counted (i + j) e s e2 s2 -> counted j e1 s1 e2 s2.
Proof.
  induction 1 as [|? ? ? ? ? ? ? first _ IH]; [trivial|]. inversion 1 as [|? ? ? ? ? ? ? second]; subst.
  injection (step_deterministic _ _ _ _ first second) as <- <-. auto.
Qed.

Lemma end_is_last i e s e1 s1 o j e2 s2 :
  counted i e s e1 s1 -> is_end e1 s1 o -> counted j e s e2 s2 -> j <= i.
Proof.
  intros C E C'. destruct (le_lt_dec j i); [trivial|]. replace j with (i + S (j - S i)) in C' by lia.
  apply (counted_split _ _ _ _ _ C) in C'. inversion C' as [|? ? ? ? ? ? ? next]; subst.
  destruct o; cbn in E; [subst; now apply world_does_not_step in next|].
  discriminate (step_deterministic _ _ _ _ E next).
Qed.

Definition starts (a b : bytes) : Prop := exists more, b = a ++ more.

Lemma starts_refl a : starts a a.
Proof. exists []. now rewrite app_nil_r. Qed.

Lemma starts_trans a b c : starts a b -> starts b c -> starts a c.
Proof. intros [x ->] [y ->]. exists (x ++ y). now rewrite app_assoc. Qed.

Definition keeps_output (s : state) (r : result) : Prop :=
  match r with Next _ s' => starts (written s) (written s') | Trap _ => True end.

Local Ltac by_cases :=
  repeat match goal with |- context [match ?x with _ => _ end] => destruct x end;
  cbn; trivial using starts_refl; try now eexists.

Lemma step_keeps_output s e r : step s e r -> keeps_output s r.
Proof.
  induction 1 as [? ? ? ? _ R|? ? ? ? ? r]; [|now destruct r].
  destruct R as [| | | | | | | | | | |? ? ? []|? ? ? []|? ? ? []|]; unfold on_success; by_cases.
Qed.

Lemma output_grows i j e s e1 s1 e2 s2 :
  counted i e s e1 s1 -> counted j e s e2 s2 -> i <= j -> starts (written s1) (written s2).
Proof.
  intros C C' L. replace j with (i + (j - i)) in C' by lia. apply (counted_split _ _ _ _ _ C) in C'. clear - C'.
  induction C' as [|? ? ? ? ? ? ? next%step_keeps_output]; eauto using starts_refl, starts_trans.
Qed.

Section Program.
  Variable P : ir_program.

  Notation later n m := (repeatedly n (advance P) m).

  (** Both end alike, or both go on for [n] steps or more and come to the same input and output. *)
  Definition agree (n : nat) (e : tm) (s : state) (m : option processor) : Prop :=
    exists i j e' s', counted i e s e' s' /\
      ((exists o, is_end e' s' o /\ later j m = Some (Halted o (written s'))) \/
       (n <= i /\ n <= j /\ exists f callers, later j m = Some (Active f callers s'))).

  Lemma later_first j m : later (S j) m = later j (advance P m).
  Proof. now rewrite <- Nat.add_1_r, <- repeatedly_add. Qed.

  Lemma agree_at_once e s f callers : agree 0 e s (Some (Active f callers s)).
  Proof. exists 0, 0, e, s. cbn. eauto 8 using counted. Qed.

  Lemma agree_at_end n e s o : is_end e s o -> agree n e s (Some (Halted o (written s))).
  Proof. exists 0, 0, e, s. cbn. eauto using counted. Qed.

  Lemma agree_less n n' e s m : agree n e s m -> n' <= n -> agree n' e s m.
  Proof. intros (i & j & e' & s' & C & H) L. exists i, j, e', s'. intuition lia. Qed.

  Lemma agree_core_step n e s e' s' m : step s e (Next e' s') -> agree n e' s' m -> agree n e s m.
  Proof.
    intros next (i & j & e2 & s2 & C & H). exists (S i), j, e2, s2. split; [eauto using counted|intuition lia].
  Qed.

  Lemma agree_ir_step n e s m : agree n e s (advance P m) -> agree n e s m.
  Proof. intros (i & j & e2 & s2 & C & H). exists i, (S j), e2, s2. rewrite later_first. intuition lia. Qed.

  Lemma agree_both_step n e s e' s' m :
    step s e (Next e' s') -> agree n e' s' (advance P m) -> agree (S n) e s m.
  Proof.
    intros next (i & j & e2 & s2 & C & H). exists (S i), (S j), e2, s2. rewrite later_first.
    split; [eauto using counted|intuition lia].
  Qed.

  Lemma operate_keeps_output p xs s ys s' : operate p xs s = Some (Gives (ys, s')) -> starts (written s) (written s').
  Proof.
    unfold operate. repeat match goal with |- context [match ?x with _ => _ end] => destruct x; try discriminate end;
      intros [= _ <-]; cbn; trivial using starts_refl; now eexists.
  Qed.

  Lemma advance_keeps_output m m' : advance P m = Some m' ->
    exists f callers s, m = Some (Active f callers s) /\ starts (written s) (output_so_far m').
  Proof.
    destruct m as [[f callers s|]|]; [|easy..]. intros A. exists f, callers, s. split; [trivial|]. revert A.
    unfold advance, call_of, return_to.
    repeat match goal with |- context [match ?x with _ => _ end] => destruct x eqn:?; try discriminate end;
      intros [= <-]; cbn; eauto using starts_refl, operate_keeps_output.
  Qed.

  (** Before its last step a run is active. *)
  Lemma earlier m i j m' : later j m = Some m' -> i < j ->
    exists f callers s, later i m = Some (Active f callers s) /\ starts (written s) (output_so_far m').
  Proof.
    intros E L. revert m' E. induction L as [|j _ IH]; intros m' E; [now apply advance_keeps_output|].
    apply advance_keeps_output in E as (? & ? & ? & (f & callers & s & ? & ?)%IH & ?). eauto 6 using starts_trans.
  Qed.

  Lemma halt_is_last m i j o output m' : later i m = Some (Halted o output) -> later j m = Some m' -> j <= i.
  Proof.
    intros H E. destruct (le_lt_dec j i) as [|L]; [trivial|].
    destruct (earlier _ _ _ _ E L) as (? & ? & ? & ? & _). congruence.
  Qed.

  Lemma ir_output_grows m i j a b :
    later i m = Some a -> later j m = Some b -> i <= j -> starts (output_so_far a) (output_so_far b).
  Proof.
    intros A B [L| ->]%Nat.lt_eq_cases; [|replace b with a by congruence; apply starts_refl].
    destruct (earlier _ _ _ _ B L) as (? & ? & ? & A' & ?). rewrite A' in A. now injection A as <-.
  Qed.

  Lemma ends_counted p input o output : ends p input o output <->
    exists i e s, counted i (Apply p World) (starting input) e s /\ is_end e s o /\ output = written s.
  Proof.
    split; [intros [s [i ?]%counted_steps|e s t [i ?]%counted_steps]; cbn; eauto 6|].
    intros (i & e & s & C & E & ->). destruct o; cbn in E; subst; econstructor; try eassumption;
      apply counted_steps; eauto.
  Qed.

  Theorem agreement_suffices p input :
    (forall n, agree n (Apply p World) (starting input) (call_of P 0 [] [] (starting input))) ->
    behave_alike p P input.
  Proof.
    intros A. unfold behave_alike, is_never_stuck, ir_ends, ir_writes, after. repeat split.
    - intros ended. pose proof ended as (n & e & s & C & E & ->)%ends_counted.
      destruct (A (S n)) as (i & j & e' & s' & C' & [(o' & E' & H)|(L & _)]).
      + destruct (ends_deterministic p input o (written s) o' (written s')) as [-> ->]; eauto.
        apply ends_counted. eauto 6.
      + pose proof (end_is_last _ _ _ _ _ _ _ _ _ C E C'). lia.
    - intros [n H]. destruct (A (S n)) as (i & j & e' & s' & C' & [(o' & E' & H')|(_ & L & ? & ? & H')]);
        pose proof (halt_is_last _ _ _ _ _ _ H H'); [|lia].
      pose proof (halt_is_last _ _ _ _ _ _ H' H). replace j with n in H' by lia. rewrite H in H'.
      injection H' as -> ->. apply ends_counted. eauto 6.
    - intros (e & s & more & [n C]%counted_steps & W).
      assert (exists j m, later j (call_of P 0 [] [] (starting input)) = Some m /\ starts (written s) (output_so_far m))
        as (j & m & H & [rest E]).
      { destruct (A n) as (i & j & e' & s' & C' & [(o' & E' & H)|(L & _ & ? & ? & H)]); exists j; eexists;
          (split; [exact H|]); apply (output_grows _ _ _ _ _ _ _ _ C C'); eauto using end_is_last. }
      exists j, m, (more ++ rest). now rewrite E, W, app_assoc.
    - intros (n & m & more & H & W).
      destruct (A n) as (i & j & e' & s' & C' & both).
      assert (starts (output_so_far m) (written s')) as [rest E].
      { destruct both as [(o' & _ & H')|(_ & L & ? & ? & H')]; apply (ir_output_grows _ _ _ _ _ H H');
          eauto using halt_is_last. }
      exists e', s', (more ++ rest). split; [apply counted_steps; eauto|now rewrite E, W, app_assoc].
    - intros n H. destruct (A (S n)) as (i & j & e' & s' & C' & [(o' & _ & H')|(_ & L & ? & ? & H')]); [eauto|].
      destruct (earlier _ n _ _ H' L) as (? & ? & ? & ? & _). congruence.
  Qed.
End Program.
