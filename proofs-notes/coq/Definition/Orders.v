(** Reduction of types, arities, and what the orders promise of a normal form. *)

From Lozenge Require Export Kinding.

(** One use of Q-Beta or Q-Eta from left to right, anywhere in a type. *)
Inductive simplifies : ty -> ty -> Prop :=
| simplify_beta A B : simplifies (TApp (TLam A) B) (instantiate A B)
| simplify_eta F : simplifies (TLam (TApp (shift F) (TVar 0))) F
| simplify_lam A B : simplifies A B -> simplifies (TLam A) (TLam B)
| simplify_function F G A : simplifies F G -> simplifies (TApp F A) (TApp G A)
| simplify_argument F A B : simplifies A B -> simplifies (TApp F A) (TApp F B)
| simplify_part f before A B after :
    simplifies A B -> simplifies (Node f (before ++ A :: after)) (Node f (before ++ B :: after)).

Inductive simplifies_to : ty -> ty -> Prop :=
| simplified A : simplifies_to A A
| simplify_more A B C : simplifies A B -> simplifies_to B C -> simplifies_to A C.

(** The outermost Q-Beta. *)
Inductive head_reduces : ty -> ty -> Prop :=
| head_beta A B : head_reduces (TApp (TLam A) B) (instantiate A B)
| head_function F G A : head_reduces F G -> head_reduces (TApp F A) (TApp G A).

Definition is_arrow (f : Former.t) : bool := match f with Former.Arrow _ => true | _ => false end.

(** How many arrows a closed type names, found outermost first. *)
Inductive arity : ty -> nat -> Prop :=
| arity_none f As : is_arrow f = false -> arity (Node f As) 0
| arity_arrow m A B n : arity B n -> arity (Arrow m A B) (S n)
| arity_reduce A B n : head_reduces A B -> arity B n -> arity A n.

Definition forms_data (f : Former.t) : bool :=
  match f with Former.Arrow _ | Former.Forall _ => false | _ => true end.

(** No arrow, quantifier, [λ] or application. The only variables are the [bound] ones of the [rec]
    types around it. *)
Inductive data : nat -> ty -> Prop :=
| data_member bound n : n < bound -> data bound (TVar n)
| data_node bound f As :
    forms_data f = true -> (forall A, In A As -> data (Former.binders f + bound) A) ->
    data bound (Node f As).

(** [n] arrows between closed data. *)
Inductive chain : nat -> ty -> Prop :=
| chain_result A : data 0 A -> chain 0 A
| chain_arrow m A B n : data 0 A -> chain n B -> chain (S n) (Arrow m A B).
