(** A trie behaves as the list of its elements. *)

From Lozenge Require Import Primitives Lists Tries.
Local Open Scope Z_scope.

Section Contents.
  Context {X : Type}.
  Implicit Types (a : trie X) (xs : list X).

  Definition holds a xs : Prop :=
    trie_size a = count xs /\ forall n, follow (path_to (Z.of_nat n)) (trie_root a) = nth_error xs n.

  Lemma follow_graft (x : X) p : forall q b,
    follow q (graft p x b) = if (q =? p)%positive then Some x else follow q b.
  Proof. induction p; intros [q|q|] [|]; cbn; rewrite ?IHp; now try destruct q. Qed.

  Lemma follow_graft_index (x : X) n m b :
    follow (path_to (Z.of_nat n)) (graft (path_to (Z.of_nat m)) x b) =
    if (n =? m)%nat then Some x else follow (path_to (Z.of_nat n)) b.
  Proof.
    rewrite follow_graft. destruct (Nat.eqb_spec n m) as [->|]; [now rewrite Pos.eqb_refl|].
    rewrite (proj2 (Pos.eqb_neq _ _)); [trivial|]. unfold path_to. lia.
  Qed.

  Lemma holds_nothing : holds empty_trie [].
  Proof. split; [trivial|]. intros n. destruct (path_to _); now destruct n. Qed.

  Lemma holds_push a xs x : holds a xs -> holds (trie_push a x) (xs ++ [x]).
  Proof.
    unfold holds, count. cbn [trie_push trie_size trie_root]. intros [-> F]. split.
    - rewrite app_length. cbn. lia.
    - intros n. rewrite follow_graft_index, F. clear F. revert n.
      induction xs; intros [|n]; cbn; trivial. now destruct n.
  Qed.

  Lemma holds_trie_of xs : holds (trie_of xs) xs.
  Proof.
    unfold trie_of. induction xs using rev_ind; [apply holds_nothing|].
    rewrite fold_left_app. now apply holds_push.
  Qed.

  Lemma holds_set a before old after x :
    holds a (before ++ old :: after) -> holds (trie_set (count before) x a) (before ++ x :: after).
  Proof.
    unfold holds, count. cbn [trie_set trie_size trie_root]. intros [-> F]. split.
    - now rewrite !app_length.
    - intros n. rewrite follow_graft_index, F. clear F. revert n. induction before; intros [|n]; cbn; trivial.
  Qed.

  Lemma holds_get a xs i : holds a xs -> trie_get i a = if i <? 0 then None else nth_error xs (Z.to_nat i).
  Proof.
    intros [_ F]. unfold trie_get. destruct (Z.ltb_spec i 0); [trivial|]. now rewrite <- F, Z2Nat.id.
  Qed.

  Context {Y : Type} (R : X -> Y -> Prop).

  Definition stores a (ys : list Y) : Prop := exists xs, holds a xs /\ Forall2 R xs ys.

  Lemma stores_size a ys : stores a ys -> trie_size a = count ys.
  Proof. intros (xs & [-> _] & L%Forall2_length). unfold count. now rewrite L. Qed.

  Lemma split_at_related xs ys : Forall2 R xs ys -> forall i,
    match split_at i ys with
    | Gives (before, y, after) =>
        exists front x back,
          xs = front ++ x :: back /\ i = count front /\
          Forall2 R front before /\ R x y /\ Forall2 R back after
    | Fails t => t = OutOfBounds /\ ~ 0 <= i < count xs
    end.
  Proof.
    unfold count. induction 1 as [|x y xs ys Rxy Rs IH]; intros i; cbn [split_at length].
    - split; [trivial|lia].
    - destruct (Z.eqb_spec i 0); [exists [], x, xs; auto|]. specialize (IH (i - 1)).
      destruct (split_at _ _) as [[[before found] after]|]; [|split; [tauto|lia]].
      destruct IH as (front & x' & back & -> & ? & ? & ? & ?). exists (x :: front), x', back.
      repeat split; auto. cbn [length]. lia.
  Qed.

  Lemma stores_at a ys i : stores a ys ->
    match split_at i ys with
    | Gives (before, y, after) =>
        exists x, trie_get i a = Some x /\ R x y /\
          forall x' y', R x' y' -> stores (trie_set i x' a) (before ++ y' :: after)
    | Fails t => t = OutOfBounds /\ trie_get i a = None
    end.
  Proof.
    intros (xs & H & Rs). rewrite (holds_get _ _ _ H). generalize (split_at_related _ _ Rs i).
    destruct (split_at _ _) as [[[before y] after]|].
    - intros (front & x & back & -> & -> & ? & ? & ?). exists x. repeat split; trivial.
      + unfold count. rewrite (proj2 (Z.ltb_ge _ _)), Nat2Z.id, nth_error_app2, Nat.sub_diag by lia. trivial.
      + intros x' y' ?. exists (front ++ x' :: back). eauto using holds_set, Forall2_app.
    - unfold count. intros [-> Out]. split; [trivial|]. destruct (Z.ltb_spec i 0); [trivial|].
      apply nth_error_None. lia.
  Qed.

  Lemma stores_push a ys x y : stores a ys -> R x y -> stores (trie_push a x) (ys ++ [y]).
  Proof. intros (xs & ? & ?) ?. exists (xs ++ [x]). auto using holds_push, Forall2_app. Qed.

  Lemma stores_trie_of xs ys : Forall2 R xs ys -> stores (trie_of xs) ys.
  Proof. exists xs. auto using holds_trie_of. Qed.
End Contents.
