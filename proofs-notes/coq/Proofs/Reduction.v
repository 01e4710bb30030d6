(** Kinding survives reduction. *)

From Lozenge Require Export Orders Kinds.

Lemma kinded_var D n k : kinded D (TVar n) k -> exists k' alias, nth_error D n = Some (k', alias) /\
  subkind k' k.
Proof.
  remember (TVar n) as X eqn:E. induction 1; invert E; [eauto|].
  destruct IHkinded as (? & ? & ? & ?); eauto using subkind_trans.
Qed.

Lemma kinded_app D F A k : kinded D (TApp F A) k -> exists k', kinded D F (Operator k' k) /\ kinded D A k'.
Proof.
  remember (TApp F A) as X eqn:E. induction 1; invert E; [eauto|].
  destruct IHkinded as (? & ? & ?); eauto 6 using K_Sub, S_Arrow.
Qed.

Lemma kinded_lam D A k :
  kinded D (TLam A) k -> exists k1 k2, kinded (declare k1 None D) A k2 /\ subkind (Operator k1 k2) k.
Proof.
  remember (TLam A) as X eqn:E. induction 1; invert E; [eauto|].
  destruct IHkinded as (? & ? & ? & ?); eauto using subkind_trans.
Qed.

Lemma kind_is_inhabited k : forall D, exists A, kinded D A k.
Proof.
  induction k as [i|k1 _ k2 IH]; intros D.
  - exists TUnit. eapply K_Sub; constructor. destruct i; cbn; lia.
  - destruct (IH (declare k1 None D)). eauto using K_Abs.
Qed.

Lemma kinded_beta D A B k : kinded D (TApp (TLam A) B) k -> kinded D (instantiate A B) k.
Proof.
  intros (k' & (k1 & k2 & K & S)%kinded_lam & KB)%kinded_app. invert S.
  eapply K_Sub; [eapply kinded_instantiate|]; eauto using K_Sub.
Qed.

Lemma kinded_eta D F k k' :
  kinded (declare k None D) (TApp (shift F) (TVar 0)) k' -> kinded D F (Operator k k').
Proof.
  intros (k1 & K & (? & ? & [= <- _] & S)%kinded_var)%kinded_app.
  destruct (kind_is_inhabited k D) as [B KB]. rewrite <- (instantiate_shift F B).
  eapply K_Sub; [eapply kinded_instantiate|]; eauto using S_Arrow.
Qed.

Lemma simplifies_equal A B : simplifies A B -> forall D, equal D A B.
Proof. induction 1; auto using Q_Beta, Q_Eta, equal_lam, equal_app, equal_part. Qed.

Lemma simplifies_to_equal A B : simplifies_to A B -> forall D, equal D A B.
Proof. induction 1; eauto using equal_trans, simplifies_equal. Qed.

Lemma head_simplifies A B : head_reduces A B -> simplifies A B.
Proof. induction 1; auto using simplifies. Qed.

Lemma simplifies_node f As X : simplifies (Node f As) X ->
  exists Bs, X = Node f Bs /\ Forall2 (fun A B => A = B \/ simplifies A B) As Bs.
Proof. inversion 1. eexists. split; [trivial|]. apply Forall2_app; auto using Forall2_same. Qed.

Lemma sized_equal D As Bs : Forall2 (equal D) As Bs -> sized D As -> sized D Bs.
Proof.
  intros E [rank H]. exists rank. intros j B N. rewrite <- (Forall2_length _ _ _ E).
  destruct (Forall2_nth _ _ _ (Forall2_flip _ _ _ E) _ _ N) as (A & N' & ?), (H _ _ N') as (C & ? & ?).
  eauto using equal_trans, equal_sym.
Qed.

Theorem kinded_simplifies D A k : kinded D A k -> forall B, simplifies A B -> kinded D B k.
Proof.
  induction 1; intros X S; [..|eauto using K_Sub| |];
    try (apply simplifies_node in S as (Bs & -> & parts); pose proof (Forall2_length _ _ _ parts)).
  - invert parts. constructor.
  - easy.
  - inversion parts as [|? ? ? ? [<-|] rest]; inversion rest as [|? ? ? ? [<-|] none]; invert none;
      eauto using K_Arrow.
  - apply K_Product; [congruence|trivial|].
    intros B (A & I & [<-|])%(Forall2_in_right _ _ _ parts); eauto.
  - apply K_Sum; [congruence|trivial..|].
    intros B (A & I & [<-|])%(Forall2_in_right _ _ _ parts); eauto.
  - inversion parts as [|? ? ? ? [<-|] none]; invert none; auto using K_Forall.
  - invert S; auto using kinded_eta, K_Abs.
  - invert S; eauto using kinded_beta, K_App.
  - inversion parts as [|? ? ? ? [<-|] none]; invert none; auto using K_Held.
  - apply K_Rec; [congruence|trivial| |].
    + intros B (A & I & [<-|])%(Forall2_in_right _ _ _ parts); eauto.
    + eapply sized_equal; [|eassumption]. eapply Forall2_impl_in; [eassumption|].
      intros A B _ [<-|]; auto using simplifies_equal.
Qed.

Lemma simplifies_to_trans A B C : simplifies_to A B -> simplifies_to B C -> simplifies_to A C.
Proof. induction 1; eauto using simplifies_to. Qed.

Lemma simplifies_to_parts f As Bs : Forall2 simplifies_to As Bs -> simplifies_to (Node f As) (Node f Bs).
Proof.
  intros H. change (simplifies_to (Node f ([] ++ As)) (Node f ([] ++ Bs))). generalize (@nil ty).
  induction H as [|A B As Bs S _ IH]; intros before; [constructor|].
  specialize (IH (before ++ [B])). rewrite <- !app_assoc in IH.
  induction S; [trivial|]. eapply simplify_more; [apply simplify_part|]; eauto.
Qed.
