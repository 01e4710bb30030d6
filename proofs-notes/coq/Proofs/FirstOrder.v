(** A closed type of kind [Type1] normalises to data, and one of kind [Type2] to a chain of arrows
    between data. *)

From Lozenge Require Export Normalisation.

Lemma under_nothing n : under n [] = repeat (Type1, None) n.
Proof.
  induction n as [|n IH]; [trivial|]. cbn [repeatedly]. rewrite IH. unfold declare. cbn.
  now rewrite map_repeat.
Qed.

Lemma neutral_is_no_operator n F : neutral F -> forall k k', ~ kinded (under n []) F (Operator k k').
Proof.
  induction 1 as [|F A _ IH]; intros k k'.
  - intros (? & ? & N%nth_error_In & S)%kinded_var. rewrite under_nothing in N.
    apply repeat_spec in N as [= -> _]. easy.
  - intros (? & K & _)%kinded_app. eapply IH, K.
Qed.

Lemma lam_is_not_proper D A i : ~ kinded D (TLam A) (Proper i).
Proof. now intros (? & ? & _ & ?)%kinded_lam. Qed.

Lemma below_type1 k : subkind k Type1 -> k = Type1.
Proof. inversion 1 as [[] ? L|]; cbn in L; trivial; lia. Qed.

Lemma below_type2 k : subkind k Type2 -> k = Type1 \/ k = Type2.
Proof. inversion 1 as [[] ? L|]; cbn in L; auto; lia. Qed.

Lemma node_of_type1 D f As : kinded D (Node f As) Type1 ->
  forms_data f = true /\ forall A, In A As -> kinded (under (Former.binders f) D) A Type1.
Proof.
  intros K. remember (Node f As) as X eqn:EX. remember Type1 as k eqn:Ek in K.
  induction K; try discriminate; try injection EX as <- <-; try injection Ek as ->; try easy.
  - destruct i, j; discriminate.
  - subst. auto using below_type1.
  - split; [trivial|]. now intros ? [<-|[]].
Qed.

(** This is where K-Product and K-Sum must refuse order 2. *)
Lemma node_of_type2 D f As : kinded D (Node f As) Type2 ->
  kinded D (Node f As) Type1 \/
  exists m A B, Node f As = Arrow m A B /\ kinded D A Type1 /\ kinded D B Type2.
Proof.
  remember (Node f As) as X eqn:EX. remember Type2 as k eqn:Ek.
  induction 1; try discriminate; try injection Ek as ->; subst; try easy.
  - right. exists m, A, B. destruct i, j; try discriminate; repeat split; trivial.
    eapply K_Sub; [eassumption|]. constructor. cbn. lia.
  - destruct (below_type2 k) as [->| ->]; auto.
Qed.

Lemma data_within n A : kinded (under n []) A Type1 -> exists N, simplifies_to A N /\ data n N.
Proof.
  intros K. pose proof (kinded_normalising _ _ _ K) as Nf. revert n K.
  induction Nf as [i|A _ _|F A Ne _ _ _ _|f As _ IH|A B R _ IH]; intros n K.
  - exists (TVar i). split; constructor. apply kinded_var in K as (? & ? & N & _).
    rewrite <- (Nat.add_0_r n), <- (length_under n []) at 1. apply nth_error_Some. congruence.
  - now apply lam_is_not_proper in K.
  - apply kinded_app in K as (? & K & _). now apply neutral_is_no_operator in K.
  - apply node_of_type1 in K as [is_data K]. rewrite repeatedly_add in K.
    destruct (Forall2_choice (fun A N => simplifies_to A N /\ data (Former.binders f + n) N) As)
      as [Ns parts]; [auto|].
    exists (Node f Ns). split.
    + apply simplifies_to_parts. apply (Forall2_impl_in _ _ _ _ parts). now intros ? ? _ [].
    + constructor; [trivial|]. now intros N (A & _ & _ & ?)%(Forall2_in_right _ _ _ parts).
  - apply head_simplifies in R. destruct (IH n) as (N & ? & ?); eauto using kinded_simplifies, simplify_more.
Qed.

Theorem type1_is_data A : kinded [] A Type1 -> exists N, simplifies_to A N /\ data 0 N.
Proof. apply (data_within 0). Qed.

