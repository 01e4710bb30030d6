(** Queues, as trees that are joined in constant time. Taking the front rotates the tree to the right,
    which is constant time on average, as a program uses each queue once. *)

From Coq Require Import List.

Inductive strand (X : Type) := Single (x : X) | Joined (front back : strand X).
Arguments Single {X}.
Arguments Joined {X}.

Definition rope (X : Type) := option (strand X).

Section Ropes.
  Context {X : Type}.

  Definition rope_one (x : X) : rope X := Some (Single x).

  Definition rope_join (front back : rope X) : rope X :=
    match front, back with
    | Some a, Some b => Some (Joined a b)
    | None, _ => back
    | _, None => front
    end.

  Fixpoint unravel (s : strand X) (after : rope X) : X * rope X :=
    match s with
    | Single x => (x, after)
    | Joined front back => unravel front (rope_join (Some back) after)
    end.

  Definition rope_front (r : rope X) : option (X * rope X) :=
    match r with Some s => Some (unravel s None) | None => None end.

  Definition rope_of (xs : list X) : rope X := fold_right (fun x => rope_join (rope_one x)) None xs.
End Ropes.
