(** What each primitive takes and gives, once one type is known that fixes the rest. *)

From Lozenge Require Export Rules WrittenTypes.

Inductive signature := Signature (op : Op.t) (parameters : list field) (result : ty).

(** Where that one type comes from. *)
Inductive clue := NoClue | FirstOperand | Expected | ExpectedOrFirstOperand | SecondFieldOfExpected
  | BothFieldsOfExpected.

Definition prim_clue (p : Prim.t) : clue :=
  match p with
  | Prim.WriteByte | Prim.ReadByte | Prim.AtEnd | Prim.ReadInt | Prim.InputAt
  | Prim.ToBits _ | Prim.FromBits _ => NoClue
  | _ => FirstOperand
  end.

Definition prim_signature (p : Prim.t) (known : ty) : answer signature :=
  let takes As B := Found (Signature (Op.Prim p) (once As) B) in
  match p, known with
  | Prim.Arithmetic _, TInt t => takes [TInt t; TInt t] (TInt t)
  | Prim.Shift _, TInt t => takes [TInt t; TInt I64] (TInt t)
  | Prim.Compare _, TInt t => takes [TInt t; TInt t] TBool
  | Prim.Complement, TInt t => takes [TInt t] (TInt t)
  | Prim.Convert to, TInt t => takes [TInt t] (TInt to)
  | Prim.PrintInt, TInt t => takes [TInt t; TWorld] TWorld
  | Prim.WriteByte, _ => takes [TInt U8; TWorld] TWorld
  | Prim.ReadByte, _ => takes [TWorld] (with_world Many (TInt U8))
  | Prim.AtEnd, _ => takes [TWorld] (with_world Many TBool)
  | Prim.ReadInt, _ => takes [TWorld] (with_world Many (TInt I64))
  | Prim.InputAt, _ => takes [TInt I64] (TInt I64)
  | Prim.FloatUnary _, TFloat t => takes [TFloat t] (TFloat t)
  | Prim.FloatBinary _, TFloat t => takes [TFloat t; TFloat t] (TFloat t)
  | Prim.FloatCompare _, TFloat t => takes [TFloat t; TFloat t] TBool
  | Prim.ToFloat to, TInt t => takes [TInt t] (TFloat to)
  | Prim.ToFloat to, TFloat t => takes [TFloat t] (TFloat to)
  | Prim.Truncate to, TFloat t => takes [TFloat t] (TInt to)
  | Prim.ToBits t, _ => takes [TFloat t] (TInt (word t))
  | Prim.FromBits t, _ => takes [TInt (word t)] (TFloat t)
  | _, _ => Refused "an operand is not the right kind of number"
  end.

Definition table_signature (element : Former.base) (size : nat) : answer signature :=
  let h := TableOf (Z.of_nat size) in
  insist capacity_fits h else "a table is longer than any array" in
  Found (Signature Op.Table (repeat (Many, Base element) size) (Held h (Base element))).

Definition in_place_clue (p : InPlace.t) : clue :=
  match p with
  | InPlace.NewDia | InPlace.FreeDia => NoClue
  | InPlace.Put | InPlace.Fold | InPlace.EmptyQueue => Expected
  | InPlace.NewArray _ => SecondFieldOfExpected
  | InPlace.FullArray _ => BothFieldsOfExpected
  | InPlace.Cons | InPlace.Snoc | InPlace.Append => ExpectedOrFirstOperand
  | _ => FirstOperand
  end.

Definition wrong_holder : answer signature := Refused "a primitive is used at the wrong type".

Definition holder_signature (p : InPlace.t) (h : holder) (A : ty) : answer signature :=
  let takes parameters B := Found (Signature (Op.InPlace p) parameters B) in
  let H := Held h A in
  match h, p with
  | CellOf m, InPlace.Put => takes [(One, TDia); (m, A)] H
  | CellOf m, InPlace.Take => takes [(One, H)] (product [(One, TDia); (m, A)])
  | QueueOf _, InPlace.EmptyQueue => takes [] H
  | QueueOf m, (InPlace.Cons | InPlace.Snoc) => takes [(One, H); (One, TDia); (m, A)] H
  | QueueOf _, InPlace.Append => takes [(One, H); (One, H)] H
  | QueueOf m, InPlace.Dequeue =>
      takes [(One, H)]
        (sum [("Empty", (Many, TUnit)); ("Front", (One, product [(One, TDia); (m, A); (One, H)]))]%string)
  | ArrayOf n, InPlace.NewArray _ =>
      insist capacity_fits h else "a capacity is too large" in
      Found (Signature (Op.InPlace (InPlace.NewArray n)) [(One, TWorld)] (with_world One H))
  | ArrayOf _, InPlace.Push => takes [(One, H); (Many, A)] H
  | ArrayOf _, InPlace.Length => takes [(One, H)] (product [(One, H); (Many, TInt I64)])
  | ArrayOf _, InPlace.Get => takes [(One, H); (One, TInt I64)] (product [(One, H); (Many, A)])
  | ArrayOf _, InPlace.Set_ => takes [(One, H); (One, TInt I64); (Many, A)] H
  | ArrayOf n, InPlace.Freeze => takes [(One, H)] (product [(Many, Held (TableOf n) A); (Many, TInt I64)])
  | TableOf _, InPlace.At => takes [(One, H); (One, TInt I64)] A
  | _, _ => wrong_holder
  end.

Definition recursive_signature (p : InPlace.t) (n i : nat) (As : list ty) : answer signature :=
  let takes A B := Found (Signature (Op.InPlace p) [(One, A)] B) in
  match nth_error As i, p with
  | Some A, InPlace.Fold => takes (unfolding n As A) (TRec n i As)
  | Some A, InPlace.Unfold => takes (TRec n i As) (unfolding n As A)
  | _, _ => wrong_holder
  end.

Definition dia_signature (p : InPlace.t) : answer signature :=
  let takes As B := Found (Signature (Op.InPlace p) (once As) B) in
  match p with
  | InPlace.NewDia => takes [TWorld] (with_world One TDia)
  | InPlace.FreeDia => takes [TDia; TWorld] TWorld
  | _ => wrong_holder
  end.

Definition full_array_signature (p : InPlace.t) (given made : ty) : answer signature :=
  match p, given, made with
  | InPlace.FullArray _, Held (ArrayOf m) B, Held (ArrayOf n) A =>
      insist capacity_fits (ArrayOf n) else "a capacity is too large" in
      Found (Signature (Op.InPlace (InPlace.FullArray n)) [(One, given); (Many, A)]
               (product [(One, given); (One, made)]))
  | _, _, _ => wrong_holder
  end.

Definition in_place_signature (p : InPlace.t) (known : ty) : answer signature :=
  match known with
  | Held h A => holder_signature p h A
  | TRec n i As => recursive_signature p n i As
  | Node (Former.Product _) [given; made] => full_array_signature p given made
  | _ => dia_signature p
  end.
