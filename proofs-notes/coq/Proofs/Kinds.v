(** Subkinding is a preorder, and kinding survives substitution. *)

From Lozenge Require Export Equality.

Lemma subkind_refl k : subkind k k.
Proof. induction k; now constructor. Qed.

Lemma subkind_trans k2 : forall k1 k3, subkind k1 k2 -> subkind k2 k3 -> subkind k1 k3.
Proof. induction k2; intros k1 k3 L R; invert L; invert R; constructor; [lia|auto..]. Qed.

#[export] Hint Resolve subkind_refl : core.

Lemma exposed_rename A : forall r n, exposed n (rename r A) -> exists m, exposed m A /\ r m = n.
Proof.
  assert (lift : forall k r m n, keeps k r m = k + n -> exists m', m = k + m' /\ r m' = n).
  { induction k as [|k IH]; intros r m n E; [now exists m|]. destruct m; invert E.
    destruct (IH _ _ _ H0) as (m' & -> & <-). now exists m'. }
  induction A as [i|A IH|F A IHF IHA|f As IH] using ty_induction; intros r n X; invert X.
  - eauto using exposed.
  - edestruct IH as (m & X & E); [eassumption|]. apply (lift 1) in E as (m' & -> & <-). eauto using exposed.
  - edestruct IHF as (m & X & E); eauto using exposed.
  - edestruct IHA as (m & X & E); eauto using exposed.
  - apply in_map_iff in H3 as (B & <- & I). edestruct IH as (m & X & E); [eassumption..|].
    apply lift in E as (m' & -> & <-). eauto using exposed.
Qed.

Lemma exposed_ups k s : forall m n, exposed n (ups k s m) ->
  (m = n /\ n < k) \/ exists m' n', m = k + m' /\ n = k + n' /\ exposed n' (s m').
Proof.
  induction k as [|k IH]; intros m n X; [right; now exists m, n|]. destruct m as [|m]; cbn in X.
  - invert X. left. lia.
  - apply exposed_rename in X as (i & X & <-). destruct (IH _ _ X) as [?|(m' & n' & -> & -> & X')].
    + left. lia.
    + right. now exists m', n'.
Qed.

(** Nothing takes a type out of a cell, so a substitution exposes only what it brings. *)
Lemma exposed_subst A : forall s n, exposed n (subst s A) -> exists m, exposed m A /\ exposed n (s m).
Proof.
  assert (lift : forall k s m n, exposed (k + n) (ups k s m) -> exists m', m = k + m' /\ exposed n (s m')).
  { intros k s m n X. apply exposed_ups in X as [?|(m' & n' & -> & E & X)]; [lia|].
    replace n with n' by lia. eauto. }
  induction A as [i|A IH|F A IHF IHA|f As IH] using ty_induction; intros s n X; [eauto using exposed|..];
    invert X.
  - edestruct IH as (m & X & E); [eassumption|]. apply (lift 1) in E as (m' & -> & E). eauto using exposed.
  - edestruct IHF as (m & X & E); eauto using exposed.
  - edestruct IHA as (m & X & E); eauto using exposed.
  - apply in_map_iff in H3 as (B & <- & I). edestruct IH as (m & X & E); [eassumption..|].
    apply lift in E as (m' & -> & E). eauto using exposed.
Qed.

Lemma sized_subst D D' s As :
  respects D D' s -> sized (under (length As) D) As ->
  sized (under (length As) D') (map (subst (ups (length As) s)) As).
Proof.
  intros R [rank H]. exists rank. intros j A' N. apply nth_error_map_some in N as (A & N & ->).
  destruct (H _ _ N) as (B & E & lower). exists (subst (ups (length As) s) B). split.
  - eapply equal_subst; [apply respects_ups|]; eassumption.
  - rewrite map_length. intros i L X. apply exposed_subst in X as (m & X & X').
    apply exposed_ups in X' as [[-> _]|(? & ? & _ & -> & _)]; [auto|lia].
Qed.

(** [s] gives each variable of [D] a type of its kind in [D'], and respects its aliases. *)
Definition instantiates (D D' : type_context) (s : nat -> ty) : Prop :=
  respects D D' s /\ forall n k alias, nth_error D n = Some (k, alias) -> kinded D' (s n) k.

Lemma kinded_subst_among (P : type_context -> type_context -> (nat -> ty) -> Prop) :
  (forall D D' s, P D D' s -> instantiates D D' s) ->
  (forall k D D' s, P D D' s -> P (declare k None D) (declare k None D') (up s)) ->
  forall D A k, kinded D A k -> forall D' s, P D D' s -> kinded D' (subst s A) k.
Proof.
  intros sound lift. induction 1; intros D' s HP; cbn [subst map Former.binders repeatedly];
    eauto using kinded.
  - eapply sound; eassumption.
  - apply K_Product; rewrite ?map_length; trivial. intros ? (A & <- & I)%in_map_iff. auto.
  - apply K_Sum; rewrite ?map_length; trivial. intros ? (A & <- & I)%in_map_iff. auto.
  - subst n. apply K_Rec; rewrite ?map_length; trivial.
    + intros ? (A & <- & I)%in_map_iff. apply H2; trivial. clear - HP lift.
      induction (length As); [trivial|now apply lift].
    + eapply sized_subst; [eapply sound|]; eassumption.
Qed.

Definition renames (D D' : type_context) (s : nat -> ty) : Prop :=
  forall n k alias, nth_error D n = Some (k, alias) ->
  exists m, s n = TVar m /\ nth_error D' m = Some (k, option_map (subst s) alias).

Lemma renames_instantiates D D' s : renames D D' s -> instantiates D D' s.
Proof.
  intros R. split; intros n k A N; destruct (R _ _ _ N) as (m & -> & N'); eauto using Q_Alias, K_Var.
Qed.

Lemma renames_shift k alias D : renames D (declare k alias D) (fun n => TVar (S n)).
Proof.
  intros n k' alias' N. exists (S n). split; [trivial|]. rewrite (declared_before _ _ _ _ _ _ N).
  destruct alias'; cbn; now rewrite ?shift_as_subst.
Qed.

Lemma kinded_shift k alias D A k' : kinded D A k' -> kinded (declare k alias D) (shift A) k'.
Proof.
  intros K. rewrite shift_as_subst.
  refine (kinded_subst_among renames renames_instantiates _ _ _ _ K _ _ (renames_shift _ _ _)).
  clear. intros k D D' s R n k' alias N. apply declared in N as (original & N & ->). destruct n as [|n].
  - injection N as <- <-. now exists 0.
  - destruct (R _ _ _ N) as (m & E & N'). exists (S m). cbn [up]. rewrite E. split; [trivial|].
    rewrite (declared_before _ _ _ _ _ _ N'). destruct original; cbn; now rewrite ?subst_shift.
Qed.

Lemma instantiates_up k alias D D' s :
  instantiates D D' s -> instantiates (declare k alias D) (declare k (option_map (subst s) alias) D') (up s).
Proof.
  intros [R K]. split; [now apply respects_up|].
  intros n k' alias' N. apply declared in N as (original & N & _). destruct n as [|n].
  - injection N as <- _. now eapply K_Var.
  - eapply kinded_shift, K, N.
Qed.

Theorem kinded_subst D D' s A k : instantiates D D' s -> kinded D A k -> kinded D' (subst s A) k.
Proof.
  intros I K. refine (kinded_subst_among instantiates _ _ _ _ _ K _ _ I); [trivial|].
  intros. now apply (instantiates_up _ None).
Qed.

Lemma instantiates_nil D s : instantiates [] D s.
Proof. split; now intros []. Qed.

Lemma instantiates_one D B k alias :
  kinded D B k -> alias = None \/ alias = Some B -> instantiates (declare k alias D) D (replacing [B]).
Proof.
  intros K choice. split; intros n k' A N; apply declared in N as (original & N & E).
  - destruct original; invert E. rewrite instantiate_shift. destruct n; [|eapply Q_Alias, N].
    injection N as _ ->. now destruct choice as [[=]|[= ->]].
  - destruct n; [now injection N as <- _|eapply K_Var, N].
Qed.

Lemma kinded_instantiate D A B k k' :
  kinded (declare k None D) A k' -> kinded D B k -> kinded D (instantiate A B) k'.
Proof. eauto using kinded_subst, instantiates_one. Qed.

Lemma length_declare k alias D : length (declare k alias D) = S (length D).
Proof. apply map_length. Qed.

Lemma length_under n D : length (under n D) = n + length D.
Proof. induction n; [trivial|]. cbn [repeatedly]. rewrite length_declare. lia. Qed.

(** A well-kinded type has no variables but those of its context. *)
Lemma kinded_fixed D A k : kinded D A k -> forall s, fixes (length D) s -> subst s A = A.
Proof.
  induction 1; intros s Fx; cbn; [|apply Fx, nth_error_Some; congruence|..];
    rewrite ?length_declare, ?length_under in *; auto;
    try (f_equal; apply map_id_in); repeat f_equal; auto using fixes_ups, (fixes_ups 1).
Qed.
