(** Decides the last premise of K-Rec: no member of a recursive type holds itself. *)

From Lozenge Require Export Conversion Kinding.

(** The variables among [indices] that lie outside [count] binders, as they are numbered there. *)
Definition outside (count : nat) (indices : list nat) : list nat :=
  flat_map (fun i => if count <=? i then [i - count] else []) indices.

Definition occurs (i : nat) (indices : list nat) : bool := existsb (Nat.eqb i) indices.

(** The variables that occur outside every holder that guards. *)
Fixpoint exposures (A : ty) : list nat :=
  match A with
  | TVar n => [n]
  | TLam A => outside 1 (exposures A)
  | TApp F A => exposures F ++ exposures A
  | Node f As => if guards f then [] else outside (Former.binders f) (flat_map exposures As)
  end.

(** Which of the [count] members [A] exposes, when it lies [depth] binders inside their group. *)
Definition members_exposed (count depth : nat) (A : ty) : list nat :=
  filter (fun i => i <? count) (outside depth (exposures A)).

(** A type equal to [A] that exposes the same members as its normal form. Reduction never exposes
    more, so a part that exposes none is left as it is. *)
Fixpoint reduce_around_members (fuel : nat) (T : type_scope) (count depth : nat) (A : ty) : answer ty :=
  match fuel with 0 => OutOfFuel | S fuel =>
    let part n := reduce_around_members fuel (with_unnamed n T) count (n + depth) in
    match members_exposed count depth A with [] => Found A | _ =>
      let! A := head_form fuel T A in
      match A with
      | TVar _ => Found A
      | TLam A => let! A := part 1 A in Found (TLam A)
      | TApp F A => let! F := part 0 F in let! A := part 0 A in Found (TApp F A)
      | Node f As =>
          if guards f then Found A else let! As := each (part (Former.binders f)) As in Found (Node f As)
      end
    end
  end.

(** Each round sets aside the members that hold none of those still [pending]. *)
Fixpoint acyclic (rounds : nat) (holds : nat -> list nat) (pending : list nat) : bool :=
  match pending, rounds with
  | [], _ => true
  | _, 0 => false
  | _, S rounds =>
      acyclic rounds holds (filter (fun j => existsb (fun i => occurs i pending) (holds j)) pending)
  end.

(** [T] has the [members] in it. *)
Definition check_sized (fuel : nat) (T : type_scope) (members : list ty) : answer unit :=
  let count := length members in
  let! reduced := each (reduce_around_members fuel T count 0) members in
  let held := map (members_exposed count 0) reduced in
  insist acyclic count (fun j => nth j held []) (seq 0 count) else "a recursive type holds itself" in
  Found tt.