Theorem type2_is_chain A :
  kinded [] A Type2 -> exists n N, arity A n /\ simplifies_to A N /\ chain n N.
Proof.
  intros K. induction (kinded_normalising _ _ _ K) as [i|A _ _|F A Ne _ _ _ _|f As _ IH|A B R _ IH].
  - apply kinded_var in K as (? & ? & N & _). now destruct i.
  - now apply lam_is_not_proper in K.
  - apply kinded_app in K as (? & K & _). now apply (neutral_is_no_operator 0) in K.
  - apply node_of_type2 in K as [K|(m & A & B & [= -> ->] & KA & KB)].
    + destruct (type1_is_data _ K) as (N & ? & ?), (node_of_type1 _ _ _ K) as [? _].
      exists 0, N. repeat split; auto using chain. apply arity_none. now destruct f.
    + destruct (type1_is_data _ KA) as (NA & ? & ?), (IH B) as (n & NB & ? & ? & ?); cbn; auto.
      exists (S n), (Arrow m NA NB). auto 8 using arity_arrow, chain_arrow, simplifies_to_parts.
  - pose proof (head_simplifies _ _ R). destruct IH as (n & N & ? & ? & ?);
      eauto 8 using kinded_simplifies, simplify_more, arity_reduce.
Qed.

(** These are normal forms. *)
Lemma data_is_normal n A : data n A -> forall B, ~ simplifies A B.
Proof. induction 1 as [|? ? ? _ _ IH]; inversion 1; subst. eapply IH; eauto using in_elt. Qed.

Lemma chain_is_normal n A : chain n A -> forall B, ~ simplifies A B.
Proof.
  induction 1 as [|m A B n DA _ IH]; [eauto using data_is_normal|].
  intros C S. inversion S as [| | | | |? before X Y after S' [E1 E2]].
  assert (In X [A; B]) as [<-|[<-|[]]] by (rewrite <- E2; apply in_elt).
  - eapply data_is_normal; eassumption.
  - eapply IH; eassumption.
Qed.

Lemma data_fixed n A : data n A -> forall s, fixes n s -> subst s A = A.
Proof. induction 1; intros s Fx; cbn; [auto|]. f_equal. apply map_id_in. auto using fixes_ups. Qed.

Lemma chain_closed n A : chain n A -> forall s, subst s A = A.
Proof.
  induction 1; intros s; [|cbn; repeat f_equal; trivial]; eauto using data_fixed, fixes_none.
Qed.

Lemma data_more n A : data n A -> forall m, n <= m -> data m A.
Proof.
  induction 1 as [|? ? ? ? _ IH]; intros m L; constructor; auto; [lia|]. intros. apply IH; [trivial|lia].
Qed.

(** Putting closed data in place of the variables from [k] on. *)
Lemma data_subst bound A : data bound A ->
  forall k s, fixes k s -> (forall i, k <= i < bound -> data 0 (s i)) -> data k (subst s A).
Proof.
  induction 1 as [bound i L|bound f As ? _ IH]; intros k s Fx closing; cbn.
  - destruct (le_lt_dec k i); [eapply data_more; [apply closing|]; lia|]. rewrite Fx; auto using data.
  - constructor; [trivial|]. intros ? (A & <- & I)%in_map_iff. apply IH; auto using fixes_ups.
    clear - closing. induction (Former.binders f) as [|n IH]; [trivial|]. intros [|i] L; [lia|]. cbn.
    assert (data 0 (ups n s i)) as D by (apply IH; lia).
    now rewrite shift_as_subst, (data_fixed _ _ D) by apply fixes_none.
Qed.

Lemma data_parts f As A : data 0 (Node f As) -> In A As -> data (Former.binders f) A.
Proof. inversion 1. rewrite <- (Nat.add_0_r (Former.binders f)). auto. Qed.

Lemma data_unfolding n i As A : data 0 (TRec n i As) -> In A As -> data 0 (unfolding n As A).
Proof.
  intros D I. eapply data_subst; [exact (data_parts _ _ _ D I)|apply fixes_none|]. intros j [_ L]. cbn in L.
  rewrite (replacing_nth _ _ (TRec n j As)); [invert D; now constructor|].
  apply (map_nth_error (fun j => TRec n j As)).
  rewrite (nth_error_nth' _ 0), seq_nth; now rewrite ?seq_length.
Qed.
