(** Each signature that the checker gives a primitive of the arena is a row of [rule]. *)

From Lozenge Require Export ArenaSignatures SignatureFacts.

Lemma data_form_is_data fuel : forall T bound A N, data_form fuel T bound A = Found N -> data bound N.
Proof.
  induction fuel as [|fuel IH]; cbn [data_form]; intros T bound A N H; retrace; constructor.
  - now apply Nat.ltb_lt.
  - trivial.
  - intros B I. edestruct @each_result as (? & _ & ?); eauto.
Qed.

Lemma length_types_of T : length (types_of T) = length T.
Proof. induction T as [|[]]; cbn [types_of]; rewrite ?length_declare; cbn; congruence. Qed.

Lemma shared_signature_sound D p A : is_rule D (shared_signature p A).
Proof.
  unfold shared_signature, wrong_holder. intros op fields B H.
  retrace; (split; [trivial|]); eapply T_Shared; constructor.
Qed.

Lemma lazy_signature_sound T p S A : is_rule (types_of T) (lazy_signature T p S A).
Proof.
  unfold lazy_signature, if_scoped, wrong_holder. intros op fields B H.
  retrace; (split; [trivial|]); eapply T_Lazy; constructor. now rewrite length_types_of.
Qed.

Lemma mutable_signature_sound T p A : is_rule (types_of T) (mutable_signature T p A).
Proof.
  unfold mutable_signature, if_scoped, wrong_holder. intros op fields B H.
  retrace; (split; [trivial|]); eapply T_Mutable; constructor. now rewrite length_types_of.
Qed.

Lemma held_signature_sound T p known : is_rule (types_of T) (held_signature T p known).
Proof.
  unfold held_signature.
  repeat match goal with |- is_rule _ (match ?x with _ => _ end) => destruct x; try easy end;
    auto using shared_signature_sound, lazy_signature_sound, mutable_signature_sound.
Qed.

Lemma arena_signature_sound fuel T p known : is_rule (types_of T) (arena_signature fuel T p known).
Proof.
  destruct p; try apply held_signature_sound. unfold arena_signature. intros op fields B H. retrace.
  eauto using T_Once, data_form_is_data.
Qed.
