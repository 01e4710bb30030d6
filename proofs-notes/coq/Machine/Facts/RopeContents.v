(** A rope behaves as the list of its elements. *)

From Coq Require Import List.
From Lozenge Require Import Ropes.
Import ListNotations.

Section Contents.
  Context {X : Type}.

  Fixpoint strand_contents (s : strand X) : list X :=
    match s with Single x => [x] | Joined front back => strand_contents front ++ strand_contents back end.

  Definition contents (r : rope X) : list X := match r with Some s => strand_contents s | None => [] end.

  Lemma contents_join front back : contents (rope_join front back) = contents front ++ contents back.
  Proof. destruct front, back; cbn; now rewrite ?app_nil_r. Qed.

  Lemma contents_rope_of xs : contents (rope_of xs) = xs.
  Proof.
    induction xs as [|x xs IH]; [trivial|]. rewrite <- IH at 2. apply (contents_join (rope_one x)).
  Qed.

  Lemma contents_unravel s : forall after,
    strand_contents s ++ contents after = fst (unravel s after) :: contents (snd (unravel s after)).
  Proof.
    induction s as [|front IH back _]; intros; [trivial|]. cbn [unravel strand_contents].
    now rewrite <- IH, contents_join, app_assoc.
  Qed.

  Lemma contents_front r :
    contents r = match rope_front r with Some (x, rest) => x :: contents rest | None => [] end.
  Proof.
    destruct r as [s|]; [|trivial]. cbn. generalize (contents_unravel s None).
    destruct (unravel s None). cbn. now rewrite app_nil_r.
  Qed.
End Contents.
