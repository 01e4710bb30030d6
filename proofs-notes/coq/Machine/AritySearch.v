(** Finds the arities of a [let rec] with Krivine's machine, which substitutes nothing and looks only at
    the spine of a type. It goes one move at a time, as an ill-kinded type may reduce for ever. *)

From Lozenge Require Export Orders.

(** A type, with what its variables stand for. A variable out of range stands for [Unit]. *)
Inductive delayed := Delayed (A : ty) (types : list delayed).

Definition type_at (n : nat) (types : list delayed) : delayed := nth n types (Delayed TUnit []).

(** A variable is looked up at once, or a loop that hands on a type would build a chain of them. *)
Definition delay (A : ty) (types : list delayed) : delayed :=
  match A with TVar n => type_at n types | _ => Delayed A types end.

Inductive search :=
(** The arities so far, latest first, and the signatures still to be measured. *)
| Between (found : list nat) (waiting : list delayed)
(** After [passed] arrows, what is left of a signature is [head] applied to [arguments]. *)
| Along (passed : nat) (head : delayed) (arguments : list delayed)
    (found : list nat) (waiting : list delayed).

Inductive finding := Searching (s : search) | Found (arities : list nat) | NoArity.

Definition start_search (signatures : list ty) (types : list delayed) : search :=
  Between [] (map (fun A => Delayed A types) signatures).

Definition search_on (s : search) : finding :=
  match s with
  | Between found [] => Found (rev found)
  | Between found (next :: waiting) => Searching (Along 0 next [] found waiting)
  | Along passed (Delayed A types) arguments found waiting =>
      let go passed head arguments := Searching (Along passed head arguments found waiting) in
      match A, arguments with
      | TVar n, _ => go passed (type_at n types) arguments
      | TApp F B, _ => go passed (Delayed F types) (delay B types :: arguments)
      | TLam B, argument :: arguments => go passed (Delayed B (argument :: types)) arguments
      | Node f parts, [] =>
          if is_arrow f
          then match parts with [_; B] => go (S passed) (Delayed B types) [] | _ => NoArity end
          else Searching (Between (passed :: found) waiting)
      | _, _ => NoArity
      end
  end.
