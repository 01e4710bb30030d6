(** Tactics that learn the shape of a term from the value that denotes it, and the other way about. *)

From Lozenge Require Export Meaning.

(** Learns the shape of the term from that of the machine's side. *)
Ltac take_apart :=
  repeat match goal with
  | H : Forall2 _ [] _ |- _ => invert H
  | H : Forall2 _ (_ :: _) _ |- _ => invert H
  | H : denotes (Closure _ _ _ _) _ |- _ => invert H
  | H : denotes (QueueVal _) _ |- _ => invert H
  | H : denotes (ArrayVal _ _ _) _ |- _ => invert H
  | H : denotes (TableVal _) _ |- _ => invert H
  end; cbn [fill_bodies map fst snd].

Lemma no_bodies terms s bodies : fill_bodies terms s bodies = [] -> bodies = [].
Proof. now destruct bodies. Qed.

Lemma fill_bodies_cons terms s b e bodies :
  fill_bodies terms s ((b, e) :: bodies) =
  (b, fill (names b + 0) terms (ups (type_names b) s) e) :: fill_bodies terms s bodies.
Proof. trivial. Qed.

(** Learns the shape of the machine's side from that of the term. *)
Ltac match_up :=
  repeat match goal with
  | H : [] = fill_bodies _ _ _ |- _ => symmetry in H
  | H : _ :: _ = fill_bodies _ _ _ |- _ => symmetry in H
  | H : fill_bodies ?terms ?s ?bodies = [] |- _ =>
      apply no_bodies in H as ->; change (fill_bodies terms s []) with (@nil (scope * tm)) in *
  | H : fill_bodies _ _ ?bodies = _ :: _ |- _ =>
      destruct bodies as [|[]]; [discriminate H|rewrite fill_bodies_cons in H; injection H as -> ? H]
  | H : stays_closure _ [] = true |- _ => discriminate H
  | H : Forall2 _ ?vs [] |- _ => is_var vs; invert H
  | H : Forall2 _ ?vs (_ :: _) |- _ => is_var vs; invert H
  | H : denotes _ (Form _ _ _) |- _ => invert H
  end.
