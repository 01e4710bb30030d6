(** The algebra of renaming and substitution in types. Substitutions are compared point by point, so
    nothing needs functional extensionality. *)

From Lozenge Require Export Types Lists.

Ltac invert H := inversion H; subst; clear H.

Lemma ty_induction (P : ty -> Prop) :
  (forall n, P (TVar n)) -> (forall A, P A -> P (TLam A)) ->
  (forall F A, P F -> P A -> P (TApp F A)) ->
  (forall f As, (forall A, In A As -> P A) -> P (Node f As)) -> forall A, P A.
Proof.
  intros HV HL HA HN. fix IH 1. intros [n|A|F A|f As].
  - apply HV.
  - apply HL, IH.
  - apply HA; apply IH.
  - apply HN, Forall_forall. induction As; constructor; [apply IH|assumption].
Qed.

Notation keeps n r := (repeatedly n keep r).
Notation ups n s := (repeatedly n up s).

Lemma repeatedly_add {X} (f : X -> X) n m x : repeatedly n f (repeatedly m f x) = repeatedly (n + m) f x.
Proof. induction n; cbn; congruence. Qed.

(** The four laws of composition have one proof: by cases on the type, given the law under a binder. *)
Local Ltac by_structure lift :=
  let A := fresh "A" in
  intros A; induction A as [n|A IH|F A IHF IHA|f As IH] using ty_induction; intros; cbn;
  [ auto
  | f_equal; apply IH, (lift 1); assumption
  | f_equal; auto
  | f_equal; rewrite ?map_map; apply map_ext_in; intros; apply IH, lift; assumption ].

Lemma keeps_keeps k r r' r'' :
  (forall n, r (r' n) = r'' n) -> forall n, keeps k r (keeps k r' n) = keeps k r'' n.
Proof. intros E. induction k; [trivial|]. intros [|n]; cbn; auto. Qed.

Lemma rename_rename : forall A r r' r'',
  (forall n, r (r' n) = r'' n) -> rename r (rename r' A) = rename r'' A.
Proof. by_structure keeps_keeps. Qed.

Lemma rename_shift r A : rename (keep r) (shift A) = shift (rename r A).
Proof. now rewrite !(rename_rename _ _ _ (fun n => S (r n))). Qed.

Lemma ups_keeps k s r s' : (forall n, s (r n) = s' n) -> forall n, ups k s (keeps k r n) = ups k s' n.
Proof. intros E. induction k; [trivial|]. intros [|n]; cbn; now rewrite ?IHk. Qed.

Lemma subst_rename : forall A s r s', (forall n, s (r n) = s' n) -> subst s (rename r A) = subst s' A.
Proof. by_structure ups_keeps. Qed.

