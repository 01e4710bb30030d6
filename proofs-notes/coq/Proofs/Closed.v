(** A typed term has no variables but those of its context. *)

From Lozenge Require Export Usage.

Section AnyStore.
Context {Σ : store_typing}.

Lemma variables_enter b G : length (variables (enter b G)) = names (scope_of b) + length (variables G).
Proof. destruct b; [apply app_length|apply map_length]. Qed.

Lemma types_enter b G : length (types (enter b G)) = type_names (scope_of b) + length (types G).
Proof. destruct b; [trivial|apply length_declare]. Qed.

Lemma no_free_variables vs :
  (forall G e A U, typed G e A U -> forall d, length (variables G) <= d -> substitute_from d vs e = e) /\
  (forall G es fields U, typed_operands G es fields U ->
     forall d, length (variables G) <= d -> map (substitute_from d vs) es = es) /\
  (forall G bodies demands U, typed_bodies G bodies demands U -> forall d, length (variables G) <= d ->
     map (fun b => (fst b, substitute_from (names (fst b) + d) vs (snd b))) bodies = bodies).
Proof.
  apply typing_induction; intros; cbn [substitute_from map fst snd]; trivial.
  - assert (n < length (variables G)) by (apply nth_error_Some; congruence).
    destruct (Nat.ltb_spec n d); [trivial|lia].
  - auto.
  - f_equal; auto.
  - f_equal; auto.
  - f_equal; [f_equal|auto]. apply H0. rewrite variables_enter. lia.
Qed.

Lemma rule_fixed D op fields demands A s :
  rule D op fields demands A -> fixes (length D) s -> subst_op s op = op.
Proof.
  destruct 1; intros Fx; cbn; trivial; [now destruct H|f_equal; eauto using kinded_fixed, map_id_in..].
Qed.

Lemma no_free_types :
  (forall G e A U, typed G e A U -> forall s, fixes (length (types G)) s -> subst_types s e = e) /\
  (forall G es fields U, typed_operands G es fields U ->
     forall s, fixes (length (types G)) s -> map (subst_types s) es = es) /\
  (forall G bodies demands U, typed_bodies G bodies demands U -> forall s, fixes (length (types G)) s ->
     map (fun b => (fst b, subst_types (ups (type_names (fst b)) s) (snd b))) bodies = bodies).
Proof.
  apply typing_induction; intros; cbn [subst_types map fst snd]; trivial.
  - auto.
  - f_equal; eauto using rule_fixed.
  - f_equal; auto.
  - f_equal; [f_equal|auto]. apply H0. rewrite types_enter. now apply fixes_ups.
Qed.

Lemma typed_closed e A U : typed empty e A U -> closed e.
Proof.
  intros T. split; intros.
  - now apply (proj1 (no_free_variables vs) _ _ _ _ T).
  - apply (proj1 no_free_types _ _ _ _ T), fixes_none.
Qed.

End AnyStore.

Lemma program_closed e : program e -> closed e.
Proof. intros [e' T]. eapply typed_closed, T. Qed.
