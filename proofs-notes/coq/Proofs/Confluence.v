(** βη-reduction of types is confluent, kinded or not. So two types that are equal and have a former at
    the top have the same former, and equal parts. *)

From Lozenge Require Export Equality.

(** Any number of the redexes that are there, all at once. *)
Inductive parallel : ty -> ty -> Prop :=
| parallel_var n : parallel (TVar n) (TVar n)
| parallel_lam A A' : parallel A A' -> parallel (TLam A) (TLam A')
| parallel_app F F' A A' : parallel F F' -> parallel A A' -> parallel (TApp F A) (TApp F' A')
| parallel_node f As As' : Forall2 parallel As As' -> parallel (Node f As) (Node f As')
| parallel_beta A A' B B' :
    parallel A A' -> parallel B B' -> parallel (TApp (TLam A) B) (instantiate A' B')
| parallel_eta F F' : parallel F F' -> parallel (TLam (TApp (shift F) (TVar 0))) F'.

#[local] Hint Constructors parallel : core.

Lemma parallel_induction (P : ty -> ty -> Prop) :
  (forall n, P (TVar n) (TVar n)) ->
  (forall A A', P A A' -> P (TLam A) (TLam A')) ->
  (forall F F' A A', P F F' -> P A A' -> P (TApp F A) (TApp F' A')) ->
  (forall f As As', Forall2 P As As' -> P (Node f As) (Node f As')) ->
  (forall A A' B B', P A A' -> P B B' -> P (TApp (TLam A) B) (instantiate A' B')) ->
  (forall F F', P F F' -> P (TLam (TApp (shift F) (TVar 0))) F') ->
  forall A B, parallel A B -> P A B.
Proof.
  intros HV HL HA HN HB HE. fix IH 3. destruct 1 as [| | |f As As' parts| |].
  - apply HV.
  - now apply HL, IH.
  - apply HA; now apply IH.
  - apply HN. induction parts; constructor; [now apply IH|assumption].
  - apply HB; now apply IH.
  - now apply HE, IH.
Qed.

Lemma parallel_refl A : parallel A A.
Proof. induction A using ty_induction; auto using Forall2_same. Qed.

#[local] Hint Resolve parallel_refl : core.

Lemma parallel_equal A B : parallel A B -> forall D, equal D A B.
Proof.
  induction 1 using parallel_induction; intros D; eauto using equal_lam, equal_app.
  - apply equal_parts. eapply Forall2_impl_in; eauto.
  - eapply equal_trans; [|apply Q_Beta]. auto using equal_lam, equal_app.
  - eauto using equal_trans, Q_Eta.
Qed.

Lemma parallel_rename A B : parallel A B -> forall r, parallel (rename r A) (rename r B).
Proof.
  induction 1 using parallel_induction; intros r; cbn [rename keep];
    rewrite ?rename_instantiate, ?rename_shift; auto.
  apply parallel_node, Forall2_map. eapply Forall2_impl_in; eauto.
Qed.

Lemma parallel_subst A B : parallel A B ->
  forall s s', (forall n, parallel (s n) (s' n)) -> parallel (subst s A) (subst s' B).
Proof.
  assert (lift : forall k s s', (forall n, parallel (s n) (s' n)) ->
                 forall n, parallel (ups k s n) (ups k s' n)).
  { intros k s s' P. induction k; [trivial|]. intros [|n]; cbn; auto using parallel_rename. }
  pose proof (lift 1) as lift_once. cbn in lift_once.
  induction 1 using parallel_induction; intros s s' P; cbn [subst up];
    rewrite ?subst_instantiate, ?subst_shift; auto.
  apply parallel_node, Forall2_map. eapply Forall2_impl_in; eauto.
Qed.

Lemma parallel_instantiate A A' B B' :
  parallel A A' -> parallel B B' -> parallel (instantiate A B) (instantiate A' B').
Proof. intros. apply parallel_subst; [trivial|]. now intros []. Qed.

(** Reduction brings in no variable. *)
Lemma parallel_agrees A B : parallel A B -> forall s s', subst s A = subst s' A -> subst s B = subst s' B.
Proof.
  induction 1 as [| | |f As As' parts| |] using parallel_induction; intros s s' E; [trivial|..];
    cbn [subst] in *; injection E; intros; rewrite ?subst_instantiate, ?subst_shift in *;
    try solve [f_equal; auto].
  - f_equal. clear E. induction parts; cbn in *; [trivial|]. injection H. intros. f_equal; auto.
  - now rewrite (IHparallel (up s) (up s')), (IHparallel0 s s').
  - auto using shift_injective.
Qed.

Lemma parallel_from_shifted F G : parallel (shift F) G -> exists F', G = shift F' /\ parallel F F'.
Proof.
  intros P. exists (instantiate G TUnit). split.
  - set (s := fun n => shift (replacing [TUnit] n)).
    rewrite (rename_subst _ _ _ s), <- (subst_id G TVar) at 1 by trivial.
    apply (parallel_agrees _ _ P). now rewrite !(subst_rename F _ _ (fun n => TVar (S n))).
  - rewrite <- (instantiate_shift F TUnit). now apply parallel_instantiate.
Qed.

Definition diamond (A : ty) : Prop :=
  forall B C, parallel A B -> parallel A C -> exists D, parallel B D /\ parallel C D.

(** An η-redex, against a reduction of its body. *)
Lemma diamond_eta F B C :
  diamond F -> parallel F B -> parallel (TApp (shift F) (TVar 0)) C ->
  exists D, parallel B D /\ parallel (TLam C) D.
Proof.
  intros IH PB PC. inversion PC as [| |? G ? X PG PX| |A A' ? X PA PX E|]; subst; invert PX.
  - apply parallel_from_shifted in PG as (F' & -> & P). destruct (IH _ _ PB P) as (D & ? & ?). eauto.
  - apply parallel_lam in PA. rewrite E in PA.
    apply parallel_from_shifted in PA as ([|M| |] & [= ->] & P).
    rewrite instantiate_own_variable. auto.
Qed.

(** A β-redex, against a reduction of its two sides. *)
Lemma diamond_beta A B A1 B1 L B2 :
  diamond A -> diamond B -> parallel A A1 -> parallel B B1 -> parallel (TLam A) L -> parallel B B2 ->
  exists D, parallel (instantiate A1 B1) D /\ parallel (TApp L B2) D.
Proof.
  intros IHA IHB PA PB1 PL PB2. destruct (IHB _ _ PB1 PB2) as (B3 & ? & ?).
  inversion PL as [|? A2 PA2| | | |F ? PF]; subst.
  - destruct (IHA _ _ PA PA2) as (A3 & ? & ?). eauto using parallel_instantiate.
  - destruct (IHA _ (TApp (shift L) (TVar 0)) PA) as (A3 & ? & P); [auto using parallel_rename|].
    exists (instantiate A3 B3). split; [now apply parallel_instantiate|].
    apply (parallel_instantiate _ _ B2 B3) in P; [|trivial]. cbn [subst] in P.
    now rewrite instantiate_shift in P.
Qed.

Lemma diamond_parts As : (forall A, In A As -> diamond A) ->
  forall Bs Cs, Forall2 parallel As Bs -> Forall2 parallel As Cs ->
  exists Ds, Forall2 parallel Bs Ds /\ Forall2 parallel Cs Ds.
Proof.
  induction As as [|A As IH]; intros H Bs Cs PB PC; invert PB; invert PC; [eauto|].
  destruct (H A (or_introl eq_refl) y y0) as (D & ? & ?); trivial.
  destruct IH with l' l'0 as (Ds & ? & ?); cbn in *; eauto.
Qed.

Fixpoint size (A : ty) : nat :=
  match A with
  | TVar _ => 1
  | TLam A => S (size A)
  | TApp F A => S (size F + size A)
  | Node _ As => S (list_sum (map size As))
  end.

Lemma size_rename A : forall r, size (rename r A) = size A.
Proof.
  induction A using ty_induction; intros r; cbn -[list_sum]; auto.
  rewrite map_map. do 2 f_equal. apply map_ext_in. auto.
Qed.

Lemma size_part A As : In A As -> size A <= list_sum (map size As).
Proof. intros (before & after & ->)%in_split. rewrite map_app, list_sum_app. cbn. lia. Qed.

Lemma parallel_diamond A : diamond A.
Proof.
  induction A as [A IH] using (induction_ltof1 _ size). unfold ltof in IH.
  assert (swap : forall B C, (exists D, parallel B D /\ parallel C D) ->
                             exists D, parallel C D /\ parallel B D) by firstorder.
  assert (smaller : forall X, size X < size A -> diamond X) by exact IH. clear IH.
  Local Ltac is_smaller smaller := apply smaller; cbn; rewrite ?size_rename; lia.
  intros B C PB PC. destruct PB as [|A A1 P1|F F1 A A1 PF1 P1|f As As1 P1|A A1 B B1 P1 PB1|F F1 P1].
  - eauto.
  - inversion PC as [|? A2 P2| | | |F ? P2]; subst.
    + edestruct (smaller A) with A1 A2 as (D & ? & ?); eauto.
    + apply swap, (diamond_eta F); trivial. is_smaller smaller.
  - inversion PC as [| |? F2 ? A2 PF2 P2| |M M2 ? A2 PM P2|]; subst.
    + edestruct (smaller F) with F1 F2 as (? & ? & ?), (smaller A) with A1 A2 as (? & ? & ?);
        cbn; eauto; lia.
    + apply swap, (diamond_beta M A); trivial; is_smaller smaller.
  - inversion PC as [| | |? ? As2 P2| |]; subst.
    destruct (diamond_parts As) with As1 As2 as (? & ? & ?); eauto.
    intros A I%size_part. apply smaller. cbn -[list_sum]. lia.
  - inversion PC as [| |? F2 ? B2 PF2 P2| |? A2 ? B2 P2 PB2|]; subst.
    + apply (diamond_beta A B); trivial; is_smaller smaller.
    + edestruct (smaller A) with A1 A2 as (? & ? & ?), (smaller B) with B1 B2 as (? & ? & ?);
        cbn; eauto using parallel_instantiate; lia.
  - assert (diamond F) by is_smaller smaller.
    inversion PC as [|? A2 P2| | | |F' ? P2 E]; subst; [eauto using diamond_eta|].
    apply shift_injective in E as ->. auto.
Qed.

Inductive parallels : ty -> ty -> Prop :=
| parallels_refl A : parallels A A
| parallels_step A B C : parallel A B -> parallels B C -> parallels A C.

#[local] Hint Constructors parallels : core.

Lemma parallels_trans A B C : parallels A B -> parallels B C -> parallels A C.
Proof. induction 1; eauto. Qed.

Lemma parallels_strip A C : parallels A C ->
  forall B, parallel A B -> exists D, parallels B D /\ parallel C D.
Proof.
  induction 1 as [|A A' C P _ IH]; intros B PB; [eauto|].
  destruct (parallel_diamond _ _ _ P PB) as (X & PX & ?), (IH _ PX) as (? & ? & ?). eauto.
Qed.

Definition meet (A B : ty) : Prop := exists C, parallels A C /\ parallels B C.

Lemma parallels_confluent A B : parallels A B -> forall C, parallels A C -> meet B C.
Proof.
  induction 1 as [|A A' B P _ IH]; intros C PC; [exists C; auto|].
  destruct (parallels_strip _ _ PC _ P) as (X & PX & ?), (IH _ PX) as (Y & ? & ?). exists Y. eauto.
Qed.

Lemma meet_trans A B C : meet A B -> meet B C -> meet A C.
Proof.
  intros (X & ? & BX) (Y & BY & ?). destruct (parallels_confluent _ _ BX _ BY) as (Z & ? & ?).
  exists Z. eauto using parallels_trans.
Qed.

Lemma meet_within (context : ty -> ty) :
  (forall A B, parallel A B -> parallel (context A) (context B)) ->
  forall A B, meet A B -> meet (context A) (context B).
Proof.
  intros H A B (C & PA & PB). exists (context C).
  split; [clear PB; induction PA|clear PA; induction PB]; eauto.
Qed.

Theorem church_rosser D A B : equal D A B -> no_aliases D -> meet A B.
Proof.
  assert (one : forall A B, parallel A B -> meet A B) by (intros ? X ?; exists X; eauto).
  induction 1; intros N; auto.
  - now apply N in H.
  - firstorder.
  - eauto using meet_trans.
  - apply (meet_within TLam); auto using (no_aliases_under 1).
  - apply meet_trans with (TApp G A); [apply (meet_within (fun F => TApp F A))|apply meet_within]; auto.
  - apply (meet_within (fun A => Node f (before ++ A :: after))); auto.
    intros. apply parallel_node, Forall2_app; auto using Forall2_same.
Qed.

Lemma parallels_node f As C : parallels (Node f As) C ->
  exists Cs, C = Node f Cs /\ Forall2 (fun A B => forall D, equal D A B) As Cs.
Proof.
  remember (Node f As) as X eqn:E. intros P. revert As E.
  induction P as [|A B C P _ IH]; intros As ->; [eauto using Forall2_same|].
  inversion P as [| | |? ? Bs parts| |]; subst. destruct (IH _ eq_refl) as (Cs & -> & rest).
  exists Cs. split; [trivial|]. clear - parts rest. revert Cs rest.
  induction parts; inversion 1; eauto using equal_trans, parallel_equal.
Qed.

Theorem equal_nodes f g As Bs :
  equal [] (Node f As) (Node g Bs) -> f = g /\ Forall2 (fun A B => forall D, equal D A B) As Bs.
Proof.
  intros (C & PA & PB)%church_rosser; trivial.
  apply parallels_node in PA as (Cs & -> & left), PB as (? & [= <- <-] & right). split; [trivial|].
  revert Bs right. induction left; inversion 1; eauto using equal_trans, equal_sym.
Qed.
