(** A group that passes [check_sized] is [sized]. *)

From Lozenge Require Export Holding ConversionFacts.

Lemma in_outside count indices i : In (count + i) indices -> In i (outside count indices).
Proof.
  intros I. apply in_flat_map. exists (count + i). split; [trivial|].
  destruct (Nat.leb_spec count (count + i)); cbn; lia.
Qed.

Lemma occurs_in i indices : occurs i indices = true <-> In i indices.
Proof.
  unfold occurs. rewrite existsb_exists. split; [now intros (y & I & ->%Nat.eqb_eq)|].
  eauto using Nat.eqb_refl.
Qed.

Lemma exposures_complete n A : exposed n A -> In n (exposures A).
Proof.
  induction 1 as [| | | |n f As A C]; cbn [exposures]; auto using in_outside with datatypes.
  rewrite C. apply in_outside, in_flat_map. eauto.
Qed.

Lemma reduced_equal fuel : forall T count depth A B,
  reduce_around_members fuel T count depth A = Found B -> equal (types_of T) A B.
Proof.
  induction fuel as [|fuel IH]; cbn [reduce_around_members]; intros T count depth A B H; retrace; trivial;
    (eapply equal_trans; [eapply head_form_equal; eassumption|]); trivial.
  - apply equal_lam. rewrite <- types_with_unnamed. eauto.
  - apply equal_app; eauto.
  - apply equal_parts. rewrite <- types_with_unnamed. eauto using each_relates.
Qed.

(** A member's rank is the round in which it is set aside. *)
Lemma acyclic_ranked holds rounds : forall pending, acyclic rounds holds pending = true ->
  exists rank : nat -> nat, forall i j, In i pending -> In j pending -> In i (holds j) -> rank i < rank j.
Proof.
  induction rounds as [|rounds IH]; intros pending H; [destruct pending; [now exists id|easy]|].
  set (later := filter (fun j => existsb (fun i => occurs i pending) (holds j)) pending).
  destruct (IH later) as [rank lower]; [now destruct pending; [destruct rounds|]|].
  exists (fun j => if in_dec Nat.eq_dec j later then S (rank j) else 0). intros i j Ii Ij held.
  assert (In j later).
  { apply filter_In. split; [trivial|]. apply existsb_exists. exists i. now rewrite occurs_in. }
  do 2 destruct in_dec; try easy; auto with arith.
Qed.

Lemma check_sized_sound fuel T As u : check_sized fuel T As = Found u -> sized (types_of T) As.
Proof.
  intros (Bs & reduced%each_found & H)%and_then_found. cbn zeta in H.
  destruct acyclic eqn:R in H; [|easy]. apply acyclic_ranked in R as [rank lower].
  exists rank. intros j A N. destruct (Forall2_nth _ _ _ reduced _ _ N) as (B & NB & E%reduced_equal).
  exists B. split; [trivial|]. intros i L X%exposures_complete.
  assert (j < length As) by (apply nth_error_Some; congruence).
  apply lower; [apply in_seq; lia..|]. rewrite (nth_error_nth _ _ _ (map_nth_error _ _ _ NB)).
  apply filter_In. split; [now apply in_outside|now apply Nat.ltb_lt].
Qed.
