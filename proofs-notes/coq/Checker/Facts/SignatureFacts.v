(** Each signature that the checker gives a primitive is a row of [rule]. *)

From Lozenge Require Export Signatures WrittenTypeFacts.

Definition is_rule (D : type_context) (found : answer signature) : Prop :=
  forall op parameters B, found = Found (Signature op parameters B) ->
  owns op = None /\ rule D op parameters [] B.

Lemma prim_signature_sound D p known : is_rule D (prim_signature p known).
Proof.
  unfold prim_signature. intros op fields B H.
  retrace; (split; [trivial|]); (apply (T_Prim D _ [_]) || apply (T_Prim D _ [_; _])); constructor.
Qed.

Lemma table_signature_sound D element size : is_rule D (table_signature element size).
Proof. unfold table_signature. intros op fields B H. retrace. split; [trivial|]. apply table_has. Qed.

Lemma holder_signature_sound D p h A : is_rule D (holder_signature p h A).
Proof.
  unfold holder_signature, wrong_holder. intros op fields B H.
  destruct h as [m|m|n|n| | |]; retrace; (split; [trivial|]).
  - apply T_Put.
  - apply T_Take.
  - exact (T_Queue D _ _ _ _ _ (on_empty_queue m A)).
  - exact (T_Queue D _ _ _ _ _ (on_cons m A)).
  - exact (T_Queue D _ _ _ _ _ (on_snoc m A)).
  - exact (T_Queue D _ _ _ _ _ (on_append m A)).
  - exact (T_Queue D _ _ _ _ _ (on_dequeue m A)).
  - refine (T_Array D _ _ _ _ _ (on_new_array n A _)). now apply capacity_fits_allowed.
  - exact (T_Array D _ _ _ _ _ (on_push n A)).
  - exact (T_Array D _ _ _ _ _ (on_length n A)).
  - exact (T_Array D _ _ _ _ _ (on_get n A)).
  - exact (T_Array D _ _ _ _ _ (on_set n A)).
  - exact (T_Array D _ _ _ _ _ (on_freeze n A)).
  - exact (T_Array D _ _ _ _ _ (on_at n _)).
Qed.

Lemma recursive_signature_sound D p n i As : is_rule D (recursive_signature p n i As).
Proof.
  unfold recursive_signature, wrong_holder. intros op fields B H. retrace; auto using T_Fold, T_Unfold.
Qed.

Lemma dia_signature_sound D p : is_rule D (dia_signature p).
Proof.
  unfold dia_signature, wrong_holder. intros op fields B H.
  retrace; (split; [trivial|]); apply T_Dia; constructor.
Qed.

Lemma full_array_signature_sound D p given made : is_rule D (full_array_signature p given made).
Proof.
  unfold full_array_signature, wrong_holder. intros op fields B H. retrace. split; [trivial|].
  eapply T_Array, on_full_array. now apply capacity_fits_allowed.
Qed.

Lemma in_place_signature_sound D p known : is_rule D (in_place_signature p known).
Proof.
  destruct known as [| | |[] [|? [|? []]]]; cbn [in_place_signature];
    auto using holder_signature_sound, recursive_signature_sound, dia_signature_sound, full_array_signature_sound.
Qed.
