(** Typing survives the substitution of types for type variables. *)

From Lozenge Require Export Closed FirstOrder.

Definition subst_binding (s : nat -> ty) (b : binding) : binding :=
  match b with
  | Variables_ fields => Variables_ (map_fields (subst s) fields)
  | TypeVariable k alias => TypeVariable k (option_map (subst s) alias)
  end.

Definition subst_demand (s : nat -> ty) (d : demand) : demand :=
  Demand (runs d) (subst_binding s (binds d)) (subst (ups (type_names (scope_of (binds d))) s) (yields d)).

Definition subst_alternatives (s : nat -> ty) (alternatives : list (string * field)) :=
  map (fun a => (fst a, (fst (snd a), subst s (snd (snd a))))) alternatives.

Lemma subst_product s fields : subst s (product fields) = product (map_fields (subst s) fields).
Proof. unfold product, map_fields. cbn. now rewrite !map_map. Qed.

Lemma subst_sum s alternatives : subst s (sum alternatives) = sum (subst_alternatives s alternatives).
Proof. unfold sum, subst_alternatives. cbn. now rewrite !map_map. Qed.

Lemma subst_arrows s given B : subst s (arrows given B) = arrows (map_fields (subst s) given) (subst s B).
Proof. induction given; cbn; [trivial|]. now repeat f_equal. Qed.

Lemma subst_shared s As : map_fields (subst s) (shared As) = shared (map (subst s) As).
Proof. unfold map_fields, shared. now rewrite !map_map. Qed.

Lemma subst_members s As : map (subst_demand s) (members As) = members (map (subst s) As).
Proof. unfold members. rewrite !map_map. apply map_ext. intros A. now rewrite <- subst_shared. Qed.

Lemma subst_repeat f m A size : map_fields f (repeat (m, A) size) = repeat (m, f A) size.
Proof. unfold map_fields. now rewrite map_repeat. Qed.

Lemma subst_scaled f m fields : map_fields f (map (scaled m) fields) = map (scaled m) (map_fields f fields).
Proof. unfold map_fields. now rewrite !map_map. Qed.

Lemma lookup_subst s label alternatives f :
  lookup label alternatives = Some f ->
  lookup label (subst_alternatives s alternatives) = Some (fst f, subst s (snd f)).
Proof.
  induction alternatives as [|[known x] rest IH]; cbn; [easy|].
  destruct (label =? known)%string; [now intros [= ->]|trivial].
Qed.

Lemma arms_subst s m alternatives B labels demands :
  arms m alternatives B labels demands ->
  arms m (subst_alternatives s alternatives) (subst s B) labels (map (subst_demand s) demands).
Proof.
  induction 1; [|constructor..]. apply (arm_for _ _ _ _ (fst f, subst s (snd f))); auto using lookup_subst.
Qed.

Lemma scoped_closed A s : scoped 0 A -> subst s A = A.
Proof. intros <-. now apply subst_subst. Qed.

