(** Type equality is a congruence, and survives substitution. *)

From Lozenge Require Export Kinding Substitution.

#[export] Hint Resolve equal_refl : core.

Lemma equal_parts D f As Bs :
  Forall2 (equal (under (Former.binders f) D)) As Bs -> equal D (Node f As) (Node f Bs).
Proof.
  intros H. change (equal D (Node f ([] ++ As)) (Node f ([] ++ Bs))). generalize (@nil ty).
  induction H as [|A B As Bs E _ IH]; intros before; [trivial|].
  eapply equal_trans; [apply equal_part, E|].
  specialize (IH (before ++ [B])). now rewrite <- !app_assoc in IH.
Qed.

Lemma equal_arrow D m A A' B B' : equal D A A' -> equal D B B' -> equal D (Arrow m A B) (Arrow m A' B').
Proof. intros. apply equal_parts. auto. Qed.

Lemma declared k alias D n k' alias' :
  nth_error (declare k alias D) n = Some (k', alias') <->
  exists original, nth_error ((k, alias) :: D) n = Some (k', original) /\ alias' = option_map shift original.
Proof.
  unfold declare. rewrite nth_error_map. destruct (nth_error _ n) as [[]|]; cbn.
  - split; [intros [= <- <-]; eauto|now intros (? & [= <- <-] & ->)].
  - split; [easy|now intros (? & ? & _)].
Qed.

Lemma declared_before k alias D n k' alias' :
  nth_error D n = Some (k', alias') ->
  nth_error (declare k alias D) (S n) = Some (k', option_map shift alias').
Proof. intros. apply declared. eauto. Qed.

(** Under [s], each alias of [D] is still equal to its definition. *)
Definition respects (D D' : type_context) (s : nat -> ty) : Prop :=
  forall n k A, nth_error D n = Some (k, Some A) -> equal D' (s n) (subst s A).

(** One induction serves for renamings and then, with that result, for all substitutions. *)
Lemma equal_subst_among (P : type_context -> type_context -> (nat -> ty) -> Prop) :
  (forall D D' s, P D D' s -> respects D D' s) ->
  (forall D D' s, P D D' s -> P (under 1 D) (under 1 D') (up s)) ->
  forall D A B, equal D A B -> forall D' s, P D D' s -> equal D' (subst s A) (subst s B).
Proof.
  intros aliases lift. induction 1; intros D' s HP; cbn [subst]; eauto using equal.
  - eapply aliases; eassumption.
  - rewrite subst_instantiate. apply Q_Beta.
  - rewrite subst_shift. apply Q_Eta.
  - rewrite !map_app. apply equal_part, IHequal. clear - HP lift.
    induction (Former.binders f); [trivial|now apply lift].
Qed.

Definition keeps_aliases (D D' : type_context) (s : nat -> ty) : Prop :=
  forall n k A, nth_error D n = Some (k, Some A) ->
  exists m k', s n = TVar m /\ nth_error D' m = Some (k', Some (subst s A)).

Lemma equal_renamed D D' s A B : keeps_aliases D D' s -> equal D A B -> equal D' (subst s A) (subst s B).
Proof.
  intros K E. refine (equal_subst_among keeps_aliases _ _ D A B E D' s K); clear; intros D D' s K n k A N.
  - destruct (K _ _ _ N) as (m & k' & -> & N'). eauto using Q_Alias.
  - apply declared in N as ([A'|] & N & [= ->]). destruct n as [|n]; [easy|].
    destruct (K _ _ _ N) as (m & k' & E & N'). exists (S m), k'. rewrite subst_shift. cbn [up]. rewrite E.
    split; [trivial|]. now apply (declared_before _ _ _ _ _ _ N').
Qed.

Lemma shift_as_subst A : shift A = subst (fun n => TVar (S n)) A.
Proof. now apply rename_as_subst. Qed.

Lemma equal_shift k alias D A B : equal D A B -> equal (declare k alias D) (shift A) (shift B).
Proof.
  rewrite !shift_as_subst. apply equal_renamed. intros n k' C N. exists (S n), k'.
  rewrite <- shift_as_subst. split; [trivial|]. now apply (declared_before _ _ _ _ _ _ N).
Qed.

Lemma respects_up k k' alias D D' s :
  respects D D' s -> respects (declare k alias D) (declare k' (option_map (subst s) alias) D') (up s).
Proof.
  intros R n k0 A N. apply declared in N as ([A'|] & N & [= ->]). rewrite subst_shift. destruct n as [|n].
  - injection N as -> ->. now eapply Q_Alias.
  - eapply equal_shift, R, N.
Qed.

Lemma equal_subst D D' s A B : respects D D' s -> equal D A B -> equal D' (subst s A) (subst s B).
Proof.
  intros R E. refine (equal_subst_among respects _ _ D A B E D' s R); [trivial|].
  intros. now apply (respects_up _ _ None).
Qed.

Lemma respects_ups n D D' s : respects D D' s -> respects (under n D) (under n D') (ups n s).
Proof. intros R. induction n; [trivial|now apply (respects_up _ _ None)]. Qed.

(** Equality does not look at kinds. *)
Lemma equal_any_kind k k' alias D A B : equal (declare k alias D) A B -> equal (declare k' alias D) A B.
Proof.
  intros E. rewrite <- (subst_id A TVar), <- (subst_id B TVar) by trivial.
  revert E. apply equal_subst. intros n k0 C N. rewrite subst_id by trivial.
  destruct n; [injection N as _ N; eapply Q_Alias; cbn; now rewrite N|eapply Q_Alias, N].
Qed.

Definition no_aliases (D : type_context) : Prop := forall n k A, nth_error D n <> Some (k, Some A).

Lemma no_aliases_nil : no_aliases [].
Proof. now intros []. Qed.

Lemma no_aliases_under n D : no_aliases D -> no_aliases (under n D).
Proof.
  intros H. induction n as [|n IH]; [trivial|]. intros i k A N.
  apply declared in N as ([A'|] & N & [=]). destruct i; [easy|]. eapply IH, N.
Qed.

Lemma respects_no_aliases D D' s : no_aliases D -> respects D D' s.
Proof. intros H n k A N. now apply H in N. Qed.

#[export] Hint Resolve no_aliases_nil no_aliases_under respects_no_aliases : core.

Lemma equal_substitutions A : forall D s s',
  (forall n, equal D (s n) (s' n)) -> equal D (subst s A) (subst s' A).
Proof.
  assert (lift : forall k D s s', (forall n, equal D (s n) (s' n)) ->
                 forall n, equal (under k D) (ups k s n) (ups k s' n)).
  { intros k D s s' E. induction k; [trivial|]. intros [|n]; [trivial|]. now apply equal_shift. }
  induction A as [n|A IH|F A IHF IHA|f As IH] using ty_induction; intros D s s' E; cbn [subst].
  - trivial.
  - now apply equal_lam, IH, (lift 1).
  - apply equal_app; auto.
  - apply equal_parts, Forall2_map, Forall2_same. auto.
Qed.
