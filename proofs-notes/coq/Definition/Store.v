(** spec/arena.md: the store. Nothing is ever removed from it. *)

From Lozenge Require Export Terms.

Inductive entry := Waiting (v : tm) | Running | Done (v : tm) | Elements (vs : list tm).

(** A [#once] is known by its site in the program's text, and the closed type that it has there. *)
Definition once_key := (Z * ty)%type.

Definition same_once (a b : once_key) : {a = b} + {a <> b}.
Proof. decide equality; [apply ty_eq_dec|apply Z.eq_dec]. Defined.

Record store := Store {
  entry_at : address -> option entry;
  next_address : address;
  (** Of each [#once] that has been reached. *)
  address_of : once_key -> option address }.

Definition empty_store : store := Store (fun _ => None) 1 (fun _ => None).

Definition overwrite (p : address) (x : entry) (m : store) : store :=
  Store (fun q => if (q =? p)%positive then Some x else entry_at m q) (next_address m) (address_of m).

(** Puts [x] at the next address. *)
Definition allocate (x : entry) (m : store) : store :=
  Store (entry_at (overwrite (next_address m) x m)) (Pos.succ (next_address m)) (address_of m).

Definition register (key : once_key) (p : address) (m : store) : store :=
  Store (entry_at m) (next_address m) (fun other => if same_once other key then Some p else address_of m other).
