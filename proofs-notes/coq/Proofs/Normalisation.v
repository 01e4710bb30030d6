(** A well-kinded type has a β-normal form that outermost-first reduction finds. The proof is Tait's, by
    recursion on kinds. *)

From Lozenge Require Export Reduction.

Inductive neutral : ty -> Prop :=
| neutral_var n : neutral (TVar n)
| neutral_app F A : neutral F -> neutral (TApp F A).

Inductive normalising : ty -> Prop :=
| normalising_var n : normalising (TVar n)
| normalising_lam A : normalising A -> normalising (TLam A)
| normalising_app F A : neutral F -> normalising F -> normalising A -> normalising (TApp F A)
| normalising_node f As : (forall A, In A As -> normalising A) -> normalising (Node f As)
| normalising_head A B : head_reduces A B -> normalising B -> normalising A.

#[local] Hint Constructors neutral normalising head_reduces : core.

Lemma neutral_rename r A : neutral A -> neutral (rename r A).
Proof. induction 1; cbn; auto. Qed.

Lemma head_reduces_rename r A B : head_reduces A B -> head_reduces (rename r A) (rename r B).
Proof. induction 1; cbn [rename]; rewrite ?rename_instantiate; auto. Qed.

Lemma normalising_rename A : normalising A -> forall r, normalising (rename r A).
Proof.
  induction 1; intros r; cbn; eauto using neutral_rename, head_reduces_rename.
  apply normalising_node. intros ? (A & <- & I)%in_map_iff. auto.
Qed.

Fixpoint reducible (k : kind) (F : ty) : Prop :=
  normalising F /\
  match k with
  | Proper _ => True
  | Operator k1 k2 => forall r A, reducible k1 A -> reducible k2 (TApp (rename r F) A)
  end.

Lemma reducible_normalising k A : reducible k A -> normalising A.
Proof. destruct k; now intros []. Qed.

Lemma reducible_rename k r A : reducible k A -> reducible k (rename r A).
Proof.
  destruct k; intros [N R]; split; auto using normalising_rename.
  intros r' B. rewrite (rename_rename _ _ _ (fun n => r' (r n))); auto.
Qed.

Lemma reducible_head k : forall A B, head_reduces A B -> reducible k B -> reducible k A.
Proof. induction k; intros A B H [N R]; split; eauto using head_reduces_rename. Qed.

Lemma reducible_neutral k : forall A, neutral A -> normalising A -> reducible k A.
Proof.
  induction k as [|k1 _ k2 IH]; intros A Ne N; split; trivial.
  intros r B R%reducible_normalising. auto using neutral_rename, normalising_rename.
Qed.

Lemma reducible_subkind k k' : subkind k k' -> forall A, reducible k A -> reducible k' A.
Proof. induction 1; intros A [N R]; split; auto. Qed.

Definition all_reducible (D : type_context) (s : nat -> ty) : Prop :=
  forall n k alias, nth_error D n = Some (k, alias) -> reducible k (s n).

Lemma all_reducible_declare k D s :
  reducible k (s 0) -> all_reducible D (fun n => s (S n)) -> all_reducible (declare k None D) s.
Proof. intros R Rs [|n] k' alias (? & N & _)%declared; [now injection N as <- _|eapply Rs, N]. Qed.

Lemma all_reducible_up k D s : all_reducible D s -> all_reducible (declare k None D) (up s).
Proof.
  intros Rs. apply all_reducible_declare; [apply reducible_neutral; cbn; auto|].
  intros n k' alias N. eapply reducible_rename, Rs, N.
Qed.

Lemma kinded_reducible D A k : kinded D A k -> forall s, all_reducible D s -> reducible k (subst s A).
Proof.
  assert (node : forall i f As s,
            (forall A, In A As -> normalising (subst (ups (Former.binders f) s) A)) ->
            reducible (Proper i) (subst s (Node f As))).
  { intros i f As s H. split; [|trivial]. apply normalising_node.
    intros ? (B & <- & I)%in_map_iff. auto. }
  induction 1; intros s Rs; try (apply node; cbn [In Former.binders repeatedly]).
  - easy.
  - eapply Rs; eassumption.
  - intros ? [<-|[<-|[]]]; eauto using reducible_normalising.
  - eauto using reducible_normalising.
  - eauto using reducible_normalising.
  - intros ? [<-|[]]. eauto using reducible_normalising, all_reducible_up.
  - split; [cbn; eauto using reducible_normalising, all_reducible_up|].
    intros r B R. cbn [subst rename]. eapply reducible_head; [apply head_beta|].
    set (s' := fun n => match n with 0 => B | S n => rename r (s n) end).
    replace (instantiate _ B) with (subst s' A).
    + apply IHkinded, all_reducible_declare; [trivial|]. intros n k0 alias N. eapply reducible_rename, Rs, N.
    + rewrite (rename_subst _ _ _ (up (fun n => rename r (s n)))) by now apply (keeps_ups 1).
      symmetry. apply subst_subst. intros [|n]; [trivial|apply instantiate_shift].
  - destruct (IHkinded1 _ Rs) as [_ R]. specialize (R (fun n => n) _ (IHkinded2 _ Rs)).
    now rewrite (rename_as_subst _ _ TVar), subst_id in R.
  - eauto using reducible_subkind.
  - intros ? [<-|[]]. eauto using reducible_normalising.
  - intros A I. eapply reducible_normalising, H2; [trivial|]. clear - Rs.
    induction n; [trivial|now apply all_reducible_up].
Qed.

Theorem kinded_normalising D A k : kinded D A k -> normalising A.
Proof.
  intros K. rewrite <- (subst_id A TVar) by trivial.
  eapply reducible_normalising, kinded_reducible; [eassumption|]. intros n k' _ _.
  auto using reducible_neutral.
Qed.