Lemma keeps_ups k r s s' :
  (forall n, rename r (s n) = s' n) -> forall n, rename (keeps k r) (ups k s n) = ups k s' n.
Proof. intros E. induction k; [trivial|]. intros [|n]; cbn; now rewrite ?rename_shift, ?IHk. Qed.

Lemma rename_subst : forall A r s s',
  (forall n, rename r (s n) = s' n) -> rename r (subst s A) = subst s' A.
Proof. by_structure keeps_ups. Qed.

Lemma subst_shift s A : subst (up s) (shift A) = shift (subst s A).
Proof.
  now rewrite (subst_rename _ _ _ (fun n => shift (s n))), (rename_subst _ _ _ (fun n => shift (s n))).
Qed.

Lemma ups_ups k s s' s'' :
  (forall n, subst s (s' n) = s'' n) -> forall n, subst (ups k s) (ups k s' n) = ups k s'' n.
Proof. intros E. induction k; [trivial|]. intros [|n]; cbn; now rewrite ?subst_shift, ?IHk. Qed.

Lemma subst_subst : forall A s s' s'',
  (forall n, subst s (s' n) = s'' n) -> subst s (subst s' A) = subst s'' A.
Proof. by_structure ups_ups. Qed.

Lemma ups_renaming k r s : (forall n, TVar (r n) = s n) -> forall n, TVar (keeps k r n) = ups k s n.
Proof. intros E. induction k; [trivial|]. intros [|n]; cbn; now rewrite <- ?IHk. Qed.

Lemma rename_as_subst : forall A r s, (forall n, TVar (r n) = s n) -> rename r A = subst s A.
Proof. by_structure ups_renaming. Qed.

Lemma ups_ext k s s' : (forall n, s n = s' n) -> forall n, ups k s n = ups k s' n.
Proof. intros E. induction k; [trivial|]. intros [|n]; cbn; now rewrite ?IHk. Qed.

Lemma subst_ext : forall A s s', (forall n, s n = s' n) -> subst s A = subst s' A.
Proof. by_structure ups_ext. Qed.

(** [s] leaves the first [bound] variables as they are. *)
Definition fixes (bound : nat) (s : nat -> ty) : Prop := forall n, n < bound -> s n = TVar n.

Lemma fixes_none s : fixes 0 s.
Proof. intros n L. lia. Qed.

Lemma fixes_ups k bound s : fixes bound s -> fixes (k + bound) (ups k s).
Proof. intros E. induction k; [trivial|]. intros [|n] L; cbn; [trivial|]. now rewrite IHk by lia. Qed.

Lemma subst_id A : forall s, (forall n, s n = TVar n) -> subst s A = A.
Proof.
  assert (lift : forall k s, (forall n, s n = TVar n) -> forall n, ups k s n = TVar n).
  { intros k s E n. apply (fixes_ups k (S n)); [now intros ? _|lia]. }
  induction A as [n|A IH|F A IHF IHA|f As IH] using ty_induction; intros s E; cbn.
  - trivial.
  - f_equal. now apply IH, (lift 1).
  - f_equal; auto.
  - f_equal. apply map_id_in. auto.
Qed.

Lemma instantiate_shift A B : instantiate (shift A) B = A.
Proof. rewrite (subst_rename _ _ _ TVar) by trivial. now apply subst_id. Qed.

Lemma instantiate_own_variable A : instantiate (rename (keep S) A) (TVar 0) = A.
Proof. rewrite (subst_rename _ _ _ TVar) by now intros []. now apply subst_id. Qed.

Lemma subst_replacing s Bs A :
  subst s (subst (replacing Bs) A) = subst (replacing (map (subst s) Bs)) (subst (ups (length Bs) s) A).
Proof.
  rewrite (subst_subst _ _ _ (fun n => subst s (replacing Bs n))) by trivial.
  symmetry. apply subst_subst. induction Bs as [|B Bs IH]; [intros; now apply subst_id|].
  intros [|n]; [trivial|]. cbn [length repeatedly up]. etransitivity; [|apply IH].
  now apply subst_rename.
Qed.

Lemma subst_instantiate s A B : subst s (instantiate A B) = instantiate (subst (up s) A) (subst s B).
Proof. apply subst_replacing. Qed.

Lemma rename_instantiate r A B :
  rename r (instantiate A B) = instantiate (rename (keep r) A) (rename r B).
Proof.
  rewrite !(rename_as_subst _ r (fun n => TVar (r n))), subst_instantiate by trivial.
  f_equal. symmetry. now apply rename_as_subst, (ups_renaming 1).
Qed.

Lemma subst_unfolding s n As A :
  subst s (unfolding n As A) = unfolding n (map (subst (ups n s)) As) (subst (ups n s) A).
Proof. unfold unfolding. now rewrite subst_replacing, map_length, seq_length, map_map. Qed.

Lemma replacing_nth Bs n B : nth_error Bs n = Some B -> replacing Bs n = B.
Proof. revert n. induction Bs; intros [|n]; cbn; try congruence; auto. Qed.

Lemma shift_injective A B : shift A = shift B -> A = B.
Proof. intros E. now rewrite <- (instantiate_shift A TUnit), E, instantiate_shift. Qed.
