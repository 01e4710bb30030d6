(** A store keeps its typing as it grows and changes, and a term keeps its type as the store grows. *)

From Lozenge Require Export Promises Usage.

Lemma extends_refl Σ : extends Σ Σ.
Proof. easy. Qed.

Section Growth.
  Variables (Σ Σ' : store_typing).
  Hypothesis more : extends Σ Σ'.

  Lemma rule_extends D op fields demands A :
    rule (Σ := Σ) D op fields demands A -> rule (Σ := Σ') D op fields demands A.
  Proof.
    assert (forall p A, typed_address Σ p A -> typed_address Σ' p A) by (intros ? ? []; split; auto).
    destruct 1; try solve [apply T_Const; trivial|constructor; auto];
      eauto 3 using T_Queue, T_Array, T_Shared, T_Lazy, T_Mutable, member_has, update_has.
  Qed.

  Lemma typing_extends :
    (forall G e A U, typed (Σ := Σ) G e A U -> typed (Σ := Σ') G e A U) /\
    (forall G es fields U, typed_operands (Σ := Σ) G es fields U -> typed_operands (Σ := Σ') G es fields U) /\
    (forall G bodies demands U,
       typed_bodies (Σ := Σ) G bodies demands U -> typed_bodies (Σ := Σ') G bodies demands U).
  Proof.
    apply typing_induction; intros;
      [eapply T_Var|eapply T_Equal|eapply by_rule|constructor|eapply more_operands|constructor..];
      eauto using rule_extends.
  Qed.

  Definition typed_extends := proj1 typing_extends.
  Definition operands_extend := proj1 (proj2 typing_extends).
  Definition bodies_extend := proj2 (proj2 typing_extends).

  Lemma entry_extends x A : entry_has (Σ := Σ) x A -> entry_has (Σ := Σ') x A.
  Proof.
    destruct 1; constructor; auto using typed_extends. eapply Forall_impl; [|eassumption].
    intros v. apply typed_extends.
  Qed.
End Growth.

Lemma empty_store_has : store_has no_addresses empty_store.
Proof. easy. Qed.

Lemma entry_found Σ m p A : store_has Σ m -> typed_address Σ p A -> exists x, entry_at m p = Some x /\ entry_has x A.
Proof.
  intros [entries _] [N _]. specialize (entries p). rewrite N in entries.
  destruct (entry_at m p); [|easy]. now exists e.
Qed.

Lemma overwrite_has Σ m p x A : store_has Σ m -> typed_address Σ p A -> entry_has x A -> store_has Σ (overwrite p x m).
Proof.
  intros [entries onces] [N _] T. split; [|exact onces]. intros q. specialize (entries q). cbn.
  destruct (Pos.eqb_spec q p) as [->|]; [|trivial]. rewrite N in *. now destruct (entry_at m p).
Qed.

Definition with_address (p : address) (A : ty) (Σ : store_typing) : store_typing :=
  fun q => if (q =? p)%positive then Some A else Σ q.

Lemma new_address_is_typed Σ p A : scoped 0 A -> typed_address (with_address p A Σ) p A.
Proof. split; [|trivial]. unfold with_address. now rewrite Pos.eqb_refl. Qed.

Lemma allocate_extends Σ m A : store_has Σ m -> extends Σ (with_address (next_address m) A Σ).
Proof.
  intros [entries _] p B N. specialize (entries p). rewrite N in entries. unfold with_address.
  destruct (entry_at m p), (Pos.eqb_spec p (next_address m)); trivial; lia.
Qed.

Lemma allocate_has Σ m x A :
  store_has Σ m -> entry_has (Σ := Σ) x A -> store_has (with_address (next_address m) A Σ) (allocate x m).
Proof.
  intros M T. pose proof (allocate_extends _ _ A M) as more. destruct M as [entries onces].
  split; [|intros; eapply more, onces; eassumption]. intros q. specialize (entries q). cbn.
  unfold with_address at 1. destruct (Pos.eqb_spec q (next_address m)).
  - split; [lia|now apply (entry_extends Σ)].
  - destruct (Σ q), (entry_at m q); trivial. split; [lia|now apply (entry_extends Σ)].
Qed.

Lemma register_has Σ m site A p :
  store_has Σ m -> Σ p = Some (TLazy TUnit A) -> store_has Σ (register (site, A) p m).
Proof.
  intros [entries onces] N. split; [exact entries|]. intros other B q. cbn [register address_of].
  destruct same_once; [congruence|apply onces].
Qed.
