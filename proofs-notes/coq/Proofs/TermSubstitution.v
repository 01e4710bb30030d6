(** Typing survives the substitution of closed terms for variables. What a linear variable allowed
    passes to the resources of the term that replaces it. *)

From Lozenge Require Export TypeSubstitution.

(** No variable is among them, as in a closed term. *)
Definition ground (U : usage) : Prop := forall n, ~ U (Variable_ n).

Lemma splits_either W U V r : splits W U V -> U r \/ V r -> W r.
Proof. intros S. specialize (S r). tauto. Qed.

Ltac from_part S := apply (splits_either _ _ _ _ S); solve [auto].

Section AnyStore.
Context {Σ : store_typing}.

Section Substitution.
  (** [held i] is what the [i]th term may use. *)
  Variables (vs : list tm) (held : nat -> usage).
  Hypothesis held_ground : forall i, ground (held i).
  Hypothesis held_once : forall i j r, held i r -> held j r -> i = j.

  Definition supplied (fields : list field) : Prop :=
    forall i m A, nth_error fields i = Some (m, A) ->
    exists v, nth_error vs i = Some v /\ forall G s, typed G v (subst s A) (allowed m (held i)).

  Definition after (depth : nat) (U : usage) : usage := fun r =>
    match r with
    | Variable_ n => n < depth /\ U r
    | _ => U r \/ exists i, U (Variable_ (depth + i)) /\ held i r
    end.

  Definition apart (U : usage) : Prop := forall i r, held i r -> ~ U r.

  Lemma apart_splits W U V : splits W U V -> apart W -> apart U /\ apart V.
  Proof. intros S Ap. split; intros i r H; specialize (Ap i r H); specialize (S r); tauto. Qed.

  Lemma apart_allowed m U : apart U -> apart (allowed m U).
  Proof. intros Ap i r H [_ ?]. now apply (Ap i r). Qed.

  Lemma apart_inside n U : apart U -> apart (inside n U).
  Proof. intros Ap i [j| |p] H; [now apply held_ground in H|exact (Ap _ _ H)..]. Qed.

  Lemma after_splits d W U V : splits W U V -> apart W -> splits (after d W) (after d U) (after d V).
  Proof.
    intros S Ap. destruct (apart_splits _ _ _ S Ap) as [ApU ApV]. clear Ap.
    assert (non_variable : forall r,
      let image (X : usage) := X r \/ exists i, X (Variable_ (d + i)) /\ held i r in
      (image U -> image W) /\ (image V -> image W) /\ ~ (image U /\ image V)).
    { intros r.
      repeat split; try (intros [?|(i & ? & ?)]; [left|right; exists i; split]; trivial; from_part S).
      intros [[?|(i & ? & Hi)] [?|(j & ? & Hj)]].
      - now apply (S r).
      - now apply (ApU j r).
      - now apply (ApV i r).
      - rewrite (held_once _ _ _ Hi Hj) in *. now apply (S (Variable_ (d + j))). }
    intros [n| |p]; [|apply non_variable..]. specialize (S (Variable_ n)). cbn. tauto.
  Qed.

  Lemma after_allowed d m U : subset (after d (allowed m U)) (allowed m (after d U)).
  Proof. clear. unfold allowed. intros [n| |p]; cbn; firstorder. Qed.

  Lemma after_inside n d U : subset (after (n + d) (inside n U)) (inside n (after d U)).
  Proof.
    assert (outer : forall i, inside n U (Variable_ (n + d + i)) -> U (Variable_ (d + i))).
    { intros i [?|[_ H]]; [lia|]. now replace (d + i) with (n + d + i - n) by lia. }
    intros [j| |p]; [cbn; intuition (right; repeat split; trivial; lia)|..];
      (intros [?|(i & ?%outer & ?)]; cbn; eauto).
  Qed.

  (** [G] is [G'] with the variables that are replaced outside. *)
  Definition replaces (G G' : context) : Prop :=
    types G = types G' /\ exists fields, variables G = variables G' ++ fields /\ supplied fields.

  Lemma replaces_enter b G G' : replaces G G' -> replaces (enter b G) (enter b G').
  Proof.
    intros (ET & fields & EV & S). destruct b; split; cbn [enter types variables]; rewrite ?ET, ?EV; trivial.
    - exists fields. now rewrite app_assoc.
    - exists (map_fields shift fields). split; [apply map_app|].
      intros i m A ([m' B] & N & [= -> ->])%nth_error_map_some. destruct (S _ _ _ N) as (v & ? & T).
      exists v. split; [trivial|]. intros G0 s. now rewrite (subst_rename _ _ _ (fun n => s (Datatypes.S n))).
  Qed.

  Lemma variable_replaced G G' n m A (U : usage) :
    nth_error (variables G) n = Some (m, A) -> (m = One -> U (Variable_ n)) -> replaces G G' ->
    typed G' (substitute_from (length (variables G')) vs (Var n)) A (after (length (variables G')) U).
  Proof.
    intros N HU (_ & fields & EV & S). rewrite EV in N. cbn [substitute_from].
    destruct (Nat.ltb_spec n (length (variables G'))) as [L|L].
    - rewrite nth_error_app1 in N by trivial. apply T_Var with m; cbn; auto.
    - rewrite nth_error_app2 in N by trivial. destruct (S _ _ _ N) as (v & N' & T).
      rewrite (nth_error_nth _ _ _ N'), <- (subst_id A TVar) by trivial. eapply typed_more; [apply T|].
      intros r [?%HU H]. destruct r; [now apply held_ground in H|..]; right; eexists; (split; [|exact H]);
        now replace (_ + _) with n by lia.
  Qed.

  Lemma typing_substitute :
    (forall G e A U, typed G e A U -> forall G', replaces G G' -> apart U ->
       let d := length (variables G') in typed G' (substitute_from d vs e) A (after d U)) /\
    (forall G es fields U, typed_operands G es fields U -> forall G', replaces G G' -> apart U ->
       let d := length (variables G') in
       typed_operands G' (map (substitute_from d vs) es) fields (after d U)) /\
    (forall G bodies demands U, typed_bodies G bodies demands U -> forall G', replaces G G' -> apart U ->
       let d := length (variables G') in
       typed_bodies G' (map (fun b => (fst b, substitute_from (names (fst b) + d) vs (snd b))) bodies)
         demands (after d U)).
  Proof.
    apply typing_induction; cbv zeta.
    - eauto using variable_replaced.
    - intros * _ IH E G' R Ap. rewrite (proj1 R) in E. eauto using T_Equal.
    - intros * Ru _ IHo _ IHb S O G' R Ap. rewrite (proj1 R) in Ru. destruct (apart_splits _ _ _ S Ap).
      eapply by_rule; [exact Ru|now apply IHo|now apply IHb|now apply after_splits|].
      intros r E. destruct (O r E) as (HW & ? & ?).
      destruct r; [now destruct op|..]; cbn; repeat split; auto; intros [?|(i & _ & Hi)]; auto;
        exact (Ap _ _ Hi HW).
    - constructor.
    - intros * _ IH _ IHs S G' R Ap. destruct (apart_splits _ _ _ S Ap).
      eapply more_operands; [|now apply IHs|apply (after_splits _ _ _ _ S Ap)].
      eapply typed_more; [|apply after_allowed]. auto using apart_allowed.
    - constructor.
    - intros * _ IH _ IHs G' R Ap. apply more_bodies; [|now apply IHs]. cbn [fst snd].
      specialize (IH _ (replaces_enter b _ _ R) (apart_inside _ _ (apart_allowed _ _ Ap))).
      rewrite variables_enter in IH. eapply typed_more; [exact IH|].
      intros r H%after_inside. revert r H. apply inside_subset, after_allowed.
  Qed.
End Substitution.

Lemma operands_supplied G vs fields U : typed_operands G vs fields U -> G = empty ->
  exists held, supplied vs held fields /\ (forall i, subset (held i) U) /\
               forall i j r, held i r -> held j r -> i = j.
Proof.
  induction 1 as [|G v vs m A fields U V W T _ IH S]; intros ->.
  - exists (fun _ => nothing). repeat split; try easy. now intros [].
  - destruct IH as (held & Su & within & once); [trivial|].
    exists (fun i => match i with 0 => U | Datatypes.S i => held i end). repeat split.
    + intros [|i] m' B N; [|exact (Su _ _ _ N)]. injection N as <- <-. exists v. auto using typed_anywhere.
    + intros [|i] r H; [|apply within in H]; from_part S.
    + intros [|i] [|j] r Hi Hj; eauto; destruct (S r) as (_ & _ & []); split; trivial; eapply within; eauto.
Qed.

Theorem typed_substitute fields e B vs U V W :
  typed (enter (Variables_ fields) empty) e B (inside (length fields) V) ->
  typed_operands empty vs fields U -> splits W U V -> ground W -> typed empty (substitute vs e) B W.
Proof.
  intros T (held & Su & within & once)%operands_supplied S Gr; [|trivial].
  assert (held_ground : forall i, ground (held i)) by (intros i n H%within; apply (Gr n); from_part S).
  eapply typed_more; [apply (proj1 (typing_substitute vs held held_ground once) _ _ _ _ T empty)|].
  - split; [trivial|]. exists fields. split; [apply app_nil_r|trivial].
  - apply apart_inside; [trivial|]. intros i r H%within ?. now apply (S r).
  - intros [n| |p]; [now intros []|..]; intros [H|(i & _ & H%within)]; from_part S.
Qed.

End AnyStore.
