(** spec/arena.md, "Typing": what each of the arena's primitives takes and gives. *)

From Lozenge Require Export Signatures.

Definition arena_clue (p : Arena.t) : clue :=
  match p with
  | Arena.Share | Arena.Ready | Arena.Suspend | Arena.Once _ _ | Arena.NewMutable => Expected
  | _ => FirstOperand
  end.

(** The normal form of [A], if that is data whose only variables are the [bound] ones of the [rec] types
    around it. *)
Fixpoint data_form (fuel : nat) (T : type_scope) (bound : nat) (A : ty) : answer ty :=
  match fuel with 0 => OutOfFuel | S fuel =>
    let refused := Refused "`#once` can keep only data of one fixed type" in
    let! A := head_form fuel T A in
    match A with
    | TVar n => if n <? bound then Found A else refused
    | Node f As =>
        if forms_data f then
          let n := Former.binders f in
          let! As := each (data_form fuel (with_unnamed n T) (n + bound)) As in Found (Node f As)
        else refused
    | _ => refused
    end
  end.

(** It holds of every type that the checker makes. Testing it here spares the proof that invariant. *)
Definition if_scoped (T : type_scope) (A : ty) (found : answer signature) : answer signature :=
  insist ty_eq_dec (subst (forget_from (length T)) A) A else "a type has an unknown variable" in found.

Definition lazy_signature (T : type_scope) (p : Arena.t) (S A : ty) : answer signature :=
  let takes parameters B := Found (Signature (Op.Arena p) parameters B) in
  let L := TLazy S A in
  match p with
  | Arena.Ready => takes [(Many, A)] L
  | Arena.Suspend => if_scoped T L (takes [(Many, S)] L)
  | Arena.Force => takes [(One, L); (Many, Arrow Many S A)] A
  | Arena.ValueOr => takes [(One, L); (Many, Arrow Many L A)] A
  | _ => wrong_holder
  end.

Definition mutable_signature (T : type_scope) (p : Arena.t) (A : ty) : answer signature :=
  let takes parameters B := Found (Signature (Op.Arena p) parameters B) in
  let M := TMutable A in
  match p with
  | Arena.NewMutable => if_scoped T M (takes [(One, TInt I64); (Many, A)] M)
  | Arena.Size => takes [(One, M)] (TInt I64)
  | Arena.Read => takes [(One, M); (One, TInt I64)] A
  | Arena.Write => takes [(One, M); (One, TInt I64); (Many, A)] TUnit
  | Arena.Copy => takes [(One, M)] M
  | Arena.Same => takes [(One, M); (One, M)] TBool
  | _ => wrong_holder
  end.

Definition shared_signature (p : Arena.t) (A : ty) : answer signature :=
  match p with
  | Arena.Share => Found (Signature (Op.Arena p) [(Many, A)] (Held SharedOf A))
  | Arena.Open => Found (Signature (Op.Arena p) [(One, Held SharedOf A)] A)
  | _ => wrong_holder
  end.

Definition held_signature (T : type_scope) (p : Arena.t) (known : ty) : answer signature :=
  match known with
  | Held SharedOf A => shared_signature p A
  | Held LazyOf (Node _ [Node _ [state]; A]) => lazy_signature T p state A
  | Held MutableOf A => mutable_signature T p A
  | _ => wrong_holder
  end.

Definition arena_signature (fuel : nat) (T : type_scope) (p : Arena.t) (known : ty) : answer signature :=
  match p with
  | Arena.Once site _ =>
      let! A := data_form fuel T 0 known in
      Found (Signature (Op.Arena (Arena.Once site A)) [(Many, Arrow Many TUnit A)] A)
  | _ => held_signature T p known
  end.
