(** Facts about lists that the standard library lacks. *)

From Coq Require Export List Lia Arith.
Import ListNotations.

Lemma map_id_in {X} (f : X -> X) xs : (forall x, In x xs -> f x = x) -> map f xs = xs.
Proof. intros H. rewrite <- (map_id xs) at 2. now apply map_ext_in. Qed.

Lemma map_repeat {X Y} (f : X -> Y) x n : map f (repeat x n) = repeat (f x) n.
Proof. induction n; cbn; congruence. Qed.

Lemma nth_error_map_some {X Y} (f : X -> Y) xs n y :
  nth_error (map f xs) n = Some y -> exists x, nth_error xs n = Some x /\ y = f x.
Proof. rewrite nth_error_map. destruct (nth_error xs n); inversion 1; eauto. Qed.

Section Forall2.
  Context {X Y : Type} (R : X -> Y -> Prop).

  Lemma Forall2_length xs ys : Forall2 R xs ys -> length xs = length ys.
  Proof. induction 1; cbn; congruence. Qed.

  Lemma Forall2_impl_in (R' : X -> Y -> Prop) xs ys :
    Forall2 R xs ys -> (forall x y, In x xs -> R x y -> R' x y) -> Forall2 R' xs ys.
  Proof. induction 1; constructor; firstorder. Qed.

  Lemma Forall2_flip xs ys : Forall2 R xs ys -> Forall2 (fun y x => R x y) ys xs.
  Proof. induction 1; auto. Qed.

  Lemma Forall2_nth xs ys : Forall2 R xs ys ->
    forall n x, nth_error xs n = Some x -> exists y, nth_error ys n = Some y /\ R x y.
  Proof. induction 1; intros [|n] z E; inversion E; subst; cbn; eauto. Qed.

  Lemma Forall2_in_right xs ys : Forall2 R xs ys -> forall y, In y ys -> exists x, In x xs /\ R x y.
  Proof. induction 1; cbn; [easy|]. intros z [<-|I]; [eauto|]. firstorder. Qed.

  Lemma Forall2_choice xs : (forall x, In x xs -> exists y, R x y) -> exists ys, Forall2 R xs ys.
  Proof.
    induction xs as [|x xs IH]; intros H; [eauto|].
    destruct (H x) as [y ?], IH as [ys ?]; cbn in *; eauto.
  Qed.

  Lemma Forall2_map {X' Y'} (f : X' -> X) (g : Y' -> Y) xs ys :
    Forall2 (fun x y => R (f x) (g y)) xs ys -> Forall2 R (map f xs) (map g ys).
  Proof. induction 1; cbn; auto. Qed.

  Lemma Forall2_map_left {X'} (f : X' -> X) xs ys :
    Forall2 R (map f xs) ys <-> Forall2 (fun x y => R (f x) y) xs ys.
  Proof.
    split; [|induction 1; cbn; auto].
    revert ys; induction xs; inversion 1; auto.
  Qed.
End Forall2.

Lemma Forall2_same {X} (R : X -> X -> Prop) xs : (forall x, In x xs -> R x x) -> Forall2 R xs xs.
Proof. induction xs; constructor; firstorder. Qed.
