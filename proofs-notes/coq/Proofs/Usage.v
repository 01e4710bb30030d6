(** Sets of resources, and that a term may always be allowed more than it uses. *)

From Lozenge Require Export Typing Kinds.

Scheme typed_min := Minimality for typed Sort Prop
  with typed_operands_min := Minimality for typed_operands Sort Prop
  with typed_bodies_min := Minimality for typed_bodies Sort Prop.
Combined Scheme typing_induction from typed_min, typed_operands_min, typed_bodies_min.

Definition subset (U V : usage) : Prop := forall r, U r -> V r.
Definition union (U V : usage) : usage := fun r => U r \/ V r.

(** Decides a goal about one resource from what the hypotheses say of every resource. *)
Ltac at_resource r :=
  unfold splits, subset, union, allowed, nothing in *;
  repeat match goal with H : forall _ : resource, _ |- _ => specialize (H r) end;
  cbn beta in *; solve [tauto | intuition congruence].

Ltac sets := let r := fresh "r" in intros r; at_resource r.

Lemma inside_subset n U V : subset U V -> subset (inside n U) (inside n V).
Proof. intros S [i| |p]; cbn; firstorder. Qed.

Section AnyStore.
Context {Σ : store_typing}.

Lemma usage_monotone :
  (forall G e A U, typed G e A U -> forall U', subset U U' -> typed G e A U') /\
  (forall G es fields U, typed_operands G es fields U ->
     forall U', subset U U' -> typed_operands G es fields U') /\
  (forall G bodies demands U, typed_bodies G bodies demands U ->
     forall U', subset U U' -> typed_bodies G bodies demands U').
Proof.
  apply typing_induction.
  - eauto using T_Var.
  - eauto using T_Equal.
  - intros. eapply by_rule with (U := U) (V := V); try eassumption; sets.
  - constructor.
  - intros. eapply more_operands; try eassumption. sets.
  - constructor.
  - intros * _ IH _ IHs U' S. constructor; [|auto]. apply IH, inside_subset. clear - S. sets.
Qed.

Lemma typed_more G e A U U' : typed G e A U -> subset U U' -> typed G e A U'.
Proof. intros T. now apply (proj1 usage_monotone). Qed.

Lemma operands_more G es fields U U' :
  typed_operands G es fields U -> subset U U' -> typed_operands G es fields U'.
Proof. intros T. now apply (proj1 (proj2 usage_monotone)). Qed.

Lemma bodies_more G bodies demands U U' :
  typed_bodies G bodies demands U -> subset U U' -> typed_bodies G bodies demands U'.
Proof. intros T. now apply (proj2 (proj2 usage_monotone)). Qed.

End AnyStore.
