(** The premise of the spec that Typing.v leaves out: every type of a term is well kinded.

    Safety does not need it, but normalisation does. Without it, [(λX. X X -> Unit) (λX. X X -> Unit)] is
    a type that equals its own domain, and [λx. x x] can be applied to itself. *)

From Lozenge Require Export Typing.

Section Derivations.
  Variable rules : type_context -> Op.t -> list field -> list demand -> ty -> Prop.

  (** As [typed], by these rows, but for linearity. *)
  Inductive has_kinded_type : context -> tm -> ty -> Prop :=
  | kinded_variable G n m A :
      nth_error (variables G) n = Some (m, A) -> kinded (types G) A Type3 -> has_kinded_type G (Var n) A
  | kinded_equal G e A B :
      has_kinded_type G e A -> equal (types G) A B -> kinded (types G) B Type3 -> has_kinded_type G e B
  | kinded_form G op es bodies fields demands A :
      rules (types G) op fields demands A -> kinded (types G) A Type3 ->
      Forall2 (fun e f => has_kinded_type G e (snd f)) es fields ->
      Forall2 (fun b d => fst b = scope_of (binds d) /\ has_kinded_type (enter (binds d) G) (snd b) (yields d))
        bodies demands ->
      has_kinded_type G (Form op es bodies) A.
End Derivations.

Definition kinded_program (p : tm) : Prop :=
  has_kinded_type (rule (Σ := no_addresses)) empty p (Arrow One TWorld TWorld).

(** The forms that the proved compiler takes: all but data in place, tables and the arena. *)
Definition is_covered (op : Op.t) : bool :=
  match op with
  | Op.Unit | Op.Bool _ | Op.Number _ _ | Op.Float _ _ | Op.Lambda | Op.Apply | Op.TypeLambda | Op.TypeApply _
  | Op.Tuple | Op.Inject _ | Op.If | Op.Case _ | Op.Let | Op.LetTuple | Op.LetType _ | Op.LetRec _
  | Op.Prim _ | Op.Error _ => true
  | _ => false
  end.

Fixpoint covered (e : tm) : bool :=
  match e with
  | Var _ => true
  | Form op es bodies => is_covered op && forallb covered es && forallb (fun b => covered (snd b)) bodies
  end.
