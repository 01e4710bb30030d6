(** spec/primitives.md, "Input and output": numbers as bytes. *)

From Coq Require DecimalString.
From Lozenge Require Export Integers.
Local Open Scope Z_scope.

Definition bytes := list ascii.

Definition byte_value (c : ascii) : Z := Z.of_N (N_of_ascii c).
Definition byte_of (n : Z) : ascii := ascii_of_N (Z.to_N n).

Definition printed (n : Z) : bytes :=
  list_ascii_of_string (DecimalString.NilZero.string_of_int (Z.to_int n)) ++ [byte_of 10].

Definition is_between (low high : Z) (c : ascii) : bool :=
  (low <=? byte_value c) && (byte_value c <=? high).
Definition is_space (c : ascii) : bool := is_between 9 13 c || is_between 32 32 c.
Definition is_digit : ascii -> bool := is_between 48 57.

Fixpoint skip_space (input : bytes) : bytes :=
  match input with
  | c :: rest => if is_space c then skip_space rest else input
  | [] => []
  end.

Definition read_sign (input : bytes) : Z * bytes :=
  match input with
  | c :: rest =>
      if Ascii.eqb c "-" then (-1, rest) else if Ascii.eqb c "+" then (1, rest) else (1, input)
  | [] => (1, [])
  end.

(** [so_far] is [None] until there has been a digit. *)
Fixpoint read_digits (so_far : option Z) (input : bytes) : option Z * bytes :=
  match input with
  | c :: rest =>
      if is_digit c
      then read_digits (Some (10 * match so_far with Some n => n | None => 0 end + byte_value c - 48)) rest
      else (so_far, input)
  | [] => (so_far, [])
  end.

(** The number, and the input after it. *)
Definition read_int (input : bytes) : attempt (Z * bytes) :=
  match skip_space input with
  | [] => Fails EndOfInput
  | start =>
      let (sign, unsigned) := read_sign start in
      match read_digits None unsigned with
      | (None, _) => Fails NoNumber
      | (Some n, rest) => if fits I64 (sign * n) then Gives (sign * n, rest) else Fails Overflow
      end
  end.