Lemma scoped_subst D D' s A : instantiates D D' s -> scoped (length D) A -> scoped (length D') (subst s A).
Proof.
  unfold scoped. intros [_ K] <-.
  rewrite (subst_subst A s _ (fun i => subst s (forget_from (length D) i))) by trivial.
  apply subst_subst. intros i. unfold forget_from at 2 3. destruct (Nat.ltb_spec i (length D)) as [L|]; [|trivial].
  apply nth_error_Some in L. destruct (nth_error D i) as [[k alias]|] eqn:N; [|easy].
  apply (kinded_fixed _ _ _ (K _ _ _ N)). unfold forget_from. now intros j ->%Nat.ltb_lt.
Qed.

Lemma typed_address_subst Σ p A s : typed_address Σ p A -> typed_address Σ p (subst s A).
Proof. intros T. now rewrite (scoped_closed _ _ (proj2 T)). Qed.

Section AnyStore.
Context {Σ : store_typing}.

Lemma rule_subst D D' s op fields demands A :
  instantiates D D' s -> rule D op fields demands A ->
  rule D' (subst_op s op) (map_fields (subst s) fields) (map (subst_demand s) demands) (subst s A).
Proof.
  intros I R.
  destruct R; rewrite ?subst_repeat, ?subst_instantiate, ?subst_members; try solve [constructor; trivial].
  - destruct H; apply T_Const; now constructor.
  - apply T_TypeApp. eauto using kinded_subst.
  - rewrite subst_product. apply T_Tuple.
  - rewrite subst_sum. now apply T_Inject, lookup_subst.
  - cbn [map_fields map fst snd]. rewrite subst_sum. apply T_Case; [now apply arms_subst|].
    unfold subst_alternatives. now rewrite map_length, map_map.
  - unfold subst_demand. cbn [map_fields map fst snd binds subst_binding].
    rewrite subst_product, subst_scaled. apply T_LetTuple.
  - cbn [map]. rewrite subst_members. unfold subst_demand. cbn [binds subst_binding]. rewrite subst_shared.
    apply T_LetRec. intros ? (A & <- & ?)%in_map_iff. eauto using kinded_subst.
  - apply T_LetType. eauto using kinded_subst.
  - destruct H; apply (T_Prim _ _ [_; _]) || apply (T_Prim _ _ [_]); constructor.
  - destruct H; apply T_Dia; constructor.
  - cbn [map_fields map fst snd]. rewrite subst_unfolding. now apply T_Fold, map_nth_error.
  - rewrite subst_unfolding. now apply T_Unfold, map_nth_error.
  - case H; apply (T_Queue _ m (subst s A)); constructor.
  - case H; intros; apply (T_Array _ n (subst s A)); now constructor.
  - case H; apply (T_Shared _ (subst s A)); constructor.
  - case H; intros; apply (T_Lazy _ (subst s S) (subst s A)); constructor. now apply (scoped_subst D _ _ (TLazy S A)).
  - cbn. rewrite (data_fixed _ _ H) by apply fixes_none. now apply T_Once.
  - case H; intros; apply (T_Mutable _ (subst s A)); constructor. now apply (scoped_subst D _ _ (TMutable A)).
  - apply member_has with (A := subst s A).
    + apply Forall2_map_left. eapply Forall2_impl_in; [eassumption|]. intros C n _ (N & E & Ch).
      exists N. split; [|trivial]. rewrite <- (chain_closed _ _ Ch s). eapply equal_subst; [apply I|trivial].
    + now apply map_nth_error.
    + rewrite <- subst_arrows. eapply equal_subst; [apply I|trivial].
    + unfold map_fields. now rewrite map_length.
  - cbn [map_fields map fst snd]. rewrite subst_unfolding. now apply folded_has, map_nth_error.
  - now apply suspension_has, (typed_address_subst _ _ (TLazy S A)).
  - now apply (update_has _ _ (subst s S)), (typed_address_subst _ _ (TLazy S A)).
  - now apply mutable_has, (typed_address_subst _ _ (TMutable A)).
Qed.

(** [G'] is [G] under [s], perhaps with more variables outside. *)
Definition follows (G G' : context) (s : nat -> ty) : Prop :=
  instantiates (types G) (types G') s /\
  exists outer, variables G' = map_fields (subst s) (variables G) ++ outer.

Lemma follows_enter b G G' s :
  follows G G' s -> follows (enter b G) (enter (subst_binding s b) G') (ups (type_names (scope_of b)) s).
Proof.
  intros [I [outer E]]. destruct b; (split; [first [exact I|exact (instantiates_up _ _ _ _ _ I)]|]); cbn;
    rewrite E; unfold map_fields.
  - exists outer. now rewrite map_app, app_assoc.
  - eexists. rewrite map_app, !map_map. f_equal. apply map_ext. intros x. cbn. now rewrite subst_shift.
Qed.

Lemma scope_subst s b : scope_of (subst_binding s b) = scope_of b.
Proof. destruct b; cbn; [|trivial]. f_equal. apply map_length. Qed.

Lemma typing_subst_types :
  (forall G e A U, typed G e A U ->
     forall G' s, follows G G' s -> typed G' (subst_types s e) (subst s A) U) /\
  (forall G es fields U, typed_operands G es fields U -> forall G' s, follows G G' s ->
     typed_operands G' (map (subst_types s) es) (map_fields (subst s) fields) U) /\
  (forall G bodies demands U, typed_bodies G bodies demands U -> forall G' s, follows G G' s ->
     typed_bodies G' (map (fun b => (fst b, subst_types (ups (type_names (fst b)) s) (snd b))) bodies)
       (map (subst_demand s) demands) U).
Proof.
  apply typing_induction.
  - intros * N HU G' s [_ [outer E]]. apply T_Var with m; [|trivial].
    apply (map_nth_error (fun x => (fst x, subst s (snd x)))) in N.
    rewrite E, nth_error_app1; [exact N|]. apply nth_error_Some. unfold map_fields. congruence.
  - intros * _ IH E G' s F. eapply T_Equal; [now apply IH|]. eapply equal_subst; [apply F|trivial].
  - intros * R _ IHo _ IHb S O G' s F. eapply by_rule; [eapply rule_subst; [apply F|exact R]|eauto..].
    now destruct op.
  - constructor.
  - intros * _ IH _ IHs S G' s F. eapply more_operands; [now apply IH|now apply IHs|trivial].
  - constructor.
  - intros * _ IH _ IHs G' s F. cbn [map fst snd]. rewrite <- (scope_subst s b) at 1.
    apply more_bodies; [|auto]. rewrite scope_subst. now apply IH, follows_enter.
Qed.

Lemma typed_instantiate k alias e A B U :
  typed (enter (TypeVariable k alias) empty) e A U -> kinded [] B k -> alias = None \/ alias = Some B ->
  typed empty (subst_types (replacing [B]) e) (instantiate A B) U.
Proof.
  intros T K choice. apply (proj1 typing_subst_types _ _ _ _ T).
  split; [now apply instantiates_one|now exists []].
Qed.

(** A closed term may be put under any binders. *)
Lemma typed_anywhere e A U : typed empty e A U -> forall G s, typed G e (subst s A) U.
Proof.
  intros T G s. rewrite <- (proj2 (typed_closed _ _ _ T) s). apply (proj1 typing_subst_types _ _ _ _ T).
  split; [apply instantiates_nil|now exists (variables G)].
Qed.

End AnyStore.
