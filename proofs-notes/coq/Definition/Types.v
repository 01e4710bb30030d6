(** Kinds and types, and substitution in types. *)

From Coq Require Export String Ascii ZArith List.
Export ListNotations.
Open Scope list_scope.

Inductive order := Order1 | Order2 | Order3.
Inductive kind := Proper (i : order) | Operator (parameter result : kind).

Notation Type1 := (Proper Order1).
Notation Type2 := (Proper Order2).
Notation Type3 := (Proper Order3).

Definition level (i : order) : nat :=
  match i with Order1 => 1 | Order2 => 2 | Order3 => 3 end.

Inductive mult := One | Many.

Definition times (m m' : mult) : mult := match m with One => m' | Many => Many end.

Inductive int_type := I8 | I16 | I32 | I64 | U8 | U16 | U32 | U64.

Inductive float_type := F32 | F64.

Inductive holder :=
  | CellOf (m : mult) | QueueOf (m : mult) | ArrayOf (n : Z) | TableOf (n : Z)
  | SharedOf | LazyOf | MutableOf.

(** What a type is at its top, without its parts. *)
Module Former.
  Inductive base := Unit | Bool | World | Dia | Int (t : int_type) | Float (t : float_type).
  Inductive t :=
  | Base (b : base)
  | Arrow (m : mult)
  | Product (fields : list mult)
  | Sum (alternatives : list (string * mult))
  | Forall (k : kind)
  | Held (h : holder)
  | Rec (count chosen : nat).

  (** How many type variables are bound in each part. *)
  Definition binders (f : t) : nat :=
    match f with Forall _ => 1 | Rec count _ => count | _ => 0 end.
End Former.

(** Variables are de Bruijn indices. Member [j] of a [rec] group is index [j] in each member.
    A [λ] has no kind on it, as equality ignores that kind. *)
Inductive ty :=
| TVar (n : nat)
| TLam (body : ty)
| TApp (function argument : ty)
| Node (former : Former.t) (parts : list ty).

Notation Base b := (Node (Former.Base b) []).
Notation TUnit := (Base Former.Unit).
Notation TBool := (Base Former.Bool).
Notation TWorld := (Base Former.World).
Notation TDia := (Base Former.Dia).
Notation TInt t := (Base (Former.Int t)).
Notation TFloat t := (Base (Former.Float t)).
Notation Arrow m A B := (Node (Former.Arrow m) [A; B]).
Notation TForall k A := (Node (Former.Forall k) [A]).
Notation Held h A := (Node (Former.Held h) [A]).
Notation TRec count chosen members := (Node (Former.Rec count chosen) members).

Definition former_eq_dec (f g : Former.t) : {f = g} + {f <> g}.
Proof.
  assert (kinds : forall k k' : kind, {k = k'} + {k <> k'}) by repeat decide equality.
  assert (mults : forall m m' : mult, {m = m'} + {m <> m'}) by decide equality.
  decide equality; auto using Nat.eq_dec, list_eq_dec.
  - repeat decide equality.
  - apply list_eq_dec. decide equality. apply string_dec.
  - decide equality; apply Z.eq_dec.
Defined.

Fixpoint ty_eq_dec (A B : ty) {struct A} : {A = B} + {A <> B}.
Proof. decide equality; [apply Nat.eq_dec|apply (list_eq_dec ty_eq_dec)|apply former_eq_dec]. Defined.

Notation field := (mult * ty)%type.

Definition product (fields : list field) : ty :=
  Node (Former.Product (map fst fields)) (map snd fields).

Definition sum (alternatives : list (string * field)) : ty :=
  Node (Former.Sum (map (fun a => (fst a, fst (snd a))) alternatives))
       (map (fun a => snd (snd a)) alternatives).

(** [#Lazy[(S, A)]]. Its state guards a recursive type and its value does not, so the state is written
    under a holder that guards. *)
Notation TLazy S A := (Held LazyOf (Node (Former.Product [Many; Many]) [Held SharedOf S; A])).

(** [A1 -m1 … An -mn B] *)
Definition arrows (parameters : list field) (B : ty) : ty :=
  fold_right (fun p rest => Arrow (fst p) (snd p) rest) B parameters.

Fixpoint lookup {X} (label : string) (entries : list (string * X)) : option X :=
  match entries with
  | [] => None
  | (known, x) :: rest => if String.eqb label known then Some x else lookup label rest
  end.

(** * Substitution, which avoids capture *)

Fixpoint repeatedly {X} (n : nat) (f : X -> X) (x : X) : X :=
  match n with 0 => x | S n => f (repeatedly n f x) end.

Definition keep (r : nat -> nat) (n : nat) : nat := match n with 0 => 0 | S n => S (r n) end.

Fixpoint rename (r : nat -> nat) (A : ty) : ty :=
  match A with
  | TVar n => TVar (r n)
  | TLam A => TLam (rename (keep r) A)
  | TApp F A => TApp (rename r F) (rename r A)
  | Node f As => Node f (map (rename (repeatedly (Former.binders f) keep r)) As)
  end.

Notation shift := (rename S).

Definition up (s : nat -> ty) (n : nat) : ty := match n with 0 => TVar 0 | S n => shift (s n) end.

Fixpoint subst (s : nat -> ty) (A : ty) : ty :=
  match A with
  | TVar n => s n
  | TLam A => TLam (subst (up s) A)
  | TApp F A => TApp (subst s F) (subst s A)
  | Node f As => Node f (map (subst (repeatedly (Former.binders f) up s)) As)
  end.

(** [A] has no variable but the first [n], so forgetting the others does not change it. *)
Definition forget_from (n i : nat) : ty := if i <? n then TVar i else TUnit.
Definition scoped (n : nat) (A : ty) : Prop := subst (forget_from n) A = A.

(** Replaces the innermost variables by [Bs], and renumbers the others. *)
Fixpoint replacing (Bs : list ty) (n : nat) : ty :=
  match Bs, n with
  | [], _ => TVar n
  | B :: _, 0 => B
  | _ :: Bs, S n => replacing Bs n
  end.

(** [A[B/X]], where [X] is index 0. *)
Notation instantiate A B := (subst (replacing [B]) A).

(** A member [A] of the group [members], with the group's types in place of their names. *)
Definition unfolding (count : nat) (members : list ty) (A : ty) : ty :=
  subst (replacing (map (fun j => TRec count j members) (seq 0 count))) A.
