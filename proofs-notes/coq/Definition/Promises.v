(** The words in which safety, linearity and first-order recursion are stated. Those for the last two look
    at terms and states alone, and not at typing derivations. *)

From Lozenge Require Export Evaluation Typing.

(** All of [U] exists in the state [s]: it has no variable, and no place that is yet to be made. *)
Definition present (s : state) (U : usage) : Prop :=
  forall r, U r -> match r with Variable_ _ => False | TheWorld => True | Place p => p < made s end.

Inductive entry_has {Σ : store_typing} : entry -> ty -> Prop :=
| waiting_has v S A : typed empty v S nothing -> entry_has (Waiting v) (TLazy S A)
| running_has S A : entry_has Running (TLazy S A)
| done_has v S A : typed empty v A nothing -> entry_has (Done v) (TLazy S A)
| elements_have vs A :
    Forall (fun v => typed empty v A nothing) vs -> fits I64 (count vs) = true ->
    entry_has (Elements vs) (TMutable A).

(** The store has just the addresses of [Σ], and each holds what its type says. *)
Record store_has (Σ : store_typing) (m : store) : Prop := {
  entries_typed p :
    match Σ p, entry_at m p with
    | Some A, Some x => (p < next_address m)%positive /\ entry_has x A
    | None, None => True
    | _, _ => False
    end;
  onces_typed site A p : address_of m (site, A) = Some p -> Σ p = Some (TLazy TUnit A) }.

(** The closed term [e] has the type [A] in the state [s], whose store has the typing [Σ]. *)
Definition typed_in (Σ : store_typing) (s : state) (e : tm) (A : ty) (U : usage) : Prop :=
  typed empty e A U /\ present s U /\ store_has Σ (stored s).

Definition extends (Σ Σ' : store_typing) : Prop := forall p A, Σ p = Some A -> Σ' p = Some A.

Definition values_in (x : entry) : list tm :=
  match x with Waiting v | Done v => [v] | Running => [] | Elements vs => vs end.

Definition is_resource (r : resource) (owned : option resource) : bool :=
  match r, owned with
  | TheWorld, Some TheWorld => true
  | Place p, Some (Place q) => p =? q
  | _, _ => false
  end.

(** Only one of its bodies will run. *)
Definition branches (op : Op.t) : bool := match op with Op.If | Op.Case _ => true | _ => false end.

(** How many times a term holds the world, or one cell or array. Those inside closures count too. *)
Fixpoint copies (r : resource) (e : tm) : nat :=
  match e with
  | Var _ => 0
  | Form op es bodies =>
      Nat.b2n (is_resource r (owns op)) + list_sum (map (copies r) es)
      + (if branches op then list_max else list_sum) (map (fun b => copies r (snd b)) bodies)
  end.

Definition is_closure (op : Op.t) : bool :=
  match op with Op.Lambda | Op.TypeLambda | Op.Member _ _ => true | _ => false end.

(** No closure at any depth: not in a field, a cell or an array. *)
Inductive closure_free : tm -> Prop :=
| closure_free_form op vs :
    is_closure op = false -> (forall v, In v vs -> closure_free v) -> closure_free (Form op vs []).

(** [part] is [e], or an operand of it at some depth. Every redex that is ever reduced stands so. *)
Inductive part_of (part : tm) : tm -> Prop :=
| the_whole : part_of part part
| in_operand op es bodies e : In e es -> part_of part e -> part_of part (Form op es bodies).

(** The redex of E-RecCall: a member of a [let rec] with all its arguments. *)
Inductive is_call : tm -> list tm -> Prop :=
| saturated arities i vs group :
    nth_error arities i = Some (length vs) -> Forall value vs -> is_call (Member arities i vs group) vs.
