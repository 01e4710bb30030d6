(** Types that convert are equal. *)

From Lozenge Require Export Conversion ScopeFacts.

Lemma identical_same A : forall B, identical A B = true -> A = B.
Proof.
  induction A as [n|A IH|F A IHF IHA|f As IH] using ty_induction; intros [m|B|G B|g Bs]; try easy;
    cbn [identical].
  - now intros ->%Nat.eqb_eq.
  - now intros ->%IH.
  - now intros [->%IHF ->%IHA]%andb_prop.
  - destruct former_eq_dec as [<-|]; [|easy]. intros P. f_equal. revert Bs P.
    induction As as [|A As IHAs]; intros [|B Bs]; try easy. intros [P Ps]%andb_prop.
    f_equal; auto with datatypes.
Qed.

Lemma head_form_equal fuel T : forall A B, head_form fuel T A = Found B -> equal (types_of T) A B.
Proof.
  induction fuel as [|fuel IH]; cbn [head_form]; intros A B H; retrace; auto using equal_app.
  - eauto using equal_trans, definition_equal.
  - apply (equal_trans _ _ (TApp (TLam x) A2)); eauto using equal_app, equal_trans, Q_Beta.
Qed.

Lemma opened_equal D F : equal D F (TLam (opened F)).
Proof. destruct F; try apply equal_sym, Q_Eta; trivial. Qed.

Lemma equal_by_eta D F G : equal (under 1 D) (opened F) (opened G) -> equal D F G.
Proof.
  intros E%equal_lam. eapply equal_trans; [apply opened_equal|].
  eapply equal_trans; [exact E|apply equal_sym, opened_equal].
Qed.

Lemma convert_equal fuel : forall T A B u, convert fuel T A B = Found u -> equal (types_of T) A B.
Proof.
  induction fuel as [|fuel IH]; cbn [convert]; intros T A B u H; [easy|].
  destruct (identical A B) eqn:I; [now apply identical_same in I as ->|clear I].
  apply and_then_found in H as (A' & EA%head_form_equal & (B' & EB%head_form_equal & H)%and_then_found).
  apply (equal_trans _ _ _ _ EA), equal_sym, (equal_trans _ _ _ _ EB), equal_sym. clear EA EB.
  assert (eta : forall F G u, convert fuel (with_unnamed 1 T) (opened F) (opened G) = Found u ->
                equal (types_of T) F G) by (intros * C%IH; now apply equal_by_eta).
  destruct A' as [| | |f As], B' as [| | |g Bs]; try easy; eauto; retrace.
  - now erewrite (identical_same (TVar n)) by eassumption.
  - eauto using equal_app.
  - apply equal_parts. rewrite <- types_with_unnamed. eapply each_pair; [eassumption..|]. eauto.
Qed.
