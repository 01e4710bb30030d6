(** [contract] does to a redex what [reduces] does. *)

From Lozenge Require Export ArenaRows SameIntegers.

(** A [let rec] for whose arities [search] is looking. *)
Definition measures (s : search) group e env (redex : tm) : Prop :=
  exists signatures terms, closes env terms /\
    redex = Form (Op.LetRec signatures) []
              (fill_bodies terms (types_in env) ((Names (length signatures), e) :: group)) /\
    forall arities, predicts s arities <-> Forall2 arity signatures arities.

Section OneStore.
Variable st : store.

Notation state_of := (state_with st).

(** An action is right for a redex. [NoRule] is the matter of Coverage.v. *)
Definition acts (a : action) (io : effects) (redex : tm) : Prop :=
  match a with
  | Yield v io' => exists t, reduces (state_of io) redex (Next t (state_of io')) /\ binds_to v t
  | Enter e env vs =>
      exists terms ts, closes env terms /\ Forall2 denotes vs ts /\
        reduces (state_of io) redex
          (Next (fold_left (fun f v => Apply f v) ts (fill_in env terms e)) (state_of io))
  | Resume _ _ _ => resumes a (state_of io) (reduces (state_of io) redex)
  | Measure s group e env => measures s group e env redex
  | Raise t => reduces (state_of io) redex (Trap t)
  | NoRule => True
  end.

(** Leaves one goal for each row of a table, the one being matched on having been unfolded. *)
Local Ltac by_rows :=
  repeat match goal with |- acts (match ?x with _ => _ end) _ _ => is_var x; destruct x; try exact I end.

Local Ltac denoted :=
  repeat first
    [ eassumption | apply Forall2_nil | apply Forall2_cons | apply denotes_plain; [reflexivity..|]
    | apply denotes_queue | apply denotes_array | apply denotes_table ].

Local Ltac yields := eexists; split; [repeat constructor|apply value_binds; denoted].

Lemma state_of_emit more io : state_of (emit more io) = writing more (state_of io).
Proof. unfold state_with. cbn. now rewrite rev_append_rev, rev_app_distr, rev_involutive. Qed.

Lemma number_acts t a io redex :
  reduces (state_of io) redex (on_success a (fun n => Next (Number t n) (state_of io))) ->
  acts (yield_number t a io) io redex.
Proof. destruct a; [|trivial]. intros R. eexists. split; [exact R|apply value_binds; denoted]. Qed.

Lemma read_acts t a io redex :
  reduces (state_of io) redex
    (on_success a (fun got => Next (Tuple [World; Number t (fst got)]) (reading (snd got) (state_of io)))) ->
  acts (yield_read t a io) io redex.
Proof. destruct a as [[]|]; [|trivial]. intros R. eexists. split; [exact R|apply value_binds; denoted]. Qed.

Lemma primitive_acts p vs ts io : Forall2 denotes vs ts -> acts (do_primitive p vs io) io (Prim p ts).
Proof.
  unfold do_primitive. intros Ds. by_rows; take_apart;
    try ((destruct same_int_type as [<-|] || destruct same_float_type as [<-|]); [|exact I]);
    rewrite ?fast_arithmetic_same, ?fast_shifted_same, ?fast_wrap_same;
    try ((apply number_acts || apply read_acts); now repeat constructor);
    cbn [acts]; rewrite ?state_of_emit; yields.
Qed.

Lemma dequeue_acts cells ts io :
  Forall2 denotes (contents cells) ts -> acts (dequeue cells io) io (InPlace InPlace.Dequeue [Queue ts]).
Proof.
  unfold dequeue. rewrite contents_front. generalize (rope_front cells). intros front Ds.
  by_rows; take_apart; yields.
Qed.

Lemma index_acts a ts i io redex (next : list tm * tm * list tm -> result) (then_ : val -> action) :
  stores denotes a ts -> reduces (state_of io) redex (on_success (split_at i ts) next) ->
  (forall v before t after,
     denotes v t ->
     (forall v' t', denotes v' t' -> stores denotes (trie_set i v' a) (before ++ t' :: after)) ->
     reduces (state_of io) redex (next (before, t, after)) -> acts (then_ v) io redex) ->
  acts (match trie_get i a with Some v => then_ v | None => Raise OutOfBounds end) io redex.
Proof.
  intros S. generalize (stores_at _ _ _ i S). destruct split_at as [[[before t] after]|].
  - intros (v & -> & ? & ?). eauto.
  - now intros [-> ->].
Qed.

Lemma in_place_acts p vs ts io : Forall2 denotes vs ts -> acts (do_in_place p vs io) io (InPlace p ts).
Proof.
  unfold do_in_place. intros Ds. by_rows; take_apart; auto using dequeue_acts;
    try match goal with S : stores _ _ _ |- _ => rewrite ?(stores_size _ _ _ S) end.
  all: try now yields; rewrite ?contents_join; try apply Forall2_app; denoted.
  all: try (eapply index_acts; [eassumption|repeat constructor|]; intros ? ? ? ? ? ? R; eexists;
            split; [exact R|apply value_binds; denoted; auto]).
  - yields. now apply (stores_trie_of _ [] []).
  - match goal with |- acts _ _ (InPlace _ [Array ?p ?n ?ts; ?t]) =>
      pose proof (E_InPlace _ _ _ _ (does_push (state_of io) p n ts t)) as R end.
    destruct (_ <? _)%Z; [|trivial]. eexists. split; [exact R|]. apply value_binds. denoted.
    now apply stores_push.
  - yields. apply stores_trie_of.
    match goal with |- Forall2 _ (repeat _ ?n) _ => induction n; cbn; auto end.
