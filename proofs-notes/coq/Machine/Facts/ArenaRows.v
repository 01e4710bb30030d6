(** [do_in_arena] does what [in_arena] does, and finds no rule only where that has none. *)

From Lozenge Require Export MemoryContents Shapes.

Definition resumes (a : action) (s : state) (does : result -> Prop) : Prop :=
  match a with
  | Resume e vs m =>
      exists ts st, Forall2 denotes vs ts /\ remembers m st /\
        does (Next (fill_in no_bindings ts e) (storing st s))
  | Raise t => does (Trap t)
  | NoRule => True
  | _ => False
  end.

Lemma resumes_as_it_was e vs ts m s (does : result -> Prop) :
  Forall2 denotes vs ts -> remembers m (stored s) -> does (Next (fill_in no_bindings ts e) s) ->
  resumes (Resume e vs m) s does.
Proof. exists ts, (stored s). now destruct s. Qed.

Lemma resumes_changed e vs ts m st s (does : result -> Prop) :
  Forall2 denotes vs ts -> does (Next (fill_in no_bindings ts e) (storing st s)) -> remembers m st ->
  resumes (Resume e vs m) s does.
Proof. now exists ts, st. Qed.

Local Ltac denoted := repeat first [eassumption|apply Forall2_nil|apply Forall2_cons].

Local Ltac by_slot M :=
  match goal with |- context [slot_at ?p _] =>
    let D := fresh in pose proof (same_entries _ _ M p) as D; revert D;
    destruct (slot_at p _), (entry_at _ p) eqn:?; intros D; invert D
  end.

Theorem arena_resumes op vs ts m s :
  Forall2 denotes vs ts -> remembers m (stored s) -> resumes (do_in_arena op vs m) s (in_arena s op ts).
Proof.
  intros Ds M. unfold do_in_arena.
  repeat match goal with |- resumes (match ?x with _ => _ end) _ _ => is_var x; destruct x; try exact I end;
    take_apart; try (by_slot M; try exact I); unfold gives, gives_address, forces;
    rewrite ?(same_onces _ _ M), ?(same_next _ _ M);
    try match goal with S : stores _ _ _ |- _ => rewrite ?(stores_size _ _ _ S) end;
    try solve [eapply resumes_as_it_was; [denoted|trivial|cbn; econstructor; eassumption]];
    try solve [eapply resumes_changed; [denoted|cbn; econstructor; eassumption|];
               auto using remembers_overwrite, remembers_allocate, slot_denotes].
  - now constructor.
  - destruct address_of eqn:known.
    + eapply resumes_as_it_was; [denoted|trivial|now constructor].
    + eapply resumes_changed; [denoted|now apply does_once_first|].
      apply remembers_register, remembers_allocate, waiting_slot; [trivial|now apply denotes_plain].
  - match goal with |- resumes _ _ (in_arena _ _ [Number _ ?n; ?t]) =>
      pose proof (does_new_mutable s n t) as R; destruct (n <? 0)%Z; [exact R|] end.
    eapply resumes_changed; [denoted|exact R|]. apply remembers_allocate, elements_slot, stores_trie_of; [trivial|].
    clear R. match goal with |- Forall2 _ (repeat _ ?n) _ => induction n; cbn; auto end.
  - match goal with S : stores _ _ ?ts, E : _ = Some _ |- context [trie_get ?i _] =>
      pose proof (does_read s _ _ i E) as R; generalize (stores_at _ _ _ i S) end.
    destruct split_at as [[[before t] after]|]; [intros (v & -> & ? & _)|now intros [-> ->]].
    eapply resumes_as_it_was; [denoted|trivial|exact R].
  - match goal with S : stores _ _ ?ts, E : _ = Some _ |- resumes _ _ (in_arena _ _ [_; Number _ ?i; ?t]) =>
      pose proof (does_write s _ _ i t E) as R; generalize (stores_at _ _ _ i S) end.
    destruct split_at as [[[before t] after]|]; [intros (? & -> & _ & ?)|now intros [-> ->]].
    eapply resumes_changed; [denoted|exact R|]. auto using remembers_overwrite, elements_slot.
Qed.

Theorem arena_has_a_rule s op ts r vs m :
  in_arena s op ts r -> Forall2 denotes vs ts -> remembers m (stored s) -> do_in_arena op vs m <> NoRule.
Proof.
  destruct 1; intros Ds M; match_up; cbn [do_in_arena]; try (by_slot M; try congruence);
    unfold gives, gives_address, forces;
    repeat match goal with |- match ?x with _ => _ end <> _ => destruct x end; discriminate.
Qed.
