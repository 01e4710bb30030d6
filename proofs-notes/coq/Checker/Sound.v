(** Whatever the checker accepts is a program by the rules of Definition/Typing.v. *)

From Lozenge Require Export Check Typing.
From Lozenge Require Import FormFacts ArenaSignatureFacts.

Lemma elaborate_sound fuel : forall source, sound (elaborate fuel source).
Proof.
  fix IH 1. intros source E.
  destruct source as [| |element cs| | | | |es| | |m e arms rest|m xs e b|members b| | |p es|p es|p es| |];
    apply concluding_sound.
  - apply variable_derives.
  - apply literal_derives.
  - apply primitive_derives; [intros _; apply table_signature_sound|].
    induction cs; constructor; [apply concluding_sound, literal_derives|trivial].
  - apply function_derives, IH.
  - apply application_derives; apply IH.
  - apply type_function_derives, IH.
  - apply type_application_derives, IH.
  - apply tuple_derives. induction es; constructor; [apply IH|trivial].
  - apply labelled_derives, IH.
  - apply conditional_derives; apply IH.
  - apply cases_derives.
    + apply IH.
    + induction arms as [|[? arm]]; constructor; [apply IH|trivial].
    + destruct rest as [arm|]; [|easy]. specialize (IH arm). now intros ? [= <-].
  - destruct xs as [|x [|]]; (apply let_name_derives || apply let_tuple_derives); apply IH.
  - apply let_rec_derives; [|apply IH]. induction members as [|[? member]]; constructor; [apply IH|trivial].
  - apply let_type_derives. intros E'. apply IH.
  - apply let_recursive_types_derives, IH.
  - apply primitive_derives; [apply prim_signature_sound|]. induction es; constructor; [apply IH|trivial].
  - apply primitive_derives; [apply in_place_signature_sound|]. induction es; constructor; [apply IH|trivial].
  - apply (primitive_derives fuel E); [apply arena_signature_sound|]. induction es; constructor; [apply IH|trivial].
  - apply error_derives.
  - apply annotated_derives, IH.
Qed.

Lemma elaborate_program_sound fuel source e : elaborate_program fuel source = Found e -> program e.
Proof.
  intros (found & H & (U & [_ unused]%scale_allowed & [= <-])%and_then_found)%and_then_found.
  apply T_Program. rewrite <- (checked _ _ _ _ H (elaborate_sound _ _)).
  apply (typed_more _ _ _ _ _ (sound_derivable _ _ _ _ H (elaborate_sound _ _))).
  intros [i| |] I; [discriminate (unused _ I)|easy..].
Qed.

Theorem check_sound fuel source e : check fuel source = Accepted e -> program e.
Proof.
  unfold check. destruct elaborate_program eqn:H; [|easy..]. intros [= <-].
  eauto using elaborate_program_sound.
Qed.