Qed.

Lemma arena_acts p vs ts m io :
  Forall2 denotes vs ts -> remembers m st -> acts (do_in_arena p vs m) io (Arena p ts).
Proof.
  intros Ds M. generalize (arena_resumes p _ _ _ (state_of io) Ds M).
  destruct do_in_arena; try easy; [|now constructor]. intros (us & st' & ? & ? & ?%E_Arena). now exists us, st'.
Qed.

(** * Entering a body *)

Lemma enter_bound vs ts e env terms io redex :
  Forall2 denotes vs ts -> closes env terms ->
  reduces (state_of io) redex
    (Next (substitute ts (fill (length ts + 0) terms (types_in env) e)) (state_of io)) ->
  acts (Enter e (bind vs env) []) io redex.
Proof.
  intros Ds C. rewrite substitute_fill by eauto using bound_are_ground.
  exists (ts ++ terms), []. cbn. auto using Forall2_app, values_bind.
Qed.

Lemma enter_as_it_is e env terms io redex :
  closes env terms -> reduces (state_of io) redex (Next (fill_in env terms e) (state_of io)) ->
  acts (Enter e env []) io redex.
Proof. exists terms, []. auto. Qed.

Lemma enter_typed A e env terms io redex :
  closes env terms ->
  reduces (state_of io) redex
    (Next (subst_types (replacing [type_of A]) (fill 0 terms (up (types_in env)) e)) (state_of io)) ->
  acts (Enter e (bind_type A env) []) io redex.
Proof.
  intros C. rewrite (subst_types_fill _ (bound_are_ground _ _ C) _ _ _ _ _ (instantiate_up _ _)).
  now apply (enter_as_it_is e (bind_type A env)).
Qed.

Lemma enter_group arities group vs ts e env terms io redex :
  Forall2 denotes vs ts -> closes env terms ->
  reduces (state_of io) redex
    (Next (fold_left (fun f v => Apply f v) ts
             (tie arities (fill_bodies terms (types_in env) group)
                (fill (length arities + 0) terms (types_in env) e))) (state_of io)) ->
  acts (Enter e (bind_group arities group env) vs) io redex.
Proof.
  intros Ds C. unfold tie. set (members := map _ (seq _ _)).
  replace (length arities) with (length members) at 1 by (unfold members; now rewrite map_length, seq_length).
  rewrite substitute_fill by eauto using bound_are_ground. exists (members ++ terms), ts.
  split; [|auto]. apply Forall2_app, C. apply Forall2_map, Forall2_same. auto using member_binds.
Qed.

Lemma arm_acts label v t env terms io redex : denotes v t -> closes env terms -> forall labels arms,
  (forall e, choose label t labels (fill_bodies terms (types_in env) arms) = Some e ->
     reduces (state_of io) redex (Next e (state_of io))) ->
  acts (enter_arm label v labels arms env) io redex.
Proof.
  intros D C. induction labels as [|known labels IH]; intros arms R; cbn [enter_arm]; by_rows; cbn in R.
  - eauto using enter_as_it_is.
  - destruct String.eqb; [eapply (enter_bound [v] [t])|]; eauto.
Qed.

Lemma member_acts arities i vs ts group env terms io :
  Forall2 denotes vs ts -> closes env terms ->
  acts (call_member arities i vs group env) io (Member arities i ts (fill_bodies terms (types_in env) group)).
Proof.
  intros Ds C. unfold call_member. destruct (nth_error arities i) as [wanted|] eqn:A; [|exact I].
  destruct (nth_error group i) as [[[n|] e]|] eqn:G; try exact I.
  destruct (Nat.eqb_spec wanted (length vs)) as [->|], (Nat.eqb_spec n (length arities)) as [->|];
    try exact I.
  eapply enter_group; eauto. constructor; [now rewrite <- (Forall2_length _ _ _ Ds)|].
  unfold fill_bodies. now rewrite nth_error_map, G.
Qed.

Theorem contract_acts op vs ts bodies env terms io m :
  Forall2 denotes vs ts -> closes env terms -> remembers m st ->
  acts (contract op vs bodies env io m) io (form_in env terms op ts bodies).
Proof.
  intros Ds C M. unfold contract, form_in.
  by_rows; cbn [subst_op]; auto using primitive_acts, in_place_acts, arena_acts, member_acts; take_apart.
  - eapply (enter_bound [_] [_]); eauto. constructor.
  - eexists. split; [constructor|]. apply member_binds; auto using Forall2_app.
  - eapply enter_typed; eauto. rewrite type_of_delay. constructor.
  - destruct b; eapply enter_as_it_is; eauto; constructor.
  - eapply arm_acts; eauto. now constructor.
  - eapply (enter_bound [_] [_]); eauto. constructor.
  - match goal with |- context [?a =? ?b] => destruct (Nat.eqb_spec a b) as [<-|]; [|exact I] end.
    eapply enter_bound; eauto. erewrite Forall2_length by eassumption. now constructor.
  - eapply enter_typed; eauto. rewrite type_of_delay. constructor.
  - match goal with |- context [?a =? ?b] => destruct (Nat.eqb_spec a b) as [<-|]; [|exact I] end.
    exists (map (subst (types_in env)) signatures), terms. rewrite map_length. auto using start_predicts.
  - constructor.
Qed.

End OneStore.
