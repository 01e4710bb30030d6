(** Reasoning backwards from the fact that a computation found something. *)

From Lozenge Require Export Answers Substitution.

Lemma and_then_found {X Y} (first : answer X) (next : X -> answer Y) y :
  and_then first next = Found y -> exists x, first = Found x /\ next x = Found y.
Proof. destruct first; [eauto|easy..]. Qed.

(** Splits each hypothesis [… = Found _] into one for each step, and drops the paths that refuse. *)
Ltac retrace :=
  repeat match goal with
  | H : Found _ = Found _ |- _ => injection H; clear H; intros; subst
  | H : Refused _ = Found _ |- _ => discriminate H
  | H : OutOfFuel = Found _ |- _ => discriminate H
  | H : and_then _ _ = Found _ |- _ => apply and_then_found in H as (? & ? & H)
  | H : match ?x with _ => _ end = Found _ |- _ => (is_var x; destruct x) || destruct x eqn:?
  end.

Lemma each_found {X Y} (step : X -> answer Y) xs : forall ys,
  each step xs = Found ys -> Forall2 (fun x y => step x = Found y) xs ys.
Proof. induction xs; cbn; intros; retrace; auto. Qed.

Lemma each_length {X Y} (step : X -> answer Y) xs ys : each step xs = Found ys -> length xs = length ys.
Proof. now intros ?%each_found%Forall2_length. Qed.

Lemma each_result {X Y} (step : X -> answer Y) xs ys y :
  each step xs = Found ys -> In y ys -> exists x, In x xs /\ step x = Found y.
Proof. intros F%each_found. exact (Forall2_in_right _ _ _ F y). Qed.

Lemma each_relates {X Y} (step : X -> answer Y) (R : X -> Y -> Prop) xs ys :
  each step xs = Found ys -> (forall x y, In x xs -> step x = Found y -> R x y) -> Forall2 R xs ys.
Proof. intros F%each_found. now apply Forall2_impl_in. Qed.

Lemma each_pair {X Y} (step : X * X -> answer Y) (R : X -> X -> Prop) xs : forall xs' ys,
  each step (combine xs xs') = Found ys -> (length xs =? length xs') = true ->
  (forall x x' y, step (x, x') = Found y -> R x x') -> Forall2 R xs xs'.
Proof. induction xs; intros [|x' xs'] ys H L S; try easy. cbn in H. retrace. eauto. Qed.
