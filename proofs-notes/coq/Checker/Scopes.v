(** The names in scope. A type is stored as it was numbered where it was declared, and is shifted when
    it is looked up, so entering a binder takes constant time. *)

From Lozenge Require Export Source Answers.

Definition wildcard : name := "_"%string.

Definition among (x : string) (xs : list string) : bool := existsb (String.eqb x) xs.

Fixpoint distinct (xs : list string) : bool :=
  match xs with [] => true | x :: xs => if among x xs then false else distinct xs end.

Definition names_differ (xs : list name) : bool :=
  distinct (filter (fun x => negb (String.eqb x wildcard)) xs).

(** The first name of a pattern is the innermost, but it is a later one that shadows. *)
Fixpoint without_shadowed (xs : list name) : list name :=
  match xs with [] => [] | x :: xs => (if among x xs then wildcard else x) :: without_shadowed xs end.

Definition shift_by (n : nat) (A : ty) : ty := match n with 0 => A | _ => rename (fun i => i + n) A end.

(** * Types *)

Inductive type_entry := TypeEntry (x : name) (k : kind) (alias : option ty).
Definition type_scope := list type_entry.

(** Enters the members of a [rec] type. *)
Definition with_members (xs : list name) (T : type_scope) : type_scope :=
  map (fun x => TypeEntry x Type1 None) xs ++ T.

Definition with_unnamed (count : nat) : type_scope -> type_scope :=
  with_members (repeat wildcard count).

Definition definition_of (n : nat) (T : type_scope) : option ty :=
  match nth_error T n with Some (TypeEntry _ _ (Some A)) => Some (shift_by (S n) A) | _ => None end.

Fixpoint find_type (x : name) (passed : nat) (T : type_scope) : option (nat * kind) :=
  match T with
  | [] => None
  | TypeEntry y k _ :: T => if String.eqb x y then Some (passed, k) else find_type x (S passed) T
  end.

(** * Terms *)

(** [TypeBinder] marks where a type's name came into scope. *)
Inductive term_entry := TermEntry (x : name) (f : field) | TypeBinder.

Fixpoint find_term (x : name) (passed binders : nat) (entries : list term_entry) : option (nat * field) :=
  match entries with
  | [] => None
  | TermEntry y (m, A) :: entries =>
      if String.eqb x y then Some (passed, (m, shift_by binders A))
      else find_term x (S passed) binders entries
  | TypeBinder :: entries => find_term x passed (S binders) entries
  end.

Record environment := Environment { type_entries : type_scope; term_entries : list term_entry }.

Definition with_variables (xs : list (name * field)) (E : environment) : environment :=
  Environment (type_entries E) (map (fun x => TermEntry (fst x) (snd x)) xs ++ term_entries E).

Definition with_type (x : name) (k : kind) (alias : option ty) (E : environment) : environment :=
  Environment (TypeEntry x k alias :: type_entries E) (TypeBinder :: term_entries E).
