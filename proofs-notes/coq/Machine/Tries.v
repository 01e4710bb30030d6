(** Arrays and tables, as binary tries: each operation takes logarithmic time. *)

From Coq Require Import ZArith List.
Local Open Scope Z_scope.

Inductive branches (X : Type) := Bare | Fork (even : branches X) (here : option X) (odd : branches X).
Record trie (X : Type) := Trie { trie_size : Z; trie_root : branches X }.
Arguments Bare {X}.
Arguments Fork {X}.
Arguments Trie {X}.
Arguments trie_size {X}.
Arguments trie_root {X}.

Section Tries.
  Context {X : Type}.

  Fixpoint follow (path : positive) (b : branches X) : option X :=
    match b with
    | Bare => None
    | Fork even here odd => match path with xH => here | xO p => follow p even | xI p => follow p odd end
    end.

  Fixpoint graft (path : positive) (x : X) (b : branches X) : branches X :=
    match path, b with
    | xH, Bare => Fork Bare (Some x) Bare
    | xO p, Bare => Fork (graft p x Bare) None Bare
    | xI p, Bare => Fork Bare None (graft p x Bare)
    | xH, Fork even _ odd => Fork even (Some x) odd
    | xO p, Fork even here odd => Fork (graft p x even) here odd
    | xI p, Fork even here odd => Fork even here (graft p x odd)
    end.

  Definition path_to (i : Z) : positive := Z.to_pos (i + 1).

  Definition empty_trie : trie X := Trie 0 Bare.

  Definition trie_get (i : Z) (a : trie X) : option X :=
    if i <? 0 then None else follow (path_to i) (trie_root a).

  (** For an [i] at which [trie_get] finds something. *)
  Definition trie_set (i : Z) (x : X) (a : trie X) : trie X :=
    Trie (trie_size a) (graft (path_to i) x (trie_root a)).

  Definition trie_push (a : trie X) (x : X) : trie X :=
    Trie (trie_size a + 1) (graft (path_to (trie_size a)) x (trie_root a)).

  Definition trie_of (xs : list X) : trie X := fold_left trie_push xs empty_trie.
End Tries.
